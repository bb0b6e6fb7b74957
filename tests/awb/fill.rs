//! Filling templates.

use crate::directives::assert_data_stays_text;
use crate::sandbox::{Run, Sandbox};
use crate::soup::{seeded, soup};
use proptest::prelude::*;

const DATA: &str = r#"{"l": [{"n": "a", "on": true}, {"n": "b", "on": "FALSE"}, {"n": "c", "on": 1}], "none": [], "nil": null, "no": false,
    "full name": "<{l}>", "No.": 1.50, "url": "\tJava\nScript:f()", "css": "red;top:0",
    "user": {"tags": ["x", "z"], "ok": true, "a": {"b": "B"}, "bio": "</textarea>", "pin": "1", "size": 2}}"#;

fn fill_with(template: &str, files: &[(&str, &str)]) -> Run {
    Sandbox::new(&[files, &[("d.json", DATA), ("t.html", template)]].concat())
        .awb(&["--data", "d.json", "--fill", "-f", "t.html"], "")
}

fn fill(template: &str) -> Run {
    fill_with(template, &[])
}

#[test]
fn repeats_keep_the_templates_indentation_and_bytes() {
    assert_eq!(
        fill("<UL>\r\n\t<li x=1 awb-each='t in l' awb-if=t.on awb-class:Last=loop.last awb-text='{loop.index}{t.n}'></li>\r\n</UL>&copy;").ok(),
        "<UL>\r\n\t<li x=1>1a</li>\r\n\t<li x=1 class=\"Last\">3c</li>\r\n</UL>&copy;"
    );
    assert_eq!(fill("<template awb-each='t in l'><b awb-if=!loop.first>,</b><template awb-text={t.n}></template></template>").ok(), "a<b>,</b>b<b>,</b>c");
    assert_eq!(
        fill("<table>\n <tr awb-each='t in user.tags'></tr>\n</table>").ok(),
        "<table>\n <tr></tr>\n <tr></tr>\n</table>"
    );
    assert_eq!(
        fill("<table><tr awb-each='t in none'><td>x</table><p>a<div awb-if=absent></div>b").ok(),
        "<table></table><p>a</p>b"
    );
    assert_eq!(
        fill("<table><template awb-each='t in l'><tr></tr></template></table>").ok(),
        "<table><tr></tr><tr></tr><tr></tr></table>"
    );
}

#[test]
fn holes_take_paths_and_are_never_read_twice() {
    assert_eq!(
        fill("<p awb-text='{{{ full name }}} {No.} {l.1.n}{l[2].n}{nil}'>x</p>").ok(),
        "<p>{&lt;{l}&gt;} 1.50 bc</p>"
    );
    assert_eq!(
        fill("<input b=1 awb-attr:a={l.0.on} awb-attr:b={no} awb-attr:c={nil} awb-attr:d=-{no}>")
            .ok(),
        "<input a d=\"-false\">"
    );
}

#[test]
fn data_never_becomes_code() {
    assert_eq!(
        fill("<a href=x awb-attr:HREF={url}></a>")
            .says(&["line 1", "HREF", "script"])
            .ok(),
        "<a></a>"
    );
    for template in [
        "<a awb-attr:onclick={css}>",
        "<iframe awb-attr:srcdoc={css}></iframe>",
        "<script awb-text={css}></script>",
        "<script awb-attr:src='/{css}'></script>",
        "<svg><style><template awb-text={css}>",
        "<p awb-attr:style='color:{css}'>",
        "<p awb-use=_script.html><template awb-text={css}>",
    ] {
        fill_with(template, &[("_script.html", "<script awb-slot></script>")])
            .fails(&["t.html", "line 1"]);
    }
}

#[test]
fn mistakes_are_named_with_file_line_and_nearest_name() {
    fill("\n<p awb-each='t in l' awb-text={t.m}>").fails(&["t.html", "line 2", "`t.m`", "`n`"]);

    fill("<p awb-txet=a>").fails(&["awb-txet", "`awb-text`"]);
    fill("<p awb-each='t in user'>").fails(&["needs a list"]);
    fill("<p awb-text='{a'>").fails(&["{{"]);
    fill("<p awb-into=a>").fails(&["awb-use"]);
    fill("<p awb-use=_none.html>").fails(&["_none.html"]);
    let parts = [
        ("_a.html", "\n\n<p awb-text={usr}>"),
        ("_b.html", "<p awb-use=_c.html>"),
        ("_c.html", "<p awb-use=_b.html>"),
        ("_d.html", "<p awb-slot=foot>"),
    ];
    fill_with("<p awb-use=_a.html>", &parts).fails(&[
        "t.html: line 1",
        "_a.html: line 3",
        "`user`",
    ]);
    fill_with("<p awb-use=_b.html>", &parts).fails(&["_b.html uses _c.html uses _b.html"]);
    fill_with("<p awb-use=_d.html><b awb-into=fot>", &parts).fails(&["`fot`", "`foot`"]);
}

#[test]
fn components_nest_and_slots_see_their_users_values() {
    let parts = [
        (
            "parts/_box.html",
            "<div><i awb-use=_label.html awb-with:userName=t></i><template awb-slot>none</template></div>\n",
        ),
        ("parts/_label.html", "<b awb-text={userName}></b>"),
        ("_dot.html", "<circle/><circle/>"),
    ];
    let page = "<template awb-each='t in user.tags' awb-use=parts/_box.html awb-with:t='-{t}'><u awb-text={t}></u></template>";
    assert_eq!(
        fill_with(page, &parts).ok(),
        "<div><b>-x</b><u>x</u></div><div><b>-z</b><u>z</u></div>"
    );
    let page = "<template awb-use=parts/_box.html awb-with:t=no><template awb-use=parts/_box.html awb-with:t=nil> </template></template>";
    assert_eq!(
        fill_with(page, &parts).ok(),
        "<div><b>false</b><div><b></b>none</div></div>"
    );
    let run = fill_with(
        "<p awb-use=parts/_label.html awb-with:userName=\"'About us'\">lost",
        &parts,
    );
    assert_eq!(run.says(&["no awb-slot"]).ok(), "<b>About us</b>");
    assert_eq!(
        fill_with("<svg><g awb-use=_dot.html /></svg>", &parts).ok(),
        "<svg><circle/><circle/></svg>"
    );
}

#[test]
fn a_layout_is_a_whole_document_with_slots_in_its_head() {
    let layout = [(
        "_l.html",
        "<!doctype html>\n<html>\n<head><title awb-slot=title>T</title><template awb-slot=head></template></head>\n<body awb-slot></body>\n</html>\n",
    )];
    let page = "<template awb-use=_l.html><template awb-into=title awb-text='{full name}'></template><link awb-into=head><p>a</template>\n";
    assert_eq!(
        fill_with(page, &layout).ok(),
        "<!doctype html>\n<html>\n<head><title>&lt;{l}&gt;</title><link></head>\n<body><p>a</p></body>\n</html>\n"
    );
    fill_with("<template awb-use=_l.html></template><p>", &layout).fails(&["all of the page"]);
}

#[test]
fn a_form_is_set_by_name() {
    let controls = [
        ("<input name=a[b] value=old>", "<input name=a[b] value=B>"),
        (
            "<input name=tags[] type=checkbox value=y checked><input name=tags[] type=checkbox value=z>",
            "<input name=tags[] type=checkbox value=y><input name=tags[] type=checkbox value=z checked>",
        ),
        (
            "<input name=ok type=checkbox><input name=size type=radio value=2>",
            "<input name=ok type=checkbox checked><input name=size type=radio value=2 checked>",
        ),
        (
            "<select name=size><option selected>1<option> 2</select>",
            "<select name=size><option>1<option selected> 2</select>",
        ),
        (
            "<textarea name=bio></textarea>",
            "<textarea name=bio>&lt;/textarea&gt;</textarea>",
        ),
        (
            "<input name=pin type=PASSWORD><input name=other value=kept>",
            "<input name=pin type=PASSWORD><input name=other value=kept>",
        ),
    ];
    for (control, expected) in controls {
        assert_eq!(
            fill(&format!("<form awb-bind=user>{control}</form>")).ok(),
            format!("<form>{expected}</form>")
        );
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn data_stays_text_in_any_template(
        source in soup(),
        first in prop::sample::select(vec![" awb-text={s}", " awb-html={s}", " awb-attr:href={u}", " awb-attr:title='{l.0}'"]),
        second in prop::sample::select(vec![" awb-each='x in l'", " awb-if=f", " awb-slot", " awb-bind=o"]),
    ) {
        // The directives take the places of some of the soup's attributes.
        let template = source
            .replace(" id=1", first)
            .replace(" hidden>", &format!("{first}>"))
            .replace(" a=1", second);
        assert_data_stays_text(&template);
    }
}
