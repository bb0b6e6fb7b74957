//! The outline of a tree that html5lib's tests use.

use crate::dom::html::foreign;
use crate::dom::{Dom, Kind, Name, NodeId};
use crate::handler::Namespace;
use crate::syntax::html::doctype;

/// One line a node, each ended. The root has no line of its own.
pub fn write(dom: &Dom, top: NodeId) -> String {
    let mut out = String::new();
    let depth = if top == NodeId::ROOT {
        0
    } else {
        element(&mut out, dom, top, 0)
    };
    let mut open = vec![(dom.merged_children(top), depth)];
    while let Some((children, depth)) = open.last_mut() {
        let depth = *depth;
        match children.next() {
            None => drop(open.pop()),
            Some((_, Some(text))) => line(&mut out, depth, &["\"", &text, "\""]),
            Some((id, None)) => match dom[id].kind {
                Kind::Comment => line(&mut out, depth, &["<!-- ", &dom.text_of(id), " -->"]),
                Kind::Doctype => match doctype::parts(dom.spelled(id)) {
                    [name, public, system] if public.is_empty() && system.is_empty() => {
                        line(&mut out, depth, &["<!DOCTYPE ", &name, ">"])
                    }
                    [name, public, system] => line(
                        &mut out,
                        depth,
                        &["<!DOCTYPE ", &name, " \"", &public, "\" \"", &system, "\">"],
                    ),
                },
                _ => open.push((dom.merged_children(id), element(&mut out, dom, id, depth))),
            },
        }
    }
    out
}

fn line(out: &mut String, depth: usize, parts: &[&str]) {
    out.push_str("| ");
    out.extend(
        std::iter::repeat_n("  ", depth)
            .chain(parts.iter().copied())
            .chain(["\n"]),
    );
}

/// Writes an element and its attributes, and gives the depth of its children.
fn element(out: &mut String, dom: &Dom, id: NodeId, depth: usize) -> usize {
    let namespace = dom[id].namespace;
    match namespace {
        Namespace::Html => line(out, depth, &["<", dom.name(id), ">"]),
        _ => line(
            out,
            depth,
            &["<", foreign::label(namespace), " ", dom.name(id), ">"],
        ),
    }
    let shown = |name: &str| {
        foreign::split_attribute(namespace, name).map_or(name.to_owned(), |(prefix, local)| {
            format!("{prefix} {local}")
        })
    };
    let mut attributes: Vec<_> = dom
        .listed_attrs(id, true)
        .map(|(name, value)| (shown(&name), value))
        .collect();
    attributes
        .sort_unstable_by(|(one, _), (other, _)| one.encode_utf16().cmp(other.encode_utf16()));
    attributes
        .iter()
        .for_each(|(name, value)| line(out, depth + 1, &[name, "=\"", value, "\""]));
    if dom[id].html_name() == Name::TEMPLATE {
        line(out, depth + 1, &["content"]);
        return depth + 2;
    }
    depth + 1
}
