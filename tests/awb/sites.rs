//! Whole sites: content files, many pages from one template, feeds and the preview.

use crate::sandbox::{BINARY, Sandbox, in_chromium};
use serde_json::json;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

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

struct Preview {
    child: Child,
    host: String,
}

impl Preview {
    fn start(sandbox: &Sandbox) -> Self {
        let mut command = Command::new(BINARY);
        command
            .args(["--build", "m", "t", "--serve", "0"])
            .current_dir(sandbox.path(""))
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap())
            .lines()
            .map_while(Result::ok);
        let announcement = lines.find(|line| line.contains("http://")).unwrap();
        let (_, address) = announcement.split_once("http://").unwrap();
        let host = address.trim_end_matches('/').to_owned();
        // The server would stop on a full pipe, so the rest of its messages are read and dropped.
        std::thread::spawn(|| lines.count());
        Self { child, host }
    }

    fn get(&self, path: &str, host: &str) -> String {
        let mut stream = std::net::TcpStream::connect(&self.host).unwrap();
        let mut answer = String::new();
        write!(
            stream,
            "GET {path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n"
        )
        .unwrap();
        stream.read_to_string(&mut answer).unwrap();
        answer
    }

    fn wait_for(&self, words: &str) {
        for _ in 0..600 {
            std::thread::sleep(std::time::Duration::from_millis(50));
            if self.get("/", "localhost").contains(words) {
                return;
            }
        }
        panic!("the page never had {words:?}");
    }
}

impl Drop for Preview {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[test]
fn the_preview_serves_only_its_folder_and_follows_the_model() {
    let sandbox = Sandbox::new(&[
        ("m/index.html", "<p>one"),
        ("m/a b/c.css", "b{}"),
        ("m/.env", "private"),
        ("secret", "private"),
        ("t/own", ""),
    ]);
    std::os::unix::fs::symlink("../secret", sandbox.path("t/link")).unwrap();
    let preview = Preview::start(&sandbox);
    assert!(preview.host.starts_with("127.0.0.1:"));
    assert!(preview.get("/", &preview.host).contains("<p>one<script"));
    assert!(
        preview
            .get("/a%20b/c.css?v=1", "localhost")
            .contains("text/css")
    );
    assert!(
        preview
            .get("/a%20b", "localhost")
            .contains("location: /a%20b/")
    );
    assert!(preview.get("/", "other.test").starts_with("HTTP/1.1 403"));
    for path in [
        "/../secret",
        "/%2e%2e%2fsecret",
        "/link",
        "/.env",
        &format!("/{}", sandbox.path("secret").display()),
    ] {
        assert!(
            preview.get(path, "localhost").starts_with("HTTP/1.1 404"),
            "{path}"
        );
    }
    sandbox.write("m/index.html", "<p awb-text={nope}>");
    preview.wait_for("there is no value `nope`");
    sandbox.write("m/index.html", "<p>two");
    preview.wait_for("<p>two");
    assert_eq!(sandbox.read("t/index.html"), "<p>two");
}

#[test]
#[ignore = "needs Chromium"]
fn a_browser_reloads_after_a_build() {
    // The first page never ends loading by itself, so the browser can only finish on the second.
    let stalled = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let first = format!("<p>one<img src=//{}/a>", stalled.local_addr().unwrap());
    let sandbox = Sandbox::new(&[("m/index.html", &first)]);
    let preview = Preview::start(&sandbox);
    std::thread::scope(|scope| {
        let browser = scope.spawn(|| {
            in_chromium(
                &sandbox,
                &format!("--no-proxy-server http://{}/", preview.host),
            )
        });
        let _held = stalled.accept().unwrap();
        sandbox.write("m/index.html", "<p>two");
        assert!(browser.join().unwrap().contains("<p>two"));
    });
}
