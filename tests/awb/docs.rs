//! Runs each `console` block of the manual, and compares what it prints.

use crate::sandbox::{REPO, Sandbox};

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

#[test]
fn the_manuals_commands_print_what_it_shows() {
    let pages = std::fs::read_dir(format!("{REPO}/docs"))
        .unwrap()
        .map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let commands: usize = pages
        .filter(|page| page.ends_with(".md"))
        .chain(["README.md".into()])
        .map(|page| check(&page))
        .sum();
    assert!(commands > 30);
}
