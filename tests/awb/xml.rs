//! XML, whose output is well-formed.

use crate::sandbox::{Sandbox, awb};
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

#[test]
fn names_are_those_of_the_standard() {
    // The first has combining marks, and the second a middle dot.
    for name in ["हिन्दी", "a·b", "_a"] {
        let page = format!("<r><{name} {name}='1'/></r>");
        let steps = format!("--xpath|count(/r/{name}[@{name}])");
        check("xml", &steps, &page, "1\n");
        let steps = format!("--select|{name}[{name}]|--print|count");
        check("xml", &steps, &page, "1\n");
        let steps = format!("--select|a|--rename|{name}|--set-attr|{name}=1");
        check("xml", &steps, "<a/>", &format!("<{name} {name}=\"1\"/>"));
    }
    // Unicode counts these as letters and digits, and XML does not.
    for name in ["µ", "a²"] {
        run("xml", &format!("--select|a|--rename|{name}"), "<a/>").fails(&["not a name"]);
    }
}

#[test]
fn any_namespace_means_any_prefix() {
    let page = "<r xmlns:d='d' xmlns:to='t'><d:link d:to='1'/><link to='2'/><d:xlink/></r>";
    for (selector, count) in [
        ("*|link", "2\n"),
        ("link", "1\n"),
        ("*|*", "4\n"),
        ("r > :not(*|link)", "1\n"),
        ("[*|to]", "2\n"),
        ("*|link[*|to='1']", "1\n"),
        (":has(> *|xlink)", "1\n"),
    ] {
        let steps = ["--syntax", "xml", "--select", selector, "--print", "count"];
        assert_eq!(awb(&steps, page).ok(), count, "{selector}");
    }
}

#[test]
fn a_value_reads_a_line_end_as_a_space() {
    let page = "<a b='1\r\n2\t3&#10;4'/>";
    let field = "--select|a|--field|b=@b";
    check("xml", field, page, "{\"b\":\"1 2 3\\n4\"}\n");
    check("xml", "--select|[b^='1 2 3']|--print|count", page, "1\n");
    let sub = "--select|a|--sub-attr|b";
    let kept = "<a b='1\r\n2\t3&#10;5'/>";
    check("xml", &format!("{sub}|4|5"), page, kept);
    let referenced = "<a b='1\r\n2\t&#10;&#9;&#13;&#10;4'/>";
    check("xml", &format!("{sub}|3|\n\t\r"), page, referenced);
    let set = "--select|a|--set-attr|b=1\n2";
    check("xml", set, "<a b='1\n2'/>", "<a b='1&#10;2'/>");
}

#[test]
fn references_are_not_those_of_html() {
    let page = "<a>&#150;&copy;&apos;&amp</a>";
    check(
        "xml",
        "--select|a|--print|text",
        page,
        "\u{96}&copy;'&amp\n",
    );
    let sub = "--select|a|--sub-text|copy|x|--sub-text|b|–";
    check("xml", sub, "<a>&#150;b&copy;</a>", "<a>&#150;–&copy;</a>");
    let xhtml = "<!DOCTYPE a PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'a.dtd'><a>&copy;&own;</a>";
    check("xml", "--select|a|--print|text", xhtml, "©&own;\n");
}

#[test]
fn an_edit_that_adds_a_fault_is_refused_with_its_cause() {
    let page = "<r xmlns:p='p' xmlns:q='q'>\n<a xmlns:z='z' p:c='' q:c=''><z:b/></a></r>";
    for (step, cause) in [
        ("--append|&copy;", "`&copy;` is not declared"),
        ("--append|<b c='&nbsp;'/>", "`&nbsp;` is not declared"),
        ("--append|&#1;", "control character"),
        ("--append|&#x;", "no valid reference"),
        ("--append|<?xml version='1.0'?>", "XML declaration"),
        ("--append|<?a:b?>", "must start with a name"),
        ("--append|<xmlns:b/>", "prefix `xmlns`"),
        ("--set-attr|xlink:href=u", "`xlink` is not declared"),
        ("--rename|n:a", "`n` is not declared"),
        ("--remove-attr|xmlns:z", "`z` is not declared"),
        ("--unwrap", "`z` is not declared"),
        ("--after|<z:b/>", "`z` is not declared"),
        ("--set-attr|xmlns:z=", "cannot be empty"),
        ("--set-attr|xmlns:q=p", "two attributes `c`"),
        ("--set-attr|xmlns:xml=x", "reserved"),
        ("--set-attr|xmlns:xmlns=x", "reserved"),
        ("--set-attr|xmlns=http://www.w3.org/2000/xmlns/", "reserved"),
    ] {
        run("xml", &format!("--select|a|{step}"), page).fails(&["well-formed", cause]);
    }
    run("xml", "--select|a|--rename|n:a", page).fails(&["input:2:1:"]);
    run("xml", "--select|a|--after|<!DOCTYPE a>", "<a/>").fails(&["doctype"]);
    run(
        "xml",
        "--select|a|--before|<!DOCTYPE a>",
        "<!DOCTYPE a><a/>",
    )
    .fails(&["doctype"]);
    run("xml", "--select|a|--after|<b/>", "<a/>").fails(&["one root"]);
}

#[test]
fn the_sum_of_the_edits_is_judged() {
    let declare_later = "--select|a|--append|<n:b/>|--set-attr|xmlns:n=n";
    check("xml", declare_later, "<a/>", "<a xmlns:n=\"n\"><n:b/></a>");
    let apart = "<a>]]<b/>></a>";
    check("xml", "--select|b|--remove", apart, "<a>]]&#62;</a>");
    let in_part = "--context|r|--select|a|--after|<b/>";
    check("xml", in_part, "<a/>", "<a/><b/>");
}

#[test]
fn a_doctype_says_which_entities_may_be_used() {
    let own = "<!DOCTYPE a [<!ENTITY text '&#233;'><!ENTITY tag '<b/>'>\
        <!ENTITY picture SYSTEM 'a.png' NDATA png>]><a/>";
    let xhtml = "<!DOCTYPE a PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'a.dtd'><a/>";
    let standalone = format!("<?xml version='1.0' standalone='yes'?>{xhtml}");
    let external = "<!DOCTYPE a SYSTEM 'a.dtd'><a>&used;</a>";
    for (page, markup, is_allowed) in [
        (own, "&text;&tag;<b c='&text;'/>", true),
        (own, "<b c='&tag;'/>", false),
        (own, "&picture;", false),
        (xhtml, "&copy;<b c='&nbsp;'/>", true),
        (xhtml, "&own;", false),
        (&standalone, "&copy;", false),
        (external, "&used;", true),
        (external, "&copy;", false),
    ] {
        let run = run("xml", &format!("--select|a|--append|{markup}"), page);
        assert_eq!(run.out.contains(markup), is_allowed, "{markup}: {run:?}");
    }
}

#[test]
fn a_file_with_faults_takes_edits_that_add_none() {
    for page in [
        "<a n:b='1'>x</a><n:c/>",
        "<a n:b=1 c>x</a></r>",
        "<r n:b='<'><a>&nbsp; & \u{1}x</a>",
        "\n<?xml version='1.0'?><!doctype r><n:r><!-- -- --><a>x</a></n:r>",
        "{% load a %}<?xml version='1.0'?><n:r {% if b %}c='1'{% else %}c='2'{% endif %}><a>x</a></n:r>",
    ] {
        let sandbox = Sandbox::new(&[("a.xml", page)]);
        let append =
            |markup| sandbox.awb(&["--select", "a", "--append", markup, "-f", "a.xml"], "");
        assert_eq!(append("<n:d/>").ok(), page.replace("x</a>", "x<n:d/></a>"));
        append("<m:d/>").fails(&["`m` is not declared"]);
    }
}

#[test]
fn cdata_stays_cdata() {
    let steps = "--select|a|--rename|b|--append|<![CDATA[&]]>";
    let wanted = "<b><![CDATA[<]]><![CDATA[&]]></b>";
    check("xml", steps, "<a><![CDATA[<]]></a>", wanted);
}
