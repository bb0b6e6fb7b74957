//! Every flag, defined once. `--help`, the man page and completions all come from here.

mod files;
mod help;
mod kinds;
mod page;
mod rules;
mod scripts;
mod steps;
mod tools;

use clap::{Arg, Command};
use kinds::path;

pub fn command() -> Command {
    let command = Command::new("awb")
        .about(help::ABOUT)
        .version(env!("CARGO_PKG_VERSION"))
        .disable_version_flag(true)
        .disable_help_flag(true)
        .args_override_self(true)
        .override_usage(help::USAGE)
        .after_help(help::for_newcomers())
        .after_long_help(help::after_all_flags())
        .args(handler().map(only_in_long_help));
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
    groups
        .into_iter()
        .fold(command, |command, (heading, flags)| {
            command
                .next_help_heading(heading)
                .args(flags.into_iter().map(only_in_long_help))
        })
}

/// The arguments that are no flags: `MODULE EXPORT [INDENT]`.
fn handler() -> [Arg; 3] {
    [
        path(Arg::new("module"))
            .value_name("MODULE")
            .help("Handlers in a .js, .ts or .rs file, or a dynamic library; runs after the steps"),
        Arg::new("export")
            .value_name("EXPORT")
            .help("The handler to run"),
        Arg::new("width")
            .value_name("INDENT")
            .value_parser(page::indent)
            .help("Spaces a level; 0 is compact. Without it, the layout stays"),
    ]
}

/// Leaves a flag out of `-h`, which has a text of its own. The man page describes such a flag only
/// if it has a long help.
fn only_in_long_help(flag: Arg) -> Arg {
    let description = flag.get_help().cloned().unwrap_or_default();
    flag.long_help(description).hide_short_help(true)
}
