//! The flags that read no page.

use crate::sandbox::{Sandbox, awb};

#[test]
fn show_prints_real_source_with_its_comment() {
    let source = awb(&["-s", "liftAN"], "").ok();
    assert!(
        source.starts_with("/// Splices")
            && source.ends_with("}\n")
            && source.matches("pub fn").count() == 1
    );
    assert!(
        source
            .lines()
            .all(|line| include_str!("../../src/tree.rs").contains(line))
    );
    awb(&["--show", "nap"], "").fails(&["nap", "map"]);
}

/// The long flags that a text names.
fn flags_in(text: &str) -> Vec<&str> {
    text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-')
        .filter(|word| word.starts_with("--"))
        .collect()
}

#[test]
fn the_short_help_is_one_page_of_real_flags() {
    let brief = awb(&["-h"], "").ok();
    assert_eq!(awb(&[], "").ok(), brief);
    assert!(brief.lines().count() <= 50, "{brief}");
    assert_eq!(brief.lines().find(|line| line.len() > 80), None);

    let named = flags_in(&brief);
    for flag in ["--select", "--check", "--diff", "--rules", "--help"] {
        assert!(named.contains(&flag), "{flag}");
    }
    let completions = awb(&["--completions", "bash"], "").ok();
    let known = flags_in(&completions);
    assert_eq!(named.iter().find(|flag| !known.contains(flag)), None);
}

#[test]
fn only_the_long_help_names_the_methods() {
    let brief = awb(&["-h"], "").ok();
    let help = awb(&["--help"], "").ok();
    for method in ["lift_an", "map_selected", "write_to"] {
        assert!(help.contains(method), "{method}");
        assert!(!brief.contains(method), "{method}");
    }
}

#[test]
fn the_long_help_names_every_syntax() {
    let refusal = awb(&["--syntax", "none"], "").err;
    let (_, names) = refusal.trim_end().split_once("one of ").unwrap();
    let help = awb(&["--help"], "").ok();
    let (_, rest) = help.split_once("--syntax <NAME>\n").unwrap();
    let description = rest.lines().next().unwrap();
    let words: Vec<_> = description.split([' ', ',']).collect();
    assert_eq!(names.split(", ").find(|name| !words.contains(name)), None);
}

#[test]
#[cfg(target_os = "linux")]
fn the_examples_in_the_help_run() {
    for flag in ["-h", "--help"] {
        let sandbox = Sandbox::new(&[("src/a.html", "<img src=a.png alt=Oak>")]);
        sandbox
            .sh(r#"cp -R "$REPO"/handlers "$REPO"/examples/page.html "$REPO"/examples/blog/* . && rm -rf public"#)
            .ok();
        let help = awb(&[flag], "").ok();
        let examples: Vec<_> = help
            .lines()
            .filter_map(|line| line.strip_prefix("  $ "))
            .collect();
        assert!(examples.len() >= 5, "{help}");
        for example in examples {
            sandbox.sh(example).ok();
        }
    }
}

#[test]
fn the_man_page_describes_every_flag() {
    let man = awb(&["--man"], "").ok();
    for entry in man.split("\n.TP\n").skip(1) {
        let description = entry.lines().nth(1).unwrap_or_default();
        assert!(!description.is_empty(), "{entry}");
    }
}

#[test]
fn help_man_and_completions_have_every_flag() {
    let help = awb(&["--help"], "").ok();
    let flags = flags_in(&help);
    assert!(flags.len() > 50);
    let man = awb(&["--man"], "").ok().replace("\\-", "-");
    let reference = concat!(
        include_str!("../../docs/command.md"),
        include_str!("../../docs/steps.md"),
        include_str!("../../docs/queries.md"),
        include_str!("../../docs/layout.md"),
        include_str!("../../docs/reading.md"),
    );
    for text in [
        &*man,
        reference,
        &awb(&["--completions", "bash"], "").ok(),
        &awb(&["--completions", "zsh"], "").ok(),
    ] {
        assert_eq!(flags.iter().find(|flag| !text.contains(**flag)), None);
    }
    assert_eq!(awb(&["-v"], "").ok(), "awb v0.1.0\n");
    awb(&["--indent", "x"], "").fails(&["indent"]);
}

#[test]
fn a_link_quotes_its_target_and_replaces_only_its_like() {
    let sandbox = Sandbox::new(&[("script", "#!/bin/sh\nexec true\n")]);
    let script = r#"mkdir "it's \$x" && cp "$(command -v awb)" "it's \$x" && it*/awb -l && it*/awb -l && echo '<p>' | ./awb --select p --set-text 'a  b'"#;
    assert_eq!(sandbox.sh(script).ok(), "./awb\n./awb\n<p>a  b");
    sandbox.awb(&["--link", "script"], "").fails(&["script"]);
    assert_eq!(sandbox.read("script"), "#!/bin/sh\nexec true\n");
}
