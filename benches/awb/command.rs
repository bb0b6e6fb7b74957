//! The whole command: its start-up, a site with one job and two, and a model.

use crate::timing::{Contender, best, best_times};
use crate::{pages, work};
use anyhow::{Result, ensure};
use serde_json::{Value, json};
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

pub const AWB: &str = env!("CARGO_BIN_EXE_awb");

pub fn awb() -> Command {
    Command::new(AWB)
}

/// Runs a command to its end. With an exit of 1, awb tells of a finding, and has not failed.
pub fn succeed(command: &mut Command) -> Result<()> {
    let status = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()?;
    let has_finding = status.code() == Some(1) && command.get_program() == AWB;
    ensure!(status.success() || has_finding, "{command:?} failed");
    Ok(())
}

pub fn start_up(scratch: &Path) -> Result<()> {
    let page = scratch.join("tiny.html");
    let library = scratch.join("mark.so");
    fs::write(&page, "<p>A <a href=\"/oak\">tree</a>.</p>\n")?;
    awb::plugin::compile(work::HANDLER_FILE, &library)?;
    let mut with_step = awb();
    with_step.args(["--select", "a", "--set-attr", "rel=noopener"]);
    let mut with_plugin = awb();
    with_plugin.arg(&library).args(["mark", "4"]);
    let mut with_script = awb();
    with_script.args([
        concat!(env!("CARGO_MANIFEST_DIR"), "/handlers/card.js"),
        "transform",
    ]);
    let commands = [
        ("cat", Command::new("cat")),
        ("awb, with a step", with_step),
        ("awb, with a plugin, indent 4", with_plugin),
        ("awb, with JavaScript", with_script),
    ];
    let names = commands.each_ref().map(|(name, _)| *name);
    let page = &page;
    let mut contenders = commands.map(|(_, mut command)| -> Contender {
        Box::new(move || succeed(command.stdin(File::open(page)?)))
    });
    let times = best_times(501, &mut contenders)?;
    println!("A tiny page, whole process");
    names.iter().zip(&times).for_each(|(name, time)| {
        println!(
            "{name:30} {:5.2} ms {:5.2} × cat",
            time * 1e3,
            time / times[0]
        )
    });
    Ok(())
}

/// The seconds for one job and for two. Each run writes to a new folder; `prepare` sets up the
/// command for it.
fn one_and_two(scratch: &Path, prepare: impl Fn(&mut Command, &Path)) -> Result<[f64; 2]> {
    const ROUNDS: usize = 7;
    let mut times = [Vec::new(), Vec::new()];
    for round in 0..2 * ROUNDS {
        let mut command = awb();
        let out = scratch.join("out");
        prepare(command.args(["--jobs", ["1", "2"][round % 2]]), &out);
        let start = std::time::Instant::now();
        succeed(&mut command)?;
        times[round % 2].push(start.elapsed().as_secs_f64());
        fs::remove_dir_all(out)?;
    }
    Ok(times.map(best))
}

pub fn jobs(site: Option<&Path>, scratch: &Path) -> Result<()> {
    let generated = scratch.join("site");
    if site.is_none() {
        fs::create_dir(&generated)?;
        pages::generated()
            .iter()
            .cycle()
            .take(800)
            .enumerate()
            .try_for_each(|(number, page)| {
                fs::write(generated.join(format!("{number}.html")), page)
            })?;
    }
    let site = site.unwrap_or(&generated);
    let pages = pages::read(site)?;
    let [one, two] = one_and_two(scratch, |command, out| {
        command
            .args(["--select", "a", "--set-attr", "data-seen=yes", "-f"])
            .arg(site)
            .arg("-o")
            .arg(out);
    })?;
    println!(
        "A site of {} pages, {} MB, to a new folder",
        pages.len(),
        pages.iter().map(String::len).sum::<usize>() / 1_000_000
    );
    println!("one job {one:.3} s, two jobs {two:.3} s: {:.2}×", one / two);
    Ok(())
}

const MODEL: [(&str, &str); 4] = [
    (
        "_layout.html",
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title awb-text=\"{title}\"></title></head>\n<body><main awb-slot></main></body></html>\n",
    ),
    (
        "_card.html",
        "<article><h2><a awb-attr:href=\"/posts/{post.slug}.html\" awb-text=\"{post.title}\"></a></h2><p awb-text=\"{post.text}\"></p></article>\n",
    ),
    (
        "index.html",
        "<template awb-use=\"_layout.html\" awb-with:title=\"site\"><template awb-each=\"post in posts\" awb-use=\"_card.html\"></template></template>",
    ),
    (
        "posts/{posts.slug}.html",
        "<template awb-use=\"../_layout.html\" awb-with:title=\"item.title\"><template awb-use=\"../_card.html\" awb-with:post=\"item\"></template></template>",
    ),
];

pub fn model(scratch: &Path) -> Result<()> {
    let model = scratch.join("model");
    let mut earlier = None;
    fs::create_dir_all(model.join("posts"))?;
    MODEL
        .iter()
        .try_for_each(|(name, text)| fs::write(model.join(name), text))?;
    println!("A model with a layout, a component, an index and a page for each record");
    for count in [1_000, 10_000] {
        let post = |n: usize| {
            json!({
                "slug": format!("post-{n}"),
                "title": format!("Post {n}"),
                "text": "Slow & tall. ".repeat(40),
            })
        };
        fs::write(
            model.join("thru.conf.json"),
            json!({"site": "Trees", "posts": (0..count).map(post).collect::<Value>()}).to_string(),
        )?;
        let [one, two] = one_and_two(scratch, |command, out| {
            _ = command.arg("--build").arg(&model).arg(out)
        })?;
        println!(
            "{count:6} pages: one job {one:.3} s, two jobs {two:.3} s: {:.2}×",
            one / two
        );
        if let Some(earlier) = earlier.replace(two) {
            println!("ten times the pages take {:.1}× the time", two / earlier);
        }
    }
    Ok(())
}
