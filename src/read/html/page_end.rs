//! Finishes a document with what only its end can tell.

use crate::dom::{Dom, Flags, Kind, Merge, Name, NodeId, Span, Spelling};
use crate::handler::{Namespace, Result};
use crate::syntax::html::tag::{Attributes, Quoting, fold_name};
use crate::syntax::html::tag_edit::push_rest;
use crate::syntax::is_blank;
use std::collections::HashSet;

/// `</body>` and `</html>` close nothing, since more may follow. Where only white space and
/// comments did follow, they become the end tags that their author meant.
pub fn close_body(dom: &mut Dom, last_open: NodeId) {
    let (Some(body), Some(html)) = (
        dom.section(Name::BODY),
        dom.nodes().child_named(NodeId::ROOT, Name::HTML),
    ) else {
        return;
    };
    let hides_body = |id: NodeId| {
        let node = &dom[id];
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
    };
    if dom
        .nodes()
        .lineage(last_open)
        .find(|&id| id == body || hides_body(id))
        != Some(body)
    {
        return;
    }
    let is_end_tag = |id: NodeId| {
        dom[id].kind == Kind::StrayEndTag && matches!(dom[id].name, Name::BODY | Name::HTML)
    };
    let may_follow = |&id: &NodeId| match dom[id].kind {
        Kind::Text(Spelling::Data) => is_blank(dom.spelled(id)),
        Kind::StandIn => true,
        _ => is_end_tag(id),
    };
    let backwards = std::iter::successors(dom[last_open].last, |&id| dom[id].previous);
    let mut ending: Vec<_> = backwards.take_while(may_follow).collect();
    ending.truncate(
        ending
            .iter()
            .rposition(|&id| is_end_tag(id))
            .map_or(0, |first| first + 1),
    );

    let mut holder = body;
    for id in ending.into_iter().rev() {
        let node = dom[id];
        if node.is_text() {
            let stand_in = dom.nodes_mut().displace(id);
            dom.nodes_mut().link_last(holder, stand_in);
            dom.nodes_mut()[id].flags |= Flags::TRAILING;
            dom.page_mut().trailing.push(id);
            continue;
        }
        dom.nodes_mut().unlink(id);
        // Every comment goes last in its own parent, so that they all keep their order.
        if let Some((comment, parent)) = node
            .owner()
            .and_then(|owner| Some((owner, dom[owner].parent?)))
            && dom[comment].kind == Kind::Comment
        {
            dom.nodes_mut().unlink(comment);
            dom.nodes_mut().link_last(parent, comment);
        }
        match (node.owner(), node.name) {
            (Some(comment), _) if dom[comment].parent == Some(holder) => {
                dom.nodes_mut()[comment].flags &= !Flags::DISPLACED;
            }
            (None, Name::BODY) if holder == body => {
                (dom.nodes_mut()[body].end_tag, holder) = (node.span, html)
            }
            (None, Name::HTML) if holder != NodeId::ROOT => {
                (dom.nodes_mut()[html].end_tag, holder) = (node.span, NodeId::ROOT)
            }
            _ => dom.nodes_mut().link_last(holder, id),
        }
    }
}

/// Adds to `html` and `body` the attributes that later tags of their name bring.
pub fn merge_attributes(dom: &mut Dom, mut merges: Vec<(NodeId, Span)>) -> Result {
    merges.sort_by_key(|&(element, _)| element);
    for group in merges.chunk_by(|one, other| one.0 == other.0) {
        if let [(element, tag)] = *group
            && dom[element].has(Flags::IMPLIED)
            && !dom.source_map().is_added(tag)
            && let Some(stray) = dom.nodes().ids().find(|&id| dom[id].span == tag)
        {
            dom.page_mut().merges.push(Merge {
                element,
                own_tag: Span::default(),
                late_tag: Some(stray),
            });
            let node = &mut dom.nodes_mut()[element];
            (node.span, node.origin, node.flags) = (tag, tag.start, node.flags | Flags::MERGED);
            continue;
        }
        let (element, implied) = (group[0].0, format!("<{}>", dom.name(group[0].0)));
        let own = Some(dom.spelled(element))
            .filter(|tag| !tag.is_empty())
            .unwrap_or(&implied);
        let (mut tag, mut before) = (
            own[..Attributes::of(own).position()].to_owned(),
            Quoting::Quoted(b'"'),
        );
        let mut names = HashSet::new();
        for source in
            std::iter::once(own).chain(group.iter().map(|&(_, span)| dom.source_map().get(span)))
        {
            for attribute in Attributes::of(source)
                .filter(|found| names.insert(fold_name(&source[found.name.clone()])))
            {
                let end = if attribute.lacks_value() {
                    attribute.name.end
                } else {
                    attribute.end
                };
                push_rest(&mut tag, before, &source[attribute.lead..end]);
                before = if attribute.lacks_value() {
                    Quoting::Bare
                } else {
                    attribute.quoting
                };
            }
        }
        let own_tag = dom[element].span;
        dom.page_mut().merges.push(Merge {
            element,
            own_tag,
            late_tag: None,
        });
        dom.nodes_mut()[element].span = dom.add_source(&(tag + ">"))?;
        dom.nodes_mut()[element].flags |= Flags::MERGED;
    }
    Ok(())
}
