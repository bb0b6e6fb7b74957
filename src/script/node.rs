//! A node as the standard DOM has it, in the page or in another document.
//!
//! The standard keeps the children of a `<template>` in a fragment of their own, and the arena does
//! not. So that fragment has the template's number, with the bit [`CONTENT`] set.

use super::page::Page;
use crate::dom::edit::copy::duplicate_alone;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId};
use crate::handler::host::{Found, Id, PageAccess, Place, Relation, Search, Seen};
use crate::handler::{Element, ErrorKind, Namespace, NodeKind, Result, mask};
use crate::pass::node_of;
use crate::write::{self, Form, Portion};
use std::ops::Range;

/// No node has this bit, since so many would take 48 GiB.
pub const CONTENT: u32 = 1 << 30;

#[derive(Clone, Copy)]
pub struct Node<'a> {
    /// The document that it is in.
    pub page: Page<'a>,
    pub id: Id,
    is_content: bool,
    /// How that document's markup is spelled for a script.
    form: Form,
}

impl<'a> Node<'a> {
    #[inline]
    pub fn numbered(page: Page<'a>, number: u32, form: Form) -> Result<Self> {
        let node = Self {
            page,
            id: page.stamp | Id::from(number & !CONTENT),
            is_content: number & CONTENT != 0,
            form,
        };
        if node.access()?.has_node(node.id) {
            return Ok(node);
        }
        Err(ErrorKind::Handler
            .error("the node is of an earlier page, which is gone: keep its outerHTML instead"))
    }

    /// Another node of the same document.
    pub fn other(self, number: u32) -> Result<Self> {
        Self::numbered(self.page, number, self.form)
    }

    #[inline]
    fn access(self) -> Result<&'a dyn PageAccess> {
        let access = self.page.host.page_access();
        access.ok_or_else(|| ErrorKind::Plugin.error("a plugin cannot run a script"))
    }

    #[inline]
    pub fn element(self) -> Element<'a> {
        Element::new(self.page.host, self.id)
    }

    #[inline]
    pub fn read<T>(self, work: impl FnOnce(&Dom, NodeId) -> T) -> Result<T> {
        self.page.with_dom(|dom| work(dom, node_of(self.id)))
    }

    pub fn note_seen(self, seen: Seen) -> Result {
        self.access()?.note_seen(self.id, seen);
        Ok(())
    }

    pub fn is_content(self) -> bool {
        self.is_content
    }

    /// Whether the children that the arena gives it are not its own, but its content's.
    fn hides_children(self, dom: &Dom) -> bool {
        !self.is_content && dom.holds_apart(node_of(self.id))
    }

    #[inline]
    pub fn class_key(self) -> Result<u32> {
        if self.is_content {
            return Ok(NodeKind::Fragment as u32);
        }
        self.read(class_key)
    }

    /// The number of its [`Namespace`], or 3 for an element of any other XML.
    pub fn language(self) -> Result<u32> {
        self.read(|dom, id| language(&dom[id]))
    }

    pub fn name(self, in_capitals: bool) -> Result<String> {
        self.read(|dom, id| {
            let name = dom.name(id);
            let gets_capitals = in_capitals
                && dom[id].html_name() != Name::NONE
                && !dom.syntax_of(id).keeps_case(name);
            if gets_capitals {
                name.to_ascii_uppercase()
            } else {
                name.to_owned()
            }
        })
    }

    /// The number of a neighbour, or 0 for none.
    #[inline]
    pub fn related(self, relation: Relation) -> Result<u32> {
        self.read(|dom, id| {
            let nodes = dom.nodes();
            let found = match relation {
                Relation::FirstChild | Relation::LastChild if self.hides_children(dom) => None,
                Relation::FirstChild => nodes.first_child(id),
                Relation::LastChild => nodes.last_child(id),
                _ if self.is_content => None,
                Relation::Parent => return parent_number(dom, id),
                Relation::Previous => nodes.previous_sibling(id),
                Relation::Next => nodes.next_sibling(id),
                Relation::Root => Some(NodeId::ROOT),
            };
            found.map_or(0, NodeId::number)
        })
    }

    /// The sibling that is `distance` nodes or elements away, backwards if that is negative.
    pub fn sibling(self, distance: i32, only_elements: bool) -> Result<u32> {
        self.read(|dom, id| {
            let step = |&from: &NodeId| {
                if distance < 0 {
                    dom.nodes().previous_sibling(from)
                } else {
                    dom.nodes().next_sibling(from)
                }
            };
            let others = std::iter::successors(step(&id), step);
            let counted = others.filter(|&other| !only_elements || dom[other].is_element());
            let found = std::iter::once(id)
                .chain(counted)
                .nth(distance.unsigned_abs() as usize);
            found.map_or(0, NodeId::number)
        })
    }

    pub fn children(self, only_elements: bool) -> Result<Vec<u32>> {
        self.read(|dom, id| {
            if self.hides_children(dom) {
                return Vec::new();
            }
            let all = dom.nodes().children(id);
            let counted = all.filter(|&child| !only_elements || dom[child].is_element());
            counted.map(NodeId::number).collect()
        })
    }

    /// Its furthest ancestor, or itself.
    pub fn top(self) -> Result<u32> {
        let own_bit = if self.is_content { CONTENT } else { 0 };
        self.read(|dom, id| {
            let mut top = id.number() | own_bit;
            while top & CONTENT == 0 {
                match parent_number(dom, node_of(top.into())) {
                    0 => break,
                    parent => top = parent,
                }
            }
            top
        })
    }

    /// A whole document has none, as in the standard. A page that is only a part of one has.
    pub fn text(self) -> Result<Option<String>> {
        self.note_seen(Seen::Text)?;
        self.read(|dom, id| {
            if dom[id].kind == Kind::Document {
                None
            } else if self.hides_children(dom) {
                Some(String::new())
            } else if dom[id].can_have_children() {
                Some(text_outside_templates(dom, id))
            } else {
                Some(dom.text_of(id).into_owned())
            }
        })
    }

    pub fn markup(self, portion: Portion) -> Result<String> {
        self.read(|dom, id| write::markup(dom, id, portion, self.form))
    }

    pub fn search(self, search: Search, selector: &str, wanted: Range<usize>) -> Result<Found> {
        let found = self
            .access()?
            .search_for_script(self.id, search, selector, wanted)?;
        let looks_inside = matches!(search, Search::First | Search::All);
        if looks_inside && self.related(Relation::FirstChild)? == 0 {
            return Ok(Found::default());
        }
        Ok(found)
    }

    /// If an attribute has code, or differs between a template's branches: the start of its value
    /// that is sure.
    pub fn sure_start_of(self, name: &str) -> Option<String> {
        let masked = self.page.host.masked_attr(self.id, name);
        let end = masked.find(|c| mask::is_mark(c) || c == mask::SEPARATOR)?;
        let has_branches = masked.contains(mask::SEPARATOR);
        Some(if has_branches { "" } else { &masked[..end] }.to_owned())
    }

    /// Limits how far a script can grow a document, which the engine's limit on memory does not see.
    pub fn check_size(self) -> Result {
        self.read(|dom, _| {
            let limit = dom.page().options.max_size;
            if size_of_dom(dom) <= limit.saturating_add(4 * dom.source_map().source().len()) {
                return Ok(());
            }
            let message = format!(
                "the script has grown the page by over {limit} bytes: \
                 raise `ReadOptions::max_size` to allow it"
            );
            Err(ErrorKind::Limit.error(message))
        })?
    }

    /// The number of a new node, unless the document has now grown too large.
    pub fn made(self, node: Result<Id>) -> Result<u32> {
        self.check_size()?;
        Ok(node? as u32)
    }

    /// HTML's DOM puts a name in lower case, unless the document's language minds its case.
    pub fn folded(self, name: String, namespace: impl FnOnce() -> Namespace) -> Result<String> {
        let is_folded = name.bytes().any(|byte| byte.is_ascii_uppercase())
            && namespace() == Namespace::Html
            && !self.is_in_template_or_xml()?;
        Ok(if is_folded {
            name.to_ascii_lowercase()
        } else {
            name
        })
    }

    fn is_in_template_or_xml(self) -> Result<bool> {
        self.read(|dom, _| dom.page().syntax.is_template_or_xml())
    }

    /// Sets an attribute that is copied from another element. In HTML it may have any name that the
    /// parser gives.
    pub fn set_copied_attr(self, name: &str, value: &str) -> Result {
        let usual = self.page.host.set_attr(self.id, name, Some(value));
        if usual.is_ok() || self.is_in_template_or_xml()? {
            return usual;
        }
        self.access()?.note_renames();
        self.page
            .with_dom(|dom| dom.set_parsed_attr(node_of(self.id), name, value))?
    }

    pub fn copy(self, is_deep: bool) -> Result<u32> {
        let host = self.page.host;
        let id = node_of(self.id);
        let copy = if self.is_content {
            let fragment = host.create(NodeKind::Fragment, "")?;
            let children = if is_deep {
                self.children(false)?
            } else {
                Vec::new()
            };
            for child in children {
                host.insert(fragment, Place::Append, host.copy(self.other(child)?.id)?)?;
            }
            node_of(fragment)
        } else if is_deep {
            node_of(host.copy(self.id)?)
        } else {
            self.page.with_dom(|dom| duplicate_alone(dom, id))??
        };
        // A script takes the root for a document, even if the page is only a part of one.
        if id == NodeId::ROOT {
            self.page
                .with_dom(|dom| dom.spare_nodes()[copy].kind = Kind::Document)?;
        }
        self.made(Ok(copy.number().into()))
    }
}

pub fn size_of_dom(dom: &Dom) -> usize {
    dom.nodes().len() * size_of::<ArenaNode>() + dom.source_map().len()
}

/// A number that nodes of one document share only if they share their class. It is the node's kind, or
/// for an element 8 and up.
#[inline]
pub fn class_key(dom: &Dom, id: NodeId) -> u32 {
    match dom[id].public_kind() {
        _ if id == NodeId::ROOT => NodeKind::Document as u32,
        NodeKind::Element => 8 + 4 * dom[id].name.0 + language(&dom[id]),
        other => other as u32,
    }
}

#[inline]
fn language(node: &ArenaNode) -> u32 {
    if node.has(Flags::GENERIC) && node.namespace == Namespace::Html {
        3
    } else {
        node.namespace as u32
    }
}

#[inline]
pub fn parent_number(dom: &Dom, id: NodeId) -> u32 {
    let parent = dom.nodes().real_parent(id);
    parent.map_or(0, |parent| holder_number(dom, parent))
}

/// The number of the node that a script takes for the parent of this one's children.
#[inline]
pub fn holder_number(dom: &Dom, id: NodeId) -> u32 {
    if dom.holds_apart(id) {
        id.number() | CONTENT
    } else {
        id.number()
    }
}

fn text_outside_templates(dom: &Dom, top: NodeId) -> String {
    let mut text = String::new();
    let mut next = dom.nodes().first_of_content(top);
    while let Some(id) = next {
        if dom[id].is_text_or_code() {
            text.push_str(&dom.text_of(id));
        }
        next = match dom.nodes().first_of_content(id) {
            Some(child) if !dom.holds_apart(id) => Some(child),
            _ => dom.nodes().after_subtree(id, top),
        };
    }
    text
}
