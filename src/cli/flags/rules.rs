//! The flags for files of rules, and for the format of what is told.

use super::kinds::{path, valued};
use crate::diagnostic::formats::Format;
use crate::rules::table::STEPS;
use clap::{Arg, ArgAction};

pub fn rules() -> Vec<Arg> {
    let other_jobs = [
        "module",
        "print",
        "field",
        "field-all",
        "first",
        "build",
        "jsonl",
        "open",
    ];
    vec![
        path(valued(
            "rules",
            "FILE",
            "Check against a file of rules, or the set a11y or bootstrap5; with -i, -o, --diff or --check, mend too; repeatable",
        ))
        .action(ArgAction::Append)
        .conflicts_with_all(other_jobs)
        .conflicts_with_all(STEPS.iter().map(|step| step.name)),
        path(valued("test-rules", "FILE", "Run the tests in files of rules"))
            .num_args(1..)
            .action(ArgAction::Append)
            .conflicts_with_all(["rules", "file"]),
        valued(
            "show-rules",
            "NAME",
            "Print the set a11y or bootstrap5, or with `schema`, the JSON Schema of a file of rules",
        ),
        valued(
            "format",
            "FORMAT",
            "How locations, findings, notes and errors are printed [default: text]",
        )
        .value_parser(Format::NAMES)
        .conflicts_with_all(["watch", "serve"]),
    ]
}
