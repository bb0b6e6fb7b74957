//! What the command does around scripts: their limits, their stack, and their `after`.

use super::report;
use super::settings::Settings;
use crate::data::Values;
use crate::dom::Collected;
use crate::script::{self, Limits};
use anyhow::{Context, Result, ensure};
use clap::ArgMatches;
use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// Runs `job` under the limits that the flags give to scripts, and on a stack with room for them.
/// The main thread's own may be as small as 1 MiB.
pub fn with_limits<T>(matches: &ArgMatches, job: impl FnOnce() -> Result<T>) -> Result<T> {
    let mut readable_folders = Vec::new();
    for folder in matches
        .get_many::<PathBuf>("allow-read")
        .into_iter()
        .flatten()
    {
        let flag = || format!("--allow-read {}", folder.display());
        let real = folder.canonicalize().with_context(flag)?;
        ensure!(real.is_dir(), "{}: this is no folder", flag());
        readable_folders.push(real);
    }
    let max_time = matches.get_one::<Duration>("max-time").copied();
    script::set_limits(Limits {
        readable_folders,
        max_time: max_time.filter(|time| !time.is_zero()),
    });
    // To change stacks would add to the start of every other run.
    let may_load_modules = ["module", "run", "rules", "test-rules", "build", "list"]
        .into_iter()
        .any(|flag| matches.contains_id(flag));
    if !may_load_modules {
        return job();
    }
    let result = stacker::grow(script::THREAD_STACK, job);
    script::abandon_engine();
    result
}

/// Calls each handler's `after` with what that handler has collected, and prints what it returns.
pub fn run_afters(
    settings: &Settings,
    collected: &[Collected],
    data: Option<Arc<serde_json::Value>>,
) -> Result<()> {
    let mut done = HashSet::new();
    for after in settings.pipelines().iter().flat_map(|each| &each.afters) {
        // A handler may be in several steps.
        if !done.insert(&after.handler) {
            continue;
        }
        let own = collected.iter().filter(|one| one.handler == after.handler);
        let items: Vec<_> = own.map(|one| one.json.as_str()).collect();
        let values = Values {
            shared: data.clone(),
            ..Values::default()
        };
        let returned = (after.run)(&format!("[{}]", items.join(",")), values)?;
        let mut text = returned.unwrap_or_default();
        if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        report::print_beside_results(&text)?;
    }
    Ok(())
}
