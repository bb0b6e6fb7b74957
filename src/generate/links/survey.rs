//! Finding what each post refers to.

use crate::data::origins::Origin;
use crate::data::{Values, address_of};
use crate::dom::ReadOptions;
use crate::files::{has_extension, journal};
use crate::generate::content::references::{self, Reference, folder_of, within};
use crate::generate::content::{is_index, is_markdown};
use serde_json::Value;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

/// The endings by which a value in front matter is taken to name a file.
const MEDIA: [&str; 16] = [
    "avif", "gif", "ico", "jpeg", "jpg", "png", "svg", "webp", "m4a", "mov", "mp3", "mp4", "ogg",
    "wav", "webm", "pdf",
];

/// The posts of all content folders that refer to anything on their site.
pub struct Survey {
    pub(super) posts: Vec<Post>,
}

pub(super) struct Post {
    /// The name of its list in the values, and its index there.
    pub list: String,
    pub index: usize,
    pub address: usize,
    pub file: PathBuf,
    /// Its place in the content folder.
    pub place: String,
    pub mentions: Vec<Mention>,
}

pub(super) struct Mention {
    /// As the post has it.
    pub url: String,
    pub is_in_body: bool,
    pub target: Target,
}

pub(super) enum Target {
    /// Another record's Markdown file, by that record's address.
    Record(usize),
    /// The folder of such a file, which is an `index.md`. It may as well mean a folder of the site.
    RecordsFolder(usize),
    /// A file to copy, with its place in the content folder.
    File { source: PathBuf, place: String },
    /// Nothing in the content folder. The model may still make it.
    Unknown,
}

impl Survey {
    pub fn of(values: &Values, options: &ReadOptions) -> Self {
        let mut posts = Vec::new();
        for (list, origin) in values.origins.iter().flat_map(|origins| origins.iter()) {
            if let (Some(files), Some(records)) = (&origin.files, values.shared()[list].as_array())
            {
                let folder = ContentFolder::new(origin, files, records);
                posts.extend(folder.posts(list, records, options));
            }
        }
        Self { posts }
    }

    pub fn is_empty(&self) -> bool {
        self.posts.is_empty()
    }
}

struct ContentFolder<'a> {
    origin: &'a Origin,
    files: &'a BTreeSet<String>,
    /// The address of each post's record, by the post's place.
    records: HashMap<String, usize>,
    /// The same for each `index.md`, by the place of its folder.
    indexes: HashMap<String, usize>,
}

impl<'a> ContentFolder<'a> {
    fn new(origin: &'a Origin, files: &'a BTreeSet<String>, values: &[Value]) -> Self {
        let mut records = HashMap::new();
        let mut indexes = HashMap::new();
        for (row, record) in origin.rows.iter().zip(values) {
            let place = within(&origin.path, &row.file);
            if is_index(&row.file) {
                indexes.insert(folder_of(&place).to_owned(), address_of(record));
            }
            if is_markdown(&row.file) {
                records.insert(place, address_of(record));
            }
        }
        Self {
            origin,
            files,
            records,
            indexes,
        }
    }

    fn posts(&self, list: &str, records: &[Value], options: &ReadOptions) -> Vec<Post> {
        let mut posts = Vec::new();
        for (index, (row, record)) in self.origin.rows.iter().zip(records).enumerate() {
            if !is_markdown(&row.file) {
                continue;
            }
            let place = within(&self.origin.path, &row.file);
            let mentions = self.mentions(record, &place, options);
            if !mentions.is_empty() {
                posts.push(Post {
                    list: list.to_owned(),
                    index,
                    address: address_of(record),
                    file: row.file.to_path_buf(),
                    place,
                    mentions,
                });
            }
        }
        posts
    }

    fn mentions(&self, record: &Value, own: &str, options: &ReadOptions) -> Vec<Mention> {
        let body = record["body"].as_str().unwrap_or_default();
        let urls: BTreeSet<String> = references::urls_in(body, options).into_iter().collect();
        let mut mentions = Vec::new();
        for url in urls {
            if let Some(target) = self.target(&url, own) {
                let is_in_body = true;
                mentions.push(Mention {
                    url,
                    is_in_body,
                    target,
                });
            }
        }
        for url in media_in(record) {
            if let Some(target @ Target::File { .. }) = self.target(url, own) {
                let url = url.to_owned();
                let is_in_body = false;
                mentions.push(Mention {
                    url,
                    is_in_body,
                    target,
                });
            }
        }
        mentions
    }

    /// `None` for a URL that is none of the content folder's business.
    fn target(&self, url: &str, own: &str) -> Option<Target> {
        let reference = Reference::of(url)?;
        if let Some(place) = reference.file(own, &self.origin.path, self.files) {
            return Some(match self.records.get(place) {
                Some(&address) => Target::Record(address),
                None => self.file_to_copy(place, own),
            });
        }
        if reference.starts_at_top {
            return is_markdown(Path::new(&reference.path)).then_some(Target::Unknown);
        }
        let index = reference
            .place_from(own)
            .and_then(|place| self.indexes.get(&place));
        Some(index.map_or(Target::Unknown, |&address| Target::RecordsFolder(address)))
    }

    /// A symbolic link must not publish a file from elsewhere, nor a link the source of a post that
    /// the pattern has left out.
    fn file_to_copy(&self, place: &str, own: &str) -> Target {
        let top = &self.origin.path;
        let source = top.join(place);
        journal::note(&source);
        let is_under = |folder: &str| {
            let real_folder = top.join(folder).join(".").canonicalize().ok()?;
            let real = source.canonicalize().ok()?;
            Some(real.starts_with(real_folder) && real.is_file())
        };
        let is_inside = is_under("") == Some(true) || is_under(folder_of(own)) == Some(true);
        if !is_inside || is_markdown(&source) {
            return Target::Unknown;
        }
        let place = place.to_owned();
        Target::File { source, place }
    }
}

/// The texts in a record's front matter that end as the names of images and the like do.
fn media_in(record: &Value) -> BTreeSet<&str> {
    let mut found = BTreeSet::new();
    let mut pending = vec![record];
    while let Some(value) = pending.pop() {
        match value {
            Value::String(text) if has_extension(Path::new(text), &MEDIA) => {
                _ = found.insert(&**text)
            }
            Value::Array(items) => pending.extend(items),
            Value::Object(members) => pending.extend(members.values()),
            _ => {}
        }
    }
    found
}
