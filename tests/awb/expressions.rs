//! Expressions in directives, and the ordinary templates that could fill wrongly.

use awb::{Layout, Tree};
use serde_json::json;

fn fill(template: &str) -> awb::Result<String> {
    let trees = json!([
        {"name": "Oak", "stock": "10", "price": "9.50", "zip": "007", "new": "No", "tags": ["tall", "old"]},
        {"name": "yew", "stock": "", "price": "12", "zip": "100", "new": "yes", "tags": ["Old"]},
        {"name": "Elm", "stock": "2", "price": "0.00", "zip": "020", "new": "FALSE"},
    ]);
    let data = json!({
        "trees": trees, "oak": trees[0], "a > b": "a key", "title": "T", "yes": true, "no": false, "nil": null,
        "tag": "C#", "query": "a&b=c", "path": "a b/é%20%", "slash": "/evil.test", "user": "@evil.test/x?y",
        "markup": "<video></video>", "form": {"day": "2024-03-05T14:30:00Z", "odd": "5/3/24"},
    });
    Tree::sow(template)
        .with_data(data)
        .fill(".")
        .serialize(Layout::SOURCE)
}

fn text(holes: &str) -> awb::Result<String> {
    fill(&format!("<template awb-text=\"{holes}\"></template>"))
}

#[test]
fn cells_keep_their_spelling_and_count_as_numbers() {
    for (holes, expected) in [
        (
            "{oak.stock > 9} {oak.stock == '10'} {1 < oak.price <= 9.5} {oak.stock in [10]}",
            "true true true true",
        ),
        (
            "{oak.price|default('-')} {oak.zip|length} {oak.zip ~ nil ~ yes}",
            "9.50 3 007true",
        ),
        (
            "{oak.stock * 2} {oak.stock + oak.stock} {'#' + oak.zip} {-oak.stock} {oak.stock // 3 - 1}",
            "20 20 #007 -10 2",
        ),
        (
            "{trees[1].stock > 0} {trees[1].stock < 5} {trees[-1].name}",
            "false false Elm",
        ),
        (
            "{trees|sort(attribute='price')|map(attribute='price')|join(' ')}",
            "0.00 9.50 12",
        ),
        (
            "{trees|sort(attribute='name', reverse=true)|map(attribute='name')|join}",
            "yewOakElm",
        ),
        (
            "{trees|sum(attribute='stock')} {(trees|min(attribute='stock')).name}",
            "12 Elm",
        ),
        (
            "{trees|selectattr('new')|length} {trees|selectattr('stock', 'gt', 3)|length}",
            "1 1",
        ),
        (
            "{'%.1f'|format(oak.price)} {oak.price|round} {oak.stock is even}",
            "9.5 10.0 true",
        ),
        (
            "{oak.new or 'none'} {'a' if oak.new else 'b'} {not oak.new}{'c' if no}",
            "none b true",
        ),
        (
            "{a > b} {oak.NAME|upper} {nope|default('}')} {2 not in [1]} {1e-1 < 1}",
            "a key OAK } true true",
        ),
        (
            "{'Café & Crème!'|slugify} {'2024-03-05'|dateformat(format='%d.%m.')}",
            "café-crème 05.03.",
        ),
        (
            "{nil|upper}{yes|string} {'2024-03-05 23:00:00 -0500'|dateformat(format='short')}",
            "true 2024-03-05",
        ),
        (
            "{'Slow and tall and old'|truncate(11, leeway=0)}",
            "Slow...",
        ),
    ] {
        assert_eq!(
            text(holes).as_deref().map_err(ToString::to_string),
            Ok(expected),
            "{holes}"
        );
    }
}

#[test]
fn mistakes_are_named() {
    for (holes, words) in [
        ("{oak.nmae|upper}", "the nearest known name is `name`"),
        ("{titel ~ '!'}", "the nearest known name is `title`"),
        ("{oak.stok > 0}", "the nearest known name is `stock`"),
        ("{oak.name > 0}", "only one is a number"),
        ("{trees|sort(attribute='nmae')}", "no item has `nmae`"),
        ("{title|nope}", "unknown filter"),
        ("{oak.stock >}", "syntax error"),
        ("{yes && no}", "write `and`"),
        ("{[[0] * 100000] * 100000}", "too"),
        ("title", "write `{title}`"),
    ] {
        let error = text(holes).unwrap_err();
        assert!(
            error.message().contains(words) && error.position().is_some(),
            "{holes}: {error}"
        );
    }
    assert!(text(&format!("{{{}1{}}}", "(".repeat(9000), ")".repeat(9000))).is_err());
    assert!(text(&format!("{{1{}}}", " + 1".repeat(90_000))).is_err());
}

#[test]
fn conditions_chain_and_odd_keys_stay_absent() {
    let chain = r#"<template awb-each="t in trees"><b awb-if="t.stock > 9">a</b> <!-- c --><b awb-else awb-if=t.stock>b</b><b awb-else>c</b></template>"#;
    assert_eq!(
        fill(chain).unwrap().replace(" <!-- c -->", ""),
        "<b>a</b><b>c</b><b>b</b>"
    );
    assert_eq!(
        fill(r#"<i awb-each="t in trees" awb-if=no></i><b awb-else></b>"#).unwrap(),
        "<b></b>"
    );
    for absent in [
        "oak.is-new",
        "oak.Price (USD)",
        "first name",
        "oak.new",
        "trees.2.price",
        "!no and no",
        "oak.nope == 1",
    ] {
        assert_eq!(
            fill(&format!("<b awb-if=\"{absent}\"></b>")).unwrap(),
            "",
            "{absent}"
        );
    }
    assert!(
        fill("<b></b><b awb-else></b>")
            .unwrap_err()
            .message()
            .contains("right after")
    );
}

#[test]
fn lists_are_grouped_and_know_their_neighbours() {
    let groups = r#"<p awb-each="g in trees|groupby('tags')" awb-text="{g.grouper} {g.list|length} {loop.length}"></p>"#;
    assert_eq!(fill(groups).unwrap(), "<p>old 2 2</p><p>tall 1 2</p>");
    let next =
        r#"<i awb-each="t in trees|reverse" awb-if=loop.next awb-text="{loop.next.name}"></i>"#;
    assert_eq!(fill(next).unwrap(), "<i>yew</i><i>Oak</i>");
}

#[test]
fn only_a_final_safe_skips_sanitizing() {
    let inside = |holes: &str| fill(&format!("<template awb-html=\"{holes}\"></template>"));
    assert_eq!(inside("{markup|safe}").unwrap(), "<video></video>");
    for untrusted in [
        "{markup}",
        "{markup|markdown|trim}",
        "{markup ~ ''|safe}",
        "{'x'|safe|replace('x', markup)}",
    ] {
        assert!(
            !inside(untrusted).unwrap().contains("<video"),
            "{untrusted}"
        );
    }
    assert!(inside("{title|safe}{markup}").is_err());
}

#[test]
fn a_value_stays_in_its_part_of_a_url() {
    for (name, holes, expected) in [
        ("href", "/t/{tag}?q={query}#{tag}", "/t/C%23?q=a%26b%3Dc#C#"),
        ("href", "/{path}", "/a b/é%20%25"),
        ("href", "/{slash}", "/%2Fevil.test"),
        (
            "href",
            "https://own.test{user}",
            "https://own.test%40evil.test/x?y",
        ),
        ("href", "{slash}{tag}", "/evil.testC#"),
        ("href", "?{query|safe}", "?a&amp;b=c"),
        ("srcset", "/{path} 1x, {tag} 2x", "/a%20b/é%20%25 1x, C# 2x"),
        ("title", "/{tag}", "/C#"),
        ("aria-hidden", "{yes}", "true"),
        ("aria-expanded", "{no}", "false"),
    ] {
        assert_eq!(
            fill(&format!("<a awb-attr:{name}=\"{holes}\"></a>")).unwrap(),
            format!("<a {name}=\"{expected}\"></a>")
        );
    }
}

#[test]
fn a_slash_closes_an_element_with_a_directive() {
    for (template, expected) in [
        ("<h1 awb-text='{title}'/><p>rest", "<h1>T</h1><p>rest"),
        (
            "<div><div awb-if=\"no\" /></div><p>rest",
            "<div></div><p>rest",
        ),
        (
            "<title awb-text='{title}'/><b awb-text='{title}' />rest",
            "<title>T</title><b>T</b>rest",
        ),
        ("<b awb-text='{title}'/>sample</b>", "<b/>T</b>"),
    ] {
        assert_eq!(fill(template).unwrap(), expected);
    }
    let sound = fill("<svg><g awb-if='yes'/><g/></svg><br awb-if='yes'/>x").unwrap();
    assert_eq!(sound, "<svg><g/><g/></svg><br/>x");
}

#[test]
fn date_inputs_get_what_they_can_show() {
    for (kind, value) in [
        ("date", "2024-03-05"),
        ("month", "2024-03"),
        ("time", "14:30:00"),
        ("datetime-local", "2024-03-05T14:30:00"),
    ] {
        assert!(
            fill(&format!("<input awb-bind=form name=day type={kind}>"))
                .unwrap()
                .contains(&format!("\"{value}\""))
        );
    }
    let error = fill("<form awb-bind=form>\n<input name=odd type=date></form>").unwrap_err();
    assert!(
        error.message().contains("cannot show `5/3/24`") && error.position().is_some(),
        "{error}"
    );
}
