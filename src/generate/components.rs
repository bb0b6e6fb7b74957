//! The files that `awb-use` names, each read and parsed once however many threads fill pages.

use super::compiled::Compiled;
use crate::dom::html::foreign;
use crate::dom::options::Extent;
use crate::dom::{Dom, NodeId, ReadOptions};
use crate::files::{journal, read_limited};
use crate::handler::{Namespace, Result};
use crate::read;
use crate::syntax::Syntax;
use elsa::sync::FrozenMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The same source is another tree inside SVG or MathML, and in a page of another syntax.
type Key = (PathBuf, Namespace, Syntax, bool);

#[derive(Default)]
pub struct Components {
    /// Pages that share components share their values too.
    pub(super) mirrors: super::expression::Mirrors,
    real_paths: FrozenMap<PathBuf, Box<PathBuf>>,
    loaded: FrozenMap<Key, Box<OnceLock<Result<Compiled>>>>,
}

impl Components {
    pub(super) fn get(&self, path: &Path, namespace: Namespace, user: &Dom) -> Result<&Compiled> {
        let (syntax, options) = (user.page().syntax, &user.page().options);
        let real = match self.real_paths.get(path) {
            Some(real) => real,
            None => {
                journal::note(path);
                self.real_paths
                    .insert(path.to_owned(), Box::new(path.canonicalize()?))
            }
        };
        let key = (real.clone(), namespace, syntax, options.scripting);
        let entry = self
            .loaded
            .get(&key)
            .unwrap_or_else(|| self.loaded.insert(key, Box::default()));
        entry
            .get_or_init(|| load(real, namespace, syntax, options))
            .as_ref()
            .map_err(Clone::clone)
    }
}

fn load(
    path: &Path,
    namespace: Namespace,
    syntax: Syntax,
    options: &ReadOptions,
) -> Result<Compiled> {
    let extent = match (namespace, foreign::label(namespace)) {
        (Namespace::Html, _) => Extent::Guessed,
        (_, label) => Extent::Inside(format!("{label} {label}")),
    };
    let mut dom = super::self_closed::close(read::encoding::decode::page(
        read_limited(path, options)?,
        &ReadOptions {
            extent,
            ..options.clone()
        }
        .exactly(syntax),
    )?)?;
    // The file's last line end is the file's, and not part of the component.
    if let Some(last) = dom[NodeId::ROOT].last.filter(|&last| dom[last].is_text()) {
        let line_end = ["\r\n", "\n"]
            .into_iter()
            .find(|end| dom.spelled(last).ends_with(end));
        dom.nodes_mut()[last].span.end -= line_end.map_or(0, str::len) as u32;
    }
    Compiled::new(dom, path.parent().unwrap_or(path))
}
