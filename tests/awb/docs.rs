//! Runs each `console` block of the manual, and compares what it prints. Follows its links.

use crate::sandbox::{REPO, Sandbox};
use pulldown_cmark::{Event, Options, Parser, Tag};
use std::path::Path;

/// Runs a page's commands, and returns their number. They share one folder, which has a copy of
/// `examples/` and `handlers/`.
fn check(page: &str) -> usize {
    let sandbox = Sandbox::new(&[]);
    sandbox
        .sh("cp -R \"$REPO/examples\" \"$REPO/handlers\" . && rm -rf examples/*/public")
        .ok();
    let text = std::fs::read_to_string(format!("{REPO}/{page}")).unwrap();
    let mut count = 0;
    for block in text.split("```").skip(1).step_by(2) {
        let (language, content) = block.split_once('\n').unwrap();
        save_if_named(&sandbox, content);
        if language == "console" {
            for exchange in format!("\n{content}").split("\n$ ").skip(1) {
                check_exchange(&sandbox, page, exchange);
                count += 1;
            }
        }
    }
    count
}

/// A block whose first line is `// NAME.rs`, `// NAME.js`, `// NAME.ts` or `# NAME.yaml` is saved under that name,
/// and so is the rest of one that starts with `<!-- NAME -->`.
fn save_if_named(sandbox: &Sandbox, block: &str) {
    let first_line = block.lines().next().unwrap_or_default();
    if let Some(name) = first_line.strip_prefix("// ")
        && [".rs", ".js", ".ts"]
            .iter()
            .any(|ending| name.ends_with(ending))
    {
        sandbox.write(name, block);
    }
    if let Some(name) = first_line.strip_prefix("# ")
        && name.ends_with(".yaml")
    {
        sandbox.write(name, block);
    }
    if let Some(comment) = block.strip_prefix("<!-- ")
        && let Some((name, rest)) = comment.split_once(" -->\n")
    {
        sandbox.write(name, rest);
    }
}

/// An exchange is a command and what it prints. The command goes on after a `\` or a `|`.
fn check_exchange(sandbox: &Sandbox, page: &str, exchange: &str) {
    let lines: Vec<_> = exchange.lines().collect();
    let continued = lines
        .iter()
        .take_while(|line| line.ends_with(['\\', '|']))
        .count();
    let (command, expected) = lines.split_at(continued + 1);
    let run = sandbox.sh(&format!("exec 2>&1\n{}", command.join("\n")));
    assert_eq!(
        run.out.trim_end(),
        expected.join("\n").trim_end(),
        "in {page}: {}",
        command[0]
    );
}

/// The README and each page in `docs/`, as paths from the project's root.
fn pages() -> Vec<String> {
    std::fs::read_dir(format!("{REPO}/docs"))
        .unwrap()
        .map(|entry| format!("docs/{}", entry.unwrap().file_name().display()))
        .filter(|page| page.ends_with(".md"))
        .chain(["README.md".into()])
        .collect()
}

#[test]
fn the_manuals_commands_print_what_it_shows() {
    let commands: usize = pages().iter().map(|page| check(page)).sum();
    assert!(commands > 30);
}

/// The addresses of a page's links and images, less those of other sites.
fn local_links(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap();
    let mut links = Vec::new();
    for event in Parser::new_ext(&text, Options::ENABLE_TABLES) {
        if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
            && !dest_url.contains("://")
        {
            links.push(dest_url.into_string());
        }
    }
    links
}

/// The anchors that GitHub gives a page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap();
    let prose = text.split("```").step_by(2).flat_map(str::lines);
    let mut anchors = Vec::new();
    for heading in prose.filter(|line| line.starts_with('#')) {
        let words = heading.trim_start_matches(['#', ' ']);
        let mut anchor = words.to_lowercase().replace(' ', "-");
        anchor.retain(|letter| letter.is_alphanumeric() || letter == '-');
        anchors.push(anchor);
    }
    anchors
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in pages() {
        let path = Path::new(REPO).join(&page);
        for link in local_links(&path) {
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = match file {
                "" => path.clone(),
                _ => path.with_file_name(file),
            };
            let is_sound = target.exists()
                && (anchor.is_empty() || anchors(&target).iter().any(|known| known == anchor));
            if !is_sound {
                broken.push(format!("{page}: {link}"));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_links_every_page() {
    let links = local_links(&Path::new(REPO).join("README.md"));
    for page in pages() {
        assert!(page == "README.md" || links.contains(&page), "{page}");
    }
}
