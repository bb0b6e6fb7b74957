//! The files of rules that flags name.

use super::report::{self, Exit, counted};
use crate::diagnostic::codes;
use crate::rules::{Rules, sets};
use anyhow::Result;
use clap::ArgMatches;
use std::path::{Path, PathBuf};

/// The rules of all the files that `flag` names, if it is given.
pub fn named_by(matches: &ArgMatches, flag: &str) -> Result<Option<Rules>> {
    let Some(names) = matches.get_many::<PathBuf>(flag) else {
        return Ok(None);
    };
    let mut all = Rules::default();
    let mut seen = Vec::new();
    for name in names {
        // A file that is named twice would else make each of its edits twice.
        let real = name.canonicalize().unwrap_or_else(|_| name.clone());
        if !seen.contains(&real) {
            all = all.and(load(name)?);
            seen.push(real);
        }
    }
    Ok(Some(all))
}

fn load(path: &Path) -> crate::Result<Rules> {
    let name = path.to_string_lossy();
    let is_bare_word = !name.contains(|c| c == '.' || std::path::is_separator(c));
    if sets::names().any(|known| known == name) || is_bare_word && !path.exists() {
        Rules::built_in(&name)
    } else {
        Rules::load(path)
    }
}

/// `--test-rules`.
pub fn test(matches: &ArgMatches) -> Result<Exit> {
    let rules = named_by(matches, "test-rules")?.unwrap_or_default();
    let failures = rules.test();
    report::results(&failures, None)?;
    let tests = counted(rules.count_of_tests(), "test");
    report::note(
        codes::SUMMARY,
        format_args!("{tests}: {} failed", failures.len()),
    );
    Ok(if failures.is_empty() {
        Exit::Success
    } else {
        Exit::No
    })
}

/// `--show-rules`.
pub fn source_of(name: &str) -> Result<&'static str> {
    if name == "schema" {
        return Ok(sets::SCHEMA);
    }
    Ok(sets::source_of(name)?)
}
