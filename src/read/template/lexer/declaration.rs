//! Reading what starts with `<!` or `<?` and is no code: a comment, a doctype, a CDATA section or a
//! processing instruction.

use super::{Class, Lexer};
use crate::dom::Spelling;
use crate::syntax::html::comment;
use crate::syntax::template::places::Places;
use crate::syntax::{starts_with_ignoring_case, xml};
use memchr::memmem;

/// A declaration as markup's rules alone would read it.
struct Declaration {
    class: Class,
    closer: &'static str,
    /// `None` if it is never closed.
    len: Option<usize>,
}

impl Lexer<'_> {
    /// Takes the declaration that starts where the last token ends.
    ///
    /// A server's engine runs code before any markup is read, so code can hide a closer. In Jinja,
    /// the comment `<!-- {{ "-->" }} -->` ends at the second one. In Vue, which has no code in
    /// comments, it ends at the first.
    pub(super) fn take_declaration(&mut self) {
        let start = self.at;
        let bytes = self.bytes();
        let declaration = self.declaration(&bytes[start..]);
        let mut end = declaration.len.map(|len| start + len);
        let mut from = start + 1;
        let mut has_code = false;
        while let Some(known_end) = end
            && let Some(code) = self.finder.find(from..known_end, Places::RAW)
        {
            self.note_turns(&code);
            has_code = true;
            from = code.range.end;
            if known_end <= from {
                end = len_through(declaration.closer, &bytes[from..]).map(|len| from + len);
            }
        }
        let Some(end) = end else {
            self.note_unclosed_at(start);
            return self.push(Class::Code, bytes.len());
        };
        // Text can be edited, and that would not spare the code in it.
        if has_code && declaration.class == Class::Text(Spelling::Cdata) {
            self.push(Class::Code, end);
        } else {
            self.push(declaration.class, end);
        }
    }

    /// The declaration that `rest` starts with, as if it held no code.
    fn declaration(&self, rest: &[u8]) -> Declaration {
        let is_xml = self.syntax.is_xml;
        let ending_at = |closer, class| Declaration {
            class,
            closer,
            len: len_through(closer, rest),
        };
        if rest.starts_with(b"<!--") {
            return Declaration {
                class: Class::Comment,
                closer: "-->",
                len: if is_xml {
                    xml::prolog::comment_len(rest)
                } else {
                    comment::len(rest)
                },
            };
        }
        if rest.starts_with(b"<![CDATA[") && (is_xml || self.foreign_depth > 0) {
            return ending_at("]]>", Class::Text(Spelling::Cdata));
        }
        if rest.starts_with(b"<?") && is_xml {
            return ending_at("?>", Class::Comment);
        }
        // HTML reads any other declaration as a comment.
        let class = if starts_with_ignoring_case(rest, "<!doctype") {
            Class::Doctype
        } else {
            Class::Comment
        };
        if is_xml {
            return Declaration {
                class,
                closer: ">",
                len: xml::prolog::declaration_len(rest),
            };
        }
        ending_at(">", class)
    }
}

/// The length of `bytes` up to the end of the first `closer`.
fn len_through(closer: &str, bytes: &[u8]) -> Option<usize> {
    let start = memmem::find(bytes, closer.as_bytes())?;
    Some(start + closer.len())
}
