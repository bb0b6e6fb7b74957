//! Writes one tag, text or comment at a time, so that each is read back as what it is.

use crate::dom::{Dom, Flags, Kind, Name, NodeId, Spelling, Traits};
use crate::handler::{Namespace, Result};
use crate::syntax::html::escape::{self, Target};
use crate::syntax::html::reference::{Within, leading_newline};
use crate::syntax::html::{doctype, raw_text, tag_edit};
use crate::write::Form;
use std::borrow::Cow;

/// What was written last, which decides how a text may start.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Markup,
    /// A start tag after which the parser drops a line end, such as `<pre>`.
    TagThatDropsNewline,
    Text,
}

pub struct Serializer<'a> {
    pub dom: &'a Dom,
    pub out: String,
    pub form: Form,
    last: Last,
    /// Whether an element was written that no end tag can close, such as `<plaintext>`. The parser
    /// reads all that follows as its text, so tags that the source does not have are left out.
    is_in_endless_text: bool,
}

/// The line end to add to this page.
pub fn line_end(dom: &Dom, form: Form) -> &'static str {
    if dom.page().uses_crlf && !form.is_normalized() {
        "\r\n"
    } else {
        "\n"
    }
}

impl<'a> Serializer<'a> {
    pub fn new(dom: &'a Dom, form: Form, capacity: usize) -> Self {
        Self {
            dom,
            out: String::with_capacity(capacity),
            form,
            last: Last::Markup,
            is_in_endless_text: false,
        }
    }

    /// A serializer that has written what comes before the page's first node.
    pub fn for_page(dom: &'a Dom, form: Form) -> Self {
        let source_len = dom.source_map().len();
        let mut serializer = Self::new(dom, form, source_len + source_len / 8);
        serializer.markup(dom.source_map().get(dom.page().preamble));
        serializer
    }

    /// Gives the page's text. If the input was cut off inside a tag, the text ends with that part.
    pub fn finish_page(mut self) -> String {
        if !self.form.is_normalized() {
            self.markup(self.dom.source_map().get(self.dom.page().tail));
        }
        self.out
    }

    pub fn is_in_endless_text(&self) -> bool {
        self.is_in_endless_text
    }

    /// Writes `source` as it is.
    #[inline]
    pub fn markup(&mut self, source: &str) {
        if !source.is_empty() {
            self.out.push_str(source);
            self.last = Last::Markup;
        }
    }

    /// Lets `write` add a line break and its indentation to the output.
    #[inline]
    pub fn break_line(&mut self, write: impl FnOnce(&mut String) -> Result) -> Result {
        self.last = Last::Markup;
        write(&mut self.out)
    }

    /// Writes source that the parser ignores.
    pub fn stray(&mut self, source: &str) {
        // `</>` is no token, so a line end after it is still the first thing in its `<pre>`.
        if self.last == Last::TagThatDropsNewline && source == "</>" {
            self.out.push_str(source);
        } else {
            self.markup(source);
        }
    }

    /// Writes the line end that the parser dropped after a `<pre>`, if it still follows such a tag.
    pub fn dropped_newline(&mut self, source: &str) {
        if self.last == Last::TagThatDropsNewline && !self.form.is_normalized() {
            self.out.push_str(source);
            self.last = Last::Text;
        }
    }

    /// Whether the element is written as `<name/>`, with no end tag.
    #[inline]
    fn closes_itself(&self, id: NodeId) -> bool {
        self.dom[id].has(Flags::SELF_CLOSED)
            && !self.form.is_normalized()
            && self.dom.nodes().first_child(id).is_none()
    }

    /// Writes an element's start tag. If `is_unmerged`, it leaves out the attributes that a second
    /// `<html>` or `<body>` tag added to the element.
    #[inline]
    pub fn start_tag(&mut self, id: NodeId, is_unmerged: bool) {
        let dom = self.dom;
        let node = &dom[id];
        if self.is_in_endless_text && node.has(Flags::IMPLIED) {
            return;
        }
        if is_unmerged {
            self.unmerged_start_tag(id);
        } else if self.form.is_normalized() || node.span.is_empty() {
            self.normalized_start_tag(id);
        } else if node.has(Flags::SELF_CLOSED) && !self.closes_itself(id) {
            self.out
                .push_str(&tag_edit::without_closing_slash(dom.spelled(id)));
        } else {
            self.out.push_str(dom.spelled(id));
        }
        self.last = if node.is(Traits::EATS_NEWLINE) {
            Last::TagThatDropsNewline
        } else {
            Last::Markup
        };
    }

    fn unmerged_start_tag(&mut self, id: NodeId) {
        let dom = self.dom;
        match dom.page().merge_into(id) {
            Some(merge) if !merge.own_tag.is_empty() => {
                self.out.push_str(dom.source_map().get(merge.own_tag))
            }
            _ => self.out.extend(["<", dom.name(id), ">"]),
        }
    }

    fn normalized_start_tag(&mut self, id: NodeId) {
        self.out.extend(["<", self.dom.name(id)]);
        for (name, value) in self.dom.attrs(id) {
            // Even an empty value is quoted, so that a next name that starts with `=` stays a name.
            self.out.extend([" ", &name, "=\""]);
            push_escaped(self.dom, &mut self.out, &value, Target::Attribute(b'"'));
            self.out.push('"');
        }
        self.out.push('>');
    }

    /// Writes the element's own end tag if it has a good one, and else a new one. It writes nothing
    /// for an element that takes no end tag.
    #[inline]
    pub fn end_tag(&mut self, id: NodeId) {
        let dom = self.dom;
        let node = &dom[id];
        if node.is(Traits::RAW) && !self.form.is_normalized() {
            self.is_in_endless_text |= is_endless(dom, id);
        }
        if self.is_in_endless_text || node.is(Traits::VOID) || self.closes_itself(id) {
            return;
        }
        if self.form.is_normalized() || node.end_tag.is_empty() || node.has(Flags::NEEDS_RESPELLING)
        {
            let name = self.name_for_end_tag(id);
            self.out.extend(["</", name, ">"]);
        } else {
            self.out.push_str(dom.source_map().get(node.end_tag));
        }
        self.last = Last::Markup;
    }

    /// The name for a new end tag. One that HTML does not know keeps the case of its start tag,
    /// because component frameworks mind the case of a name such as `MyCard`.
    #[inline]
    fn name_for_end_tag(&self, id: NodeId) -> &'a str {
        let dom = self.dom;
        let name = dom.name(id);
        let is_unknown_name = dom[id].name.own_index().is_some();
        if is_unknown_name
            && !self.form.is_normalized()
            && let Some(in_start_tag) = dom.spelled(id).get(1..=name.len())
            && in_start_tag.eq_ignore_ascii_case(name)
        {
            return in_start_tag;
        }
        name
    }

    /// The source of a text, in a spelling that works wherever its parent is.
    #[inline]
    pub fn spelling_of_text(&self, id: NodeId) -> Cow<'a, str> {
        let dom = self.dom;
        let node = &dom[id];
        let keeps_source = !self.form.is_normalized()
            && !node.has(Flags::NEEDS_RESPELLING)
            && node.kind != Kind::Text(Spelling::CdataPart);
        if keeps_source {
            return dom.spelled(id).into();
        }
        if node.kind == Kind::Text(Spelling::Raw) {
            return dom.text_of(id);
        }
        if !self.form.is_normalized() && node.kind == Kind::Text(Spelling::Data) {
            // Only these depend on their place: a NUL, and a `</` that the end of input cut off.
            let without_nul = dom.spelled(id).replace('\0', "\u{fffd}");
            return without_nul.replace("</", "&lt;/").into();
        }
        let mut escaped = String::new();
        push_escaped(dom, &mut escaped, &dom.text_of(id), Target::Text);
        escaped.into()
    }

    /// Writes the source of a text that is not raw, so that what precedes it cannot change it.
    #[inline]
    pub fn words(&mut self, source: &str) {
        if source.is_empty() {
            return;
        }
        match self.last {
            // Two texts could fuse into a tag or a reference, as `&` and `amp;` would.
            Last::Text => escape::push_joined(&mut self.out, source),
            // The parser drops one line end here, so it gets an extra one to drop.
            Last::TagThatDropsNewline if leading_newline(source, Within::Text).is_some() => {
                self.out.extend([line_end(self.dom, self.form), source]);
            }
            _ => self.out.push_str(source),
        }
        self.last = Last::Text;
    }

    fn raw_text(&mut self, source: &str) {
        // A CR and an LF from two texts would be read as one line end. Raw text has no references
        // to keep them apart, so the CR gets an LF of its own.
        if source.starts_with('\n') && self.out.ends_with('\r') {
            self.out.push('\n');
        }
        self.markup(source);
    }

    /// Writes a text, a comment or a doctype.
    #[inline]
    pub fn leaf(&mut self, id: NodeId) {
        let dom = self.dom;
        let node = &dom[id];
        let respells = self.form.is_normalized() || node.has(Flags::NEEDS_RESPELLING);
        match node.kind {
            Kind::Text(Spelling::Raw) => self.raw_text(&self.spelling_of_text(id)),
            Kind::Text(Spelling::Cdata) if !respells => self.markup(dom.spelled(id)),
            Kind::Text(_) => self.words(&self.spelling_of_text(id)),
            Kind::Comment if respells || would_be_cdata(dom, id) => {
                self.markup(&format!("<!--{}-->", dom.text_of(id)))
            }
            Kind::Doctype if self.form.is_normalized() => {
                let [name, ..] = doctype::parts(dom.spelled(id));
                self.markup(&format!("<!DOCTYPE {name}>"))
            }
            // The end of input cut this doctype off before its `>`.
            Kind::Doctype if respells => self.markup(&[dom.spelled(id), ">"].concat()),
            _ => self.markup(dom.spelled(id)),
        }
    }
}

/// Whether no end tag can close the raw `element`. That is so for `<plaintext>`, and for an element
/// that was left open with text that would hide its end tag, as in `<script><!--<script>`.
#[inline]
fn is_endless(dom: &Dom, element: NodeId) -> bool {
    let node = &dom[element];
    if node.name == Name::PLAINTEXT {
        return true;
    }
    if !node.end_tag.is_empty() {
        return false;
    }
    let text = match node.first {
        Some(first) if dom[first].kind == Kind::Text(Spelling::Raw) => dom.spelled(first),
        _ => "",
    };
    !raw_text::can_hold(dom.name(element), text)
}

/// Whether a comment is spelled `<![CDATA[…]]>` and is now in SVG or MathML, where that is text.
fn would_be_cdata(dom: &Dom, comment: NodeId) -> bool {
    let is_foreign = |parent| dom.context_of(parent).namespace != Namespace::Html;
    dom.spelled(comment).starts_with("<![CDATA[") && dom[comment].parent.is_some_and(is_foreign)
}

/// Appends `text` with its special characters escaped. In a page with sanitized content, that takes
/// in the characters that would be markup to a reader who assumes the wrong encoding.
fn push_escaped(dom: &Dom, out: &mut String, text: &str, target: Target) {
    let start = out.len();
    escape::push(out, text, target);
    if dom.page().charset.has_sanitized {
        let escaped = out.split_off(start);
        out.push_str(&dom.page().charset.harmless(&escaped));
    }
}
