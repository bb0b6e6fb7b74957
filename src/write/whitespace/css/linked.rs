//! The style sheets that pages link, each read once however many threads lay out pages.

use super::rules::{Sheet, each_sheet_element, unknowns_of};
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::{Dom, Name, ReadOptions};
use crate::files::{has_extension, journal, read_limited};
use crate::handler::{ErrorKind, Namespace, Result};
use crate::syntax::css;
use elsa::sync::FrozenMap;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use url::Url;

struct SheetFile {
    text: String,
    imports: Vec<String>,
    /// The sheet as parsed for each kind of page: a fragment or not, and perhaps quirky or not.
    parsed: [OnceLock<Sheet>; 4],
}

/// Its clones share what has been read.
#[derive(Clone, Default)]
pub struct StyleSheets {
    /// These count for every page.
    given: Vec<PathBuf>,
    files: Arc<Files>,
    real_paths: Arc<FrozenMap<PathBuf, Box<PathBuf>>>,
    reported: Arc<Mutex<HashSet<String>>>,
}

type Files = FrozenMap<PathBuf, Box<OnceLock<Result<SheetFile>>>>;

impl StyleSheets {
    pub fn add(&mut self, path: &Path) -> Result {
        let absolute = std::path::absolute(path)?;
        self.given.push(absolute.clone());
        self.file(&absolute, &ReadOptions::new())
            .map(drop)
            .map_err(|error| error.in_file(path))
    }

    /// The sheet at `path`, which is loaded only the first time that it is asked for.
    fn file(&self, path: &Path, options: &ReadOptions) -> Result<&SheetFile> {
        let entry = self
            .files
            .get(path)
            .unwrap_or_else(|| self.files.insert(path.to_owned(), Box::default()));
        entry
            .get_or_init(|| self.load(path, options))
            .as_ref()
            .map_err(Clone::clone)
    }

    fn real_path(&self, path: &Path) -> &Path {
        let find = || Box::new(path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        self.real_paths
            .get(path)
            .unwrap_or_else(|| self.real_paths.insert(path.to_owned(), find()))
    }

    /// Reads a sheet. The user may give any file, but one that a page only links or imports must be
    /// a regular `.css` file.
    fn load(&self, path: &Path, options: &ReadOptions) -> Result<SheetFile> {
        journal::note(path);
        let is_sheet = path.metadata()?.is_file() && has_extension(path, &["css"]);
        if !is_sheet && !self.given.iter().any(|given| given == path) {
            return Err(ErrorKind::Io.error("it is no regular .css file"));
        }
        let bytes = read_limited(path, options)?;
        let text = crate::read::encoding::decode::plain_text(&bytes, drop)
            .unwrap_or_else(|_| String::from_utf8_lossy(&bytes))
            .into_owned();
        Ok(SheetFile {
            imports: imports_of(&text).collect(),
            text,
            parsed: Default::default(),
        })
    }

    /// The given sheets, those that the page links, and all that they import.
    pub fn for_page(&self, dom: &Dom, warnings: &mut Vec<Diagnostic>) -> Vec<&Sheet> {
        let options = &dom.page().options;
        let links = links_of(dom);
        if links.sheets.is_empty() && self.given.is_empty() {
            return Vec::new();
        }
        let site = site_url(options);
        let unknowns = unknowns_of(dom);
        let mut pending = self.urls_for(links, options, site.as_ref());
        let mut sheets = Vec::new();
        let mut seen = HashSet::new();
        let mut warn_of = |sheet: String| {
            if let Some(warning) = self.first_warning_of(sheet) {
                warnings.push(dom.about_input(warning));
            }
        };
        while let Some(url) = pending.pop() {
            let Some(path) = local_path(&url) else {
                // A user who names sheets has presumably named a copy of this one.
                if self.given.is_empty() {
                    warn_of(format!("{:.200} (awb fetches nothing)", url.as_str()));
                }
                continue;
            };
            // Real paths are compared, or a link to a folder could make an import lead on for ever.
            if !seen.insert(self.real_path(&path)) {
                continue;
            }
            let file = match self.file(&path, options) {
                Ok(file) => file,
                Err(error) => {
                    warn_of(format!("{} ({error})", path.display()));
                    continue;
                }
            };
            for href in &file.imports {
                pending.extend(resolve(href, &url, site.as_ref()));
            }
            let kind_of_page =
                2 * usize::from(unknowns.is_fragment) + usize::from(unknowns.may_be_quirky);
            sheets.push(file.parsed[kind_of_page].get_or_init(|| {
                let mut sheet = Sheet::new(unknowns);
                sheet.read(&file.text);
                sheet
            }));
        }
        sheets
    }

    /// The given sheets, and those that the page links if it is known where the page is.
    fn urls_for(&self, links: Links, options: &ReadOptions, site: Option<&Url>) -> Vec<Url> {
        let mut urls: Vec<_> = self.given.iter().filter_map(|path| url_of(path)).collect();
        if let Some(page) = options.file.as_deref().and_then(url_of) {
            let base = links.base.and_then(|href| resolve(&href, &page, site));
            let base = base.unwrap_or(page);
            for href in &links.sheets {
                urls.extend(resolve(href, &base, site));
            }
        }
        urls
    }

    /// A sheet that cannot be read is told of once, however many pages link it.
    fn first_warning_of(&self, sheet: String) -> Option<Diagnostic> {
        let message = format!(
            "indenting cannot heed the style sheet {sheet}: name a copy with `Pipeline::style_sheet`"
        );
        let mut reported = self.reported.lock().unwrap_or_else(PoisonError::into_inner);
        let is_first = reported.insert(sheet);
        is_first.then(|| Diagnostic::warning(codes::UNREAD_STYLE_SHEET, message))
    }
}

fn url_of(path: &Path) -> Option<Url> {
    Url::from_file_path(std::path::absolute(path).ok()?).ok()
}

fn local_path(url: &Url) -> Option<PathBuf> {
    if url.scheme() == "file" {
        url.to_file_path().ok()
    } else {
        None
    }
}

/// The URL of a page in the folder that `/` means.
fn site_url(options: &ReadOptions) -> Option<Url> {
    let own_folder = options.file.as_deref().and_then(Path::parent);
    let folder = options.site.as_deref().or(own_folder)?;
    url_of(&folder.join("index.html"))
}

/// The URL of each `@import`. The sheet is only tokenized if it has that word, or an at-rule with
/// an escape that could spell it.
fn imports_of(css: &str) -> impl Iterator<Item = String> {
    let may_import = |at: usize| {
        let name = &css.as_bytes()[at..css.len().min(at + "@import".len())];
        name.eq_ignore_ascii_case(b"@import") || name.contains(&b'\\')
    };
    let urls = if memchr::memchr_iter(b'@', css.as_bytes()).any(may_import) {
        css::urls(css)
    } else {
        Vec::new()
    };
    urls.into_iter()
        .filter(|url| url.is_import)
        .map(|url| url.value)
}

#[derive(Default)]
struct Links {
    /// From the page's first `<base>`.
    base: Option<String>,
    /// The URL of each sheet that the page links or imports.
    sheets: Vec<String>,
}

/// The page's base, and the sheets that it links, preloads or imports in a `<style>`.
fn links_of(dom: &Dom) -> Links {
    let mut links = Links::default();
    each_sheet_element(dom, &mut |dom, id| {
        let has = |name, word: &str| {
            dom.attr(id, name).is_some_and(|list| {
                list.split_ascii_whitespace()
                    .any(|one| one.eq_ignore_ascii_case(word))
            })
        };
        let href = dom
            .attr(id, "href")
            .filter(|href| !href.trim_ascii().is_empty())
            .map(String::from);
        match dom[id].name {
            Name::STYLE => links.sheets.extend(imports_of(&dom.text_of(id))),
            Name::BASE if dom[id].namespace == Namespace::Html => {
                links.base = links.base.take().or(href)
            }
            Name::LINK if has("rel", "stylesheet") || has("as", "style") => {
                links.sheets.extend(href)
            }
            _ => {}
        }
    });
    links
}

/// The URL that `href` means at `base`. One that starts with `//` is on another host, and in a
/// local file one that starts with `/` is in the folder of the `site`.
fn resolve(href: &str, base: &Url, site: Option<&Url>) -> Option<Url> {
    let href = href.trim_ascii();
    match (href.strip_prefix('/'), site) {
        (Some(host), _) if host.starts_with('/') => Url::parse(&format!("https:{href}")).ok(),
        (Some(path), Some(site)) if base.scheme() == "file" => site.join(&format!("./{path}")).ok(),
        _ => base.join(href).ok(),
    }
}
