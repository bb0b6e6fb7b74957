//! Timing one job of awb's beside a peer's, as whole processes on one thread.

use crate::command::{awb, succeed};
use crate::peers;
use crate::timing::{Contender, best_times};
use anyhow::Result;
use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

pub struct Race {
    pub job: &'static str,
    pub ours: Command,
    pub peer: &'static str,
    pub theirs: Command,
}

pub fn program(name: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
    let mut command = Command::new(name);
    command.args(arguments);
    command
}

/// awb on one thread, with these `steps` and then these `files`.
pub fn ours(steps: &[&str], files: &[&str]) -> Command {
    let mut command = awb();
    command.args(["-j", "1"]).args(steps).args(files);
    command
}

/// One of the peers in `peers.rs`.
pub fn peer_in_rust(arguments: &[&str]) -> Result<Command> {
    let mut command = program(std::env::current_exe()?, &[peers::CHILD_FLAG]);
    command.args(arguments);
    Ok(command)
}

impl Race {
    /// Prints awb's speed over the peer's. `out` is removed after each run, and that is not timed.
    pub fn run(mut self, out: &Path) -> Result<()> {
        /// About how long the rounds of one race take together.
        const SECONDS: f64 = 5.0;
        let clear = || -> Result<()> {
            if out.exists() {
                fs::remove_dir_all(out)?;
            }
            Ok(())
        };
        let Self { job, peer, .. } = self;
        clear()?;
        if succeed(&mut self.theirs).is_err() {
            println!("{job:34} {peer} is not installed");
            return clear();
        }
        let mut contenders: [Contender; 4] = [
            Box::new(clear),
            Box::new(|| succeed(&mut self.ours)),
            Box::new(clear),
            Box::new(|| succeed(&mut self.theirs)),
        ];
        let one_round: f64 = best_times(1, &mut contenders)?.iter().sum();
        let rounds = (SECONDS / one_round).clamp(3.0, 41.0) as usize;
        let times = best_times(rounds, &mut contenders)?;
        let our_time = times[1];
        let their_time = times[3];
        println!(
            "{job:34} {:7.1} ms, {peer:9} {:7.1} ms: {:5.2}× its speed",
            our_time * 1e3,
            their_time * 1e3,
            their_time / our_time
        );
        clear()
    }
}
