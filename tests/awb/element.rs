//! What a handler can do with an element, seen in the source layout.

use awb::handler::build::{br, div};
use awb::handler::{Element, NodeKind, Result, comment, html};
use awb::{ErrorKind, Layout, Tree};

type Edit = fn(&mut Element) -> Result;

fn edited(source: &str, selector: &str, edit: Edit) -> Result<String> {
    Tree::sow(source)
        .map_selected(selector, edit)
        .serialize(Layout::SOURCE)
}

#[track_caller]
fn check(source: &str, selector: &str, edit: Edit, expected: &str) {
    assert_eq!(edited(source, selector, edit).unwrap(), expected);
}

#[test]
fn attributes_keep_their_place_and_quotes() {
    check(
        "<a HREF='x' b>",
        "a",
        |el| el.set_attr("href", "y's"),
        "<a HREF='y&#39;s' b>",
    );
    check(
        "<a href=x />",
        "a",
        |el| el.set_attr("href", "y z"),
        "<a href=\"y z\" />",
    );
    check(
        "<a\n  b=1\n>",
        "a",
        |el| el.set_attr("c", "<&\">"),
        "<a\n  b=1 c=\"&lt;&amp;&quot;&gt;\"\n>",
    );
    check("<a b=>", "a", |el| el.set_bare_attr("c"), "<a b=\"\" c>");
    check(
        "<a b='&#65;'>",
        "a",
        |el| el.set_attr("b", "A"),
        "<a b='&#65;'>",
    );
    check("<a b=1 c B=2>", "a", |el| el.remove_attr("b"), "<a c>");
    check(
        "<a b <?php f() ?>>",
        "a",
        |el| el.set_attr("c", "1"),
        "<a b <?php f() ?> c=\"1\">",
    );
    check(
        "<body a=1>x<body a=2 b>",
        "body",
        |el| el.remove_attr("a"),
        "<body b>x",
    );
}

#[test]
fn an_element_with_very_many_attributes_is_edited_like_any_other() {
    let many: String = (0..200).map(|n| format!(" a{n}='{n}'")).collect();
    let edit = |el: &mut Element| {
        el.remove_attr("a0")?;
        el.set_attr("a199", el.attr("A1").unwrap())?;
        el.set_bare_attr("z")
    };
    let expected = many.replace(" a0='0'", "").replace("'199'", "'1' z");
    check(&format!("<p{many}>"), "p", edit, &format!("<p{expected}>"));
}

#[test]
fn classes_and_styles_change_only_their_part() {
    check(
        "<p class='a  b'>",
        "p",
        |el| el.add_class("b c"),
        "<p class='a  b c'>",
    );
    check(
        "<p class='a b'>",
        "p",
        |el| el.remove_class("a").and(el.toggle_class("b")),
        "<p>",
    );
    check(
        "<p style='a:url(x;y); B : 1'>",
        "p",
        |el| el.set_style("b", "2"),
        "<p style='a:url(x;y); B : 2'>",
    );
    check(
        "<p style='a:1;'>",
        "p",
        |el| el.set_style("b", el.style("a").unwrap()),
        "<p style='a:1; b: 1;'>",
    );
    check(
        "<p style='a:1;b:2'>",
        "p",
        |el| el.remove_style("a"),
        "<p style='b:2'>",
    );
}

#[test]
fn content_goes_where_it_is_put() {
    check("<P>a</P>", "p", |el| el.rename("div"), "<div>a</div>");
    check(
        "<p>a</p>",
        "p",
        |el| el.prepend(1).and(el.append(comment("c"))),
        "<p>1a<!--c--></p>",
    );
    check(
        "<ul><li>a<li>b</ul>",
        "li:first-child",
        |el| el.after(html("<li>n")),
        "<ul><li>a<li>n</li><li>b</ul>",
    );
    check(
        "<svg></svg>",
        "svg",
        |el| el.append(html("<clippath/>")),
        "<svg><clippath/></svg>",
    );
    check(
        "<svg><g/></svg>",
        "g",
        |el| el.append("x"),
        "<svg><g>x</g></svg>",
    );
    check(
        "<p><b>1</b><i>2</i></p>",
        "i",
        |el| el.previous_element().unwrap().before(&*el),
        "<p><i>2</i><b>1</b></p>",
    );
    check(
        "<b a=1>x</b>",
        "b",
        |el| el.duplicate().and_then(|copy| el.after(copy)),
        "<b a=1>x</b><b a=1>x</b>",
    );
    check(
        "<pre>a</pre>",
        "pre",
        |el| el.set_text("\nb"),
        "<pre>\n\nb</pre>",
    );
    check(
        "<body>\r\n</body>\r\n</html>\r\n",
        "body",
        |el| el.append("a\nb"),
        "<body>\r\na\r\nb</body>\r\n</html>\r\n",
    );
}

#[test]
fn neighbours_that_meet_do_not_fuse() {
    check(
        "&am<br>p;",
        "br",
        |el| done(el, |el| el.remove()),
        "&am&#112;;",
    );
    check(
        "<style>a\r</style>",
        "style",
        |el| el.append("\nb"),
        "<style>a\r\n\nb</style>",
    );
    check("<<br>b>", "br", |el| done(el, |el| el.remove()), "<&#98;>");
    check(
        "<table><tr><td>a<td>b</table>",
        "td + td",
        |el| done(el, |el| el.remove()),
        "<table><tr><td>a</table>",
    );
    check(
        "<p>1<b>2<p>3</b>4",
        "p:first-child b",
        |el| done(el, |el| el.unwrap()),
        "<p>12<p><b>3</b>4",
    );
}

#[test]
fn relatives_and_text_can_be_read() {
    let read = |el: &mut Element| {
        assert_eq!(
            (el.text(), el.inner_html()),
            ("©x".into(), "&copy;<!--c--><I>x</i>".into())
        );
        assert_eq!(
            el.child_nodes()
                .iter()
                .map(|node| node.kind())
                .collect::<Vec<_>>(),
            [NodeKind::Text, NodeKind::Comment, NodeKind::Element]
        );
        assert_eq!(
            (
                el.siblings().len(),
                el.ancestors().len(),
                el.parent().unwrap().name()
            ),
            (1, 1, "div")
        );
        assert_eq!(el.closest("[id]")?, el.parent());
        assert_eq!(
            el.position().map(|place| (place.line, place.column)),
            Some((2, 2))
        );
        el.child_nodes()[1].set_text("d")
    };
    check(
        "<div id=d>\r\né<p>&copy;<!--c--><I>x</i><hr></div>",
        "p",
        read,
        "<div id=d>\r\né<p>&copy;<!--d--><I>x</i><hr></div>",
    );
}

#[test]
fn what_html_cannot_hold_is_refused() {
    let refused: [(&str, Edit); 11] = [
        ("p", |el| el.rename("a b")),
        ("p", |el| el.set_attr("a>", "")),
        ("p", |el| el.set_text("\0")),
        ("p", |el| el.set_style("color", "red; top: 0")),
        ("p", |el| el.append(comment("-->"))),
        ("p", |el| el.append(html("<a href='"))),
        ("br", |el| el.append("x")),
        ("br", |el| el.parent().unwrap().append(el.root())),
        ("b", |el| {
            el.parent().map_or(Ok(()), |parent| el.append(parent))
        }),
        ("script", |el| el.set_text("</SCRIPT >")),
        ("script", |el| el.append("</scr").and(el.append("ipt>"))),
    ];
    for (selector, edit) in refused {
        assert_eq!(
            edited("<p><b></b><br></p><script></script>", selector, edit)
                .unwrap_err()
                .kind(),
            ErrorKind::Edit
        );
    }
}

#[test]
fn raw_text_cannot_be_moved_to_where_it_would_be_markup() {
    let assert_refused = |source: &str, selector: &str, edit: Edit| {
        let error = edited(source, selector, edit).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Edit, "{source}");
    };
    assert_refused("<style>a</style>", "style", |el| {
        el.set_text("<img>").and(el.wrap(html("<svg>")))
    });
    assert_refused("<script>'</noscript><img>'</script>", "script", |el| {
        el.wrap(html("<noscript>"))
    });
    assert_refused("<noscript></noscript>", "noscript", |el| {
        el.append(comment("</noscript><img>"))
    });
    assert_refused("<noscript><b>a</b></noscript>", "noscript", |el| {
        el.child_nodes()[0].set_text("<b><img></b>")
    });
    check(
        "<noscript>a</noscript>",
        "noscript",
        |el| el.child_nodes()[0].set_text("<img>"),
        "<noscript>&lt;img></noscript>",
    );
}

#[test]
fn a_failed_insertion_loses_nothing() {
    let page = "<div><p>a</p><b>b</b></div>";
    let recover = |el: &mut Element| {
        let parent = el.parent().unwrap();
        let bold = el.next_element().unwrap();
        assert!(el.append([&parent]).is_err());
        assert!(
            el.append(div().child(&bold).child(br().child("no")))
                .is_err()
        );
        assert!(el.wrap([html("<i>"), bold.into(), comment("-->")]).is_err());
        Ok(())
    };
    check(page, "p", recover, page);
}

fn done(el: &mut Element, edit: fn(&mut Element)) -> Result {
    edit(el);
    Ok(())
}
