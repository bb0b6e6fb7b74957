//! The outline of a tree that html5lib's tests use.
//!
//! ```text
//! | <p>
//! |   class="a"
//! |   "Some text"
//! ```

use crate::dom::html::foreign;
use crate::dom::{Dom, Kind, MergedChild, Name, NodeId};
use crate::handler::Namespace;
use crate::syntax::html::doctype;

/// Writes one line for each node, each with its line end. The root has no line of its own.
pub fn write(dom: &Dom, top: NodeId) -> String {
    let mut out = String::new();
    let depth = if top == NodeId::ROOT {
        0
    } else {
        push_element(&mut out, dom, top, 0)
    };
    // For each open element, this has the children that are still to be written, and their depth.
    let mut open = vec![(dom.merged_children(top), depth)];
    while let Some((children, depth)) = open.last_mut() {
        let depth = *depth;
        let Some(MergedChild { id, text }) = children.next() else {
            open.pop();
            continue;
        };
        if let Some(text) = text {
            push_line(&mut out, depth, &["\"", &text, "\""]);
            continue;
        }
        match dom[id].kind {
            Kind::Comment => push_line(&mut out, depth, &["<!-- ", &dom.text_of(id), " -->"]),
            Kind::Doctype => push_doctype(&mut out, dom, id, depth),
            _ => {
                let child_depth = push_element(&mut out, dom, id, depth);
                open.push((dom.merged_children(id), child_depth));
            }
        }
    }
    out
}

fn push_line(out: &mut String, depth: usize, parts: &[&str]) {
    out.push_str("| ");
    out.extend(std::iter::repeat_n("  ", depth));
    out.extend(parts.iter().copied());
    out.push('\n');
}

fn push_doctype(out: &mut String, dom: &Dom, id: NodeId, depth: usize) {
    let [name, public, system] = doctype::parts(dom.spelled(id));
    if public.is_empty() && system.is_empty() {
        push_line(out, depth, &["<!DOCTYPE ", &name, ">"]);
    } else {
        let parts = ["<!DOCTYPE ", &name, " \"", &public, "\" \"", &system, "\">"];
        push_line(out, depth, &parts);
    }
}

/// Writes an element and its attributes, and gives the depth of its children.
fn push_element(out: &mut String, dom: &Dom, id: NodeId, depth: usize) -> usize {
    let namespace = dom[id].namespace;
    if namespace == Namespace::Html {
        push_line(out, depth, &["<", dom.name(id), ">"]);
    } else {
        let label = foreign::label(namespace);
        push_line(out, depth, &["<", label, " ", dom.name(id), ">"]);
    }

    let shown_name = |name: &str| match foreign::split_attribute(namespace, name) {
        Some((prefix, local)) => format!("{prefix} {local}"),
        None => name.to_owned(),
    };
    let mut attributes: Vec<_> = dom
        .attrs_and_code(id)
        .map(|(name, value)| (shown_name(&name), value))
        .collect();
    // The format sorts attributes by the UTF-16 code units of their names.
    attributes
        .sort_unstable_by(|(one, _), (other, _)| one.encode_utf16().cmp(other.encode_utf16()));
    for (name, value) in &attributes {
        push_line(out, depth + 1, &[name, "=\"", value, "\""]);
    }

    if dom[id].html_name() == Name::TEMPLATE {
        push_line(out, depth + 1, &["content"]);
        return depth + 2;
    }
    depth + 1
}
