//! What must hold for any template. The tests and the fuzz targets share this.

use awb::{Layout, Tree};
use serde_json::json;

/// Filling either fails, or gives a page in which the data has made no element and no attribute.
pub fn assert_data_stays_text(template: &str) {
    let hostile =
        "\"'></textarea></title></script></style></xmp></noscript>--><x-pwn x-pwn awb-text={n}>{n}";
    let data = json!({"s": hostile, "n": 1.50, "t": true, "f": null, "u": " java\tscript:x-pwn", "l": [hostile, "b"], "o": {"a b": hostile}});
    let filled = Tree::sow(template).with_data(data).fill("no-such-folder");
    let Ok(page) = filled.serialize(Layout::SOURCE) else {
        return;
    };
    if template.to_ascii_lowercase().contains("pwn") {
        return;
    }
    let inspected = Tree::sow(&page).map_once(|root| {
        assert!(
            root.find("x-pwn, [x-pwn], a[href^=' java'][href$=x-pwn]")?
                .is_none(),
            "{template:?} gave {page:?}"
        );
        Ok(())
    });
    assert!(
        inspected
            .join()
            .err()
            .is_none_or(|error| error.kind() == awb::ErrorKind::Limit)
    );
}
