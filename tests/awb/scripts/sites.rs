//! A page's path, `collect` and `after`.

use super::run;
use crate::sandbox::{REPO, Sandbox};

const COLLECTOR: &str = "import { collect } from 'awb';
    export const f = el => collect(`${document.path}:${el.textContent}`);
    f.after = async (all, data) => all.join(' ') + (data.end ?? '');
    export const g = () => collect(1);
    g.after = all => `${all.length}`;";

#[test]
fn values_come_in_the_pages_order_and_each_handler_gets_its_own() {
    let sandbox = Sandbox::new(&[("h.js", COLLECTOR), ("d.json", r#"{"end": "."}"#)]);
    let mut wanted = Vec::new();
    for number in 10..60 {
        let padding = "<i></i>".repeat(number % 7 * 2000);
        sandbox.write(
            &format!("s/{number}.html"),
            format!("{padding}<p>a</p><b>b</b>"),
        );
        wanted.push(format!("s/{number}.html:a s/{number}.html:b"));
    }
    let command = "awb --data d.json --select p --run h.js f --run h.js g --select b --run h.js f -j 4 --check -f s";
    assert_eq!(
        sandbox.sh(command).ok(),
        format!("{}.\n50\n", wanted.join(" "))
    );
}

#[test]
fn every_kind_of_run_collects_each_value_once() {
    let sandbox = Sandbox::new(&[
        ("h.js", COLLECTOR),
        ("m/a.html", "<p>a</p>"),
        (
            "m/b.html.thru.js",
            "export default { a: () => ({ content: '<p>b</p>' }) }",
        ),
        ("a.jsonl", "{\"h\": \"<p>a\"}\n{\"h\": \"<p>b\"}\n"),
        (
            "a.twig",
            "<p>a</p>{% if a %}<b>{% else %}<b id=c>{% endif %}</b><i>{% if a %}</i>{% endif %}",
        ),
        (
            "r.yaml",
            "rules: [{ id: a, select: p, steps: [run: [h.js, f]] }]",
        ),
    ]);
    for (command, wanted) in [
        ("awb --build m t h.js f", "m/a.html:a m/b.html:b"),
        (
            "awb --jsonl h h.js f -f a.jsonl -o b.jsonl",
            "a.jsonl:a a.jsonl:b",
        ),
        (
            "awb --run h.js f --fill --run h.js f --to-utf8 -f m/a.html -o c.html",
            "m/a.html:a m/a.html:a",
        ),
        (
            "awb --keep-going --select p --run h.js f --select i --remove -f a.twig -o b.twig; true",
            "a.twig:a",
        ),
        ("awb --rules r.yaml -f m/a.html", "m/a.html:a"),
        ("awb --rules r.yaml -i -f m/a.html", "m/a.html:a"),
        (
            "echo '<p>a' | awb h.js f --select p --print count --syntax html",
            "1\nnull:a\n",
        ),
    ] {
        assert_eq!(
            sandbox.sh(command).ok().trim_end(),
            wanted.trim_end(),
            "{command}"
        );
    }
}

#[test]
fn only_json_is_collected_and_only_on_a_page() {
    for value in ["[el]", "undefined", "1n"] {
        run(
            "p",
            &format!("(await import('awb')).collect({value})"),
            "<p>",
        )
        .fails(&["TypeError"]);
    }
    let script =
        "import { collect } from 'awb'; export const f = () => {};\nf.after = () => collect(1);";
    let sandbox = Sandbox::new(&[("h.js", script)]);
    sandbox
        .awb(&["h.js", "f", "--check"], "<p>")
        .fails(&["`f.after`", "h.js:2", "only a handler"]);
}

#[test]
fn the_ready_handler_lists_broken_links() {
    let links = "<a href=b/></a><a href=/b/#é></a><a href='b/#no'></a><a href=c></a><a href='#top'></a>\
                 <a href=//oak.example/c></a><a href=mailto:a></a><img src='a%20b.png?1'><img srcset='no.png 2x'>";
    let sandbox = Sandbox::new(&[
        ("s/a.html", links),
        (
            "s/b/index.html",
            "<h1 id=é><a href=../a></a><a href=a.html></a></h1>",
        ),
        ("s/a b.png", ""),
    ]);
    let command = format!("awb --check {REPO}/handlers/broken-links.js check -f s");
    let of_a = "s/a.html: b/#no: the page has no such id\ns/a.html: c: there is no such page\n";
    let of_b = "s/b/index.html: a.html: there is no such page\n";
    assert_eq!(
        sandbox.sh(&command).says(&["2 of the links"]).ok(),
        [of_a, of_b].concat()
    );
    assert_eq!(
        sandbox.sh(&format!("{command} --allow-read s")).ok(),
        [of_a, "s/a.html: no.png: there is no such file\n", of_b].concat()
    );
    sandbox.write("s/a.html", "<img src=..%2Fa.png>");
    let report = sandbox.sh(&format!("{command} --allow-read s")).ok();
    assert!(report.contains("a.png: it cannot be checked"), "{report}");
}

#[test]
fn a_link_may_climb_out_of_the_pages_that_are_checked() {
    let links = "<img src=../a.png><a href='../index.html#x'></a><a href=../no.html></a><a href=/index.html></a>";
    let sandbox = Sandbox::new(&[
        ("s/docs/index.html", links),
        ("s/index.html", "<p id=x>"),
        ("s/a.png", ""),
        ("root.json", r#"{"root": "s/docs"}"#),
    ]);
    let command = format!("awb --check {REPO}/handlers/broken-links.js check -f s/docs");
    assert_eq!(sandbox.sh(&command).says(&["3 of the links"]).ok(), "");
    assert_eq!(
        sandbox.sh(&format!("{command} --allow-read s")).ok(),
        "s/docs/index.html: ../no.html: there is no such page\n"
    );
    let report = sandbox
        .sh(&format!("{command} --allow-read s --data root.json"))
        .ok();
    assert!(
        report.contains("../a.png: there is no such file"),
        "{report}"
    );
    assert!(report.contains("#x: the page has no such id"), "{report}");
}
