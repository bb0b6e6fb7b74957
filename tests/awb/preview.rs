//! `--serve`.

use crate::sandbox::{BINARY, Sandbox, in_chromium};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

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
        self.ask(&format!("GET {path} HTTP/1.1\r\nHost: {host}"))
    }

    fn ask(&self, request: &str) -> String {
        let mut stream = std::net::TcpStream::connect(&self.host).unwrap();
        let mut answer = Vec::new();
        write!(stream, "{request}\r\nConnection: close\r\n\r\n").unwrap();
        stream.read_to_end(&mut answer).unwrap();
        String::from_utf8_lossy(&answer).into()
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

#[test]
fn the_preview_answers_as_a_static_host_does() {
    let sandbox = Sandbox::new(&[
        ("m/posts.html", "<p>list"),
        ("m/posts/oak.html", "<p>oak"),
        ("m/both.html", ""),
        ("m/both/index.html", ""),
        ("m/old.html", "<meta charset=windows-1252>"),
        ("m/404.html", "<p>lost"),
        ("m/v.mp4", "0123456789"),
        ("m/a.txt", "café"),
        ("m/a.svg", "<svg/>"),
    ]);
    sandbox.write("m/latin.txt", b"caf\xe9");
    let preview = Preview::start(&sandbox);
    for (request, words) in [
        (
            "GET /posts",
            &["200 OK", "<p>list", "text/html; charset=utf-8"][..],
        ),
        ("GET /posts/oak", &["<p>oak"]),
        ("GET /both?a=1", &["302", "location: /both/?a=1"]),
        ("GET /nope", &["404", "<p>lost"]),
        ("GET /a.txt", &["text/plain; charset=utf-8", "no-store"]),
        ("GET /a.svg", &["image/svg+xml; charset=utf-8"]),
        ("GET /latin.txt", &["text/plain\r\n"]),
        ("GET /old.html", &["text/html\r\n"]),
        (
            "HEAD /v.mp4",
            &[
                "video/mp4\r\n",
                "content-length: 10",
                "accept-ranges: bytes",
            ],
        ),
        ("POST /a.txt", &["405"]),
    ] {
        let answer = preview.ask(&format!("{request} HTTP/1.1\r\nHost: localhost"));
        assert!(
            words.iter().all(|word| answer.contains(word)),
            "{request}: {answer}"
        );
    }
    let range = |range| {
        preview.ask(&format!(
            "GET /v.mp4 HTTP/1.1\r\nHost: localhost\r\nRange: bytes={range}"
        ))
    };
    assert!(range("2-4").starts_with("HTTP/1.1 206") && range("2-4").ends_with("\r\n234"));
    assert!(range("-2").ends_with("\r\n89"));
    assert!(range("20-").starts_with("HTTP/1.1 416"));
}

#[test]
fn connections_that_stay_open_are_all_answered() {
    let sandbox = Sandbox::new(&[("m/a.txt", "a")]);
    let preview = Preview::start(&sandbox);
    let connect = |_| std::net::TcpStream::connect(&preview.host).unwrap();
    let mut streams: Vec<_> = (0..24).map(connect).collect();
    for stream in &mut streams {
        write!(stream, "GET /a.txt HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
    }
    for stream in &streams {
        stream
            .set_read_timeout(Some(std::time::Duration::from_secs(60)))
            .unwrap();
        let status = BufReader::new(stream).lines().next().unwrap().unwrap();
        assert_eq!(status, "HTTP/1.1 200 OK");
    }
}
