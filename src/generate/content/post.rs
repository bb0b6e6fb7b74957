//! A Markdown file as a record.

use super::{front_matter, markdown};
use crate::diagnostic::Diagnostic;
use crate::dom::ReadOptions;
use crate::files::has_extension;
use crate::handler::{ErrorKind, Result};
use jiff::civil::Date;
use regex::Regex;
use serde_json::Value;
use std::path::Path;
use std::sync::LazyLock;

/// What a file's name gives to its record, where the front matter is silent.
pub struct Naming {
    slug: String,
    date: Option<String>,
}

pub fn is_markdown(file: &Path) -> bool {
    has_extension(file, &["md", "markdown"])
}

/// Whether the file stands for its folder. Hugo and Zola call a section's file `_index.md`.
pub fn is_index(file: &Path) -> bool {
    is_markdown(file) && matches!(&*stem_of(file), "index" | "_index")
}

fn stem_of(file: &Path) -> std::borrow::Cow<'_, str> {
    file.file_stem().unwrap_or_default().to_string_lossy()
}

impl Naming {
    pub fn by_stem(file: &Path) -> Self {
        Self {
            slug: stem_of(file).into(),
            date: None,
        }
    }

    /// `2024-03-05-oak.md` and `2024-03-05-oak/index.md` both give that date, and the slug `oak`.
    pub fn in_content_folder(file: &Path) -> Self {
        let folder_name = || {
            let whole = std::path::absolute(file).ok()?;
            Some(whole.parent()?.file_name()?.to_string_lossy().into_owned())
        };
        let name = is_index(file).then(folder_name).flatten();
        let name = name.unwrap_or_else(|| stem_of(file).into());
        Self::dated(&name).unwrap_or(Self {
            slug: name,
            date: None,
        })
    }

    /// Jekyll allows a month and a day of one digit, and Zola a time.
    fn dated(name: &str) -> Option<Self> {
        static DATED: LazyLock<Option<Regex>> = LazyLock::new(|| {
            let date = r"([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})";
            let time = r"((?:T[0-9:]{8}(?:Z|[-+][0-9:]{5})?)?)";
            Regex::new(&format!(r"^{date}{time}((?:[-_ .].*)?)$")).ok()
        });
        if !name.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let (_, [year, month, day, time, rest]) = DATED.as_ref()?.captures(name)?.extract();
        let date = Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()?;
        let words = rest.trim_start_matches(['-', '_', ' ', '.']);
        Some(Self {
            slug: if words.is_empty() { name } else { words }.to_owned(),
            date: Some(format!("{date}{time}")),
        })
    }
}

/// The front matter's members, with `slug` and `body`.
pub fn record(
    text: &str,
    naming: Naming,
    options: &ReadOptions,
    warn: impl Fn(Diagnostic),
) -> Result<Value> {
    let front_matter::Split { mut members, body } = front_matter::split(text, options, warn)?;
    for (key, value) in [("slug", Some(naming.slug)), ("date", naming.date)] {
        if let Some(value) = value
            && members.get(key).is_none_or(Value::is_null)
        {
            members.insert(key.into(), value.into());
        }
    }
    let html = markdown::to_html(body);
    if members.insert("body".into(), html.into()).is_some() {
        return Err(
            ErrorKind::Data.error("`body` is the text below the front matter: rename that key")
        );
    }
    Ok(Value::Object(members))
}
