//! All that keeps a tree from being well-formed XML with namespaces.
//!
//! A fault is known by its words, which name its subject but not its place. So the faults of an
//! edited page can be held against those of its input. A fragment that uses the prefix `a`, which
//! another file declares, may use `a` once more, but not `b`.
//!
//! The tree itself keeps tags paired, and `edit_check.rs` keeps a document's one root.

use super::namespaces::Scope;
use super::spelling::spelling_faults;
use crate::dom::parts::charset::Charset;
use crate::dom::{Dom, Kind, NodeId, Spelling};
use crate::syntax::html::reference::Within;
use crate::syntax::template::literal::Stretch;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::xml::doctype::{Doctype, Entity};
use crate::syntax::xml::prolog;
use crate::syntax::xml::text::{Referent, references};
use indexmap::IndexMap;

/// Each fault, with the first node that has it, in document order.
pub type Faults = IndexMap<String, NodeId>;

pub fn faults(dom: &Dom) -> Faults {
    let mut walk = Walk {
        dom,
        faults: Faults::new(),
        scope: Scope::default(),
        declaration: None,
        doctype: None,
        has_met_content: false,
        has_met_element: false,
    };
    for id in dom.nodes.subtree(NodeId::ROOT) {
        if !dom[id].span.is_empty() {
            walk.visit(id);
        }
    }
    walk.check_encoding();
    walk.faults
}

struct Walk<'a> {
    dom: &'a Dom,
    faults: Faults,
    scope: Scope<'a>,
    declaration: Option<&'a str>,
    doctype: Option<Doctype<'a>>,
    /// Whether anything but a template's code has come, which may well print nothing.
    has_met_content: bool,
    has_met_element: bool,
}

impl Walk<'_> {
    fn note(&mut self, id: NodeId, fault: impl Into<String>) {
        self.faults.entry(fault.into()).or_insert(id);
    }

    fn visit(&mut self, id: NodeId) {
        for fault in spelling_faults(self.dom, id) {
            self.note(id, fault);
        }
        let source = self.dom.spelled(id);
        match self.dom[id].kind {
            Kind::Element => self.visit_element(id),
            Kind::Doctype => self.visit_doctype(id),
            Kind::Comment | Kind::Code if prolog::is_declaration(source) => {
                self.visit_declaration(id);
            }
            Kind::Code if !is_entity(source) => return,
            Kind::Code | Kind::Text(Spelling::Data) => {
                self.check_entities(id, source, Within::Text)
            }
            _ => {}
        }
        self.has_met_content = true;
    }

    fn visit_element(&mut self, id: NodeId) {
        self.has_met_element = true;
        let layout = TagLayout::of(self.dom.page.syntax, self.dom.spelled(id));
        for fault in self.scope.enter(id, self.dom[id].parent, &layout) {
            self.note(id, fault);
        }
        if !layout.tag.contains('&') {
            return;
        }
        for stretch in layout.attributes.iter().flat_map(|it| layout.value(it)) {
            if matches!(stretch, Stretch::Literal(_)) || is_entity(stretch.source()) {
                self.check_entities(id, stretch.source(), Within::Attribute);
            }
        }
    }

    fn visit_declaration(&mut self, id: NodeId) {
        if self.declaration.is_some() {
            return self.note(id, "it has a second XML declaration");
        }
        if self.has_met_content {
            self.note(id, "nothing can stand before the XML declaration");
        }
        self.declaration = Some(self.dom.spelled(id));
    }

    fn visit_doctype(&mut self, id: NodeId) {
        if self.doctype.is_some() {
            return self.note(id, "it has a second doctype");
        }
        if self.has_met_element {
            self.note(id, "the doctype must stand before the root element");
        }
        let is_standalone = self.declaration.is_some_and(prolog::is_standalone);
        let doctype = Doctype::parse(self.dom.spelled(id), is_standalone);
        match &doctype {
            None => self.note(id, "the doctype is not valid"),
            Some(doctype) if doctype.has_subset && self.dom.text.is_added(self.dom[id].span) => {
                self.note(id, "awb cannot check the declarations inside a new doctype");
            }
            Some(_) => {}
        }
        self.doctype = Some(doctype.unwrap_or_default());
    }

    fn check_entities(&mut self, id: NodeId, source: &str, within: Within) {
        const ADVICE: &str = "write the character itself, or its number";
        for reference in references(source).flatten() {
            let Referent::Entity(name) = reference.referent else {
                continue;
            };
            let doctype = self.doctype.as_ref();
            let fault = match doctype.map_or(Entity::Undeclared, |doctype| doctype.entity(name)) {
                Entity::Text => continue,
                Entity::Markup if within == Within::Text => continue,
                Entity::Markup => format!("`&{name};` is not plain text, so no value can hold it"),
                Entity::Unparsed => format!("`&{name};` names a file that is no XML"),
                Entity::Unread => {
                    format!("only a DTD that awb does not read could declare `&{name};`: {ADVICE}")
                }
                Entity::Undeclared => format!("the entity `&{name};` is not declared: {ADVICE}"),
            };
            self.note(id, fault);
        }
    }

    /// A parser must be able to tell the encoding that the page is written in.
    fn check_encoding(&mut self) {
        let page = &self.dom.page;
        let declaration = self.declaration.unwrap_or_default();
        let label = prolog::encoding_label(declaration).map(|label| &declaration[label]);
        let has_mark = self.dom.text.get(page.preamble).starts_with('\u{feff}');
        if label.is_none() && has_mark {
            return;
        }
        let label = label.unwrap_or("UTF-8");
        let told = Charset::for_xml(label);
        let actual = page.charset.name();
        let is_true = told.name() == actual || told.is_utf16() && page.charset.is_utf16();
        if !is_true {
            let fault = format!(
                "it is written in {actual}, but would be read as {label}: use `Tree::to_utf8`"
            );
            self.note(NodeId::ROOT, fault);
        }
    }
}

/// Whether a piece of code is a reference to an entity, and not a template's.
pub fn is_entity(code: &str) -> bool {
    code.starts_with('&')
}
