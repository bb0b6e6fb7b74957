//! Content that a component's user passes in by name.

use crate::handler::{Content, fragment};

/// Content for a component's named places.
///
/// ```
/// use awb::Tree;
/// use awb::handler::build::{Slots, Tag, footer, section};
///
/// fn panel(slots: Slots) -> Tag {
///     section().child(slots.get("body")).child(footer().child(slots.get_or("foot", "No notes")))
/// }
///
/// let html = Tree::sow(panel(Slots::new().fill("body", "Oak"))).serialize(0)?;
/// assert_eq!(html, "<section>Oak<footer>No notes</footer></section>");
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Slots(Vec<(String, Content)>);

impl Slots {
    /// No content for any slot.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds content to the slot `name`.
    pub fn fill(mut self, name: impl Into<String>, content: impl Into<Content>) -> Self {
        self.0.push((name.into(), content.into()));
        self
    }

    /// All that the slot was given, if anything.
    pub fn get(&self, name: &str) -> Option<Content> {
        let mut given = self
            .0
            .iter()
            .filter(|(slot, _)| slot == name)
            .map(|(_, content)| content)
            .peekable();
        given.peek().is_some().then(|| fragment(given))
    }

    /// All that the slot was given, or else `fallback`.
    pub fn get_or(&self, name: &str, fallback: impl Into<Content>) -> Content {
        self.get(name).unwrap_or_else(|| fallback.into())
    }
}
