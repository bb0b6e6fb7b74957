//! HTML's content spelled as XML, for inserting it into XML.

use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::Syntax;
use crate::syntax::html::escape::Target;
use crate::syntax::template::literal;

/// The content of `top`.
pub fn content(dom: &Dom, top: NodeId) -> String {
    let spell = |text: &str, target| literal::spell(Syntax::XML, "", text, target);
    let (mut out, mut open) = (String::new(), vec![(top, dom.merged_children(top))]);
    while let Some((parent, children)) = open.last_mut() {
        match children.next() {
            Some((_, Some(text))) => out.push_str(&spell(&text, Target::Text)),
            Some((id, None)) if dom[id].is_element() => {
                out.extend(["<", dom.name(id)]);
                for (name, value) in dom.attrs(id) {
                    out.extend([
                        " ",
                        &name,
                        "=\"",
                        &spell(&value, Target::Attribute(b'"')),
                        "\"",
                    ]);
                }
                let is_empty = dom[id].is(crate::dom::Traits::VOID);
                out.push_str(if is_empty { "/>" } else { ">" });
                open.extend((!is_empty).then(|| (id, dom.merged_children(id))));
            }
            Some((id, None)) if dom[id].kind == Kind::Comment => {
                out.extend(["<!--", &dom.text_of(id), "-->"])
            }
            Some(_) => {}
            None => {
                if *parent != top {
                    out.extend(["</", dom.name(*parent), ">"]);
                }
                open.pop();
            }
        }
    }
    out
}
