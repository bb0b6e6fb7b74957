//! The values of attributes as users see and type them: literals decoded, and code as it is
//! written.

use crate::dom::edit::attribute_editor::NameAndValue;
use crate::dom::edit::validity::check_text;
use crate::dom::html::foreign;
use crate::dom::template::coded_text;
use crate::dom::{Dom, NodeId, xml_rules};
use crate::handler::{Namespace, Result};
use crate::syntax::contains_ignoring_case;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attribute, Quoting, fold_name};
use crate::syntax::template::literal::{Author, Stretch, stretches};
use crate::syntax::template::meaning::binding::{bound_by, surely_unbound};
use crate::syntax::template::meaning::props;
use crate::syntax::template::meaning::spread::first_spread;
use crate::syntax::template::places::Places;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::xml;
use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

/// Whether the name is nowhere in the tag, which is much quicker to tell than taking the tag apart.
pub fn surely_lacks(dom: &Dom, id: NodeId, name: &str) -> bool {
    if dom.meaning(id).has_props {
        return surely_unbound(dom.tag(id), props::html_name(name));
    }
    !contains_ignoring_case(dom.tag(id), name.as_bytes())
}

/// The value of each occurrence.
pub fn values_in_branches<'d>(dom: &'d Dom, id: NodeId, name: &str) -> Vec<Cow<'d, str>> {
    if surely_lacks(dom, id, name) {
        return Vec::new();
    }
    let layout = dom.tag_layout(id);
    layout
        .named(name)
        .map(|attribute| dom.with_lifted_code(id, shown_value(&layout, attribute)))
        .collect()
}

/// Whether every way through the tag's branches has the attribute.
pub fn is_in_all_branches(dom: &Dom, id: NodeId, name: &str) -> bool {
    let layout = dom.tag_layout(id);
    TagLayout::always_has(layout.named(name), &layout.parts())
}

/// How the value of the first occurrence is written.
pub fn quoting_of(dom: &Dom, id: NodeId, name: &str) -> Option<Quoting> {
    let layout = dom.tag_layout(id);
    layout.named(name).next().map(|attribute| attribute.quoting)
}

/// Whether an element of JSX has a spread, which its list of attributes leaves out.
pub fn has_spread_of_props(dom: &Dom, id: NodeId) -> bool {
    dom.meaning(id).has_props && first_spread(&dom.tag_layout(id)).is_some()
}

/// The name of each attribute that is written inside a block.
pub fn names_in_branches(dom: &Dom, id: NodeId) -> Vec<&str> {
    let layout = dom.tag_layout(id);
    let parts = layout.parts();
    let attributes = layout.attributes.iter();
    let inside = attributes.filter(|&attribute| !TagLayout::always_has([attribute], &parts));
    inside.map(|attribute| layout.name_of(attribute)).collect()
}

/// The value of one occurrence, with its literals decoded and its code as it is written.
pub fn shown_value<'a>(layout: &TagLayout<'a>, attribute: &Attribute) -> Cow<'a, str> {
    let mut shown = Cow::Borrowed("");
    for stretch in layout.value(attribute) {
        shown += match stretch {
            Stretch::Literal(source) => literal_text(layout, attribute, source),
            Stretch::Code(code) => code.into(),
        };
    }
    shown
}

/// The characters that the `source` of a literal in this attribute stands for. A value may be
/// an expression, in which `a &amp b` is no reference.
pub fn literal_text<'a>(
    layout: &TagLayout,
    attribute: &Attribute,
    source: &'a str,
) -> Cow<'a, str> {
    let name = layout.name_of(attribute);
    if layout.syntax.language.is_expression(name) {
        decode(source, Within::Raw)
    } else {
        layout.syntax.decode(source, Within::Attribute)
    }
}

/// The first occurrence of each attribute. With `shows_code`, each piece of code between attributes
/// is listed in its place, as a name with no value.
pub fn list(dom: &Dom, id: NodeId, shows_code: bool) -> Vec<NameAndValue<'_>> {
    let layout = dom.tag_layout(id);
    let mut listed = Vec::new();
    let mut seen = HashSet::new();
    let mut at = 0;
    for attribute in &layout.attributes {
        if shows_code {
            list_code(&layout, at..attribute.start(), &mut listed);
        }
        let name = shown_name(&layout, attribute, dom.nodes[id].namespace);
        if seen.insert(name.clone()) {
            listed.push((name, shown_value(&layout, attribute)));
        }
        at = attribute.end;
    }
    if shows_code {
        list_code(&layout, at..layout.tag.len(), &mut listed);
    }
    for (name, value) in &mut listed {
        *name = dom.with_lifted_code(id, std::mem::take(name));
        *value = dom.with_lifted_code(id, std::mem::take(value));
    }
    listed
}

fn list_code<'a>(layout: &TagLayout<'a>, range: Range<usize>, listed: &mut Vec<NameAndValue<'a>>) {
    for code in layout.codes_in(range) {
        listed.push((layout.source_of(code).into(), "".into()));
    }
}

/// HTML folds a name to lower case. It is kept as it is wherever an engine may tell the difference.
fn shown_name<'a>(
    layout: &TagLayout<'a>,
    attribute: &Attribute,
    namespace: Namespace,
) -> Cow<'a, str> {
    let name = layout.name_of(attribute);
    let language = layout.syntax.language;
    let has_code = || !layout.codes_in(attribute.name.clone()).is_empty();
    let is_bound = || !bound_by(layout, name, "").is_empty();
    let keeps_case = layout.syntax.is_xml
        || language.has_components
        || language.is_expression(name)
        || language.enclosure.is_some() && (is_bound() || name.starts_with('@'))
        || has_code();
    if language.meaning.has_props {
        props::html_name(name).into()
    } else if keeps_case {
        name.into()
    } else {
        foreign::attribute_name(namespace, fold_name(name))
    }
}

/// Cuts a new value, or a part of one, into literals and the code that its author means. It takes
/// the place of the value of `old`.
pub fn new_stretches<'v>(
    dom: &Dom,
    layout: &TagLayout,
    old: Option<&Attribute>,
    value: &'v str,
    place: Places,
) -> Result<Vec<Stretch<'v>>> {
    check_text(value)?;
    xml_rules::check_xml(dom, xml::fault_in_characters, value)?;
    let old_value = old.map_or(Vec::new(), |old| layout.value(old));
    let author = coded_text::author(dom, Author::User);
    let is_code = |code: &str| author.means(layout.syntax.language, code, &old_value);
    Ok(stretches(layout.syntax.language, value, place, is_code))
}
