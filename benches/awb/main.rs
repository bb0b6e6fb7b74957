//! awb beside its peers, as ratios in one run. `docs/performance.md` has the method.
//!
//! `cargo bench -- [SECTION...] [--pages FOLDER] [--site FOLDER] [--templates FOLDER]`

mod blog;
mod command;
mod fill;
mod growth;
mod memory;
mod pages;
mod peers;
mod races;
mod speed;
mod templates;
mod timing;
mod work;

use anyhow::{Context, Result, bail};
use std::path::PathBuf;

const SECTIONS: [&str; 10] = [
    "peers",
    "blog",
    "speed",
    "templates",
    "memory",
    "start",
    "growth",
    "jobs",
    "fill",
    "model",
];

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let mut sections = Vec::new();
    let mut folders = Vec::new();
    let mut site = None;
    let mut sources = None;
    while let Some(argument) = arguments.next() {
        let mut value = || {
            arguments
                .next()
                .with_context(|| format!("{argument} needs a value"))
        };
        match argument.as_str() {
            "--bench" => {}
            "--pages" => folders.push(PathBuf::from(value()?)),
            peers::CHILD_FLAG => return peers::run(&arguments.collect::<Vec<_>>()),
            "--site" => site = Some(PathBuf::from(value()?)),
            "--templates" => sources = Some(PathBuf::from(value()?)),
            memory::CHILD_FLAG => return memory::child(&value()?, &value()?),
            growth::CHILD_FLAG => return growth::child(&value()?, &value()?),
            name if SECTIONS.contains(&name) => sections.push(argument),
            _ => bail!(
                "unknown argument `{argument}`: use --pages FOLDER, --site FOLDER, --templates FOLDER, or any of {SECTIONS:?}"
            ),
        }
    }
    // Files go to memory where the system has a place for that, so that no disk is measured.
    let scratch = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir())?;
    let scratch = scratch.path();
    let pages = match folders.first() {
        Some(folder) => pages::read(folder)?,
        None => pages::generated(),
    };
    for section in SECTIONS
        .into_iter()
        .filter(|name| sections.is_empty() || sections.iter().any(|asked| asked == name))
    {
        match section {
            "peers" => races::run(&folders, site.as_deref(), scratch)?,
            "blog" => blog::run(scratch)?,
            "speed" => speed::run(&pages)?,
            "templates" => templates::run(sources.as_deref())?,
            "memory" => memory::run(&pages, scratch)?,
            "start" => command::start_up(scratch)?,
            "growth" => growth::run()?,
            "jobs" => command::jobs(site.as_deref(), scratch)?,
            "fill" => fill::run(scratch)?,
            _ => command::model(scratch)?,
        }
        println!();
    }
    Ok(())
}
