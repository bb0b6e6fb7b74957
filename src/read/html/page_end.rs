//! Finishes a document with what only its end can tell.

use super::assembly::LateTag;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Merge, Name, NodeId, Span, Spelling};
use crate::handler::{Namespace, Result};
use crate::syntax::html::tag::{Attributes, Quoting, fold_name};
use crate::syntax::html::tag_edit::{AFTER_TAG_NAME, push_rest};
use crate::syntax::is_blank;
use std::collections::HashSet;

/// Gives `body` and `html` the end tags that their author meant.
///
/// For the parser, `</body>` and `</html>` close nothing, since more may follow. So they were kept
/// as strays in the element that was open last. Where only white space and comments did follow,
/// the strays become real end tags, and what followed them is written after them.
///
/// ```text
/// <p>a</body> </html>    the space stays in the p, as the standard has it, but is written from a
///                        stand-in in html, after the body's end tag
/// ```
pub fn close_body(dom: &mut Dom, last_open: NodeId) {
    let Some(body) = dom.section(Name::BODY) else {
        return;
    };
    let Some(html) = dom.nodes().child_named(NodeId::ROOT, Name::HTML) else {
        return;
    };
    if !is_body_in_scope(dom, body, last_open) {
        return;
    }
    // The node that the source is in. Each end tag moves it outwards: body, html, the document.
    let mut source_parent = body;
    for id in closing_nodes(dom, last_open) {
        let node = dom[id];
        if node.is_text() {
            write_trailing_space_in(dom, source_parent, id);
            continue;
        }
        dom.nodes_mut().unlink(id);
        if let Some(owner) = node.owner() {
            move_stand_in(dom, source_parent, id, owner);
        } else if node.name == Name::BODY && source_parent == body {
            dom.nodes_mut()[body].end_tag = node.span;
            source_parent = html;
        } else if node.name == Name::HTML && source_parent != NodeId::ROOT {
            dom.nodes_mut()[html].end_tag = node.span;
            source_parent = NodeId::ROOT;
        } else {
            // An end tag that is repeated, or comes too late, stays a stray.
            dom.nodes_mut().link_last(source_parent, id);
        }
    }
}

/// Whether `open` is in `body` with nothing between them that keeps a `</body>` from reaching it.
fn is_body_in_scope(dom: &Dom, body: NodeId, open: NodeId) -> bool {
    for id in dom.nodes().lineage(open) {
        if id == body {
            return true;
        }
        if hides_body(&dom[id]) {
            return false;
        }
    }
    false
}

/// Whether this element, while it is open, keeps a `</body>` from being the end of the body.
fn hides_body(node: &ArenaNode) -> bool {
    node.namespace != Namespace::Html
        || node.has(Flags::DISPLACED)
        || matches!(
            node.name,
            Name::TABLE
                | Name::TEMPLATE
                | Name::OBJECT
                | Name::APPLET
                | Name::MARQUEE
                | Name::SELECT
        )
}

/// The last children of `parent`, in order, from the first stray `</body>` or `</html>` that is
/// followed only by more of those, by white space and by stand-ins.
fn closing_nodes(dom: &Dom, parent: NodeId) -> Vec<NodeId> {
    let mut from_last = Vec::new();
    let mut len_to_end_tag = 0;
    for id in std::iter::successors(dom[parent].last, |&id| dom[id].previous) {
        match dom[id].kind {
            Kind::StrayEndTag if matches!(dom[id].name, Name::BODY | Name::HTML) => {
                len_to_end_tag = from_last.len() + 1;
            }
            Kind::Text(Spelling::Data) if is_blank(dom.spelled(id)) => {}
            Kind::StandIn => {}
            _ => break,
        }
        from_last.push(id);
    }
    from_last.truncate(len_to_end_tag);
    from_last.reverse();
    from_last
}

/// Leaves white space where the parser put it, but has it written at the end of `source_parent`.
fn write_trailing_space_in(dom: &mut Dom, source_parent: NodeId, space: NodeId) {
    let stand_in = dom.nodes_mut().displace(space);
    dom.nodes_mut().link_last(source_parent, stand_in);
    dom.nodes_mut()[space].flags |= Flags::TRAILING;
    dom.page_mut().trailing.push(space);
}

/// Puts the detached stand-in of `owner` last in `source_parent`. If `owner` is itself a child of
/// that node, it is now where its source is, and needs no stand-in any more.
fn move_stand_in(dom: &mut Dom, source_parent: NodeId, stand_in: NodeId, owner: NodeId) {
    // Every comment goes last in its own parent, so that they all keep their order.
    if let Some(parent) = dom[owner].parent
        && dom[owner].kind == Kind::Comment
    {
        dom.nodes_mut().unlink(owner);
        dom.nodes_mut().link_last(parent, owner);
    }
    if dom[owner].parent == Some(source_parent) {
        dom.nodes_mut()[owner].flags -= Flags::DISPLACED;
    } else {
        dom.nodes_mut().link_last(source_parent, stand_in);
    }
}

/// Adds to `html` and `body` the attributes that later tags of their name bring.
///
/// An element's attributes are read from its span, so the span is pointed at a tag that has them
/// all. For `<body id=a><body id=b lang=en>`, that is a new `<body id=a lang=en>`.
pub fn merge_attributes(dom: &mut Dom, mut late_tags: Vec<LateTag>) -> Result {
    late_tags.sort_by_key(|tag| tag.element);
    for tags in late_tags.chunk_by(|one, other| one.element == other.element) {
        let element = tags[0].element;
        // An element with no tag of its own and one late tag in the source can just use that tag.
        if let [tag] = tags
            && dom[element].has(Flags::IMPLIED)
            && !dom.source_map().is_added(tag.span)
            && let Some(stray) = dom.nodes().ids().find(|&id| dom[id].span == tag.span)
        {
            dom.page_mut().merges.push(Merge {
                element,
                own_tag: Span::default(),
                late_tag: Some(stray),
            });
            let node = &mut dom.nodes_mut()[element];
            node.span = tag.span;
            node.origin = tag.span.start;
        } else {
            let merged_tag = spell_merged_tag(dom, element, tags);
            let own_tag = dom[element].span;
            dom.page_mut().merges.push(Merge {
                element,
                own_tag,
                late_tag: None,
            });
            dom.nodes_mut()[element].span = dom.add_source(&merged_tag)?;
        }
        dom.nodes_mut()[element].flags |= Flags::MERGED;
    }
    Ok(())
}

/// A start tag with the attributes of the element's own tag and of its late tags, each spelled as
/// it was. Of two with the same name, the first wins.
fn spell_merged_tag(dom: &Dom, element: NodeId, late_tags: &[LateTag]) -> String {
    let own_tag = &*dom.tag_or_implied(element);
    let name_end = Attributes::of(own_tag).position();
    let mut merged = own_tag[..name_end].to_owned();
    // How the last attribute ends decides what must separate it from the next.
    let mut last_quoting = AFTER_TAG_NAME;
    let mut seen_names = HashSet::new();
    let late_tags = late_tags.iter().map(|tag| dom.source_map().get(tag.span));
    for tag in std::iter::once(own_tag).chain(late_tags) {
        for attribute in Attributes::of(tag) {
            let is_new = seen_names.insert(fold_name(&tag[attribute.name.clone()]));
            if !is_new {
                continue;
            }
            if attribute.lacks_value() {
                // The `=` of `<body id=>` is left out, or the next attribute would be its value.
                push_rest(
                    &mut merged,
                    last_quoting,
                    &tag[attribute.lead..attribute.name.end],
                );
                last_quoting = Quoting::Bare;
            } else {
                push_rest(
                    &mut merged,
                    last_quoting,
                    &tag[attribute.lead..attribute.end],
                );
                last_quoting = attribute.quoting;
            }
        }
    }
    merged + ">"
}
