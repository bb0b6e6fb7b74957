//! A tree as template objects, which read back as the same tree.
//!
//! A node is an object with its name in `n`, its attributes in `as`, and either its only text in
//! `t` or its children in `ds`. A text among other children is a plain string.
//!
//! ```text
//! <p id=a>x<b>y</b></p>      {"n":"p","as":{"id":"a"},"ds":["x",{"n":"b","t":"y"}]}
//! ```

use crate::dom::html::foreign;
use crate::dom::{ContextElement, Dom, Kind, MergedChild, NodeId};
use crate::handler::build::is_shorthand;
use crate::handler::data::json_string;
use crate::syntax::html::doctype;

/// Gives one line of JSON. It is written directly, since building a `Value` would recurse.
pub fn write(dom: &Dom, top: NodeId) -> String {
    let mut out = String::new();
    // For each open list of children, this has those that are still to be written.
    let mut open = Vec::new();
    push_head(&mut out, dom, top, None);
    if push_content(&mut out, dom, top) == Content::OpenList {
        open.push(dom.merged_children(top));
    }
    while let Some(children) = open.last_mut() {
        let Some(MergedChild { id, text }) = children.next() else {
            open.pop();
            out.push_str("]}");
            continue;
        };
        let is_first_child = out.ends_with('[');
        if !is_first_child {
            out.push(',');
        }
        if let Some(text) = text {
            out.push_str(&json_string(&text));
            continue;
        }
        push_head(&mut out, dom, id, dom[id].parent);
        if push_content(&mut out, dom, id) == Content::OpenList {
            open.push(dom.merged_children(id));
        }
    }
    out
}

/// How far [`push_content`] got with a node's object.
#[derive(PartialEq, Eq)]
enum Content {
    /// The object is closed.
    Complete,
    /// The caller must write the children, and close the list and the object.
    OpenList,
}

/// Ends the object of a node that has no children or only a text. For any other, it opens the list.
fn push_content(out: &mut String, dom: &Dom, id: NodeId) -> Content {
    let mut children = dom.merged_children(id);
    let first = children.next();
    let second = children.next();
    match (first, second) {
        (None, _) => out.push('}'),
        (
            Some(MergedChild {
                text: Some(text), ..
            }),
            None,
        ) => out.extend([",\"t\":", &json_string(&text), "}"]),
        _ => {
            out.push_str(",\"ds\":[");
            return Content::OpenList;
        }
    }
    Content::Complete
}

/// Writes all of a node's object but its children. `parent` is `None` for the outermost object.
fn push_head(out: &mut String, dom: &Dom, id: NodeId, parent: Option<NodeId>) {
    let node = &dom[id];
    out.extend(["{\"n\":", &json_string(dom.name(id))]);
    match node.kind {
        Kind::Element => {
            if needs_namespace(dom, id, parent) {
                out.extend([",\"ns\":\"", foreign::label(node.namespace), "\""]);
            }
            // `cs` is the list of classes, so an attribute of that name is spelled in capitals.
            let attributes = dom.attrs_and_code(id).map(|(name, value)| {
                let name = if name == "cs" { "CS".into() } else { name };
                (name, value)
            });
            push_attributes(out, attributes);
        }
        Kind::Comment => out.extend([",\"t\":", &json_string(&dom.text_of(id))]),
        Kind::Doctype => {
            let [name, public, system] = doctype::parts(dom.spelled(id));
            out.extend([",\"t\":", &json_string(&name)]);
            let identifiers = [("public", public), ("system", system)]
                .into_iter()
                .filter(|(_, identifier)| !identifier.is_empty());
            push_attributes(out, identifiers);
        }
        // Any other node is the root.
        _ => {
            let front_matter = dom.front_matter();
            if !front_matter.is_empty() {
                push_attributes(out, [("front-matter", front_matter)]);
            }
        }
    }
}

/// Whether an element needs `ns` to be read back. Without it, the element would get the namespace
/// that the parser gives it in `parent`, and a name such as `p.a` would be taken for shorthand.
fn needs_namespace(dom: &Dom, id: NodeId, parent: Option<NodeId>) -> bool {
    let name = dom.name(id);
    let implied = match parent {
        Some(parent) if parent != NodeId::ROOT => dom.namespace_within(parent, name),
        _ => {
            let parent_holds_html = false;
            foreign::namespace_within(ContextElement::html(""), parent_holds_html, name)
        }
    };
    implied != dom[id].namespace || is_shorthand(name)
}

/// Writes the member `as`, unless there are no attributes.
fn push_attributes(
    out: &mut String,
    attributes: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) {
    let mut is_open = false;
    for (name, value) in attributes {
        out.push_str(if is_open { "," } else { ",\"as\":{" });
        out.push_str(&json_string(name.as_ref()));
        out.push(':');
        out.push_str(&json_string(value.as_ref()));
        is_open = true;
    }
    if is_open {
        out.push('}');
    }
}
