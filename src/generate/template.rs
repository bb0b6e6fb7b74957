//! The ways to fill a page: once, many times, or as a step.

use super::compiled::Compiled;
use super::components::Components;
use super::render::{self, Turns};
use crate::data::Values;
use crate::steps::pipeline::Stage;
use crate::{Dom, Pipeline, Result, Tree};
use std::path::Path;
use std::sync::Arc;

/// A page whose directives are parsed once, to be filled many times, on any number of threads.
///
/// ```
/// use awb::{Tree, generate::Template};
/// use serde_json::json;
///
/// let card = Template::new(Tree::sow("<h2 awb-text={name}></h2>").join()?, ".")?;
/// assert_eq!(card.fill(json!({"name": "Oak"})).serialize(0)?, "<h2>Oak</h2>");
/// assert_eq!(card.fill(json!({"name": "Elm"})).serialize(0)?, "<h2>Elm</h2>");
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone)]
pub struct Template {
    pub(super) compiled: Arc<Compiled>,
    pub(super) components: Arc<Components>,
}

impl Template {
    /// `awb-use` finds components relative to `folder`. Each is read once, when it is first used.
    pub fn new(page: Dom, folder: impl AsRef<Path>) -> Result<Self> {
        Self::sharing(page, folder.as_ref(), Arc::default())
    }

    pub(crate) fn sharing(page: Dom, folder: &Path, components: Arc<Components>) -> Result<Self> {
        Ok(Self {
            compiled: Arc::new(Compiled::new(page, folder)?),
            components,
        })
    }

    /// A new page, made from these values. A list is named `items`.
    pub fn fill(&self, data: serde_json::Value) -> Tree {
        self.fill_with(Values::of(data), Turns::default()).into()
    }

    pub(super) fn fill_with(&self, values: Values, turns: Turns) -> Result<Dom> {
        let page = if self.compiled.has_directives() {
            render::page(&self.compiled, &values, &self.components, turns)?
        } else {
            self.compiled.dom.clone()
        };
        Ok(page.with_values(values))
    }
}

impl std::fmt::Debug for Template {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_tuple("Template").field(&self.compiled.dom).finish()
    }
}

fn fill_once(page: Dom, folder: &Path, components: &Components) -> Result<Dom> {
    let values = page.values().clone();
    let compiled = Compiled::new(page, folder)?;
    if !compiled.has_directives() {
        return Ok(compiled.dom);
    }
    Ok(render::page(&compiled, &values, components, Turns::default())?.with_values(values))
}

impl Tree {
    /// Carries out the page's `awb-*` directives with the values from `with_data`.
    ///
    /// `awb-use` finds components relative to `folder`.
    pub fn fill(self, folder: impl AsRef<Path>) -> Self {
        self.chain_root(|page| fill_once(page, folder.as_ref(), &Components::default()).into())
    }
}

impl Pipeline {
    /// `--fill`: fills each page from its values. Components are found from the folder of its
    /// [`file`](crate::ReadOptions::file), or else from the current one.
    pub fn fill(self) -> Self {
        let components = Components::default();
        self.or_as_text(super::stencil::fill)
            .then(Stage::Rebuild(Arc::new(move |page| {
                let folder = page
                    .page()
                    .options
                    .file
                    .as_deref()
                    .and_then(Path::parent)
                    .unwrap_or(Path::new(""))
                    .to_owned();
                fill_once(page, &folder, &components)
            })))
    }
}
