//! The kinds of flag.

use clap::{Arg, ArgAction, ValueHint, value_parser};
use std::path::PathBuf;

pub fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .help(help)
        .action(ArgAction::SetTrue)
}

pub fn valued(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).value_name(value)
}

pub fn path(flag: Arg) -> Arg {
    flag.value_parser(value_parser!(PathBuf))
        .value_hint(ValueHint::AnyPath)
}
