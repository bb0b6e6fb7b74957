//! Building a project from a model.

use crate::sandbox::{BINARY, CACHE, Sandbox, module};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

const VALUES: &str = r#"{"name": "oak", "groups": [{"id": "a", "posts": [{"id": 1}, {"id": 2}]}, {"id": "b", "posts": [{"id": 3}]}]}"#;

#[test]
fn holes_in_names_follow_lists_and_other_files_are_copied() {
    let sandbox = Sandbox::new(&[
        ("m/thru.conf.json", VALUES),
        (
            "m/{groups.id}/{groups.posts.id}.html",
            "<div><p awb-text={item.id}></div>",
        ),
        ("m/{name}-{{x}}.sh", "{name}"),
        ("m/.env", "e"),
        ("m/_part.html", ""),
    ]);
    sandbox.sh("chmod 750 m/*.sh; mkdir m/empty; awb --build m m/out --select p --add-class c --indent 0 && awb --build m m/out -r").ok();
    assert_eq!(
        sandbox.list("m/out"),
        ".env a/1.html a/2.html b/3.html oak-{x}.sh"
    );
    assert_eq!(
        sandbox
            .sh("cd m/out; test -d empty && cat b/3.html *.sh; ls -l *.sh | cut -c1-10")
            .ok(),
        "<div><p>3</div>{name}-rwxr-x---\n"
    );
}

#[test]
fn values_come_from_data_then_the_target_then_the_model() {
    let sandbox = Sandbox::new(&[
        ("m/{v}", ""),
        ("m/thru.conf.json", r#"{"v":"m"}"#),
        ("t/thru.conf.json", r#"{"v":"t"}"#),
        ("d.json", r#"{"v":"d"}"#),
    ]);
    sandbox
        .sh("awb --build m a && awb --build m t --data d.json && cd t && awb --build ../m")
        .ok();
    assert_eq!(
        (sandbox.list("a"), sandbox.list("t")),
        ("m".into(), "d t thru.conf.json".into())
    );
}

#[test]
fn nothing_is_written_unless_all_can_be() {
    let cases = [
        ("m/z.html", "<p awb-text={nmae}>", "`name`"),
        ("m/{groups.x}.txt", "", "groups.x"),
        ("m/{name}", "", "two outputs share the name oak"),
        ("m/{name}/x", "", "needs a folder"),
        ("m/{up}/x", "", "leave its folder"),
        ("m/link/x", "", "leads out of the target"),
    ];
    for (name, text, cause) in cases {
        let sandbox = Sandbox::new(&[
            (
                "m/thru.conf.json",
                &VALUES.replacen('{', "{\"up\": \"..\", ", 1),
            ),
            ("m/oak", "a"),
            (name, text),
        ]);
        sandbox
            .sh("mkdir t outside; ln -s ../outside t/link; awb --build m t")
            .fails(&[cause]);
        assert_eq!(
            (sandbox.list("t"), sandbox.list("outside")),
            ("link".into(), "".into())
        );
    }
}

#[test]
fn a_differing_file_needs_replace_and_the_same_is_not_touched() {
    let sandbox = Sandbox::new(&[
        ("m/a", "new\n"),
        ("m/b", "b"),
        ("m/same", "s"),
        ("t/a", "mine\n"),
        ("t/same", "s"),
    ]);
    sandbox.sh("awb --build m t").fails(&["t/a", "--replace"]);
    let check = sandbox.sh("awb --build m t --check");
    assert_eq!((check.code, &*check.out), (Some(1), "t/a\nt/b\n"));
    assert!(
        sandbox
            .sh("awb --build m t --diff")
            .ok()
            .contains("-mine\n+new\n")
    );
    assert_eq!(sandbox.list("t"), "a same");
    sandbox
        .sh("awb --build m t -r --verbose")
        .says(&["t/a: replaced", "t/b: created", "t/same: unchanged"])
        .ok();
    assert_eq!(sandbox.read("t/a"), "new\n");
}

#[test]
fn a_rebuild_loosens_no_mode_and_carries_a_new_run_bit() {
    let sandbox = Sandbox::new(&[("m/a", "1"), ("m/b", "1")]);
    let script = "chmod 644 m/*; awb --build m t; chmod 600 t/a; chmod 640 t/b; echo 2 > m/a; chmod 755 m/b; awb --build m t -r; ls -l t/* | cut -c1-10";
    assert_eq!(sandbox.sh(script).ok(), "-rw-------\n-rwxr-x---\n");
}

const GENERATOR: &str = r#"
fn first(root: &mut Element) -> Result {
    let item = root.data().get("item").text();
    root.set_data("last", &item)?;
    match item.as_str() {
        "dropped" => root.drop_file("not wanted"),
        "empty" => root.finish_file(),
        "feed.xml" => root.append(build::el("link").child("\u{a0}"))?,
        _ => root.append("a < b && ")?,
    }
    Ok(())
}

fn second(root: &mut Element) -> Result {
    root.append(root.data().get("last"))
}

fn after(root: &mut Element) -> Result {
    Ok(std::fs::write("task", std::fs::read_to_string("z.html")? + &root.data().get("last").text())?)
}
"#;

#[test]
fn generators_run_in_order_and_leave_values() {
    let sandbox = Sandbox::new(&[
        (
            "m/thru.conf.json",
            r#"{"files": ["dropped", "empty", "feed.xml", "p.html", "t.json"]}"#,
        ),
        (
            "m/a/{files}.thru.rs",
            &module(GENERATOR, "first, once second, task after"),
        ),
        ("m/z.html", "<p awb-text={last}></p>"),
    ]);
    assert_eq!(sandbox.sh("awb --build m t --check").code, Some(1));
    sandbox
        .sh("awb --build m t --verbose")
        .says(&["a/dropped: dropped: not wanted", "a/empty: dropped"])
        .ok();
    assert_eq!(
        sandbox.list("t"),
        "a/feed.xml a/p.html a/t.json task z.html"
    );
    assert_eq!(sandbox.read("t/a/feed.xml"), "<link>&#160;</link>feed.xml");
    assert_eq!(
        ["t/a/p.html", "t/a/t.json", "t/task"].map(|name| sandbox.read(name)),
        [
            "a &lt; b &amp;&amp; p.html",
            "a < b && t.json",
            "<p>t.json</p>t.json"
        ]
    );
}

#[test]
fn the_example_site_builds() {
    let sandbox = Sandbox::new(&[]);
    sandbox
        .sh("awb --build \"$REPO/examples/site/model\" site --run \"$REPO/handlers/toc.rs\" toc --indent 2")
        .ok();
    assert_eq!(
        sandbox.list("site"),
        "index.html sitemap.xml style.css trees/birch.html trees/oak.html trees/pine.html"
    );
    assert_eq!(
        sandbox
            .sh("awb --select '#toc a, .card a' --print count -f site/index.html site/trees/oak.html")
            .ok(),
        "site/index.html:3\nsite/trees/oak.html:3\n"
    );
    assert!(
        sandbox
            .read("site/sitemap.xml")
            .contains("<loc>https://wood.example/trees/pine.html</loc>")
    );
}

#[test]
fn watching_builds_again_and_survives_errors() {
    let sandbox = Sandbox::new(&[
        ("m/a.html", "<p awb-text={v}>"),
        ("d.json", r#"{"v": 1}"#),
        ("far/real.html", "<i>1</i>"),
    ]);
    let arguments = ["--build", "m", "m/out", "--data", "d.json", "--watch", "-r"];
    let mut command = Command::new(BINARY);
    let mut run = command
        .args(arguments)
        .current_dir(sandbox.path(""))
        .env("XDG_CACHE_HOME", CACHE)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (sender, lines) = std::sync::mpsc::channel();
    let errors = BufReader::new(run.stderr.take().unwrap());
    std::thread::spawn(move || {
        errors
            .lines()
            .map_while(Result::ok)
            .try_for_each(|line| sender.send(line))
    });
    let reaches = |word: &str, page: &str| {
        let mut lines =
            std::iter::from_fn(|| lines.recv_timeout(std::time::Duration::from_secs(60)).ok());
        lines.any(|line| line.contains(word) && sandbox.read("m/out/a.html") == page)
    };
    let mut stages = vec![reaches("built", "<p>1")];
    sandbox.write("d.json", "{");
    stages.push(reaches("failed", "<p>1"));
    sandbox.write("d.json", r#"{"v": 2}"#);
    stages.push(reaches("built", "<p>2"));
    sandbox.write("m/a.html", "<b awb-text={v}>");
    stages.push(reaches("built", "<b>2"));
    sandbox.sh("mkdir -p n/out; : > n/out/a.html; ln -s ../far/real.html n/_link.html; echo '<p awb-use=_link.html></p><p awb-use=../c.html>' > n/a.html; mv m old; mv n m").ok();
    stages.push(reaches("failed", ""));
    sandbox.write("c.html", "c");
    stages.push(reaches("built", "<i>1</i>c"));
    sandbox.write("far/real.html", "<i>2</i>");
    stages.push(reaches("built", "<i>2</i>c"));
    run.kill().and(run.wait()).unwrap();
    assert_eq!(stages, [true; 7]);
}
