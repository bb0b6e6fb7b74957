//! Growing a DOM from html5ever's reference tree.

use crate::dom::html::foreign;
use crate::dom::{Dom, NodeId, ReadOptions, Strictness};
use crate::handler::Result;
use crate::handler::host::Place;
use html5ever::{Attribute, QualName};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

/// A node that is yet to be copied.
struct Pending {
    handle: Handle,
    parent: NodeId,
    /// The number of elements around it.
    depth: usize,
}

/// Copies the tree. A stack takes the place of recursion, so that no depth can overflow the call
/// stack.
pub fn from_rcdom(source: &RcDom, options: &ReadOptions) -> Result<Dom> {
    let mut dom = Dom::empty(options.clone());
    dom.page_mut().is_quirky = source.quirks_mode.get() == html5ever::tree_builder::Quirks;
    let mut stack = vec![Pending {
        handle: source.document.clone(),
        parent: NodeId::ROOT,
        depth: 0,
    }];
    while let Some(pending) = stack.pop() {
        let node = create(&mut dom, pending.parent, &pending.handle)?;
        let mut depth = pending.depth;
        if node != pending.parent {
            dom.insert(pending.parent, Place::Append, node)?;
            if dom[node].is_element() {
                depth += 1;
            }
        }
        if depth > options.max_depth {
            return Err(options.too_deep());
        }
        let as_child = |handle: &Handle| Pending {
            handle: handle.clone(),
            parent: node,
            depth,
        };
        // The children go on the stack last first, so that they come off it in order.
        stack.extend(pending.handle.children.borrow().iter().rev().map(as_child));
        // `RcDom` keeps a template's content apart, where awb has it as the template's children.
        if let NodeData::Element {
            template_contents, ..
        } = &pending.handle.data
            && let Some(contents) = &*template_contents.borrow()
        {
            stack.push(as_child(contents));
        }
    }
    dom.flush_edits()?;
    Ok(dom)
}

/// A detached copy of the node, without its children. A document needs no node of its own, so for
/// that this gives `parent`.
fn create(dom: &mut Dom, parent: NodeId, handle: &Handle) -> Result<NodeId> {
    match &handle.data {
        NodeData::Document => Ok(parent),
        NodeData::Doctype {
            name,
            public_id,
            system_id,
        } => dom.create_doctype([name, public_id, system_id]),
        NodeData::Text { contents } => {
            dom.create_text(&contents.borrow(), dom.spelling_within(parent))
        }
        NodeData::Comment { contents } => dom.create_comment(contents),
        NodeData::ProcessingInstruction { target, contents } => {
            dom.create_comment(&format!("?{target} {contents}?"))
        }
        NodeData::Element { name, attrs, .. } => create_element(dom, name, &attrs.borrow()),
    }
}

fn create_element(dom: &mut Dom, name: &QualName, attributes: &[Attribute]) -> Result<NodeId> {
    let attribute_names: Vec<String> = attributes
        .iter()
        .map(|attribute| name_with_prefix(&attribute.name))
        .collect();
    let pairs = attribute_names
        .iter()
        .zip(attributes)
        .map(|(name, attribute)| (name.as_str(), Some(&*attribute.value)));
    let namespace = foreign::from_url(&name.ns);
    dom.create_element(namespace, &name.local, pairs, Strictness::Parsable)
}

/// A name as markup spells it, such as `xlink:href`.
fn name_with_prefix(name: &QualName) -> String {
    match name.prefix.as_deref() {
        None | Some("") => name.local.to_string(),
        Some(prefix) => format!("{prefix}:{}", name.local),
    }
}
