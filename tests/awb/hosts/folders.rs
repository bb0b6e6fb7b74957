//! Programs and Markdown among a folder's files.

use crate::sandbox::Sandbox;

#[test]
fn one_rename_runs_over_every_kind_of_file() {
    let files = [
        ("s/a.cjs", "html`<p class=\"dim\"></p>`"),
        ("s/b.js", "<p className=\"dim\" />"),
        ("s/c.mts", "cn(\"dim\")"),
        ("s/d.md", "<p class=\"dim\"></p>"),
        ("s/e.mdx", "<p className=\"dim\" />"),
        ("s/f.tpl", "<p class=\"{if $a}dim{/if}\"></p>"),
    ];
    let sandbox = Sandbox::new(&files);
    let templates = sandbox.sh("awb --rename-class dim faint --templates --check -f s");
    assert_eq!(templates.says(&["--all"]).out, "s/f.tpl\n");
    sandbox
        .sh("awb --rename-class dim faint --all -i -f s")
        .ok();
    for (name, source) in files {
        assert_eq!(sandbox.read(name), source.replace("dim", "faint"));
    }
}

#[test]
fn a_file_in_which_nothing_could_match_is_not_parsed() {
    let sandbox = Sandbox::new(&[
        ("s/a.jsx", "<img className=\"dim\" />"),
        ("s/b.jsx", "<p>not closed"),
        ("s/c.js", "no markup, and no program"),
    ]);
    for steps in [
        "--select img --add-class z",
        "--select .dim --remove-class dim",
        "--rename-class dim z",
    ] {
        let run = sandbox.sh(&format!("awb {steps} --all --check -f s"));
        assert_eq!((run.code, &*run.out), (Some(1), "s/a.jsx\n"), "{}", run.err);
    }
    let run = sandbox.sh("awb --select p --add-class z --all --check -f s");
    assert!(!run.err.contains("c.js"), "{}", run.err);
    run.fails(&["b.jsx", "line 1"]);
}

#[test]
fn a_script_after_the_flag_for_files_is_an_input_unless_an_export_follows() {
    let sandbox = Sandbox::new(&[("a.js", "html`<b>a</b>`")]);
    assert_eq!(
        sandbox.sh("awb --select b --unwrap -f a.js").ok(),
        "html`a`"
    );
    sandbox.sh("awb -f a.js lazy").fails(&["MODULE EXPORT"]);
}

#[test]
fn a_program_keeps_its_encoding_whatever_its_markup_declares() {
    let source = "\u{feff}<meta charSet=\"latin1\" title=\"é\" />\r\n";
    let sandbox = Sandbox::new(&[("a.jsx", source), ("b.jsx", &source[3..])]);
    sandbox
        .sh("awb --select meta --sub-attr title é è -i -f a.jsx b.jsx")
        .ok();
    assert_eq!(sandbox.read("a.jsx"), source.replace('é', "è"));
    assert_eq!(sandbox.read("b.jsx"), source[3..].replace('é', "è"));
}
