//! What the start of a page shows: whether it is a whole HTML document, or XML.

use super::markup::{Kind, Piece, Pieces};
use crate::syntax::html::tag::Attributes;
use crate::syntax::{is_blank, starts_with_ignoring_case};

/// Whether HTML's parser reads the elements of this namespace rightly.
fn is_of_html(namespace: &str) -> bool {
    const OTHERS: [&str; 4] = [
        "",
        "http://www.w3.org/2000/svg",
        "http://www.w3.org/1998/Math/MathML",
        "http://www.thymeleaf.org",
    ];
    // Pages spell HTML's own in many ways, such as `http://www.w3.org/1999/html`.
    namespace.contains("w3.org") && namespace.contains("html") || OTHERS.contains(&namespace)
}

/// A page's first tag, and what stands before it.
pub struct Root<'a> {
    source: &'a str,
    /// Both are empty if the page has no tag.
    tag: &'a str,
    name: &'a str,
    has_xml_declaration: bool,
    /// The name that a doctype gives.
    doctype: Option<&'a str>,
    /// Whether there is a tag, and no text before it.
    pub starts_with_markup: bool,
}

impl<'a> Root<'a> {
    pub fn of(source: &'a str) -> Self {
        let start = source.trim_ascii_start();
        // The white space tells the declaration from `<?xml-stylesheet`.
        let has_xml_declaration = start
            .strip_prefix("<?xml")
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_whitespace()));
        let mut root = Self {
            source,
            tag: "",
            name: "",
            has_xml_declaration,
            doctype: None,
            starts_with_markup: false,
        };
        let mut has_text = false;
        let mut text_start = 0;
        for piece in Pieces::of(source) {
            has_text |= !is_blank(&source[text_start..piece.range.start]);
            text_start = piece.range.end;
            let markup = &source[piece.range];
            if piece.kind != Kind::Declaration {
                root.tag = markup;
                root.name = &source[piece.name];
                root.starts_with_markup = !has_text;
                break;
            }
            if starts_with_ignoring_case(markup.as_bytes(), "<!doctype") {
                let rest = markup["<!doctype".len()..].trim_end_matches('>');
                root.doctype = rest.split_ascii_whitespace().next();
            }
        }
        root
    }

    /// Whether it has HTML's doctype, or its first tag is `<html>`.
    pub fn is_html_document(&self) -> bool {
        let is_html = |name: &str| name.eq_ignore_ascii_case("html");
        is_html(self.name) || self.doctype.is_some_and(is_html)
    }

    /// Whether the page says that it is XML: by a declaration, by a doctype of its own, or by its
    /// root's namespace. The last two are also pasted into HTML, so its tags must bear them out.
    pub fn says_xml(&self) -> bool {
        if self.name.is_empty() || self.is_html_document() {
            return false;
        }
        if self.has_xml_declaration {
            return true;
        }
        let has_own_doctype = self.doctype == Some(self.name);
        (has_own_doctype || self.has_foreign_namespace()) && self.nests_as_xml()
    }

    fn has_foreign_namespace(&self) -> bool {
        let prefix = self.name.split_once(':').map(|(prefix, _)| prefix);
        let is_mixed_case =
            self.name.contains(char::is_uppercase) && self.name.contains(char::is_lowercase);
        let declares_own = |name: &str| match prefix {
            Some(prefix) => name.strip_prefix("xmlns:") == Some(prefix),
            // No element of HTML is written as `LinearLayout` is, so any namespace tells for it.
            None if is_mixed_case => name.starts_with("xmlns"),
            None => name == "xmlns",
        };
        let mut attributes = Attributes::of(self.tag);
        let declaration = attributes.find(|it| declares_own(&self.tag[it.name.clone()]));
        declaration.is_some_and(|it| !is_of_html(&self.tag[it.value]))
    }

    /// Whether the page is one element, in which each start tag has its end tag.
    pub fn nests_as_xml(&self) -> bool {
        if !self.starts_with_markup || self.is_html_document() {
            return false;
        }
        let mut open = Vec::new();
        let mut pieces = Pieces::of(self.source);
        while let Some(piece) = pieces.next() {
            let name = &self.source[piece.name];
            match piece.kind {
                Kind::Declaration => continue,
                Kind::StartTag => open.push(name),
                Kind::SelfClosedTag => {}
                Kind::EndTag if open.pop() == Some(name) => {}
                Kind::EndTag => return false,
            }
            if open.is_empty() {
                return self.is_epilog(piece.range.end, pieces);
            }
        }
        false
    }

    /// Whether the pieces from `start` on are only comments and the like, with no text among them.
    fn is_epilog(&self, mut start: usize, pieces: impl Iterator<Item = Piece>) -> bool {
        for piece in pieces {
            if piece.kind != Kind::Declaration || !is_blank(&self.source[start..piece.range.start])
            {
                return false;
            }
            start = piece.range.end;
        }
        is_blank(&self.source[start..])
    }
}
