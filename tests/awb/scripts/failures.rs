//! How a script fails, and what is left of it afterwards.

use super::run;
use crate::sandbox::Sandbox;
use awb::Tree;
use awb::plugin::Module;

#[test]
fn an_error_shows_its_line_and_the_call_that_led_into_a_package() {
    let long_line = format!("exports.g = () => {{ {0} null.a; {0} }}", "0;".repeat(200));
    let sandbox = Sandbox::new(&[
        (
            "h.js",
            "import { g } from 'pk';\nexport const f = () => g();",
        ),
        ("node_modules/pk/index.js", &long_line),
    ]);
    let done = sandbox.awb(&["h.js", "f"], "<p>");
    assert!(done.err.len() < 450, "{}", done.err);
    done.fails(&[
        "pk/index.js:1:42",
        "1 | …",
        "null.a",
        "called from h.js:2",
        "2 | export const f",
    ]);
}

#[test]
fn a_forged_stack_shows_no_other_file() {
    let script = "exports.f = () => { throw { stack: `at ${__dirname}/key.txt:1:1` } }";
    let sandbox = Sandbox::new(&[("h.js", script), ("key.txt", "secret")]);
    let done = sandbox.awb(&["h.js", "f"], "<p>").says(&["key.txt"]);
    assert!(!done.err.contains("secret"), "{}", done.err);
}

#[test]
fn what_a_failed_page_has_left_does_not_reach_the_next() {
    let script = "let count = 0;
        exports.f = el => {
          el.title = ++count;
          if (!el.id) return;
          queueMicrotask(() => document.firstChild.remove());
          setTimeout(() => document.firstChild.remove());
          throw new Error('no memory card');
        }";
    let sandbox = Sandbox::new(&[
        ("h.js", script),
        ("s/a.html", "<p id=a>"),
        ("s/b.html", "<p>"),
    ]);
    sandbox
        .awb(&["h.js", "f", "-j1", "-i", "-f", "s"], "")
        .fails(&["no memory card"]);
    assert_eq!(sandbox.read("s/b.html"), "<p title=\"2\">");
}

#[test]
fn a_script_that_does_not_end_is_stopped_and_the_next_page_goes_on() {
    for endless in [
        "for (;;) try { for (;;); } catch {}",
        "for (;;) try { el.outerHTML } catch {}",
        "for (;;) await 0",
        "/(a+)+b/.test('a'.repeat(99))",
    ] {
        let script =
            format!("export async function f(el) {{ if (el.id) {{ {endless} }} el.title = 't' }}");
        let sandbox = Sandbox::new(&[
            ("h.js", &script),
            ("s/a.html", "<p id=a>"),
            ("s/b.html", "<p>"),
        ]);
        let flags = ["--max-time", "1", "h.js", "f", "-j1", "-i", "-f", "s"];
        sandbox
            .awb(&flags, "")
            .fails(&["a.html", "h.js:1", "--max-time"]);
        assert_eq!(sandbox.read("s/b.html"), "<p title=\"t\">", "{endless}");
    }
    let sandbox = Sandbox::new(&[("h.js", "for (;;);")]);
    sandbox
        .awb(&["--max-time", "0.2", "--list", "h.js"], "")
        .fails(&["h.js", "--max-time"]);
    sandbox.awb(&["--max-time", "soon"], "").fails(&["seconds"]);
}

#[test]
fn endless_recursion_is_an_error_on_a_small_stack() {
    let sandbox = Sandbox::new(&[("h.js", "export const f = el => el.matches('p') + f(el)")]);
    let export = Module::load(sandbox.path("h.js"))
        .unwrap()
        .export("f")
        .unwrap();
    let thread = std::thread::Builder::new().stack_size(512 << 10);
    let result = thread
        .spawn(move || export.apply(Tree::sow("<p>")).join())
        .unwrap();
    assert!(
        result
            .join()
            .unwrap()
            .unwrap_err()
            .message()
            .contains("stack")
    );
}

#[test]
fn the_standards_exceptions_have_their_names() {
    for (call, name) in [
        ("el.append(el)", "HierarchyRequestError"),
        ("el.matches(':valid')", "SyntaxError"),
        ("el.setAttribute('a b', '')", "InvalidCharacterError"),
    ] {
        let body = format!("try {{ {call} }} catch (error) {{ el.id = error.name }}");
        assert_eq!(run("p", &body, "<p>").ok(), format!("<p id=\"{name}\">"));
    }
}
