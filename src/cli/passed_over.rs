//! Counting the files of a folder that hold markup, and that a run does not read.

use super::report::{self, counted};
use super::search::is_template;
use crate::diagnostic::codes;
use crate::syntax::{Markup, Syntax, Unread};
use regex::bytes::Regex;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// Tells in one line how many of the `files` hold markup, by their endings.
pub fn tell(files: &[PathBuf]) {
    if !report::shows_notes() {
        return;
    }
    let mut counts = BTreeMap::new();
    let mut has_templates = false;
    for path in files.iter().filter(|path| holds_markup(path)) {
        let ending = path.extension().unwrap_or_default().to_string_lossy();
        *counts.entry(ending.to_ascii_lowercase()).or_insert(0usize) += 1;
        has_templates |= is_template(path);
    }
    if counts.is_empty() {
        return;
    }
    let total = counted(counts.values().sum(), "file");
    let kinds: Vec<_> = counts
        .iter()
        .map(|(ending, count)| format!("{count} .{ending}"))
        .collect();
    let advice = if has_templates {
        "; add --templates to read the templates"
    } else {
        ""
    };
    let message = format!(
        "awb: passed over {total} with markup: {}{advice}",
        kinds.join(", ")
    );
    report::note(codes::PASSED_OVER, message);
}

fn markup_by_name(path: &Path) -> Markup {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.to_ascii_lowercase();
    if path
        .components()
        .any(|part| part.as_os_str() == "node_modules")
    {
        Markup::Never
    } else if is_template(path) || Syntax::of_file(&name).is_some_and(|syntax| syntax.is_xml) {
        Markup::Always
    } else if name.contains(".min.") {
        Markup::Never
    } else {
        Unread::markup_in(&name)
    }
}

fn holds_markup(path: &Path) -> bool {
    /// Enough for nearly every source file, and it keeps a bundle from slowing the run.
    const MOST_READ: u64 = 256 << 10;
    static TAG: LazyLock<Option<Regex>> = LazyLock::new(|| {
        Regex::new(
            r#"(?-u)</[A-Za-z][\w.:-]*>|<[A-Za-z][\w.:-]* +[\w:-]+=["'{]|<[A-Za-z][\w.]* ?/>"#,
        )
        .ok()
    });
    let markup = markup_by_name(path);
    if markup != Markup::Sometimes {
        return markup == Markup::Always;
    }
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MOST_READ).read_to_end(&mut start));
    read.is_ok() && TAG.as_ref().is_some_and(|tag| tag.is_match(&start))
}
