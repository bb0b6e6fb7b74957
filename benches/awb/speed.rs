//! Throughput on one thread.

use crate::timing::{Contender, best_times};
use crate::work;
use anyhow::{Result, ensure};
use awb::{Layout, ReadOptions};
use std::hint::black_box;

type Tool<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>>;

pub fn run(pages: &[String]) -> Result<()> {
    let plugin = work::plugin()?;
    let utf8 = ReadOptions::new().encoding("utf-8");
    let detecting = ReadOptions::new();
    let html = utf8.clone().syntax("html");
    let tools: [(&str, Tool); 9] = [
        ("html5ever with RcDom", &work::rcdom),
        ("dom_query", &work::dom_query),
        ("lol_html, every element", &|page| work::lol_html(page, "*")),
        ("lol_html, links alone", &|page| work::lol_html(page, "a")),
        ("awb, source-exact, closure", &|page| {
            work::awb(page, &utf8, None, Layout::SOURCE)
        }),
        ("awb, source-exact, plugin", &|page| {
            work::awb(page, &utf8, Some(&plugin), Layout::SOURCE)
        }),
        ("the same, finding encodings", &|page| {
            work::awb(page, &detecting, Some(&plugin), Layout::SOURCE)
        }),
        ("awb, indent 4, plugin", &|page| {
            work::awb(page, &utf8, Some(&plugin), Layout::indent(4))
        }),
        ("awb, closure, syntax given", &|page| {
            work::awb(page, &html, None, Layout::SOURCE)
        }),
    ];
    for (name, tool) in tools {
        let marks = |page: &String| {
            tool(page).is_ok_and(|out| String::from_utf8_lossy(&out).contains("data-seen=\"yes\""))
        };
        ensure!(pages.iter().any(marks), "{name} marked no link");
    }
    let mut contenders = tools.map(|(_, tool)| -> Contender {
        Box::new(move || {
            pages
                .iter()
                .try_for_each(|page| tool(black_box(page)).map(|out| drop(black_box(out))))
        })
    });
    let megabytes = pages.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let times = best_times(
        (300.0 / megabytes).clamp(5.0, 100.0) as usize,
        &mut contenders,
    )?;
    println!(
        "Speed on {} pages, {megabytes:.1} MB\n{:28} {:>7} {:>8} {:>11}",
        pages.len(),
        "",
        "MB/s",
        "× RcDom",
        "× lol_html"
    );
    for ((name, _), time) in tools.iter().zip(&times) {
        println!(
            "{name:28} {:7.0} {:8.2} {:11.2}",
            megabytes / time,
            times[0] / time,
            times[2] / time
        );
    }
    println!(
        "the plugin takes {:.3}× the closure's time",
        times[5] / times[4]
    );
    println!(
        "looking for code takes {:.3}× the time without",
        times[4] / times[8]
    );
    Ok(())
}
