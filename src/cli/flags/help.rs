//! The text around the flags: the page that `-h` prints, and the end of `--help`.

use crate::cli::show;

pub const ABOUT: &str = "\
Edit HTML, templates and JSX, pull data out of pages, and build sites.
What no edit touches is written back byte for byte.";

pub const USAGE: &str = "\
awb [STEPS] [OPTIONS] [MODULE EXPORT [INDENT]] [-f PATH...]
       awb --rules FILE [OPTIONS] [-f PATH...]
       awb --build MODEL [TARGET] [STEPS] [OPTIONS]";

/// The everyday flags by task. The tests run each example, and check that each flag exists.
const TASKS: &str = "\
Edit elements, by steps that run in the order given:
  --select SELECTOR       choose elements, by CSS or XPath, for the next steps
  --set-attr NAME=VALUE   set an attribute; also --remove-attr and --add-class
  --set-text TEXT         replace the content; --append and --wrap add markup
  --remove, --unwrap      remove each element, or only its tags
  --rename-class OLD NEW  rename a class, in code too; also --rename-attr
  --tidy, --indent N      lay out what the steps add, or the whole page
  $ awb --select 'img:not([loading])' --set-attr loading=lazy < page.html

Work on files, in the place of standard input and output:
  -f PATH...              read files, and the HTML pages in folders
  --all                   in folders, read templates, JSX and Markdown too
  --diff                  show what would change, and write nothing
  --check                 name the files that would change, and write nothing
  -i                      write the files in place; -o PATH writes elsewhere
  $ awb --rename-class 'ml-*' 'ms-*' --all --diff -f src/

Pull data out:
  --print VIEW            such as text, attr:NAME, count, markdown or csv
  --field NAME=SELECTOR   print a JSON object for each match; repeatable
  $ awb --select .card --field title=h2 --field url=a@href -f page.html

Check a project, and with -i mend it:
  --rules FILE            use your own rules, or the set a11y or bootstrap5
  $ awb --rules a11y -f src/

Run your own code on each element:
  MODULE EXPORT [INDENT]  call a function of a .js, .ts, .rs or compiled module
  $ cat page.html | awb handlers/card.js transform 4

Build a site:
  --build MODEL [TARGET]  fill a folder of templates; --serve shows the result
  --data [NAME=]FILE      read values from JSON, CSV, YAML, TOML or Markdown
  $ awb --build model public --data site.yaml --data posts=posts";

const EXITS: &str = "\
Exit: 0  success
      1  a query with no match, a rule's finding, or a change under --check
      2  an error, or an edit that is refused";

const MORE: &str = "\
Methods: --show map prints the source of that method of the Rust library.
More:    --help has every flag, such as --link and --completions. The manual
         starts at README.md in awb's source.";

const EXAMPLES: &str = "\
Examples:
  $ awb --select 'img:not([loading])' --set-attr loading=lazy -i -f src/
  $ awb --rename-class 'ml-*' 'ms-*' --all --check -f src/
  $ awb --select 'h1, h2' --print text -f page.html
  $ awb --compile handlers/card.rs
  $ cat page.html | awb ./handlers/libcard.so transform 4";

/// What `-h` prints after the usage.
pub fn for_newcomers() -> String {
    format!("{TASKS}\n\n{EXITS}\n\n{MORE}")
}

/// What `--help` and the man page have after the flags.
pub fn after_all_flags() -> String {
    format!(
        "{EXAMPLES}\n\n{EXITS}\n\n\
         Methods: in the Rust library, a Tree holds a page, and its methods read, edit and\n\
         write that page. --show prints the source of `all`, or of one of these:\n  {}",
        show::NAMES
    )
}
