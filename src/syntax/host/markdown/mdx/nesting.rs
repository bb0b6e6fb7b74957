//! The check that each tag of MDX is closed, which the parser of a single tag cannot see.

use super::scan::{Inset, InsetKind};
use crate::syntax::host::Fault;

pub fn check(source: &str, insets: &[Inset]) -> Result<(), Fault> {
    let fault = |inset: &Inset, what: &str| {
        let message = format!("this is not valid MDX: {what}");
        Err(Fault::new(inset.range.clone(), message))
    };
    let name_of = |inset: &Inset| {
        let name = source[inset.range.clone()].trim_start_matches(['<', '/']);
        name.split(|c: char| c.is_whitespace() || c == '>').next()
    };
    let mut open = Vec::new();
    for inset in insets {
        let tag = &source[inset.range.clone()];
        match inset.kind {
            // What is left unread may be the partner of any tag.
            InsetKind::Invalid => return Ok(()),
            InsetKind::Module | InsetKind::Foreign => {}
            _ if tag.starts_with("</") => match open.pop() {
                Some(start) if name_of(start) == name_of(inset) => {}
                Some(start) => return fault(start, "this element is never closed"),
                None => return fault(inset, "this end tag has no start tag"),
            },
            _ if tag.starts_with('<') && !tag.ends_with("/>") => open.push(inset),
            _ => {}
        }
    }
    match open.pop() {
        Some(start) => fault(start, "this element is never closed"),
        None => Ok(()),
    }
}
