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

/// All that decides a component's tree. The same file is parsed differently inside SVG or MathML,
/// and for a page of another syntax.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    real_path: PathBuf,
    namespace: Namespace,
    syntax: Syntax,
    scripting: bool,
}

#[derive(Default)]
pub struct Components {
    /// The values as expressions see them. They are kept here because pages that share components
    /// share their values too.
    pub(super) mirrors: super::expression::Mirrors,
    real_paths: FrozenMap<PathBuf, Box<PathBuf>>,
    loaded: FrozenMap<Key, Box<OnceLock<Result<Compiled>>>>,
}

impl Components {
    pub(super) fn get(&self, path: &Path, namespace: Namespace, user: &Dom) -> Result<&Compiled> {
        let syntax = user.page().syntax;
        let options = &user.page().options;
        let real = match self.real_paths.get(path) {
            Some(real) => real,
            None => {
                journal::note(path);
                self.real_paths
                    .insert(path.to_owned(), Box::new(path.canonicalize()?))
            }
        };
        let key = Key {
            real_path: real.clone(),
            namespace,
            syntax,
            scripting: options.scripting,
        };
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
    let bytes = read_limited(path, options)?;
    let options = ReadOptions {
        extent,
        ..options.clone()
    }
    .exactly(syntax);
    let mut dom = super::self_closed::close(read::encoding::decode::page(bytes, &options)?)?;
    // The file's last line end is the file's, and not part of the component.
    if let Some(last) = dom[NodeId::ROOT].last.filter(|&last| dom[last].is_text()) {
        let line_end = ["\r\n", "\n"]
            .into_iter()
            .find(|end| dom.spelled(last).ends_with(end));
        dom.nodes_mut()[last].span.end -= line_end.map_or(0, str::len) as u32;
    }
    Compiled::new(dom, path.parent().unwrap_or(path))
}
