//! The state of one fill.

use crate::dom::edit::copy::Copier;
use crate::dom::{Dom, NodeId};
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
    /// Whether the nodes were parsed in another kind of parent, and so must be checked.
    pub is_guarded: bool,
}

pub struct Frame {
    pub source: usize,
    /// The `awb-use` element, with the cursor that its children are filled in.
    pub user: Option<(NodeId, Cursor)>,
}

/// A template whose text has been taken into the new DOM.
pub struct Source<'a> {
    pub template: &'a Compiled,
    pub copier: Copier,
    /// As messages name it.
    pub path: PathBuf,
}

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
    Siblings(NodeId, Pick<'a>),
    Repeat(Repeat<'a>),
    /// Sets the controls made since this many nodes, for this element of the template.
    Bind(usize, NodeId, Found<'a>),
    Seam,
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
    /// Each `awb-else`, with its frame, before which an element has given something.
    pub ruled_out: FxHashSet<(usize, NodeId)>,
    /// The item of `awb-file` that this page is for.
    pub file: Option<Turn<'a>>,
}

/// A loop, about to make its copy for the item at `index`.
#[derive(Clone)]
pub struct Repeat<'a> {
    pub element: NodeId,
    pub directives: &'a Directives,
    pub items: Items<'a>,
    pub index: usize,
    pub has_output: bool,
    /// How many names and frames there were before it. Those of a finished copy are dropped.
    pub marks: (usize, usize),
}

/// Which of a model's many pages from one template is made.
#[derive(Clone, Default)]
pub struct Turns<'a> {
    /// In the records that the file's name passes through.
    pub record: Option<Turn<'a>>,
    /// In the list of the element with `awb-file`.
    pub file: Option<Turn<'a>>,
}
