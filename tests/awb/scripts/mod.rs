//! Handlers and generators in JavaScript and TypeScript. The tests in `tests/js/` hold their DOM against jsdom.

mod basics;
mod documents;
mod failures;
mod files;
mod globals;
mod modules;
mod sites;

use crate::sandbox::{Run, Sandbox};

/// Runs `body` on each match of `selector`, as `el`.
fn run(selector: &str, body: &str, page: &str) -> Run {
    let sandbox = Sandbox::new(&[(
        "h.js",
        &format!("export const f = async (el, data) => {{\n{body}\n}};"),
    )]);
    sandbox.awb(&["--select", selector, "h.js", "f"], page)
}

/// The value of each expression, on the first `<p>` of a page, as the console shows it.
#[track_caller]
fn assert_values(page: &str, cases: &[(&str, &str)]) {
    for (expression, wanted) in cases {
        let done = run("p", &format!("console.log({expression})"), page);
        assert_eq!(done.err.trim_end(), *wanted, "{expression}");
    }
}
