//! The same work by each tool: parse, visit every element, set an attribute on each link, write.

#[path = "mark.rs"]
#[allow(unsafe_code)]
mod handler;

use anyhow::Result;
use awb::plugin::{Export, Module};
use awb::{Layout, ReadOptions, Tree};
use html5ever::tendril::TendrilSink;
use html5ever::{Attribute, QualName, local_name, ns};
use markup5ever_rcdom::{NodeData, RcDom, SerializableHandle};

pub const HANDLER_FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/awb/mark.rs");

pub fn plugin() -> Result<Export> {
    Ok(Module::load(HANDLER_FILE)?.export("mark")?)
}

/// The peers are told that the page is UTF-8. `options` say whether awb is, or must find out.
pub fn awb(
    page: &str,
    options: &ReadOptions,
    plugin: Option<&Export>,
    layout: Layout,
) -> Result<Vec<u8>> {
    let tree = Tree::sow_with(page.as_bytes(), options);
    let mut out = Vec::with_capacity(page.len());
    match plugin {
        Some(export) => export.apply(tree).write_to(&mut out, layout)?,
        None => tree.map(handler::mark).write_to(&mut out, layout)?,
    }
    Ok(out)
}

pub fn rcdom(page: &str) -> Result<Vec<u8>> {
    let mut out = Vec::with_capacity(page.len());
    edit_rcdom(
        html5ever::parse_document(RcDom::default(), Default::default()).one(page),
        &mut out,
    )?;
    Ok(out)
}

pub fn edit_rcdom(dom: RcDom, out: impl std::io::Write) -> Result<()> {
    let name = QualName::new(None, ns!(), "data-seen".into());
    let mut pending = vec![dom.document.clone()];
    while let Some(node) = pending.pop() {
        if let NodeData::Element {
            name: own, attrs, ..
        } = &node.data
            && own.local == local_name!("a")
        {
            attrs.borrow_mut().push(Attribute {
                name: name.clone(),
                value: "yes".into(),
            });
        }
        pending.extend(node.children.borrow().iter().cloned());
    }
    Ok(html5ever::serialize(
        out,
        &SerializableHandle::from(dom.document),
        Default::default(),
    )?)
}

pub fn dom_query(page: &str) -> Result<Vec<u8>> {
    let document = dom_query::Document::from(page);
    for node in document
        .root()
        .descendants_it()
        .filter(|node| node.has_name("a"))
        .collect::<Vec<_>>()
    {
        node.set_attr("data-seen", "yes");
    }
    Ok(document.html().as_bytes().to_vec())
}

/// With the selector `a` it skips the other elements, which is less work than the others do.
pub fn lol_html(page: &str, selector: &str) -> Result<Vec<u8>> {
    let handler = lol_html::element!(selector, |el| {
        if el.tag_name() == "a" {
            el.set_attribute("data-seen", "yes")?;
        }
        Ok(())
    });
    let settings = lol_html::Settings::new().append_element_content_handler(handler);
    let mut out = Vec::with_capacity(page.len());
    let mut rewriter =
        lol_html::HtmlRewriter::new(settings, |bytes: &[u8]| out.extend_from_slice(bytes));
    rewriter.write(page.as_bytes())?;
    rewriter.end()?;
    Ok(out)
}
