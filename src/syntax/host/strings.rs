//! Finding the literal text of the strings in a piece of code.

use crate::syntax::template::script::Script;
use std::ops::Range;

/// One way to write a string.
#[derive(Clone, Copy)]
pub struct StringForm {
    pub opener: &'static str,
    pub closer: &'static str,
    /// What opens a hole for code, which a `}` closes.
    pub hole: Option<&'static str>,
    /// How its escapes start. Each is two bytes long, and neither ends the string nor opens a hole.
    pub escapes: &'static [&'static str],
}

/// A hole of a string, while the scan is in its code.
struct Hole {
    form: StringForm,
    open_braces: usize,
}

/// What ends a stretch of a string's text.
enum TextEnd {
    Closer(usize),
    Hole { at: usize, len: usize },
}

/// The ranges of literal text in `code`. The first of the `forms` that fits counts.
///
/// In `` f("a", `b ${c ? 'd' : e} g`) `` they are `a`, `b `, `d` and ` g`. The scan ends at a
/// string that is never closed.
pub fn literal_texts(code: &str, script: &Script, forms: &[StringForm]) -> Vec<Range<usize>> {
    let bytes = code.as_bytes();
    let mut texts = Vec::new();
    let mut holes = Vec::<Hole>::new();
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        // Text starts after an opener, and goes on after the `}` of a hole. All else is code.
        let opens_here = |form: &&StringForm| bytes[at..].starts_with(form.opener.as_bytes());
        let form = if let Some(&form) = forms.iter().find(opens_here) {
            at += form.opener.len();
            form
        } else if let Some(hole) = holes.pop_if(|hole| byte == b'}' && hole.open_braces == 0) {
            at += 1;
            hole.form
        } else {
            match (holes.last_mut(), byte) {
                (Some(hole), b'{') => hole.open_braces += 1,
                (Some(hole), b'}') => hole.open_braces -= 1,
                _ => {}
            }
            // A quote in a comment or in a regular expression starts no string.
            at = script.skip(bytes, at, "").unwrap_or(at + 1);
            continue;
        };
        match text_end(bytes, at, form) {
            Some(TextEnd::Closer(end)) => {
                texts.push(at..end);
                at = end + form.closer.len();
            }
            Some(TextEnd::Hole { at: end, len }) => {
                texts.push(at..end);
                at = end + len;
                holes.push(Hole {
                    form,
                    open_braces: 0,
                });
            }
            None => break,
        }
    }
    texts
}

/// What ends the text of a string that goes on at `at`. `None` if the code ends first.
fn text_end(bytes: &[u8], mut at: usize, form: StringForm) -> Option<TextEnd> {
    while at < bytes.len() {
        let is_next = |mark: &&str| bytes[at..].starts_with(mark.as_bytes());
        if form.escapes.iter().any(is_next) {
            at += 2;
        } else if is_next(&form.closer) {
            return Some(TextEnd::Closer(at));
        } else if let Some(hole) = form.hole.filter(is_next) {
            let len = hole.len();
            return Some(TextEnd::Hole { at, len });
        } else {
            at += 1;
        }
    }
    None
}
