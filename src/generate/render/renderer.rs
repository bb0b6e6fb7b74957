//! The state of one fill.

use crate::dom::edit::copy::Copier;
use crate::dom::{Dom, NodeId};
use crate::generate::bind::Relink;
use crate::generate::budget::Budget;
use crate::generate::compiled::Compiled;
use crate::generate::components::Components;
use crate::generate::directives::Directives;
use crate::generate::found::{Found, Items, Turn};
use crate::generate::scope::{Scope, Scopes};
use crate::handler::Namespace;
use rustc_hash::{FxHashMap, FxHashSet};

use std::path::PathBuf;

/// Where nodes come from and go to.
#[derive(Clone, Copy)]
pub struct Cursor {
    /// The page is frame 0, and each use of a component has its own.
    pub frame: usize,
    pub scope: Scope,
    pub parent: NodeId,
    pub depth: usize,
    /// Whether the nodes were parsed in another kind of parent, so that each is checked as it goes
    /// in. A slot in a `<title>`, for example, can take only text.
    pub is_guarded: bool,
}

/// The page, or one use of a component.
pub struct Frame {
    /// The index of its template in [`Renderer::sources`].
    pub source: usize,
    /// The `awb-use` element, with the cursor that its children are filled in.
    pub user: Option<(NodeId, Cursor)>,
}

/// A template whose text has been taken into the new DOM.
pub struct Source<'a> {
    pub template: &'a Compiled,
    pub copier: Copier,
    /// The path that messages name it by.
    pub path: PathBuf,
}

/// Which children of an element are copied.
#[derive(Clone, Copy)]
pub enum Pick<'a> {
    All,
    /// All but the white space at the end, since the next repeat brings its own.
    Trimmed,
    Slot(&'a str),
    /// The white space after `</body>`, which stays when the body's content is replaced.
    Trailing,
}

pub enum Task<'a> {
    /// Copies this node of the template, and the siblings after it.
    Siblings(NodeId, Pick<'a>),
    Repeat(Repeat<'a>),
    /// Carries out `awb-bind`, once the content of its element has been made.
    Bind {
        /// How many nodes the output had before the element. Its controls are among the later ones.
        nodes_before: usize,
        /// The element of the template, for messages.
        form: NodeId,
        record: Found<'a>,
    },
    /// Calls [`Renderer::note_seam`] after the content of a component or a `<template>`.
    Seam,
    /// Unwraps the cursor's parent, an implied part of a table, if it got no element.
    DropIfEmpty,
}

pub struct Renderer<'a> {
    pub out: Dom,
    pub components: &'a Components,
    pub sources: Vec<Source<'a>>,
    pub source_by_use: FxHashMap<(*const Directives, Namespace), usize>,
    pub frames: Vec<Frame>,
    pub scopes: Scopes<'a>,
    pub tasks: Vec<(Task<'a>, Cursor)>,
    pub budget: Budget<'a>,
    pub scratch: String,
    /// Whether any value that was bound may have had a brace.
    pub has_bound_brace: bool,
    /// The frame and the element of each `awb-else` that is to be skipped, because an earlier
    /// element of its chain was kept.
    pub ruled_out: FxHashSet<(usize, NodeId)>,
    /// The item of `awb-file` that this page is for.
    pub file: Option<Turn<'a>>,
    pub relink: Option<Relink<'a>>,
}

/// A loop, about to make its copy for the item at `index`.
#[derive(Clone)]
pub struct Repeat<'a> {
    pub element: NodeId,
    pub directives: &'a Directives,
    pub items: Items<'a>,
    pub index: usize,
    pub has_output: bool,
    /// How many bound names there were before the loop. Those of a finished copy are dropped.
    pub names_before: usize,
    /// The same for frames.
    pub frames_before: usize,
}

/// Which of a model's many pages from one template is made.
#[derive(Clone, Default)]
pub struct Turns<'a> {
    /// The page's turn among the records that the holes in the file's name chose.
    pub record: Option<Turn<'a>>,
    /// The page's turn in the list of the element with `awb-file`.
    pub file: Option<Turn<'a>>,
    pub relink: Option<Relink<'a>>,
}
