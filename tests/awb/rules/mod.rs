//! Files of rules, locations, and the formats that both are printed in.

mod checking;
mod files;
mod formats;
mod ignoring;
mod mending;
mod properties;
mod sets;

use awb::rules::Rules;
use awb::{Diagnostic, Dom, ReadOptions, Tree};

/// `list` is what stands between the brackets of `rules: […]`.
fn rules(list: &str) -> Rules {
    format!("rules: [{list}]").parse().unwrap()
}

fn page(name: &str, source: &str) -> Dom {
    Tree::sow_with(source, &ReadOptions::new().file(name))
        .join()
        .unwrap()
}

/// `RULE@LINE:COLUMN` for each finding, with spaces between.
fn places(diagnostics: &[Diagnostic]) -> String {
    let place = |found: &Diagnostic| {
        let start = found.range().unwrap().start;
        format!("{}@{}:{}", found.rule().unwrap(), start.line, start.column)
    };
    let findings = diagnostics.iter().filter(|told| told.is_finding());
    findings.map(place).collect::<Vec<_>>().join(" ")
}

fn check(list: &str, name: &str, source: &str) -> String {
    places(&rules(list).check(page(name, source)).unwrap())
}

fn mend(list: &str, name: &str, source: &str) -> String {
    String::from_utf8(rules(list).mend(page(name, source)).unwrap().bytes).unwrap()
}
