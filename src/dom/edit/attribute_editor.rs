//! What a syntax must provide for attributes to be read and edited.
//!
//! Attributes live in the text of the start tag. In HTML each has one value, and an edit patches
//! that text. In a template one can be written in several branches, and hold code. In JSX it has
//! another name, and its value may be an object. So there are three editors, and `attributes.rs`
//! picks the one for an element.

use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use std::borrow::Cow;

/// A name, and its decoded value.
pub type NameAndValue<'d> = (Cow<'d, str>, Cow<'d, str>);

/// An element's attributes, in order.
pub enum Listing<'d> {
    /// A start tag, from which they can be read one at a time by HTML's rules.
    Tag(&'d str),
    Read(Vec<NameAndValue<'d>>),
}

/// The methods that edit are given only elements.
pub trait AttributeEditor {
    /// The decoded value. Of several branches, it is that of the first.
    fn value<'d>(&self, dom: &'d Dom, id: NodeId, name: &str) -> Option<Cow<'d, str>>;

    /// The values in the form that [`mask`](crate::handler::mask) describes.
    fn masked_values<'d>(&self, dom: &'d Dom, id: NodeId, name: &str) -> Cow<'d, str>;

    /// With `shows_code`, code among the attributes is listed too, as a name with no value.
    fn list<'d>(&self, dom: &'d Dom, id: NodeId, shows_code: bool) -> Listing<'d>;

    /// Gives the attribute this value in every branch. With `None`, it is written without one.
    fn set(&self, dom: &mut Dom, id: NodeId, name: &str, value: Option<&str>) -> Result;

    fn set_masked_values(&self, dom: &mut Dom, id: NodeId, name: &str, masked: &str) -> Result;

    fn remove(&self, dom: &mut Dom, id: NodeId, name: &str) -> Result;

    /// Readies a long tag to have its attributes gone through one by one.
    fn index_long_tag(&self, _dom: &mut Dom, _id: NodeId) {}
}
