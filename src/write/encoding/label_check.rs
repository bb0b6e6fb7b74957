//! Whether a page that was written still names the encoding that it is in.

use crate::diagnostic::{Diagnostic, codes};
use crate::dom::Dom;
use crate::read::encoding::prescan::declared_encoding;
use encoding_rs::{Encoding, UTF_8};

/// Warns if an edit or a layout has lost or changed the `<meta>` that named the page's encoding, so
/// that a browser would misread `output`.
pub fn mislabelled(dom: &Dom, output: &[u8]) -> Option<Diagnostic> {
    // XML is refused instead, by `xml_check.rs`.
    if dom.page().syntax.is_xml {
        return None;
    }
    let actual = dom.page().charset.encoding;
    let old_label = declared_encoding(dom.original_bytes());
    // A byte-order mark overrules any label.
    let label = match Encoding::for_bom(output) {
        Some(_) => None,
        None => declared_encoding(output),
    };
    let is_wrong = match label {
        Some(label) => label != actual,
        None => actual.output_encoding() != UTF_8,
    };
    if label == old_label || !is_wrong || output.is_ascii() {
        return None;
    }
    let message = format!(
        "the page is written in {}, which its <meta> no longer says: use `Tree::to_utf8`",
        actual.name()
    );
    Some(dom.about_input(Diagnostic::warning(codes::STALE_CHARSET, message)))
}
