//! A page's text as a person would copy it.

use crate::dom::Traits;
use crate::dom::{ArenaNode, Dom, Edge, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::Namespace;

/// What must come before the next word. A stronger one replaces a weaker.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Break {
    None,
    Space,
    Cell,
    Line,
}

fn break_around(node: &ArenaNode) -> Break {
    match node.html_name() {
        Name::TD | Name::TH => Break::Cell,
        Name::TITLE => Break::Line,
        _ if node.is(Traits::BLOCK | Traits::CLOSES_P | Traits::TABLE_PART) => Break::Line,
        _ => Break::None,
    }
}

/// Blocks and breaks on their own lines, cells apart by tabs, and white space collapsed outside
/// `<pre>`. Scripts, styles and templates are left out, unless `top` is one.
pub fn text(dom: &Dom, top: NodeId) -> String {
    let (mut out, mut pending) = (String::new(), Break::None);
    let keeps_space =
        |id: NodeId| dom[id].is(Traits::EATS_NEWLINE) || dom.spelling_within(id) == Spelling::Raw;
    let is_left_out = |id: NodeId| {
        let is_fallback = dom[id].is(Traits::FALLBACK) && keeps_space(id);
        let is_generic = dom[id].has(Flags::GENERIC) && dom[id].namespace == Namespace::Html;
        // All of a single-file component's markup is in a template.
        let is_markup = dom[id].name == Name::TEMPLATE && dom.page().syntax.language.has_components;
        id != top
            && !is_generic
            && !is_markup
            && (is_fallback || matches!(dom[id].name, Name::SCRIPT | Name::STYLE | Name::TEMPLATE))
    };
    let (mut left_out, mut keeping) =
        (0, dom.nodes().lineage(top).skip(1).filter(|&id| keeps_space(id)).count() as isize);
    for edge in dom.nodes().walk(top) {
        let (id, step) = match edge {
            Edge::Enter(id) => (id, 1),
            Edge::Leave(id) => (id, -1),
        };
        let node = &dom[id];
        if node.is_element() {
            left_out += if is_left_out(id) { step } else { 0 };
            keeping += if keeps_space(id) { step } else { 0 };
        }
        match edge {
            _ if left_out > 0 => {}
            Edge::Enter(_) if node.html_name() == Name::BR && !out.is_empty() => {
                out.push('\n');
                pending = Break::None;
            }
            Edge::Enter(_) if node.kind == Kind::Code || node.is_text() && keeping > 0 => {
                push_word(&mut out, &mut pending, &dom.text_of(id))
            }
            Edge::Enter(_) if node.is_text() => {
                for (index, word) in dom.text_of(id).split(|c: char| c.is_ascii_whitespace()).enumerate() {
                    pending = pending.max(if index > 0 { Break::Space } else { Break::None });
                    push_word(&mut out, &mut pending, word);
                }
            }
            _ => pending = pending.max(break_around(node)),
        }
    }
    out.truncate(out.trim_ascii_end().len());
    out
}

fn push_word(out: &mut String, pending: &mut Break, word: &str) {
    if word.is_empty() {
        return;
    }
    if !out.is_empty() && !out.ends_with('\n') {
        out.push_str(["", " ", "\t", "\n"][*pending as usize]);
    }
    out.push_str(word);
    *pending = Break::None;
}
