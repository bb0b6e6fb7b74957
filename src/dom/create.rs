//! Making detached nodes, with the checks that keep names and text from becoming markup.

use super::{ArenaNode, Dom, Kind, Name, NodeId, Span, Spelling, Traits, foreign};
use crate::handler::{ErrorKind, Namespace, Result};
use crate::syntax::escape::{self, Target, with_crlf};
use crate::syntax::tag::{Quoting, fold_name};
use crate::syntax::{comment, doctype, literal, tag_edit, xml};
use std::borrow::Cow;

/// Which names are accepted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    /// Those that are valid HTML syntax.
    Strict,
    /// All that the parser can produce, so that any parsed tree can be rebuilt.
    Parsable,
}

#[inline]
fn has_bad_byte(name: &[u8], strictness: Strictness) -> bool {
    name.iter().any(|&byte| match byte {
        0 | b'\t' | b'\n' | b'\x0c' | b'\r' | b' ' | b'/' | b'>' => true,
        b'"' | b'\'' | b'<' | b'=' | ..b' ' | 0x7f => strictness == Strictness::Strict,
        _ => false,
    })
}

pub(crate) fn check_element_name(name: &str, strictness: Strictness) -> Result {
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && !has_bad_byte(name.as_bytes(), strictness) {
        return Ok(());
    }
    Err(ErrorKind::Edit.error(format!(
        "{name:?} is not an element name: start with a letter, and leave out spaces, quotes and <>/="
    )))
}

#[inline]
pub(crate) fn check_attribute_name(name: &str, strictness: Strictness) -> Result {
    match name.as_bytes() {
        [_, rest @ ..] if !has_bad_byte(name.as_bytes(), strictness) && !rest.contains(&b'=') => Ok(()),
        _ => Err(ErrorKind::Edit
            .error(format!("{name:?} is not an attribute name: leave out spaces, quotes and <>/="))),
    }
}

#[inline]
pub(crate) fn check_text(text: &str) -> Result {
    if text.as_bytes().contains(&0) {
        Err(ErrorKind::Edit.error("HTML cannot hold a NUL character"))
    } else {
        Ok(())
    }
}

impl Dom {
    #[inline]
    pub(crate) fn push(&mut self, node: ArenaNode) -> Result<NodeId> {
        if self.nodes.len() >= i32::MAX as usize {
            return Err(ErrorKind::Limit.error("the page has more nodes than awb can hold"));
        }
        Ok(self.nodes.push(node))
    }

    /// `text` with the page's line ends.
    #[inline]
    pub(crate) fn with_line_ends<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.page.uses_crlf { with_crlf(text) } else { text.into() }
    }

    /// Adds the spelling of `text` to this DOM's text.
    #[inline]
    pub(super) fn spell_text(&mut self, text: &str, spelling: Spelling) -> Result<Span> {
        let mut spelled = std::mem::take(&mut self.edits.scratch);
        spelled.clear();
        match spelling {
            Spelling::Raw => spelled.push_str(text),
            _ if self.page.syntax.is_written() => {
                self.check_xml(xml::fault_in_characters, text)?;
                spelled = literal::spell(self.page.syntax, "", text, Target::Text);
            }
            _ => escape::push(&mut spelled, text, Target::Text),
        }
        let span = self.text.add(&self.with_line_ends(&spelled));
        self.edits.scratch = spelled;
        span
    }

    #[inline]
    pub(crate) fn create_text(&mut self, text: &str, spelling: Spelling) -> Result<NodeId> {
        check_text(text)?;
        let span = self.spell_text(text, spelling)?;
        self.push(ArenaNode::new(Kind::Text(spelling), span))
    }

    pub(super) fn spell_comment(&mut self, text: &str, old: Span) -> Result<Span> {
        check_text(text)?;
        let source = comment::spell(text, self.text.get(old)).ok_or_else(|| {
            ErrorKind::Edit.error("the text would close its comment: leave out `-->` and a leading `>`")
        })?;
        self.check_xml(xml::fault_in_comment, &source)?;
        self.check_xml(xml::fault_in_characters, &source)?;
        self.text.add(&self.with_line_ends(&source))
    }

    pub(crate) fn create_comment(&mut self, text: &str) -> Result<NodeId> {
        let span = self.spell_comment(text, Span::default())?;
        self.push(ArenaNode::new(Kind::Comment, span))
    }

    pub(crate) fn create_doctype(&mut self, parts: [&str; 3]) -> Result<NodeId> {
        let source = doctype::spell(parts).ok_or_else(|| {
            ErrorKind::Edit.error("a doctype cannot hold `>`, a space in its name, or both kinds of quote")
        })?;
        let span = self.text.add(&source)?;
        self.push(ArenaNode::new(Kind::Doctype, span))
    }

    pub(crate) fn create_fragment(&mut self) -> Result<NodeId> {
        self.push(ArenaNode::new(Kind::Fragment, Span::default()))
    }

    /// The namespace that a parser gives `name` inside `parent`.
    pub(crate) fn namespace_within(&self, parent: NodeId, name: &str) -> Namespace {
        foreign::namespace_within(self.context_of(parent), self.holds_html(parent), &fold_name(name))
    }

    /// Whether this is a MathML annotation whose content is HTML.
    pub(crate) fn holds_html(&self, id: NodeId) -> bool {
        self.nodes[id].name == Name::ANNOTATION_XML
            && self.attr(id, "encoding").is_some_and(|encoding| foreign::is_html_encoding(&encoding))
    }

    pub(crate) fn intern(&mut self, namespace: Namespace, name: &str) -> Name {
        if self.page.syntax.keeps_case(name) {
            return self.nodes.names.intern(name);
        }
        self.nodes.names.intern(&foreign::element_name(namespace, fold_name(name)))
    }

    pub(super) fn check_name(&self, name: &str, strictness: Strictness) -> Result {
        if self.page.syntax.is_xml { self.check_xml_name(name) } else { check_element_name(name, strictness) }
    }

    /// An element with both its tags. A value of `None` makes an attribute bare.
    pub(crate) fn create_element<'a>(
        &mut self,
        namespace: Namespace,
        name: &str,
        attributes: impl IntoIterator<Item = (&'a str, Option<&'a str>)>,
        strictness: Strictness,
    ) -> Result<NodeId> {
        self.check_name(name, strictness)?;
        let (mut tag, mut before) = (["<", name].concat(), Quoting::Quoted(b'"'));
        for (name, value) in attributes {
            check_attribute_name(name, strictness)?;
            tag_edit::push_rest(&mut tag, before, name);
            before = Quoting::Bare;
            if let Some(value) = value {
                check_text(value)?;
                tag.push_str("=\"");
                escape::push(&mut tag, value, Target::Attribute(b'"'));
                tag.push('"');
                before = Quoting::Quoted(b'"');
            }
        }
        tag.push('>');
        let mut node = ArenaNode::new(Kind::Element, self.text.add(&tag)?);
        (node.namespace, node.name) = (namespace, self.intern(namespace, name));
        if !node.is(Traits::VOID) || self.page.syntax.is_xml {
            node.end_tag = self.spell_end_tag(name)?;
        }
        self.push(node)
    }

    pub(crate) fn spell_end_tag(&mut self, name: &str) -> Result<Span> {
        self.text.add(&["</", name, ">"].concat())
    }
}
