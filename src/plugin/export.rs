//! One handler of a module.

use super::call;
use super::table::TABLE;
use crate::handler::abi::{Mode, Run};
use crate::handler::{Element, Result};
use crate::steps::pipeline::Unscoped;
use crate::{Pipeline, Tree};

/// One handler of a [`Module`](super::Module).
#[derive(Clone, Debug)]
pub struct Export {
    pub(super) name: String,
    pub(super) mode: Mode,
    pub(super) code: Code,
}

#[derive(Clone, Debug)]
pub(super) enum Code {
    Native(Run),
    #[cfg(feature = "js")]
    Script(std::sync::Arc<crate::script::Handler>),
}

impl Export {
    /// The name that it was exported under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// When it is meant to run.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Runs it on one element. A panic in it is an error.
    #[inline]
    pub fn call(&self, el: &mut Element) -> Result {
        let done = match &self.code {
            Code::Native(run) => call::run(*run, &TABLE, el),
            #[cfg(feature = "js")]
            Code::Script(handler) => handler.call(el),
        };
        done.map_err(|error| error.within(format_args!("export `{}`", self.name)))
    }

    /// Runs it over a page as its mode says: on every element, or once on the root.
    pub fn apply(&self, tree: Tree) -> Tree {
        if self.mode == Mode::Each {
            tree.map(|el| self.call(el))
        } else {
            tree.map_once(|root| self.call(root))
        }
    }
}

impl Pipeline {
    /// `--run`: runs an export on each match, or as its mode says if nothing is selected.
    pub fn run_export(self, export: Export) -> Self {
        let unscoped = if export.mode == Mode::Each {
            Unscoped::EachElement
        } else {
            Unscoped::Root
        };
        let pipeline = match &export.code {
            Code::Native(_) => self,
            #[cfg(feature = "js")]
            Code::Script(handler) => handler.add_after_to(self),
        };
        pipeline.edit_on(unscoped, move |el: &mut Element| export.call(el))
    }
}
