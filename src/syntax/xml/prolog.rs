//! What stands before the root of XML: the declaration, comments, instructions and the doctype.

use crate::syntax::html::tag::find_attribute;
use memchr::{memchr, memmem};
use regex::Regex;
use std::ops::Range;
use std::sync::LazyLock;

/// Whether `source` is meant as the XML declaration, which `<?xml-stylesheet …?>` is not.
pub fn is_declaration(source: &str) -> bool {
    source
        .strip_prefix("<?xml")
        .is_some_and(|rest| rest.starts_with([' ', '\t', '\r', '\n', '?']))
}

pub fn is_valid_declaration(source: &str) -> bool {
    static DECLARATION: LazyLock<Regex> = LazyLock::new(|| {
        let space = r"[ \t\r\n]";
        let field = |name: &str, value: &str| {
            format!(r#"(?:{space}+{name}{space}*={space}*(?:"{value}"|'{value}'))"#)
        };
        let version = field("version", r"1\.[0-9]+");
        let encoding = field("encoding", r"[A-Za-z][A-Za-z0-9._\-]*");
        let standalone = field("standalone", "(?:yes|no)");
        let whole = format!(r"^<\?xml{version}{encoding}?{standalone}?{space}*\?>$");
        Regex::new(&whole).expect("the pattern is valid")
    });
    DECLARATION.is_match(source)
}

/// Where a `declaration` names its encoding. It names none if a template's code writes the name.
pub fn encoding_label(declaration: &str) -> Option<Range<usize>> {
    let place = find_attribute(declaration, "encoding")?.value;
    let label = &declaration[place.clone()];
    let is_in_label = |c: char| c.is_ascii_alphanumeric() || "._-:".contains(c);
    let is_label = !label.is_empty() && label.chars().all(is_in_label);
    is_label.then_some(place)
}

pub fn is_standalone(declaration: &str) -> bool {
    find_attribute(declaration, "standalone").is_some_and(|it| &declaration[it.value] == "yes")
}

/// The length of what `source` starts with, from the `opener` through the first `closer` after it.
fn len_between(source: &[u8], opener: &str, closer: &str) -> Option<usize> {
    let inner = source.strip_prefix(opener.as_bytes())?;
    let inner_len = memmem::find(inner, closer.as_bytes())?;
    Some(opener.len() + inner_len + closer.len())
}

/// The length of the comment that `source` starts with. Unlike in HTML, `<!-->` is not a whole one.
pub fn comment_len(source: &[u8]) -> Option<usize> {
    len_between(source, "<!--", "-->")
}

/// The length of the comment or the processing instruction that `source` starts with.
pub fn aside_len(source: &[u8]) -> Option<usize> {
    comment_len(source).or_else(|| len_between(source, "<?", "?>"))
}

/// The length of `<!DOCTYPE …>` or the like, whose quotes and brackets can hold a `>`.
pub fn declaration_len(source: &[u8]) -> Option<usize> {
    let mut at = 0;
    // The internal subset is the part in square brackets.
    let mut is_in_subset = false;
    loop {
        // An arm that skips a string or a comment leaves `at` on its last byte.
        match source.get(at..)? {
            [quote @ (b'"' | b'\''), rest @ ..] => at += 1 + memchr(*quote, rest)?,
            rest @ ([b'<', b'!', b'-', b'-', ..] | [b'<', b'?', ..]) => at += aside_len(rest)? - 1,
            [b'[', ..] => is_in_subset = true,
            [b']', ..] => is_in_subset = false,
            [b'>', ..] if !is_in_subset => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
}

/// The source of a document's doctype.
pub fn doctype_in(document: &str) -> Option<&str> {
    let mut rest = document.trim_ascii_start();
    while let Some(len) = aside_len(rest.as_bytes()) {
        rest = rest[len..].trim_ascii_start();
    }
    if !rest.starts_with("<!DOCTYPE") {
        return None;
    }
    Some(&rest[..declaration_len(rest.as_bytes())?])
}

/// Whether a doctype names a DTD of XHTML or of MathML, for which browsers know HTML's entities.
pub fn has_html_entities(doctype: &str) -> bool {
    const PUBLIC_IDS: [&str; 3] = [
        "-//W3C//DTD XHTML",
        "-//W3C//DTD MathML",
        "-//WAPFORUM//DTD XHTML",
    ];
    let before_subset = doctype.split('[').next().unwrap_or_default();
    PUBLIC_IDS.iter().any(|id| before_subset.contains(id))
}
