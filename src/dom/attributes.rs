//! Reading and editing attributes, which live in the text of the start tag.

use super::Traits;
use super::create::{Strictness, check_attribute_name, check_text};
use super::wide_tag::WideTag;
use super::{Dom, Flags, Name, NodeId, Span, foreign};
use crate::handler::{ErrorKind, Result};
use crate::syntax::reference::{Within, decode};
use crate::syntax::tag::{Attributes, decoded_attributes, find_attribute};
use crate::syntax::tag_edit;
use std::borrow::Cow;

impl Dom {
    /// The start tag, which is empty for most implied elements and for other nodes.
    #[inline]
    pub(super) fn tag(&self, id: NodeId) -> &str {
        if self.nodes[id].is_element() { self.spelled(id) } else { "" }
    }

    #[inline]
    pub(crate) fn attr(&self, id: NodeId, name: &str) -> Option<Cow<'_, str>> {
        if self.page.syntax.is_written() {
            return self.written_values(id, name).into_iter().next();
        }
        let tag = if self.nodes[id].has(Flags::WIDE) {
            self.edits.wide_tags.get(&id)?.piece(name)?
        } else {
            self.tag(id)
        };
        Some(decode(&tag[find_attribute(tag, name)?.value], Within::Attribute))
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
        let (plain, written) = if self.page.syntax.is_written() {
            ("", self.written_attrs(id, shows_code))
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
            && !self.page.syntax.is_written()
            && Attributes::of(self.tag(id)).nth(MANY).is_some()
        {
            self.edits.wide_tags.insert(id, WideTag::new(self.spelled(id)));
            self.nodes[id].flags |= Flags::WIDE;
        }
    }

    /// Writes edits of indexed tags back to the text.
    pub(crate) fn flush_wide_tags(&mut self) -> Result {
        if self.edits.wide_tags.is_empty() {
            return Ok(());
        }
        for (id, wide) in std::mem::take(&mut self.edits.wide_tags) {
            self.nodes[id].flags &= !Flags::WIDE;
            if let Some(tag) = wide.edited() {
                self.nodes[id].span = self.text.add(&tag)?;
            }
        }
        Ok(())
    }

    pub(crate) fn set_attr(&mut self, id: NodeId, name: &str, value: Option<&str>) -> Result {
        if !self.nodes[id].is_element() {
            return Err(
                ErrorKind::Edit.error(format!("{} has no attributes: select an element", self.name(id)))
            );
        }
        if self.page.syntax.is_written() {
            return self.set_written_attr(id, name, value);
        }
        self.index_if_wide(id);
        if let Err(error) = check_attribute_name(name, Strictness::Strict)
            && self.attr(id, name).is_none()
        {
            return Err(error);
        }
        check_text(value.unwrap_or(""))?;
        self.edit_tag(id, name, |tag, out| tag_edit::set_attribute(tag, name, value, out))
    }

    pub(crate) fn remove_attr(&mut self, id: NodeId, name: &str) -> Result {
        self.index_if_wide(id);
        if self.attr(id, name).is_none() {
            return Ok(());
        }
        if self.page.syntax.is_written() {
            return self.remove_written_attr(id, name);
        }
        self.edit_tag(id, name, |tag, out| tag_edit::remove_attribute(tag, name, out))
    }

    #[inline]
    fn edit_tag(&mut self, id: NodeId, name: &str, edit: impl Fn(&str, &mut String) -> bool) -> Result {
        let old = self.nodes[id].span;
        let changed = if self.nodes[id].has(Flags::WIDE) {
            self.edits.wide_tags.get_mut(&id).is_some_and(|wide| wide.edit(name, edit))
        } else {
            let mut new = std::mem::take(&mut self.edits.scratch);
            new.clear();
            let changed = if old.is_empty() {
                edit(&format!("<{}>", self.name(id)), &mut new)
            } else {
                edit(self.spelled(id), &mut new)
            };
            if changed {
                self.nodes[id].span = self.text.add(&new)?;
            }
            self.edits.scratch = new;
            changed
        };
        if changed {
            self.note_retagging(id, old, name);
        }
        Ok(())
    }

    pub(super) fn note_retagging(&mut self, id: NodeId, old: Span, attribute: &str) {
        let late_tag = self.page.late_tags.iter().find(|&&(element, _)| element == id).map(|&(_, tag)| tag);
        let late_tag =
            late_tag.filter(|_| self.nodes[id].flags & (Flags::MERGED | Flags::WIDE) == Flags::MERGED);
        self.edits.is_restructured =
            self.edits.is_restructured || late_tag.is_none() && self.can_affect_parsing(id, attribute);
        let node = &mut self.nodes[id];
        if !self.edits.is_restructured
            && !node.has(Flags::RETAGGED)
            && !self.text.is_added(old)
            && node.origin == old.start
        {
            self.edits.retagged.push((old, id));
        }
        node.flags |= Flags::RETAGGED;
        if let Some(tag) = late_tag {
            self.nodes[tag].span = node.span;
            return;
        }
        node.flags &= !Flags::MERGED;
        // A reopened formatting element may get the same edit through its original.
        if !node.is(Traits::FORMATTING) {
            node.flags &= !Flags::IMPLIED;
        }
    }

    /// Whether swapping the start tag in the source may not be all that this edit needs.
    fn can_affect_parsing(&self, id: NodeId, attribute: &str) -> bool {
        let node = &self.nodes[id];
        let is_any = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(attribute));
        node.has(Flags::IMPLIED | Flags::MERGED)
            || match node.name {
                // These make one block of several elements, or make content opaque.
                _ if self.page.syntax.is_written() => {
                    let language = self.page.syntax.language;
                    is_any(language.chains.0)
                        || is_any(language.chains.1)
                        || language.opaque_with.iter().any(|(_, name)| is_any(&[name]))
                }
                Name::A => node.is(Traits::FORMATTING) && node.end_tag.is_empty() && self.page.is_misnested,
                Name::INPUT => is_any(&["type"]),
                Name::ANNOTATION_XML => is_any(&["encoding"]),
                Name::FONT if is_any(&["color", "face", "size"]) => true,
                _ => node.is(Traits::FORMATTING) && self.page.is_misnested,
            }
    }
}
