//! Telling of the files in a folder that a run does not read: how many hold markup, and where a
//! script or a style sheet has a name that is renamed.

use super::report::{self, counted};
use super::search::{
    PassedOver, Sources, has_own_grammar, is_template, lowercase_name, makes_no_markup,
};
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::migrate::{Renames, unread_file};
use crate::syntax::{Contents, Syntax, Unread};
use regex::Regex;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, LazyLock};

pub fn tell(files: &[PassedOver], renames: &[Arc<Renames>]) {
    if !report::shows_notes() {
        return;
    }
    let mut counts = BTreeMap::new();
    let mut lacking = Sources::None;
    for file in files {
        let contents = contents_of(&file.path);
        let is_searched = !renames.is_empty()
            && (file.is_chosen || matches!(contents, Contents::Script | Contents::Sheet));
        let may_have_tags = matches!(contents, Contents::Script | Contents::Text);
        let text = if is_searched || may_have_tags {
            start_of(&file.path)
        } else {
            String::new()
        };
        if is_searched {
            let notes = unread_file::notes_for(&text, contents == Contents::Sheet, renames);
            tell_of_mentions(file, notes);
        }
        if file.is_chosen || contents == Contents::Markup || may_have_tags && has_tag(&text) {
            *counts.entry(kind_of(&file.path)).or_insert(0usize) += 1;
            if has_own_grammar(&file.path) {
                lacking = Sources::All;
            } else if lacking == Sources::None && is_template(&file.path) {
                lacking = Sources::Templates;
            }
        }
    }
    if !counts.is_empty() {
        report::note(codes::PASSED_OVER, summary(&counts, lacking));
    }
}

/// `lacking` are the sources that would have given those of the files that awb can read.
fn summary(counts: &BTreeMap<String, usize>, lacking: Sources) -> String {
    let total = counted(counts.values().sum(), "file");
    let kinds: Vec<_> = counts
        .iter()
        .map(|(kind, count)| format!("{count} {kind}"))
        .collect();
    let advice = match lacking {
        Sources::None => "",
        Sources::Templates => "; add --templates to read the templates",
        Sources::All => "; add --all to read the templates, programs and Markdown",
    };
    format!(
        "awb: passed over {total} that may hold markup: {}{advice}",
        kinds.join(", ")
    )
}

/// The ending of a file, and for a template such as `a.js.erb`, that before it too.
fn kind_of(path: &Path) -> String {
    let name = lowercase_name(path);
    let mut dots = name.rmatch_indices('.').map(|(at, _)| at);
    let start = dots.nth(usize::from(makes_no_markup(path)));
    name[start.unwrap_or(0)..].to_owned()
}

/// What a file's name says of it. Packages and minified files are not the project's own sources.
fn contents_of(path: &Path) -> Contents {
    let name = lowercase_name(path);
    let is_in_package = path
        .components()
        .any(|part| part.as_os_str() == "node_modules");
    if is_in_package || name.contains(".min.") {
        Contents::Other
    } else if is_template(path) || Syntax::of_file(&name).is_some_and(|syntax| syntax.is_xml) {
        Contents::Markup
    } else {
        Unread::contents_of(&name)
    }
}

/// The text of a file, as far as a source that people write can go. One that cannot be read has none.
fn start_of(path: &Path) -> String {
    const LONGEST: u64 = 1 << 20;
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(LONGEST).read_to_end(&mut bytes)) {
        Ok(_) => String::from_utf8_lossy(&bytes).into_owned(),
        Err(_) => String::new(),
    }
}

fn has_tag(text: &str) -> bool {
    const END_TAG_OR_ATTRIBUTE: &str =
        r#"(?-u)</[A-Za-z][\w.:-]*>|<[A-Za-z][\w.:-]*\s+[\w:-]+=["'{]"#;
    static TAG: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(END_TAG_OR_ATTRIBUTE).ok());
    TAG.as_ref().is_some_and(|tag| tag.is_match(text))
}

fn tell_of_mentions(file: &PassedOver, mut notes: Vec<Diagnostic>) {
    /// A file with more is most likely a framework's own, which has every old name.
    const MOST_PLACES: usize = 20;
    let name = file.path.display().to_string();
    if !file.is_chosen && notes.len() > MOST_PLACES {
        let message = format!(
            "the old names are in {} places of this file, which this run does not edit",
            notes.len()
        );
        notes.truncate(1);
        report::tell(Diagnostic::note(codes::LEFT_MENTION, message).under(&name));
    }
    for note in notes {
        report::tell(note.about_file(Some(&file.path)).under_link(&name));
    }
}
