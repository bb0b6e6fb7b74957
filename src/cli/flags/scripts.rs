//! The flags for what scripts may do.

use super::kinds::{path, valued};
use clap::{Arg, ArgAction};
use std::time::Duration;

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse().ok();
    number
        .and_then(|number| Duration::try_from_secs_f64(number).ok())
        .ok_or("a time is a number of seconds, such as 30 or 0.5")
}

pub fn scripts() -> Vec<Arg> {
    vec![
        path(valued(
            "allow-read",
            "DIR",
            "Let scripts read the files in DIR, with node:fs; repeatable",
        ))
        .action(ArgAction::Append),
        valued(
            "max-time",
            "SECONDS",
            "Stop a script that runs longer on one page; 0 is no limit",
        )
        .value_parser(seconds)
        .default_value("300"),
    ]
}
