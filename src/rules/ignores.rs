//! The comments that set rules aside for the next element.

use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::template::language::FileKind;
use rustc_hash::FxHashSet;
use std::cell::LazyCell;

const WORD: &str = "awb-ignore";

/// What comes just before the text of a comment inside code, or inside Liquid's `comment` block.
const OPENERS: [&str; 7] = [
    "//",
    "/*",
    "*",
    "#",
    "comment%}",
    "comment %}",
    "comment -%}",
];

/// The same in Markdown, where other code only shows a comment: MDX's, and that of `[//]: # (…)`.
const OPENERS_IN_PROSE: [&str; 2] = ["{/*", "]: # ("];

pub struct Ignores {
    /// Which page's nodes these are.
    identity: u32,
    comments: Vec<Comment>,
}

struct Comment {
    /// The next element, and any code that comes right after the comment, as a helper's call may.
    covered: Vec<NodeId>,
    /// With none, it sets every rule aside.
    ids: Vec<String>,
}

impl Ignores {
    pub fn of(dom: &Dom) -> Self {
        let source = dom.source_map().source();
        let nodes = LazyCell::new(|| in_source_order(dom, |_| true));
        let elements = LazyCell::new(|| in_source_order(dom, |id| dom[id].is_element()));
        let mut comments = Vec::new();
        for start in memchr::memmem::find_iter(source.as_bytes(), WORD) {
            let is_earlier = |&id: &NodeId| dom[id].origin as usize <= start;
            let (earlier, later) = nodes.split_at(nodes.partition_point(is_earlier));
            if is_in_comment(dom, earlier.last().copied(), start)
                && let Some(ids) = ids_after(&source[start + WORD.len()..])
            {
                let next_node = later.iter().find(|&&id| !dom.is_blank_text(id));
                let next_code = next_node.filter(|&&id| dom[id].kind == Kind::Code);
                let next_element = elements.get(elements.partition_point(is_earlier));
                let covered = next_code.into_iter().chain(next_element).copied().collect();
                comments.push(Comment { covered, ids });
            }
        }
        Self {
            identity: dom.identity(),
            comments,
        }
    }

    /// Seeks the comments again if a step has made a new tree.
    pub fn follow(&mut self, dom: &Dom) {
        if dom.identity() != self.identity {
            *self = Self::of(dom);
        }
    }

    pub fn nodes_for(&self, rule: &str) -> FxHashSet<NodeId> {
        let names_rule =
            |comment: &&Comment| comment.ids.is_empty() || comment.ids.iter().any(|id| id == rule);
        let comments = self.comments.iter().filter(names_rule);
        comments
            .flat_map(|comment| &comment.covered)
            .copied()
            .collect()
    }
}

fn in_source_order(dom: &Dom, is_wanted: impl Fn(NodeId) -> bool) -> Vec<NodeId> {
    let nodes = dom.nodes().subtree(NodeId::ROOT);
    let mut nodes: Vec<_> = nodes
        .filter(|&id| dom[id].origin != NO_ORIGIN && is_wanted(id))
        .collect();
    nodes.sort_by_key(|&id| dom[id].origin);
    nodes
}

/// Whether the word at `start` is in a comment. `holder` is the last node that starts before it, and
/// there is none in front matter.
fn is_in_comment(dom: &Dom, holder: Option<NodeId>, start: usize) -> bool {
    let before = &dom.source_map().source()[..start];
    if before.ends_with(char::is_alphanumeric) {
        return false;
    }
    let before = before.trim_ascii_end();
    let is_prose = dom.page().syntax.language.file_kind == FileKind::Prose;
    let openers: &[&str] = if is_prose {
        &OPENERS_IN_PROSE
    } else {
        &OPENERS
    };
    let follows_opener = openers.iter().any(|opener| before.ends_with(opener));
    let Some(id) = holder else {
        return follows_opener;
    };
    match dom[id].kind {
        Kind::Comment => true,
        Kind::Code => follows_opener || dom.syntax_of(id).language.is_comment(dom.spelled(id)),
        // The content of a `comment` block is a text.
        Kind::Text(_) => follows_opener && before.ends_with('}'),
        _ => false,
    }
}

/// The ids that follow the word on its line, up to anything that is no id, such as ` -- why`. It is
/// `None` if the word goes on, as in `awb-ignored`.
fn ids_after(text: &str) -> Option<Vec<String>> {
    if !id_at_start(text.strip_prefix('-').unwrap_or(text)).is_empty() {
        return None;
    }
    let mut ids = Vec::new();
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches([' ', '\t', ',', ':']);
        let id = id_at_start(rest);
        if id.is_empty() {
            return Some(ids);
        }
        ids.push(id.to_owned());
        rest = &rest[id.len()..];
    }
}

/// The longest id that `text` starts with. It has no sign at either end, so that it ends before a
/// comment's `-->`.
pub fn id_at_start(text: &str) -> &str {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    if !text.starts_with(is_letter) {
        return "";
    }
    let rest = text.trim_start_matches(|c: char| is_letter(c) || "-.:/".contains(c));
    text[..text.len() - rest.len()].trim_end_matches(|c| !is_letter(c))
}
