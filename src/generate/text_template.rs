//! `NAME.thru.jinja`: any text file, from a Jinja template.

use super::components::Components;
use super::expression::{self, Rendering};
use super::lookup::{cause_of, failure};
use super::model::{is_page, is_xml};
use super::pages::Plan;
use super::scope::Scopes;
use crate::data::Values;
use crate::dom::ReadOptions;
use crate::files::has_extension;
use crate::handler::{Error, ErrorKind, Position, Result};
use crate::syntax::xml;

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
    values: &Values,
    components: &Components,
    options: &ReadOptions,
) -> Result<String> {
    let mirror = components.mirrors.of(values.shared.as_ref());
    let mut scopes = Scopes::new(values, &mirror);
    let scope = scopes.enter_record(None, plan.turns.record.clone());
    let is_markup = is_page(&plan.name) || is_xml(&plan.name);
    let rendering = Rendering {
        escape: is_markup.then_some(escape_markup),
        max_size: options.max_size,
    };
    let lookup = |name: &str| scopes.reflect(scope, name);
    let text = expression::render(source, rendering, &mirror, lookup).map_err(|error| {
        scopes.traced(placed(source, &error), scopes.address_of_culprit(&error))
    })?;
    if has_extension(&plan.name, &["json", "webmanifest"]) && is_strict_json(source) {
        serde_json::from_str::<serde::de::IgnoredAny>(&text).map_err(|error| {
            ErrorKind::Template.error(format!(
                "the result is not JSON ({error}): write each value as `{{{{ value|tojson }}}}`"
            ))
        })?;
    }
    Ok(text)
}

/// The error, with the line of the template that it is on.
fn placed(source: &str, error: &minijinja::Error) -> Error {
    let Some(number) = error.line() else {
        return ErrorKind::Template.error(cause_of(error));
    };
    let line = source.lines().nth(number.saturating_sub(1)).unwrap_or("");
    failure(line.trim(), error).at(Some(Position {
        line: number,
        column: 1,
    }))
}

/// Whether the template has no comment lines. Some tools allow those in their `.json` files, and
/// such a file cannot be checked as JSON.
fn is_strict_json(source: &str) -> bool {
    !source
        .lines()
        .any(|line| line.trim_start().starts_with("//") || line.trim_start().starts_with("/*"))
}
