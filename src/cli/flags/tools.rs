//! The flags that do a job of their own, and read no page.

use super::kinds::{path, switch, valued};
use clap::{Arg, ArgAction, value_parser};

pub fn tools() -> Vec<Arg> {
    vec![
        path(valued(
            "compile",
            "FILE.rs",
            "Compile a handler's source to a library beside it, or to -o",
        )),
        path(valued("list", "MODULE", "List a module's exports")),
        valued(
            "show",
            "METHOD|all",
            "Print the source of a method of the Rust library; see Methods below",
        )
        .short('s'),
        path(valued(
            "link",
            "PATH",
            "Write a script that runs this awb: at PATH, in the folder PATH, or as ./awb",
        ))
        .short('l')
        .num_args(0..=1)
        .default_missing_value("."),
        valued("completions", "SHELL", "Print completions for a shell")
            .value_parser(value_parser!(clap_complete::Shell)),
        switch("man", "Print the manual page"),
        switch("version", "Print the version").short('v'),
        switch(
            "help",
            "Print the everyday flags by task with -h, and all flags with --help",
        )
        .short('h')
        .action(ArgAction::Help),
    ]
}
