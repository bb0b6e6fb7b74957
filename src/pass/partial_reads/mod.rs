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
//! refused, and any other edit of that element gets a warning.

mod classes;
mod code;
mod read;

use crate::diagnostic::{codes, refusal};
use crate::dom::template::attributes::{
    has_spread_of_props, is_binding, is_in_all_branches, is_overruled, names_in_branches,
    values_in_branches,
};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::handler::mask::SEPARATOR;
use classes::Classes;
use code::CodeReads;
use read::{PartialRead, Unseen};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;

/// What a handler has seen of one element, and has done to it.
#[derive(Default)]
struct History {
    reads: Vec<Rc<PartialRead>>,
    /// The read from one branch whose attribute has been removed.
    removed: Option<Rc<PartialRead>>,
    has_set_another: bool,
    has_dropped_conditional_class: bool,
    has_added_fixed_class: bool,
    /// Whether it has seen the names of all attributes, and the value of no binding since.
    has_seen_only_names: bool,
    /// Whether it has listed the attributes, and so has not seen those of a spread.
    has_missed_spread: bool,
    is_told: bool,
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
    pub code: CodeReads,
}

/// Reading.
impl PartialReads {
    #[inline]
    pub fn clear(&mut self) {
        if !self.by_element.is_empty() || !self.code.is_empty() {
            *self = Self::default();
        }
    }

    /// Reads an attribute of a template for a handler.
    pub fn read(&mut self, dom: &Dom, id: NodeId, name: &str) -> Option<String> {
        let values = values_in_branches(dom, id, name);
        let first = values.first().map(|value| value.to_string());
        if let Some(first) = &first {
            self.code.note_value(dom, id, name, first);
        }
        if first.is_some()
            && let Some(history) = self.by_element.get_mut(&id)
            && is_binding(dom, id, name)
        {
            history.has_seen_only_names = false;
        }
        let unseen = match &first {
            Some(first) if values.iter().any(|value| value != first) => Unseen::OtherValues,
            Some(_) if !is_in_all_branches(dom, id, name) => Unseen::Absence,
            _ if !is_overruled(dom, id, name) => return first,
            Some(_) => Unseen::Binding,
            None => Unseen::OnlyBinding,
        };
        self.note(dom, id, name, first.as_deref().unwrap_or_default(), unseen);
        first
    }

    /// Notes that a handler has read all of an element's attributes, the bindings among them.
    pub fn note_attributes(&mut self, dom: &Dom, id: NodeId) {
        for name in names_in_branches(dom, id) {
            self.read(dom, id, name);
        }
        if !dom.syntax_of(id).language.has_unquoted_code {
            return;
        }
        for (name, value) in dom.attrs(id) {
            self.code.note_value(dom, id, &name, &value);
        }
        if has_spread_of_props(dom, id) {
            self.by_element.entry(id).or_default().has_missed_spread = true;
        }
    }

    /// Notes that a script has seen the names of an element's attributes.
    #[cfg(feature = "js")]
    pub fn note_names(&mut self, dom: &Dom, id: NodeId) {
        let history = self.by_element.entry(id).or_default();
        history.has_seen_only_names = true;
        history.has_missed_spread = has_spread_of_props(dom, id);
    }

    /// Notes that a script has seen an element's classes, or has asked for the one `wanted`.
    #[cfg(feature = "js")]
    pub fn note_classes(&mut self, dom: &Dom, id: NodeId, wanted: Option<&str>) {
        let masked = dom.masked_attr(id, "class");
        let mut seen = Classes::of(&masked).conditional;
        seen.retain(|&class| wanted.is_none_or(|wanted| wanted == class));
        if !seen.is_empty() {
            self.note(dom, id, "class", &seen.join(" "), Unseen::AbsenceOfClasses);
        }
    }

    fn note(&mut self, dom: &Dom, id: NodeId, name: &str, value: &str, unseen: Unseen) {
        const MOST_COMPARED: usize = 16;
        let read = Rc::new(PartialRead {
            name: name.to_ascii_lowercase(),
            value: value.to_lowercase(),
            unseen,
            tag: dom.spelled(id).to_lowercase(),
        });
        let reads = &mut self.by_element.entry(id).or_default().reads;
        reads.retain(|earlier| earlier.name != read.name || earlier.unseen != unseen);
        reads.push(Rc::clone(&read));
        if read.is_from_branch() {
            self.latest.truncate(MOST_COMPARED - 1);
            self.latest.push_front(read);
        }
    }
}

/// Writing. Each of these is called before its edit.
impl PartialReads {
    #[inline]
    pub fn check_set(
        &mut self,
        dom: &mut Dom,
        id: NodeId,
        name: &str,
        value: &str,
    ) -> Result<Coverage> {
        self.code.check_value(dom, id, name, value)?;
        if self.by_element.is_empty() {
            return Ok(Coverage::WholeTag);
        }
        let value = value.to_lowercase();
        if let Some(history) = self.by_element.get_mut(&id) {
            if history.check_own_value(dom, id, name, &value)? == Coverage::InPlace {
                return Ok(Coverage::InPlace);
            }
            history.check_other_value(dom, id, name, &value)?;
        }
        // A value that was made from the whole `class` has its code too.
        let is_copied =
            |read: &&Rc<PartialRead>| !read.is_class_of(name) && read.is_copied_to(&value);
        match self.latest.iter().find(is_copied) {
            Some(read) => Err(read.refusal()),
            None => Ok(Coverage::WholeTag),
        }
    }

    #[inline]
    pub fn check_removal(&mut self, dom: &mut Dom, id: NodeId, name: &str) -> Result {
        let Some(history) = self.by_element.get_mut(&id) else {
            return Ok(());
        };
        history.tell_of_other_reads(dom, id, name);
        let Some(read) = history.read_of(name) else {
            return Ok(());
        };
        if !read.is_from_branch() || history.has_set_another {
            return Err(read.refusal());
        }
        history.removed = Some(read);
        Ok(())
    }

    /// For an edit after which the masked values of the attribute `name` are `new`.
    #[inline]
    pub fn check_masked(&mut self, dom: &mut Dom, id: NodeId, name: &str, new: &str) -> Result {
        let may_have_branches = !new.is_ascii() || new.contains(SEPARATOR);
        if self.by_element.is_empty()
            && !(may_have_branches && dom.page().syntax.is_template_or_xml())
        {
            return Ok(());
        }
        let old = dom.masked_attr(id, name).to_lowercase();
        let new = new.to_lowercase();
        let is_copied = |read: &&Rc<PartialRead>| {
            !read.is_class_of(name) && read.is_in(&new) && !read.is_in(&old)
        };
        if let Some(read) = self.latest.iter().find(is_copied) {
            return Err(read.refusal());
        }
        let history = self.by_element.entry(id).or_default();
        history.tell_of_other_reads(dom, id, name);
        if name.eq_ignore_ascii_case("class") {
            history.check_classes(dom, id, &Classes::of(&old), &Classes::of(&new))?;
        }
        Ok(())
    }

    /// For text or markup that is written anywhere.
    #[inline]
    pub fn check_text(&self, text: &str) -> Result {
        self.code.check_text(text)?;
        if self.latest.is_empty() {
            return Ok(());
        }
        let text = text.to_lowercase();
        match self.latest.iter().find(|read| read.is_copied_to(&text)) {
            Some(read) => Err(read.refusal()),
            None => Ok(()),
        }
    }

    /// For an edit of an element that is not one of its attributes.
    #[inline]
    pub fn note_edit(&mut self, dom: &mut Dom, id: NodeId) {
        if let Some(history) = self.by_element.get_mut(&id) {
            history.tell_of_other_reads(dom, id, "");
            if history.has_missed_spread {
                let cause = "the handler has listed the attributes of an element that has a spread";
                history.tell(dom, id, cause, "a copy of them lacks that");
            }
        }
    }
}

impl History {
    /// The read of this attribute's value.
    fn read_of(&self, name: &str) -> Option<Rc<PartialRead>> {
        let is_of_value = |read: &&Rc<PartialRead>| {
            read.name.eq_ignore_ascii_case(name) && !read.is_class_of(name)
        };
        self.reads.iter().find(is_of_value).cloned()
    }

    /// Judges a new `value` by what the handler has seen of the same attribute.
    fn check_own_value(
        &mut self,
        dom: &mut Dom,
        id: NodeId,
        name: &str,
        value: &str,
    ) -> Result<Coverage> {
        let Some(read) = self.read_of(name) else {
            if self.has_seen_only_names
                && dom.attr(id, name).is_none()
                && is_overruled(dom, id, name)
            {
                let fault =
                    format!("the handler has not read the binding that gives `{name}` its value");
                return Err(refusal(codes::REFUSED_PARTIAL_READ, fault));
            }
            return Ok(Coverage::WholeTag);
        };
        match read.unseen {
            Unseen::Binding => self.tell(dom, id, &read.gap(), "that binding stays"),
            Unseen::Absence if !read.resembles(value) && !read.is_in(value) => {
                self.tell(dom, id, &read.gap(), "it is now set for all branches");
                return Ok(Coverage::WholeTag);
            }
            Unseen::Absence => {
                if read.is_extended_by(value) {
                    self.tell(dom, id, &read.gap(), "only those get what it adds");
                }
            }
            _ => return Err(read.refusal()),
        }
        Ok(Coverage::InPlace)
    }

    /// Judges a new `value` by what the handler has seen of the element's other attributes.
    fn check_other_value(&mut self, dom: &mut Dom, id: NodeId, name: &str, value: &str) -> Result {
        let is_other = |read: &&Rc<PartialRead>| {
            read.is_from_branch() && !read.name.eq_ignore_ascii_case(name)
        };
        let source = self
            .reads
            .iter()
            .filter(is_other)
            .find(|read| read.resembles(value));
        // To remove one attribute and set another is a rename, whatever becomes of the value.
        if let Some(read) = source.or(self.removed.iter().find(is_other)) {
            return Err(read.refusal());
        }
        self.has_set_another |= self.reads.iter().any(|read| is_other(&read));
        self.tell_of_other_reads(dom, id, name);
        Ok(())
    }

    /// To remove a class of some branches and add one for all is a rename that loses its condition.
    fn check_classes(&mut self, dom: &mut Dom, id: NodeId, old: &Classes, new: &Classes) -> Result {
        // A class that is now in all branches has not been dropped.
        let mut expected = old.conditional.clone();
        expected.retain(|&class| !new.fixed.contains(class));
        self.has_dropped_conditional_class |= new.conditional.len() < expected.len();
        self.has_added_fixed_class |= !new.fixed.is_subset(&old.fixed);
        if !self.has_dropped_conditional_class || !self.has_added_fixed_class {
            return Ok(());
        }
        if let Some(read) = self.reads.iter().find(|read| read.is_class_of("class")) {
            return Err(read.refusal());
        }
        let cause = "the handler has removed a class that only some branches have";
        self.tell(dom, id, cause, "has added one to all");
        Ok(())
    }

    /// Warns if the handler has had a partial read of any attribute but the `edited` one.
    fn tell_of_other_reads(&mut self, dom: &mut Dom, id: NodeId, edited: &str) {
        let is_other = |read: &&Rc<PartialRead>| !read.name.eq_ignore_ascii_case(edited);
        if let Some(gap) = self.reads.iter().find(is_other).map(|read| read.gap()) {
            self.tell(
                dom,
                id,
                &gap,
                "its edit of this element may not always be right",
            );
        }
    }

    /// One warning is enough for an element.
    fn tell(&mut self, dom: &mut Dom, id: NodeId, cause: &str, consequence: &str) {
        if !self.is_told {
            self.is_told = true;
            dom.warn_at(
                id,
                codes::PARTIAL_READ,
                format!("{cause}, and {consequence}"),
            );
        }
    }
}
