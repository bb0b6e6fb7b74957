//! Which code is indented along with the markup around it. Only a program's is, since awb does not
//! know what white space means in a template's.

use crate::dom::{Dom, NodeId};
use crate::syntax::template::enclosure::has_free_lines;
use crate::syntax::template::language::FileKind;

/// Whether the lines of `code` may be indented. It is the node `id`, or is in that element's tag.
pub fn can_shift(dom: &Dom, id: NodeId, code: &str) -> bool {
    let language = dom.syntax_of(id).language;
    let is_program = language.file_kind == FileKind::Program || language.has_holes();
    let mut code = code.strip_prefix("${").unwrap_or(code);
    let is_in_literal = |next: NodeId| dom.syntax_of(next).language.enclosure.is_some();
    if !dom[id].is_element() && dom[id].next.is_some_and(is_in_literal) {
        code = code.strip_suffix('`').unwrap_or(code);
    }
    is_program && has_free_lines(code)
}
