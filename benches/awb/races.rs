//! Everyday jobs as whole processes on one thread, each beside the peer that is best at it.
//!
//! A peer that is not installed is left out: Python's lxml, Node.js with cheerio, and ripgrep.

use crate::command::{awb, succeed};
use crate::timing::{Contender, best_times};
use crate::{fill, pages, peers};
use anyhow::Result;
use std::fs;
use std::path::Path;
use std::process::Command;

const XPATH: &str = "//a[contains(@href, 'e')][ancestor::li or ancestor::p]/@href";
const LXML: &str = "import sys, pathlib, lxml.html, lxml.etree
find = lxml.etree.XPath(sys.argv[2], smart_strings=False)
for file in pathlib.Path(sys.argv[1]).iterdir():
    print('\\n'.join(find(lxml.html.document_fromstring(file.read_bytes()))))";
const CHEERIO: &str =
    "const fs = require('fs'), {load} = require('cheerio'), [from, to, selector] = process.argv.slice(1);
fs.mkdirSync(to);
for (const name of fs.readdirSync(from)) {
  const $ = load(fs.readFileSync(`${from}/${name}`, 'utf8'));
  $(selector).each((_, el) => { if (el.name === 'a') $(el).attr('rel', 'noopener'); });
  fs.writeFileSync(`${to}/${name}`, $.html());
}";
const HANDLER: &str =
    "export function mark(el) { if (el.localName === 'a') el.setAttribute('rel', 'noopener'); }";

fn program(name: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> Command {
    let mut command = Command::new(name);
    command.args(arguments);
    command
}

/// Prints awb's speed over the peer's. `out` is removed after each run, and that is not timed.
pub fn race(
    job: &str,
    peer: &str,
    mut commands: [Command; 2],
    rounds: usize,
    out: &Path,
) -> Result<()> {
    let clear = || -> Contender {
        Box::new(|| {
            if out.exists() {
                fs::remove_dir_all(out)?;
            }
            Ok(())
        })
    };
    let has_peer = clear()().and_then(|()| succeed(&mut commands[1])).is_ok();
    let [ours, theirs] =
        commands.map(|mut command| -> Contender { Box::new(move || succeed(&mut command)) });
    let times = best_times(
        rounds,
        &mut [
            clear(),
            ours,
            clear(),
            if has_peer { theirs } else { clear() },
        ],
    )?;
    print!("{job:30} {:7.1} ms, {peer:9} ", times[1] * 1e3);
    if has_peer {
        println!(
            "{:7.1} ms: {:5.2}× its speed",
            times[3] * 1e3,
            times[3] / times[1]
        );
    } else {
        println!("is not installed");
    }
    clear()()
}

/// Copies the pages, as the bytes that they are, into one flat folder.
fn gather(sources: &[std::path::PathBuf], folder: &Path) -> Result<usize> {
    let mut all: Vec<Vec<u8>> = Vec::new();
    for entry in sources.iter().flat_map(walkdir::WalkDir::new) {
        let path = entry?.into_path();
        if path
            .extension()
            .is_some_and(|extension| extension == "html")
        {
            all.push(fs::read(path)?);
        }
    }
    if all.is_empty() {
        all.extend(pages::generated().into_iter().map(String::into_bytes));
    }
    fs::create_dir(folder)?;
    all.iter()
        .enumerate()
        .try_for_each(|(number, page)| fs::write(folder.join(format!("{number}.html")), page))?;
    Ok(all.iter().map(Vec::len).sum())
}

pub fn run(sources: &[std::path::PathBuf], site: Option<&Path>, scratch: &Path) -> Result<()> {
    let place = |name: &str| scratch.join(name).display().to_string();
    let [input, out, script, rows, cards] =
        ["pages", "out", "mark.js", "rows.json", "cards.html"].map(place);
    let input = input.as_str();
    let out = out.as_str();
    let script = script.as_str();
    let bytes = gather(sources, input.as_ref())?;
    fs::write(script, HANDLER)?;
    fs::write(&rows, fill::data(100_000).to_string())?;
    fs::write(&cards, fill::TEMPLATE)?;
    println!(
        "Whole processes on {} pages, {:.1} MB",
        fs::read_dir(input)?.count(),
        bytes as f64 / 1e6
    );
    let ours = |arguments: &[&[&str]]| {
        let mut command = awb();
        command.args(["-j", "1"]).args(arguments.concat());
        command
    };
    let own = std::env::current_exe()?;
    let peer = |arguments: &[&str]| program(&own, &[&[peers::CHILD_FLAG], arguments].concat());
    let cheerio = |selector| program("node", &["-e", CHEERIO, input, out, selector]);
    let edit: &[&str] = &["-f", input, "-o", out];
    let query: &[&str] = &["-f", input];
    let site = site.map_or(input.to_owned(), |site| site.display().to_string());

    let races = [
        (
            "an attribute on each link",
            "lol_html",
            [
                ours(&[&["--select", "a", "--set-attr", "rel=noopener"], edit]),
                peer(&["attribute", input, out]),
            ],
        ),
        (
            "remove scripts, wrap images",
            "lol_html",
            [
                ours(&[
                    &[
                        "--select", "script", "--remove", "--select", "img", "--wrap", "<span>",
                    ],
                    edit,
                ]),
                peer(&["structure", input, out]),
            ],
        ),
        (
            "print each link",
            "lol_html",
            [
                ours(&[&["--select", "a[href]", "--print", "attr:href"], query]),
                peer(&["links", input]),
            ],
        ),
        (
            "indent by 4",
            "RcDom",
            [
                ours(&[&["--indent", "4"], edit]),
                peer(&["rcdom", input, out]),
            ],
        ),
        (
            "fill 100,000 rows from JSON",
            "minijinja",
            [
                ours(&[&["--data", &rows, "--fill", "-f", &cards]]),
                peer(&["fill", &rows]),
            ],
        ),
        (
            "print Markdown",
            "htmd",
            [
                ours(&[&["--print", "markdown"], query]),
                peer(&["markdown", input]),
            ],
        ),
        (
            "XPath",
            "lxml",
            [
                ours(&[&["--xpath", XPATH], query]),
                program("python3", &["-c", LXML, input, XPATH]),
            ],
        ),
        (
            "JavaScript on every element",
            "cheerio",
            [ours(&[&[script, "mark"], edit]), cheerio("*")],
        ),
        (
            "JavaScript on each link",
            "cheerio",
            [
                ours(&[&["--select", "a", "--run", script, "mark"], edit]),
                cheerio("a"),
            ],
        ),
        (
            "a rare selector on a site",
            "rg -l",
            [
                ours(&[&[
                    "--select",
                    ".rare-class",
                    "--add-class",
                    "found",
                    "--check",
                    "-f",
                    &site,
                ]]),
                program(
                    "sh",
                    &[
                        "-c",
                        "rg -j1 -l -t html rare-class \"$0\"; [ $? -le 1 ]",
                        &site,
                    ],
                ),
            ],
        ),
    ];
    for (job, peer, commands) in races {
        race(
            job,
            peer,
            commands,
            if matches!(peer, "lol_html" | "RcDom") {
                21
            } else {
                5
            },
            out.as_ref(),
        )?;
    }
    Ok(())
}
