//! The command's built-in steps, as ordinary handlers.
//!
//! Those that act on all inside an element do so once, even if they are then given an element
//! within it. `Tree::map_once` runs one on the whole page.
//!
//! ```
//! use awb::{Layout, Tree, steps};
//!
//! let html = Tree::sow("<a href=/old>Colour</a><!-- draft -->")
//!     .map_selected("a", steps::sub_attr("href", "^/old", "/new")?)
//!     .map_once(steps::sub_text("olour", "olor")?)
//!     .map_once(steps::strip_comments())
//!     .serialize(Layout::SOURCE)?;
//! assert_eq!(html, "<a href=/new>Color</a>");
//! # Ok::<(), awb::Error>(())
//! ```

pub(crate) mod after;
mod edits;
pub(crate) mod keep_going;
pub(crate) mod pipeline;
mod placeholders;
pub(crate) mod renames;
pub(crate) mod sanitize;
mod selection;
mod substitute;
mod subtree;
pub(crate) mod undecided;
mod urls;

pub use edits::*;
pub use renames::{rename_attrs, rename_classes, report_attrs, report_classes};
pub use sanitize::sanitize;
pub use substitute::{sub_attr, sub_text};
pub use subtree::Step;
pub use urls::{absolute_css_urls, absolute_urls};
