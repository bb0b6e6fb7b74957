//! `posts/**`: its records, and the links and files of its posts in a site.

use crate::sandbox::{Run, Sandbox};

fn page_for_each(file: &str) -> String {
    format!(
        r#"<main awb-each="p in posts" awb-if="!p.draft" awb-file="{file}" awb-html="{{p.body|safe}}"></main>"#
    )
}

fn build(sandbox: &Sandbox) -> Run {
    sandbox.awb(&["--build", "m", "o", "--data", "posts=posts/**"], "")
}

fn urls(sandbox: &Sandbox, page: &str) -> String {
    let run = sandbox.awb(
        &[
            "--xpath",
            "//@href | //@src | //@srcset",
            "--print",
            "text",
            "-f",
            page,
        ],
        "",
    );
    run.ok().lines().collect::<Vec<_>>().join(" ")
}

#[test]
fn names_give_slugs_and_dates() {
    let sandbox = Sandbox::new(&[
        ("posts/2024-03-05-oak.md", "[table](heights.csv)"),
        ("posts/2024-03-06.md", ""),
        ("posts/2024-13-01-no.md", ""),
        ("posts/2025-01-20_elm/index.md", "---\nslug: own\n---\n"),
        ("posts/2025-01-20_elm/chart.json", "[1, 2]"),
        (
            "posts/a/2020-01-01-yew.md",
            "---\ndate: 2021-01-01\nsource: A book\n---\n",
        ),
        ("posts/a/more.yaml", "slug: more"),
        ("posts/heights.csv", "tree\nOak"),
        ("posts/index.md", ""),
        ("posts/posts.json", "{}"),
        ("posts/z/2024-3-5-jekyll.md", ""),
        ("posts/z/2024-03-05T10:00:00Z_zola.md", ""),
        ("posts/z/b.mdx", ""),
        ("posts/.hidden/a.md", ""),
    ]);
    std::os::unix::fs::symlink("..", sandbox.path("posts/a/up")).unwrap();
    let records = |data| {
        let template = r#"<p awb-each="p in items" awb-text="{p.slug} {p.date|default('-')} {p.source|default('-')}"></p>"#;
        sandbox
            .awb(&["--data", data, "--fill", "--print", "text"], template)
            .ok()
    };
    assert_eq!(
        records("posts/**"),
        "oak 2024-03-05 posts/2024-03-05-oak.md\n2024-03-06 2024-03-06 posts/2024-03-06.md\n\
         2024-13-01-no - posts/2024-13-01-no.md\nown 2025-01-20 posts/2025-01-20_elm/index.md\n\
         yew 2021-01-01 A book\nmore - posts/a/more.yaml\nposts - posts/index.md\n\
         zola 2024-03-05T10:00:00Z posts/z/2024-03-05T10:00:00Z_zola.md\njekyll 2024-03-05 posts/z/2024-3-5-jekyll.md\n"
    );
    sandbox
        .awb(&["--data", "posts/**", "--fill"], "")
        .says(&["b.mdx"]);
    assert_eq!(records("posts/**/*.yaml"), "more - posts/a/more.yaml\n");
    assert_eq!(
        records("posts/a"),
        "2020-01-01-yew 2021-01-01 A book\nmore - -\n"
    );
}

#[test]
fn a_body_leads_to_pages_and_files_from_wherever_it_is_shown() {
    let sandbox = Sandbox::new(&[
        (
            "posts/a/oak.md",
            "[1](../elm/index.md?q#bark) [2](@/elm/index.md) [3](/posts/elm/index.md) [4](../elm/) [5](#top) \
             [6](https://example.com/a.md) `[7](../elm/index.md)` [8](/about) [9](index.njk)",
        ),
        (
            "posts/elm/index.md",
            "![](<my leaf.svg>) <img srcset='./img/a.png 1x, ../shared.png 2x'>",
        ),
        ("posts/elm/my leaf.svg", "leaf"),
        ("posts/elm/img/a.png", ""),
        ("posts/elm/unused.png", ""),
        ("posts/shared.png", ""),
        ("posts/index.njk", ""),
        (
            "m/a-redirect.html",
            r#"<i awb-each="p in posts" awb-file="old/{p.slug}.html"></i>"#,
        ),
        ("m/p.html", &page_for_each("blog/{p.slug}/index.html")),
        (
            "m/index.html",
            r#"<a href="/blog/elm/"></a><div awb-html="{posts.1.body}"></div>"#,
        ),
        (
            "m/based.html",
            r#"<base href="/x/"><div awb-html="{posts.1.body}"></div>"#,
        ),
        ("m/feed.xml", r#"<feed awb-text="{posts.1.body}"/>"#),
    ]);
    assert_eq!(build(&sandbox).err, "");
    assert_eq!(
        sandbox.list("o"),
        "based.html blog/elm/img/a.png blog/elm/index.html blog/elm/my leaf.svg blog/oak/index.html \
         blog/shared.png feed.xml index.html old/elm.html old/oak.html"
    );
    assert_eq!(
        urls(&sandbox, "o/blog/oak/index.html"),
        "../elm/?q#bark ../elm/ ../elm/ ../elm/ #top https://example.com/a.md /about ../../"
    );
    assert!(
        sandbox
            .read("o/blog/oak/index.html")
            .contains("<code>[7](../elm/index.md)</code>")
    );
    assert_eq!(
        urls(&sandbox, "o/blog/elm/index.html"),
        "my%20leaf.svg img/a.png 1x, ../shared.png 2x"
    );
    assert_eq!(
        urls(&sandbox, "o/index.html"),
        "/blog/elm/ blog/elm/my%20leaf.svg"
    );
    assert_eq!(
        urls(&sandbox, "o/based.html"),
        "/x/ /blog/elm/my%20leaf.svg"
    );
    assert!(
        sandbox
            .read("o/feed.xml")
            .contains("\"/blog/elm/my%20leaf.svg\"")
    );
}

#[test]
fn a_link_reaches_a_post_of_another_list() {
    let sandbox = Sandbox::new(&[
        ("c/posts/oak.md", "[1](../pages/about.md) [2](elm.md)"),
        ("c/posts/elm.md", ""),
        ("c/pages/about.md", ""),
        ("m/p.html", &page_for_each("blog/{p.slug}.html")),
        ("m/{pages.slug}.html", "<p>"),
    ]);
    let build =
        "awb --build m o --data 'posts=c/posts/**' --data pages=./c/pages --data 'whole=c/**'";
    assert_eq!(sandbox.sh(build).err, "");
    assert_eq!(urls(&sandbox, "o/blog/oak.html"), "../about.html elm.html");
}

#[test]
fn files_of_one_name_are_kept_apart() {
    let post = "---\ntitle: cover.png\ncover: cover.png\n---\n![](a.png) ![](../logo.png)";
    let sandbox = Sandbox::new(&[
        ("posts/elm/index.md", post),
        ("posts/elm/a.png", "elm"),
        ("posts/elm/cover.png", ""),
        ("posts/oak/index.md", post),
        ("posts/oak/a.png", "oak"),
        ("posts/oak/cover.png", ""),
        ("posts/logo.png", ""),
        (
            "m/all/index.html",
            r#"<img awb-each="p in posts" awb-attr:src="{p.cover}" awb-attr:alt="{p.title}">"#,
        ),
        (
            "m/{posts.slug}.html",
            r#"<img awb-attr:src="{item.cover}"><div awb-html="{item.body}"></div>"#,
        ),
    ]);
    build(&sandbox).ok();
    assert_eq!(
        urls(&sandbox, "o/oak.html"),
        "oak/cover.png oak/a.png oak/logo.png"
    );
    assert_eq!(
        (&*sandbox.read("o/elm/a.png"), &*sandbox.read("o/oak/a.png")),
        ("elm", "oak")
    );
    assert!(sandbox.path("o/elm/cover.png").exists());
    assert!(
        sandbox
            .read("o/all/index.html")
            .starts_with(r#"<img src="../elm/cover.png" alt="cover.png">"#)
    );
}

#[test]
fn nothing_private_is_copied_and_a_dead_link_is_told() {
    let sandbox = Sandbox::new(&[
        (
            "posts/oak.md",
            "[1](draft.md) [2](../secret.txt) [3](.env) [4](link.txt) ![5](gone.png) [6](style.css)",
        ),
        (
            "posts/draft.md",
            "---\ndraft: true\n---\n![](draft.png) [](gone.md)",
        ),
        ("posts/draft.png", ""),
        ("posts/.env", ""),
        ("secret.txt", ""),
        ("m/style.css", ""),
    ]);
    std::os::unix::fs::symlink("../secret.txt", sandbox.path("posts/link.txt")).unwrap();
    for (template, text) in [
        ("m/p.html", &*page_for_each("{p.slug}.html")),
        (
            "m/{posts.slug}.html",
            r#"<p awb-if="!item.draft" awb-html="{item.body}"></p>"#,
        ),
    ] {
        sandbox.sh("rm -rf o m/*.html").ok();
        sandbox.write(template, text);
        let run = build(&sandbox).says(&[
            "oak.md",
            "`draft.md`",
            "`../secret.txt`",
            "`.env`",
            "`link.txt`",
            "`gone.png`",
        ]);
        assert_eq!(
            (run.code, run.err.lines().count()),
            (Some(0), 5),
            "{}",
            run.err
        );
        assert_eq!(sandbox.list("o"), "oak.html style.css");
    }
}

#[test]
fn a_post_with_no_page_has_its_files_if_it_is_shown() {
    let sandbox = Sandbox::new(&[
        ("posts/a/index.md", "![](a.png)"),
        ("posts/a/a.png", ""),
        ("posts/b/index.md", "![](b.png)"),
        ("posts/b/b.png", ""),
        (
            "m/notes/index.html",
            r#"<div awb-html="{posts.0.body}"></div>"#,
        ),
    ]);
    build(&sandbox).ok();
    assert_eq!(sandbox.list("o"), "a/a.png notes/index.html");
    assert_eq!(urls(&sandbox, "o/notes/index.html"), "../a/a.png");
}

#[test]
fn a_permalink_may_name_folders_within_the_target() {
    let made = |file: &str, path: &str| {
        let post = format!("---\npath: '{path}'\ndate: 2025-03-05\n---\n");
        let sandbox = Sandbox::new(&[("posts/oak.md", &post), ("m/p.html", &page_for_each(file))]);
        let run = build(&sandbox);
        (sandbox.list("o"), run)
    };
    for (file, path, expected) in [
        (
            "{p.path|safe}/index.html",
            "/2025/oak/",
            "2025/oak/index.html",
        ),
        ("{p.path|safe}", "/about/", "about/index.html"),
        ("{p.path|safe}", "/", "index.html"),
        ("{p.date.year}/{p.path|safe}.html", "a//b", "2025/a/b.html"),
    ] {
        assert_eq!(made(file, path).0, expected);
    }
    for path in ["../up", "a/../../up", "a\\..\\up", ".git/hooks/a", "a/."] {
        let (files, run) = made("{p.path|safe}/index.html", path);
        run.fails(&["oak.md"]);
        assert_eq!(files, "");
    }
    made("{p.path}/index.html", "a/b").1.fails(&["`|safe`"]);
}

#[test]
fn many_posts_give_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::new(&[("m/p.html", &page_for_each("{loop.index}.html"))]);
    for n in 100..400 {
        sandbox.write(
            &format!("posts/{n}.md"),
            format!("title: {n}\n---\n[]({}.md)", n + 1),
        );
    }
    let on_threads = |jobs| {
        let run = sandbox.awb(
            &[
                "--build",
                "m",
                "o",
                "--diff",
                "--data",
                "posts=posts/**",
                "-j",
                jobs,
            ],
            "",
        );
        (run.out, run.err)
    };
    let alone = on_threads("1");
    assert_eq!(alone.1.lines().count(), 301);
    assert_eq!(on_threads("3"), alone);
}

#[test]
fn two_posts_of_one_name_are_both_named() {
    let sandbox = Sandbox::new(&[
        ("posts/a/2024-01-01-oak.md", ""),
        ("posts/b/2024-02-02-oak.md", ""),
        ("m/{posts.date.year}/{posts.slug}.html", "<p>"),
    ]);
    build(&sandbox).fails(&[
        "2024/oak.html",
        "a/2024-01-01-oak.md",
        "b/2024-02-02-oak.md",
    ]);
}
