//! The tags, texts and code of a tree that was read as written, in the order that they are written.

use crate::dom::Traits;
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::template::structure::FarEnd;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::Result;
use crate::read::template::{belongs_in_head, ends, is_filler};
use crate::syntax::html::escape::Target;
use crate::syntax::html::reference::{Within, leading_newline};
use crate::syntax::template::literal;
use crate::syntax::template::tag_layout::TagLayout;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Start,
    End,
    /// All of a node that is no element.
    Whole,
}

pub struct Piece<'a> {
    pub id: NodeId,
    pub side: Side,
    /// Empty for a tag that is not written.
    pub source: Cow<'a, str>,
}

/// Gives `take` the pieces of `top`, or of its content alone.
pub fn each<'a>(
    dom: &'a Dom,
    top: NodeId,
    content_only: bool,
    normalizes: bool,
    mut take: impl FnMut(Piece<'a>) -> Result,
) -> Result {
    let (nodes, speller) = (
        dom.nodes(),
        Speller {
            dom,
            top,
            normalizes,
        },
    );
    let is_shown = |id: NodeId| nodes[id].is_element() && !(content_only && id == top);
    let mut id = top;
    loop {
        if is_shown(id) {
            take(Piece {
                id,
                side: Side::Start,
                source: speller.start_tag(id),
            })?;
        } else if !nodes[id].can_have_children() && !content_only || id != top {
            take(Piece {
                id,
                side: Side::Whole,
                source: speller.leaf(id),
            })?;
        }
        if let Some(first) = nodes[id].first {
            id = first;
            continue;
        }
        loop {
            if is_shown(id) {
                take(Piece {
                    id,
                    side: Side::End,
                    source: speller.end_tag(id),
                })?;
            }
            match (nodes[id].next, nodes[id].parent) {
                (Some(next), _) if id != top => break id = next,
                (_, Some(parent)) if id != top => id = parent,
                _ => return Ok(()),
            }
        }
    }
}

struct Speller<'a> {
    dom: &'a Dom,
    top: NodeId,
    normalizes: bool,
}

impl<'a> Speller<'a> {
    #[inline]
    fn start_tag(&self, id: NodeId) -> Cow<'a, str> {
        let (dom, node) = (self.dom, &self.dom[id]);
        let tag = if node.has(Flags::IMPLIED) {
            // A browser would put a new script at the start of an implied body in the head.
            let is_for_head = |first: NodeId| {
                dom[first].has(Flags::MOVED) && belongs_in_head(dom[first].html_name())
            };
            let is_needed =
                id == self.top || node.name == Name::BODY && node.first.is_some_and(is_for_head);
            if is_needed {
                format!("<{}>", dom.name(id)).into()
            } else {
                "".into()
            }
        } else {
            self.normalizes
                .then(|| self.normalized_start_tag(id))
                .flatten()
                .map_or(dom.spelled(id).into(), Cow::Owned)
        };
        match tag
            .strip_suffix("/>")
            .filter(|_| node.has(Flags::SELF_CLOSED) && node.first.is_some())
        {
            Some(open) => format!("{}>", open.trim_ascii_end()).into(),
            None => tag,
        }
    }

    /// `None` if it holds code, and so stays as it is.
    fn normalized_start_tag(&self, id: NodeId) -> Option<String> {
        let (dom, node, syntax) = (self.dom, &self.dom[id], self.dom.page().syntax);
        let layout = TagLayout::of(syntax, dom.spelled(id));
        let is_expression =
            |name: &std::ops::Range<usize>| syntax.language.is_binding(&layout.tag[name.clone()]);
        let is_plain = node
            .html_name()
            .known_text()
            .is_some_and(|name| !name.is_empty())
            || syntax.is_xml;
        if !is_plain
            || !layout.codes.is_empty()
            || layout
                .attributes
                .iter()
                .any(|attribute| is_expression(&attribute.name))
        {
            return None;
        }
        let mut tag = format!("<{}", dom.name(id));
        for (name, value) in dom.attrs(id) {
            tag.extend([
                " ",
                &name,
                "=\"",
                &literal::spell(syntax, "", &value, Target::Attribute(b'"')),
                "\"",
            ]);
        }
        let closes_itself =
            node.has(Flags::SELF_CLOSED) && (syntax.is_xml || !node.is(Traits::VOID));
        Some(tag + if closes_itself { "/>" } else { ">" })
    }

    #[inline]
    fn end_tag(&self, id: NodeId) -> Cow<'a, str> {
        let (dom, node) = (self.dom, &self.dom[id]);
        let is_new = match node.end_tag.is_empty() {
            false
                if self.normalizes
                    && node.name.own_index().is_none()
                    && !node.has(Flags::FRAGILE) =>
            {
                return format!("</{}>", dom.name(id)).into();
            }
            false => return dom.source_map().get(node.end_tag).into(),
            true if node.has(Flags::SELF_CLOSED) => node.first.is_some(),
            true if node.has(Flags::IMPLIED) => id == self.top,
            true => {
                node.is(Traits::OPTIONAL_END)
                    && dom.structure().hazard(node).is_none()
                    && (id == self.top || self.has_lost_its_end(id))
            }
        };
        if is_new {
            format!("</{}>", dom.name_in_source(id)).into()
        } else {
            "".into()
        }
    }

    /// Whether an edit has changed what follows an element whose end tag is omitted, so that it would go on.
    fn has_lost_its_end(&self, id: NodeId) -> bool {
        let (dom, nodes) = (self.dom, self.dom.nodes());
        if nodes[id].origin == NO_ORIGIN || matches!(nodes[id].name, Name::HTML | Name::BODY) {
            return false;
        }
        let mut is_at_seam = false;
        for holder in nodes.lineage(id) {
            if holder != id && !nodes[holder].end_tag.is_empty() {
                return false;
            }
            is_at_seam |= nodes[holder].has(Flags::SEAM);
            for next in std::iter::successors(nodes[holder].next, |&next| nodes[next].next) {
                let is_shown_code =
                    nodes[next].kind == Kind::Code && !nodes[next].has(Flags::HOLDS_PART);
                if !is_filler(dom, next) || is_shown_code {
                    let first_tag = nodes
                        .subtree(next)
                        .find(|&inner| !nodes[inner].has(Flags::IMPLIED) && !is_filler(dom, inner));
                    let is_ended = first_tag
                        .is_some_and(|tag| ends(nodes[tag].html_name(), nodes[holder].name));
                    return is_at_seam && !is_ended;
                }
                is_at_seam |= nodes[next].has(Flags::SEAM);
            }
        }
        false
    }

    #[inline]
    fn leaf(&self, id: NodeId) -> Cow<'a, str> {
        let (dom, node, source) = (self.dom, &self.dom[id], self.dom.spelled(id));
        match node.kind {
            Kind::StrayEndTag => match dom.structure().far_end(node) {
                FarEnd::Stays => source.into(),
                FarEnd::Goes => "".into(),
                FarEnd::Becomes(name) => format!("</{name}>").into(),
            },
            Kind::Text(Spelling::Data | Spelling::Rcdata) => {
                let spelled = if self.normalizes {
                    literal::spell(dom.page().syntax, "", &dom.text_of(id), Target::Text).into()
                } else {
                    Cow::from(source)
                };
                let is_eaten = node.previous.is_none()
                    && node.parent.is_some_and(|parent| {
                        dom[parent].is(Traits::EATS_NEWLINE) && !dom.page().syntax.is_xml
                    })
                    && leading_newline(source, Within::Raw).is_some();
                if is_eaten {
                    dom.with_line_ends("\n") + spelled
                } else {
                    spelled
                }
            }
            _ => source.into(),
        }
    }
}
