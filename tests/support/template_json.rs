//! What must hold for any JSON text. The tests and the fuzz targets share this.

use awb::{Layout, Tree};
use serde_json::Value;

/// It is taken as data if it is JSON, and as a template it is refused or can be written.
pub fn assert_json_is_sound(text: &str) {
    let as_data = Tree::sow("")
        .map_once(|root| root.set_data_json("key", text))
        .join();
    match serde_json::from_str(text) {
        Ok(value) => {
            assert!(as_data.is_ok(), "{text:?} is JSON");
            assert_template_object_is_sound(&value);
        }
        Err(error) => {
            // JSON has no limit on depth or on the size of a number, and awb keeps `1e999` as it
            // is spelled.
            let is_past_limit = ["recursion", "out of range"]
                .iter()
                .any(|limit| error.to_string().contains(limit));
            assert!(as_data.is_err() || is_past_limit, "{text:?} is not JSON")
        }
    }
}

fn assert_template_object_is_sound(value: &Value) {
    let Ok(dom) = Tree::sow(value).join() else {
        return;
    };
    let written = |layout| Tree::of(dom.clone()).serialize(layout);
    let exact = written(Layout::SOURCE).unwrap();
    let normalized = written(Layout::SOURCE.normalized()).unwrap();
    let reads_back = |text: &str| Tree::sow(text).join().is_ok_and(|theirs| theirs == dom);
    assert!(
        !reads_back(&normalized) || reads_back(&exact),
        "{value}\n  exact: {exact:?}\n  normalized: {normalized:?}"
    );
    let _ = written(Layout::indent(2));
}
