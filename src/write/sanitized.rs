//! The sanitizer's rules for encodings. Sanitized content must stay harmless as bytes, even for a
//! reader that guesses the page's encoding wrongly.

use super::content_for;
use crate::dom::parts::charset::Charset;
use crate::dom::{Dom, NodeId, ReadOptions};
use crate::handler::Result;
use crate::read;
use crate::syntax::Syntax;

/// Spells the sanitized HTML `clean` as this page must hold it, and notes that the page has some.
pub fn sanitized_for(dom: &mut Dom, mut clean: String) -> Result<String> {
    if dom.page().syntax.is_xml {
        let parsed = read::html::page(clean, &ReadOptions::new().context("template"))?;
        clean = content_for(&parsed, dom.page().syntax);
    }
    dom.page_mut().charset.has_sanitized = true;
    Ok(dom.page().charset.harmless(&clean))
}

/// Empties a page that is to be sanitized whole, and makes it HTML in UTF-8. Returns the text to
/// sanitize: any front matter that is not safe to keep, and then `content`, the page's markup.
pub fn take_page(dom: &mut Dom, content: &str) -> String {
    let charset = &dom.page().charset;
    let content = charset.replace_invalid(content);
    let content = content.trim_start_matches('\u{feff}');
    let mut front_matter = charset.replace_invalid(dom.front_matter()).into_owned();

    // A browser reads tags in front matter too, and an escape character can make it take the page
    // for ISO-2022-JP.
    let mut to_sanitize = String::new();
    if front_matter.contains(['<', '\x1b']) {
        to_sanitize = std::mem::take(&mut front_matter);
    }
    to_sanitize.push_str(content);

    // Nothing will name the encoding any more, so it must be the one that readers assume.
    let utf8 = Charset {
        original: charset.original.clone(),
        ..Charset::utf8()
    };
    let preamble = dom.add_source(&front_matter).unwrap_or_default();
    dom.clear(NodeId::ROOT);
    let page = dom.page_mut();
    page.charset = utf8;
    page.preamble = preamble;
    page.syntax = Syntax::HTML;
    to_sanitize
}
