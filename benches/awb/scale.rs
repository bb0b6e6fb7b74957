//! How the command's time and memory grow with ten times the files, the rules or the classes.
//!
//! The peak of memory is from GNU time, and is left out where that is not installed.

use crate::command::{AWB, succeed};
use crate::projects::{BOOTSTRAP_CARD, write_project};
use crate::race::ours;
use crate::timing::{Contender, best_times};
use anyhow::Result;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

/// How large one run is.
#[derive(Clone, Copy)]
struct Size {
    files: usize,
    rules: usize,
    /// How many classes each rule renames.
    classes: usize,
}

const USUAL: Size = Size {
    files: 1_000,
    rules: 50,
    classes: 10,
};

/// One rule in ten has an edit to make in every file.
fn rules(size: Size) -> String {
    let mut text = String::from("rules:\n");
    for rule in 0..size.rules {
        let selected = if rule % 10 == 0 {
            "card".to_owned()
        } else {
            format!("part{rule}")
        };
        let row = |class| format!("old{rule}-{class}: new{rule}-{class}");
        let rows: Vec<_> = (0..size.classes).map(row).collect();
        let renames = rows.join(", ");
        let steps = format!("[set-attr: title=rule{rule}, rename-class: {{ {renames} }}]");
        text += &format!("  - {{ id: rule{rule}, select: .{selected}, steps: {steps} }}\n");
    }
    text
}

fn command(size: Size, scratch: &Path) -> Result<Command> {
    let Size {
        files,
        rules: count,
        classes,
    } = size;
    let folder = scratch.join(format!("scale-{files}-{count}-{classes}"));
    if !folder.exists() {
        write_project(&folder.join("views"), ".twig", BOOTSTRAP_CARD, files)?;
        fs::write(folder.join("rules.yaml"), rules(size))?;
    }
    let mut command = ours(&["--rules", "rules.yaml", "--check"], &["-f", "views"]);
    command.current_dir(folder);
    Ok(command)
}

fn peak_megabytes(command: &Command) -> Option<f64> {
    let output = Command::new("time")
        .args(["-f", "%M", AWB])
        .args(command.get_args())
        .current_dir(command.get_current_dir()?)
        .stdout(Stdio::null())
        .output()
        .ok()?;
    let told = String::from_utf8(output.stderr).ok()?;
    let kibibytes: f64 = told.lines().last()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

pub fn run(scratch: &Path) -> Result<()> {
    let Size {
        files,
        rules,
        classes,
    } = USUAL;
    println!("Checking {files} templates by {rules} rules of {classes} classes each");
    let larger = [
        (
            "files",
            Size {
                files: 10 * files,
                ..USUAL
            },
        ),
        (
            "rules",
            Size {
                rules: 10 * rules,
                ..USUAL
            },
        ),
        (
            "classes",
            Size {
                classes: 10 * classes,
                ..USUAL
            },
        ),
    ];
    for (name, size) in larger {
        let commands = [command(USUAL, scratch)?, command(size, scratch)?];
        let peaks = commands.each_ref().map(peak_megabytes);
        let mut contenders =
            commands.map(|mut command| -> Contender { Box::new(move || succeed(&mut command)) });
        let times = best_times(3, &mut contenders)?;
        print!(
            "ten times the {name:8} {:5.1}× the time",
            times[1] / times[0]
        );
        if let [Some(usual), Some(large)] = peaks {
            print!(", and from {usual:.1} to {large:.1} MB");
        }
        println!();
    }
    Ok(())
}
