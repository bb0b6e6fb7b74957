//! Imports, and TypeScript.

use crate::sandbox::{REPO, Sandbox};

#[test]
fn imports_run_in_the_order_that_node_has() {
    let sandbox = Sandbox::new(&[
        (
            "h.mjs",
            "import './a.mjs'; import './d.cjs'; import './e.mjs'; import './g.cjs'; export const f = () => {};",
        ),
        (
            "a.mjs",
            "import './b.mjs'; import './c.cjs'; console.log('a');",
        ),
        ("b.mjs", "console.log('b'); export {};"),
        ("c.cjs", "console.log('c');"),
        ("d.cjs", "console.log('d'); require('./b.mjs');"),
        ("e.mjs", "import './f.mjs'; console.log('e');"),
        ("f.mjs", "import './e.mjs'; console.log('f');"),
        ("g.cjs", "console.log('g');"),
    ]);
    let order = sandbox.awb(&["h.mjs", "f"], "<p>").err.replace('\n', "");
    assert_eq!(order, "bcadfeg");
    sandbox.write("b.mjs", "throw new Error('no oak'); export {};");
    let done = sandbox.awb(&["h.mjs", "f"], "<p>");
    assert!(done.err.starts_with("awb:"), "{}", done.err);
    done.fails(&["b.mjs:1", "no oak"]);
}

#[test]
fn a_circle_through_a_require_is_an_error() {
    for required in [
        "require('./h.mjs')",
        "exports.late = () => require('./h.mjs')",
        "require('./a.mjs')",
    ] {
        let sandbox = Sandbox::new(&[
            (
                "h.mjs",
                "import './a.mjs'; import c from './c.cjs'; c.late?.(); export const f = () => {};",
            ),
            ("a.mjs", "import './h.mjs';"),
            ("c.cjs", required),
        ]);
        sandbox.awb(&["h.mjs", "f"], "<p>").fails(&["circle"]);
    }
}

#[test]
fn a_module_may_wait_for_a_timer() {
    let script = "const id = await new Promise(done => setTimeout(done, 1e6, 'a')); export const f = el => { el.id = id };";
    assert_eq!(
        Sandbox::new(&[("h.js", script)])
            .awb(&["h.js", "f"], "<p>")
            .ok(),
        "<p id=\"a\">"
    );
}

#[test]
fn the_typed_handler_runs() {
    let handler = format!("{REPO}/tests/js/typed_handler.ts");
    let sandbox = Sandbox::new(&[("a.html", "<h1 name=a class=big>Oak</h1>\n")]);
    assert_eq!(
        sandbox.awb(&[&handler, "demote", "-f", "a.html"], "").ok(),
        "<h2 id=a class=title>Oak<b>!</b></h2>\na.html#a\n"
    );
}

#[test]
fn typescript_imports_and_fails_at_its_own_lines() {
    let sandbox = Sandbox::new(&[
        (
            "h.mts",
            "import { Tree, type Size } from './tree.js';\nimport type { A } from 'absent';\nexport const f = (el: A) => { el.id = new Tree(<Size>2).id };",
        ),
        (
            "tree.ts",
            "export type Size = number;\n\nexport class Tree {\n  constructor(private size: Size) {}\n\n  get id(): string {\n    return this.size.toFixed(this.size);\n  }\n}",
        ),
        (
            "m/a.txt.thru.ts",
            "export default { a: (): object => ({ content: 'b' }) };",
        ),
    ]);
    assert_eq!(sandbox.awb(&["h.mts", "f"], "<p>").ok(), "<p id=\"2.00\">");
    assert_eq!(sandbox.sh("awb --build m t && cat t/a.txt").ok(), "b");
    sandbox.write(
        "tree.ts",
        sandbox.read("tree.ts").replace("toFixed", "grow"),
    );
    sandbox
        .awb(&["h.mts", "f"], "<p>")
        .fails(&["tree.ts:7:", "7 | return this.size.grow"]);
    sandbox.write("tree.ts", "type A = 1;\nlet b: = 2;");
    sandbox.awb(&["h.mts", "f"], "<p>").fails(&[
        "tree.ts:2:8",
        "not valid TypeScript",
        "2 | let b",
    ]);
}
