//! Builders, styles and ready parts.

use awb::handler::build::{Style, a, br, div, el, input, li, math, p, parts, svg, ul};
use awb::handler::{Content, Namespace, comment, fragment, html};
use awb::{Layout, Tree};

fn built(content: impl Into<Content>) -> awb::Result<String> {
    Tree::sow(content.into()).serialize(Layout::SOURCE)
}

#[test]
fn attributes_and_children_come_from_many_types() {
    let link = el("a#top.btn")
        .class("btn big")
        .class_if("no", false)
        .attr("download", true)
        .attr("x", false)
        .attr("y", None::<&str>)
        .attr("n", 2);
    assert_eq!(
        built(link.style("top", 0)).unwrap(),
        "<a id=\"top\" class=\"btn big\" download n=\"2\" style=\"top: 0\"></a>"
    );
    let list = ul()
        .children((1..3).map(|n| li().child(n)))
        .child(None::<&str>)
        .when(true, |list| list.child(comment("c")));
    assert_eq!(
        built(fragment([list.into(), "<".into(), html("<i>")])).unwrap(),
        "<ul><li>1</li><li>2</li><!--c--></ul>&lt;<i></i>"
    );
    assert!(
        built(br().child("x")).is_err()
            && built(el("a b")).is_err()
            && built(el("script").child("</script>")).is_err()
    );
}

#[test]
fn foreign_elements_get_their_namespace() {
    let mut namespaces = Vec::new();
    let page = div()
        .child(svg().child(a()).child(el("foreignObject").child(p())))
        .child(math().child(el("mi")));
    let visit = Tree::sow(page).map_selected("a, p, mi", |el| {
        namespaces.push(el.namespace());
        Ok(())
    });
    visit.join().unwrap();
    assert_eq!(
        namespaces,
        [Namespace::Svg, Namespace::Html, Namespace::MathMl]
    );
}

#[test]
fn a_deep_builder_is_dropped_without_recursion() {
    let deep = (0..200_000).fold(div(), |inner, _| div().child(inner));
    assert!(built(fragment([comment("-->"), deep.into()])).is_err());
}

fn with_class_as_x(page: String) -> String {
    let (_, rest) = page.split_once("class=\"").unwrap();
    let (class, _) = rest.split_once('"').unwrap();
    page.replace(class, "x")
}

#[test]
fn equal_styles_share_one_class_in_one_style_element() {
    let nested = Style::new()
        .set("top", 0)
        .nest("& + &, :hover", Style::new().set("top", 1));
    let style = Style::new()
        .set("color", "red")
        .nest("@media print", Style::new().nest("b, i", nested));
    let merged = p()
        .styled(&style)
        .styled(&Style::new().set("color", "blue"));
    let direct = p().styled(&style.set("color", "blue"));
    let page = with_class_as_x(built(parts::page("en", "T", (), [merged, direct])).unwrap());
    let css = ".x{color:blue}@media print{.x b,.x i{top:0}.x b + .x b,.x i + .x i,.x b:hover,.x i:hover{top:1}}";
    assert!(
        page.ends_with(&format!(
            "<style>{css}</style></head><body><p class=\"x\"></p><p class=\"x\"></p></body></html>"
        )),
        "{page}"
    );
}

#[test]
fn styles_of_spliced_trees_gather_too() {
    let part = |colour| {
        Tree::sow(p().styled(&Style::new().set("color", colour)))
            .join()
            .unwrap()
    };
    let page = Tree::sow("<div></div>")
        .map(|el| el.append([part("red"), part("blue"), part("red")]))
        .serialize(0)
        .unwrap();
    assert_eq!(
        (
            page.matches("<style>").count(),
            page.matches("{color:").count()
        ),
        (1, 2)
    );
}

#[test]
fn a_value_cannot_leave_its_rule() {
    let styled = |style: Style| built(p().styled(&style));
    for value in ["red}body{top:0", "red;top:0", "'open", "url(a", "/*", "\\"] {
        assert!(styled(Style::new().set("color", value)).is_err(), "{value}");
    }
    assert!(styled(Style::new().nest("a{}b", Style::new().set("top", 0))).is_err());
    assert!(
        styled(Style::new().set("content", "'</style>'"))
            .unwrap()
            .contains("'<\\/style>'")
    );
}

#[test]
fn parts_are_labelled() {
    assert_eq!(
        built(parts::navigation(
            "Site",
            [("/", "Home"), ("javascript:f()", "Bad")],
            "/"
        ))
        .unwrap(),
        "<nav aria-label=\"Site\"><ul><li><a href=\"/\" aria-current=\"page\">Home</a></li><li><a>Bad</a></li></ul></nav>"
    );
    assert_eq!(
        built(parts::field(
            "Tree",
            parts::select("t", [("a", "Ash"), ("e", "Elm")], "e").id("t")
        ))
        .unwrap(),
        "<label for=\"t\">Tree <select name=\"t\" id=\"t\"><option value=\"a\">Ash</option><option value=\"e\" selected>Elm</option></select></label>"
    );
    assert_eq!(
        built(parts::field("Yes", input().attr("type", "radio"))).unwrap(),
        "<label><input type=\"radio\"> Yes</label>"
    );
    assert!(
        built(parts::table("C", ["H"], [[1]]))
            .unwrap()
            .contains("<caption>C</caption><thead><tr><th scope=\"col\">H</th>")
    );
}

#[path = "../../examples/gallery/page.rs"]
mod gallery;

#[test]
fn the_gallery_is_the_same_page_both_ways() {
    let trees = awb::generate::read_data(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/examples/gallery/trees.csv"
    ))
    .unwrap();
    let from_builders = Tree::sow(gallery::gallery(&trees)).serialize(0).unwrap();
    let from_template = Tree::sow(include_str!("../../examples/gallery/template.html"))
        .with_data(trees)
        .fill(".");
    assert_eq!(from_template.serialize(0).unwrap(), from_builders);
    assert_eq!(from_builders.matches("<li ").count(), 6);
}

#[test]
fn sheets_maps_footers_groups_and_shorthand() {
    use awb::handler::build::{Sheet, Style, el, parts};
    let sheet = Sheet::new()
        .font_face(Style::new().set("fontFamily", "'</style>'"))
        .rule(
            "@media print",
            Style::new().nest("a", Style::new().set("WebkitMask", "none")),
        );
    assert_eq!(
        el("div").child(sheet).to_string(),
        r"<div><style>@font-face{font-family:'<\/style>'}@media print{a{-webkit-mask:none}}</style></div>"
    );
    assert!(
        el("p")
            .child(Sheet::new().rule("a{", Style::new()))
            .to_string()
            .starts_with("<!-- awb:")
    );
    let flags =
        std::collections::BTreeMap::from([("aria-busy", true), ("hidden", true), ("inert", false)]);
    assert_eq!(
        el("p").attrs(flags).to_string(),
        r#"<p aria-busy="true" hidden></p>"#
    );
    let table = parts::table("", ["a"], [["1"]])
        .child(parts::table_footer(["2"]))
        .to_string();
    assert!(
        table.starts_with("<table><thead>")
            && table.ends_with("<tfoot><tr><td>2</td></tr></tfoot></table>")
    );
    let select = parts::grouped_select("t", [("Tall", [("o", "Oak")])], "o").to_string();
    assert!(
        select.contains(r#"<optgroup label="Tall"><option value="o" selected>Oak"#),
        "{select}"
    );

    let read = |json: &str| crate::sandbox::awb(&["--from", "json"], json).ok();
    assert_eq!(
        read(r#"["p#a.b", {"class": "c"}, {"n": ".d"}]"#).trim(),
        r#"<p id="a" class="b c"><div class="d"></div></p>"#
    );
    assert_eq!(
        read(r##"{"n":"#fragment","ds":[{"n":"p.x"}]}"##).trim(),
        "<p.x></p.x>"
    );
}

#[cfg(unix)]
#[test]
fn a_builder_displays_in_a_plugin() {
    let show =
        "fn show(el: &mut Element) -> Result { el.append(build::b().child(\"<\").to_string()) }";
    let sandbox =
        crate::sandbox::Sandbox::new(&[("show.rs", &crate::sandbox::module(show, "show"))]);
    assert_eq!(
        sandbox.awb(&["show.rs", "show"], "<p></p>").ok(),
        "<p>&lt;b&gt;&amp;lt;&lt;/b&gt;</p>"
    );
}
