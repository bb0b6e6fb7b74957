//! Generated templates in every language.

use crate::soup::seeded;
use crate::template_edits::{SYNTAXES, assert_code_survives};
use awb::handler::html;
use awb::{Layout, ReadOptions, Tree};
use proptest::prelude::*;
use proptest::sample::select;

/// A syntax, an output with `Q` in it, and the three parts of a block.
const LANGUAGES: [(&str, &str, [&str; 3]); 13] = [
    (
        "php",
        "<?= f(\"Q?>\") ?>",
        ["<?php if ($a > 1): ?>", "<?php else: ?>", "<?php endif ?>"],
    ),
    (
        "blade",
        "{{ $a->Q(\"<b>\") }}",
        [" @if($a > 1)", " @else ", " @endif "],
    ),
    (
        "jinja",
        "{{ f(\"Q}}<b>\") }}",
        ["{% if a > 1 %}", "{% else %}", "{% endif %}"],
    ),
    (
        "liquid",
        "{{ a | Q: \"<b>\" }}",
        ["{% if a > 1 %}", "{% else %}", "{% endif %}"],
    ),
    (
        "handlebars",
        "{{Q \"<b>\"}}",
        ["{{#if a}}", "{{else}}", "{{/if}}"],
    ),
    (
        "go",
        "{{ Q `<b>}}` }}",
        ["{{ if .A }}", "{{ else }}", "{{ end }}"],
    ),
    (
        "erb",
        "<%= Q \"<b>\" %>",
        ["<% if a > 1 %>", "<% else %>", "<% end %>"],
    ),
    (
        "jsp",
        "${Q > \"}\"}",
        ["<% if (a > 1) { %>", "<% } else { %>", "<% } %>"],
    ),
    (
        "razor",
        " @Q(\"<b>)\") ",
        [" @if (a > 1) {<i>", "</i>} else {<i>", "</i>}"],
    ),
    (
        "vue",
        "{{ Q < b }}",
        [
            "<template v-if=a>",
            "</template><template v-else>",
            "</template>",
        ],
    ),
    (
        "svelte",
        "{Q(\"<b>}\")}",
        ["{#if a > 1}", "{:else}", "{/if}"],
    ),
    (
        "astro",
        "{Q(`<b>}`)}",
        ["{a > 1 ? <i>", "</i> : <i>", "</i>}"],
    ),
    (
        "angular",
        "{{ Q < b }}",
        ["@if (a > 1) {", "} @else {", "}"],
    ),
];

const SCRAPS: &str = "<div>|</div>|<p>|</p>|<li>|<ul>|</ul>|<table>|<tr>|<td>|</table>|<b class=\"|\">|<a |>|<X/>|<br>|<pre>|\
    <script>|</script>|<!--|-->|<html>|<head>|</head>|<body>|<svg>|<c:if>|</c:if>|x| |\n|\n  |é|&amp;|\"|'|{|}|@|(|)|<|\
    {{|}}|{%|%}|<?|?>|<%|%>|@:|<![CDATA[|]]>|{% raw %}|{% endraw %}|@php |@endphp";

fn scraps() -> impl Strategy<Value = (&'static str, String)> {
    (select(&SYNTAXES[..]), select(&LANGUAGES[..])).prop_flat_map(|(any, (own, output, block))| {
        let pieces = prop_oneof![
            3 => select(SCRAPS.split('|').collect::<Vec<_>>()),
            2 => select([output, block[0], block[1], block[2]].to_vec()),
        ];
        (
            select(vec![own, own, own, any]),
            prop::collection::vec(pieces, 0..16).prop_map(|pieces| pieces.concat()),
        )
    })
}

/// Templates that their engines would accept.
fn sound() -> impl Strategy<Value = (&'static str, String)> {
    select(&LANGUAGES[..]).prop_flat_map(|(syntax, output, [open, divide, close])| {
        let leaf = select(vec!["Q ", "\n", "<br>", output]).prop_map(String::from);
        let nested = leaf.prop_recursive(4, 24, 3, move |inner| {
            let content =
                || prop::collection::vec(inner.clone(), 0..3).prop_map(|pieces| pieces.concat());
            prop_oneof![
                (select(vec!["div", "span", "li"]), content())
                    .prop_map(|(name, inside)| format!("<{name} id=a>{inside}</{name}>")),
                (content(), content())
                    .prop_map(move |(one, other)| format!("{open}{one}{divide}{other}{close}")),
            ]
        });
        nested.prop_map(move |source| (syntax, source))
    })
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn code_survives_any_edit((syntax, source) in scraps(), edits in prop::collection::vec(any::<u8>(), 0..16)) {
        assert_code_survives(syntax, &source, &edits);
    }

    #[test]
    fn a_sound_template_is_edited_as_its_text_predicts((syntax, source) in sound()) {
        prop_assert!(assert_code_survives(syntax, &source, &[]));
        let tree = || Tree::sow_with(&source, &ReadOptions::new().syntax(syntax));
        let renamed = tree().map_selected("div", |div| div.rename("main").and_then(|()| div.wrap(html("<u>"))));
        prop_assert_eq!(renamed.serialize(Layout::SOURCE).unwrap(), source.replace("<div", "<u><main").replace("</div>", "</main></u>"));
        let replaced = tree().map_once(awb::steps::sub_text("Q ", "R ").unwrap()).serialize(Layout::SOURCE).unwrap();
        let (_, output, _) = LANGUAGES.iter().find(|(name, ..)| *name == syntax).unwrap();
        prop_assert_eq!(replaced, source.split(output).map(|part| part.replace("Q ", "R ")).collect::<Vec<_>>().join(output));
        prop_assert!(tree().serialize(2).is_ok());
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
        "</a>",
    ];
    for syntax in SYNTAXES {
        for start in starts {
            let source = start.repeat(300_000 / start.len());
            let read = Tree::sow_with(&source, &ReadOptions::new().syntax(syntax))
                .serialize(Layout::SOURCE);
            assert!(read.map_or_else(
                |error| error.kind() == awb::ErrorKind::Limit,
                |text| text == source
            ));
        }
    }
}
