//! What each format for programs has of a diagnostic.

use crate::diagnostic::print::{Alias, with_aliases};
use crate::diagnostic::{Diagnostic, Level, codes};
use crate::handler::Position;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

pub struct Record<'a> {
    pub file: Option<&'a Path>,
    pub range: Option<Range<Position>>,
    /// The id of its rule, or else its code.
    pub rule: &'a str,
    pub level: Level,
    pub message: String,
}

impl<'a> Record<'a> {
    pub fn of(told: &'a Diagnostic, aliases: &[Alias]) -> Self {
        let message = if told.is_finding() || told.code() == codes::MATCH {
            // These are the user's own words.
            told.message().to_owned()
        } else if told.range().is_some() {
            with_aliases(told.message().to_owned(), aliases)
        } else {
            // The heading is all that says what was being done, but the file has its own member.
            let whole = told.to_string();
            let name = format!("{}: ", told.link());
            let rest = whole.strip_prefix(&name).or(whole.strip_prefix("awb: "));
            with_aliases(rest.unwrap_or(&whole).to_owned(), aliases)
        };
        Self {
            file: told.file(),
            range: told.range(),
            rule: told.rule().unwrap_or(told.code()),
            level: told.level(),
            message,
        }
    }

    /// The file as a repository's host names it: from the current folder if it is in that, and with
    /// no `./`.
    pub fn file_in_project(&self) -> Option<PathBuf> {
        let mut file = self.file?;
        if file.is_absolute()
            && let Ok(current) = std::env::current_dir()
        {
            file = file.strip_prefix(current).unwrap_or(file);
        }
        Some(
            file.components()
                .filter(|&part| part != Component::CurDir)
                .collect(),
        )
    }
}
