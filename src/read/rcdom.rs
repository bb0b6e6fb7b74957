//! Growing a DOM from html5ever's reference tree.

use crate::dom::html::foreign;
use crate::dom::{Dom, Kind, NodeId, ReadOptions, Strictness};
use crate::handler::Result;
use crate::handler::host::Place;
use markup5ever_rcdom::{Handle, NodeData, RcDom};

pub fn from_rcdom(source: &RcDom, options: &ReadOptions) -> Result<Dom> {
    let mut dom = Dom::empty(options.clone());
    dom.page_mut().is_quirky = source.quirks_mode.get() == html5ever::tree_builder::Quirks;
    let mut pending = vec![(source.document.clone(), NodeId::ROOT, 0)];
    while let Some((handle, parent, depth)) = pending.pop() {
        let node = create(&mut dom, parent, &handle)?;
        if node != parent {
            dom.insert(parent, Place::Append, node)?;
        }
        let depth = depth + usize::from(node != parent && dom[node].kind == Kind::Element);
        if depth > options.max_depth {
            return Err(options.too_deep());
        }
        pending.extend(
            handle
                .children
                .borrow()
                .iter()
                .rev()
                .map(|child| (child.clone(), node, depth)),
        );
        if let NodeData::Element {
            template_contents, ..
        } = &handle.data
        {
            pending.extend(
                template_contents
                    .borrow()
                    .clone()
                    .map(|contents| (contents, node, depth)),
            );
        }
    }
    dom.flush_edits()?;
    Ok(dom)
}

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
        NodeData::Element { name, attrs, .. } => {
            let attributes = attrs.borrow();
            let names: Vec<String> = attributes
                .iter()
                .map(|attribute| match attribute.name.prefix.as_deref() {
                    None | Some("") => attribute.name.local.to_string(),
                    Some(prefix) => format!("{prefix}:{}", attribute.name.local),
                })
                .collect();
            let pairs = names
                .iter()
                .zip(attributes.iter())
                .map(|(name, attribute)| (&**name, Some(&*attribute.value)));
            dom.create_element(
                foreign::from_url(&name.ns),
                &name.local,
                pairs,
                Strictness::Parsable,
            )
        }
    }
}
