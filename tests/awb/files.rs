//! Many files.

use crate::sandbox::{Run, Sandbox};

fn site() -> Sandbox {
    let page = "<b>a</b>\n";
    Sandbox::new(&[
        ("site/a.html", page),
        ("site/sub/A.HTM", page),
        ("site/same.xhtml", "a\n"),
        ("site/.git/x.html", page),
        ("site/x.txt", page),
    ])
}

fn wrap(sandbox: &Sandbox, arguments: &str) -> Run {
    sandbox.sh(&format!("awb --select b --wrap '<i>' {arguments}"))
}

#[test]
fn a_folder_is_mirrored_and_its_own_output_is_not_read() {
    let sandbox = site();
    for _ in 0..2 {
        wrap(&sandbox, "-f site -o site/out").ok();
        assert_eq!(sandbox.list("site/out"), "a.html same.xhtml sub/A.HTM");
        assert_eq!(sandbox.read("site/out/sub/A.HTM"), "<i><b>a</b></i>\n");
    }
    wrap(
        &sandbox,
        "-f site/a.html -o new/one.html && awb -o /dev/null < new/one.html",
    )
    .ok();
    assert_eq!(sandbox.list("new"), "one.html");
}

#[test]
fn two_inputs_never_land_on_one_output() {
    let sandbox = Sandbox::new(&[
        ("a/x.html", "1"),
        ("b/x.html", "2"),
        ("a/y.html", "3"),
        ("b/b/x.html", "4"),
    ]);
    wrap(&sandbox, "-f a/x.html b/x.html -o out").fails(&["a/x.html and b/x.html"]);
    wrap(&sandbox, "-f a/x.html a/y.html -o b/x.html").fails(&["need a folder"]);
    wrap(&sandbox, "-f a b/x.html -o b").fails(&["would replace the input"]);
    assert_eq!(sandbox.list(""), "a/x.html a/y.html b/b/x.html b/x.html");
}

#[test]
fn a_file_reached_twice_is_edited_once_and_keeps_its_mode() {
    let sandbox = site();
    sandbox
        .sh("ln -s a.html site/link.html; chmod 751 site/a.html; touch -t 200001010000 site/same.xhtml old")
        .ok();
    wrap(&sandbox, "-i -f site ./site/../site/a.html site").ok();
    assert_eq!(
        [
            sandbox.read("site/a.html"),
            sandbox.read("site/.git/x.html")
        ],
        ["<i><b>a</b></i>\n", "<b>a</b>\n"]
    );
    assert_eq!(
        sandbox
            .sh("test -L site/link.html && ls -l site/a.html | cut -c1-10; find site/same.xhtml -newer old")
            .ok(),
        "-rwxr-x--x\n"
    );
}

#[test]
fn check_and_diff_write_nothing_and_the_diff_applies() {
    let sandbox = site();
    sandbox.write("site/odd name.html", b"<meta charset=latin1>\r\n\xe9\r<b>");
    let check = wrap(&sandbox, "--check -f site");
    assert_eq!(
        (check.code, &*check.out),
        (Some(1), "site/a.html\nsite/odd name.html\nsite/sub/A.HTM\n")
    );
    wrap(&sandbox, "-f site -o expected").ok();
    wrap(&sandbox, "--diff -i -f site > changes").ok();
    assert_eq!(sandbox.read("site/a.html"), "<b>a</b>\n");
    sandbox.sh("git apply -p0 changes 2>/dev/null || patch -p0 --binary < changes; cmp site/odd* expected/odd* && cmp site/a.html expected/a.html").ok();
}

#[test]
fn output_keeps_its_order_whatever_the_jobs() {
    let sandbox = Sandbox::new(&[]);
    let pages: Vec<String> = (0..60)
        .map(|n| format!("<p>{n}</p>").repeat(if n % 7 == 0 { 5000 } else { 1 }))
        .collect();
    for (n, page) in pages.iter().enumerate() {
        sandbox.write(&format!("s/{n:02}.html"), page);
    }
    assert!(sandbox.awb(&["-j", "5", "-f", "s"], "").ok() == pages.concat());
}

#[test]
fn json_lines_can_be_edited_in_place() {
    let sandbox = Sandbox::new(&[("d/a.jsonl", "{\"h\":\"<b>\"}\n")]);
    wrap(&sandbox, "--jsonl h -i -f d").ok();
    assert_eq!(sandbox.read("d/a.jsonl"), "{\"h\":\"<i><b></b></i>\"}\n");
}

#[test]
fn a_diff_applies_however_the_inputs_are_named() {
    let sandbox = Sandbox::new(&[
        ("s/a b.html", "<b>\n"),
        ("s/q\"\t.html", "<b>"),
        ("s/é.html", "<b>\r\n"),
    ]);
    sandbox.sh("ln -s s link; cp -r s old").ok();
    wrap(&sandbox, "-f s -o new").ok();
    for inputs in ["./s", "s//", "old/../s", "\"$PWD/s\"", "link/"] {
        wrap(&sandbox, &format!("--diff -f {inputs} > d && git apply -p0 d && diff -r s new && patch -sR -p0 --binary < d && diff -r s old")).ok();
    }
    wrap(
        &sandbox,
        "--diff -f s -o made > d && git apply -p0 d && diff -r made new",
    )
    .ok();
}

#[test]
#[cfg(target_os = "linux")]
fn an_edit_in_place_keeps_attributes_and_inherits_no_access_list() {
    let sandbox = Sandbox::new(&[("s/a.html", "<b>"), ("s/b.html", "<b>")]);
    // The owner may read and write, user 9 may read, and the group and the rest may do nothing.
    let entries = [
        (1u16, 6u16, u32::MAX),
        (2, 4, 9),
        (4, 0, u32::MAX),
        (0x10, 4, u32::MAX),
        (0x20, 0, u32::MAX),
    ];
    let entries = entries.iter().flat_map(|(tag, rights, id)| {
        [
            &tag.to_le_bytes()[..],
            &rights.to_le_bytes(),
            &id.to_le_bytes(),
        ]
        .concat()
    });
    let list: Vec<u8> = 2u32.to_le_bytes().into_iter().chain(entries).collect();
    let wanted = [
        ("s/a.html", "user.note", &b"n"[..]),
        ("s/a.html", "system.posix_acl_access", &list),
        ("s", "system.posix_acl_default", &list),
    ];
    let supported = wanted
        .into_iter()
        .filter(|(file, name, value)| xattr::set(sandbox.path(file), name, value).is_ok());
    let supported: Vec<_> = supported.collect();
    wrap(&sandbox, "-i -f s").ok();
    for (file, name, value) in supported {
        assert_eq!(
            xattr::get(sandbox.path(file), name).unwrap().as_deref(),
            Some(value)
        );
    }
    assert_eq!(
        xattr::get(sandbox.path("s/b.html"), "system.posix_acl_access")
            .ok()
            .flatten(),
        None
    );
}

/// Runs awb with a handler that waits, between the read and the write of `a.html`, for the shell
/// command `save`. It waits by printing more than a pipe holds. The output ends with the exit code.
fn run_across(save: &str, arguments: &str) -> (Sandbox, String) {
    let handler = "export function f(el) {
        if (el.textContent == 'old') console.log('.'.repeat(1 << 20));
        el.id = 'x';
    }";
    let sandbox = Sandbox::new(&[
        ("h.js", handler),
        ("s/a.html", "<p>old</p>"),
        ("s/b.html", "<p>b</p>"),
        ("a.jsonl", "{\"page\": \"<p>old</p>\"}\n"),
    ]);
    let script = format!(
        "ln s/a.html link.html && cp -p s/a.html times && mkdir out && ln -s ../s/a.html out
        {{ awb h.js f {arguments}; echo \"exit $?\"; }} 2>&1 |
        {{ head -c 1 > /dev/null; {save}; tail -n +2; }}"
    );
    let output = sandbox.sh(&script).ok();
    (sandbox, output)
}

#[test]
fn a_save_between_the_read_and_the_write_is_kept() {
    let save = "printf '<p>new</p>' > s/a.html";
    let in_same_tick = format!("{save} && touch -r times s/a.html");
    for (save, arguments) in [
        (save, "-i -f s"),
        (&in_same_tick, "-i -f s"),
        ("printf '<p>new</p>' > t && mv t s/a.html", "-i -f s"),
        ("printf '<p>new</p>' > link.html", "-i -f s"),
        (save, "-f s -o s"),
        (save, "-f s -o out"),
        (save, "-f s/a.html -o ./s/../s/a.html"),
        (save, "-o s/a.html < s/a.html"),
    ] {
        let (sandbox, output) = run_across(save, arguments);
        assert!(output.contains("changed after awb read it"), "{output}");
        assert!(output.ends_with("exit 2\n"), "{output}");
        assert_eq!(sandbox.read("s/a.html"), "<p>new</p>", "{arguments}");
        assert_eq!(sandbox.list("s"), "a.html b.html");
        if arguments == "-i -f s" {
            assert_eq!(sandbox.read("s/b.html"), "<p id=\"x\">b</p>");
        }
    }
    let (sandbox, output) = run_across("echo {} > t && mv t a.jsonl", "--jsonl page -i -f a.jsonl");
    assert!(output.ends_with("exit 2\n"), "{output}");
    assert_eq!(sandbox.read("a.jsonl"), "{}\n");
}

#[test]
fn a_file_that_is_removed_meanwhile_is_not_made_again() {
    for removal in ["rm s/a.html", "rm -r s"] {
        for arguments in ["-i -f s/a.html", "-f s/a.html -o s/a.html"] {
            let (sandbox, output) = run_across(removal, arguments);
            assert!(output.ends_with("exit 2\n"), "{output}");
            assert!(!sandbox.path("s/a.html").exists());
        }
    }
}

#[test]
fn only_other_content_counts_as_a_save() {
    let (sandbox, output) = run_across("touch s/a.html && rm link.html", "-i -f s");
    assert_eq!(output, "exit 0\n");
    assert_eq!(sandbox.read("s/a.html"), "<p id=\"x\">old</p>");
}
