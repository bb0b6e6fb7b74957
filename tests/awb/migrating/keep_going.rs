//! A refusal costs one match.

use super::run;
use crate::sandbox::Sandbox;
use awb::{Level, Pipeline, ReadOptions, Tree, steps};

#[track_caller]
fn check(syntax: &str, steps: &str, page: &str, wanted: &str, refusals: usize) {
    let steps: Vec<_> = steps.split(' ').chain(["--keep-going"]).collect();
    let run = run(syntax, &steps, page);
    assert_eq!((run.code, &*run.out), (Some(2), wanted), "{}", run.err);
    assert_eq!(run.err.lines().count(), refusals, "{}", run.err);
}

#[test]
fn a_refused_match_gets_none_of_its_selections_steps() {
    let page = "<input><input bind:value={a}><input><input bind:value={b}>";
    let edited = r#"<input class="z" value="1">"#;
    let wanted = page.replace("<input>", edited);
    check(
        "svelte",
        "--select input --add-class z --set-attr value=1",
        page,
        &wanted,
        2,
    );
}

#[test]
fn a_later_selection_still_edits_it() {
    let steps = "--select input --set-attr value=1 --select input --set-attr id=a";
    check(
        "svelte",
        steps,
        "<input bind:value={a}>",
        r#"<input bind:value={a} id="a">"#,
        1,
    );
}

#[test]
fn a_refusal_that_comes_with_writing_finds_its_match() {
    let page =
        r#"<b>1</b><b v-if="a">2</b><i v-else>3</i><b>4</b><b v-if="a">5</b><b v-else>6</b>"#;
    check(
        "vue",
        "--select b --remove",
        page,
        r#"<b v-if="a">2</b><i v-else>3</i>"#,
        1,
    );
    let page = "{% if a %}<b class=x>{% else %}<b>{% endif %}1</b><b class=x>2</b>";
    let wanted = "{% if a %}<b class=x>{% else %}<b>{% endif %}1</b><i class=x>2</i>";
    check("jinja", "--select .x --rename i", page, wanted, 1);
}

#[test]
fn what_is_inside_a_refused_match_is_edited() {
    check(
        "jinja",
        "--select div --remove",
        "<div>a<div>b</div>",
        "<div>a",
        1,
    );
}

#[test]
fn a_refusal_in_a_script_counts_and_its_own_failure_does_not() {
    let script = "export const set = el => el.setAttribute('value', '1'); export const fail = () => { throw 'no' };";
    let sandbox = Sandbox::new(&[
        ("h.js", script),
        ("a.svelte", "<input><input bind:value={a}>"),
    ]);
    let run = |export| {
        sandbox.awb(
            &["--keep-going", "--run", "h.js", export, "-f", "a.svelte"],
            "",
        )
    };
    let refused = run("set");
    assert_eq!(
        (refused.code, &*refused.out),
        (Some(2), r#"<input value="1"><input bind:value={a}>"#)
    );
    run("fail").fails(&["no"]);
}

#[test]
fn the_library_gives_each_refusal_as_a_diagnostic() {
    let page = Tree::sow_with("<b>a</b>\n<b>c", &ReadOptions::new().file("a.twig"));
    let pipeline = Pipeline::new()
        .keep_going()
        .select("b".parse().unwrap())
        .edit(steps::remove());
    let output = pipeline.run(page.join().unwrap()).unwrap();
    assert_eq!(output.bytes, b"\n<b>c");
    let [refusal] = &output.diagnostics[..] else {
        panic!("{:?}", output.diagnostics);
    };
    assert!(refusal.is_refusal() && refusal.level() == Level::Error);
    assert_eq!(refusal.range().unwrap().start.line, 2);
}
