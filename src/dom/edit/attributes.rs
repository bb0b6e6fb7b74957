//! Reading and editing attributes, which live in the text of the start tag.

use crate::dom::template::coded_attributes;

use super::validity::{Strictness, check_attribute_name, check_text};
use super::wide_tag::WideTag;
use crate::dom::html::foreign;
use crate::dom::{Dom, Flags, NodeId};
use crate::handler::mask::ABSENT;
use crate::handler::{ErrorKind, Result};
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attributes, decoded_attributes, find_attribute};
use crate::syntax::html::tag_edit;
use std::borrow::Cow;

impl Dom {
    #[inline]
    pub(crate) fn attr(&self, id: NodeId, name: &str) -> Option<Cow<'_, str>> {
        if self.page.syntax.is_template_or_xml() {
            return coded_attributes::values_in_branches(self, id, name)
                .into_iter()
                .next();
        }
        let tag = if self.nodes[id].has(Flags::WIDE) {
            self.pending.wide_tags.get(&id)?.piece(name)?
        } else {
            self.tag(id)
        };
        Some(decode(
            &tag[find_attribute(tag, name)?.value],
            Within::Attribute,
        ))
    }

    /// Names and decoded values, in order. Indexed tags must have been flushed.
    pub(crate) fn attrs(&self, id: NodeId) -> impl Iterator<Item = (Cow<'_, str>, Cow<'_, str>)> {
        self.listed_attrs(id, false)
    }

    /// With `shows_code`, as a view lists them.
    pub(crate) fn listed_attrs(
        &self,
        id: NodeId,
        shows_code: bool,
    ) -> impl Iterator<Item = (Cow<'_, str>, Cow<'_, str>)> {
        let namespace = self.nodes[id].namespace;
        let (plain, written) = if self.page.syntax.is_template_or_xml() {
            ("", coded_attributes::attrs(self, id, shows_code))
        } else {
            (self.tag(id), Vec::new())
        };
        decoded_attributes(plain)
            .map(move |(name, value)| (foreign::attribute_name(namespace, name), value))
            .chain(written)
    }

    /// Indexes a tag with many attributes, so that going through them all is not quadratic.
    #[inline]
    pub(crate) fn index_if_wide(&mut self, id: NodeId) {
        const MANY: usize = 64;
        let node = &self.nodes[id];
        if node.span.range().len() > 8 * MANY
            && !node.has(Flags::WIDE)
            && !self.page.syntax.is_template_or_xml()
            && Attributes::of(self.tag(id)).nth(MANY).is_some()
        {
            self.pending
                .wide_tags
                .insert(id, WideTag::new(self.spelled(id)));
            self.nodes[id].flags |= Flags::WIDE;
        }
    }

    /// Writes edits of indexed tags back to the text.
    pub(crate) fn flush_wide_tags(&mut self) -> Result {
        if self.pending.wide_tags.is_empty() {
            return Ok(());
        }
        for (id, wide) in std::mem::take(&mut self.pending.wide_tags) {
            self.nodes[id].flags &= !Flags::WIDE;
            if let Some(tag) = wide.edited() {
                self.nodes[id].span = self.text.add(&tag)?;
            }
        }
        Ok(())
    }

    pub(crate) fn set_attr(&mut self, id: NodeId, name: &str, value: Option<&str>) -> Result {
        if !self.nodes[id].is_element() {
            return Err(ErrorKind::Edit.error(format!(
                "{} has no attributes: select an element",
                self.name(id)
            )));
        }
        if self.page.syntax.is_template_or_xml() {
            return coded_attributes::set_attr(self, id, name, value);
        }
        self.index_if_wide(id);
        if let Err(error) = check_attribute_name(name, Strictness::Strict)
            && self.attr(id, name).is_none()
        {
            return Err(error);
        }
        check_text(value.unwrap_or(""))?;
        self.edit_tag(id, name, |tag, out| {
            tag_edit::set_attribute(tag, name, value, out)
        })
    }

    /// The values in the form that [`mask`](crate::handler::mask) describes.
    pub(crate) fn masked_attr(&self, id: NodeId, name: &str) -> Cow<'_, str> {
        if self.page.syntax.is_template_or_xml() {
            coded_attributes::masked_values(self, id, name)
        } else {
            self.attr(id, name).unwrap_or(ABSENT.into())
        }
    }

    pub(crate) fn set_masked_attr(&mut self, id: NodeId, name: &str, masked: &str) -> Result {
        match masked {
            _ if self.page.syntax.is_template_or_xml() && self.nodes[id].is_element() => {
                coded_attributes::set_masked_values(self, id, name, masked)
            }
            ABSENT => self.remove_attr(id, name),
            _ => self.set_attr(id, name, Some(masked)),
        }
    }

    pub(crate) fn remove_attr(&mut self, id: NodeId, name: &str) -> Result {
        self.index_if_wide(id);
        if self.attr(id, name).is_none() {
            return Ok(());
        }
        if self.page.syntax.is_template_or_xml() {
            return coded_attributes::remove_attr(self, id, name);
        }
        self.edit_tag(id, name, |tag, out| {
            tag_edit::remove_attribute(tag, name, out)
        })
    }

    #[inline]
    fn edit_tag(
        &mut self,
        id: NodeId,
        name: &str,
        edit: impl Fn(&str, &mut String) -> bool,
    ) -> Result {
        let old = self.nodes[id].span;
        let changed = if self.nodes[id].has(Flags::WIDE) {
            self.pending
                .wide_tags
                .get_mut(&id)
                .is_some_and(|wide| wide.edit(name, edit))
        } else {
            let mut new = std::mem::take(&mut self.pending.scratch);
            new.clear();
            let changed = if old.is_empty() {
                edit(&format!("<{}>", self.name(id)), &mut new)
            } else {
                edit(self.spelled(id), &mut new)
            };
            if changed {
                self.nodes[id].span = self.text.add(&new)?;
            }
            self.pending.scratch = new;
            changed
        };
        if changed {
            self.note_tag_swap(id, old, name);
        }
        Ok(())
    }
}
