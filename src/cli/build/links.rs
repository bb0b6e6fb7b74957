//! The parts of a build that serve the posts of a content folder: their links, and their files.

use super::maker::{Maker, Output, Payload};
use crate::cli::report;
use crate::cli::settings::Settings;
use crate::data::Values;
use crate::generate::links::{Links, Site, Survey, place_of};
use crate::generate::model::{Entry, is_page};
use anyhow::{Context, Result};
use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::sync::Arc;

/// Gives the posts in `values` the URLs that they have in the site.
pub fn prepare(entries: &[Entry], values: &mut Values, settings: &Settings) -> Result<Links> {
    let survey = Survey::of(values, &settings.reading, settings.jobs());
    if survey.is_empty() {
        return Ok(Links::default());
    }
    let site = foresee(entries, &survey, values, settings);
    let data = Arc::make_mut(values.shared.get_or_insert_default());
    Ok(Links::new(&survey, &site, data, &settings.reading)?)
}

/// A record may have several pages, such as a redirect beside the post. Its own is the first whose
/// template shows a body, or else the first.
fn foresee(entries: &[Entry], survey: &Survey, values: &Values, settings: &Settings) -> Site {
    let maker = Maker {
        values,
        links: &Links::default(),
        components: &Arc::default(),
        settings,
    };
    let mut site = Site::default();
    let mut with_body = HashMap::new();
    for entry in entries {
        // An entry that fails here fails again when it is made, unless a generator has mended that.
        let files = maker.foresee(entry).unwrap_or_default();
        let mut pages = Vec::new();
        for file in files {
            let place = place_of(&file.name);
            if is_page(&file.name)
                && let Some(address) = file.record_address
                && let Some(post) = survey.post_at(address)
            {
                pages.push((post, place.clone()));
            }
            site.places.insert(place);
        }
        if pages.is_empty() {
            continue;
        }
        let firsts = if shows_body(entry) {
            &mut with_body
        } else {
            &mut site.pages
        };
        for (post, place) in pages {
            firsts.entry(post.clone()).or_insert(place);
        }
    }
    site.pages.extend(with_body);
    site
}

fn shows_body(entry: &Entry) -> bool {
    let template = std::fs::read(&entry.source).unwrap_or_default();
    memchr::memmem::find(&template, b".body").is_some()
}

/// Adds the files that the published posts refer to, and warns of the URLs that lead nowhere.
pub fn finish(links: &Links, outputs: &mut Vec<Output>) -> Result<()> {
    if links.is_empty() {
        return Ok(());
    }
    let mut made: HashSet<String> = outputs
        .iter()
        .map(|output| place_of(&output.name))
        .collect();
    for (place, source) in links.files_for(&made) {
        // An unreadable file must fail now, while nothing is written yet.
        let metadata = File::open(source)
            .and_then(|file| file.metadata())
            .with_context(|| source.display().to_string())?;
        outputs.push(Output {
            name: place.into(),
            source: source.to_owned().into(),
            record: None,
            permissions: metadata.permissions(),
            content: Payload::Copy,
            collected: Vec::new(),
        });
        made.insert(place.to_owned());
    }
    links.broken(&made).into_iter().for_each(report::tell);
    Ok(())
}
