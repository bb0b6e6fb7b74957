//! The tests of an element's text: `:contains`, `:contains-own` and `:text-matches`.

use crate::dom::template::coded_text;
use crate::dom::{Dom, Name, NodeId};
use regex::Regex;
use std::borrow::Cow;

#[derive(Clone)]
pub enum TextTest {
    Contains {
        wanted: String,
        ignores_case: bool,
        /// Whether only the text that is directly in the element counts.
        is_own: bool,
    },
    Matches(Regex),
}

impl PartialEq for TextTest {
    /// The `selectors` crate asks for this, and awb compares no selectors.
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for TextTest {}

/// Replaces each run of white space and no-break spaces with one space.
fn collapsed(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if !c.is_ascii_whitespace() && c != '\u{a0}' {
            out.push(c);
        } else if !out.ends_with(' ') {
            out.push(' ');
        }
    }
    out
}

/// The text and the template code that are directly in an element, collapsed and trimmed.
pub fn own_text(dom: &Dom, id: NodeId) -> String {
    own_text_with(dom, id, |code| dom.text_of(code))
}

/// As [`own_text`], but a NUL stands for each piece of code, so that no search matches across it.
fn own_literal_text(dom: &Dom, id: NodeId) -> String {
    own_text_with(dom, id, |_| "\0".into())
}

fn own_text_with<'a>(
    dom: &'a Dom,
    id: NodeId,
    text_for_code: impl Fn(NodeId) -> Cow<'a, str>,
) -> String {
    let mut text = String::new();
    for child in dom.nodes().children(id) {
        let node = &dom[child];
        if node.is_text() {
            text.push_str(&dom.text_of(child));
        } else if node.is_text_or_code() {
            text.push_str(&text_for_code(child));
        } else if node.html_name() == Name::BR {
            text.push(' ');
        }
    }
    collapsed(&text).trim_matches(' ').to_owned()
}

impl TextTest {
    pub fn contains(wanted: &str, ignores_case: bool, is_own: bool) -> Self {
        let mut wanted = collapsed(wanted);
        if ignores_case {
            wanted = case_folded(&wanted);
        }
        Self::Contains {
            wanted,
            ignores_case,
            is_own,
        }
    }

    /// Whether an element fails whenever its parent does.
    pub fn fails_with_parent(&self) -> bool {
        matches!(self, Self::Contains { is_own: false, .. })
    }

    pub fn passes(&self, dom: &Dom, id: NodeId) -> bool {
        let all_text = || collapsed(&coded_text::literal_text_of(dom, id));
        match self {
            Self::Contains {
                wanted,
                ignores_case,
                is_own,
            } => {
                let text = if *is_own {
                    own_literal_text(dom, id)
                } else {
                    all_text()
                };
                if *ignores_case {
                    case_folded(&text).contains(wanted)
                } else {
                    text.contains(wanted)
                }
            }
            Self::Matches(pattern) => pattern.is_match(all_text().trim_matches(' ')),
        }
    }
}

/// Folds letter by letter, since the lower case of a sigma in a string depends on what follows it.
fn case_folded(text: &str) -> String {
    text.chars()
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase)
        .collect()
}
