//! Every flag, defined once. Help, the man page and completions all come from here.

mod files;
mod kinds;
mod page;
mod rules;
mod scripts;
mod steps;
mod tools;

use clap::{Arg, Command};
use kinds::path;

const USAGE: &str = "awb MODULE EXPORT [INDENT] < page.html
       awb [STEPS] [OPTIONS] [MODULE EXPORT [INDENT]] [-f PATH...]
       awb --build MODEL [TARGET] [STEPS] [OPTIONS]";

const EXAMPLES: &str = "Examples:
  cat page.html | awb ./handlers/libcard.so transform 4      run a compiled handler, and indent by 4
  awb lazy.js lazy < page.html                               run a handler in JavaScript
  awb --select 'img:not([loading])' --set-attr loading=lazy -i -f site/
  awb --rename-class 'ml-*' 'ms-*' --templates -i -f views/  rename, and tell what is left
  awb --select 'h1, h2' --print text -f page.html            query
  awb --select li --field name=a --field url=a@href          one JSON object a match
  awb --data trees.csv --fill -f list.html                   fill a template
  awb --build model site --data site.json                    build a project

Exit: 0 for success, 1 for no match, a finding or a change under --check, 2 for an error.";

/// The flags that `-h` shows.
const EVERYDAY: [&str; 29] = [
    "select",
    "set-attr",
    "add-class",
    "rename-attr",
    "rename-class",
    "set-text",
    "append",
    "wrap",
    "remove",
    "run",
    "fill",
    "print",
    "field",
    "rules",
    "indent",
    "tidy",
    "data",
    "file",
    "templates",
    "output",
    "in-place",
    "diff",
    "build",
    "replace",
    "serve",
    "show",
    "link",
    "version",
    "help",
];

pub fn command() -> Command {
    let command = Command::new("awb")
        .about("Transform and generate HTML. What no edit touches is written back byte for byte.")
        .version(env!("CARGO_PKG_VERSION"))
        .disable_version_flag(true)
        .disable_help_flag(true)
        .args_override_self(true)
        .override_usage(USAGE)
        .after_help(format!("{EXAMPLES}\n\nMethods: {}", super::show::NAMES))
        .arg(
            path(Arg::new("module")).value_name("MODULE").help(
                "Handlers in a .js, .ts or .rs file, or a dynamic library; runs after the steps",
            ),
        )
        .arg(
            Arg::new("export")
                .value_name("EXPORT")
                .help("The handler to run"),
        )
        .arg(
            Arg::new("width")
                .value_name("INDENT")
                .value_parser(page::indent)
                .help("Spaces a level; 0 is compact. Without it, the layout stays"),
        );
    let groups = [
        ("Steps, which run in the order given", steps::edits()),
        (
            "Queries and rules",
            [steps::queries(), rules::rules()].concat(),
        ),
        ("Layout", page::writing()),
        ("Reading", page::reading()),
        ("Scripts", scripts::scripts()),
        ("Files", files::files()),
        ("Building a project", files::building()),
        ("Tools", tools::tools()),
    ];
    let sorted = |flag: Arg| {
        let is_everyday = EVERYDAY.contains(&flag.get_id().as_str());
        flag.hide_short_help(!is_everyday)
    };
    groups
        .into_iter()
        .fold(command, |command, (heading, flags)| {
            command
                .next_help_heading(heading)
                .args(flags.into_iter().map(sorted))
        })
}
