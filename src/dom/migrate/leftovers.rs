//! Finding the old names that a rename has left where they may still count.
//!
//! Code, scripts and sheets are searched whole. Prose is not, so a comment or a value is searched
//! only if it has markup or a selector in it.

use super::outcome::{Note, Outcome};
use super::renames::Renames;
use super::subject::{Matter, Subject};
use crate::diagnostic::codes;
use crate::dom::Dom;
use crate::syntax::classes::named_for_classes;
use crate::syntax::html::tag::Attribute;
use crate::syntax::patch;
use crate::syntax::template::language::{Language, Role};
use crate::syntax::template::languages::TEMPLATES;
use crate::syntax::template::meaning::binding;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::{Syntax, contains_ignoring_case, starts_with_ignoring_case};
use std::collections::BTreeMap;
use std::ops::Range;

const IN_CLASS: &str = "in a class that is not just that";
const IN_CODE: &str = "in code";
const IN_COMMENT: &str = "in a comment";

/// Adds a note for each mention that is not renamed, and has no note yet. The patches are settled.
pub fn find(
    dom: &Dom,
    subject: Subject,
    layout: Option<&TagLayout>,
    renames: &Renames,
    outcome: &mut Outcome,
) {
    let mut search = Search {
        source: subject.source(dom),
        renames,
        found: BTreeMap::new(),
    };
    match (layout, subject) {
        (Some(layout), Subject::Node(id)) => {
            for list in &outcome.class_lists {
                search.within(list.clone(), IN_CLASS);
            }
            search.in_tag(layout, !dom[id].is_known_html());
        }
        _ => search.in_matter(subject.syntax(dom), subject.matter(dom)),
    }
    for note in &outcome.notes {
        let told: Vec<_> = search
            .found
            .range(note.range.clone())
            .map(|(&at, _)| at)
            .collect();
        for at in told {
            search.found.remove(&at);
        }
    }
    let left = search.found.into_values();
    outcome
        .notes
        .extend(left.filter(|note| !patch::replaces(&outcome.patches, note.range.start)));
}

struct Search<'a> {
    source: &'a str,
    renames: &'a Renames,
    /// By where each starts.
    found: BTreeMap<usize, Note>,
}

impl Search<'_> {
    fn is_for_classes(&self) -> bool {
        matches!(self.renames, Renames::Classes(_))
    }

    /// Notes each mention in `range`. `place` completes the sentence "it is left …".
    fn within(&mut self, range: Range<usize>, place: &str) {
        self.within_if(range, place, |_| true);
    }

    /// As [`Self::within`], for the mentions whose ranges `count`.
    fn within_if(
        &mut self,
        range: Range<usize>,
        place: &str,
        count: impl Fn(&Range<usize>) -> bool,
    ) {
        for mention in self.renames.mentions(&self.source[range.clone()]) {
            let range = range.start + mention.start..range.start + mention.end;
            if count(&range) {
                self.found.entry(range.start).or_insert(Note {
                    code: codes::LEFT_MENTION,
                    message: format!("`{}` is left {place}", &self.source[range.clone()]),
                    range,
                });
            }
        }
    }

    /// Searches text that may be prose, if it has a tag's attribute or a string in it.
    fn within_markup(&mut self, range: Range<usize>, place: &str) {
        let source = self.source;
        let is_on_line_of_markup = |mention: &Range<usize>| {
            let line = line_around(source, mention.clone(), &range);
            ["=\"", "='", "=&quot;", "class=", ": \"", ": '", "=>"]
                .iter()
                .any(|sign| line.contains(sign))
        };
        self.within_if(range.clone(), place, is_on_line_of_markup);
    }

    fn in_matter(&mut self, syntax: Syntax, matter: Matter) {
        let source = self.source;
        let all = 0..source.len();
        match matter {
            Matter::Code if syntax.language.is_comment(source) => {
                self.within_markup(all, IN_COMMENT);
            }
            Matter::Code => self.within(all, IN_CODE),
            Matter::Classes if self.is_for_classes() => self.within(all, IN_CLASS),
            Matter::Script => self.within(all, "in a script"),
            Matter::Sheet => {
                let is_no_property = |mention: &Range<usize>| !is_property(source, mention);
                self.within_if(all, "in a style sheet", is_no_property);
            }
            Matter::Stray => self.within(all, "in a tag that a browser ignores"),
            Matter::Comment => self.within_markup(all, IN_COMMENT),
            Matter::RawText => self.within_markup(all, "in markup that is read as text"),
            Matter::Noscript => {
                let place = "in a <noscript>: to rename there, use `ReadOptions::scripting(false)`";
                self.within_markup(all, place);
            }
            Matter::Data => {
                let is_about_classes = |mention: &Range<usize>| {
                    contains_ignoring_case(line_around(source, mention.clone(), &all), b"class")
                };
                self.within_if(all.clone(), "in the front matter", is_about_classes);
            }
            Matter::Classes | Matter::Prose => {}
        }
    }

    fn in_tag(&mut self, layout: &TagLayout, is_component: bool) {
        for code in &layout.codes {
            if code.role == Role::Comment {
                self.within_markup(code.range.clone(), IN_COMMENT);
            } else {
                self.within(code.range.clone(), IN_CODE);
            }
        }
        for attribute in layout
            .attributes
            .iter()
            .filter(|attribute| !attribute.value.is_empty())
        {
            self.in_value(layout, attribute, is_component);
        }
        if self.is_for_classes() && names_its_value_for_classes(layout) {
            for attribute in layout.named("value") {
                self.within(attribute.value.clone(), "in the value of `value`");
            }
        }
    }

    fn in_value(&mut self, layout: &TagLayout, attribute: &Attribute, is_component: bool) {
        /// The attributes that are for people to read.
        const PROSE: [&str; 8] = [
            "alt",
            "aria-",
            "content",
            "description",
            "label",
            "placeholder",
            "text",
            "title",
        ];
        let source = self.source;
        let name = layout.name_of(attribute);
        let value = attribute.value.clone();
        let has_start = |starts: &[&str]| {
            starts
                .iter()
                .any(|start| starts_with_ignoring_case(name.as_bytes(), start))
        };
        let text = &source[value.clone()];
        if binding::dialect_of(layout, name).is_some()
            || has_start(&["on", "hx-on", "wire:", "data-bind", "_"])
            || starts_with_ignoring_case(text.as_bytes(), "javascript:")
        {
            self.within(value, IN_CODE);
            return;
        }
        if text.contains('<') || text.contains("&lt;") {
            self.within_markup(value, "in markup in a value");
            return;
        }
        if has_start(&PROSE) || has_start(&["id", "href", "src"]) {
            return;
        }
        if self.is_for_classes() && speaks_of_classes(layout, attribute) {
            self.within(value, &format!("in the value of `{name}`"));
        } else if is_component || has_start(&["data-", "hx-"]) {
            // A selector is no prose, and nor is a name with a hyphen.
            let is_name = |mention: &Range<usize>| {
                let before = &source[..mention.start];
                before.ends_with(['.', '['])
                    || source[mention.clone()].contains('-') && !before.ends_with(['#', '/'])
            };
            self.within_if(value, &format!("in the value of `{name}`"), is_name);
        }
    }
}

/// Whether an attribute has to do with classes, as `data-class-off="a"` and `uk-toggle="cls: a"` have.
/// So has one that lists them in another language, which may be at work in the same file.
fn speaks_of_classes(layout: &TagLayout, attribute: &Attribute) -> bool {
    let whole = &layout.tag[attribute.start()..attribute.end];
    let lists_them =
        |language: &&Language| language.meaning.lists_classes(layout.name_of(attribute));
    contains_ignoring_case(whole, b"class")
        || contains_ignoring_case(whole, b"cls")
        || TEMPLATES.iter().any(lists_them)
}

/// Whether a tag gives its `value` a name for classes, as `<c:set var="cls" value="a"/>` does.
fn names_its_value_for_classes(layout: &TagLayout) -> bool {
    let mut namers = layout.named("var").chain(layout.named("name"));
    namers.any(|namer| named_for_classes(&layout.tag[namer.value.clone()]).is_some())
}

/// Whether a word of a style sheet names a property, as `text-align` does in `text-align: left`.
pub(super) fn is_property(css: &str, word: &Range<usize>) -> bool {
    css[word.end..].starts_with(':') && css[..word.start].ends_with([' ', '\t', '\n', '{', ';'])
}

/// The text around `inner` on its line and within `outer`. It is cut short on a very long line.
fn line_around<'s>(source: &'s str, inner: Range<usize>, outer: &Range<usize>) -> &'s str {
    const REACH: usize = 256;
    let start = source.ceil_char_boundary(inner.start.saturating_sub(REACH).max(outer.start));
    let end = source.floor_char_boundary((inner.end + REACH).min(outer.end));
    let before = source[start..inner.start]
        .rsplit('\n')
        .next()
        .unwrap_or_default();
    let after = source[inner.end..end]
        .split('\n')
        .next()
        .unwrap_or_default();
    &source[inner.start - before.len()..inner.end + after.len()]
}
