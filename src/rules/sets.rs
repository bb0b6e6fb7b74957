//! The files of rules that come with awb.

use crate::generate::suggestion::suggestion;
use crate::handler::{ErrorKind, Result};

const SETS: [(&str, &str); 2] = [
    ("a11y", include_str!("sets/a11y.yaml")),
    ("bootstrap5", include_str!("sets/bootstrap5.yaml")),
];

/// The JSON Schema of a file of rules.
#[cfg(feature = "cli")]
pub const SCHEMA: &str = include_str!("../../docs/rules.schema.json");

pub fn names() -> impl Iterator<Item = &'static str> {
    SETS.into_iter().map(|(name, _)| name)
}

pub fn source_of(name: &str) -> Result<&'static str> {
    match SETS.into_iter().find(|&(known, _)| known == name) {
        Some((_, source)) => Ok(source),
        None => {
            let nearest = suggestion(name, names());
            Err(ErrorKind::Argument.error(format!("there is no set of rules `{name}`{nearest}")))
        }
    }
}
