//! Handlers in Rust source files, and the ready ones.

use crate::sandbox::{REPO, Sandbox, awb, module};

const EVERYTHING: &str = r#"
use awb::handler::build::{Style, el};

fn everything(root: &mut Element) -> Result {
    let mut p = root.find("p")?.unwrap();
    let facts = format!("{} {:?} {:?} {:?} {}", p.position().unwrap(), p.namespace(), p.attrs(), root.data(), p.inner_html());
    p.rename("x-long-name")?;
    p.remove_attr("id")?;
    p.set_bare_attr(p.name())?;
    p.set_text(facts)?;
    p.after(fragment([html("<i>"), comment("c"), el("b").styled(&Style::new().set("top", 0)).into(), p.duplicate()?.into()]))?;
    root.children().pop().unwrap().remove();
    assert_eq!(p.rename("").unwrap_err().kind(), ErrorKind::Edit);
    let (_, first_value) = root.data().entries()[0];
    let list = first_value.items();
    root.set_data("left", format!("{}{}", list[0].number().unwrap(), list[1].is_true()))
}

fn later(el: &mut Element) -> Result {
    el.set_attr("left", el.data().get("left").text())
}

fn fails(el: &mut Element) -> Result {
    el.attr("n").unwrap_or_default().parse::<u8>()?;
    panic!("out of acorns")
}

fn crashes(el: &mut Element) -> Result {
    if el.text() == "crash" { std::process::abort() } else { el.set_bare_attr("done") }
}
"#;

pub fn sandbox() -> Sandbox {
    Sandbox::new(&[
        (
            "all.rs",
            &module(EVERYTHING, "once everything, later, fails, crashes"),
        ),
        ("d.json", "{\"l\": [2, \"0\"]}"),
    ])
}

#[test]
fn every_operation_crosses_the_boundary() {
    let arguments = [
        "--data",
        "d.json",
        "--run",
        "all.rs",
        "everything",
        "--select",
        "i",
        "all.rs",
        "later",
    ];
    let page = sandbox().awb(&arguments, "\n<p id=a>&lt;</p>").ok();
    let facts = "line 2, column 1 Html [(\"id\", \"a\")] {\"l\":[2,\"0\"]} &amp;lt;";
    assert!(page.contains(&format!("{{top:0}}</style>\n<x-long-name x-long-name>{facts}</x-long-name><i left=\"2false\"></i><!--c--><b class=")), "{page}");
    assert!(page.ends_with("</b>"));
}

#[test]
fn failures_name_the_export_and_the_element() {
    let sandbox = sandbox();
    sandbox
        .awb(&["all.rs", "fails"], "\n<p>")
        .fails(&["line 2", "<p>", "`fails`", "cannot parse"]);
    sandbox.awb(&["all.rs", "fails"], "<b n=1>").fails(&[
        "<b>",
        "`fails`",
        "out of acorns",
        "all.rs:",
    ]);
    sandbox.write("bad.rs", "fn broken( {");
    sandbox
        .awb(&["bad.rs", "broken"], "")
        .fails(&["does not compile", "bad.rs:1"]);
    assert_eq!(
        sandbox.awb(&["--list", "all.rs"], "").ok(),
        "everything (once)\nlater\nfails\ncrashes\n"
    );
}

#[test]
fn the_cache_is_safe_in_parallel_needs_no_compiler_and_follows_included_files() {
    let source = module(
        "fn say(el: &mut Element) -> Result { el.set_text(include_str!(\"a b.txt\")) }",
        "say",
    );
    let sandbox = Sandbox::new(&[("my say.rs", &source), ("a b.txt", "one"), ("p", "<p>")]);
    let script = "export XDG_CACHE_HOME=\"$PWD/cache\"; say() { awb 'my say.rs' say < p; }
        say > 1 & say > 2 & wait; cat 1 2; RUSTC=/none say; printf two > 'a b.txt'; say";
    assert_eq!(sandbox.sh(script).ok(), "<p>one<p>one<p>one<p>two");
    sandbox
        .sh("XDG_CACHE_HOME=\"$PWD/empty\" RUSTC=/none awb 'my say.rs' say")
        .fails(&["cannot run rustc"]);
}

#[test]
fn compiling_writes_a_library_beside_its_source() {
    let sandbox = sandbox();
    let library = sandbox.awb(&["--compile", "all.rs"], "").ok();
    assert_eq!(library, format!("liball{}\n", std::env::consts::DLL_SUFFIX));
    assert_eq!(
        sandbox.awb(&[library.trim(), "crashes", "0"], "<p>").ok(),
        "<p done></p>\n"
    );
    sandbox
        .awb(&["--compile", "all.rs", "-o", "./all.rs"], "")
        .fails(&["own source"]);
}

#[test]
fn the_ready_handlers_do_their_jobs() {
    let [card, toc, links] =
        ["card", "toc", "links"].map(|name| format!("{REPO}/handlers/{name}.rs"));
    let records = Sandbox::new(&[(
        "d.json",
        r#"[{"title": "<A>", "url": "/a"}, {"name": "B", "text": "b", "url": "javascript:f()"}]"#,
    )]);
    assert_eq!(
        records
            .awb(
                &["--data", "d.json", &card, "populate"],
                "\n <div class=card><h2><a href=x>T</a></h2><p>t</p></div>"
            )
            .ok(),
        "\n <div class=card><h2><a href=/a>&lt;A&gt;</a></h2><p>t</p></div>\n <div class=card><h2><a>B</a></h2><p>b</p></div>"
    );
    assert_eq!(
        awb(&[&card, "transform"], "<p class=card><a><img>").ok(),
        "<p class=card><a class=\"card__link\"><img class=\"card__image\" loading=\"lazy\">"
    );
    let contents = awb(&[&toc, "toc"], "<h2>A b</h2><h3>A b!</h3>").ok();
    assert!(contents.ends_with("<li><a href=\"#a-b\">A b</a><ol><li><a href=\"#a-b-2\">A b!</a></li></ol></li></ol></nav><h2 id=\"a-b\">A b</h2><h3 id=\"a-b-2\">A b!</h3>"));
    assert_eq!(awb(&[&toc, "toc"], &contents).ok(), contents);
    assert_eq!(
        awb(&[&links, "external"], "<a href=/a></a><a href=//b rel=me>").ok(),
        "<a href=/a></a><a href=//b rel=\"me noopener noreferrer\" target=\"_blank\">"
    );
}

#[test]
fn the_site_does_not_choose_the_compiler_and_a_module_saved_meanwhile_is_not_cached() {
    let saving = "#!/bin/sh\nrustc \"$@\" || exit\ncase \"$*\" in *emit=link*) echo 'pub const WORD: &str = \"new\";' > \"$SITE/word.rs\";; esac\n";
    let sandbox = Sandbox::new(&[
        (
            "say.rs",
            &module(
                "mod word; fn say(el: &mut Element) -> Result { el.set_text(word::WORD) }",
                "say",
            ),
        ),
        ("word.rs", "pub const WORD: &str = \"old\";"),
        ("rust-toolchain.toml", "[toolchain]\npath = \"/nowhere\"\n"),
        ("saving", saving),
        ("p", "<p>"),
    ]);
    let script = "unset RUSTUP_TOOLCHAIN; export XDG_CACHE_HOME=\"$PWD/cache\" SITE=\"$PWD\"; chmod +x saving
        RUSTC=./saving awb say.rs say < p; awb say.rs say < p; ls -ld cache/awb | cut -c1-10
        ln -s real.so link.so; awb --compile say.rs -o link.so && test -L link.so && awb real.so say < p";
    assert_eq!(
        sandbox.sh(script).ok(),
        "<p>old<p>newdrwx------\nlink.so\n<p>new"
    );
}

#[test]
fn a_refusal_keeps_its_code_on_its_way_through_a_module() {
    let handler = r#"fn rename(el: &mut Element) -> Result { el.rename("p") }"#;
    let sandbox = Sandbox::new(&[("rename.rs", &module(handler, "rename"))]);
    let library = sandbox.awb(&["--compile", "rename.rs"], "").ok();
    let module = awb::plugin::Module::load(sandbox.path(library.trim())).unwrap();
    let export = module.export("rename").unwrap();
    let page = awb::Tree::sow("{{ a }}<div>").map(|el| export.call(el));
    let refusal = awb::Diagnostic::from(page.join().unwrap_err());
    assert_eq!(refusal.code(), "refused-missing-end-tag");
}
