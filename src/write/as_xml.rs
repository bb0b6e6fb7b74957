//! HTML's content spelled as XML, for inserting it into XML.

use crate::dom::{Dom, Kind, MergedChild, NodeId, Traits};
use crate::syntax::Syntax;
use crate::syntax::html::escape::Target;
use crate::syntax::template::literal;

/// The content of `top`, spelled as XML. A doctype is left out.
pub fn content(dom: &Dom, top: NodeId) -> String {
    let mut out = String::new();
    let mut open = vec![(top, dom.merged_children(top))];
    while let Some((parent, children)) = open.last_mut() {
        let Some(MergedChild { id, text }) = children.next() else {
            if *parent != top {
                out.extend(["</", dom.name(*parent), ">"]);
            }
            open.pop();
            continue;
        };
        if let Some(text) = text {
            out.push_str(&escaped(&text, Target::Text));
        } else if dom[id].is_element() {
            push_name_and_attributes(&mut out, dom, id);
            if dom[id].is(Traits::VOID) {
                out.push_str("/>");
            } else {
                out.push('>');
                open.push((id, dom.merged_children(id)));
            }
        } else if dom[id].kind == Kind::Comment {
            out.extend(["<!--", &dom.text_of(id), "-->"]);
        }
    }
    out
}

/// Appends a start tag up to its `>` or `/>`.
fn push_name_and_attributes(out: &mut String, dom: &Dom, element: NodeId) {
    out.extend(["<", dom.name(element)]);
    for (name, value) in dom.attrs(element) {
        let value = escaped(&value, Target::Attribute(b'"'));
        out.extend([" ", &name, "=\"", &value, "\""]);
    }
}

fn escaped(text: &str, target: Target) -> String {
    literal::spell(Syntax::XML, "", text, target)
}
