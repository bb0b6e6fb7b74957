//! An index over a start tag with very many attributes.
//!
//! Reading or editing one attribute takes a pass over the tag, so doing that for each of them would
//! be quadratic. The index keeps each attribute as a *piece*, a small tag of its own, on which the
//! ordinary tag functions work:
//!
//! ```text
//! <img SRC=a  alt="b" />     head: `<img`    tail: ` />`
//!                            pieces: src → `<x SRC=a>`, alt → `<x  alt="b">`
//! ```

use crate::syntax::html::tag::{Attribute, Attributes, Quoting, fold_name};
use crate::syntax::html::tag_edit::{AFTER_TAG_NAME, push_rest};
use indexmap::IndexMap;

/// The piece of an attribute that the tag does not have.
const EMPTY_PIECE: &str = "<x>";

/// A start tag that has been taken apart into its attributes.
#[derive(Clone)]
pub struct WideTag {
    /// The `<` and the tag's name.
    head: String,
    /// Each attribute's piece under its folded name, in the tag's order. A removed attribute leaves
    /// a piece with no attribute.
    pieces: IndexMap<String, String>,
    /// All that follows the last attribute.
    tail: String,
    is_edited: bool,
}

impl WideTag {
    pub fn new(tag: &str) -> Self {
        let mut attributes = Attributes::of(tag);
        let head = tag[..attributes.position()].to_owned();
        let mut pieces = IndexMap::new();
        for attribute in attributes.by_ref() {
            let piece = piece_of(tag, &attribute);
            let name = fold_name(&tag[attribute.name]).into_owned();
            // If a name is repeated, only its first attribute counts.
            pieces.entry(name).or_insert(piece);
        }
        Self {
            head,
            pieces,
            tail: tag[attributes.position()..].to_owned(),
            is_edited: false,
        }
    }

    /// A tag with no other attribute than the one of this name. `None` if there never was one.
    pub fn piece(&self, name: &str) -> Option<&str> {
        self.pieces.get(&*fold_name(name)).map(String::as_str)
    }

    /// Edits the attribute of this name, and tells whether it has changed. `edit` works as the
    /// functions of `tag_edit` do: it gets a tag, and either writes a new one or returns `false`.
    pub fn edit(&mut self, name: &str, edit: impl Fn(&str, &mut String) -> bool) -> bool {
        let old_piece = self.piece(name).unwrap_or(EMPTY_PIECE);
        let mut new_piece = String::new();
        let has_changed = edit(old_piece, &mut new_piece);
        if has_changed {
            self.pieces.insert(fold_name(name).into_owned(), new_piece);
            self.is_edited = true;
        }
        has_changed
    }

    /// The whole tag, put together again, if it has changed.
    pub fn edited(self) -> Option<String> {
        if !self.is_edited {
            return None;
        }
        let mut tag = self.head;
        let mut last_quoting = AFTER_TAG_NAME;
        for piece in self.pieces.values() {
            if let Some(attribute) = Attributes::of(piece).next() {
                push_rest(
                    &mut tag,
                    last_quoting,
                    &piece[attribute.lead..attribute.end],
                );
                last_quoting = attribute.quoting;
            }
        }
        push_rest(&mut tag, last_quoting, &self.tail);
        Some(tag)
    }
}

/// A tag that has only this attribute of `tag`, with the white space before it.
fn piece_of(tag: &str, attribute: &Attribute) -> String {
    let mut piece = "<x".to_owned();
    // Joining as after an unquoted value makes the piece's attribute start with white space, even
    // if only a slash was before it. So it can later follow any other attribute.
    let source = &tag[attribute.lead..attribute.end];
    push_rest(&mut piece, Quoting::Unquoted, source);
    if attribute.lacks_value() {
        // An attribute that is added after `href=` would otherwise become its value.
        piece.push_str("\"\"");
    }
    piece.push('>');
    piece
}
