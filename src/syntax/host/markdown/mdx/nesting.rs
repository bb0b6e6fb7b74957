//! How the tags of MDX nest, which the parser of a single tag cannot see.

use super::scan::{Inset, InsetKind};
use crate::syntax::host::Fault;
use crate::syntax::is_blank;
use std::ops::Range;

enum Effect {
    Opens,
    Closes,
    None,
}

fn effect_of(source: &str, inset: &Inset) -> Effect {
    let code = &source[inset.range.clone()];
    match inset.kind {
        InsetKind::Module | InsetKind::Foreign | InsetKind::Invalid => Effect::None,
        _ if code.starts_with("</") => Effect::Closes,
        _ if code.starts_with('<') && !code.ends_with("/>") => Effect::Opens,
        _ => Effect::None,
    }
}

/// Whether `range` has only white space outside its elements and expressions.
pub fn has_all_words_in_elements(source: &str, range: Range<usize>, insets: &[Inset]) -> bool {
    let first = insets.partition_point(|inset| inset.range.start < range.start);
    let inside = insets[first..].iter();
    let mut depth = 0usize;
    let mut at = range.start;
    for inset in inside.take_while(|inset| inset.range.start < range.end) {
        if depth == 0 && !is_blank(&source[at..inset.range.start]) {
            return false;
        }
        match effect_of(source, inset) {
            Effect::Opens => depth += 1,
            Effect::Closes => depth = depth.saturating_sub(1),
            Effect::None => {}
        }
        at = inset.range.end;
    }
    source.get(at..range.end).is_some_and(is_blank)
}

/// Checks that each tag is closed.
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
        // What is left unread may be the partner of any tag.
        if matches!(inset.kind, InsetKind::Invalid) {
            return Ok(());
        }
        match effect_of(source, inset) {
            Effect::Opens => open.push(inset),
            Effect::Closes => match open.pop() {
                Some(start) if name_of(start) == name_of(inset) => {}
                Some(start) => return fault(start, "this element is never closed"),
                None => return fault(inset, "this end tag has no start tag"),
            },
            Effect::None => {}
        }
    }
    match open.pop() {
        Some(start) => fault(start, "this element is never closed"),
        None => Ok(()),
    }
}
