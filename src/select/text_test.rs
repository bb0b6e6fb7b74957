//! The tests of an element's text.

use crate::dom::template::coded_text;
use crate::dom::{Dom, Name, NodeId};
use regex::Regex;

#[derive(Clone)]
pub enum TextTest {
    Contains {
        wanted: String,
        ignores_case: bool,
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

/// Each run of white space and no-break spaces as one space.
pub fn collapsed(text: &str) -> String {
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

/// The text that is directly in an element, collapsed. Code counts only with `shows_code`.
pub fn own_text(dom: &Dom, id: NodeId, shows_code: bool) -> String {
    let piece = |child: NodeId| match &dom[child] {
        node if node.is_text() || node.is_text_or_code() && shows_code => dom.text_of(child),
        node if node.is_text_or_code() => "\0".into(),
        node => if node.html_name() == Name::BR {
            " "
        } else {
            ""
        }
        .into(),
    };
    collapsed(&dom.nodes().children(id).map(piece).collect::<String>())
        .trim_matches(' ')
        .to_owned()
}

impl TextTest {
    pub fn contains(wanted: &str, ignores_case: bool, is_own: bool) -> Self {
        Self::Contains {
            wanted: if ignores_case {
                folded(&collapsed(wanted))
            } else {
                collapsed(wanted)
            },
            ignores_case,
            is_own,
        }
    }

    /// Whether an element fails whenever its parent does.
    pub fn fails_with_parent(&self) -> bool {
        matches!(self, Self::Contains { is_own: false, .. })
    }

    pub fn passes(&self, dom: &Dom, id: NodeId) -> bool {
        let all = || collapsed(&coded_text::literal_text_of(dom, id));
        match self {
            Self::Contains {
                wanted,
                ignores_case,
                is_own,
            } => {
                let text = if *is_own {
                    own_text(dom, id, false)
                } else {
                    all()
                };
                if *ignores_case { folded(&text) } else { text }.contains(wanted)
            }
            Self::Matches(pattern) => pattern.is_match(all().trim_matches(' ')),
        }
    }
}

/// Letter by letter, since a final sigma would otherwise depend on what follows it.
fn folded(text: &str) -> String {
    text.chars()
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase)
        .collect()
}
