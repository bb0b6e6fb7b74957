//! The command's views.

use crate::sandbox::{Sandbox, awb};

const PAGE: &str = "<ul><LI id=a><a href='/a?x&amp;y'>A &amp; b</a><li>C<br>d</ul>";

#[test]
fn each_view_prints_the_matches() {
    let cases: [(&[&str], &str); 8] = [
        (
            &[],
            "<LI id=a><a href='/a?x&amp;y'>A &amp; b</a></li>\n<li>C<br>d</li>\n",
        ),
        (
            &["--print", "inner", "--normalize"],
            "<a href=\"/a?x&amp;y\">A &amp; b</a>\nC<br>d\n",
        ),
        (&["--print", "text"], "A & b\nC\nd\n"),
        (&["--print", "count"], "2\n"),
        (&["--print", "attr:id"], "a\n"),
        (
            &["--first", "--print", "tree"],
            "| <li>\n|   id=\"a\"\n|   <a>\n|     href=\"/a?x&y\"\n|     \"A & b\"\n",
        ),
        (
            &["--field", "t=", "--field", "u=a:not([x='@'])@href"],
            "{\"t\":\"A & b\",\"u\":\"/a?x&y\"}\n{\"t\":\"C\\nd\",\"u\":null}\n",
        ),
        (
            &["--set-text", "x", "--print", "html", "--first"],
            "<LI id=a>x</li>\n",
        ),
    ];
    for (arguments, expected) in cases {
        assert_eq!(
            awb(&[&["--select", "li"], arguments].concat(), PAGE).ok(),
            expected
        );
    }
    assert_eq!(
        awb(
            &["--select", "ul", "--indent", "1"],
            "<div><ul><li>a</ul></div>"
        )
        .ok(),
        "<ul>\n <li>a</li>\n</ul>\n"
    );
}

#[test]
fn text_is_readable() {
    let page = "<style>x</style><h1> A\n b </h1>c<i>d</i><table><tr><td>1<td>2<tr><td>3</table><pre> e\n  f</pre><noscript><p>g</noscript>";
    assert_eq!(
        awb(&["--print", "text"], page).ok(),
        "A b\ncd\n1\t2\n3\n e\n  f\n"
    );
    assert_eq!(
        awb(&["--select", "style", "--print", "text"], page).ok(),
        "x\n"
    );
}

#[test]
fn no_match_exits_with_one() {
    for (view, out) in [("html", ""), ("count", "0\n"), ("attr:x", "")] {
        let run = awb(
            &[
                "--select",
                if view == "attr:x" { "li" } else { "table" },
                "--print",
                view,
            ],
            PAGE,
        );
        assert_eq!((run.code, &*run.out, &*run.err), (Some(1), out, ""));
    }
}

#[test]
fn several_files_are_named_and_never_replaced_by_a_view() {
    let sandbox = Sandbox::new(&[("a.html", "<p>1<br>2"), ("b.html", "")]);
    let query = |more: &[&str]| {
        sandbox.awb(
            &[&["--select", "p"], more, &["-f", "a.html", "b.html"]].concat(),
            "",
        )
    };
    assert_eq!(query(&["--print", "text"]).ok(), "a.html:1\na.html:2\n");
    assert_eq!(query(&["--print", "count"]).ok(), "a.html:1\nb.html:0\n");
    assert_eq!(
        query(&["--field", "x=@x"]).ok(),
        "{\"file\":\"a.html\",\"x\":null}\n"
    );
    query(&["-o", "."]).fails(&["would replace it"]);
    query(&["-i"]).fails(&["query"]);
}
