//! `--watch` and `--serve`. Each build is a process of its own, so it loads handlers afresh and may
//! even crash.
//!
//! The build leaves a journal of all the paths that it read, and those are polled. The system's
//! notifications would follow neither a link nor a folder that is replaced.

use super::folders::Folders;
use super::serve::Server;
use crate::cli::browser;
use crate::cli::report::{self, Exit};
use crate::diagnostic::{Diagnostic, codes};
use crate::files::journal::{JOURNAL, state_of};
use crate::rules::table::STEPS;
use anyhow::{Context, Result};
use clap::ArgMatches;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

/// Names the journal to the process that builds.
const JOURNAL_VARIABLE: &str = "AWB_WATCH_JOURNAL";
/// An editor saves in several steps, so a build waits for this much quiet.
const QUIET: Duration = Duration::from_millis(100);

/// Starts the journal, if this process is a build of `--watch`.
pub fn keep_journal() {
    if let Some(journal) = std::env::var_os(JOURNAL_VARIABLE)
        .and_then(|path| std::fs::File::options().append(true).open(path).ok())
    {
        let _ = JOURNAL.set(journal);
    }
}

pub fn watch(matches: &ArgMatches) -> Result<Exit> {
    let (_, target) = Folders::of(matches)
        .context("--watch needs --build")?
        .real()?;
    std::fs::create_dir_all(&target)?;
    let binary = std::env::current_exe()?;
    let arguments = arguments_of_one_build();
    let folder = std::env::current_dir()?;
    let server = matches
        .get_one("serve")
        .map(|&port| Server::start(port, &target))
        .transpose()?;
    let mut is_first = true;
    // A build that succeeds has found no one else's file in its way. From then on the target's
    // files are those of earlier builds, so they are replaced without asking.
    let mut owns_target = false;
    loop {
        let journal = tempfile::NamedTempFile::new()?;
        let mut build = Command::new(&binary);
        build
            .args(owns_target.then_some("--replace"))
            .args(&arguments)
            .current_dir(&folder)
            .env(JOURNAL_VARIABLE, journal.path());
        let (status, messages) =
            run(&mut build, server.is_some()).context("cannot start the build")?;
        owns_target |= status.success();
        if let Some(server) = &server {
            let error = if status.success() {
                None
            } else {
                Some(messages)
            };
            server.built(error);
        }
        if is_first {
            is_first = false;
            if let Some(server) = &server {
                announce(codes::SERVING, format!("serving {}", server.address));
            }
            if matches.get_flag("open") {
                match &server {
                    Some(server) => browser::open(&server.address),
                    None => browser::open_path(&target)?,
                }
            }
        }
        let states = entries(&std::fs::read(journal.path())?, &folder);
        drop(journal);
        announce(
            codes::WATCHING,
            if status.success() {
                "built; watching for changes".into()
            } else {
                format!("the build failed ({status}); watching for changes")
            },
        );
        wait_for_change(states);
    }
}

/// Says what watching does now. It names awb, since other programs may share the terminal.
fn announce(code: &'static str, message: String) {
    report::tell(Diagnostic::note(code, message).under("awb"));
}

/// Runs a build and shows its messages. With `keeps_messages` it also gives them back.
fn run(build: &mut Command, keeps_messages: bool) -> std::io::Result<(ExitStatus, String)> {
    if !keeps_messages {
        return Ok((build.status()?, String::new()));
    }
    let output = build
        .stdin(Stdio::null())
        .stdout(Stdio::inherit())
        .output()?;
    _ = std::io::Write::write_all(&mut std::io::stderr(), &output.stderr);
    Ok((
        output.status,
        String::from_utf8_lossy(&output.stderr).into(),
    ))
}

/// Each path, with the state in which it was first read.
fn entries(journal: &[u8], folder: &Path) -> HashMap<PathBuf, u64> {
    let entry = |entry: &[u8]| {
        let (state, path) = entry.split_at(entry.iter().position(|&byte| byte == b' ')?);
        #[cfg(unix)]
        let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(&path[1..]);
        #[cfg(not(unix))]
        let path = str::from_utf8(&path[1..]).ok()?;
        Some((
            folder.join(path),
            u64::from_str_radix(str::from_utf8(state).ok()?, 16).ok()?,
        ))
    };
    // In a map the last entry for a path wins, so the journal is read backwards.
    journal
        .split(|&byte| byte == 0)
        .rev()
        .filter_map(entry)
        .collect()
}

/// Returns once some path has changed, and a later round has seen no more changes.
fn wait_for_change(mut states: HashMap<PathBuf, u64>) {
    /// A large model is polled less often, so that waiting takes about this share of a core.
    const IDLE_PER_WORK: u32 = 20;
    let mut has_changed = false;
    loop {
        let start = Instant::now();
        let mut is_quiet = true;
        for (path, known) in &mut states {
            let current = state_of(path);
            if current != *known {
                *known = current;
                is_quiet = false;
            }
        }
        if has_changed && is_quiet {
            return;
        }
        has_changed |= !is_quiet;
        std::thread::sleep(if has_changed {
            QUIET
        } else {
            QUIET.max(start.elapsed() * IDLE_PER_WORK)
        });
    }
}

/// This process's arguments, less the flags for watching. A step's value may look like such a
/// flag, as in `--set-text --watch`, and is kept.
fn arguments_of_one_build() -> Vec<std::ffi::OsString> {
    let mut given = std::env::args_os().skip(1).peekable();
    let mut kept = Vec::new();
    while let Some(argument) = given.next() {
        let flag = argument.to_str().and_then(|flag| flag.strip_prefix("--"));
        let values = STEPS
            .iter()
            .find(|step| Some(step.name) == flag)
            .map_or(0, |step| step.values.len());
        if flag == Some("serve") {
            given.next_if(|port| {
                port.to_str()
                    .is_some_and(|port| port.parse::<u16>().is_ok())
            });
        } else if !flag
            .is_some_and(|flag| flag == "watch" || flag == "open" || flag.starts_with("serve="))
        {
            kept.push(argument);
        }
        kept.extend(given.by_ref().take(values));
    }
    kept
}
