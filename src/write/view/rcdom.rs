//! A tree as html5ever's reference tree.

use crate::dom::html::foreign;
use crate::dom::{Dom, Kind, Name, NodeId};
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
        let mut open = vec![(dom.merged_children(NodeId::ROOT), target.document.clone())];
        while let Some((children, parent)) = open.last_mut() {
            match children.next() {
                None => drop(open.pop()),
                Some((_, Some(text))) => {
                    target.append(parent, NodeOrText::AppendText(tendril(dom, &text)))
                }
                Some((id, None)) if dom[id].kind == Kind::Doctype => {
                    let [name, public, system] =
                        doctype::parts(dom.spelled(id)).map(StrTendril::from);
                    target.append_doctype_to_document(name, public, system);
                }
                Some((id, None)) => {
                    let node = create(&target, dom, id);
                    target.append(parent, NodeOrText::AppendNode(node.clone()));
                    let is_template = dom[id].html_name() == Name::TEMPLATE;
                    open.push((
                        dom.merged_children(id),
                        if is_template {
                            target.get_template_contents(&node)
                        } else {
                            node
                        },
                    ));
                }
            }
        }
        target
    }
}

fn tendril(dom: &Dom, text: &str) -> StrTendril {
    StrTendril::from_slice(&dom.page().charset.replace_invalid(text))
}

fn create(target: &RcDom, dom: &Dom, id: NodeId) -> Handle {
    if dom[id].kind == Kind::Comment {
        return target.create_comment(tendril(dom, &dom.text_of(id)));
    }
    let namespace = dom[id].namespace;
    let qualified = |name: &str| match foreign::split_attribute(namespace, name) {
        Some(("xlink", local)) => QualName::new(Some("xlink".into()), ns!(xlink), local.into()),
        Some(("xml", local)) => QualName::new(Some("xml".into()), ns!(xml), local.into()),
        Some((prefix, local)) => QualName::new(
            Some(if prefix == local { "" } else { prefix }.into()),
            ns!(xmlns),
            local.into(),
        ),
        None => QualName::new(None, ns!(), name.into()),
    };
    let attributes = dom.attrs(id).map(|(name, value)| Attribute {
        name: qualified(&name),
        value: tendril(dom, &value),
    });
    create_element(
        target,
        QualName::new(None, foreign::url(namespace).clone(), dom.name(id).into()),
        attributes.collect(),
    )
}
