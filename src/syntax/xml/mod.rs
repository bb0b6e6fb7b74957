//! What XML asks for beyond HTML. Each `fault_in_` function says what is wrong, if anything is.

pub mod doctype;
mod names;
pub mod prolog;
pub mod text;

pub use names::{is_name, is_prefixed, is_simple_name, name_len, starts_name};
pub use text::is_banned;

use super::Syntax;
use super::html::reference::{self, Within};
use super::template::enclosure;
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
        } else if self.language.enclosure.is_some() && source.contains('\\') {
            let markup = enclosure::cooked(source);
            reference::decode(&markup, within).into_owned().into()
        } else {
            reference::decode(source, within)
        }
    }
}

pub fn fault_in_characters(text: &str) -> Option<&'static str> {
    text.contains(is_banned)
        .then_some("XML cannot hold a control character")
}

/// `source` is anything that the tree holds as a comment, such as a processing instruction.
pub fn fault_in_comment(source: &str) -> Option<&'static str> {
    if source.starts_with("<?") {
        return fault_in_instruction(source);
    }
    // One dash of the `-->` is left on, so that a text that ends in `-` shows as `--` too.
    match inside(source, "<!--", "->") {
        None => {
            Some("only a comment, CDATA or a doctype can start with `<!`, and an end tag with `</`")
        }
        Some(inner) if inner.contains("--") => Some("a comment cannot hold `--` or end in `-`"),
        Some(_) => None,
    }
}

fn fault_in_instruction(source: &str) -> Option<&'static str> {
    let Some(inner) = inside(source, "<?", "?>") else {
        return Some("a processing instruction must end in `?>`");
    };
    let target = inner.split([' ', '\t', '\r', '\n']).next()?;
    if !is_simple_name(target) {
        return Some("a processing instruction must start with a name");
    }
    if target.eq_ignore_ascii_case("xml") && !prolog::is_valid_declaration(source) {
        return Some("the XML declaration is not valid");
    }
    None
}

fn inside<'a>(source: &'a str, opener: &str, closer: &str) -> Option<&'a str> {
    source.strip_prefix(opener)?.strip_suffix(closer)
}
