//! Rewriting the posts' URLs, and telling afterwards which files they need and which they lack.

use super::placement::{Claim, Contested};
use super::survey::{Mention, Post, PostId, Survey, Target, may_name_a_file};
use super::urls;
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::{NodeId, ReadOptions};
use crate::generate::content::references::{self, Reference};
use crate::handler::Result;
use crate::write::Layout;
use serde_json::Value;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

/// What a model is going to make.
#[derive(Default)]
pub struct Site {
    /// The place of each post's page.
    pub pages: HashMap<PostId, String>,
    /// The places of all of its files.
    pub places: HashSet<String>,
}

impl Site {
    /// The model's own file, if the post means that and not a copy: by a URL from the top, or by
    /// naming the template that another generator made a page from, as `index.njk` makes `index.html`.
    fn answer_to(&self, claim: &Claim) -> Option<String> {
        const TEMPLATES: [&str; 6] = ["ejs", "hbs", "liquid", "mdx", "njk", "webc"];
        let mut candidates = Vec::new();
        if claim.reference.starts_at_top {
            candidates.extend(claim.wanted_place());
        }
        if let Some((stem, ending)) = claim.file.rsplit_once('.')
            && TEMPLATES.contains(&ending)
        {
            candidates.extend([format!("{stem}.html"), format!("{stem}/index.html")]);
        }
        candidates
            .into_iter()
            .find(|place| self.places.contains(place))
    }
}

#[derive(Default)]
pub struct Links {
    /// Each URL that was written into a post, less its tail, and whether a page has shown it.
    written: HashMap<String, AtomicBool>,
    attachments: Vec<Attachment>,
    expectations: Vec<Expectation>,
}

/// A file that a post refers to.
struct Attachment {
    source: PathBuf,
    place: String,
    /// The page of that post.
    page: Option<String>,
}

/// A URL on a post's page that only the finished site can show to be sound.
struct Expectation {
    post: PathBuf,
    page: String,
    url: String,
    /// `None` if it leads nowhere in any site.
    place: Option<String>,
}

fn claim<'a>(post: &'a Post, mention: &'a Mention, site: &'a Site) -> Option<Claim<'a>> {
    let Target::File { source, place } = &mention.target else {
        return None;
    };
    Some(Claim {
        source,
        file: place,
        post: &post.place,
        page: site.pages.get(&post.id).map(String::as_str),
        reference: Reference::of(&mention.url)?,
    })
}

impl Links {
    /// Rewrites the surveyed posts in `data`, which is a copy of the values that were surveyed.
    pub fn new(
        survey: &Survey,
        site: &Site,
        data: &mut Value,
        options: &ReadOptions,
    ) -> Result<Self> {
        let claims = survey.posts.iter().flat_map(|post| {
            let mentions = post.mentions.iter();
            mentions.filter_map(|mention| claim(post, mention, site))
        });
        let contested = Contested::among(claims, &site.places);
        let mut links = Self::default();
        for post in &survey.posts {
            let record = &mut data[&post.list][post.index];
            let mut in_body = HashMap::new();
            let mut in_front_matter = HashMap::new();
            for mention in &post.mentions {
                let Some(place) = links.follow(post, mention, site, &contested) else {
                    continue;
                };
                let url = urls::from_top(&place);
                links.written.entry(url.clone()).or_default();
                if mention.is_in_body {
                    in_body.insert(mention.url.as_str(), url);
                } else {
                    in_front_matter.insert(mention.url.as_str(), url);
                }
            }
            rewrite_front_matter(record, &in_front_matter);
            rewrite_body(record, &in_body, options).map_err(|error| error.in_file(&post.file))?;
        }
        Ok(links)
    }

    /// The place in the site of what is mentioned, if it is known to have one.
    fn follow(
        &mut self,
        post: &Post,
        mention: &Mention,
        site: &Site,
        contested: &Contested,
    ) -> Option<String> {
        let page = site.pages.get(&post.id);
        if let Some(claim) = claim(post, mention, site) {
            if let Some(place) = site.answer_to(&claim) {
                return Some(place);
            }
            let place = contested.place_for(&claim);
            self.attachments.push(Attachment {
                source: claim.source.to_owned(),
                place: place.clone(),
                page: page.cloned(),
            });
            return Some(place);
        }
        let other_page = match &mention.target {
            Target::Post(other) => site.pages.get(other).cloned(),
            _ => None,
        };
        if let Some(page) = page {
            let as_written = || Reference::of(&mention.url)?.place_from(page);
            self.expectations.push(Expectation {
                post: post.file.clone(),
                page: page.clone(),
                url: mention.url.clone(),
                place: other_page.clone().or_else(as_written),
            });
        }
        other_page
    }

    pub fn is_empty(&self) -> bool {
        self.attachments.is_empty() && self.expectations.is_empty()
    }

    pub fn has_written_urls(&self) -> bool {
        !self.written.is_empty()
    }

    /// A URL that was written into a post, as the way from the page at `place`. `None` for any other.
    pub fn seen_from(&self, place: &str, url: &str) -> Option<String> {
        let (path, tail) = references::split_tail(url);
        self.written.get(path)?.store(true, Ordering::Relaxed);
        // A server shows this page at any address.
        if place == "404.html" {
            return None;
        }
        Some(urls::relative(&urls::from_top(place), path) + tail)
    }

    /// The files that go with the pages that were `made`, as their places and sources. Those of a
    /// draft are not among them.
    pub fn files_for(&self, made: &HashSet<String>) -> BTreeSet<(&str, &Path)> {
        let mut files = BTreeSet::new();
        for attachment in &self.attachments {
            let was_shown = self
                .written
                .get(&urls::from_top(&attachment.place))
                .is_some_and(|shown| shown.load(Ordering::Relaxed));
            let goes_with_page = attachment
                .page
                .as_ref()
                .is_some_and(|page| made.contains(page));
            if was_shown || goes_with_page {
                files.insert((attachment.place.as_str(), attachment.source.as_path()));
            }
        }
        files
    }

    /// A warning for each URL in a published post that leads to none of the files that were `made`.
    pub fn broken(&self, made: &HashSet<String>) -> Vec<Diagnostic> {
        let is_made = |place: &String| {
            let index = references::joined(place, "index.html").unwrap_or_default();
            made.contains(place) || made.contains(&index) || made.contains(&format!("{place}.html"))
        };
        let mut warnings = Vec::new();
        for expected in &self.expectations {
            if made.contains(&expected.page) && !expected.place.as_ref().is_some_and(is_made) {
                let message = format!(
                    "`{}` leads to no page or file of the site, from {}",
                    expected.url, expected.page
                );
                let warning = Diagnostic::warning(codes::BROKEN_REFERENCE, message);
                warnings.push(warning.in_file(&expected.post));
            }
        }
        warnings
    }
}

/// Gives the body its new URLs, which are known by the old ones. Each keeps its tail.
fn rewrite_body(
    record: &mut Value,
    new_urls: &HashMap<&str, String>,
    options: &ReadOptions,
) -> Result {
    let body = record["body"].as_str().filter(|_| !new_urls.is_empty());
    let Some(mut dom) = body.and_then(|body| references::parsed(body, options)) else {
        return Ok(());
    };
    references::rewrite(&mut dom, NodeId::ROOT, |old| {
        Some(new_urls.get(old)?.clone() + Reference::of(old)?.tail)
    })?;
    record["body"] = dom.serialize(Layout::SOURCE)?.into();
    Ok(())
}

fn rewrite_front_matter(record: &mut Value, new_urls: &HashMap<&str, String>) {
    let mut pending = vec![record];
    while let Some(value) = pending.pop() {
        match value {
            Value::String(text) => {
                if let Some(new) = new_urls.get(text.as_str()) {
                    text.clone_from(new);
                }
            }
            Value::Array(items) => pending.extend(items),
            Value::Object(members) => {
                let members = members.iter_mut().filter(|(key, _)| may_name_a_file(key));
                pending.extend(members.map(|(_, member)| member));
            }
            _ => {}
        }
    }
}
