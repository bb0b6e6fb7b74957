//! awb beside its peers, as ratios in one run. `docs/performance.md` has the method.
//!
//! `cargo bench -- [SECTION...] [--pages FOLDER] [--site FOLDER] [--templates FOLDER]
//! [--tsx FOLDER] [--bootstrap FOLDER]`

mod blog;
mod command;
mod fill;
mod growth;
mod memory;
mod pages;
mod peers;
mod projects;
mod race;
mod races;
mod scale;
mod speed;
mod templates;
mod timing;
mod work;

use anyhow::{Context, Result, bail};
use std::path::PathBuf;

// The peers in Rust get the allocator that the command has.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const SECTIONS: [&str; 12] = [
    "peers",
    "projects",
    "blog",
    "speed",
    "templates",
    "memory",
    "start",
    "growth",
    "scale",
    "jobs",
    "fill",
    "model",
];

/// The real inputs. For each that is not given, the benchmark makes its own.
#[derive(Default)]
pub struct Folders {
    pages: Vec<PathBuf>,
    site: Option<PathBuf>,
    templates: Option<PathBuf>,
    tsx: Option<PathBuf>,
    bootstrap: Option<PathBuf>,
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let mut sections = Vec::new();
    let mut folders = Folders::default();
    while let Some(argument) = arguments.next() {
        let mut value = || {
            arguments
                .next()
                .with_context(|| format!("{argument} needs a value"))
        };
        match argument.as_str() {
            "--bench" => {}
            "--pages" => folders.pages.push(value()?.into()),
            "--site" => folders.site = Some(value()?.into()),
            "--templates" => folders.templates = Some(value()?.into()),
            "--tsx" => folders.tsx = Some(value()?.into()),
            "--bootstrap" => folders.bootstrap = Some(value()?.into()),
            peers::CHILD_FLAG => return peers::run(&arguments.collect::<Vec<_>>()),
            memory::CHILD_FLAG => return memory::child(&value()?, &value()?),
            growth::CHILD_FLAG => return growth::child(&value()?, &value()?),
            name if SECTIONS.contains(&name) => sections.push(argument),
            _ => bail!(
                "unknown argument `{argument}`: use any of {SECTIONS:?}, or give a folder to --pages, --site, --templates, --tsx or --bootstrap"
            ),
        }
    }
    // Files go to memory where the system has a place for that, so that no disk is measured.
    let scratch = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir())?;
    let scratch = scratch.path();
    let site = folders.site.as_deref();
    let pages = match folders.pages.first() {
        Some(folder) => pages::read(folder)?,
        None => pages::generated(),
    };
    for section in SECTIONS
        .into_iter()
        .filter(|name| sections.is_empty() || sections.iter().any(|asked| asked == name))
    {
        match section {
            "peers" => races::run(&folders.pages, site, scratch)?,
            "projects" => projects::run(&folders, scratch)?,
            "blog" => blog::run(scratch)?,
            "speed" => speed::run(&pages)?,
            "templates" => templates::run(folders.templates.as_deref())?,
            "memory" => memory::run(&pages, scratch)?,
            "start" => command::start_up(scratch)?,
            "growth" => growth::run()?,
            "scale" => scale::run(scratch)?,
            "jobs" => command::jobs(site, scratch)?,
            "fill" => fill::run(scratch)?,
            _ => command::model(scratch)?,
        }
        println!();
    }
    Ok(())
}
