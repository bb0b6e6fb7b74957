//! The `awb` command. It is public only so that `main` can call it.

mod batch;
mod browser;
mod build;
mod data_files;
mod destinations;
mod diff;
mod flags;
mod found_file;
mod input;
mod inputs;
mod jsonl;
mod link;
mod one_input;
mod parallel;
mod passed_over;
mod path_index;
mod plan;
mod report;
mod rule_files;
mod scripts;
mod search;
mod settings;
mod show;
mod sieve;
mod tools;

use crate::diagnostic::formats::Format;
use anyhow::Result;
use clap::ArgMatches;
use report::Exit;
use settings::Settings;
use std::process::ExitCode;

/// Runs the command on this process's arguments.
pub fn main() -> ExitCode {
    // The older console of Windows prints the codes for colours as text until it is told not to.
    #[cfg(windows)]
    anstyle_query::windows::enable_ansi_colors();
    // That the reader of the output has gone away is no error.
    let mut exit = match run() {
        Ok(exit) => exit,
        Err(error) if report::is_closed_pipe(&error) => Exit::Success,
        Err(error) => {
            report::error(&error);
            Exit::Error
        }
    };
    if let Err(error) = report::finish(exit)
        && !report::is_closed_pipe(&error)
    {
        report::error(&error);
        exit = Exit::Error;
    }
    ExitCode::from(exit as u8)
}

fn run() -> Result<Exit> {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    if arguments.len() == 1 {
        arguments.push("-h".into());
    }
    let matches = match flags::command().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(usage) if usage.use_stderr() => {
            let _ = usage.print();
            return Ok(Exit::Error);
        }
        Err(help) => return Ok(help.print().map(|()| Exit::Success)?),
    };
    scripts::with_limits(&matches, || run_job(&matches))
}

fn run_job(matches: &ArgMatches) -> Result<Exit> {
    if matches.get_flag("quiet") {
        report::be_quiet();
    }
    if tools::run(matches)? {
        return Ok(Exit::Success);
    }
    if let Some(format) = matches.get_one::<String>("format") {
        report::use_format(Format::named(format));
    }
    if matches.contains_id("test-rules") {
        return rule_files::test(matches);
    }
    if matches.get_flag("watch") || matches.contains_id("serve") {
        return build::watch(matches);
    }
    build::keep_journal();
    let settings = Settings::new(matches)?;
    if settings.needs_stdout() {
        report::leave_stdout();
    }
    // The process ends right after, and freeing a large data file value by value takes long.
    static NEVER_FREED: std::sync::OnceLock<std::sync::Arc<serde_json::Value>> =
        std::sync::OnceLock::new();
    if let Some(data) = &settings.values.shared {
        _ = NEVER_FREED.set(data.clone());
    }
    match (
        build::Folders::of(matches),
        matches.get_one::<String>("jsonl"),
    ) {
        (Some(folders), _) => build::run(&folders, &settings),
        (_, Some(field)) => jsonl::run(field, &settings),
        _ => batch::run(&settings),
    }
}
