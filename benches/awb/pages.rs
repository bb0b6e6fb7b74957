//! The pages to measure on.

use anyhow::{Result, ensure};
use std::path::Path;

/// Every UTF-8 `.html` file in a folder.
pub fn read(folder: &Path) -> Result<Vec<String>> {
    let mut pages = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path
            .extension()
            .is_some_and(|extension| extension == "html")
        {
            pages.extend(String::from_utf8(std::fs::read(path)?));
        }
    }
    ensure!(
        !pages.is_empty(),
        "{} has no UTF-8 .html file",
        folder.display()
    );
    Ok(pages)
}

/// Articles of several lengths, with navigation, scripts, lists and tables.
pub fn generated() -> Vec<String> {
    (1..=40).map(|number| article(number * 4)).collect()
}

fn article(sections: usize) -> String {
    let links: String = (0..30)
        .map(|n| {
            format!("      <li class=\"nav__item\"><a href=\"/topics/{n}\">Topic {n}</a></li>\n")
        })
        .collect();
    let section = |n: usize| {
        format!(
            r#"    <section id="part-{n}" class="part part--wide" data-index="{n}">
      <h2>Part {n}: trees &amp; their woods</h2>
      <p>An oak may stand for {n} centuries, and <a href="https://example.org/oak?part={n}&amp;ref=body" title="Oak">its acorns</a>
        feed jays, mice and boar. The birch is <em>quick</em> by comparison, and seeds itself on any bare ground — café tables included.</p>
      <figure><img src="/images/{n}.jpg" alt="A tree in a field" width="640" height="480"><figcaption>Figure {n}</figcaption></figure>
      <table><tr><th>Height</th><td>{n} m</td></tr><tr><th>Girth</th><td><span class="value">2.5</span> m</td></tr></table>
      <!-- end of part {n} -->
    </section>
"#
        )
    };
    let script = "  if (a < b) { track('view', { page: a }); }\n".repeat(60);
    let body: String = (0..sections).map(section).collect();
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n  <meta charset=\"utf-8\">\n  <title>Trees</title>\n  \
         <style>.nav__item {{ display: inline }} .part {{ margin: 1em }}</style>\n  <script>\n{script}</script>\n</head>\n\
         <body>\n  <nav>\n    <ul>\n{links}    </ul>\n  </nav>\n  <main>\n{body}  </main>\n</body>\n</html>\n"
    )
}
