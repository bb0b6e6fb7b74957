//! The files that `awb-use` names, each read and parsed once however many threads fill pages.

use super::template::Template;
use crate::dom::options::Extent;
use crate::dom::{NodeId, ReadOptions, foreign};
use crate::files::{journal, read_limited};
use crate::handler::{Namespace, Result};
use crate::read;
use crate::syntax::Syntax;
use elsa::sync::FrozenMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The same source is another tree inside SVG or MathML, and in a page of another syntax.
type Key = (PathBuf, Namespace, Syntax);

pub struct Components {
    options: ReadOptions,
    real_paths: FrozenMap<PathBuf, Box<PathBuf>>,
    loaded: FrozenMap<Key, Box<OnceLock<Result<Template>>>>,
}

impl Components {
    pub fn new(options: &ReadOptions) -> Self {
        Self { options: options.clone(), real_paths: FrozenMap::new(), loaded: FrozenMap::new() }
    }

    pub(super) fn get(&self, path: &Path, namespace: Namespace, syntax: Syntax) -> Result<&Template> {
        let real = match self.real_paths.get(path) {
            Some(real) => real,
            None => {
                journal::note(path);
                self.real_paths.insert(path.to_owned(), Box::new(path.canonicalize()?))
            }
        };
        let key = (real.clone(), namespace, syntax);
        let entry = self.loaded.get(&key).unwrap_or_else(|| self.loaded.insert(key, Box::default()));
        entry.get_or_init(|| self.load(real, namespace, syntax)).as_ref().map_err(Clone::clone)
    }

    fn load(&self, path: &Path, namespace: Namespace, syntax: Syntax) -> Result<Template> {
        let extent = match (namespace, foreign::label(namespace)) {
            (Namespace::Html, _) => Extent::Guessed,
            (_, label) => Extent::Inside(format!("{label} {label}")),
        };
        let mut dom = read::decode::page(
            read_limited(path, &self.options)?,
            &ReadOptions { extent, ..self.options.clone() }.exactly(syntax),
        )?;
        // The file's last line end is the file's, and not part of the component.
        if let Some(last) = dom[NodeId::ROOT].last.filter(|&last| dom[last].is_text()) {
            let line_end = ["\r\n", "\n"].into_iter().find(|end| dom.spelled(last).ends_with(end));
            dom.nodes_mut()[last].span.end -= line_end.map_or(0, str::len) as u32;
        }
        Template::new(dom, path.parent().unwrap_or(path))
    }
}
