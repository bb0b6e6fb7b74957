//! The builder of one element.

use crate::handler::content::Piece;
use crate::handler::host::{Host, Id};
use crate::handler::{Content, Result};

/// An element that is being built.
#[derive(Clone, Debug)]
pub struct Tag {
    name: String,
}

/// An element of any name.
pub fn el(name: &str) -> Tag {
    Tag { name: name.into() }
}

impl Tag {
    /// Creates the element with its attributes, and gives back the content still to go inside it.
    pub(crate) fn create(self, host: &dyn Host, parent: Id) -> Result<(Id, Vec<Content>)> {
        Ok((host.create_element(parent, &self.name, None)?, Vec::new()))
    }
}

impl From<Tag> for Content {
    fn from(tag: Tag) -> Self {
        Self(Piece::Tag(tag))
    }
}
