//! Filling straight into text, for a page that no later step needs as a tree.
//!
//! Invariant: the text is what the tree would have been written as. That holds because the template
//! leans on the parser for nothing, so its tree is written as its source, and because each start tag
//! was spelled by the DOM's own edits. Whatever is unusual, in the template or in a value, gives
//! `None`, and the tree is built after all. So this has no messages of its own.
//!
//! ```text
//! <ul><li awb-each="t in trees" awb-attr:id="t{t.id}">Oak</li></ul>
//! "<ul>", for each t: [ "<li id=\"", t{t.id}, "\">", "Oak</li>" ], "</ul>"
//! ```

use super::bind::{add_class, bears_script};
use super::budget::Budget;
use super::compiled::Compiled;
use super::directives::{Directives, Inside};
use super::expression::Mirror;
use super::found::Turn;
use super::holes::Holes;
use super::scope::{Scope, Scopes};
use super::url_holes;
use crate::dom::{Dom, Name, NodeId, Traits};
use crate::syntax::html::escape;
use crate::syntax::html::escape::Target;
use crate::syntax::html::url_attributes::Form;
use crate::write;
use std::iter::Peekable;
use std::ops::Range;

/// Stands for a value while a tag is spelled.
const MARK: &str = "\u{fdd1}";

enum Part<'a> {
    Source(&'a str),
    Element(Element<'a>),
}

struct Element<'a> {
    directives: &'a Directives,
    /// For each combination of its classes: the start tag, cut at its bound values.
    tags: Vec<Vec<String>>,
    forms: Vec<Option<Form>>,
    content: Vec<Part<'a>>,
    end_tag: &'a str,
    line_start: &'a str,
}

struct Cutter<'a> {
    template: &'a Compiled,
    scratch: Dom,
    /// Each element with directives, after the place of its start tag in the source.
    tags: Peekable<std::vec::IntoIter<(Range<usize>, NodeId)>>,
}

impl<'a> Cutter<'a> {
    fn parts(&mut self, mut range: Range<usize>, depth: usize) -> Option<Vec<Part<'a>>> {
        let (dom, mut parts) = (&self.template.dom, Vec::new());
        let source = dom.source_map().source();
        while let Some((tag, id)) = self.tags.next_if(|(tag, _)| tag.start < range.end) {
            let (directives, end_tag) = (self.template.directives(id)?, dom[id].end_tag.range());
            let before = source.get(range.start..tag.start)?;
            if !is_usual(dom, id, directives)
                || could_fuse(before)
                || end_tag.is_empty() != dom[id].is(Traits::VOID)
            {
                return None;
            }
            let content = self.parts(tag.end..end_tag.start.max(tag.end), depth.checked_sub(1)?)?;
            let element = Element {
                directives,
                tags: (0..1 << directives.classes.len())
                    .map(|set| self.spell(id, directives, set))
                    .collect::<Option<_>>()?,
                forms: directives
                    .attributes
                    .iter()
                    .map(|(name, _)| Form::anywhere(name))
                    .collect(),
                content,
                end_tag: source.get(end_tag.clone())?,
                line_start: self.template.line_start(id),
            };
            parts.extend([Part::Source(before), Part::Element(element)]);
            range.start = end_tag.end.max(tag.end);
        }
        parts.push(Part::Source(source.get(range)?));
        Some(parts)
    }

    fn spell(
        &mut self,
        id: NodeId,
        directives: &Directives,
        class_set: usize,
    ) -> Option<Vec<String>> {
        self.scratch.nodes_mut()[id].span = self.template.dom[id].span;
        for (name, _) in &directives.attributes {
            self.scratch.set_attr(id, name, Some(MARK)).ok()?;
        }
        for (_, (class, _)) in directives
            .classes
            .iter()
            .enumerate()
            .filter(|(bit, _)| class_set >> bit & 1 == 1)
        {
            add_class(&mut self.scratch, id, class, &mut String::new()).ok()?;
        }
        self.scratch.flush_wide_tags().ok()?;
        let pieces: Vec<String> = self
            .scratch
            .spelled(id)
            .split(MARK)
            .map(str::to_owned)
            .collect();
        let are_quoted = pieces
            .iter()
            .rev()
            .skip(1)
            .all(|piece| piece.ends_with('"'));
        Some(pieces).filter(|pieces| are_quoted && pieces.len() == directives.attributes.len() + 1)
    }
}

fn is_usual(dom: &Dom, id: NodeId, directives: &Directives) -> bool {
    const MOST_CLASSES: usize = 4;
    let is_plain = |(name, _): &(String, Holes)| {
        dom.attr(id, name).is_none()
            && !["class", "style"]
                .iter()
                .any(|own| own.eq_ignore_ascii_case(name))
    };
    let has_usual_content = match directives.inside {
        Inside::Children => true,
        Inside::Text(_) => dom.holds_markup(id) && !dom[id].name.has(Traits::CODE | Traits::VOID),
        _ => false,
    };
    has_usual_content
        && !matches!(
            dom[id].name,
            Name::TEMPLATE | Name::HTML | Name::HEAD | Name::BODY | Name::META
        )
        && !dom
            .nodes()
            .lineage(id)
            .take(2)
            .any(|near| dom[near].is(Traits::EATS_NEWLINE))
        && directives.attributes.iter().all(is_plain)
        && directives.classes.len() <= MOST_CLASSES
        && (directives.form.is_none() && directives.file.is_none() && !directives.is_else)
}

/// Whether the text before an element could join what comes to follow it, as `&am` and `p;` would.
fn could_fuse(before: &str) -> bool {
    before.rsplit('>').next().is_some_and(|text| {
        text.contains('<')
            || text.ends_with('\r')
            || text
                .rsplit_once('&')
                .is_some_and(|(_, rest)| !rest.contains(';'))
    })
}

struct Filler<'a> {
    scopes: Scopes<'a>,
    budget: Budget<'a>,
    out: String,
    value: String,
}

impl<'a> Filler<'a> {
    fn parts(&mut self, parts: &'a [Part], scope: Scope) -> Option<()> {
        for part in parts {
            match part {
                Part::Source(source) => self.out.push_str(source),
                Part::Element(element) => self.repeats(element, scope)?,
            }
        }
        Some(())
    }

    fn holds(&self, element: &Element, scope: Scope) -> Option<bool> {
        element
            .directives
            .condition
            .as_ref()
            .map_or(Some(true), |test| self.scopes.holds(scope, test).ok())
    }

    fn repeats(&mut self, element: &'a Element, outer: Scope) -> Option<()> {
        let Some((name, list)) = &element.directives.each else {
            return if self.holds(element, outer)? {
                self.instance(element, outer)
            } else {
                Some(())
            };
        };
        let (items, mark, mut separator) =
            (self.scopes.items(outer, list).ok()?, self.scopes.len(), "");
        for index in 0..items.len() {
            let (start, scope) = (
                self.out.len(),
                self.scopes.enter(
                    outer,
                    name,
                    Turn {
                        items: items.clone(),
                        index,
                    },
                ),
            );
            if self.holds(element, scope)? {
                self.out
                    .push_str(std::mem::replace(&mut separator, element.line_start));
                self.instance(element, scope)?;
            }
            self.budget.spend(self.out.len() - start).ok()?;
            self.scopes.truncate(mark);
        }
        Some(())
    }

    fn instance(&mut self, element: &'a Element, scope: Scope) -> Option<()> {
        let (directives, mut class_set) = (element.directives, 0);
        for (bit, (_, test)) in directives.classes.iter().enumerate() {
            class_set |= usize::from(self.scopes.holds(scope, test).ok()?) << bit;
        }
        let tag = &element.tags[class_set];
        for (((name, holes), &form), before) in
            directives.attributes.iter().zip(&element.forms).zip(tag)
        {
            self.out.push_str(before);
            self.value.clear();
            match (holes.lone(), form) {
                (Some(lookup), _) => {
                    let found = self
                        .scopes
                        .get(scope, lookup)
                        .ok()
                        .filter(|found| found.as_switch().is_none())?;
                    self.value.push_str(&found.text().ok()?);
                }
                (_, Some(form)) => url_holes::write(holes, form, &mut self.value, |hole| {
                    self.scopes.get(scope, hole)
                })
                .ok()?,
                _ => self.scopes.write(scope, holes, &mut self.value).ok()?,
            }
            if bears_script(name, &self.value) {
                return None;
            }
            self.push_value(holes, Target::Attribute(b'"'))?;
        }
        self.out.push_str(tag.last()?);
        if let Inside::Text(holes) = &directives.inside {
            self.value.clear();
            self.scopes.write(scope, holes, &mut self.value).ok()?;
            self.push_value(holes, Target::Text)?;
        } else {
            self.parts(&element.content, scope)?;
        }
        self.out.push_str(element.end_tag);
        Some(())
    }

    fn push_value(&mut self, holes: &Holes, target: Target) -> Option<()> {
        let is_usual =
            holes.has_hole() && memchr::memchr2(b'\0', b'\n', self.value.as_bytes()).is_none();
        is_usual.then(|| escape::push(&mut self.out, &self.value, target))
    }
}

pub fn fill(page: &Dom) -> Option<String> {
    const DEEPEST: usize = 32;
    let (source, values) = (page.source_map().source(), page.values());
    let is_plain = page.page().charset.is_plain_utf8()
        && !page.page().syntax.is_template_or_xml()
        && !page.is_edited();
    // Only a loop makes enough to pay for looking at the template twice.
    if !is_plain
        || values.own.is_some()
        || !source.contains("awb-each")
        || !write::is_explicit(page)
    {
        return None;
    }
    let template = Compiled::new(page.clone(), "".as_ref())
        .ok()
        .filter(|template| !template.dom.edits().is_restructured())?;
    let mut tags: Vec<_> = template
        .dom
        .edits()
        .tag_swaps()
        .iter()
        .map(|&(old, id)| (old.range(), id))
        .collect();
    tags.sort_unstable_by_key(|(tag, _)| tag.start);
    let mut cutter = Cutter {
        template: &template,
        scratch: template.dom.clone(),
        tags: tags.into_iter().peekable(),
    };
    let parts = cutter.parts(0..template.dom.source_map().source().len(), DEEPEST)?;
    let (mirror, mut budget) = (
        Mirror::default(),
        Budget::new(&page.page().options, values.shared()),
    );
    budget.template_bytes = source.len();
    let scopes = Scopes::new(values.shared(), &mirror);
    let mut filler = Filler {
        scopes,
        budget,
        out: String::new(),
        value: String::new(),
    };
    filler.parts(&parts, None).map(|()| filler.out)
}
