//! Attributes in HTML. An edit spells a new start tag, which differs from the old one only there.

use super::wide_tag::WideTag;
use crate::dom::edit::attribute_editor::{AttributeEditor, Listing};
use crate::dom::edit::validity::{Strictness, check_attribute_name, check_text};
use crate::dom::{Dom, Flags, NodeId};
use crate::handler::Result;
use crate::handler::mask::ABSENT;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attributes, find_attribute};
use crate::syntax::html::tag_edit;
use std::borrow::Cow;

pub struct HtmlAttributes;

impl AttributeEditor for HtmlAttributes {
    #[inline]
    fn value<'d>(&self, dom: &'d Dom, id: NodeId, name: &str) -> Option<Cow<'d, str>> {
        let tag = if dom.nodes[id].has(Flags::WIDE) {
            dom.pending.wide_tags.get(&id)?.piece(name)?
        } else {
            dom.tag(id)
        };
        let attribute = find_attribute(tag, name)?;
        Some(decode(&tag[attribute.value], Within::Attribute))
    }

    /// HTML has one branch and no code, so there is nothing to mask.
    fn masked_values<'d>(&self, dom: &'d Dom, id: NodeId, name: &str) -> Cow<'d, str> {
        self.value(dom, id, name).unwrap_or(ABSENT.into())
    }

    fn list<'d>(&self, dom: &'d Dom, id: NodeId, _: bool) -> Listing<'d> {
        Listing::Tag(dom.tag(id))
    }

    fn set(&self, dom: &mut Dom, id: NodeId, name: &str, value: Option<&str>) -> Result {
        // The parser accepts names that awb would not write, and those can still be given a value.
        if let Err(error) = check_attribute_name(name, Strictness::Strict)
            && self.value(dom, id, name).is_none()
        {
            return Err(error);
        }
        set_named(dom, id, name, value)
    }

    fn set_masked_values(&self, dom: &mut Dom, id: NodeId, name: &str, masked: &str) -> Result {
        if masked == ABSENT {
            self.remove(dom, id, name)
        } else {
            self.set(dom, id, name, Some(masked))
        }
    }

    fn remove(&self, dom: &mut Dom, id: NodeId, name: &str) -> Result {
        if self.value(dom, id, name).is_none() {
            return Ok(());
        }
        edit_tag(dom, id, name, |tag, out| {
            tag_edit::remove_attribute(tag, name, out)
        })
    }

    fn index_long_tag(&self, dom: &mut Dom, id: NodeId) {
        const MANY: usize = 64;
        if dom.nodes[id].has(Flags::WIDE) || Attributes::of(dom.tag(id)).nth(MANY).is_none() {
            return;
        }
        let index = WideTag::new(dom.spelled(id));
        dom.pending.wide_tags.insert(id, index);
        dom.nodes[id].flags |= Flags::WIDE;
    }
}

#[cfg(feature = "js")]
impl Dom {
    /// Sets an attribute that comes from a parser, and so may have a name that awb would not write.
    pub(crate) fn set_parsed_attr(&mut self, id: NodeId, name: &str, value: &str) -> Result {
        check_attribute_name(name, Strictness::Parsable)?;
        set_named(self, id, name, Some(value))
    }
}

/// Sets an attribute whose name has been checked.
#[inline]
fn set_named(dom: &mut Dom, id: NodeId, name: &str, value: Option<&str>) -> Result {
    check_text(value.unwrap_or(""))?;
    edit_tag(dom, id, name, |tag, out| {
        tag_edit::set_attribute(tag, name, value, out)
    })
}

/// Runs an edit of the attribute `name`. The edit gets a tag and an empty string to write the new
/// tag to, and tells whether it has changed anything.
#[inline]
fn edit_tag(
    dom: &mut Dom,
    id: NodeId,
    name: &str,
    edit: impl Fn(&str, &mut String) -> bool,
) -> Result {
    let old = dom.nodes[id].span;
    let is_changed = if dom.nodes[id].has(Flags::WIDE) {
        let index = dom.pending.wide_tags.get_mut(&id);
        index.is_some_and(|index| index.edit(name, edit))
    } else {
        let mut new = std::mem::take(&mut dom.pending.scratch);
        new.clear();
        let is_changed = edit(&dom.tag_or_implied(id), &mut new);
        if is_changed {
            dom.nodes[id].span = dom.text.add(&new)?;
        }
        dom.pending.scratch = new;
        is_changed
    };
    if is_changed {
        dom.note_tag_swap(id, old, name);
    }
    Ok(())
}

impl Dom {
    /// Writes the edits of indexed tags back to the text.
    pub(crate) fn flush_wide_tags(&mut self) -> Result {
        if self.pending.wide_tags.is_empty() {
            return Ok(());
        }
        for (id, index) in std::mem::take(&mut self.pending.wide_tags) {
            self.nodes[id].flags &= !Flags::WIDE;
            if let Some(tag) = index.edited() {
                self.nodes[id].span = self.text.add(&tag)?;
            }
        }
        Ok(())
    }
}
