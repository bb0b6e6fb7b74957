//! Proving that a spliced page reads back as it is, without reading it back.
//!
//! Invariant: a page that is proved, written with no repair, parses to its tree. The log vouches
//! for the source that is left (`dom/splice.rs`). What remains is that each new or moved node is
//! neutral where it now stands, by the rules that the parser's shortcut goes by.
//!
//! ```text
//! <p>a<span><img></span>     proved: a p admits a span, and that an img
//! <p>a<div><img></div>       not proved, so `repair.rs` reads it back
//! ```

use crate::dom::options::Extent;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Spelling, Traits};
use crate::read::html::nesting::Surroundings;

pub fn holds(dom: &Dom) -> bool {
    if !dom.edits().is_spliced() || leans_on_far_source(dom) {
        return false;
    }
    let nodes = dom.nodes();
    // Each is the next child to look at, what is around it, and whether it is in something new.
    let mut open = vec![(
        nodes[NodeId::ROOT].first,
        Surroundings::of_root(dom.page().options.scripting),
        false,
    )];
    while let Some((next, around, is_in_new)) = open.last_mut() {
        let Some(id) = *next else {
            open.pop();
            continue;
        };
        let (node, around) = (&nodes[id], *around);
        let is_new = *is_in_new || node.has(Flags::MOVED);
        *next = node.next;
        // At a seam, the writer may give an open element an end tag.
        if is_new && !is_neutral(dom, id, around) || node.has(Flags::SEAM) && node.is_left_open() {
            return false;
        }
        if node.is_element() && (is_new || node.has(Flags::TOUCHED)) {
            open.push((node.first, around.inside(node.name, node.namespace), is_new));
        }
    }
    true
}

/// Whether the tree depends on source in a way that the parser's state at each token does not show.
fn leans_on_far_source(dom: &Dom) -> bool {
    let nodes = dom.nodes();
    // Fostering and mending move what was read earlier.
    let is_fostered = |&id: &NodeId| {
        nodes[id].owner().is_some_and(|owner| {
            !nodes[owner].has(Flags::TRAILING) && nodes[owner].kind != Kind::Comment
        })
    };
    // With none of a document's own tags, the guess that it is one rests on the like in raw text.
    let is_sign = |node: &ArenaNode| {
        node.kind == Kind::Doctype
            || matches!(node.name, Name::HTML | Name::HEAD | Name::BODY)
                && !node.span.is_empty()
                && node.kind != Kind::StrayEndTag
    };
    let is_guessed =
        dom.page().options.extent == Extent::Guessed && nodes[NodeId::ROOT].kind == Kind::Document;
    dom.page().ordered_nodes == 0
        || nodes.stand_ins.iter().any(is_fostered)
        || is_guessed && !nodes.ids().any(|id| is_sign(&nodes[id]))
}

/// Of the node itself, whatever is in it.
fn is_neutral(dom: &Dom, id: NodeId, around: Surroundings) -> bool {
    let node = &dom[id];
    let is_in_raw = || {
        node.parent
            .is_some_and(|parent| dom[parent].is(Traits::RAW))
    };
    !node.has(Flags::IMPLIED | Flags::NEEDS_RESPELLING | Flags::DISPLACED)
        && match node.kind {
            Kind::Element => {
                around.admit(node.name) == Some(node.namespace) && !node.is_left_open()
            }
            Kind::Text(Spelling::Data) => {
                around.admit_text(dom.spelled(id).as_bytes()) && !is_in_raw()
            }
            Kind::Text(Spelling::Raw) => is_in_raw(),
            Kind::Text(Spelling::Rcdata) => node
                .parent
                .is_some_and(|parent| dom[parent].is(Traits::RCDATA)),
            Kind::Comment => around.admit_comment(),
            Kind::StrayNewline => true,
            _ => false,
        }
}

#[cfg(test)]
#[test]
fn common_edits_of_a_sloppy_page_are_proved() {
    use crate::handler::{Element, Result, html};
    let page = "<title>a</title><script></script><body><ul><li>a<img><li><b>b</b></ul><p>c<i>d</i><div>e</div></body>\n";
    let is_proved = |selector: &str, edit: fn(&mut Element) -> Result| {
        holds(
            &crate::Tree::sow(page)
                .map_selected(selector, edit)
                .join()
                .unwrap(),
        )
    };
    assert!(is_proved("script, i", |el| el.replace_with(())));
    assert!(is_proved("img", |el| el.wrap(html("<span>"))));
    assert!(is_proved("head", |el| el.append(html("<link>"))));
    assert!(is_proved("b", |el| el.rename("a")));
    assert!(is_proved("i", |el| el.set_text("x")));
    assert!(!is_proved("div", |el| el.replace_with(())));
    assert!(!is_proved("i", |el| el.wrap(html("<div>"))));
    assert!(!is_proved("head", |el| el.append("word")));
}
