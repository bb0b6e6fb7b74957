//! Markdown, rendered again, has the page's words, links, styles and structure.

use super::{GITHUB, markdown_of, parse, printed, rendered};
use awb::{Dom, ReadOptions, Selector, Tree, View};
use proptest::prelude::*;
use pulldown_cmark::Options;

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

/// Each element that gives a page its structure, with its address and its depth in lists.
fn outline(page: &Dom) -> Vec<String> {
    let kept = "h1, h2, li, blockquote, pre, td, a, img, script, input";
    let kept: Selector = kept.parse().unwrap();
    let describe = |found: awb::ElementRef| {
        let address = ["href", "data-src", "src"]
            .iter()
            .find_map(|name| found.attr(name));
        let depth = found
            .ancestors()
            .filter(|element| matches!(element.name(), "ul" | "ol"))
            .count();
        let is_checked = found.has_attr("checked");
        format!("{} {address:?} {depth} {is_checked}", found.name())
    };
    page.select(&kept).map(describe).collect()
}

/// For each style, an XPath test of whether a text has it.
const STYLE_TESTS: [&str; 6] = [
    "ancestor::*[self::b or self::strong or contains(@style, 'weight')][1][not(contains(@style, '400'))]",
    "ancestor::em or ancestor::*[contains(@style, 'italic')]",
    "ancestor::del or ancestor::s or ancestor::*[contains(@style, 'line-through')]",
    "ancestor::sup",
    "ancestor::sub",
    "ancestor::mark",
];

/// All the text that passes one of the [`STYLE_TESTS`], without white space.
fn text_in_style(page: &Dom, test: &str) -> String {
    let path = format!("//text()[not(parent::script)][{test}]");
    let text = page.root().values(&path.parse().unwrap()).concat();
    text.split_whitespace().collect()
}

fn text() -> impl Strategy<Value = String> {
    let pieces = "a|b|é|1.|2)| | |*|**|_|`|```|#|-|+|=|~|[|]|(|)|!|\\|&lt;|&lt;b&gt;|&gt;|&amp;|&amp;amp;|&#124;|:|$|$$|{|}|~~|---|http://a.b";
    let piece = || prop::sample::select(pieces.split('|').collect::<Vec<_>>());
    (
        prop::collection::vec(piece(), 0..3),
        prop::collection::vec(piece(), 0..3),
    )
        .prop_map(|(before, after)| format!("{}w{}", before.concat(), after.concat()))
}

/// TeX with all that could end a formula, or be markup in one.
fn tex() -> impl Strategy<Value = String> {
    let pieces = [
        "a",
        " ",
        "\n\n",
        "\\",
        "\\\\",
        "|",
        "$",
        "{",
        "}",
        "%",
        "`",
        "<",
        "<img src=x>",
        "[a](b)",
        "![a](b)",
        "<1@a.b>",
        "]: b",
        "\n# ",
    ];
    prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..5)
        .prop_map(|pieces| format!("x{}", pieces.concat()))
}

fn inline() -> impl Strategy<Value = String> {
    let leaf = (0..10, text(), text(), tex()).prop_map(|(kind, one, other, tex)| match kind {
        0 => format!("<code>{one}</code>"),
        1 => format!("<a href='/a(b_c_'>{one}</a>"),
        2 => format!("<img src=/i.png alt='{one}'>{other}"),
        3 => format!("<img src=data:, data-src=/l.png alt='{one}'>{other}"),
        4 => format!("{one}<br>{other}"),
        5 => format!("{one}<script type=math/tex>{tex}</script>{other}"),
        6 => format!("<math><mi>{}</mi></math>", one.replace(' ', "")),
        _ => one,
    });
    let start_tags = [
        "b",
        "em",
        "del",
        "s",
        "sup",
        "sub",
        "mark",
        "span style=font-weight:400",
        "b style=font-weight:400",
        "span style=font-style:italic",
        "span style=text-decoration:line-through",
    ];
    let part = leaf.prop_recursive(3, 6, 2, move |inner| {
        let start_tag = prop::sample::select(start_tags.to_vec());
        (start_tag, prop::collection::vec(inner, 1..3)).prop_map(|(start_tag, parts)| {
            let name = start_tag.split(' ').next().unwrap();
            format!("<{start_tag}>{}</{name}>", parts.concat())
        })
    });
    prop::collection::vec(part, 1..4).prop_map(|parts| parts.concat())
}

fn blocks() -> impl Strategy<Value = String> {
    let leaf = (0..9, inline(), text()).prop_map(|(kind, inline, text)| match kind {
        0 => format!("<h2>{inline}</h2>"),
        1 => format!("<pre>{text}\n  {text}</pre>"),
        2 => format!("<table><tr><th>{text}<tr><td>{inline}</table>"),
        3 => format!("<table><tr><th>w<tr><td>{text}<ol><li>{inline}<li>w</ol><blockquote>{inline}</blockquote></table>"),
        4 => format!("<ul><li><input type=checkbox checked>{inline}<li><p><input type=checkbox>{text}</ul>"),
        5 => format!("<pre>{text}<sup>{text}</sup>\n\n  {text}</pre>"),
        _ => format!("<p>{inline}</p>"),
    });
    leaf.prop_recursive(3, 12, 2, |inner| {
        (0..5, inner.clone(), inner).prop_map(|(kind, one, other)| match kind {
            0 => format!("<ul><li>{one}<li>{other}</ul>"),
            1 => format!("<ol start=9><li>{one}{other}<li>w</ol>"),
            2 => format!("<blockquote>{one}{other}</blockquote>"),
            3 => format!("<ol><li>{one}</li><ul><li>{other}</ul><li>w</ol>"),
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
        let markdown = printed(&page, View::Markdown);
        let again = rendered(&markdown, GITHUB);
        prop_assert_eq!(words(&again), words(&page), "{}", markdown);
        prop_assert_eq!(outline(&again), outline(&page), "{}", markdown);
        for test in STYLE_TESTS {
            prop_assert_eq!(text_in_style(&again, test), text_in_style(&page, test), "{}", markdown);
        }
    }

    #[test]
    fn tex_is_no_markup_to_a_reader_without_formulas(tex in tex(), is_in_cell: bool) {
        let formula = format!("<script type=math/tex>{tex}</script><code>&lt;img src=x></code>");
        let start = if is_in_cell { "<table><tr><td>" } else { "<p>" };
        let markdown = markdown_of(&format!("{start}{formula}"));
        let again = rendered(&markdown, Options::ENABLE_TABLES);
        let count = |selector: &str| again.select(&selector.parse().unwrap()).count();
        prop_assert_eq!(count("p, th"), 1, "{}", markdown);
        prop_assert_eq!(count("p *, th *"), 1, "{}", markdown);
        prop_assert_eq!(count("code"), 1, "{}", markdown);
    }
}

/// A page without its formulas, embeds and checkboxes, whose Markdown has other words.
fn without_rewritten_parts(page: Dom) -> Dom {
    let parts: Selector = "mjx-container, math, iframe, object, embed, input"
        .parse()
        .unwrap();
    let pipeline = awb::Pipeline::new()
        .select(parts)
        .edit(awb::steps::remove());
    pipeline.apply(page).unwrap()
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
        let page = without_rewritten_parts(page);
        let before = words(&page);
        let after = words(&rendered(&printed(&page, View::Markdown), GITHUB));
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
