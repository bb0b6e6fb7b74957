//! What must hold for any template object and any template. The tests and the fuzz targets share this.

use awb::{Layout, Tree};
use serde_json::{Value, json};

/// A template object either is refused, or gives a tree that every layout can write.
pub fn assert_template_object_is_sound(value: &Value) {
    let Ok(dom) = Tree::sow(value).join() else { return };
    let written = |layout| Tree::of(dom.clone()).serialize(layout);
    let (exact, normalized) = (written(Layout::SOURCE).unwrap(), written(Layout::SOURCE.normalized()).unwrap());
    let reads_back = |text: &str| Tree::sow(text).join().is_ok_and(|theirs| theirs == dom);
    assert!(!reads_back(&normalized) || reads_back(&exact), "{value}\n  exact: {exact:?}\n  normalized: {normalized:?}");
    let _ = written(Layout::indent(2));
}

/// Filling either fails, or gives a page in which the data has made no element and no attribute.
pub fn assert_data_stays_text(template: &str) {
    let hostile = "\"'></textarea></title></script></style></xmp></noscript>--><x-pwn x-pwn awb-text={n}>{n}";
    let data = json!({"s": hostile, "n": 1.50, "t": true, "f": null, "u": " java\tscript:x-pwn", "l": [hostile, "b"], "o": {"a b": hostile}});
    let filled = Tree::sow(template).with_data(data).fill("no-such-folder");
    let Ok(page) = filled.serialize(Layout::SOURCE) else { return };
    if template.to_ascii_lowercase().contains("pwn") {
        return;
    }
    let inspected = Tree::sow(&page).map_once(|root| {
        assert!(root.find("x-pwn, [x-pwn], a[href^=' java'][href$=x-pwn]")?.is_none(), "{template:?} gave {page:?}");
        Ok(())
    });
    assert!(inspected.join().err().is_none_or(|error| error.kind() == awb::ErrorKind::Limit));
}
