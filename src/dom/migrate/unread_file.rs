//! The old names in a file that a run does not edit.

use super::leftovers::is_property;
use super::renames::Renames;
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::parts::source_map::SourceMap;
use crate::dom::{Dom, ReadOptions};
use std::sync::Arc;

/// A note for each mention in `text`, in order.
pub fn notes_for(text: &str, is_sheet: bool, tables: &[Arc<Renames>]) -> Vec<Diagnostic> {
    let mut mentions: Vec<_> = tables
        .iter()
        .flat_map(|table| table.mentions(text))
        .collect();
    mentions.retain(|mention| !(is_sheet && is_property(text, mention)));
    if mentions.is_empty() {
        return Vec::new();
    }
    mentions.sort_by_key(|mention| mention.start);
    mentions.dedup_by_key(|mention| mention.start);

    // A page with no nodes can still tell the line and the column of an offset.
    let file = Dom::over(SourceMap::new(text.to_owned()), ReadOptions::new());
    let mut notes = Vec::new();
    for mention in mentions {
        let name = &text[mention.clone()];
        let message = format!("`{name}` is left in a file that this run does not edit");
        notes.push(
            Diagnostic::note(codes::LEFT_MENTION, message).located(file.location_of(mention)),
        );
    }
    notes
}
