//! Indenting, compacting and normalizing.

use awb::{Layout, Tree};

#[track_caller]
fn check(source: &str, expected: &str) {
    let indented = Tree::sow(source).serialize(1).unwrap();
    assert_eq!(indented, expected);
    assert_eq!(Tree::sow(&indented).serialize(1).unwrap(), indented);
}

#[test]
fn blocks_get_lines_and_inline_content_stays_on_one() {
    check(
        "<div>a <p>\n b\n <i> c </i></p>d</div>",
        "<div>\n a\n <p>b <i> c </i></p>\n d\n</div>",
    );
    check(
        "<div><a><p>x</p></a><x-y>1</x-y><!--c--><x-y>2</x-y></div>",
        "<div>\n <a>\n  <p>x</p>\n </a><x-y>1</x-y><!--c--><x-y>2</x-y>\n</div>",
    );
    check(
        "<table><td>a",
        "<table>\n <tbody>\n  <tr>\n   <td>a</td>\n  </tr>\n </tbody>\n</table>",
    );
    check("<ul>\r\n<li>a</ul>", "<ul>\r\n <li>a</li>\r\n</ul>");
}

#[test]
fn white_space_that_could_show_is_left_alone() {
    for page in [
        "<pre>\n\n a\n<div> b </div></pre>",
        "<p>a<script> x\n y </script>b<!--  c  --></p>",
        "<p style=\"white-space: pre-line\"> a\n b </p>",
        "<p>日\n本</p>",
        "<p>{{ a  +  b }} <% x  y %></p>",
        "<svg>\n<text> a  b </text></svg>",
        "a<div hidden>b</div>c",
        "a<table style=display:inline><tbody><tr><td>b</td></tr></tbody></table>",
        "<ruby>a<p>b</p>c</ruby>",
        "<div contenteditable=plaintext-only> a  b </div>",
        "<div><template shadowrootmode=open><slot></slot></template> a  <p>b</p></div>",
        "a<div style=float:left>b</div>c",
        "a<div style=display:inline>b</div>c",
    ] {
        check(page, page);
    }
}

#[test]
fn the_pages_own_rules_are_heeded() {
    let rules = [
        "li { display: inline }",
        "@media print { ul > * { display: inline-block !important } }",
        "ul:hover li { /* x */ DISPLAY: var(--d) }",
        "ul { color: red; & > li { display: contents } }",
        "ul { white-space: pre-wrap }",
        "ul { > b, > li { display/**/: inline } }",
        "@scope (ul) to (ol) { :scope > li { display: inline } }",
        "@scope (li) { display: inline }",
        "html > body.dark > ul li { display: inline }",
        "body { ul { white-space: pre } }",
        ":root { white-space: pre }",
        "ul:not([open]), [open] li { display: inline }",
        "ul::details-content { white-space: pre }",
        "ul >>> li { display: inline }",
        ":is(?) { display: inline }",
        "@keyframes a { 50% { display: inline } }",
        "@keyframes a { to { display: inline } }",
        "li { all: unset }",
        "<!-- li { display: inline } -->",
        "a { content: '}' } b { background: url(;{) } li { width: calc((1px)); d\\69splay: inline }",
        "} a {} li { display: table-cell }",
        "ul { -webkit-user-modify: read-write-plaintext-only }",
        "ul { display: ruby }",
        &("a{".repeat(100) + &"}".repeat(100)),
    ];
    for rule in rules {
        let indented = Tree::sow(format!(
            "<style>{rule}</style><ul><li>a</li><li>b</li></ul>"
        ))
        .serialize(1)
        .unwrap();
        assert!(
            indented.ends_with("<ul><li>a</li><li>b</li></ul>"),
            "{indented}"
        );
    }
    check(
        "<style>p::before{content:'x'}</style><p> a </p>",
        "<style>p::before{content:'x'}</style>\n<p> a</p>",
    );
    check(
        "<style>.A{white-space:pre}</style><p class=a> a</p>",
        "<style>.A{white-space:pre}</style>\n<p class=a> a</p>",
    );
    check(
        "<ul style='list-style:disc inside'><li> a </ul>",
        "<ul style='list-style:disc inside'>\n <li> a</li>\n</ul>",
    );
    for rule in ["[title=t]", "[title~=t]", "#t"] {
        let style = format!("<style>{rule}{{white-space:pre}}</style>");
        let paragraph = if rule == "#t" {
            "<p id=t> a</p>"
        } else {
            "<p title=t> a</p>"
        };
        check(
            &format!("{style}{paragraph}"),
            &format!("{style}\n{paragraph}"),
        );
    }
    check(
        "<style>:EMPTY{}</style><p> <!--a--></p>",
        "<style>:EMPTY{}</style>\n<p> <!--a--></p>",
    );
    check(
        "<style>:empty{}</style><p>\n</p>",
        "<style>:empty{}</style>\n<p> </p>",
    );
    check(
        "<style>ol li{display:inline}</style><ul><li>a</ul>",
        "<style>ol li{display:inline}</style>\n<ul>\n <li>a</li>\n</ul>",
    );
}

#[test]
fn rules_that_cannot_show_white_space_leave_indenting_alone() {
    for rule in [
        "li { display: flex; float: none; position: sticky; white-space: nowrap; color: red }",
        "li { display: list-item; list-style: none; -webkit-user-modify: read-only; content: 'x' }",
        "li::after { content: none } li::marker { display: inline }",
        "/* li { display: inline } */ a { content: 'li { display: inline }' }",
        "@keyframes a { 50% { float: left } li { position: fixed } } @scope (ol) { li { display: inline } }",
    ] {
        let style = format!("<!doctype html><style>{rule}</style>");
        let indented = Tree::sow(style + "<ul><li> a </li><li>b</li></ul>")
            .serialize(1)
            .unwrap();
        assert!(
            indented.contains("<ul>\n   <li>a</li>\n   <li>b</li>\n  </ul>"),
            "{indented}"
        );
    }
}

#[test]
fn a_fragment_heeds_the_rules_for_the_body_that_it_will_stand_in() {
    for (rule, content) in [
        ("body { white-space: pre }", " a  b "),
        ("body::before { content: 'x' }", " a"),
        ("body::after { content: 'x' }", "a <!--c-->"),
        ("body { list-style: inside }", "<li> a</li>"),
    ] {
        let indented = Tree::sow(format!("<style>{rule}</style>{content}"))
            .serialize(0)
            .unwrap();
        assert_eq!(indented, format!("<style>{rule}</style>{content}"));
    }
}

#[test]
fn a_match_inside_kept_white_space_is_printed_as_it_is() {
    let printed = crate::sandbox::awb(
        &["--select", "div", "--indent", "1"],
        "<pre><div> a  <p>b</p></div></pre>",
    )
    .ok();
    assert_eq!(printed, "<div> a  <p>b</p></div>\n");
}

#[test]
fn runs_of_white_space_collapse_wherever_they_fall_in_a_long_text() {
    for before in 1..70 {
        let word = "x".repeat(before);
        let margin = " ".repeat(before);
        for run in ["  ", "\n", " \t", &format!("\n{margin}")] {
            check(
                &format!("<p>{margin}{word}{run}{word} a{margin}</p>"),
                &format!("<p>{word} {word} a</p>"),
            );
        }
    }
}

#[test]
fn what_the_parser_moves_or_ignores_stays_where_it_was_written() {
    check(
        "<table>a<tr></tr>b</table>",
        "<table>a<tbody>\n  <tr></tr>b</tbody>\n</table>",
    );
    check("</nav><p>a", "</nav>\n<p>a</p>");
    check(
        "<div><form></div><input></form>",
        "<div>\n <form>\n</div>\n<input>\n</form>",
    );
    check("<p>a<b", "<p>a</p><b");
}

#[test]
fn a_form_keeps_the_controls_that_it_owns() {
    check(
        "<table><form><tr></tr></table>",
        "<table>\n <form>\n <tbody>\n  <tr></tr>\n </tbody>\n</table>",
    );
    check(
        "<table><form></form></table>",
        "<table>\n <form></form>\n</table>",
    );
    check("<table><form><form></table>", "<table>\n <form>\n</table>");
    check("<div><form></div>a", "<div>\n <form></form>\n</div>\na");
}

#[test]
fn nothing_is_written_after_text_that_no_end_tag_can_close() {
    check("<div><plaintext>b", "<div>\n <plaintext>b");
    check("<div><script><!--<script>", "<div>\n <script><!--<script>");
}

#[test]
fn normalizing_spells_as_the_standard_does() {
    let source = "\u{feff}---\na: <b>\n---\n<!doctype HTML><P A='<\"' a=2>&#160;&gt;<svg viewbox=1><g/><![CDATA[<]]></svg><?x?>";
    let expected = "\u{feff}---\na: <b>\n---\n<!DOCTYPE html><html><head></head><body><p a=\"&lt;&quot;\">&nbsp;&gt;\
        <svg viewBox=\"1\"><g></g>&lt;</svg><!--?x?--></p></body></html>";
    assert_eq!(
        Tree::sow(source)
            .serialize(Layout::SOURCE.normalized())
            .unwrap(),
        expected
    );
}

#[test]
fn normalizing_a_template_leaves_code_and_components_as_they_are() {
    let normalized = |source| {
        Tree::sow(source)
            .serialize(Layout::SOURCE.normalized())
            .unwrap()
    };
    assert_eq!(
        normalized(
            "{{ a }}<P CLASS='x' hidden>a</P><MyCard A=b></MyCard ><BR/><a HREF={{ u }}></a>"
        ),
        "{{ a }}<p class=\"x\" hidden=\"\">a</p><MyCard A=b></MyCard ><br><a HREF={{ u }}></a>"
    );
    assert_eq!(
        normalized("<?xml version='1.0'?><A B='c'><br/></A>"),
        "<?xml version='1.0'?><A B=\"c\"><br/></A>"
    );
}

#[test]
fn a_linked_sheet_is_read_for_each_kind_of_page() {
    let page = |start: &str| {
        format!("{start}<link rel=stylesheet href=a.css><p class=a> a</p><div> b</div>")
    };
    let sandbox = crate::sandbox::Sandbox::new(&[
        ("s/a.css", ".A, body.dark div { white-space: pre }"),
        ("s/1.html", &page("<!doctype html>")),
        ("s/2.html", &page("<html>")),
        ("s/3.html", &page("")),
    ]);
    sandbox
        .awb(&["--indent", "1", "-j", "1", "-i", "-f", "s"], "")
        .ok();
    let kept = ["1", "2", "3"].map(|name| {
        ["> a<", "> b<"].map(|text| sandbox.read(&format!("s/{name}.html")).contains(text))
    });
    assert_eq!(kept, [[false, false], [true, false], [true, true]]);
}

#[test]
fn linked_sheets_are_heeded_and_a_missing_one_is_named_once() {
    let list = "<ul><li>a</li><li>b</li></ul>";
    let page = |links: &str| {
        format!(
            "<link rel=stylesheet href=/gone.css><link rel=stylesheet href=/x.txt>{links}{list}"
        )
    };
    let sandbox = crate::sandbox::Sandbox::new(&[
        ("s/a b.css", "@import url(css/b.css) print;"),
        (
            "s/css/b.css",
            "@import '../a%20b.css'; li { display: inline }",
        ),
        ("s/x.txt", "li { display: inline }"),
        (
            "s/p/a.html",
            &page("<link rel='alternate stylesheet' href='/a%20b.css?v=1'>"),
        ),
        (
            "s/p/b.html",
            &page("<base href=../css/><style>@import 'b.css';</style>"),
        ),
        (
            "s/p/c.html",
            &page("<noscript><link rel=stylesheet href=../css/b.css></noscript>"),
        ),
        ("s/p/plain.html", &page("")),
    ]);
    for (arguments, out) in [
        (&["-f", "s", "-o", "o"][..], "o"),
        (&["--build", "s", "b"], "b"),
    ] {
        let run = sandbox.awb(&[&["--indent", "2"], arguments].concat(), "");
        assert_eq!(
            (run.err.matches("gone.css").count(), run.err.lines().count()),
            (1, 2),
            "{}",
            run.err
        );
        let kept = ["a", "b", "c", "plain"]
            .map(|name| sandbox.read(&format!("{out}/p/{name}.html")).contains(list));
        assert_eq!(kept, [true, true, true, false]);
    }
    assert!(
        sandbox
            .awb(&["--indent", "2", "--css", "s/a b.css"], list)
            .ok()
            .contains(list)
    );
    sandbox
        .awb(&["--indent", "2", "--css", "gone.css"], list)
        .fails(&["gone.css"]);
}
