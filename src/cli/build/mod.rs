//! `--build`: a model folder and its values become a project.

mod content_type;
mod folders;
mod generator;
mod links;
mod maker;
mod outputs;
mod serve;
mod target;
mod watch;

pub use folders::Folders;
pub use watch::{keep_journal, watch};

use super::data_files;
use super::report::Exit;
use super::settings::Settings;
use crate::files::journal;
use crate::generate::model;
use crate::generate::model::VALUES_FILE;

use anyhow::Result;
use std::path::PathBuf;

pub fn run(folders: &Folders, settings: &Settings) -> Result<Exit> {
    journal::note(&folders.model);
    let (real_model, real_target) = folders.real()?;
    let values = if settings.values.shared.is_some() {
        settings.values.clone()
    } else {
        let file = find_values_file(folders);
        let unnamed = file.as_deref().map(|file| (None, file));
        data_files::read(unnamed, &settings.reading, settings.jobs())?
    };
    let entries = model::entries(&folders.model, &real_target)?;
    let mut made = outputs::make(&entries, values, &real_target, settings)?;
    settings.warn_of_idle_selectors();
    let exit = target::update(
        &made.outputs,
        &folders.target,
        (&real_model, &real_target),
        settings,
    )?;
    let mut collected = Vec::new();
    for output in &mut made.outputs {
        collected.append(&mut output.collected);
    }
    super::scripts::run_afters(settings, &collected, Some(made.values.clone()))?;
    if !settings.is_dry() && !made.tasks.is_empty() {
        std::env::set_current_dir(dunce::simplified(&real_target))?;
        generator::run_tasks(&made.tasks, made.values, settings)?;
    }
    if settings.opens {
        super::browser::open_path(&real_target)?;
    }
    Ok(exit)
}

/// The target's file of values, or else the model's.
fn find_values_file(folders: &Folders) -> Option<PathBuf> {
    for folder in [&folders.target, &folders.model] {
        let file = folder.join(VALUES_FILE);
        // A missing file is noted too, so that `--watch` sees it appear.
        journal::note(&file);
        if file.exists() {
            return Some(file);
        }
    }
    None
}
