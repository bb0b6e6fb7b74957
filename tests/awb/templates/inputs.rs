//! Which files a folder gives, and what awb says of an input that it doubts.

use super::run;
use crate::sandbox::{Sandbox, awb};

#[test]
fn folders_give_what_is_asked_for() {
    let names = [
        "a.html",
        "b.vue",
        "c.svg",
        "d.tsx",
        "gen/e.twig",
        "old/f.twig",
        "node_modules/g.html",
        "h.js.erb",
        "i.md",
        "j.min.js",
        "k.ftl",
        "l.pug",
    ];
    let sandbox = Sandbox::new(&[("s/.gitignore", "gen/"), ("t/a.erb", "")]);
    for name in &names {
        sandbox.write(&format!("s/{name}"), "<b></b>");
    }
    let found = |flags: &str| {
        let arguments: Vec<_> = flags
            .split(' ')
            .chain(["--print", "count", "-f", "s"])
            .collect();
        sandbox
            .awb(&arguments, "")
            .ok()
            .replace(":1\n", " ")
            .replace(" s/", " ")
    };
    assert_eq!(found("-j1"), "s/a.html node_modules/g.html ");
    assert_eq!(found("--templates"), "s/a.html b.vue k.ftl old/f.twig ");
    assert_eq!(found("--templates --glob !old"), "s/a.html b.vue k.ftl ");
    assert_eq!(
        found("--all"),
        "s/a.html b.vue d.tsx i.md k.ftl old/f.twig "
    );
    assert_eq!(found("--glob *.svg --glob *.twig"), "s/c.svg old/f.twig ");
    sandbox
        .awb(&["-f", "t"], "")
        .says(&["1 template", "--templates"])
        .ok();
    sandbox
        .awb(&["--glob", "*.pug", "-f", "s"], "")
        .fails(&["l.pug", "Pug"]);
}

#[test]
fn other_doubtful_results_are_named() {
    awb(&["--indent", "2"], b"\x1f\x8b\x08 ").fails(&["compressed"]);
    run("svelte", "--select|p|--remove", "<p></p>{a <p>")
        .says(&["column 8", "never closed"])
        .ok();
    awb(
        &["--select", "meta", "--remove"],
        b"<meta charset=latin1>\xe9",
    )
    .says(&["windows-1252", "--to-utf8"])
    .ok();
}
