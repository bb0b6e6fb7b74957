//! `NAME.thru.jinja`: any text file, from a Jinja template.

use super::components::Components;
use super::expression;
use super::lookup::cause_of;
use super::model::{is_page, is_xml};
use super::pages::Plan;
use super::scope::Scopes;
use crate::files::has_extension;
use crate::handler::{ErrorKind, Position, Result};
use crate::syntax::xml;
use serde_json::Value;
use std::sync::Arc;

fn escape_markup(text: &str) -> String {
    let escapes = [
        ("&", "&amp;"),
        ("<", "&lt;"),
        (">", "&gt;"),
        ("\"", "&quot;"),
        ("'", "&#39;"),
    ];
    escapes.iter().fold(
        text.replace(xml::is_banned, "\u{fffd}"),
        |text, (plain, escaped)| text.replace(plain, escaped),
    )
}

pub fn fill(
    source: &str,
    plan: &Plan,
    values: &Arc<Value>,
    components: &Components,
) -> Result<String> {
    let mirror = components.mirrors.of(Some(values));
    let mut scopes = Scopes::new(values, &mirror);
    let scope = scopes.enter_record(None, plan.turns.record.clone());
    let escape =
        (is_page(&plan.name) || is_xml(&plan.name)).then_some(escape_markup as fn(&str) -> String);
    let text = expression::render(source, escape, |name| scopes.reflect(scope, name)).map_err(
        |error| {
            let line = error
                .line()
                .and_then(|line| source.lines().nth(line.checked_sub(1)?))
                .unwrap_or("")
                .trim();
            ErrorKind::Template
                .error(format!("in `{line}`: {}", cause_of(&error)))
                .at(error.line().map(|line| Position { line, column: 1 }))
        },
    )?;
    if has_extension(&plan.name, &["json", "webmanifest"]) && is_strict_json(source) {
        serde_json::from_str::<serde::de::IgnoredAny>(&text).map_err(|error| {
            ErrorKind::Template.error(format!(
                "the result is not JSON ({error}): write each value as `{{{{ value|tojson }}}}`"
            ))
        })?;
    }
    Ok(text)
}

/// Whether the template has no comment lines. Some tools allow those in their `.json` files, and
/// such a file cannot be checked as JSON.
fn is_strict_json(source: &str) -> bool {
    !source
        .lines()
        .any(|line| line.trim_start().starts_with("//") || line.trim_start().starts_with("/*"))
}
