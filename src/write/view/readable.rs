//! A page's text as a person would copy it.

use crate::dom::Traits;
use crate::dom::{ArenaNode, Dom, Edge, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::Namespace;
use crate::handler::css::{DECLARATION_STOPS, value_of};
use crate::syntax::css;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attribute, Attributes};
use crate::syntax::template::tag_layout::TagLayout;

/// What must come before the next word. A stronger one replaces a weaker.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
enum Break {
    #[default]
    None,
    Space,
    Line,
}

fn break_around(node: &ArenaNode) -> Break {
    match node.html_name() {
        Name::TD | Name::TH => Break::None,
        Name::TITLE => Break::Line,
        _ if node.is(Traits::BLOCK | Traits::CLOSES_P | Traits::TABLE_PART) => Break::Line,
        _ => Break::None,
    }
}

pub fn keeps_space(dom: &Dom, id: NodeId) -> bool {
    dom[id].is(Traits::EATS_NEWLINE) || dom.spelling_within(id) == Spelling::Raw
}

/// Whether a reader would see nothing of an element.
pub fn is_left_out(dom: &Dom, id: NodeId) -> bool {
    let node = &dom[id];
    let is_unshown = match node.name {
        _ if !node.is_element()
            || node.has(Flags::GENERIC) && node.namespace == Namespace::Html =>
        {
            return false;
        }
        // All of a single-file component's markup is in a template.
        Name::TEMPLATE => !dom.page().syntax.language.has_components,
        Name::SCRIPT | Name::STYLE | Name::DATALIST => true,
        _ if node.namespace == Namespace::Svg => {
            matches!(dom.name(id), "title" | "desc" | "metadata")
        }
        _ => node.is(Traits::FALLBACK) && keeps_space(dom, id),
    };
    is_unshown || is_hidden(dom, id)
}

/// In a template, code may decide that, so only a tag with none counts.
fn is_hidden(dom: &Dom, id: NodeId) -> bool {
    let tag = dom.spelled(id);
    let says_so = |found: Attribute| {
        found.is_named(tag, "hidden") && dom[id].namespace == Namespace::Html
            || found.is_named(tag, "style") && {
                let style = decode(&tag[found.value], Within::Attribute);
                let display = style
                    .to_ascii_lowercase()
                    .contains("none")
                    .then(|| value_of(&style, css::stops(&style, DECLARATION_STOPS), "display"))
                    .flatten();
                display
                    .and_then(|value| value.split('!').next())
                    .is_some_and(|value| value.trim_ascii().eq_ignore_ascii_case("none"))
            }
    };
    Attributes::of(tag).any(says_so)
        && (!dom.page().syntax.is_template_or_xml()
            || TagLayout::of(dom.page().syntax, tag).codes.is_empty())
}

/// Enters and leaves `top` and all in it that a reader sees.
pub fn walk_shown(dom: &Dom, top: NodeId) -> impl Iterator<Item = Edge> {
    let mut left_out = None;
    dom.nodes()
        .walk(top)
        .filter(move |&edge| match (edge, left_out) {
            (Edge::Enter(id), None) => {
                left_out = Some(id).filter(|&id| id != top && is_left_out(dom, id));
                left_out.is_none()
            }
            (Edge::Leave(id), Some(skipped)) => {
                left_out = left_out.filter(|_| id != skipped);
                false
            }
            (_, skipped) => skipped.is_none(),
        })
}

#[derive(Default)]
struct Lines {
    out: String,
    pending: Break,
    /// Where the last cell starts. What is before that is not trimmed, and no break comes there.
    cell_start: usize,
    has_cell: bool,
}

/// Blocks and breaks on their own lines, cells apart by tabs, and white space collapsed outside
/// `<pre>`. Scripts, styles, templates and what is hidden are left out, unless `top` is one.
pub fn text(dom: &Dom, top: NodeId) -> String {
    let (mut lines, mut keeping) = (
        Lines::default(),
        dom.nodes()
            .lineage(top)
            .skip(1)
            .filter(|&id| keeps_space(dom, id))
            .count(),
    );
    // For each open row: whether it has had a cell.
    let mut rows = Vec::new();
    for edge in walk_shown(dom, top) {
        let (Edge::Enter(id) | Edge::Leave(id)) = edge;
        let (node, is_entered) = (&dom[id], edge == Edge::Enter(id));
        if node.is_element() && keeps_space(dom, id) {
            keeping = if is_entered { keeping + 1 } else { keeping - 1 };
        }
        match node.html_name() {
            Name::TR if is_entered => rows.push(false),
            Name::TR => {
                rows.pop();
                lines.has_cell = false;
            }
            Name::TD | Name::TH if is_entered => lines.start_cell(
                rows.last_mut()
                    .map_or(lines.has_cell, |has_cell| std::mem::replace(has_cell, true)),
            ),
            Name::BR if is_entered && !lines.out.is_empty() => {
                lines.out.push('\n');
                lines.pending = Break::None;
            }
            _ if is_entered && (node.kind == Kind::Code || node.is_text() && keeping > 0) => {
                lines.push(&dom.text_of(id))
            }
            _ if is_entered && node.is_text() => {
                for (index, word) in dom
                    .text_of(id)
                    .split(|c: char| c.is_ascii_whitespace())
                    .enumerate()
                {
                    lines.pending =
                        lines
                            .pending
                            .max(if index > 0 { Break::Space } else { Break::None });
                    lines.push(word);
                }
            }
            _ => {}
        }
        lines.pending = lines.pending.max(break_around(node));
    }
    lines.trim_end();
    lines.out
}

impl Lines {
    fn is_at_cell_start(&self) -> bool {
        self.has_cell && self.out.len() == self.cell_start
    }

    fn trim_end(&mut self) {
        self.out
            .truncate(self.cell_start + self.out[self.cell_start..].trim_ascii_end().len());
    }

    fn start_cell(&mut self, follows_cell: bool) {
        self.trim_end();
        if follows_cell {
            self.out.push('\t');
        } else if !self.out.is_empty() && !self.is_at_cell_start() {
            self.out.push('\n');
        }
        (self.cell_start, self.has_cell) = (self.out.len(), true);
    }

    fn push(&mut self, word: &str) {
        if word.is_empty() {
            return;
        }
        if !self.out.is_empty() && !self.out.ends_with('\n') && !self.is_at_cell_start() {
            self.out.push_str(["", " ", "\n"][self.pending as usize]);
        }
        self.out.push_str(word);
        self.pending = Break::None;
    }
}
