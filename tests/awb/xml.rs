//! XML, whose output is well-formed.

use crate::sandbox::Sandbox;
use crate::templates::{check, run};

#[test]
fn names_mean_nothing_and_keep_their_case() {
    let feed = "<a><link>1</link><Link B='2' b='3'/><script><b/></script></a>";
    check("xml", "--select|link|--print|text", feed, "1\n");
    check("xml", "--select|Link[B='2']|--print|attr:b", feed, "3\n");
    check(
        "xml",
        "--select|script > b|--rename|Br|--append|c",
        feed,
        &feed.replace("<b/>", "<Br>c</Br>"),
    );
}

#[test]
fn what_is_written_is_well_formed() {
    check(
        "xml",
        "--select|a|--set-attr|b|--set-attr|c=<\u{a0}\n|--set-text|]]>\u{a0}",
        "<a/>",
        "<a b=\"\" c=\"&lt;&#160;&#10;\">]]&gt;&#160;</a>",
    );
    check(
        "xml",
        "--select|a|--wrap|<b>|--append|<br>",
        "<a/>",
        "<b><a><br></br></a></b>",
    );
    check(
        "xml",
        "--select|a|--sub-text|own|<",
        "<a><![CDATA[own]]>&own;own</a>",
        "<a><![CDATA[<]]>&own;&lt;</a>",
    );
    check(
        "xml",
        "--select|p|--sanitize",
        "<p>&#160;<br/><script/></p>",
        "<p>&#160;<br/></p>",
    );
    check(
        "xml",
        "--select|a|--remove",
        "<!DOCTYPE b [<!ENTITY c '<a/>'>]><b><a/></b>",
        "<!DOCTYPE b [<!ENTITY c '<a/>'>]><b></b>",
    );
    for steps in [
        "--append|<b c>",
        "--append|a & b",
        "--append|</b>",
        "--set-attr|@b=c",
        "--set-text|\u{1}",
        "--after|<b/>",
    ] {
        run(
            "xml",
            &format!("--select|a|{steps}"),
            "<?xml version='1.0'?><a/>",
        )
        .fails(&["XML"]);
    }
}

#[test]
fn only_what_holds_no_text_is_indented() {
    check(
        "xml",
        "--indent|1",
        "<?xml version='1.0'?><a><b><c/></b><d>e <f><g/></f></d><h xml:space='preserve'><i/></h></a>",
        "<?xml version='1.0'?>\n<a>\n <b>\n  <c/>\n </b>\n <d>e <f><g/></f></d>\n <h xml:space='preserve'><i/></h>\n</a>\n",
    );
}

#[test]
fn a_feed_can_be_a_template() {
    let feed = "<feed>{% for a in b %}<link>a {{ a }}</link>{% endfor %}</feed>";
    let sandbox = Sandbox::new(&[("feed.xml", feed), ("feed.xml.twig", feed)]);
    for name in ["feed.xml", "feed.xml.twig"] {
        let edited = sandbox
            .awb(
                &["--select", "link", "--sub-text", "a", "b", "-f", name],
                "",
            )
            .ok();
        assert_eq!(edited, feed.replace(">a ", ">b "));
    }
}

#[test]
fn html_that_is_inserted_is_spelled_as_xml() {
    let html = awb::Tree::sow("a&nbsp;<br><p hidden>b<!--c-->")
        .join()
        .unwrap();
    let feed =
        awb::Tree::sow("<?xml version='1.0'?><a></a>").map_selected("a", |el| el.append(&html));
    assert_eq!(
        feed.serialize(awb::Layout::SOURCE).unwrap(),
        "<?xml version='1.0'?><a>a&#160;<br/><p hidden=\"\">b<!--c--></p></a>"
    );
}
