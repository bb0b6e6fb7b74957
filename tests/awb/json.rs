//! Template objects.

use crate::sandbox::{Sandbox, awb};
use crate::soup::{seeded, soup};
use crate::template_json::assert_json_is_sound;
use proptest::prelude::*;

fn from_json(json: &str) -> crate::sandbox::Run {
    awb(&["--from", "json"], json)
}

#[test]
fn both_forms_mix() {
    let json = r#"[{"as": {"class": "a", "cs": ["b"], "hidden": true, "x": null, "n": 1.50}, "t": "<", "ds": ["s", 1E3, ["b", {"id": "i"}, ["br"]]]}, {}]"#;
    assert_eq!(
        from_json(json).ok(),
        "<div class=\"a b\" hidden n=\"1.50\">&lt;s1E3<b id=\"i\"><br></b></div><div></div>"
    );
    assert_json_is_sound(json);
    assert_eq!(
        Sandbox::new(&[("p.JSON", "\u{feff}[\"p\"]")])
            .awb(&["-f", "p.JSON"], "")
            .ok(),
        "<p></p>"
    );
}

#[test]
fn a_wrong_shape_is_named_by_its_path() {
    from_json(r#"{"ds": [{}, {"text": "a"}]}"#).fails(&["$.ds[1].text", "unknown key"]);
    from_json(r#"["p", {}, ["b", {"id": []}]]"#).fails(&["$[2][1].id", "a list"]);
    from_json(r#"{"n": "br", "ds": ["a"]}"#).fails(&["$.ds[0]", "no content"]);
    from_json(r#"{"n": "script", "t": "</script>"}"#).fails(&["would close"]);
    from_json("{1E5:{}}").fails(&["not valid JSON"]);
    from_json("{\n\"n\": }").fails(&["line 2", "not valid JSON"]);
}

/// Version 1 of the form, as awb wrote it. It must read the same in every release.
#[test]
fn the_stored_form_is_stable() {
    let json = r##"{"n":"#document","as":{"front-matter":"---\n---\n"},"ds":[{"n":"#doctype","t":"html","as":{"public":"p"}},{"n":"html","ds":[{"n":"head"},{"n":"body","as":{"CS":"x"},"ds":["a",{"n":"#comment","t":"c"},{"n":"svg","ds":[{"n":"g","t":"b"}]}]}]}]}"##;
    let page = "---\n---\n<!DOCTYPE html PUBLIC \"p\"><html><head></head><body cs=\"x\">a<!--c--><svg><g>b</g></svg></body></html>";
    assert_eq!(awb(&["--print", "json"], page).ok().trim_end(), json);
    assert_eq!(from_json(json).ok(), page);
    assert_eq!(
        awb(&["--select", "g", "--print", "json"], page).ok(),
        "{\"n\":\"g\",\"ns\":\"svg\",\"t\":\"b\"}\n"
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn printing_loses_nothing(source in soup()) {
        let source = source.replace("<plaintext>", "");
        let json = awb(&["--print", "json"], &source).ok();
        prop_assert_eq!(awb(&["--from", "json", "--print", "tree"], &json).ok(), awb(&["--print", "tree"], &source).ok());
        assert_json_is_sound(&json);
    }
}
