//! The primitive operations under [`Element`](super::Element).
//!
//! The arena implements them, and so does the table of C functions that a plugin receives.
//! Conveniences belong above this trait, where they cost the plugin interface nothing.

use super::{DataKind, ErrorKind, Namespace, NodeKind, Position, Result};
use std::any::Any;

/// Names a node or a value during one pass. Never 0, and never valid in another pass.
pub(crate) type Id = u64;

/// Declares an enum whose numbers are part of the plugin interface.
macro_rules! numbered {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$doc:meta])* $variant:ident = $code:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $vis enum $name { $($(#[$doc])* $variant = $code,)* }

        impl $name {
            // Only the side that receives a number decodes it, and plugins build just one side.
            #[allow(dead_code)]
            pub(crate) fn from_code(code: u32) -> Option<Self> {
                match code { $($code => Some(Self::$variant),)* _ => None }
            }
        }
    };
}
pub(crate) use numbered;

numbered! {
    pub(crate) enum Relation {
        Parent = 0,
        FirstChild = 1,
        LastChild = 2,
        Previous = 3,
        Next = 4,
        Root = 5,
    }
}

numbered! {
    /// Where a node goes, relative to another.
    pub(crate) enum Place {
        Append = 0,
        Prepend = 1,
        Before = 2,
        After = 3,
        /// In the place of all its children.
        Content = 4,
    }
}

numbered! {
    pub(crate) enum Reading {
        Text = 0,
        InnerHtml = 1,
        OuterHtml = 2,
    }
}

numbered! {
    pub(crate) enum Search {
        Itself = 0,
        Closest = 1,
        First = 2,
        All = 3,
    }
}

numbered! {
    pub(crate) enum Removal {
        Node = 0,
        Children = 1,
        /// The element's tags; its children take its place.
        Tags = 2,
    }
}

numbered! {
    /// How an export ends the file that it generates in a model.
    pub(crate) enum Ending {
        Finish = 0,
        Drop = 1,
    }
}

/// The reading methods take only ids that this host gave out.
pub(crate) trait Host {
    fn kind(&self, node: Id) -> NodeKind;
    fn name(&self, node: Id) -> &str;
    fn namespace(&self, node: Id) -> Namespace;
    fn position(&self, node: Id) -> Option<Position>;
    fn related(&self, node: Id, relation: Relation) -> Option<Id>;
    fn read(&self, node: Id, view: Reading) -> String;
    fn select(&self, node: Id, search: Search, selector: &str) -> Result<Vec<Id>>;

    fn attr(&self, node: Id, name: &str) -> Option<String>;
    fn attrs(&self, node: Id) -> Vec<(String, String)>;
    /// A value of `None` makes the attribute bare.
    fn set_attr(&self, node: Id, name: &str, value: Option<&str>) -> Result;
    fn remove_attr(&self, node: Id, name: &str) -> Result;
    /// The values of an attribute in the form that [`mask`](super::mask) describes.
    fn masked_attr(&self, node: Id, name: &str) -> String;
    fn set_masked_attr(&self, node: Id, name: &str, masked: &str) -> Result;
    fn rename_attr(&self, node: Id, old: &str, new: &str) -> Result;
    /// Each class that `rename_classes` could rename, once and without its variants.
    fn class_names(&self, node: Id) -> Result<Vec<String>>;
    /// The names are old and new ones in turns.
    fn rename_classes(&self, node: Id, olds_and_news: &[&str]) -> Result;
    fn rename(&self, node: Id, name: &str) -> Result;
    fn set_text(&self, node: Id, text: &str) -> Result;

    /// A detached element. With no namespace, it gets the one that a parser gives it in `parent`.
    fn create_element(&self, parent: Id, name: &str, namespace: Option<Namespace>) -> Result<Id>;
    /// A detached text, comment, doctype (`text` is its name) or empty fragment.
    fn create(&self, kind: NodeKind, text: &str) -> Result<Id>;
    /// A detached fragment with `markup` parsed as the content of `parent`.
    fn parse(&self, parent: Id, markup: &str) -> Result<Id>;
    fn copy(&self, node: Id) -> Result<Id>;
    /// Moves `node`, or a fragment's children. Checks both ids, which may be of another pass.
    fn insert(&self, anchor: Id, place: Place, node: Id) -> Result;
    fn remove(&self, node: Id, removal: Removal);
    /// Adds `rules` to the page's one generated `<style>`, once for each `class`.
    fn add_style(&self, class: &str, rules: &str) -> Result;

    /// Where each CSS token starts that is outside all brackets and begins with one of `stops`, and
    /// then the length, unless `css` leaves something open.
    fn css_stops(&self, css: &str, stops: &str) -> Vec<usize>;
    fn data(&self) -> Id;
    fn data_kind(&self, value: Id) -> DataKind;
    fn data_text(&self, value: Id) -> String;
    /// A member of an object, or the item of a list whose index `key` spells.
    fn data_get(&self, value: Id, key: &str) -> Option<Id>;
    fn data_len(&self, value: Id) -> usize;
    fn data_keys(&self, value: Id) -> Vec<String>;
    fn set_data(&self, key: &str, json: &str) -> Result;
    fn end_file(&self, ending: Ending, reason: &str);
    fn report(&self, node: Id, message: &str);
    fn path(&self) -> Option<String>;

    /// A detached fragment with a copy of another DOM. No Rust value crosses to a plugin.
    fn graft(&self, _dom: &dyn Any) -> Result<Id> {
        Err(ErrorKind::Plugin.error("a plugin cannot insert a DOM: serialize it and use html(..)"))
    }

    /// The arena behind this host, for the built-in steps and the host's side of the plugin
    /// interface.
    #[cfg(feature = "tree")]
    fn page_access(&self) -> Option<&dyn PageAccess> {
        None
    }
}

/// What a script has learnt of an element.
#[cfg(feature = "js")]
pub(crate) enum Seen<'a> {
    AttributeNames,
    Text,
    Classes,
    /// Whether it has this class.
    Class(&'a str),
}

/// A part of what a script's search has found.
#[cfg(feature = "js")]
#[derive(Default)]
pub(crate) struct Found {
    /// How many matches there are in all.
    pub count: usize,
    pub numbers: Vec<u32>,
}

/// What only the real arena can do.
#[cfg(feature = "tree")]
pub(crate) trait PageAccess {
    #[cfg(feature = "plugin")]
    fn has_node(&self, id: Id) -> bool;
    #[cfg(feature = "plugin")]
    fn has_value(&self, id: Id) -> bool;
    /// Tells what a script has learnt of an element in another way than by an attribute's value.
    #[cfg(feature = "js")]
    fn note_seen(&self, id: Id, seen: Seen);
    /// Searches as the standard DOM does, and gives the matches whose indexes are `wanted`.
    #[cfg(feature = "js")]
    fn search_for_script(
        &self,
        id: Id,
        search: Search,
        selector: &str,
        wanted: std::ops::Range<usize>,
    ) -> Result<Found>;
    /// Empties the page and makes it HTML in UTF-8, for the sanitizer. Gives all of the old page
    /// that a browser would read tags in.
    fn take_page(&self) -> String;
    /// The first node of each piece of code that has markup in an element's start tag.
    fn starts_of_lifted_code(&self, id: Id) -> Vec<Id>;
    /// Tells that any attribute may have changed, through [`Self::with_dom`].
    fn note_renames(&self);
    /// Runs `work` on the DOM itself. It must not change the tree.
    fn with_dom(&self, work: &mut dyn FnMut(&mut dyn Any));
}
