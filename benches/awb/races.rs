//! Everyday jobs as whole processes on one thread, each beside the peer that is best at it.
//!
//! A peer that is not installed is left out: Python's lxml, Node.js with cheerio, and ripgrep.

use crate::race::{Race, ours, peer_in_rust, program};
use crate::{fill, pages};
use anyhow::Result;
use std::fs;
use std::path::Path;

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
const RIPGREP: &str = "rg -j1 -l -t html rare-class \"$0\"; [ $? -le 1 ]";
const HANDLER: &str =
    "export function mark(el) { if (el.localName === 'a') el.setAttribute('rel', 'noopener'); }";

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
    let input = &place("pages");
    let out = &place("out");
    let script = &place("mark.js");
    let bytes = gather(sources, input.as_ref())?;
    fs::write(script, HANDLER)?;
    println!(
        "Whole processes on {} pages, {:.1} MB",
        fs::read_dir(input)?.count(),
        bytes as f64 / 1e6
    );
    let cheerio = |selector| program("node", &["-e", CHEERIO, input, out, selector]);
    let edit: &[&str] = &["-f", input, "-o", out];
    let query: &[&str] = &["-f", input];
    let site = &site.map_or(input.to_owned(), |site| site.display().to_string());
    let remove_and_wrap = [
        "--select", "script", "--remove", "--select", "img", "--wrap", "<span>",
    ];
    let add_to_rare = ["--select", ".rare-class", "--add-class", "found", "--check"];

    let races = [
        Race {
            job: "an attribute on each link",
            ours: ours(&["--select", "a", "--set-attr", "rel=noopener"], edit),
            peer: "lol_html",
            theirs: peer_in_rust(&["attribute", input, out])?,
        },
        Race {
            job: "remove scripts, wrap images",
            ours: ours(&remove_and_wrap, edit),
            peer: "lol_html",
            theirs: peer_in_rust(&["structure", input, out])?,
        },
        Race {
            job: "print each link",
            ours: ours(&["--select", "a[href]", "--print", "attr:href"], query),
            peer: "lol_html",
            theirs: peer_in_rust(&["links", input])?,
        },
        Race {
            job: "indent by 4",
            ours: ours(&["--indent", "4"], edit),
            peer: "RcDom",
            theirs: peer_in_rust(&["rcdom", input, out])?,
        },
        fill::race(&fill::SHORT_ROWS, scratch)?,
        fill::race(&fill::CARDS, scratch)?,
        Race {
            job: "print Markdown",
            ours: ours(&["--print", "markdown"], query),
            peer: "htmd",
            theirs: peer_in_rust(&["markdown", input])?,
        },
        Race {
            job: "XPath",
            ours: ours(&["--xpath", XPATH], query),
            peer: "lxml",
            theirs: program("python3", &["-c", LXML, input, XPATH]),
        },
        Race {
            job: "JavaScript on every element",
            ours: ours(&[script, "mark"], edit),
            peer: "cheerio",
            theirs: cheerio("*"),
        },
        Race {
            job: "JavaScript on each link",
            ours: ours(&["--select", "a", "--run", script, "mark"], edit),
            peer: "cheerio",
            theirs: cheerio("a"),
        },
        Race {
            job: "a rare selector on a site",
            ours: ours(&add_to_rare, &["-f", site]),
            peer: "rg -l",
            theirs: program("sh", &["-c", RIPGREP, site]),
        },
    ];
    races
        .into_iter()
        .try_for_each(|race| race.run(out.as_ref()))
}
