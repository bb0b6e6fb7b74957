//! Handlers, generators and the `Awb` class at their everyday work.

use super::run;
use crate::sandbox::{REPO, Sandbox, awb, in_chromium};
use awb::plugin::Module;
use awb::{Layout, Tree};

#[test]
#[ignore = "needs Chromium"]
fn random_calls_give_the_tree_that_a_browser_gives() {
    let script = format!("{REPO}/tests/js/dom_calls.js");
    let sandbox = Sandbox::new(&[(
        "a.html",
        &format!("<!doctype html><meta charset=utf-8><body><script src='{script}'></script>"),
    )]);
    let theirs = in_chromium(&sandbox, "a.html");
    let ours = sandbox.awb(&[&script, "run"], "<p>").err;
    let (_, body) = theirs.split_once("<body>").unwrap();
    let (theirs, _) = body.split_once("</body>").unwrap();
    let theirs = theirs.trim();
    let mut last = "";
    for (ours, theirs) in ours.lines().zip(theirs.lines()) {
        // Chromium can leave an iterator in children that are removed all at once, so jsdom judges that.
        let [ours, theirs] = [ours, theirs].map(|line| line.split_once(" iterator ").unwrap().0);
        assert_eq!(ours, theirs, "after {last}");
        last = ours;
    }
    assert_eq!(
        (ours.lines().count(), theirs.lines().count()),
        (12_000, 12_000)
    );
}

#[test]
fn what_people_paste_works_and_keeps_the_other_bytes() {
    for (body, wanted) in [
        (
            "el.href += '?a'; el.target = '_blank'; el.relList.add('me')",
            "<A HREF='/x?a' target=\"_blank\" rel=\"me\">&copy;</A>",
        ),
        (
            "el.innerText = el.innerText + '\\n<'",
            "<A HREF='/x'>©<br>&lt;</A>",
        ),
        (
            "el.style.cssFloat = 'left'; el.ariaLabel = el.own = 1",
            "<A HREF='/x' style=\"float: left;\" aria-label=\"1\">&copy;</A>",
        ),
        (
            "const u = new URL(el.href, 'http://a'); u.searchParams.set('b', 'c d'); el.href = u",
            "<A HREF='http://a/x?b=c+d'>&copy;</A>",
        ),
        (
            "const p = document.createElement('p'); p.append(el); return p",
            "<p><A HREF='/x'>&copy;</A></p>",
        ),
        (
            "const t = document.createElement('template'); t.innerHTML = '<b>1</b>'; el.append(t.content.cloneNode(true), t.content)",
            "<A HREF='/x'>&copy;<b>1</b><b>1</b></A>",
        ),
        ("[1].forEach(async () => { await 0; el.remove(); })", ""),
    ] {
        assert_eq!(
            run("a", body, "[<A HREF='/x'>&copy;</A>]").ok(),
            format!("[{wanted}]"),
            "{body}"
        );
    }
    let branched = "<p {% if a %}class=b{% else %}class=c{% endif %}>{{ d }}</p>";
    assert_eq!(
        run("p", "el.classList.add('e')", branched)
            .ok()
            .matches(" e\"")
            .count(),
        2
    );
}

#[test]
fn a_failure_names_the_line_and_the_element() {
    for (body, cause) in [
        ("el.scrollTop = 1", "scrollTop"),
        ("el.href = 'a'", "`href` on <p>"),
        ("el.onclick = () => {}", "onclick"),
        ("el.matches('!')", "bad selector"),
        ("await Promise.reject(new Error('no oak'))", "no oak"),
        ("Promise.reject(new Error('no oak'))", "nothing awaits"),
        ("const f = () => f() + 1; f()", "stack"),
        ("await import('node:child_process')", "no network"),
    ] {
        run("p", body, "\n<p>").fails(&["line 2", "<p>", "h.js", cause]);
    }
    run("p", "await new Promise(() => {})", "<p>").fails(&["h.js:1", "never settled"]);
    run(
        "p",
        "for (const a = []; ; ) a.push(new ArrayBuffer(1e7))",
        "<p>",
    )
    .fails(&["h.js", "memory"]);
    let sandbox = Sandbox::new(&[(
        "h.js",
        "exports.f = el => { for (;;) el.append('a'.repeat(1000)) }",
    )]);
    sandbox
        .awb(&["h.js", "f", "--max-size", "1M"], "<p>")
        .fails(&["h.js:1", "--max-size"]);
}

#[test]
fn a_node_of_an_earlier_page_throws_and_later_pages_go_on() {
    let script =
        "let kept; exports.f = el => { if (el.id) kept.remove(); kept = el; el.title = 't'; }";
    let sandbox = Sandbox::new(&[
        ("h.js", script),
        ("s/a.html", "<p>"),
        ("s/b.html", "<p id=b>"),
        ("s/c.html", "<p>"),
    ]);
    sandbox
        .awb(&["h.js", "f", "-j1", "-i", "-f", "s"], "")
        .fails(&["b.html", "earlier page"]);
    assert_eq!(
        ["a", "b", "c"].map(|name| sandbox.read(&format!("s/{name}.html"))),
        ["<p title=\"t\">", "<p id=b>", "<p title=\"t\">"]
    );
}

#[test]
fn modules_of_both_kinds_load_on_every_thread() {
    let sandbox = Sandbox::new(&[
        ("h.cjs", "import Awb from 'awb'; import { word } from './w.mjs'; import { join } from 'path';
            const b = Awb.sow({ n: 'b', t: join(word, '../x') });
            export default { f: el => el.append(b.DOMTree.cloneNode(true)), g: Object.assign(() => {}, { once: true }) };"),
        ("w.mjs", "exports.word = require('./d.json').word + require('./e.js').end"),
        ("e.js", "export const end = '/b'"),
        ("d.json", "{\"word\": \"a\"}"),
    ]);
    assert_eq!(sandbox.awb(&["--list", "h.cjs"], "").ok(), "f\ng (once)\n");
    let export = Module::load(sandbox.path("h.cjs"))
        .unwrap()
        .export("f")
        .unwrap();
    let twice = || {
        [0; 2].map(|_| {
            export
                .apply(Tree::sow("<p></p>"))
                .serialize(Layout::SOURCE)
                .unwrap()
        })
    };
    assert_eq!(
        std::thread::scope(|scope| scope.spawn(twice).join().unwrap()),
        ["<p><b>a/x</b></p>"; 2]
    );
}

#[test]
fn data_that_a_script_writes_into_a_template_stays_text() {
    let sandbox = Sandbox::new(&[
        ("h.js", "exports.f = (el, data) => el.append(data.t)"),
        ("d.json", "{\"t\": \"{{ a }}\"}"),
    ]);
    assert_eq!(
        sandbox
            .awb(&["--data", "d.json", "h.js", "f"], "<p>{{ b }}</p>")
            .ok(),
        "<p>{{ b }}&#123;{ a }}</p>"
    );
}

#[test]
fn the_awb_class_splices_trees() {
    let body = "const { default: Awb } = await import('awb');
        const add = item => list => (list.localName === 'ul' && list.append(item), list);
        const list = Awb.sow('<li>a').liftAN(add, Awb.sow('<ul></ul>')).chain(one => Awb.of(one));
        el.textContent = list.serialize(1) + Awb.of(2).map(n => n + 1, false).join();";
    assert_eq!(
        run("p", body, "<p>").ok(),
        "<p>&lt;ul&gt;\n &lt;li&gt;a&lt;/li&gt;\n&lt;/ul&gt;3"
    );
}

#[test]
fn the_cards_in_javascript_are_those_in_rust() {
    let page = std::fs::read(format!("{REPO}/examples/page.html")).unwrap();
    let sandbox = Sandbox::new(&[(
        "d.json",
        r#"[{"title": "<A>", "url": "/a", "alt": ""}, {"name": "B", "text": 1, "url": " javascript:f()"}]"#,
    )]);
    let data = sandbox.path("d.json").display().to_string();
    for export in ["transform", "populate"] {
        let [rust, script] = ["rs", "js"].map(|ending| {
            awb(
                &[
                    "--data",
                    &data,
                    &format!("{REPO}/handlers/card.{ending}"),
                    export,
                ],
                &page,
            )
            .ok()
        });
        assert!(rust == script && rust.as_bytes() != page, "{script}");
    }
}

#[test]
fn a_generator_makes_pages_for_each_record_and_a_throw_writes_nothing() {
    let sandbox = Sandbox::new(&[
        ("m/thru.conf.json", r#"{"trees": ["oak", "elm"]}"#),
        (
            "m/{trees}.html.thru.js",
            "export default { a: async (conf, next) => ({ content: (await import(`${next.projectRootPath}/../u.js`)).p + conf.item }) }",
        ),
        ("u.js", "export const p = '<p>'"),
    ]);
    assert_eq!(
        sandbox.sh("awb --build m t --indent 0 && cat t/*").ok(),
        "<p>elm</p>\n<p>oak</p>\n"
    );
    sandbox.write(
        "m/z.thru.js",
        "export default { a() {\nthrow new Error('no ash') } }",
    );
    sandbox
        .sh("awb --build m other")
        .fails(&["z.thru.js:2", "no ash"]);
    assert!(!sandbox.path("other").exists());
}
