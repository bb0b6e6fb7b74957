//! The tree, the source map and the record of edits, and the edits themselves.
//!
//! Invariant: a walk over the tree, with its strays and stand-ins, meets every byte of the source
//! once and in order. That is why an untouched node can be written back from its span. The parser
//! breaks this in two ways, and each has a kind of node that only the writer sees:
//!
//! - A *stray* is source that makes no node, such as an end tag that closes nothing.
//! - A *stand-in* marks where a node is written, if the parser has put the node elsewhere.
//!
//! ```text
//! <table>a</i><tr></table>      "a"             displaced: a browser shows it before the table
//!                               table
//!                                 (stand-in)    for "a", which is written here
//!                                 (stray)       </i>
//!                                 tbody > tr    tbody is implied, and has an empty span
//! ```
//!
//! An edit that moves a displaced node cuts its tie to the stand-in, and it is written where it is.
//!
//! What is in `parts/` knows nothing of [`Dom`], which `document.rs` puts together from it. `edit/`
//! has the edits. They follow the rules in `html/`, in `template/` or in `xml_rules/`, as the
//! page's syntax says. `migrate/` renames classes and attributes by a table.

pub mod compare;
mod document;
pub mod edit;
pub mod html;
mod location;
pub mod migrate;
pub mod options;
pub mod parts;
mod syntaxes;
pub mod template;
mod under_rule;
pub mod xml_rules;

pub use document::{Dom, MergedChild};
pub use edit::validity::Strictness;
pub use html::foreign::ContextElement;
pub use options::ReadOptions;
pub use parts::arena::{Arena, Edge};
pub use parts::edit_log::{Move, TagSwap};
pub use parts::known_names::{Name, Traits};
pub use parts::node::{ArenaNode, Flags, Kind, NodeId, Span, Spelling};
pub use parts::page::Merge;
pub use parts::script_log::Collected;
