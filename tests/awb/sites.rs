//! Whole sites: content files, many pages from one template, and feeds.

use crate::sandbox::Sandbox;
use serde_json::json;

fn data(name: &str, text: &str) -> awb::Result<serde_json::Value> {
    awb::generate::read_data(Sandbox::new(&[(name, text)]).path(name))
}

#[test]
fn yaml_and_toml_keep_dates_and_numbers_as_written() {
    let yaml = "base: &b {a: 1, c: no}\nv: 1.10\nzip: 007\nday: 2024-03-05\nmore:\n  <<: *b\n  a: '2'\nnil:\n";
    let expected = json!({"base": {"a": 1, "c": "no"}, "v": "1.10", "zip": "007", "day": "2024-03-05", "more": {"a": "2", "c": "no"}, "nil": null});
    assert_eq!(data("a.yaml", yaml).unwrap(), expected);
    let toml = "at = 2024-03-05 10:00:00Z\nn = 1_000\n[[t]]\nv = 1.10\n";
    assert_eq!(
        data("a.toml", toml).unwrap(),
        json!({"at": "2024-03-05 10:00:00Z", "n": 1000, "t": [{"v": "1.10"}]})
    );
    let bomb = (1..40).fold("a0: &a0 [x]\n".to_owned(), |all, n| {
        format!("{all}a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)
    });
    assert!(
        data("a.yml", &bomb)
            .unwrap_err()
            .message()
            .contains("aliases")
    );
    assert!(data("a.yml", &"- ".repeat(100_000)).is_err());
    for (name, text) in [
        ("a.yml", "a: 1\nb: 2\na: 3"),
        ("a.toml", "a = 1\n\nb = "),
        ("a.md", "---\na: 1\na: 2\n---\n"),
    ] {
        assert!(
            data(name, text).unwrap_err().to_string().contains("line 3"),
            "{text}"
        );
    }
}

#[test]
fn a_markdown_file_is_a_record() {
    let record = data(
        "oak.md",
        "\u{feff}---\r\ntitle: Oak\r\n---\r\n# A b\r\n# A b\r\n",
    )
    .unwrap();
    assert_eq!(
        record,
        json!({"title": "Oak", "slug": "oak", "body": "<h1 id=\"a-b\">A b</h1>\n<h1 id=\"a-b-1\">A b</h1>\n"})
    );
    let body = data("a.md", "|a|\n|-|\n|b[^1]|\n\n[^1]: c").unwrap()["body"].to_string();
    assert!(
        body.contains("<table>") && body.contains("footnote-definition"),
        "{body}"
    );
    assert!(data("a.md", "---\ntitle: Oak\n").is_err());
}

#[test]
fn a_model_makes_pages_feeds_and_text() {
    let sandbox = Sandbox::new(&[
        (
            "m/thru.conf.json",
            r#"{"posts": [{"s": "a", "t": "<&\u0001", "n": "10"}, {"s": "b", "t": "B", "n": "9", "draft": true}]}"#,
        ),
        (
            "m/p/{posts.s}.html",
            "<!DOCTYPE html>\n<html awb-if=!item.draft><p awb-text={loop.next.s}></p></html>\n",
        ),
        (
            "m/d/all.html",
            r#"<p awb-each="p in posts" awb-file="{p.s}/index.html" awb-text={loop.index}></p>"#,
        ),
        (
            "m/feed.xml",
            r#"<f><e awb-each="p in posts" awb-attr:up="{p.n > 9}" awb-html="{'a<br>&nbsp;'|safe}"/><t awb-text="{posts.0.t}"/></f>"#,
        ),
        ("m/plain.svg", "<svg class='awb-logo'><g></svg>"),
        (
            "m/a.txt.thru.jinja",
            "{# > #}{% for p in posts if p.n > 9 %}{{ p.s ~ '<' -}} {% endfor %}{% raw %}{{ a > b }}{% endraw %}\n",
        ),
        ("m/b.xml.thru.jinja", "<a>{{ posts[0].t }}</a>"),
        ("m/.awbignore", "*.log\nprivate/\n!kept.log\n"),
        ("m/a.log", ""),
        ("m/kept.log", ""),
        ("m/private/a.html", ""),
    ]);
    sandbox
        .awb(&["--build", "m", "t"], "")
        .says(&["control character"])
        .ok();
    assert_eq!(
        sandbox.list("t"),
        "a.txt b.xml d/a/index.html d/b/index.html feed.xml kept.log p/a.html plain.svg"
    );
    assert_eq!(sandbox.read("t/d/b/index.html"), "<p>2</p>");
    assert!(sandbox.read("t/p/a.html").contains("<p>b</p>"));
    assert_eq!(sandbox.read("t/a.txt"), "a<{{ a > b }}\n");
    assert_eq!(sandbox.read("t/b.xml"), "<a>&lt;&amp;\u{fffd}</a>");
    let feed = sandbox.read("t/feed.xml");
    assert!(
        feed.starts_with("<f><e up=\"true\">a<br")
            && !feed.contains("<br>")
            && !feed.contains("nbsp"),
        "{feed}"
    );
    assert!(feed.ends_with("<t>&lt;&amp;\u{fffd}</t></f>"), "{feed}");
}

#[test]
fn names_from_data_are_checked() {
    for (name, page, words) in [
        (
            "a.html",
            r#"<p awb-each="x in xs" awb-file="{x|lower}.html">"#,
            "record 1 of m/a.html, and one from record 2",
        ),
        (
            "a.html",
            r#"<p awb-each="x in ['../a']" awb-file="{x}.html">"#,
            "no slash",
        ),
        (
            "a.html",
            r#"<p awb-each="x in xs" awb-file="../{x}.html">"#,
            "leave its folder",
        ),
        (
            "a.html",
            r#"<div><p awb-each="x in xs" awb-file="{x}.html"></div>"#,
            "outermost",
        ),
        (
            "a.xml",
            r#"<a awb-each="x in xs"/>"#,
            "one outermost element",
        ),
        ("a.json.thru.jinja", r#""{{ quote }}""#, "tojson"),
        ("a.txt.thru.jinja", "\n{{ nope }}", "a.txt.thru.jinja"),
    ] {
        let values = r#"{"xs": ["a", "A"], "quote": "\""}"#;
        let sandbox = Sandbox::new(&[("m/thru.conf.json", values), (&format!("m/{name}"), page)]);
        sandbox.awb(&["--build", "m", "t"], "").fails(&[words]);
    }
}

#[test]
fn the_example_blog_has_no_broken_link() {
    let sandbox = Sandbox::new(&[]);
    sandbox
        .sh("B=$REPO/examples/blog; awb --build $B/model t --data $B/site.yaml --data posts=$B/posts")
        .ok();
    let links = sandbox
        .sh("awb --select '[href^=\"/\"]' --print attr:href -f t | sed 's/.*://' | sort -u")
        .ok();
    assert!(links.lines().count() > 12, "{links}");
    for link in links.lines() {
        let file = sandbox.path(format!("t{link}"));
        assert!(
            file.is_file() || file.join("index.html").is_file(),
            "{link}"
        );
    }
}

#[test]
fn open_hands_the_page_to_the_browser() {
    let sandbox = Sandbox::new(&[("browser", "#!/bin/sh\nmv \"$1\" shown")]);
    let wait = "for _ in $(seq 100); do [ -f shown ] && break; sleep 0.1; done; cat shown";
    let script = format!(
        "chmod +x browser; printf '<p>a' | BROWSER=./browser awb --select p --add-class b --open; {wait}"
    );
    assert_eq!(sandbox.sh(&script).ok(), "<p class=\"b\">a");
}

#[test]
fn the_example_blog_takes_posts_with_little_front_matter() {
    let sandbox = Sandbox::new(&[]);
    sandbox
        .sh(r#"cp -R "$REPO/examples/blog/model" "$REPO/examples/blog/site.yaml" ."#)
        .ok();
    let build = |tags: &[&str]| {
        for (index, tags) in tags.iter().enumerate() {
            let post = format!(
                "---\ntitle: T\ndate: March {}, 2025\n{tags}\n---\nHi",
                index + 1
            );
            sandbox.write(&format!("posts/{index}.md"), post);
        }
        sandbox
            .sh("awb --build model out -r --data site.yaml --data posts=posts")
            .ok();
        sandbox.list("out/tags")
    };
    assert_eq!(build(&["", "tags:", "tags: []"]), "");
    assert_eq!(build(&["tags: Sea"]), "sea.html");
    assert_eq!(
        build(&["tags: Sea", "tags: [C++, C#, C, .NET, 🌳, 2024, CI/CD]"]),
        "1f333.html 2024.html c-plus-plus.html c-sharp.html c.html ci-cd.html dot-net.html sea.html"
    );
    assert!(
        sandbox
            .read("out/posts/1.html")
            .contains(r#"<a href="/tags/c-sharp.html">C#</a>"#)
    );
    assert!(
        sandbox
            .read("out/sitemap.xml")
            .contains("<lastmod>2025-03-01</lastmod>")
    );
}
