//! A tree as html5ever's reference tree.

use crate::dom::html::foreign;
use crate::dom::{Dom, Kind, MergedChild, Name, NodeId};
use crate::handler::Namespace;
use crate::syntax::html::doctype;
use html5ever::tendril::StrTendril;
use html5ever::tree_builder::{NodeOrText, QuirksMode, TreeSink, create_element};
use html5ever::{Attribute, QualName, ns};
use markup5ever_rcdom::{Handle, RcDom};

impl From<&Dom> for RcDom {
    /// A fragment's nodes become the children of the `RcDom`'s document.
    fn from(dom: &Dom) -> Self {
        let target = RcDom::default();
        target.set_quirks_mode(if dom.page().is_quirky {
            QuirksMode::Quirks
        } else {
            QuirksMode::NoQuirks
        });
        // For each open node, this has the children that are left to copy, and their new parent.
        let mut open = vec![(dom.merged_children(NodeId::ROOT), target.document.clone())];
        while let Some((children, parent)) = open.last_mut() {
            let Some(MergedChild { id, text }) = children.next() else {
                open.pop();
                continue;
            };
            if let Some(text) = text {
                target.append(parent, NodeOrText::AppendText(tendril(dom, &text)));
            } else if dom[id].kind == Kind::Doctype {
                let [name, public, system] = doctype::parts(dom.spelled(id)).map(StrTendril::from);
                target.append_doctype_to_document(name, public, system);
            } else {
                let copy = copy_node(&target, dom, id);
                target.append(parent, NodeOrText::AppendNode(copy.clone()));
                let new_parent = if dom[id].html_name() == Name::TEMPLATE {
                    target.get_template_contents(&copy)
                } else {
                    copy
                };
                open.push((dom.merged_children(id), new_parent));
            }
        }
        target
    }
}

fn tendril(dom: &Dom, text: &str) -> StrTendril {
    StrTendril::from_slice(&dom.page().charset.replace_invalid(text))
}

/// Copies a comment or an element, without its children.
fn copy_node(target: &RcDom, dom: &Dom, id: NodeId) -> Handle {
    if dom[id].kind == Kind::Comment {
        return target.create_comment(tendril(dom, &dom.text_of(id)));
    }
    let namespace = dom[id].namespace;
    let name = QualName::new(None, foreign::url(namespace).clone(), dom.name(id).into());
    let attributes = dom.attrs(id).map(|(name, value)| Attribute {
        name: attribute_name(namespace, &name),
        value: tendril(dom, &value),
    });
    create_element(target, name, attributes.collect())
}

/// The name that html5ever gives to an attribute of an element in `namespace`.
fn attribute_name(namespace: Namespace, name: &str) -> QualName {
    match foreign::split_attribute(namespace, name) {
        Some(("xlink", local)) => QualName::new(Some("xlink".into()), ns!(xlink), local.into()),
        Some(("xml", local)) => QualName::new(Some("xml".into()), ns!(xml), local.into()),
        Some((prefix, local)) => {
            // A bare `xmlns` is split into that word twice, and has an empty prefix.
            let prefix = if prefix == local { "" } else { prefix };
            QualName::new(Some(prefix.into()), ns!(xmlns), local.into())
        }
        None => QualName::new(None, ns!(), name.into()),
    }
}
