//! Running the tests that a rule has with it. Each runs that rule alone, whatever its `files` are.

use super::review::{Purpose, Review};
use super::rule::{Rule, Test};
use crate::diagnostic::{Diagnostic, Level, codes};
use crate::handler::Result;
use crate::{ReadOptions, Tree};
use similar::{ChangeTag, TextDiff};

pub fn failures_of(rule: &Rule) -> Vec<Diagnostic> {
    let mut failures = Vec::new();
    for test in &rule.tests {
        let fault = fault_of(rule, test).unwrap_or_else(|error| Some(format!("fails: {error}")));
        if let Some(fault) = fault {
            let message = format!("a test of `{}` {fault}", rule.id);
            let failure = Diagnostic::new(Level::Error, codes::FAILED_TEST, message);
            failures.push(
                failure
                    .located(Some(test.place.location()))
                    .of_rule(&rule.id),
            );
        }
    }
    failures
}

/// What is wrong, in words that follow "a test".
fn fault_of(rule: &Rule, test: &Test) -> Result<Option<String>> {
    let options = ReadOptions::new().syntax(test.syntax.as_deref().unwrap_or("auto"));
    let page = Tree::sow_with(test.before.as_str(), &options).join()?;
    if let Some(wanted) = &test.after {
        let output = Review::of(page.clone(), &[rule], Purpose::Mend)?.written()?;
        let result = String::from_utf8_lossy(&output.bytes);
        // YAML ends a block with a line end, and a plain value with none.
        let wanted = wanted.trim_end_matches('\n');
        let result = result.trim_end_matches('\n');
        if result != wanted {
            let mut fault = format!(
                "wants the lines with -, and gets those with +{}",
                difference(wanted, result)
            );
            for refusal in output.diagnostics.iter().filter(|told| told.is_refusal()) {
                fault.push_str(&format!("\n  {refusal}"));
            }
            return Ok(Some(fault));
        }
    }
    if let Some(wanted) = test.findings {
        let mut findings = Review::of(page, &[rule], Purpose::Check)?.diagnostics;
        findings.retain(Diagnostic::is_finding);
        if findings.len() != wanted {
            let mut fault = format!("wants `findings: {wanted}`, and gets {}", findings.len());
            for finding in findings {
                fault.push_str(&format!("\n  {finding}"));
            }
            return Ok(Some(fault));
        }
    }
    Ok(None)
}

/// Each line of both texts, after a line end and its sign.
fn difference(wanted: &str, result: &str) -> String {
    let wanted = format!("{wanted}\n");
    let result = format!("{result}\n");
    let mut lines = String::new();
    for change in TextDiff::from_lines(&wanted, &result).iter_all_changes() {
        let sign = match change.tag() {
            ChangeTag::Equal => "\n  ",
            ChangeTag::Delete => "\n- ",
            ChangeTag::Insert => "\n+ ",
        };
        lines.extend([sign, change.value().trim_end_matches('\n')]);
    }
    lines
}
