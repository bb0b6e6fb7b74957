//! The flags that edit and query.

use super::kinds::{switch, valued};
use crate::rules::table::STEPS;

use clap::{Arg, ArgAction};

/// A flag that may be repeated, and whose place among the others counts.
fn placed(name: &'static str, help: &'static str, values: &'static [&'static str]) -> Arg {
    let flag = Arg::new(name)
        .long(name)
        .help(help)
        .action(ArgAction::Append)
        .num_args(values.len());
    // The parser only tells the places of values, so a flag with none gets an empty one.
    if values.is_empty() {
        flag.default_missing_value("")
    } else {
        flag.value_names(values)
    }
}

pub fn edits() -> Vec<Arg> {
    STEPS
        .iter()
        .map(|step| {
            placed(step.name, step.help, step.values).allow_hyphen_values(step.takes_any_text())
        })
        .collect()
}

pub fn queries() -> Vec<Arg> {
    vec![
        valued(
            "print",
            "VIEW",
            "Print html, inner, text, own-text, markdown, csv, count, location, tree, json or attr:NAME \
             of the selection before it, or of the page",
        )
        .action(ArgAction::Append),
        valued(
            "field",
            "NAME=SELECTOR[@ATTR]",
            "Print one JSON object a match, with this member; repeatable",
        )
        .action(ArgAction::Append),
        valued(
            "field-all",
            "NAME=SELECTOR[@ATTR]",
            "The same, with a list of all that is found",
        )
        .action(ArgAction::Append),
        switch(
            "raw-cells",
            "In CSV, put no ' before a cell that a spreadsheet would run as a formula",
        ),
        placed(
            "first",
            "Keep only the first match of the --select before it",
            &[],
        ),
    ]
}
