//! What the posts of a content folder refer to, as it is in the site that is built from them.
//!
//! A post names files, as in `../elm/index.md` or `leaf.svg`. Once it is known which page each record
//! gets, those URLs are rewritten in the data to start at the top of the site, and so hold in a feed
//! or a script too. A page that shows one then makes it relative to itself, so that the site
//! works in any folder.
//!
//! `survey.rs` finds what each post refers to, and `placement.rs` where each file is copied to.

mod placement;
mod relinked;
mod survey;
mod urls;

pub use super::content::references::place_of;
pub use relinked::{Links, Site};
pub use survey::Survey;
