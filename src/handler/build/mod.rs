//! Builders for new content: elements, styles, slots and ready parts.
//!
//! What they build goes into `Tree::sow`, or into any method that inserts.
//!
//! ```
//! use awb::Tree;
//! use awb::handler::build::{Tag, a, el, h2};
//!
//! fn card(name: &str, is_new: bool) -> Tag {
//!     el("article.card").class_if("new", is_new).child(h2().child(a().attr("href", "/oak").child(name)))
//! }
//!
//! assert_eq!(
//!     Tree::sow(card("Oak & elm", true)).serialize(0)?,
//!     r#"<article class="card new"><h2><a href="/oak">Oak &amp; elm</a></h2></article>"#
//! );
//! # Ok::<(), awb::Error>(())
//! ```

mod attr_value;
mod elements;
pub mod parts;
mod slots;
mod style;
pub mod svg;
mod tag;

pub use attr_value::AttrValue;
pub use elements::*;
pub use slots::Slots;
pub use style::{Sheet, Style};
pub use tag::{Tag, el};
#[cfg(feature = "tree")]
pub(crate) use tag::{displayed, is_shorthand, split_shorthand};
