//! Making JSX of inserted markup, which may have been written for HTML.
//!
//! ```text
//! <label for=a style="color: red">b > c      <label htmlFor="a" style={{ color: "red" }}>b &gt; c
//! ```
//!
//! The writer closes each element and spells each comment, since handlers make those in other ways
//! too.

use crate::diagnostic::{codes, refusal};
use crate::dom::template::attributes::respell_props;
use crate::dom::{Dom, Kind, NodeId, Traits};
use crate::handler::{ErrorKind, Result};
use crate::syntax::html::escape::Target;
use crate::syntax::template::literal;
use crate::syntax::template::meaning::props::has_plain_references;

/// Respells the nodes that were made after `root`.
pub fn conform(dom: &mut Dom, root: NodeId) -> Result {
    for id in dom.nodes().ids_after(root) {
        let syntax = dom.syntax_of(id);
        if !syntax.language.meaning.has_props {
            continue;
        }
        match dom[id].kind {
            Kind::Element => {
                check_script(dom, id)?;
                respell_props(dom, id)?;
            }
            Kind::Text(_) => {
                let source = dom.spelled(id);
                if source.contains(['<', '>', '{', '}']) || !has_plain_references(syntax, source) {
                    let spelled = literal::spell(syntax, "", &dom.text_of(id), Target::Text);
                    dom.spare_nodes()[id].span = dom.add_source(&spelled)?;
                }
            }
            Kind::Doctype => return Err(ErrorKind::Edit.error("JSX cannot hold a doctype")),
            Kind::StrayEndTag => {
                let fault = format!("in JSX, `{}` needs its start tag", dom.spelled(id));
                return Err(refusal(codes::REFUSED_MISSING_END_TAG, fault));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Refuses `<script>if (a) { b() }</script>`, whose block JSX would take for an expression of its own.
fn check_script(dom: &Dom, id: NodeId) -> Result {
    if !dom[id].html_name().has(Traits::CODE) {
        return Ok(());
    }
    let children = || dom.nodes().children(id);
    let has_words = children().any(|child| dom[child].is_text() && !dom.is_blank_text(child));
    if has_words && children().any(|child| !dom[child].is_text()) {
        let name = dom.name_in_source(id);
        let fault =
            format!("JSX would misread this <{name}>: give its text as one string in braces");
        return Err(refusal(codes::REFUSED_EXPRESSION, fault));
    }
    Ok(())
}
