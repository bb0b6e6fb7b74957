//! Where white space counts for another reason than a browser's styles.

use crate::dom::{Dom, Flags, Kind, Name, NodeId};
use crate::syntax::is_blank;

/// Whether an element's content is used with its white space, as that of Blade's `<x-markdown>` is,
/// or that of an XML element with `xml:space="preserve"`.
pub fn asks_to_keep_space(dom: &Dom, id: NodeId) -> bool {
    let syntax = dom.page().syntax;
    let name = dom.name(id);
    // The entries with a dash are the starts of element names. The others name blocks.
    let names_it = |entry: &&str| name.starts_with(entry) && entry.contains('-');
    if syntax.language.keep_space.iter().any(names_it) {
        return true;
    }
    syntax.is_xml && dom.attr(id, "xml:space").as_deref() == Some("preserve")
}

/// Whether a node is in an XML file and is neither XHTML nor the child of an XHTML element.
pub fn is_generic_xml(dom: &Dom, id: NodeId) -> bool {
    let is_html = |id: NodeId| dom[id].html_name() != Name::NONE;
    dom.page().syntax.is_xml && !is_html(id) && !dom[id].parent.is_some_and(is_html)
}

/// Whether a node of XML has text of its own.
pub fn holds_text(dom: &Dom, id: NodeId) -> bool {
    // Inside an element, white space with no line break is text too, as in `<b/> <i/>`. So is code
    // that may print something. Outside the root element, neither is.
    let is_element = dom[id].is_element();
    let is_text = |child: NodeId| match dom[child].kind {
        Kind::Text(_) => {
            let text = dom.spelled(child);
            !is_blank(text) || (is_element && !text.contains('\n'))
        }
        Kind::Code => is_element && !dom[child].has(Flags::HOLDS_PART),
        _ => false,
    };
    dom.nodes().children(id).any(is_text)
}

/// Whether a node is code after which the engine may drop a line end.
pub fn may_eat_line_end(dom: &Dom, id: NodeId) -> bool {
    if dom[id].kind != Kind::Code || !dom.page().syntax.language.eats_line_end {
        return false;
    }
    // `{{ a }}` keeps its line end, but Handlebars' `{{#if a}}` is a statement.
    dom[id].has(Flags::HOLDS_PART) || !dom.spelled(id).starts_with("{{")
}
