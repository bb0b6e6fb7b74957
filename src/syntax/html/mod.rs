//! How HTML spells its tags, text and comments.

pub mod comment;
pub mod doctype;
pub mod escape;
pub mod raw_text;
pub mod reference;
pub mod tag;
pub mod tag_edit;
pub mod url_attributes;
