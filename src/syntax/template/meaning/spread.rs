//! Spreads: the attributes and the code in a tag that may hold any attribute.

use super::names;
use crate::syntax::template::tag_layout::TagLayout;

/// Where the first spread of a tag starts.
pub fn first_spread(layout: &TagLayout) -> Option<usize> {
    starts_of_spreads(layout).into_iter().min()
}

/// Where the last spread of a tag starts.
pub fn last_spread(layout: &TagLayout) -> Option<usize> {
    starts_of_spreads(layout).into_iter().max()
}

fn starts_of_spreads(layout: &TagLayout) -> Vec<usize> {
    let meaning = layout.syntax.language.meaning;
    let mut starts = Vec::new();
    if meaning.spreads.is_empty() {
        return starts;
    }
    for attribute in &layout.attributes {
        if meaning.is_among(layout.name_of(attribute), meaning.spreads) {
            starts.push(attribute.start());
        }
    }
    for code in layout.codes_outside_values() {
        if names::any_fits(meaning.spreads, &without_space(layout.source_of(code))) {
            starts.push(code.range.start);
        }
    }
    starts
}

/// Code without its white space, so that `{ ...a }` starts as `{...a}` does.
fn without_space(code: &str) -> String {
    code.split_ascii_whitespace().collect()
}
