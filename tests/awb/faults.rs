//! Kills, failed writes, crashes and limits: no file is lost or half-written.

use crate::sandbox::{BINARY, Sandbox};

const EDIT: &str = "awb --select p --set-attr done -i -f";

#[test]
fn a_kill_leaves_each_file_old_or_new() {
    let sandbox = Sandbox::new(&[]);
    let old = "<p>a</p>\n".repeat(20_000);
    let names: Vec<String> = (0..40).map(|n| format!("s/{n:02}.html")).collect();
    for name in &names {
        sandbox.write(name, &old);
    }
    let arguments = ["--select", "p", "--set-attr", "done", "-i", "-f", "s"];
    let mut run = std::process::Command::new(BINARY)
        .args(arguments)
        .current_dir(sandbox.path(""))
        .spawn()
        .unwrap();
    while sandbox.read(&names[1]) == old && run.try_wait().unwrap().is_none() {}
    run.kill().and(run.wait()).unwrap();
    let new = old.replace("<p>", "<p done>");
    assert!(sandbox.read(&names[1]) == new);
    assert!(
        names
            .iter()
            .map(|name| sandbox.read(name))
            .all(|page| page == old || page == new)
    );
}

#[test]
fn a_failed_write_leaves_the_old_file_and_the_rest_go_on() {
    let large = "<p>a</p>".repeat(1000);
    let sandbox = Sandbox::new(&[("s/a.html", &large), ("s/b.html", "<p>")]);
    sandbox
        .sh(&format!("trap '' XFSZ; ulimit -f 2; {EDIT} s"))
        .fails(&["cannot write s/a.html"]);
    assert_eq!(
        (
            sandbox.read("s/a.html"),
            &*sandbox.read("s/b.html"),
            &*sandbox.list("s")
        ),
        (large, "<p done>", "a.html b.html")
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_output_is_an_error_and_a_closed_pipe_is_not() {
    let sandbox = Sandbox::new(&[("a.html", &"<p>a</p>".repeat(100_000))]);
    for arguments in ["-f a.html", "--indent 2 -f a.html", "--help"] {
        sandbox
            .sh(&format!("awb {arguments} > /dev/full"))
            .fails(&["No space"]);
        assert_eq!(
            sandbox
                .sh(&format!("(awb {arguments}; echo $? >&2) | head -c1"))
                .err,
            "0\n"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_unreadable_file_is_reported_and_the_rest_go_on() {
    // Not even root can read these two.
    let sandbox = Sandbox::new(&[("b.html", "<p>")]);
    sandbox
        .sh(&format!(
            "ln -s loop.html loop.html; {EDIT} /proc/self/mem loop.html b.html"
        ))
        .fails(&["/proc/self/mem", "loop.html"]);
    assert_eq!(sandbox.read("b.html"), "<p done>");
}

#[test]
fn a_crashing_plugin_loses_no_file() {
    let sandbox = crate::rust_plugins::sandbox();
    let pages = [
        ("s/a.html", "<p>a"),
        ("s/b.html", "<p>a<p>crash"),
        ("s/c.html", "<p>c"),
    ];
    for (name, page) in &pages {
        sandbox.write(name, page);
    }
    assert_ne!(
        sandbox
            .sh("ulimit -c 0; awb all.rs crashes -j 1 -i -f s")
            .code,
        Some(0)
    );
    assert_eq!(
        pages.map(|(name, _)| sandbox.read(name)),
        ["<p done>a", "<p>a<p>crash", "<p>c"]
    );
    assert_eq!(sandbox.list("s"), "a.html b.html c.html");
}

#[test]
#[cfg(target_os = "linux")]
fn each_limit_is_met_under_a_cap_on_memory() {
    let reopened = format!(
        "<p>{}{}",
        (0..1000).map(|n| format!("<b id={n}>")).collect::<String>(),
        "<p>x".repeat(200_000)
    );
    let deep_html = format!("{{\"s\":\"{}\"}}", "<div>".repeat(100_000));
    let sandbox = Sandbox::new(&[
        ("reopened.html", &reopened),
        ("deep.json", &"[".repeat(1_000_000)),
        ("html.json", &deep_html),
        ("_40.html", ""),
    ]);
    for n in 0..40 {
        sandbox.write(
            &format!("_{n}.html"),
            format!("<template awb-use=_{}.html></template>", n + 1).repeat(2),
        );
    }
    sandbox.write(
        "wide.html",
        format!("{}{}", "<div>".repeat(2000), "<hr>".repeat(20_000)),
    );
    let cases = [
        ("yes '<div>' | head -900000 | awb --indent 0", "--max-depth"),
        (
            "yes '<table><td><object></table>' | head -3000 | awb --indent 0",
            "--max-depth",
        ),
        (
            "(echo '<p'; seq 3000; echo '>') | awb --sanitize",
            "too many to sanitize",
        ),
        ("awb --max-depth 1 -f wide.html", "--max-depth"),
        ("yes | awb --max-size 10M", "--max-size"),
        ("truncate -s 2G huge.html; awb -f huge.html", "--max-size"),
        ("awb -f reopened.html", "--max-growth"),
        ("awb --indent 1000 -f wide.html", "--max-growth"),
        ("awb --fill -f _0.html", "--max-growth"),
        ("awb -f deep.json", "--max-depth"),
        ("awb --data deep.json", "--max-depth"),
        (
            "echo '<p awb-html={s}>' | awb --data html.json --fill",
            "--max-depth",
        ),
    ];
    for (script, flag) in cases {
        sandbox
            .sh(&format!("ulimit -v 600000; {script}"))
            .fails(&[flag]);
    }
}

#[test]
fn nothing_recurses_on_a_deep_tree() {
    let sandbox = Sandbox::new(&[("deep.html", &"<span>".repeat(30_000))]);
    let script = "ulimit -s 512; deep() { awb --max-depth 30000 \"$@\"; }
        deep --select 'span:has(b), :root' --append x --indent 0 --print json -f deep.html | deep --from json --indent 0 | deep --print count";
    assert_eq!(sandbox.sh(script).ok(), "30000\n");
}
