//! The URLs in a post, and the files of its content folder that they mean.
//!
//! A *place* is a path within a folder, with a `/` between its parts and no `.` or `..` among them.

use crate::dom::{Dom, NodeId, ReadOptions};
use crate::handler::Result;
use crate::read;
use crate::syntax::html::url_attributes::Form;
use std::collections::BTreeSet;
use std::path::Path;

/// The place of a file within `folder`.
pub fn within(folder: &Path, file: &Path) -> String {
    place_of(file.strip_prefix(folder).unwrap_or(file))
}

pub fn place_of(path: &Path) -> String {
    path.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}

pub fn folder_of(place: &str) -> &str {
    place.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// The place that `path` leads to from `folder`. `None` if it climbs out of the top.
pub fn joined(folder: &str, path: &str) -> Option<String> {
    let mut parts = Vec::new();
    for part in folder.split('/').chain(path.split('/')) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}

/// A URL's path, and its query and fragment.
pub fn split_tail(url: &str) -> (&str, &str) {
    url.split_at(url.find(['?', '#']).unwrap_or(url.len()))
}

/// A URL that stays on the site.
pub struct Reference<'u> {
    /// Decoded, and without the sign that makes it start at the top.
    pub path: String,
    pub starts_at_top: bool,
    /// Its query and its fragment.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub tail: &'u str,
}

impl<'u> Reference<'u> {
    pub fn of(url: &'u str) -> Option<Self> {
        let url = url.trim_ascii();
        let (written, tail) = split_tail(url);
        let has_scheme = written
            .split('/')
            .next()
            .is_some_and(|first| first.contains(':'));
        if written.is_empty() || has_scheme || written.starts_with("//") {
            return None;
        }
        // Zola writes `@/` for the top of the content.
        let from_top = written.strip_prefix("@/").or(written.strip_prefix('/'));
        let decoded = percent_encoding::percent_decode_str(from_top.unwrap_or(written));
        Some(Self {
            path: decoded.decode_utf8().ok()?.into_owned(),
            starts_at_top: from_top.is_some(),
            tail,
        })
    }

    /// The place that a browser would look in, from the page or the post at `own`.
    pub fn place_from(&self, own: &str) -> Option<String> {
        let folder = if self.starts_at_top {
            ""
        } else {
            folder_of(own)
        };
        joined(folder, &self.path)
    }

    /// The one of a content folder's `files` that the post at `own` means. If that is not beside the
    /// post, it is sought from the top, and from above that, as `/blog/oak.md` is in `content/blog`.
    pub fn file<'f>(&self, own: &str, top: &Path, files: &'f BTreeSet<String>) -> Option<&'f str> {
        let find = |place: Option<String>| files.get(&place?).map(String::as_str);
        let from_above = || {
            let mut folders = self.path.match_indices('/');
            let (end, _) = folders.find(|&(end, _)| end > 0 && top.ends_with(&self.path[..end]))?;
            find(joined("", &self.path[end..]))
        };
        find(self.place_from(own))
            .or_else(|| find(joined("", &self.path)))
            .or_else(from_above)
    }
}

/// A post's body as a tree. `None` if it is too large, which is told when a page shows it.
pub fn parsed(body: &str, options: &ReadOptions) -> Option<Dom> {
    let options = options
        .clone()
        .syntax("html")
        .context("body")
        .scripting(false);
    read::html::page(body.to_owned(), &options).ok()
}

pub fn urls_in(body: &str, options: &ReadOptions) -> Vec<String> {
    let mut urls = Vec::new();
    if let Some(mut dom) = parsed(body, options) {
        // Nothing is changed, so nothing can fail.
        _ = rewrite(&mut dom, NodeId::ROOT, |url| {
            urls.push(url.to_owned());
            None
        });
    }
    urls
}

/// Replaces each URL under `top` for which `change` has another.
pub fn rewrite(
    dom: &mut Dom,
    top: NodeId,
    mut change: impl FnMut(&str) -> Option<String>,
) -> Result {
    let elements: Vec<NodeId> = dom.nodes().elements(top).collect();
    for element in elements {
        for name in dom.attr_names(element) {
            let (Some(form), Some(old)) = (Form::anywhere(&name), dom.attr(element, &name)) else {
                continue;
            };
            let mut new = old.to_string();
            // From the end, so that the earlier places stay where they are.
            for place in form.places(&old).into_iter().rev() {
                if let Some(url) = change(&old[place.clone()]) {
                    new.replace_range(place, &url);
                }
            }
            if new != old {
                dom.set_attr(element, &name, Some(&new))?;
            }
        }
    }
    Ok(())
}
