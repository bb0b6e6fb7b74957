//! Runs each `console` block of the manual, and compares what it prints.

use crate::sandbox::{REPO, Sandbox};

/// A page's blocks share one folder, which has a copy of `examples/` and `handlers/`.
/// A block whose first line is `// NAME.rs` or `// NAME.js` is saved under that name, and so is the
/// rest of one that starts with `<!-- NAME -->`.
fn check(page: &str) -> usize {
    let sandbox = Sandbox::new(&[]);
    sandbox
        .sh("cp -R \"$REPO/examples\" \"$REPO/handlers\" . && rm -rf examples/*/public")
        .ok();
    let (text, mut count) = (
        std::fs::read_to_string(format!("{REPO}/{page}")).unwrap(),
        0,
    );
    for block in text.split("```").skip(1).step_by(2) {
        let (language, content) = block.split_once('\n').unwrap();
        if let Some(name) = content
            .lines()
            .next()
            .and_then(|line| line.strip_prefix("// "))
            .filter(|name| name.ends_with(".rs") || name.ends_with(".js"))
        {
            sandbox.write(name, content);
        }
        if let Some((name, rest)) = content
            .strip_prefix("<!-- ")
            .and_then(|rest| rest.split_once(" -->\n"))
        {
            sandbox.write(name, rest);
        }
        for exchange in format!("\n{content}")
            .split("\n$ ")
            .skip(1)
            .filter(|_| language == "console")
        {
            let lines: Vec<_> = exchange.lines().collect();
            let (command, expected) = lines.split_at(
                1 + lines
                    .iter()
                    .take_while(|line| line.ends_with(['\\', '|']))
                    .count(),
            );
            let run = sandbox.sh(&format!("exec 2>&1\n{}", command.join("\n")));
            assert_eq!(
                run.out.trim_end(),
                expected.join("\n").trim_end(),
                "in {page}: {}",
                command[0]
            );
            count += 1;
        }
    }
    count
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
