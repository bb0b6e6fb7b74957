//! Making detached nodes, with the checks that keep names and text from becoming markup.

use super::validity::{Strictness, check_attribute_name, check_element_name, check_text};
use crate::dom::html::foreign;
use crate::dom::xml_rules;
use crate::dom::{ArenaNode, Dom, Kind, Name, NodeId, Span, Spelling, Traits};
use crate::handler::{ErrorKind, Namespace, Result};
use crate::syntax::html::escape::{self, Target, with_crlf};
use crate::syntax::html::tag::fold_name;
use crate::syntax::html::{comment, doctype, tag_edit};
use crate::syntax::template::code::Finder;
use crate::syntax::template::coded_tag::name_end;
use crate::syntax::template::literal;
use crate::syntax::xml;
use std::borrow::Cow;

impl Dom {
    /// Adds a detached node to the arena, unless the arena is full.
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
        if self.page.uses_crlf {
            with_crlf(text)
        } else {
            text.into()
        }
    }

    /// Adds the spelling of `text` to this DOM's text.
    #[inline]
    pub(in crate::dom) fn spell_text(&mut self, text: &str, spelling: Spelling) -> Result<Span> {
        let syntax = self.syntax_of_new();
        // The buffer is kept between calls, to spare an allocation for each text.
        let mut spelled = std::mem::take(&mut self.pending.scratch);
        spelled.clear();
        match spelling {
            Spelling::Raw => spelled.push_str(&literal::spell_raw(syntax, text)),
            _ if syntax.is_template_or_xml() => {
                xml_rules::check_xml(self, xml::fault_in_characters, text)?;
                spelled = literal::spell(syntax, "", text, Target::Text);
                if let Some(host) = syntax.language.host {
                    spelled = host.spell_new_text(&spelled).into_owned();
                }
            }
            _ => escape::push(&mut spelled, text, Target::Text),
        }
        let span = self.text.add(&self.with_line_ends(&spelled));
        self.pending.scratch = spelled;
        span
    }

    #[inline]
    pub(crate) fn create_text(&mut self, text: &str, spelling: Spelling) -> Result<NodeId> {
        check_text(text)?;
        let span = self.spell_text(text, spelling)?;
        self.push(ArenaNode::new(Kind::Text(spelling), span))
    }

    /// Adds the source of a comment to this DOM's text. `old` is the comment that it replaces, if
    /// any, since a `<?…>` keeps that form if it can.
    pub(in crate::dom) fn spell_comment(&mut self, text: &str, old: Span) -> Result<Span> {
        check_text(text)?;
        let source = comment::spell(text, self.text.get(old)).ok_or_else(|| {
            ErrorKind::Edit
                .error("the text would close its comment: leave out `-->` and a leading `>`")
        })?;
        xml_rules::check_xml(self, xml::fault_in_comment, &source)?;
        xml_rules::check_xml(self, xml::fault_in_characters, &source)?;
        let source = literal::spell_raw(self.syntax_of_new(), &source);
        self.text.add(&self.with_line_ends(&source))
    }

    pub(crate) fn create_comment(&mut self, text: &str) -> Result<NodeId> {
        let span = self.spell_comment(text, Span::default())?;
        self.push(ArenaNode::new(Kind::Comment, span))
    }

    /// The `parts` are the name, the public identifier and the system identifier.
    pub(crate) fn create_doctype(&mut self, parts: [&str; 3]) -> Result<NodeId> {
        let source = doctype::spell(parts).ok_or_else(|| {
            ErrorKind::Edit
                .error("a doctype cannot hold `>`, a space in its name, or both kinds of quote")
        })?;
        let span = self.text.add(&source)?;
        self.push(ArenaNode::new(Kind::Doctype, span))
    }

    pub(crate) fn create_fragment(&mut self) -> Result<NodeId> {
        self.push(ArenaNode::new(Kind::Fragment, Span::default()))
    }

    /// The namespace that a parser gives `name` inside `parent`.
    pub(crate) fn namespace_within(&self, parent: NodeId, name: &str) -> Namespace {
        foreign::namespace_within(
            self.context_of(parent),
            self.holds_html(parent),
            &fold_name(name),
        )
    }

    /// Whether this is a MathML annotation whose content is HTML.
    pub(crate) fn holds_html(&self, id: NodeId) -> bool {
        self.nodes[id].name == Name::ANNOTATION_XML
            && self
                .attr(id, "encoding")
                .is_some_and(|encoding| foreign::is_html_encoding(&encoding))
    }

    /// The `Name` of an element, in the case that the parser would give it.
    pub(crate) fn intern(&mut self, namespace: Namespace, name: &str) -> Name {
        if self.syntax_of_new().keeps_case(name) {
            return self.nodes.names.intern(name);
        }
        self.nodes
            .names
            .intern(&foreign::element_name(namespace, fold_name(name)))
    }

    pub(in crate::dom) fn check_name(&self, name: &str, strictness: Strictness) -> Result {
        if self.page.syntax.is_xml {
            xml_rules::check_xml_name(self, name)
        } else {
            let marks = self.syntax_of_new().language.name_starts;
            let is_mark = |first: char| u8::try_from(first).is_ok_and(|own| marks.contains(&own));
            let name = name.strip_prefix(is_mark).unwrap_or(name);
            check_element_name(name, strictness)
        }
    }

    /// Makes an element with both its tags. A value of `None` makes an attribute bare.
    pub(crate) fn create_element<'a>(
        &mut self,
        namespace: Namespace,
        name: &str,
        attributes: impl IntoIterator<Item = (&'a str, Option<&'a str>)>,
        strictness: Strictness,
    ) -> Result<NodeId> {
        self.check_name(name, strictness)?;
        let tag = spell_start_tag(name, attributes, strictness)?;
        let mut node = ArenaNode::new(Kind::Element, self.text.add(&tag)?);
        node.namespace = namespace;
        node.name = self.intern(namespace, name);
        if !node.is(Traits::VOID) || self.page.syntax.is_xml {
            node.end_tag = self.spell_end_tag(name)?;
        }
        self.push(node)
    }

    /// Gives an element the end tag that its start tag asks for.
    pub(crate) fn give_end_tag(&mut self, id: NodeId) -> Result {
        let name = self.name_in_source(id).to_owned();
        self.nodes[id].end_tag = self.spell_end_tag(&name)?;
        Ok(())
    }

    /// An element's name as its start tag has it.
    pub(crate) fn name_in_source(&self, id: NodeId) -> &str {
        let tag = self.tag(id);
        if tag.is_empty() {
            return self.name(id);
        }
        let mut finder = Finder::new(self.syntax_of(id).language, tag);
        &tag[1..name_end(&mut finder, 1)]
    }

    pub(crate) fn spell_end_tag(&mut self, name: &str) -> Result<Span> {
        self.text.add(&["</", name, ">"].concat())
    }
}

/// Spells a start tag, with each value in double quotes.
fn spell_start_tag<'a>(
    name: &str,
    attributes: impl IntoIterator<Item = (&'a str, Option<&'a str>)>,
    strictness: Strictness,
) -> Result<String> {
    let mut tag = ["<", name].concat();
    // How the previous attribute ends decides what must part it from the next.
    let mut previous_quoting = tag_edit::AFTER_TAG_NAME;
    for (name, value) in attributes {
        check_attribute_name(name, strictness)?;
        tag_edit::push_rest(&mut tag, previous_quoting, name);
        check_text(value.unwrap_or(""))?;
        previous_quoting = tag_edit::push_value(&mut tag, value);
    }
    tag.push('>');
    Ok(tag)
}
