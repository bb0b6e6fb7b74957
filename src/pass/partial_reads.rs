//! Keeping a handler from writing as certain what it has read from only one branch.
//!
//! A handler sees one value for an attribute, where a template may have several, or none in some
//! branches. If it copies `data-a` to `data-b` in
//!
//! ```text
//! <a {% if on %}data-a="tab"{% endif %}>
//! ```
//!
//! then `data-b="tab"` would be there always. awb cannot follow a value through a handler, so it
//! compares what is written with what was read. A write that resembles such a *partial read* is
//! refused, and any other attribute that is set on that element gets a warning.

use crate::diagnostic::{Diagnostic, codes, refusal};
use crate::dom::template::attributes::{
    is_in_all_branches, is_overruled, names_in_branches, values_in_branches,
};
use crate::dom::{Dom, NodeId};
use crate::handler::{Error, Result};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;

/// A value of this many bytes or fewer is often a part of another by chance.
const SHORT: usize = 2;

/// What a handler did not see when it read an attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unseen {
    /// Other branches have other values.
    OtherValues,
    /// Some branches lack the attribute.
    Absence,
    /// A binding gives the attribute its value.
    Binding,
}

struct PartialRead {
    name: String,
    /// In lower case. `None` if the attribute is only bound.
    value: Option<String>,
    unseen: Unseen,
    /// The start tag that it was read from, in lower case.
    tag: String,
}

/// What a handler has done to one element since its first partial read of it.
#[derive(Default)]
struct History {
    reads: Vec<Rc<PartialRead>>,
    /// The read from one branch whose attribute has been removed.
    removed: Option<Rc<PartialRead>>,
    has_set_another: bool,
}

/// How much of a tag a new value is for.
#[derive(PartialEq, Eq)]
pub enum Coverage {
    WholeTag,
    /// Only the places where the attribute is written.
    InPlace,
}

/// The partial reads of one call of a handler.
#[derive(Default)]
pub struct PartialReads {
    by_element: FxHashMap<NodeId, History>,
    /// The latest reads from one branch, of any element. Their number is limited, since each write
    /// is compared with all of them.
    latest: VecDeque<Rc<PartialRead>>,
}

impl PartialReads {
    #[inline]
    pub fn clear(&mut self) {
        if !self.by_element.is_empty() {
            *self = Self::default();
        }
    }

    /// Reads an attribute of a template for a handler.
    pub fn read(&mut self, dom: &Dom, id: NodeId, name: &str) -> Option<String> {
        let values = values_in_branches(dom, id, name);
        let first = values.first().map(|value| value.to_string());
        let unseen = if values.iter().any(|value| *value != values[0]) {
            Unseen::OtherValues
        } else if first.is_some() && !is_in_all_branches(dom, id, name) {
            Unseen::Absence
        } else if is_overruled(dom, id, name) {
            Unseen::Binding
        } else {
            return first;
        };
        self.note(
            id,
            PartialRead {
                name: name.to_ascii_lowercase(),
                value: first.as_deref().map(str::to_lowercase),
                unseen,
                tag: dom.spelled(id).to_lowercase(),
            },
        );
        first
    }

    /// Notes that a handler has read all of an element's attributes at once. It has seen the
    /// bindings among them.
    pub fn note_listing(&mut self, dom: &Dom, id: NodeId) {
        for name in names_in_branches(dom, id) {
            self.read(dom, id, name);
        }
    }

    fn note(&mut self, id: NodeId, read: PartialRead) {
        const MOST_COMPARED: usize = 16;
        let read = Rc::new(read);
        let reads = &mut self.by_element.entry(id).or_default().reads;
        reads.retain(|earlier| earlier.name != read.name);
        reads.push(Rc::clone(&read));
        if read.unseen != Unseen::Binding {
            self.latest.truncate(MOST_COMPARED - 1);
            self.latest.push_front(read);
        }
    }

    /// Call this before an attribute is set.
    #[inline]
    pub fn check_set(
        &mut self,
        dom: &mut Dom,
        id: NodeId,
        name: &str,
        value: &str,
    ) -> Result<Coverage> {
        if self.by_element.is_empty() {
            return Ok(Coverage::WholeTag);
        }
        let value = value.to_lowercase();
        let Some(history) = self.by_element.get_mut(&id) else {
            self.check_text(&value)?;
            return Ok(Coverage::WholeTag);
        };
        if let Some(read) = history.read_of(name) {
            match read.unseen {
                Unseen::OtherValues => return Err(read.refusal()),
                Unseen::Binding if read.value.is_none() => return Err(read.refusal()),
                Unseen::Binding => return Ok(Coverage::InPlace),
                Unseen::Absence if read.resembles(&value) => return Ok(Coverage::InPlace),
                Unseen::Absence => {}
            }
        }
        let mut from_branches = history
            .reads
            .iter()
            .filter(|read| read.unseen != Unseen::Binding);
        let source = from_branches.clone().find(|read| read.resembles(&value));
        // To remove one attribute and set another is a rename, whatever becomes of the value.
        if let Some(read) = source.or(history.removed.as_ref()) {
            return Err(read.refusal());
        }
        if let Some(read) = from_branches.next() {
            let message = format!("{}, and then it set `{name}` for all branches", read.gap());
            dom.warn(Diagnostic::warning(codes::PARTIAL_READ, message).located(dom.location(id)));
            history.has_set_another |= !read.name.eq_ignore_ascii_case(name);
        }
        self.check_text(&value)?;
        Ok(Coverage::WholeTag)
    }

    /// Call this before an attribute is removed.
    #[inline]
    pub fn check_removal(&mut self, id: NodeId, name: &str) -> Result {
        let Some(history) = self.by_element.get_mut(&id) else {
            return Ok(());
        };
        let Some(read) = history.read_of(name) else {
            return Ok(());
        };
        if read.unseen == Unseen::Binding || history.has_set_another {
            return Err(read.refusal());
        }
        history.removed = Some(read);
        Ok(())
    }

    /// Call this before the masked values of the attribute `name` become `new`.
    #[inline]
    pub fn check_masked(&self, dom: &Dom, id: NodeId, name: &str, new: &str) -> Result {
        if self.latest.is_empty() {
            return Ok(());
        }
        let old = dom.masked_attr(id, name).to_lowercase();
        let new = new.to_lowercase();
        let is_copied = |read: &&Rc<PartialRead>| read.is_in(&new) && !read.is_in(&old);
        match self.latest.iter().find(is_copied) {
            Some(read) => Err(read.refusal()),
            None => Ok(()),
        }
    }

    /// Call this before text or markup is written.
    #[inline]
    pub fn check_text(&self, text: &str) -> Result {
        if self.latest.is_empty() {
            return Ok(());
        }
        let text = text.to_lowercase();
        let is_copied = |read: &&Rc<PartialRead>| read.is_copied_to(&text);
        match self.latest.iter().find(is_copied) {
            Some(read) => Err(read.refusal()),
            None => Ok(()),
        }
    }
}

impl History {
    fn read_of(&self, name: &str) -> Option<Rc<PartialRead>> {
        let mut reads = self.reads.iter();
        reads
            .find(|read| read.name.eq_ignore_ascii_case(name))
            .cloned()
    }
}

impl PartialRead {
    fn trimmed_value(&self) -> &str {
        self.value.as_deref().unwrap_or_default().trim()
    }

    /// Whether an attribute's `values` have this one. A short one must be a word of its own.
    fn is_in(&self, values: &str) -> bool {
        match self.trimmed_value() {
            short if short.len() <= SHORT => words(values).any(|word| word == short),
            value => values.contains(value),
        }
    }

    /// Whether text or markup has the value. A short one must be all of it.
    fn is_copied_to(&self, text: &str) -> bool {
        match self.trimmed_value() {
            "" => false,
            short if short.len() <= SHORT => text.trim() == short,
            // Markup that has the whole tag has its branches too.
            value => text.contains(value) && !text.contains(&self.tag),
        }
    }

    /// Whether `written` could have been made from the value.
    fn resembles(&self, written: &str) -> bool {
        let value = self.value.as_deref().unwrap_or_default();
        let is_in_value = |word: &str| words(value).any(|own| own == word);
        written == value || self.is_in(written) || words(written).any(is_in_value)
    }

    /// What the handler has missed, as a clause.
    fn gap(&self) -> String {
        let name = &self.name;
        match self.unseen {
            Unseen::OtherValues => {
                format!(
                    "`{name}` differs between branches, and the handler has read only the first"
                )
            }
            Unseen::Absence => {
                format!("the handler has read `{name}`, which only some branches have")
            }
            Unseen::Binding => {
                format!("the handler has read `{name}` and not the binding that gives its value")
            }
        }
    }

    fn refusal(&self) -> Error {
        refusal(codes::REFUSED_PARTIAL_READ, self.gap())
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(|c: char| !c.is_alphanumeric());
    pieces.filter(|word| !word.is_empty())
}
