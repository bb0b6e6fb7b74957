//! From the name in an `import` or a `require` to a file, as Node.js finds it.

use super::limits;
use crate::files::journal;
use oxc_resolver::{ResolveContext, ResolveError, ResolveOptions, Resolver};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub enum Manner {
    Import,
    Require,
}

/// The modules that awb has built in, each with its file in `js/builtins/`.
const BUILT_IN: [(&str, &str); 7] = [
    ("awb", "awb"),
    ("fs", "fs"),
    ("fs/promises", "fs_promises"),
    ("path", "path"),
    ("path/posix", "path_posix"),
    ("path/win32", "path_win32"),
    ("url", "url"),
];

/// The real path of the module, or `builtin:` and the name of one of awb's. The error says why there
/// is none.
pub fn resolve(base: &str, name: &str, manner: Manner) -> Result<String, String> {
    let bare = name.strip_prefix("node:").unwrap_or(name);
    if let Some((_, module)) = BUILT_IN.iter().find(|(known, _)| *known == bare) {
        if module.starts_with("fs") && limits::readable_folders().is_empty() {
            return Err("a script can read only the folders that --allow-read DIR names".into());
        }
        return Ok(format!("builtin:{module}"));
    }
    let file = file_named(name).unwrap_or_else(|| name.into());
    let folder = Path::new(base).parent().unwrap_or(Path::new("/"));
    journal::note(&folder.join(&file));
    if file.is_absolute()
        && let Ok(real) = dunce::canonicalize(&file)
        && real.is_file()
    {
        return Ok(real.to_string_lossy().into());
    }
    let mut tried = ResolveContext::default();
    let specifier = file.to_string_lossy();
    let found = resolver(manner).resolve_with_context(folder, &specifier, None, &mut tried);
    // `--watch` is to see a package arrive, or its package.json change.
    for path in tried.missing_dependencies.union(&tried.file_dependencies) {
        journal::note(path);
    }
    match found {
        Ok(found) => Ok(found.path().to_string_lossy().into()),
        Err(ResolveError::Builtin { .. }) => Err(
            "scripts write no files and get no network or processes, so of Node.js's modules only \
             path, url and the reading half of fs are here: bundle a package that needs others"
                .into(),
        ),
        Err(error) => Err(error.to_string()),
    }
}

/// The file that an absolute path or a `file:` URL names. By way of a URL, a path loses each `..`
/// whether or not its folder is there yet.
fn file_named(name: &str) -> Option<PathBuf> {
    let of_path = url::Url::from_file_path(name).ok().map(String::from);
    let url = url::Url::parse(of_path.as_deref().unwrap_or(name)).ok()?;
    if url.scheme() != "file" {
        return None;
    }
    url.to_file_path().ok()
}

fn resolver(manner: Manner) -> &'static Resolver {
    static FOR_IMPORT: LazyLock<Resolver> = LazyLock::new(|| with_condition("import"));
    static FOR_REQUIRE: LazyLock<Resolver> = LazyLock::new(|| with_condition("require"));
    match manner {
        Manner::Import => &FOR_IMPORT,
        Manner::Require => &FOR_REQUIRE,
    }
}

fn with_condition(condition: &str) -> Resolver {
    // TypeScript has its authors write `./a.js` for `./a.ts`.
    let alias = |written: &str, source: &str| (written.into(), vec![written.into(), source.into()]);
    Resolver::new(ResolveOptions {
        condition_names: vec![condition.into()],
        extensions: [".js", ".mjs", ".cjs", ".json", ".ts", ".mts"]
            .map(Into::into)
            .into(),
        extension_alias: vec![
            alias(".js", ".ts"),
            alias(".mjs", ".mts"),
            alias(".cjs", ".cts"),
        ],
        builtin_modules: true,
        ..ResolveOptions::default()
    })
}
