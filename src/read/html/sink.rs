//! What html5ever's tree builder sees of the arena. Its calls are passed on to the [`Assembly`].

use super::assembly::{Assembly, LateTag, PendingSource};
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

/// The builder's reference to a node. It carries the node's name, because the builder asks for
/// names far more often than for anything else.
#[derive(Clone)]
pub struct Handle {
    pub id: NodeId,
    pub name: LocalName,
    pub namespace: Namespace,
    /// Whether it is a MathML `annotation-xml` whose content is HTML.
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
    /// The node whose name the builder asked for last. The driver has no other way to learn the
    /// builder's current node.
    pub last_named: Cell<NodeId>,
}

impl Sink<'_> {
    /// Puts `child` into `parent`: last, or before the table that it is moved out of.
    #[inline]
    fn place(&self, parent: NodeId, before_table: Option<NodeId>, child: NodeOrText<Handle>) {
        let mut assembly = self.assembly.borrow_mut();
        match child {
            // The builder's text is only a placeholder. The assembly has the real one's range.
            NodeOrText::AppendText(_) => assembly.place_text(parent, before_table),
            // The root is both a fragment's document and its `html` element, and a replayed element
            // is in its place already.
            NodeOrText::AppendNode(child) if child.id == parent || assembly.replayed.is_some() => {}
            NodeOrText::AppendNode(child) => assembly.place(parent, before_table, child.id),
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

/// Makes the element that the builder asks for, and gives it the current start tag if the tag is
/// its own. Often it is not: `<td>` in a table first makes a `tbody` and a `tr`.
#[inline]
fn new_element(
    assembly: &mut Assembly,
    atom: &LocalName,
    namespace: Namespace,
    attributes: &[Attribute],
) -> NodeId {
    let tag_name = assembly.unclaimed_tag;
    let names = &mut assembly.target.nodes.names;
    let has_tag_name = tag_name != Name::NONE && builder_tag::atom(names, tag_name) == *atom;
    let name = if has_tag_name {
        tag_name
    } else {
        names.intern(atom)
    };

    // A formatting element may be a reopened one that merely has the tag's name. So it claims
    // nothing here, and the driver picks the right one afterwards.
    if namespace == Namespace::Html && name.has(Traits::FORMATTING) {
        let original_tag =
            builder_tag::original_tag(assembly.target.markup, attributes, assembly.token.start);
        return assembly.create_element(name, namespace, original_tag);
    }

    let id = assembly.create_element(name, namespace, None);
    // The builder changes some names: `<clippath>` makes a `clipPath`, and `<image>` an `img`.
    let may_be_renamed =
        namespace != Namespace::Html || (tag_name == Name::IMAGE && name == Name::IMG);
    if has_tag_name || may_be_renamed {
        assembly.claim_start_tag(id);
    }
    id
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
        let namespace = foreign::from_url(&name.ns);
        let id = match assembly.replayed {
            Some(replayed) => replayed,
            None => new_element(assembly, &name.local, namespace, &attributes),
        };
        Handle {
            id,
            name: name.local,
            namespace,
            holds_html: flags.mathml_annotation_xml_integration_point,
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

    /// Puts content that a table cannot hold before the table. If the table has no parent, the
    /// content goes last in the element that was opened before it.
    fn append_based_on_parent_node(
        &self,
        table: &Handle,
        opened_before: &Handle,
        child: NodeOrText<Handle>,
    ) {
        let table_parent = self.assembly.borrow().target.nodes[table.id].parent;
        match table_parent {
            Some(parent) => self.place(parent, Some(table.id), child),
            None => self.place(opened_before.id, None, child),
        }
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        self.append_based_on_parent_node(sibling, sibling, child);
    }

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {
        let doctype = self.create_from_token(Kind::Doctype);
        let child = NodeOrText::AppendNode(Handle::nameless(doctype));
        self.place(self.get_document().id, None, child);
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

    /// Notes a late `<html>` or `<body>` tag. `page_end.rs` merges its attributes at the end.
    fn add_attrs_if_missing(&self, target: &Handle, _: Vec<Attribute>) {
        let mut assembly = self.assembly.borrow_mut();
        if target.id != assembly.target.root {
            let late_tag = LateTag {
                element: target.id,
                span: assembly.span(assembly.token.clone()),
            };
            assembly.outcome.late_tags.push(late_tag);
        }
    }

    fn remove_from_parent(&self, target: &Handle) {
        self.assembly.borrow_mut().remove(target.id);
    }

    /// Only the adoption agency calls this, once for each block that it moves.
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
