//! What shows a page's language where no delimiter does. `guess/marks.rs` looks for these.

/// A kind of place in markup.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spot {
    /// Between tags, which includes the `<` that starts one.
    Text,
    /// At the start of an attribute's name.
    AttributeName,
    /// Anywhere else in a tag.
    Tag,
}

/// Something that only one language writes. It never counts in a comment, a script or the like.
pub struct Mark {
    /// `guess/pattern.rs` says how this is read.
    pub pattern: &'static str,
    /// `None` for any.
    spot: Option<Spot>,
}

impl Mark {
    pub const fn attribute(pattern: &'static str) -> Self {
        Self {
            pattern,
            spot: Some(Spot::AttributeName),
        }
    }

    pub const fn text(pattern: &'static str) -> Self {
        Self {
            pattern,
            spot: Some(Spot::Text),
        }
    }

    pub const fn anywhere(pattern: &'static str) -> Self {
        Self {
            pattern,
            spot: None,
        }
    }

    pub fn counts_in(&self, spot: Spot) -> bool {
        self.spot.is_none_or(|own| own == spot)
    }
}
