//! Filling straight into text, for a page that no later step needs as a tree.
//!
//! Invariant: the text is what the tree would have been written as. That holds because the template
//! leans on the parser for no tag that a directive could bear on, so its tree is written as its
//! source, and because each start tag was spelled by the DOM's own edits. Whatever is unusual, in
//! the template or in a value, gives `None`, and the tree is built after all. So this has no
//! messages of its own.
//!
//! A `Cutter` first cuts the template into parts, which a `Filler` then writes with the values:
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
use super::lookup::Lookup;
use super::scope::{Scope, Scopes};
use super::url_holes;
use crate::dom::{Dom, Flags, Name, NodeId, Traits};
use crate::syntax::find_any;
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
    /// For each set of its `awb-class` classes: the start tag, cut at its bound values. Bit `n` of
    /// the index tells whether class `n` is on.
    tags: Vec<Vec<String>>,
    /// For each bound attribute, the form of its URLs if it holds any.
    forms: Vec<Option<Form>>,
    content: Vec<Part<'a>>,
    end_tag: &'a str,
    line_start: &'a str,
    /// Whether its start tag is what makes the parser open its parent, as a row opens a `tbody`.
    implies_parent: bool,
}

struct Cutter<'a> {
    template: &'a Compiled,
    /// A copy of the template, whose start tags are edited to learn how the DOM spells them.
    scratch: Dom,
    /// The source range of the start tag, and the id, of each element with directives, in order.
    tags: Peekable<std::vec::IntoIter<(Range<usize>, NodeId)>>,
}

impl<'a> Cutter<'a> {
    /// Cuts a range of the source at its elements with directives, which may nest `depth` deep.
    fn parts(&mut self, mut range: Range<usize>, depth: usize) -> Option<Vec<Part<'a>>> {
        let dom = &self.template.dom;
        let mut parts = Vec::new();
        let source = dom.source_map().source();
        while let Some((tag, id)) = self.tags.next_if(|(tag, _)| tag.start < range.end) {
            let directives = self.template.directives(id)?;
            let end_tag = dom[id].end_tag.range();
            let before = source.get(range.start..tag.start)?;
            if !is_usual(dom, id, directives)
                || could_fuse(before)
                || end_tag.is_empty() != dom[id].is(Traits::VOID)
            {
                return None;
            }
            // A void element has no end tag, and so an empty range of content.
            let content_end = end_tag.start.max(tag.end);
            let content = self.parts(tag.end..content_end, depth.checked_sub(1)?)?;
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
                implies_parent: dom[id].previous.is_none()
                    && dom[id]
                        .parent
                        .is_some_and(|parent| dom[parent].has(Flags::IMPLIED)),
            };
            parts.extend([Part::Source(before), Part::Element(element)]);
            range.start = end_tag.end.max(tag.end);
        }
        parts.push(Part::Source(source.get(range)?));
        Some(parts)
    }

    /// The start tag with the classes of `class_set`, cut at the value of each bound attribute.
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
        for (bit, (class, _)) in directives.classes.iter().enumerate() {
            if (class_set >> bit) & 1 == 1 {
                add_class(&mut self.scratch, id, class, &mut String::new()).ok()?;
            }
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
        let has_one_cut_per_value = pieces.len() == directives.attributes.len() + 1;
        (are_quoted && has_one_cut_per_value).then_some(pieces)
    }
}

/// Whether the element and its directives are simple enough to be filled as text.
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
    let has_special_rules = matches!(
        dom[id].name,
        Name::TEMPLATE | Name::HTML | Name::HEAD | Name::BODY | Name::META
    );
    // The parser drops a line end at the start of an element such as `<pre>`.
    let mut itself_and_parent = dom.nodes().lineage(id).take(2);
    let may_lose_newline = itself_and_parent.any(|near| dom[near].is(Traits::EATS_NEWLINE));
    let needs_tree = directives.form.is_some() || directives.file.is_some() || directives.is_else;
    has_usual_content
        && !has_special_rules
        && !may_lose_newline
        && !needs_tree
        && directives.classes.len() <= MOST_CLASSES
        && directives.attributes.iter().all(is_plain)
}

/// The `html`, `head`, `body` and `tbody` elements whose tags may be omitted, since no directive
/// repeats them, or drops the element that closes them.
fn frame_of(template: &Compiled) -> Vec<NodeId> {
    let nodes = template.dom.nodes();
    let is_clear_of_directives = |&id: &NodeId| {
        let mut around_and_next = nodes.lineage(id).chain(nodes[id].next);
        around_and_next.all(|near| template.directives(near).is_none())
    };
    nodes
        .named(|name| matches!(name, Name::HTML | Name::HEAD | Name::BODY | Name::TBODY))
        .filter(is_clear_of_directives)
        .collect()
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
                Part::Element(element) => {
                    let len_before = self.out.len();
                    self.repeats(element, scope)?;
                    if element.implies_parent && self.out.len() == len_before {
                        return None;
                    }
                }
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
        let items = self.scopes.items(outer, list).ok()?;
        let names_before = self.scopes.len();
        let mut separator = "";
        for index in 0..items.len() {
            let start = self.out.len();
            let turn = Turn {
                items: items.clone(),
                index,
            };
            let scope = self.scopes.enter(outer, name, turn);
            if self.holds(element, scope)? {
                self.out.push_str(separator);
                separator = element.line_start;
                self.instance(element, scope)?;
            }
            self.budget.spend(self.out.len() - start).ok()?;
            self.scopes.truncate(names_before);
        }
        Some(())
    }

    /// Writes one copy of the element.
    fn instance(&mut self, element: &'a Element, scope: Scope) -> Option<()> {
        let directives = element.directives;
        let mut class_set = 0;
        for (bit, (_, test)) in directives.classes.iter().enumerate() {
            class_set |= usize::from(self.scopes.holds(scope, test).ok()?) << bit;
        }
        let tag = &element.tags[class_set];
        let attributes = directives.attributes.iter().zip(&element.forms);
        for (((name, holes), &form), before_value) in attributes.zip(tag) {
            self.out.push_str(before_value);
            self.attribute_value(holes, form, scope)?;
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

    /// Puts the text of a bound attribute into `self.value`.
    #[inline]
    fn attribute_value(&mut self, holes: &Holes, form: Option<Form>, scope: Scope) -> Option<()> {
        self.value.clear();
        if let Some(lookup) = holes.lone() {
            let found = self.scopes.get(scope, lookup).ok()?;
            // True, false and null change the tag's shape, which was cut for a quoted value.
            if found.as_switch().is_some() {
                return None;
            }
            self.value.push_str(&found.text().ok()?);
        } else if let Some(form) = form {
            let get = |hole: &Lookup| self.scopes.get(scope, hole);
            url_holes::write(holes, form, &mut self.value, get).ok()?;
        } else {
            self.scopes.write(scope, holes, &mut self.value).ok()?;
        }
        Some(())
    }

    /// Appends the escaped value. One without a hole, or with a NUL or line end, is left to the
    /// tree.
    fn push_value(&mut self, holes: &Holes, target: Target) -> Option<()> {
        if !holes.has_hole() || find_any(*b"\0\n", self.value.as_bytes()).is_some() {
            return None;
        }
        escape::push(&mut self.out, &self.value, target);
        Some(())
    }
}

pub fn fill(page: &Dom) -> Option<String> {
    const DEEPEST: usize = 32;
    let source = page.source_map().source();
    let values = page.values();
    let is_plain = page.page().charset.is_plain_utf8()
        && !page.page().syntax.is_template_or_xml()
        && !page.is_edited();
    // Only a loop makes enough to pay for looking at the template twice.
    if !is_plain || values.own.is_some() || !source.contains("awb-each") {
        return None;
    }
    let template = Compiled::new(page.clone(), "".as_ref()).ok()?;
    if template.dom.edits().is_restructured()
        || !write::is_explicit_but_for(&template.dom, &frame_of(&template))
    {
        return None;
    }
    // Taking the directives off an element swapped its start tag, so the swaps list those elements.
    let mut tags: Vec<_> = template
        .dom
        .edits()
        .tag_swaps()
        .iter()
        .map(|swap| (swap.old_span.range(), swap.element))
        .collect();
    tags.sort_unstable_by_key(|(tag, _)| tag.start);
    let mut cutter = Cutter {
        template: &template,
        scratch: template.dom.clone(),
        tags: tags.into_iter().peekable(),
    };
    let parts = cutter.parts(0..template.dom.source_map().source().len(), DEEPEST)?;
    let mirror = Mirror::default();
    let mut budget = Budget::new(&page.page().options, values.shared());
    budget.template_bytes = source.len();
    let scopes = Scopes::new(values, &mirror);
    let mut filler = Filler {
        scopes,
        budget,
        out: String::new(),
        value: String::new(),
    };
    filler.parts(&parts, None)?;
    Some(filler.out)
}
