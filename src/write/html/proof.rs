//! Proves that an edited page can be written without parsing the output to check it.
//!
//! An edit can change how the markup around it parses: a `<div>` that is put into a `<p>` closes
//! that `<p>`. `repair.rs` finds such changes by parsing the output again, which is slow. Most
//! edits cannot cause one, and this file recognizes those.
//!
//! A node is *neutral* if the parser only adds it to the tree, and is in the same state after its
//! source as before it. The proof has two halves:
//!
//! 1. `dom/html/splice.rs` checks each edit as it is made. Only neutral nodes may leave their
//!    places, and nodes may only arrive beside or inside neutral ones.
//! 2. This file checks that each new or moved node is neutral where it now stands. It uses the
//!    nesting rules that the reader uses (`read/html/nesting.rs`).
//!
//! Invariant: if both halves hold, the page parses to the edited tree with no tags added to it.
//!
//! ```text
//! <p>a<img>                  the source, in which the img is then wrapped
//! <p>a<span><img></span>     proved: a span is neutral in a p, and an img in a span
//! <p>a<div><img></div>       not proved: the div would close the p
//! ```

use crate::dom::options::Extent;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Spelling, Traits};
use crate::read::html::nesting::Surroundings;

/// An element, or the root, whose children are being checked.
struct Parent {
    next_child: Option<NodeId>,
    /// What the parser has open when it reads these children.
    surroundings: Surroundings,
    /// Whether an edit placed this element or an ancestor, so that all in it is in a new place.
    is_moved: bool,
}

/// Whether the page is sure to parse to its tree. `false` only means that it must be checked.
pub fn holds(dom: &Dom) -> bool {
    let holds_first_half = dom.edits().is_spliced();
    holds_first_half && !depends_on_distant_source(dom) && are_edits_neutral(dom)
}

/// Whether each node that an edit placed is neutral, and no omitted end tag has come to be needed.
fn are_edits_neutral(dom: &Dom) -> bool {
    let nodes = dom.nodes();
    let mut open = vec![Parent {
        next_child: nodes[NodeId::ROOT].first,
        surroundings: Surroundings::of_root(dom.page().options.scripting),
        is_moved: false,
    }];
    while let Some(parent) = open.last_mut() {
        let Some(id) = parent.next_child else {
            open.pop();
            continue;
        };
        let node = &nodes[id];
        parent.next_child = node.next;

        let is_moved = parent.is_moved || node.has(Flags::MOVED);
        if is_moved && !is_neutral(dom, id, parent.surroundings) {
            return false;
        }
        // `SEAM` says that what follows the node has changed. If its end tag is omitted, the writer
        // may now add one, and the proof does not cover what that tag does to the parser.
        if node.has(Flags::SEAM) && node.is_left_open() {
            return false;
        }
        // Every ancestor of an edit is `TOUCHED`, so there is nothing to check in other elements.
        if node.is_element() && (is_moved || node.has(Flags::TOUCHED)) {
            let surroundings = parent.surroundings.inside(node.name, node.namespace);
            open.push(Parent {
                next_child: node.first,
                surroundings,
                is_moved,
            });
        }
    }
    true
}

/// Whether the source in one place decides the tree in another. The proof only follows the parser's
/// state from one token to the next, so it says nothing about such a page.
fn depends_on_distant_source(dom: &Dom) -> bool {
    // To mend misnested tags, as in `<b><p>a</b>`, the parser moves nodes that it read earlier.
    let is_reordered = dom.page().ordered_nodes == 0;
    is_reordered || has_foster_parented_node(dom) || is_document_by_weak_guess(dom)
}

/// Whether the parser moved content out of a table, to before it, as with the `a` in
/// `<table>a<tr>`. An edit in the table can then change an earlier part of the page.
fn has_foster_parented_node(dom: &Dom) -> bool {
    let nodes = dom.nodes();
    // A stand-in marks where the source has a node that the parser put elsewhere. White space and
    // comments after `</body>` have stand-ins too, but no table is involved in those.
    let is_foster_parented =
        |owner: NodeId| !nodes[owner].has(Flags::TRAILING) && nodes[owner].kind != Kind::Comment;
    nodes
        .stand_ins
        .iter()
        .any(|&stand_in| nodes[stand_in].owner().is_some_and(is_foster_parented))
}

/// Whether the input was guessed to be a whole document, though its tree has no doctype and no
/// `<html>`, `<head>` or `<body>` tag. If an edit removed what the guess rests on, the output would
/// be read as a fragment.
///
/// That may be a `<frameset>`, a doctype that came too late to count, or a tag that proved to be
/// raw text: the `<body>` in `<col><xmp><body></xmp>` is only a tag in a fragment.
fn is_document_by_weak_guess(dom: &Dom) -> bool {
    let nodes = dom.nodes();
    let is_guessed_document =
        dom.page().options.extent == Extent::Guessed && nodes[NodeId::ROOT].kind == Kind::Document;
    is_guessed_document && !nodes.ids().any(|id| is_sign_of_document(&nodes[id]))
}

/// Whether `node` is a doctype, or has an `<html>`, `<head>` or `<body>` start tag in the source.
fn is_sign_of_document(node: &ArenaNode) -> bool {
    if node.kind == Kind::Doctype {
        return true;
    }
    matches!(node.name, Name::HTML | Name::HEAD | Name::BODY)
        && !node.span.is_empty()
        && node.kind != Kind::StrayEndTag
}

/// Whether the node is neutral in these `surroundings`. Its children are checked separately.
fn is_neutral(dom: &Dom, id: NodeId, surroundings: Surroundings) -> bool {
    let node = &dom[id];
    // The source of such a node is missing, or only parses as it did in the place that it had.
    if node.has(Flags::IMPLIED | Flags::NEEDS_RESPELLING | Flags::DISPLACED) {
        return false;
    }
    let parent_is = |traits: Traits| node.parent.is_some_and(|parent| dom[parent].is(traits));
    match node.kind {
        Kind::Element => {
            surroundings.admit(node.name) == Some(node.namespace) && !node.is_left_open()
        }
        // A text must be spelled as its parent is read: `&amp;` is no `&` in a `<script>`.
        Kind::Text(Spelling::Data) => {
            surroundings.admit_text(dom.spelled(id).as_bytes()) && !parent_is(Traits::RAW)
        }
        Kind::Text(Spelling::Raw) => parent_is(Traits::RAW),
        Kind::Text(Spelling::Rcdata) => parent_is(Traits::RCDATA),
        Kind::Comment => surroundings.admit_comment(),
        // The line end after `<pre>` is only written where the parser drops it again.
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
    // It is the `<div>` that closes the `<p>` before it.
    assert!(!is_proved("div", |el| el.replace_with(())));
    assert!(!is_proved("i", |el| el.wrap(html("<div>"))));
    assert!(!is_proved("head", |el| el.append("word")));
}
