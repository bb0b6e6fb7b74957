//! Handlers in C, and libraries that are no good.

use crate::sandbox::Sandbox;

fn compiled(source: &str, flags: &str) -> Sandbox {
    let sandbox = Sandbox::new(&[]);
    sandbox.sh(&format!("cc -shared -fPIC -Wall -Wextra -Werror -I \"$REPO/handlers\" {flags} \"$REPO/{source}\" -o lib.so")).ok();
    sandbox
}

#[test]
fn the_c_handler_runs_by_a_bare_name() {
    let sandbox = compiled("handlers/lazy.c", "-std=c99 -pedantic");
    assert_eq!(
        sandbox
            .awb(&["lib.so", "lazy"], "<img><img loading=eager>")
            .ok(),
        "<img loading=\"lazy\"><img loading=eager>"
    );
}

#[test]
fn a_c_handler_renames_attributes_and_classes() {
    let sandbox = compiled("tests/c/renames.c", "");
    let page = r#"<p :data-a="x" :class="{ a: on }" class="md:a b"></p>"#;
    assert_eq!(
        sandbox.awb(&["lib.so", "rename_first"], page).ok(),
        r#"<p :data-b="x" :class="{ z: on }" class="md:z b"></p>"#
    );
    sandbox
        .awb(&["lib.so", "odd"], "<p>")
        .fails(&["no new name"]);
}

#[test]
fn a_c_handler_reports() {
    let sandbox = compiled("tests/c/report.c", "");
    let run = sandbox.awb(&["lib.so", "complain"], "\n<p>");
    assert_eq!(run.says(&["standard input:2:1: not this"]).ok(), "\n<p>");
}

#[test]
fn a_c_handler_knows_its_page() {
    let sandbox = compiled("tests/c/path.c", "");
    sandbox.write("s/a.html", "<p>");
    let of_file = sandbox.awb(&["lib.so", "name", "-f", "s/a.html"], "");
    assert_eq!(of_file.ok(), "<p title=\"s/a.html\">");
    let of_input = sandbox.awb(&["lib.so", "name"], "<p>");
    assert_eq!(of_input.ok(), "<p title=\"none\">");
}

#[test]
fn every_misuse_of_the_table_gets_an_error() {
    let sandbox = compiled("tests/c/misuse.c", "");
    let after_keeping =
        |export| sandbox.awb(&["--run", "lib.so", "keep", "lib.so", export], "<p>a</p>");
    assert_eq!(
        after_keeping("misuse").ok(),
        "<p was=\"&lt;p&gt;a&lt;/p&gt;\">a</p>"
    );
    after_keeping("stale").fails(&["`stale`", "<p>", "stale or made up"]);
    after_keeping("silent").fails(&["status 7"]);
}

#[test]
fn a_module_with_a_shorter_table_loads_and_a_later_one_is_refused() {
    assert_eq!(
        compiled("tests/c/frozen.c", "")
            .awb(&["lib.so", "old"], "<p>")
            .ok(),
        "<p by=\"old\">"
    );
    compiled("tests/c/frozen.c", "-DSLOTS=999")
        .awb(&["lib.so", "old"], "<p>")
        .fails(&["lib.so", "newer awb"]);
    compiled("tests/c/frozen.c", "-DVERSION=2")
        .awb(&["lib.so", "old"], "<p>")
        .fails(&["version 2", "version 1"]);
}

#[test]
fn what_is_no_module_is_refused() {
    let sandbox = compiled("handlers/lazy.c", "");
    sandbox
        .sh("head -c 5000 lib.so > cut.so; echo text > text.so")
        .ok();
    for (module, cause) in [
        ("cut.so", "cut short"),
        ("text.so", "not a library"),
        ("libc.so.6", "cannot read"),
        ("page.html", "-f page.html"),
    ] {
        sandbox
            .awb(&[module, "lazy"], "<p>")
            .fails(&[module, cause]);
    }
    sandbox
        .awb(&["lib.so"], "<p>")
        .fails(&["name an export", "lazy"]);
    compiled("handlers/lazy.c", "-Dawb_module=other")
        .awb(&["lib.so", "lazy"], "")
        .fails(&["not an awb module"]);
}
