//! The renames that handlers have.

use super::places;
use crate::sandbox::{Sandbox, module};
use awb::{Layout, Tree};

const PAGE: &str = r#"<b data-a="1" class="md:a b c-{d}" class:a={on}></b>"#;
const RENAMED: &str = r#"<i data-b="1" class="md:x md:y c-{d}" class:x={on} class:y={on}></i>"#;

#[test]
fn a_script_renames_and_is_told_of_a_class_that_it_cannot_see() {
    let script = r#"export const edit = el => {
        el.rename("i");
        el.renameAttribute("data-a", "data-b");
        el.mapClasses(name => ({ a: ["x", "y"], b: "" })[name]);
    };
    export const wrong = el => el.mapClasses(() => true);"#;
    let sandbox = Sandbox::new(&[("h.js", script), ("a.svelte", PAGE)]);
    let run = sandbox.awb(&["h.js", "edit", "-f", "a.svelte"], "");
    assert_eq!(places(&run.err), "1:29");
    assert_eq!(run.ok(), RENAMED);
    sandbox
        .awb(&["h.js", "wrong", "-f", "a.svelte"], "")
        .fails(&["return a string"]);
}

#[test]
fn a_compiled_handler_has_the_same_renames() {
    let function = r#"fn edit(el: &mut Element) -> Result {
        el.rename("i")?;
        el.rename_attr("data-a", "data-b")?;
        el.map_classes(|name| if name == "a" { "x y" } else { "" })
    }"#;
    let sandbox = Sandbox::new(&[("h.rs", &module(function, "edit")), ("a.svelte", PAGE)]);
    assert_eq!(
        sandbox.awb(&["h.rs", "edit", "-f", "a.svelte"], "").ok(),
        RENAMED
    );
}

#[test]
fn a_search_sees_a_rename() {
    let page = Tree::sow("<div><p class=a></p></div>").map_selected("div", |div| {
        for _ in 0..2 {
            assert!(div.find(".b")?.is_none());
        }
        div.children()[0].map_classes(|_| "b")?;
        assert!(div.find(".b")?.is_some());
        Ok(())
    });
    assert_eq!(
        page.serialize(Layout::SOURCE).unwrap(),
        "<div><p class=b></p></div>"
    );
}
