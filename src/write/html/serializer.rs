//! Writes one tag, text or comment at a time, so that each is read back as what it is.

use crate::dom::Traits;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::Namespace;
use crate::syntax::html::escape;
use crate::syntax::html::escape::Target;
use crate::syntax::html::reference::{Within, leading_newline};
use crate::syntax::html::{doctype, raw_text, tag_edit};
use std::borrow::Cow;

/// What was written last, which decides how a text may start.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Markup,
    /// A start tag after which the parser drops a line end.
    NewlineEater,
    Text,
}

pub struct Serializer<'a> {
    pub dom: &'a Dom,
    pub out: String,
    pub normalizes: bool,
    last: Last,
    /// Set once an element is written that no end tag can close.
    is_sealed: bool,
}

pub fn line_end(dom: &Dom, normalizes: bool) -> &'static str {
    if dom.page().uses_crlf && !normalizes {
        "\r\n"
    } else {
        "\n"
    }
}

impl<'a> Serializer<'a> {
    pub fn new(dom: &'a Dom, normalizes: bool, capacity: usize) -> Self {
        Self {
            dom,
            out: String::with_capacity(capacity),
            normalizes,
            last: Last::Markup,
            is_sealed: false,
        }
    }

    /// A serializer that has written what comes before the page's first node.
    pub fn for_page(dom: &'a Dom, normalizes: bool) -> Self {
        let mut serializer = Self::new(
            dom,
            normalizes,
            dom.source_map().len() + dom.source_map().len() / 8,
        );
        serializer.markup(dom.source_map().get(dom.page().preamble));
        serializer
    }

    /// Ends a page with the tag that its input was cut off in.
    pub fn finish_page(mut self) -> String {
        if !self.normalizes {
            self.markup(self.dom.source_map().get(self.dom.page().tail));
        }
        self.out
    }

    pub fn is_sealed(&self) -> bool {
        self.is_sealed
    }

    #[inline]
    pub fn markup(&mut self, source: &str) {
        if !source.is_empty() {
            self.out.push_str(source);
            self.last = Last::Markup;
        }
    }

    #[inline]
    pub fn break_line(
        &mut self,
        margins: &crate::write::whitespace::margins::Margins,
        depth: usize,
    ) -> crate::Result {
        self.last = Last::Markup;
        margins.break_line(&mut self.out, depth)
    }

    /// `</>` is no token, so a line end after it is still the first thing in its `<pre>`.
    pub fn stray(&mut self, source: &str) {
        if self.last == Last::NewlineEater && source == "</>" {
            self.out.push_str(source);
        } else {
            self.markup(source);
        }
    }

    /// The line end after `<pre>`, if that is still what it follows.
    pub fn dropped_newline(&mut self, source: &str) {
        if self.last == Last::NewlineEater && !self.normalizes {
            self.out.push_str(source);
            self.last = Last::Text;
        }
    }

    #[inline]
    fn closes_itself(&self, id: NodeId) -> bool {
        self.dom[id].has(Flags::SELF_CLOSED)
            && !self.normalizes
            && self.dom.nodes().first_child(id).is_none()
    }

    /// With `is_unmerged`, without the attributes that a later tag of its name added.
    #[inline]
    pub fn start_tag(&mut self, id: NodeId, is_unmerged: bool) {
        let (dom, node) = (self.dom, &self.dom[id]);
        if self.is_sealed && node.has(Flags::IMPLIED) {
            return;
        }
        if is_unmerged {
            match dom
                .page()
                .merge_into(id)
                .map(|merge| merge.own_tag)
                .filter(|tag| !tag.is_empty())
            {
                Some(tag) => self.out.push_str(dom.source_map().get(tag)),
                None => self.out.extend(["<", dom.name(id), ">"]),
            }
        } else if self.normalizes || node.span.is_empty() {
            self.normalized_start_tag(id);
        } else if node.has(Flags::SELF_CLOSED) && !self.closes_itself(id) {
            self.out
                .push_str(&tag_edit::without_closing_slash(dom.spelled(id)));
        } else {
            self.out.push_str(dom.spelled(id));
        }
        self.last = if node.is(Traits::EATS_NEWLINE) {
            Last::NewlineEater
        } else {
            Last::Markup
        };
    }

    fn normalized_start_tag(&mut self, id: NodeId) {
        self.out.extend(["<", self.dom.name(id)]);
        for (name, value) in self.dom.attrs(id) {
            // After a quote, even a name that starts with `=` is a name.
            self.out.extend([" ", &name, "=\""]);
            push_escaped(self.dom, &mut self.out, &value, Target::Attribute(b'"'));
            self.out.push('"');
        }
        self.out.push('>');
    }

    /// The element's own end tag if it has a good one, else a new one.
    #[inline]
    pub fn end_tag(&mut self, id: NodeId) {
        let (dom, node) = (self.dom, &self.dom[id]);
        if node.is(Traits::RAW)
            && !self.normalizes
            && (node.end_tag.is_empty() || node.name == Name::PLAINTEXT)
        {
            let text = node
                .first
                .filter(|&first| dom[first].kind == Kind::Text(Spelling::Raw))
                .map_or("", |first| dom.spelled(first));
            self.is_sealed |=
                node.name == Name::PLAINTEXT || !raw_text::can_hold(dom.name(id), text);
        }
        if self.is_sealed || node.is(Traits::VOID) || self.closes_itself(id) {
            return;
        }
        if self.normalizes || node.end_tag.is_empty() || node.has(Flags::NEEDS_RESPELLING) {
            // Component frameworks mind the case of a name such as `MyCard`.
            let written = dom
                .spelled(id)
                .get(1..=dom.name(id).len())
                .filter(|written| written.eq_ignore_ascii_case(dom.name(id)));
            let written = written.filter(|_| !self.normalizes && node.name.own_index().is_some());
            self.out
                .extend(["</", written.unwrap_or(dom.name(id)), ">"]);
        } else {
            self.out.push_str(dom.source_map().get(node.end_tag));
        }
        self.last = Last::Markup;
    }

    /// The source of a text, in a spelling that works wherever its parent is.
    #[inline]
    pub fn spelling_of_text(&self, id: NodeId) -> Cow<'a, str> {
        let (dom, node) = (self.dom, &self.dom[id]);
        if !self.normalizes
            && !node.has(Flags::NEEDS_RESPELLING)
            && node.kind != Kind::Text(Spelling::CdataPart)
        {
            return dom.spelled(id).into();
        }
        if node.kind == Kind::Text(Spelling::Raw) {
            return dom.text_of(id);
        }
        if !self.normalizes && node.kind == Kind::Text(Spelling::Data) {
            return dom
                .spelled(id)
                .replace('\0', "\u{fffd}")
                .replace("</", "&lt;/")
                .into();
        }
        let mut escaped = String::new();
        push_escaped(dom, &mut escaped, &dom.text_of(id), Target::Text);
        escaped.into()
    }

    /// The source of text with references.
    #[inline]
    pub fn words(&mut self, source: &str) {
        match self.last {
            _ if source.is_empty() => return,
            Last::Text => escape::push_joined(&mut self.out, source),
            Last::NewlineEater if leading_newline(source, Within::Text).is_some() => {
                self.out
                    .extend([line_end(self.dom, self.normalizes), source]);
            }
            _ => self.out.push_str(source),
        }
        self.last = Last::Text;
    }

    /// Raw text has no references, so two line ends are kept apart by making the first one whole.
    fn raw_text(&mut self, source: &str) {
        if source.starts_with('\n') && self.out.ends_with('\r') {
            self.out.push('\n');
        }
        self.markup(source);
    }

    /// A text, a comment or a doctype.
    #[inline]
    pub fn leaf(&mut self, id: NodeId) {
        let (dom, node) = (self.dom, &self.dom[id]);
        let respells = self.normalizes || node.has(Flags::NEEDS_RESPELLING);
        match node.kind {
            Kind::Text(Spelling::Raw) => self.raw_text(&self.spelling_of_text(id)),
            Kind::Text(Spelling::Cdata) if !respells => self.markup(dom.spelled(id)),
            Kind::Text(_) => self.words(&self.spelling_of_text(id)),
            Kind::Comment if respells || would_be_cdata(dom, id) => {
                self.markup(&format!("<!--{}-->", dom.text_of(id)))
            }
            Kind::Doctype if self.normalizes => self.markup(&format!(
                "<!DOCTYPE {}>",
                doctype::parts(dom.spelled(id))[0]
            )),
            Kind::Doctype if respells => self.markup(&[dom.spelled(id), ">"].concat()),
            _ => self.markup(dom.spelled(id)),
        }
    }
}

/// Whether a comment is spelled as a CDATA section, and has come to be where that is text.
fn would_be_cdata(dom: &Dom, comment: NodeId) -> bool {
    let is_foreign = |parent| dom.context_of(parent).0 != Namespace::Html;
    dom.spelled(comment).starts_with("<![CDATA[") && dom[comment].parent.is_some_and(is_foreign)
}

fn push_escaped(dom: &Dom, out: &mut String, text: &str, target: Target) {
    let start = out.len();
    escape::push(out, text, target);
    if dom.page().charset.has_sanitized {
        let escaped = out.split_off(start);
        out.push_str(&dom.page().charset.harmless(&escaped));
    }
}
