//! `--print markdown`, rendered again, has the page's words, links and structure.

use awb::{Dom, ReadOptions, Selector, Tree, View};
use proptest::prelude::*;
use pulldown_cmark::{Options, Parser};

fn parse(html: &str) -> Dom {
    Tree::sow_with(html, &ReadOptions::new().syntax("html"))
        .join()
        .unwrap()
}

fn printed(page: &Dom, view: View) -> String {
    let output = awb::Pipeline::new().print(view).run(page.clone()).unwrap();
    String::from_utf8(output.bytes).unwrap()
}

fn rendered_again(page: &Dom) -> Dom {
    let markdown = printed(page, View::Markdown);
    let mut html = String::new();
    pulldown_cmark::html::push_html(
        &mut html,
        Parser::new_ext(
            &markdown,
            Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH,
        ),
    );
    parse(&html)
}

fn words(page: &Dom) -> Vec<String> {
    page.select(&"body".parse().unwrap())
        .next()
        .unwrap_or(page.root())
        .print(&View::Text)
        .unwrap()
        .split_whitespace()
        .map(str::to_owned)
        .collect()
}

fn outline(page: &Dom) -> Vec<String> {
    let kept: Selector = "h1, h2, li, blockquote, pre, td, a, img".parse().unwrap();
    let address = |found: awb::ElementRef| {
        found
            .attr("href")
            .or(found.attr("src"))
            .unwrap_or_default()
            .to_string()
    };
    page.select(&kept)
        .map(|found| format!("{} {}", found.name(), address(found)))
        .collect()
}

fn text() -> impl Strategy<Value = String> {
    let pieces = "a|b|é|1.|2)| | |*|**|_|`|```|#|-|+|=|~|[|]|(|)|!|\\|&lt;|&lt;b&gt;|&gt;|&amp;|&amp;amp;|&#124;|:|---|http://a.b";
    let piece = || prop::sample::select(pieces.split('|').collect::<Vec<_>>());
    (
        prop::collection::vec(piece(), 0..3),
        prop::collection::vec(piece(), 0..3),
    )
        .prop_map(|(before, after)| format!("{}w{}", before.concat(), after.concat()))
}

fn inline() -> impl Strategy<Value = String> {
    let part = (0..9, text(), text()).prop_map(|(kind, one, other)| match kind {
        0 => format!("<b>{one}</b>"),
        1 => format!("<em>{one}<b>{other}</b></em>"),
        2 => format!("<code>{one}</code>"),
        3 => format!("<a href='/a(b_c_'>{one}</a>"),
        4 => format!("<img src=/i.png alt='{one}'>{other}"),
        5 => format!("{one}<br>{other}"),
        _ => one,
    });
    prop::collection::vec(part, 1..4).prop_map(|parts| parts.concat())
}

fn blocks() -> impl Strategy<Value = String> {
    let leaf = (0..5, inline(), text()).prop_map(|(kind, inline, text)| match kind {
        0 => format!("<h2>{inline}</h2>"),
        1 => format!("<pre>{text}\n  {text}</pre>"),
        2 => format!("<table><tr><th>{text}<tr><td>{inline}</table>"),
        _ => format!("<p>{inline}</p>"),
    });
    leaf.prop_recursive(3, 12, 2, |inner| {
        (0..4, inner.clone(), inner).prop_map(|(kind, one, other)| match kind {
            0 => format!("<ul><li>{one}<li>{other}</ul>"),
            1 => format!("<ol start=9><li>{one}{other}<li>w</ol>"),
            2 => format!("<blockquote>{one}{other}</blockquote>"),
            _ => one + &other,
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn text_stays_text(html in blocks()) {
        let page = parse(&html);
        let again = rendered_again(&page);
        let markdown = printed(&page, View::Markdown);
        prop_assert_eq!(words(&again), words(&page), "{}", markdown);
        prop_assert_eq!(outline(&again), outline(&page), "{}", markdown);
    }
}

#[test]
fn each_construct_has_its_plainest_spelling() {
    for (html, markdown) in [
        (
            "<b><table><caption>c</caption><tr><th colspan=2>h<tr><td><p>a<p>b<td><code>x|y</code><br>z</table></b>",
            "**c**\n\n| **h** |  |\n| --- | --- |\n| **a b** | **`x\\|y`<br>z** |\n",
        ),
        (
            "<pre>a<br>b</pre><ol start=1000000000><li>c</ol><p>d #e</p>",
            "```\na\nb\n```\n\n1. c\n\nd #e\n",
        ),
        (
            "<table><tr> <!--c--><td>f</td><script></script></tr></table>",
            "| f |\n| --- |\n",
        ),
        ("<table><tr><td>f</td><form></tr></table>", "f\n"),
        ("<table><tr><td><h2>a</h2><td>b</table>", "## a\n\nb\n"),
        (
            "<ul><li>a<ul><li>b</ul></ul><ul><li>c</ul><ol start=3><li>d<li>e</ol><ol><li>f</ol>",
            "- a\n  - b\n\n+ c\n\n3. d\n4. e\n\n1) f\n",
        ),
        (
            "<blockquote><p>a<p>b<hr></blockquote><h3>c <i>d</i><br>#</h3>",
            "> a\n>\n> b\n>\n> ___\n\n### c *d*<br>\\#\n",
        ),
        (
            "<pre class=language-rs><div>a</div><div>```</div></pre>",
            "````rs\na\n```\n````\n",
        ),
        (
            "<a href='a b' title='t &quot;'></a>!<a href=/x>y</a><a href=/x>z</a><img src=i alt=[a]>",
            "[](<a b> \"t \\\"\")\\![y](/x)[z](/x)![\\[a\\]](i)\n",
        ),
        (
            "a<b>.b</b> <i>c</i><i>d</i> <b><i>e</i></b> x<i>y</i>z",
            "a<strong>.b</strong> *cd* **_e_** x*y*z\n",
        ),
        (
            "<p>1. a_b _c & d &amp;e<br>- f <kbd>g</kbd> <code>`h</code>",
            "1\\. a_b \\_c & d \\&e\\\n\\- f ``g `h``\n",
        ),
    ] {
        assert_eq!(
            printed(&parse(html), View::Markdown),
            markdown,
            "for {html}"
        );
    }
}

#[test]
#[ignore = "needs the public test data in AWB_CORPUS"]
fn real_pages_keep_their_words() {
    let folder = std::path::Path::new(&std::env::var("AWB_CORPUS").unwrap()).join("pages");
    let files = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages: Vec<_> = files
        .filter(|file| file.extension().is_some_and(|ending| ending == "html"))
        .collect();
    let mut differences = Vec::new();
    for file in &pages {
        let options = ReadOptions::new().syntax("html");
        let page = Tree::sow_with(std::fs::read(file).unwrap(), &options)
            .join()
            .unwrap();
        let before = words(&page);
        let after = words(&rendered_again(&page));
        if before == after {
            continue;
        }
        let shared = before
            .iter()
            .zip(&after)
            .take_while(|(one, other)| one == other)
            .count();
        let near = |words: &[String]| {
            words[shared.saturating_sub(2)..words.len().min(shared + 4)].join(" ")
        };
        differences.push(format!(
            "{}: {:?} became {:?}",
            file.display(),
            near(&before),
            near(&after)
        ));
    }
    assert!(
        pages.len() > 20 && differences.is_empty(),
        "{differences:#?}"
    );
}
