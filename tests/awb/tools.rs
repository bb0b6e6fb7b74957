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

#[test]
fn help_man_and_completions_have_every_flag() {
    let brief = awb(&[], "").ok();
    let help = awb(&["--help"], "").ok();
    assert!(
        brief.contains("--select") && brief.lines().count() < 70,
        "{brief}"
    );
    let flags: Vec<_> = help
        .split_whitespace()
        .filter(|word| {
            word.starts_with("--")
                && word[2..]
                    .bytes()
                    .all(|byte| byte.is_ascii_lowercase() || byte == b'-')
        })
        .collect();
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
