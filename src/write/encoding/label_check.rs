//! Whether a page that was written still names the encoding that it is in.

use crate::dom::Dom;
use crate::read::encoding::prescan::declared_encoding;
use encoding_rs::{Encoding, UTF_8};

/// For a page that was edited or laid out, and gave `written`.
pub fn mislabelled(dom: &Dom, written: &[u8]) -> Option<String> {
    let (actual, before) = (
        dom.page().charset.encoding,
        declared_encoding(dom.original_bytes()),
    );
    let label = declared_encoding(written).filter(|_| Encoding::for_bom(written).is_none());
    let is_wrong = label != before
        && label.map_or(actual.output_encoding() != UTF_8, |label| label != actual)
        && !written.is_ascii();
    is_wrong.then(|| {
        format!(
            "the page is written in {}, which its <meta> no longer says: use `Tree::to_utf8`",
            actual.name()
        )
    })
}
