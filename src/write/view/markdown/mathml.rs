//! A formula that has no TeX, as inline MathML.
//!
//! Only MathML's own elements and attributes of presentation are written, so nothing in the result
//! runs or links. Markdown reads the text between inline tags, so that is escaped as any text is.

use super::escape::{self, Place, collapse_space};
use super::token::BlockKind;
use crate::dom::{Dom, Edge, NodeId};
use crate::syntax::html::escape::numeric_reference;
use crate::write::view::readable::{is_left_out, walk_without};

const ELEMENTS: [&str; 30] = [
    "math",
    "menclose",
    "merror",
    "mfenced",
    "mfrac",
    "mi",
    "mlabeledtr",
    "mmultiscripts",
    "mn",
    "mo",
    "mover",
    "mpadded",
    "mphantom",
    "mprescripts",
    "mroot",
    "mrow",
    "ms",
    "mspace",
    "msqrt",
    "mstyle",
    "msub",
    "msubsup",
    "msup",
    "mtable",
    "mtd",
    "mtext",
    "mtr",
    "munder",
    "munderover",
    "none",
];

/// The attributes that can change what a formula says.
const ATTRIBUTES: [&str; 9] = [
    "close",
    "columnspan",
    "display",
    "linethickness",
    "mathvariant",
    "notation",
    "open",
    "rowspan",
    "separators",
];

/// The formula on one line, or `None` if it has no text.
pub fn write(dom: &Dom, math: NodeId) -> Option<String> {
    let is_skipped = |id: NodeId| is_left_out(dom, id) || dom.name(id).starts_with("annotation");
    let is_kept = |id: NodeId| ELEMENTS.contains(&dom.name(id));
    let place = Place {
        block: BlockKind::Paragraph,
        starts_line: false,
        escapes_dollars: true,
    };
    let mut out = String::new();
    let mut has_text = false;
    for edge in walk_without(dom, math, is_skipped) {
        match edge {
            Edge::Enter(id) if dom[id].is_text_or_code() => {
                let text = collapse_space(&dom.text_of(id));
                has_text |= !text.is_empty();
                escape::push_text(&mut out, &text, place);
            }
            Edge::Enter(id) if is_kept(id) => push_start_tag(&mut out, dom, id),
            Edge::Leave(id) if is_kept(id) => out.extend(["</", dom.name(id), ">"]),
            _ => {}
        }
    }
    has_text.then_some(out)
}

fn push_start_tag(out: &mut String, dom: &Dom, id: NodeId) {
    out.extend(["<", dom.name(id)]);
    for (name, value) in dom.attrs(id) {
        if !ATTRIBUTES.contains(&&*name) {
            continue;
        }
        out.extend([" ", &name, "=\""]);
        for c in value.chars() {
            // A backslash escapes nothing in a tag, and a bar there would still end a cell.
            if c.is_alphanumeric() || "-.,()".contains(c) {
                out.push(c);
            } else {
                out.push_str(&numeric_reference(c));
            }
        }
        out.push('"');
    }
    out.push('>');
}
