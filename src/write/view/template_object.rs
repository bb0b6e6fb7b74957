//! A tree as template objects, which read back as the same tree.

use crate::dom::html::foreign;
use crate::dom::{Dom, Kind, NodeId};
use crate::handler::data::json_string;
use crate::syntax::html::doctype;
use std::borrow::Cow;

/// One line of JSON. Written directly, since building a `Value` would recurse.
pub fn write(dom: &Dom, top: NodeId) -> String {
    let (mut out, mut open) = (String::new(), Vec::new());
    let mut next = Some((top, None::<Cow<str>>));
    loop {
        match next {
            Some((_, Some(text))) => out.push_str(&json_string(&text)),
            Some((id, None)) => {
                push_head(&mut out, dom, id, id == top);
                let mut children = dom.merged_children(id);
                match (children.next(), children.next()) {
                    (None, _) => out.push('}'),
                    (Some((_, Some(text))), None) => {
                        out.extend([",\"t\":", &json_string(&text), "}"])
                    }
                    _ => {
                        out.push_str(",\"ds\":[");
                        open.push(dom.merged_children(id));
                    }
                }
            }
            None => {
                open.pop();
                out.push_str("]}");
            }
        }
        let Some(children) = open.last_mut() else {
            return out;
        };
        next = children.next();
        if next.is_some() && !out.ends_with('[') {
            out.push(',');
        }
    }
}

/// All of a node's object but its children.
fn push_head(out: &mut String, dom: &Dom, id: NodeId, is_top: bool) {
    let node = &dom[id];
    out.extend(["{\"n\":", &json_string(dom.name(id))]);
    match node.kind {
        Kind::Element => {
            let parent = node
                .parent
                .filter(|&parent| !is_top && parent != NodeId::ROOT);
            let alone = foreign::namespace_within(
                (crate::handler::Namespace::Html, ""),
                false,
                dom.name(id),
            );
            if parent.map_or(alone, |parent| dom.namespace_within(parent, dom.name(id)))
                != node.namespace
                || crate::dom::parts::names::is_shorthand(dom.name(id))
            {
                out.extend([",\"ns\":\"", foreign::label(node.namespace), "\""]);
            }
            // `cs` is the list of classes, so an attribute of that name is spelled in capitals.
            push_attributes(
                out,
                dom.listed_attrs(id, true)
                    .map(|(name, value)| (if name == "cs" { "CS".into() } else { name }, value)),
            );
        }
        Kind::Comment => out.extend([",\"t\":", &json_string(&dom.text_of(id))]),
        Kind::Doctype => {
            let [name, public, system] = doctype::parts(dom.spelled(id));
            out.extend([",\"t\":", &json_string(&name)]);
            push_attributes(
                out,
                [("public", public), ("system", system)]
                    .into_iter()
                    .filter(|(_, id)| !id.is_empty()),
            );
        }
        _ => {
            let front_matter = dom.front_matter();
            push_attributes(
                out,
                Some(("front-matter", front_matter))
                    .into_iter()
                    .filter(|(_, text)| !text.is_empty()),
            );
        }
    }
}

fn push_attributes(
    out: &mut String,
    attributes: impl Iterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) {
    let mut separator = ",\"as\":{";
    for (name, value) in attributes {
        out.extend([
            separator,
            &json_string(name.as_ref()),
            ":",
            &json_string(value.as_ref()),
        ]);
        separator = ",";
    }
    if separator == "," {
        out.push('}');
    }
}
