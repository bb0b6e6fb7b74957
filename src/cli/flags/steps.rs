//! The flags that edit and query.

use super::{switch, valued};
use crate::cli::step::STEPS;
use crate::cli::view::View;
use clap::{Arg, ArgAction};

pub fn edits() -> Vec<Arg> {
    let flags = STEPS.iter().map(|step| {
        let flag = Arg::new(step.name)
            .long(step.name)
            .help(step.help)
            .action(ArgAction::Append)
            .num_args(step.values.len());
        // The parser only tells the places of values, so a step with none gets an empty one.
        if step.values.is_empty() {
            flag.default_missing_value("")
        } else {
            flag.value_names(step.values).allow_hyphen_values(step.takes_any_text())
        }
    });
    flags.collect()
}

pub fn queries() -> Vec<Arg> {
    vec![
        valued(
            "print",
            "VIEW",
            "Print html, inner, text, count, tree, json or attr:NAME of the last selection, or of the page",
        )
        .value_parser(View::parse),
        valued(
            "field",
            "NAME=SELECTOR[@ATTR]",
            "Print one JSON object a match, with this member; repeatable",
        )
        .action(ArgAction::Append)
        .conflicts_with("print"),
        switch("first", "Keep only the first match of the last --select"),
    ]
}
