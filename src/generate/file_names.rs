//! Making a file's name from data, so that the file stays in the target.

use super::lookup::DataPath;
use crate::data::{describe, text_of_value};
use crate::handler::{ErrorKind, Result};
use serde_json::Value;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slashes {
    Refused,
    /// The template has said with `|safe` that the value may name folders.
    Allowed,
}

/// The text of `value` for a file's name. Data adds no folder unless the template allows it, and
/// [`checked_name`] keeps it from leading out of one.
pub fn name_part(path: &DataPath, value: &Value, slashes: Slashes) -> Result<String> {
    let text = text_of_value(value);
    let is_forbidden = |c: char| c.is_control() || c == '\\' || (cfg!(windows) && c == ':');
    let mut advice = "";
    let fault = match value {
        Value::Null | Value::Object(_) | Value::Array(_) => describe(value).to_owned(),
        _ if text.is_empty() => "empty".to_owned(),
        _ if text.contains(is_forbidden) => format!("{text:?}"),
        _ if text.contains('/') && slashes == Slashes::Refused => {
            advice = ": in awb-file, `|safe` lets it name folders there";
            format!("{text:?}")
        }
        // Git would run what a page put among its hooks.
        _ if slashes == Slashes::Allowed && text.split('/').any(is_git_folder) => {
            return Err(
                ErrorKind::Template.error(format!("`{path}` is {text:?}, which is git's own"))
            );
        }
        _ => return Ok(text.into_owned()),
    };
    Err(ErrorKind::Template.error(format!(
        "`{path}` is {fault}, but a file's name needs text with no slash, so that it stays in the target{advice}"
    )))
}

fn is_git_folder(name: &str) -> bool {
    name.eq_ignore_ascii_case(".git")
}

/// A permalink is written as a URL's path is, so `/about/` means `about/index.html`.
pub fn permalink_as_name(permalink: &str) -> String {
    let mut parts: Vec<&str> = permalink
        .split('/')
        .filter(|part| !part.is_empty())
        .collect();
    if permalink.ends_with('/') {
        parts.push("index.html");
    }
    parts.join("/")
}

pub fn checked_name(name: String) -> Result<PathBuf> {
    if name
        .split(std::path::is_separator)
        .any(|part| matches!(part, "" | "." | ".."))
    {
        return Err(ErrorKind::Template.error(format!("the name `{name}` would leave its folder")));
    }
    Ok(name.into())
}
