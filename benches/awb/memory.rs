//! Peak memory on one large page, each tool in a process of its own. It reads Linux's `/proc`.

use crate::work;
use anyhow::{Context, Result};
use awb::{Layout, RcDom, Tree};
use html5ever::tendril::TendrilSink;
use std::path::Path;
use std::process::Command;

pub const CHILD_FLAG: &str = "--peak-of";
const SIZE: usize = 50_000_000;

pub fn run(pages: &[String], scratch: &Path) -> Result<()> {
    if !Path::new("/proc/self/status").exists() {
        println!("Peak memory is only measured on Linux");
        return Ok(());
    }
    // A table cell closes whatever a page leaves open, so that the pages follow each other and do
    // not nest.
    let closed = |page| {
        Tree::sow(page)
            .serialize(Layout::SOURCE.normalized())
            .map(|page| format!("<tr><td>{page}</td></tr>"))
    };
    let pages = pages.iter().map(closed).collect::<Result<Vec<_>, _>>()?;
    let mut page = "<!DOCTYPE html><meta charset=utf-8><table>".to_owned();
    for part in pages.iter().cycle() {
        if page.len() >= SIZE {
            break;
        }
        page.push_str(part);
    }
    let file = scratch.join("large.html");
    std::fs::write(&file, &page)?;
    println!("Peak memory on one page of {} MB", page.len() / 1_000_000);
    compare(
        &["RcDom", "lol_html", "awb, source-exact", "awb, indent 4"],
        &file,
    )?;
    let item = "<li><b>item</b> text</li>\n";
    std::fs::write(
        &file,
        format!("<!DOCTYPE html><ul>{}</ul>", item.repeat(SIZE / item.len())),
    )?;
    println!("The same size in short list items");
    compare(&["RcDom", "awb, add class, unwrap"], &file)?;
    Ok(std::fs::remove_file(file)?)
}

fn compare(tools: &[&str], file: &Path) -> Result<()> {
    let mut peaks = Vec::new();
    for tool in tools {
        let output = Command::new(std::env::current_exe()?)
            .args([CHILD_FLAG, tool])
            .arg(file)
            .output()?;
        let peak: f64 = String::from_utf8(output.stdout)?
            .trim()
            .parse()
            .context("the measured process failed")?;
        peaks.push(peak);
        println!(
            "{tool:28} {:5.0} MB {:6.2} × RcDom",
            peak * 1024.0 / 1e6,
            peak / peaks[0]
        );
    }
    Ok(())
}

/// Does the work from a file to a stream, and prints the peak in KiB. RcDom is fed in pieces, so
/// it never holds the input whole.
pub fn child(tool: &str, file: &str) -> Result<()> {
    if tool == "RcDom" {
        let parser = html5ever::parse_document(RcDom::default(), Default::default());
        work::edit_rcdom(parser.from_utf8().from_file(file)?, std::io::sink())?;
    } else if tool == "lol_html" {
        let mark = lol_html::element!("a", |el| Ok(el.set_attribute("data-seen", "yes")?));
        let settings = lol_html::Settings::new().append_element_content_handler(mark);
        let mut rewriter = lol_html::HtmlRewriter::new(settings, |_: &[u8]| {});
        let mut input = std::fs::File::open(file)?;
        let mut piece = [0; 1 << 16];
        while let len @ 1.. = std::io::Read::read(&mut input, &mut piece)? {
            rewriter.write(&piece[..len])?;
        }
        rewriter.end()?;
    } else if tool == "awb, add class, unwrap" {
        let page = Tree::sow(std::fs::read(file)?).map_selected("li", |el| el.add_class("x"));
        page.map_selected("b", |el| {
            el.unwrap();
            Ok(())
        })
        .write_to(std::io::sink(), Layout::SOURCE)?;
    } else {
        let layout = if tool == "awb, indent 4" {
            Layout::indent(4)
        } else {
            Layout::SOURCE
        };
        work::plugin()?
            .apply(Tree::sow(std::fs::read(file)?))
            .write_to(std::io::sink(), layout)?;
    }
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))
        .context("no peak is reported")?;
    println!("{}", peak.trim_end_matches("kB"));
    Ok(())
}
