//! What XML asks for beyond HTML. Each `fault_in_` function says what is wrong, if anything is.

mod names;
pub mod prolog;
pub mod text;

pub use names::{is_name, is_prefixed, name_len, starts_name};
pub use text::is_banned;

use super::Syntax;
use super::html::reference::{self, Within};
use super::template::languages::XHTML;
use std::borrow::Cow;

impl Syntax {
    /// This syntax, once the doctype in `source` is heeded. XHTML's makes text of `&copy;`.
    pub fn under_doctype(self, source: &str) -> Self {
        if self == Self::XML && prolog::doctype_in(source).is_some_and(prolog::has_html_entities) {
            return Self {
                language: &XHTML,
                ..self
            };
        }
        self
    }

    /// The characters that the `source` of a text or a value stands for in this syntax.
    #[inline]
    pub fn decode(self, source: &str, within: Within) -> Cow<'_, str> {
        if self.is_xml && within != Within::Raw {
            text::decode(source, within)
        } else {
            reference::decode(source, within)
        }
    }
}

pub fn fault_in_characters(text: &str) -> Option<&'static str> {
    text.contains(is_banned)
        .then_some("XML cannot hold a control character")
}

/// `source` is a text or an attribute's value as it is spelled, with its references.
pub fn fault_in_text(source: &str) -> Option<&'static str> {
    let mut after_ampersands = source.split('&').skip(1);
    let is_well_formed = after_ampersands.all(completes_reference)
        && !source.contains('<')
        && !source.contains("]]>");
    (!is_well_formed).then_some("write `&amp;` for `&`, `&lt;` for `<` and `]]&gt;` for `]]>`")
}

/// Whether the text after an `&` starts as `amp;`, `#38;` or `#x26;` do.
fn completes_reference(after_ampersand: &str) -> bool {
    let Some((name, _)) = after_ampersand.split_once(';') else {
        return false;
    };
    let Some(number) = name.strip_prefix('#') else {
        return is_name(name);
    };
    let digits = number.trim_start_matches('x');
    !number.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub fn fault_in_comment(source: &str) -> Option<&'static str> {
    // One dash of the `-->` is left on, so that a text that ends in `-` shows as `--` too.
    let inner = source.strip_prefix("<!--")?.strip_suffix("->")?;
    inner
        .contains("--")
        .then_some("a comment cannot hold `--` or end in `-`")
}
