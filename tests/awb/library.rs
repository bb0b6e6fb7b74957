//! What the command can do, from a program.

use crate::sandbox::Sandbox;
use awb::generate::Template;
use awb::{Layout, Pipeline, ReadOptions, Selector, Tree, View, steps};
use serde_json::json;
use std::error::Error as _;

fn selector(text: &str) -> Selector {
    text.parse().unwrap()
}

#[test]
fn a_reference_reads_as_a_handler_does() {
    let page = Tree::sow(
        "<ul id=u>\n<li class='a b' style='top: 0'>x<b>&amp;</b><!--c--><li><svg><g/></svg></ul>",
    )
    .join()
    .unwrap();
    let mut references = page.select(&selector("*"));
    macro_rules! facts {
        ($el:expr) => {{
            let attrs: Vec<_> = $el
                .attrs()
                .into_iter()
                .map(|(name, value)| format!("{name}={value}"))
                .collect();
            format!(
                "{:?}",
                (
                    (
                        $el.name(),
                        $el.namespace(),
                        $el.position(),
                        $el.text(),
                        $el.inner_html(),
                        $el.outer_html(),
                        attrs
                    ),
                    (
                        $el.style("top"),
                        $el.has_class("b"),
                        $el.classes().into_iter().collect::<Vec<_>>(),
                        $el.is_attached()
                    ),
                    [$el.parent(), $el.next_element(), $el.previous_element()]
                        .map(|near| near.map(|near| near.name())),
                    [
                        $el.children().into_iter().count(),
                        $el.child_nodes().into_iter().count(),
                        $el.siblings().into_iter().count(),
                        $el.ancestors().into_iter().count()
                    ],
                )
            )
        }};
    }
    let compared = Tree::of(page.clone()).map(|el| {
        let reference = references.next().unwrap();
        assert_eq!(facts!(el), facts!(reference));
        assert_eq!(
            el.closest("li")?.is_some(),
            reference.closest(&selector("li")).is_some()
        );
        assert_eq!(
            el.find_all(":scope > *")?.len(),
            reference.find_all(&selector(":scope > *")).count()
        );
        Ok(())
    });
    assert!(compared.join().is_ok() && references.next().is_none());
}

#[test]
fn an_id_outlives_edits_and_is_refused_by_another_page() {
    let page = Tree::sow("<i></i><b></b><b></b>").join().unwrap();
    let ids: Vec<_> = page
        .select(&selector("b"))
        .map(|found| found.id())
        .collect();
    let edited = Tree::of(page)
        .map_selected("i, b + b", steps::remove())
        .map_ids(ids.clone(), steps::rename("u"));
    assert_eq!(edited.serialize(Layout::SOURCE).unwrap(), "<u></u>");
    assert!(
        Tree::sow("<i></i><b></b><b></b>")
            .map_ids(ids, steps::remove())
            .join()
            .is_err()
    );
}

#[test]
fn a_pipeline_and_a_template_serve_many_threads() {
    let sandbox = Sandbox::new(&[("_name.html", "<b awb-text={name}></b>")]);
    let template = Template::new(
        Tree::sow("<p><i awb-use=_name.html></i></p>")
            .join()
            .unwrap(),
        sandbox.path(""),
    )
    .unwrap();
    let pipeline = Pipeline::new()
        .select(selector("q"))
        .edit(steps::remove())
        .select(selector("b"))
        .edit(steps::append("!"))
        .print(View::Text);
    std::thread::scope(|scope| {
        for name in ["Oak", "Elm"] {
            let template = &template;
            let pipeline = &pipeline;
            scope.spawn(move || {
                let output = pipeline
                    .run(template.fill(json!({"name": name})).join().unwrap())
                    .unwrap();
                assert_eq!(
                    (output.bytes, output.has_match),
                    (format!("{name}!\n").into_bytes(), true)
                );
            });
        }
    });
    assert_eq!(
        pipeline
            .idle_selectors()
            .map(Selector::to_string)
            .collect::<Vec<_>>(),
        ["q"]
    );
}

#[test]
fn errors_keep_their_cause_and_name_the_librarys_option() {
    let missing = Tree::sow("<p awb-use=gone.html>")
        .fill("nowhere")
        .join()
        .unwrap_err();
    assert_eq!(
        missing
            .source()
            .unwrap()
            .downcast_ref::<std::io::Error>()
            .unwrap()
            .kind(),
        std::io::ErrorKind::NotFound
    );
    let deep = Tree::sow_with("<b><i>", &ReadOptions::new().max_depth(1))
        .join()
        .unwrap_err()
        .to_string();
    assert!(
        deep.contains("ReadOptions::max_depth") && !deep.contains("--"),
        "{deep}"
    );
    let told = crate::sandbox::awb(&["--fill"], "<p awb-use=gone.html>").err;
    assert_eq!(told.matches("os error").count(), 1, "{told}");
}
