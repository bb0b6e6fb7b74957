//! All that a handler sees. It depends on `std` alone, so a plugin compiles nothing else.
//!
//! A handler is a function from an [`Element`] to a [`Result`]. The same function runs in
//! `Tree::map` and, through [`export!`](crate::export), from a dynamic library.
//!
//! ```
//! use awb::handler::{Element, Result};
//!
//! fn lazy(el: &mut Element) -> Result {
//!     if el.name() == "img" {
//!         el.set_attr("loading", "lazy")?;
//!     }
//!     Ok(())
//! }
//!
//! awb::export!(lazy);
//! ```

pub(crate) mod abi;
pub(crate) mod attributes;
pub mod build;
pub(crate) mod content;
pub(crate) mod css;
pub(crate) mod data;
mod element;
mod error;
#[doc(hidden)]
pub mod export;
mod guest;
pub(crate) mod host;
mod inline_style;
pub(crate) mod mask;
mod model;
mod node;
pub(crate) mod place;
mod renames;
pub(crate) mod url;

pub use content::{Content, comment, fragment, html};
pub use data::{Data, DataKind};
pub use element::Element;
#[cfg(feature = "tree")]
pub(crate) use error::Location;
pub use error::{Error, ErrorKind, Position, Result};
pub use node::{Namespace, Node, NodeKind};

/// Composes two handlers into one that runs `first`, then `second`, on each element.
///
/// `second` is skipped for an element that `first` removed. Nest calls for longer pipes.
///
/// ```
/// use awb::{Tree, handler::pipe};
///
/// let both = pipe(|el| el.add_class("a"), |el| el.rename("div"));
/// assert_eq!(Tree::sow("<p>x</p>").map(both).serialize(0)?, r#"<div class="a">x</div>"#);
/// # Ok::<(), awb::Error>(())
/// ```
pub fn pipe(
    mut first: impl FnMut(&mut Element) -> Result,
    mut second: impl FnMut(&mut Element) -> Result,
) -> impl FnMut(&mut Element) -> Result {
    move |el| {
        let mut same = el.handle();
        first(el)?;
        if same.is_attached() {
            second(&mut same)
        } else {
            Ok(())
        }
    }
}
