//! `--watch`. Each build is a process of its own, so it loads handlers afresh and may even crash.

use super::Folders;
use crate::cli::atomic::real_path;
use crate::cli::report::{self, Exit};
use crate::cli::{settings, step};
use crate::generate::model::VALUES_FILE;
use anyhow::{Context, Result};
use clap::ArgMatches;
use notify::{Event, EventKind, RecursiveMode, Watcher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc;
use std::time::Duration;

/// An editor saves in several steps, so a build waits for this much quiet.
const QUIET: Duration = Duration::from_millis(100);

/// The data, handlers and markup that the flags name.
fn named_files(matches: &ArgMatches) -> Vec<&Path> {
    let runs =
        matches.get_occurrences::<String>("run").into_iter().flatten().filter_map(|mut values| values.next());
    let markup = step::markup_flags()
        .filter_map(|flag| matches.get_many::<String>(flag))
        .flatten()
        .filter_map(|value| value.strip_prefix('@'));
    let data = settings::data_files(matches).map(|(_, file)| file);
    let module = matches.get_one::<PathBuf>("module").map(PathBuf::as_path);
    runs.map(Path::new).chain(markup.map(Path::new)).chain(data).chain(module).collect()
}

pub fn watch(matches: &ArgMatches) -> Result<Exit> {
    let (model, target) = Folders::of(matches).context("--watch needs --build")?.real()?;
    std::fs::create_dir_all(&target)?;
    let mut files = named_files(matches).into_iter().map(real_path).collect::<Result<Vec<_>, _>>()?;
    files.push(target.join(VALUES_FILE));

    let (sender, events) = mpsc::channel();
    let mut watcher = notify::recommended_watcher(sender)?;
    watcher.watch(&model, RecursiveMode::Recursive).context("cannot watch the model")?;
    // Saving often replaces a file, which only its folder sees.
    for folder in files.iter().filter_map(|file| file.parent()).filter(|folder| !folder.starts_with(&model)) {
        watcher
            .watch(folder, RecursiveMode::NonRecursive)
            .with_context(|| format!("cannot watch {}", folder.display()))?;
    }
    let is_output = |path: &Path| target.starts_with(&model) && path.starts_with(&target);
    let is_input = |path: &PathBuf| {
        files.contains(path)
            || path.starts_with(&model) && !is_output(path) && !path.iter().any(|part| part == ".git")
    };
    let matters = |event: &notify::Result<Event>| {
        event.as_ref().is_ok_and(|event| {
            event.need_rescan()
                || !matches!(event.kind, EventKind::Access(_)) && event.paths.iter().any(is_input)
        })
    };
    let (binary, arguments) = (std::env::current_exe()?, without_watch_flag());
    loop {
        let status = Command::new(&binary).args(&arguments).status().context("cannot start the build")?;
        report::note(if status.success() {
            "awb: built; watching for changes".into()
        } else {
            format!("awb: the build failed ({status}); watching for changes")
        });
        anyhow::ensure!(events.iter().any(|event| matters(&event)), "the watcher stopped");
        let mut last_change = std::time::Instant::now();
        while let Ok(event) = events.recv_timeout(QUIET.saturating_sub(last_change.elapsed())) {
            if matters(&event) {
                last_change = std::time::Instant::now();
            }
        }
    }
}

/// This process's arguments, less each `--watch` that is the flag and not a step's text.
fn without_watch_flag() -> Vec<std::ffi::OsString> {
    let (mut given, mut kept) = (std::env::args_os().skip(1), Vec::new());
    while let Some(argument) = given.next() {
        let flag = argument.to_str().and_then(|flag| flag.strip_prefix("--"));
        let values =
            step::STEPS.iter().find(|step| Some(step.name) == flag).map_or(0, |step| step.values.len());
        if argument != "--watch" {
            kept.push(argument);
        }
        kept.extend(given.by_ref().take(values));
    }
    kept
}
