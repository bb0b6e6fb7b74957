//! Where in the site a post's file is copied to.
//!
//! A file goes where the post's own URL leads from its page, so `leaf.svg` lies beside
//! `elm/index.html`. If that is outside the site, or is wanted for another file too, it goes into a
//! folder of the page's own: `elm.html` and `oak.html` get `elm/cover.png` and `oak/cover.png`.

use crate::generate::content::references::{Reference, folder_of, joined};
use std::collections::{HashMap, HashSet};
use std::path::Path;

/// A post's wish to have a file in the site.
pub struct Claim<'a> {
    pub source: &'a Path,
    /// The file's place in the content folder.
    pub file: &'a str,
    /// The post's place there.
    pub post: &'a str,
    /// The place of the post's page in the site, if it has one.
    pub page: Option<&'a str>,
    pub reference: Reference<'a>,
}

impl Claim<'_> {
    pub fn wanted_place(&self) -> Option<String> {
        match self.page {
            Some(page) => self.reference.place_from(page),
            None => Some(self.file.to_owned()),
        }
    }

    fn own_place(&self) -> String {
        let owner = self.page.unwrap_or(self.post);
        let own_folder = match owner.rsplit_once('.') {
            Some((stem, _)) if stem.rsplit('/').next() != Some("index") => stem,
            _ => folder_of(owner),
        };
        let from_post = Path::new(self.file).strip_prefix(folder_of(self.post));
        let inside = from_post.ok().and_then(Path::to_str).unwrap_or(self.file);
        joined(own_folder, inside).unwrap_or_else(|| self.file.to_owned())
    }
}

/// The places that are wanted for more than one file.
pub struct Contested(HashSet<String>);

impl Contested {
    /// `taken` has the places of the model's own files.
    pub fn among<'a>(claims: impl Iterator<Item = Claim<'a>>, taken: &HashSet<String>) -> Self {
        let mut sources: HashMap<String, &Path> = HashMap::new();
        let mut contested = HashSet::new();
        for claim in claims {
            let Some(place) = claim.wanted_place() else {
                continue;
            };
            let first_source = *sources.entry(place.clone()).or_insert(claim.source);
            if first_source != claim.source || taken.contains(&place) {
                contested.insert(place);
            }
        }
        Self(contested)
    }

    pub fn place_for(&self, claim: &Claim) -> String {
        let wanted = claim.wanted_place().filter(|place| !self.0.contains(place));
        wanted.unwrap_or_else(|| claim.own_place())
    }
}
