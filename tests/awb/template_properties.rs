//! Scraps of markup and code in every language, in any order.

use crate::refusals::Refusals;
use crate::soup::{check_seeded, some_edits};
use crate::template_edits::{HOST_SYNTAXES, SYNTAXES, assert_awb_keeps_what_it_sees_as_code};
use crate::template_generator::{LANGUAGES, Language, Marked};
use awb::{ErrorKind, Layout, ReadOptions, Tree};
use proptest::prelude::*;
use proptest::sample::select;

const SCRAPS: &str = "<div>|</div>|<p>|</p>|<li>|<ul>|</ul>|<table>|<tr>|<td>|</table>|<b class=\"|\">|<a |>|<X/>|<br>|<pre>|\
    <script>|</script>|<!--|-->|<html>|<head>|</head>|<body>|<svg>|<c:if>|</c:if>|x| |\n|\n  |é|&amp;|\"|'|{|}|@|(|)|<|\
    {{|}}|{%|%}|<?|?>|<%|%>|@:|<![CDATA[|]]>|{% raw %}|{% endraw %}|@php |@endphp";

/// Common scraps, mixed with the language's output and with the parts of its blocks. A `…` in
/// `branch` is where a block is cut, and the rest of it stays with the parts on either side.
fn scraps(language: &Language, branch: &str) -> impl Strategy<Value = String> + use<> {
    let mut own = vec![language.output.to_owned()];
    for block in language.blocks {
        own.extend(block.replace('…', branch).split('…').map(str::to_owned));
    }
    let piece = prop_oneof![
        3 => select(SCRAPS.split('|').map(str::to_owned).collect::<Vec<_>>()),
        2 => select(own),
    ];
    prop::collection::vec(piece, 0..16).prop_map(|pieces| Marked(pieces.concat()).source())
}

/// The percentage of edited scraps that awb may refuse to write. Each bound is a little over the
/// measured share, which `--nocapture` shows.
fn most_refused_writes(language: &Language) -> usize {
    match language.name {
        // A `v-else` must follow its `v-if`, which many edits come between.
        "vue" => 32,
        "razor" | "astro" => 22,
        _ => 19,
    }
}

#[test]
fn scraps_keep_what_awb_sees_as_code_and_are_seldom_refused() {
    let reads = Refusals::default();
    let indents = Refusals::default();
    let calls = Refusals::default();
    for language in &LANGUAGES {
        let writes = Refusals::default();
        let syntax = prop_oneof![3 => Just(language.name), 1 => select(&SYNTAXES[..])];
        let cases = (syntax, scraps(language, "…"), some_edits());
        check_seeded(500, cases, |(syntax, source, edits)| {
            let outcome = assert_awb_keeps_what_it_sees_as_code(syntax, &source, &edits);
            reads.count(outcome.is_reading_refused);
            indents.count(outcome.is_indenting_refused);
            for is_refused in outcome.are_calls_refused {
                calls.count(is_refused);
            }
            writes.count(outcome.is_writing_refused);
            Ok(())
        });
        writes.assert_at_most(most_refused_writes(language), language.name);
    }
    reads.assert_at_most(0, "reading");
    indents.assert_at_most(1, "indenting");
    calls.assert_at_most(16, "calls that edit");
}

/// Each part of a block has a tag beside it here, so the scraps have elements directly in code.
#[test]
fn scraps_with_markup_in_code_keep_what_awb_sees_as_code() {
    for language in LANGUAGES
        .iter()
        .filter(|language| language.has_markup_in_code)
    {
        let writes = Refusals::default();
        let cases = (scraps(language, "<i>…</i>"), some_edits());
        check_seeded(500, cases, |(source, edits)| {
            let outcome = assert_awb_keeps_what_it_sees_as_code(language.name, &source, &edits);
            writes.count(outcome.is_writing_refused);
            Ok(())
        });
        writes.assert_at_most(19, language.name);
    }
}

/// Much of this is no program, so it shows that awb reads or refuses whatever it is given.
#[test]
fn scraps_in_a_host_keep_what_awb_sees_as_code() {
    const OWN_SCRAPS: &str = "<>|</>|<b/>|<b c={|}/>|{a}|${|`|html`|`;|\\|\n\n|> |- |*|# |```|    |[|](|import a from 'b'";
    let all: Vec<_> = SCRAPS.split('|').chain(OWN_SCRAPS.split('|')).collect();
    let frames = [
        "…",
        "<p>…</p>",
        "html`…`",
        "@Component({ template: `…` }) class A {}",
    ];
    for syntax in HOST_SYNTAXES {
        let reads = Refusals::default();
        let scraps = prop::collection::vec(select(all.clone()), 0..12);
        let cases = (select(frames.to_vec()), scraps, some_edits());
        check_seeded(1000, cases, |(frame, scraps, edits)| {
            let source = frame.replace('…', &scraps.concat());
            let outcome = assert_awb_keeps_what_it_sees_as_code(syntax, &source, &edits);
            reads.count(outcome.is_reading_refused);
            Ok(())
        });
        let percent = if syntax == "markdown" { 0 } else { 57 };
        reads.assert_at_most(percent, syntax);
    }
}

/// At this size, a search that starts again at each delimiter would not end in any useful time.
#[test]
fn unclosed_delimiters_are_read_once() {
    let starts = [
        "{{",
        "{{ '",
        "{%",
        "{#",
        "{{--",
        "{!!",
        "{",
        "${",
        "<%",
        "<?",
        "@",
        "@a(",
        "@if (",
        "@*",
        "@php ",
        "<a ",
        "<{{",
        "<c:a ",
        "<a b=\"{{",
        "<a <c:a ",
        "<!--{{",
        "{% raw %}",
        "{% comment %}",
        "{% if a %}",
        "{% end %}",
        "&a",
        "<#if (",
        "{literal}",
        "#if(",
        "$a[",
        "</a>",
    ];
    for syntax in SYNTAXES {
        for start in starts {
            let source = start.repeat(300_000 / start.len());
            let read = Tree::sow_with(&source, &ReadOptions::new().syntax(syntax))
                .serialize(Layout::SOURCE);
            match read {
                Ok(text) => assert!(text == source, "{syntax}: {start}"),
                Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{syntax}: {start}"),
            }
        }
    }
}
