//! The ways to print a diagnostic for a program, and a finding for a person.

pub mod github;
pub mod json;
pub mod record;
pub mod sarif;
pub mod snippet;

use super::{Diagnostic, codes, on_one_line};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Github,
    Sarif,
}

impl Format {
    pub const NAMES: [&str; 4] = ["text", "json", "github", "sarif"];

    pub fn named(name: &str) -> Self {
        match name {
            "json" => Self::Json,
            "github" => Self::Github,
            "sarif" => Self::Sarif,
            _ => Self::Text,
        }
    }
}

/// A finding as one line, in the form that compilers have. A failed test keeps its lines.
pub fn text_line(found: &Diagnostic) -> String {
    let link = found.link();
    let level = found.level().name();
    let rule = found.rule().unwrap_or(found.code());
    if found.code() == codes::FAILED_TEST {
        return format!("{link}: {level}: {}\n", found.message());
    }
    format!(
        "{link}: {level}: {} [{rule}]\n",
        on_one_line(found.message())
    )
}
