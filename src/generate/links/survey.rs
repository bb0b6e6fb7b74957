//! Finding what each post refers to.

use crate::data::origins::Origin;
use crate::data::{Values, address_of};
use crate::dom::ReadOptions;
use crate::files::{has_extension, journal};
use crate::generate::content::references::{self, Reference, folder_of, joined, place_of, within};
use crate::generate::content::{is_index, is_markdown};
use crate::generate::shares;
use serde_json::Value;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

/// The endings by which a value in front matter is taken to name a file.
const MEDIA: [&str; 16] = [
    "avif", "gif", "ico", "jpeg", "jpg", "png", "svg", "webp", "m4a", "mov", "mp3", "mp4", "ogg",
    "wav", "webm", "pdf",
];

/// A Markdown file, by its path from the root of the disk. So a link may lead from one content
/// folder to another, and a file that is in two lists is still one post.
pub type PostId = String;

pub struct Survey {
    /// The posts of all content folders that refer to anything on their site.
    pub(super) posts: Vec<Post>,
    /// The file of each record that has one, by the record's address.
    ids: HashMap<usize, PostId>,
}

pub(super) struct Post {
    pub id: PostId,
    /// The name of its list in the values, and its index there.
    pub list: String,
    pub index: usize,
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
    /// Another post, by its Markdown file or by the folder that it is the `index.md` of.
    Post(PostId),
    /// A file to copy, with its place in the content folder.
    File { source: PathBuf, place: String },
    /// Nothing in the content folder. The model may still make it.
    Unknown,
}

impl Survey {
    pub fn of(values: &Values, options: &ReadOptions, jobs: usize) -> Self {
        let mut survey = Self {
            posts: Vec::new(),
            ids: HashMap::new(),
        };
        let Some(origins) = values.origins.as_deref() else {
            return survey;
        };
        if origins.values().all(|origin| origin.files.is_none()) {
            return survey;
        }
        let mut known = KnownPosts::new();
        let mut lists = Vec::new();
        for (list, origin) in origins {
            let records = values.shared()[list]
                .as_array()
                .map_or(&[][..], Vec::as_slice);
            let posts = posts_of(list, origin, records.len());
            for post in &posts {
                survey
                    .ids
                    .insert(address_of(&records[post.index]), post.id.clone());
                known.insert(post.id.clone(), post.id.clone());
                if is_index(&post.file) {
                    known.insert(folder_of(&post.id).to_owned(), post.id.clone());
                }
            }
            lists.push((origin, records, posts));
        }
        for (origin, records, posts) in lists {
            let Some(folder) = ContentFolder::new(origin, &known) else {
                continue;
            };
            let find = |post: &Post| folder.mentions(&records[post.index], &post.place, options);
            let found = shares::map(jobs, &posts, find);
            for (post, mentions) in posts.into_iter().zip(found) {
                if !mentions.is_empty() {
                    survey.posts.push(Post { mentions, ..post });
                }
            }
        }
        survey
    }

    pub fn is_empty(&self) -> bool {
        self.posts.is_empty()
    }

    /// The post that the record at this address was read from.
    pub fn post_at(&self, address: usize) -> Option<&PostId> {
        self.ids.get(&address)
    }
}

/// Each post, by the path of its file from the root, and an `index.md` by that of its folder too.
type KnownPosts = HashMap<String, PostId>;

/// The records of a list that were read from Markdown, as yet with no mentions.
fn posts_of(list: &str, origin: &Origin, record_count: usize) -> Vec<Post> {
    let top = from_root(&origin.path);
    let mut posts = Vec::new();
    for (index, row) in origin.rows.iter().take(record_count).enumerate() {
        if is_markdown(&row.file) {
            let place = within(&origin.path, &row.file);
            posts.push(Post {
                id: joined(&top, &place).unwrap_or_default(),
                list: list.to_owned(),
                index,
                file: row.file.to_path_buf(),
                place,
                mentions: Vec::new(),
            });
        }
    }
    posts
}

fn from_root(folder: &Path) -> String {
    let whole = std::path::absolute(folder.join("."));
    place_of(whole.as_deref().unwrap_or(folder))
}

struct ContentFolder<'a> {
    top: &'a Path,
    top_from_root: String,
    real_top: Option<PathBuf>,
    files: &'a BTreeSet<String>,
    posts: &'a KnownPosts,
}

impl<'a> ContentFolder<'a> {
    /// `None` for values that were not read from a folder with its subfolders.
    fn new(origin: &'a Origin, posts: &'a KnownPosts) -> Option<Self> {
        Some(Self {
            files: origin.files.as_ref()?,
            top: &origin.path,
            top_from_root: from_root(&origin.path),
            real_top: origin.path.join(".").canonicalize().ok(),
            posts,
        })
    }

    fn mentions(&self, record: &Value, own: &str, options: &ReadOptions) -> Vec<Mention> {
        let body = record["body"].as_str().unwrap_or_default();
        let urls: BTreeSet<String> = references::urls_in(body, options).into_iter().collect();
        let mut mentions = Vec::new();
        for url in urls {
            if let Some(target) = self.target(&url, own) {
                mentions.push(Mention {
                    url,
                    is_in_body: true,
                    target,
                });
            }
        }
        for url in media_in(record) {
            if let Some(target @ Target::File { .. }) = self.target(url, own) {
                mentions.push(Mention {
                    url: url.to_owned(),
                    is_in_body: false,
                    target,
                });
            }
        }
        mentions
    }

    /// `None` for a URL that is none of the content folder's business.
    fn target(&self, url: &str, own: &str) -> Option<Target> {
        let reference = Reference::of(url)?;
        let post_at = |path: &str| {
            let id = self.posts.get(&joined(&self.top_from_root, path)?)?;
            Some(Target::Post(id.clone()))
        };
        if let Some(place) = reference.file(own, self.top, self.files) {
            return post_at(place).or_else(|| Some(self.file_to_copy(place, own)));
        }
        if reference.starts_at_top {
            return is_markdown(Path::new(&reference.path)).then_some(Target::Unknown);
        }
        let from_post = format!("{}/{}", folder_of(own), reference.path);
        post_at(&from_post).or(Some(Target::Unknown))
    }

    /// Two kinds of file are never copied: one that a symbolic link brings in from outside the
    /// folder, and a Markdown file that is no record, as under `posts/**/*.markdown`.
    fn file_to_copy(&self, place: &str, own: &str) -> Target {
        let top = self.top;
        let source = top.join(place);
        journal::note(&source);
        let Ok(real) = source.canonicalize() else {
            return Target::Unknown;
        };
        let is_beside_post = || {
            let folder = top.join(folder_of(own)).canonicalize();
            folder.is_ok_and(|folder| real.starts_with(folder))
        };
        let is_under_top = self
            .real_top
            .as_ref()
            .is_some_and(|top| real.starts_with(top));
        let is_inside = real.is_file() && (is_under_top || is_beside_post());
        if !is_inside || is_markdown(&source) {
            return Target::Unknown;
        }
        let place = place.to_owned();
        Target::File { source, place }
    }
}

/// Whether a member of front matter may name a file. A title may end in `.png` too.
pub(super) fn may_name_a_file(key: &str) -> bool {
    !["alt", "body", "caption", "slug", "title"].contains(&key)
}

/// The texts in a record's front matter that end as the names of images and the like do.
fn media_in(record: &Value) -> BTreeSet<&str> {
    let mut found = BTreeSet::new();
    let mut pending = vec![record];
    while let Some(value) = pending.pop() {
        match value {
            Value::String(text) if has_extension(Path::new(text), &MEDIA) => {
                found.insert(text.as_str());
            }
            Value::Array(items) => pending.extend(items),
            Value::Object(members) => {
                let members = members.iter().filter(|(key, _)| may_name_a_file(key));
                pending.extend(members.map(|(_, member)| member));
            }
            _ => {}
        }
    }
    found
}
