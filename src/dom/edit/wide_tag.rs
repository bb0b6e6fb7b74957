//! An index over a start tag with very many attributes.

use crate::syntax::html::tag::{Attributes, Quoting, fold_name};
use crate::syntax::html::tag_edit::push_rest;
use indexmap::IndexMap;

const EMPTY: &str = "<x>";

/// Each attribute is kept as a tag of its own, so the ordinary tag functions work on it.
#[derive(Clone)]
pub struct WideTag {
    head: String,
    pieces: IndexMap<String, String>,
    tail: String,
    is_edited: bool,
}

impl WideTag {
    pub fn new(tag: &str) -> Self {
        let mut attributes = Attributes::of(tag);
        let head = tag[..attributes.position()].to_owned();
        let mut pieces = IndexMap::new();
        for attribute in attributes.by_ref() {
            let mut piece = "<x".to_owned();
            push_rest(
                &mut piece,
                Quoting::Unquoted,
                &tag[attribute.lead..attribute.end],
            );
            piece.push_str(if attribute.lacks_value() {
                "\"\">"
            } else {
                ">"
            });
            pieces
                .entry(fold_name(&tag[attribute.name]).into_owned())
                .or_insert(piece);
        }
        Self {
            head,
            pieces,
            tail: tag[attributes.position()..].to_owned(),
            is_edited: false,
        }
    }

    pub fn piece(&self, name: &str) -> Option<&str> {
        self.pieces.get(&*fold_name(name)).map(String::as_str)
    }

    pub fn edit(&mut self, name: &str, edit: impl Fn(&str, &mut String) -> bool) -> bool {
        let mut new = String::new();
        let changed = edit(self.piece(name).unwrap_or(EMPTY), &mut new);
        if changed {
            self.pieces.insert(fold_name(name).into_owned(), new);
        }
        self.is_edited |= changed;
        changed
    }

    /// The whole tag, if it has changed.
    pub fn edited(self) -> Option<String> {
        if !self.is_edited {
            return None;
        }
        let (mut tag, mut before) = (self.head, Quoting::Quoted(b'"'));
        for piece in self.pieces.values() {
            if let Some(attribute) = Attributes::of(piece).next() {
                push_rest(&mut tag, before, &piece[attribute.lead..attribute.end]);
                before = attribute.quoting;
            }
        }
        push_rest(&mut tag, before, &self.tail);
        Some(tag)
    }
}
