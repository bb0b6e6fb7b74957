//! What html5ever's tree builder sees of the arena.

use super::assembly::{Assembly, PendingSource};
use super::builder_tag;
use crate::dom::Traits;
use crate::dom::html::foreign;
use crate::dom::{Kind, Name, NodeId};
use crate::handler::Namespace;
use html5ever::tendril::StrTendril;
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, ExpandedName, LocalName, QualName, local_name};
use std::borrow::Cow;
use std::cell::{Cell, RefCell};

/// Carries its name, because the builder asks for names far more often than for anything else.
#[derive(Clone)]
pub struct Handle {
    pub id: NodeId,
    pub name: LocalName,
    pub namespace: Namespace,
    pub holds_html: bool,
}

impl Handle {
    fn nameless(id: NodeId) -> Self {
        Self {
            id,
            name: local_name!(""),
            namespace: Namespace::Html,
            holds_html: false,
        }
    }
}

pub struct Sink<'a> {
    pub assembly: RefCell<Assembly<'a>>,
    /// The node whose name was asked for last. The builder has no other way to tell its current node.
    pub last_named: Cell<NodeId>,
}

impl Sink<'_> {
    #[inline]
    fn place(&self, parent: NodeId, table: Option<NodeId>, child: NodeOrText<Handle>) {
        let mut assembly = self.assembly.borrow_mut();
        match child {
            NodeOrText::AppendText(_) => assembly.place_text(parent, table),
            NodeOrText::AppendNode(child) if child.id == parent || assembly.replayed.is_some() => {}
            NodeOrText::AppendNode(child) => assembly.place(parent, table, child.id),
        }
    }

    fn create_from_token(&self, kind: Kind) -> NodeId {
        let mut assembly = self.assembly.borrow_mut();
        let piece = PendingSource {
            kind,
            range: assembly.token.clone(),
            flags: assembly.token_flags,
        };
        assembly.create(piece)
    }
}

impl TreeSink for Sink<'_> {
    type Handle = Handle;
    type Output = ();
    type ElemName<'a>
        = ExpandedName<'a>
    where
        Self: 'a;

    fn finish(self) {}

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn get_document(&self) -> Handle {
        Handle::nameless(self.assembly.borrow().target.root)
    }

    #[inline]
    fn elem_name<'a>(&'a self, target: &'a Handle) -> ExpandedName<'a> {
        self.last_named.set(target.id);
        ExpandedName {
            ns: foreign::url(target.namespace),
            local: &target.name,
        }
    }

    #[inline]
    fn create_element(
        &self,
        name: QualName,
        attributes: Vec<Attribute>,
        flags: ElementFlags,
    ) -> Handle {
        let assembly = &mut *self.assembly.borrow_mut();
        let (namespace, name) = (foreign::from_url(&name.ns), name.local);
        let holds_html = flags.mathml_annotation_xml_integration_point;
        if let Some(id) = assembly.replayed {
            return Handle {
                id,
                name,
                namespace,
                holds_html,
            };
        }
        let tag = assembly.unclaimed;
        let is_tag =
            tag != Name::NONE && builder_tag::atom(&assembly.target.nodes.names, tag) == name;
        let interned = if is_tag {
            tag
        } else {
            assembly.target.nodes.names.intern(&name)
        };
        // Formatting elements may be reopened ones of the tag's name, so the driver picks among them.
        let is_formatting = namespace == Namespace::Html && interned.has(Traits::FORMATTING);
        let original =
            builder_tag::original(assembly.target.markup, &attributes, assembly.token.start);
        let id = assembly.create_element(interned, namespace, original.filter(|_| is_formatting));
        let is_respelled =
            namespace != Namespace::Html || (tag, interned) == (Name::IMAGE, Name::IMG);
        if !is_formatting && (is_tag || is_respelled) {
            assembly.claim(id);
        }
        Handle {
            id,
            name,
            namespace,
            holds_html,
        }
    }

    fn create_comment(&self, _: StrTendril) -> Handle {
        Handle::nameless(self.create_from_token(Kind::Comment))
    }

    fn create_pi(&self, _: StrTendril, text: StrTendril) -> Handle {
        self.create_comment(text)
    }

    #[inline]
    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        self.place(parent.id, None, child);
    }

    fn append_based_on_parent_node(
        &self,
        table: &Handle,
        below: &Handle,
        child: NodeOrText<Handle>,
    ) {
        let parent = self.assembly.borrow().target.nodes[table.id].parent;
        self.place(parent.unwrap_or(below.id), parent.map(|_| table.id), child);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        self.append_based_on_parent_node(sibling, sibling, child);
    }

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {
        let doctype = self.create_from_token(Kind::Doctype);
        self.place(
            self.get_document().id,
            None,
            NodeOrText::AppendNode(Handle::nameless(doctype)),
        );
    }

    #[inline]
    fn get_template_contents(&self, template: &Handle) -> Handle {
        template.clone()
    }

    #[inline]
    fn same_node(&self, one: &Handle, other: &Handle) -> bool {
        one.id == other.id
    }

    fn set_quirks_mode(&self, mode: QuirksMode) {
        self.assembly.borrow_mut().outcome.is_quirky = mode == QuirksMode::Quirks;
    }

    fn add_attrs_if_missing(&self, target: &Handle, _: Vec<Attribute>) {
        let mut assembly = self.assembly.borrow_mut();
        if target.id != assembly.target.root {
            let tag = assembly.span(assembly.token.clone());
            assembly.outcome.merges.push((target.id, tag));
        }
    }

    fn remove_from_parent(&self, target: &Handle) {
        self.assembly.borrow_mut().remove(target.id);
    }

    fn reparent_children(&self, from: &Handle, to: &Handle) {
        let assembly = &mut *self.assembly.borrow_mut();
        assembly.adoptions += 1;
        while let Some(child) = assembly.target.nodes[from.id].first {
            assembly.target.nodes.unlink(child);
            assembly.target.nodes.link_last(to.id, child);
        }
    }

    fn is_mathml_annotation_xml_integration_point(&self, handle: &Handle) -> bool {
        handle.holds_html
    }

    /// A declarative shadow root stays the `<template>` that it is written as.
    fn allow_declarative_shadow_roots(&self, _: &Handle) -> bool {
        false
    }
}
