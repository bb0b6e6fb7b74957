//! Reading and editing attributes, through the editor for the page's syntax.

use super::attribute_editor::{AttributeEditor, Listing, NameAndValue};
use crate::dom::html::attributes::HtmlAttributes;
use crate::dom::html::foreign;
use crate::dom::template::attributes::{PropAttributes, TemplateAttributes};
use crate::dom::{Dom, NodeId};
use crate::handler::mask::ABSENT;
use crate::handler::{ErrorKind, Result};
use crate::syntax::html::tag::decoded_attributes;
use std::borrow::Cow;

/// A shorter tag has too few attributes for an index to pay.
const LONG_TAG: usize = 512;

impl Dom {
    #[inline]
    fn attribute_editor(&self, id: NodeId) -> &'static dyn AttributeEditor {
        if !self.page.syntax.is_template_or_xml() {
            &HtmlAttributes
        } else if self.meaning(id).has_props {
            &PropAttributes
        } else {
            &TemplateAttributes
        }
    }

    #[inline]
    pub(crate) fn attr(&self, id: NodeId, name: &str) -> Option<Cow<'_, str>> {
        self.attribute_editor(id).value(self, id, name)
    }

    /// The values in the form that [`mask`](crate::handler::mask) describes.
    #[inline]
    pub(crate) fn masked_attr(&self, id: NodeId, name: &str) -> Cow<'_, str> {
        self.attribute_editor(id).masked_values(self, id, name)
    }

    /// Names and decoded values, in order. Indexed tags must have been flushed.
    pub(crate) fn attrs(&self, id: NodeId) -> impl Iterator<Item = NameAndValue<'_>> {
        let shows_code = false;
        self.listed_attrs(id, shows_code)
    }

    pub(crate) fn attr_names(&self, id: NodeId) -> Vec<String> {
        self.attrs(id).map(|(name, _)| name.into_owned()).collect()
    }

    /// As [`Self::attrs`], but code among the attributes is listed too, as the views show it.
    pub(crate) fn attrs_and_code(&self, id: NodeId) -> impl Iterator<Item = NameAndValue<'_>> {
        let shows_code = true;
        self.listed_attrs(id, shows_code)
    }

    fn listed_attrs(&self, id: NodeId, shows_code: bool) -> impl Iterator<Item = NameAndValue<'_>> {
        // One iterator must serve both kinds of listing, so the other kind's half of it is empty.
        let mut tag = "";
        let mut read = Vec::new();
        match self.attribute_editor(id).list(self, id, shows_code) {
            Listing::Tag(own) => tag = own,
            Listing::Read(own) => read = own,
        }
        let namespace = self.nodes[id].namespace;
        decoded_attributes(tag)
            .map(move |(name, value)| (foreign::attribute_name(namespace, name), value))
            .chain(read)
    }

    /// Indexes a tag with many attributes, so that going through them all is not quadratic.
    #[inline]
    pub(crate) fn index_if_wide(&mut self, id: NodeId) {
        if self.nodes[id].span.range().len() > LONG_TAG {
            self.attribute_editor(id).index_long_tag(self, id);
        }
    }

    #[inline]
    pub(crate) fn set_attr(&mut self, id: NodeId, name: &str, value: Option<&str>) -> Result {
        self.check_has_attributes(id)?;
        self.index_if_wide(id);
        self.warn_if_tag_is_misread(id, name);
        self.attribute_editor(id).set(self, id, name, value)
    }

    pub(crate) fn set_masked_attr(&mut self, id: NodeId, name: &str, masked: &str) -> Result {
        if masked == ABSENT && !self.nodes[id].is_element() {
            return Ok(());
        }
        self.check_has_attributes(id)?;
        self.index_if_wide(id);
        self.warn_if_tag_is_misread(id, name);
        self.attribute_editor(id)
            .set_masked_values(self, id, name, masked)
    }

    pub(crate) fn remove_attr(&mut self, id: NodeId, name: &str) -> Result {
        if !self.nodes[id].is_element() {
            return Ok(());
        }
        self.index_if_wide(id);
        self.warn_if_tag_is_misread(id, name);
        self.attribute_editor(id).remove(self, id, name)
    }

    #[inline]
    fn check_has_attributes(&self, id: NodeId) -> Result {
        if self.nodes[id].is_element() {
            return Ok(());
        }
        let message = format!("{} has no attributes: select an element", self.name(id));
        Err(ErrorKind::Edit.error(message))
    }
}
