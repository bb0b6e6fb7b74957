//! The faults that a node of XML has by itself, wherever it stands. What code will write is
//! unknown, so only the markup around code is judged.

use crate::dom::{Dom, Kind, NodeId, Spelling};
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::template::code::Finder;
use crate::syntax::template::literal::Stretch;
use crate::syntax::template::places::Places;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::xml::text::{Referent, references};
use crate::syntax::{is_blank, xml};
use rustc_hash::FxHashSet;

/// What is wrong, in words that follow "is not well-formed XML:".
pub type SpellingFaults = Vec<&'static str>;

pub fn spelling_faults(dom: &Dom, id: NodeId) -> SpellingFaults {
    let source = dom.spelled(id);
    let mut faults = SpellingFaults::new();
    faults.extend(xml::fault_in_characters(source));
    match dom[id].kind {
        Kind::Element => {
            check_start_tag(&TagLayout::of(dom.page.syntax, source), &mut faults);
            let end_tag = dom.text.get(dom[id].end_tag);
            faults.extend(fault_in_end_tag(end_tag, dom.name(id)));
        }
        kind if kind.is_stray() => faults.push("an end tag needs its start tag"),
        Kind::Comment => faults.extend(xml::fault_in_comment(source)),
        Kind::Text(Spelling::Cdata) => {}
        Kind::Text(_) => {
            check_literal(source, &mut faults);
            if source.contains("]]>") {
                faults.push("write `]]&gt;` for `]]>`");
            }
        }
        _ => {}
    }
    faults
}

/// Checks a text or a value, or a part of one that has no code.
fn check_literal(source: &str, faults: &mut SpellingFaults) {
    if source.contains('<') {
        faults.push("write `&lt;` for `<`");
    }
    for reference in references(source) {
        match reference.map(|reference| reference.referent) {
            None => faults.push("an `&` starts no valid reference: write `&amp;` for `&`"),
            Some(Referent::Character(character)) if xml::is_banned(character) => {
                faults.push("XML cannot hold a control character, even as a reference");
            }
            Some(_) => {}
        }
    }
}

fn check_start_tag(layout: &TagLayout, faults: &mut SpellingFaults) {
    if !has_coded_name(layout) && !xml::is_name(layout.element_name()) {
        faults.push("an element's name is not valid");
    }
    for attribute in &layout.attributes {
        check_attribute(layout, attribute, faults);
    }
    // Branches can each have the same attribute, and code can write the space between two.
    if layout.codes_outside_values().next().is_some() {
        return;
    }
    if has_attribute_twice(layout) {
        faults.push("an element has an attribute twice");
    }
    let is_set_apart = |attribute: &Attribute| {
        let space = &layout.tag[attribute.lead..attribute.start()];
        !space.is_empty() && is_blank(space)
    };
    if !layout.attributes.iter().all(is_set_apart) {
        faults.push("each attribute needs white space, and nothing else, before it");
    }
    if !matches!(layout.tag[layout.end..].trim_ascii_start(), ">" | "/>") {
        faults.push("a start tag must end in `>` or `/>`");
    }
}

/// Whether code writes all of the element's name, or its end.
fn has_coded_name(layout: &TagLayout) -> bool {
    let mut finder = Finder::new(layout.syntax.language, layout.tag);
    finder.at(1, Places::TAG).is_some() || finder.at(layout.name_end, Places::TAG).is_some()
}

fn has_attribute_twice(layout: &TagLayout) -> bool {
    let count = layout.attributes.len();
    count > 1 && layout.names().collect::<FxHashSet<_>>().len() < count
}

fn check_attribute(layout: &TagLayout, attribute: &Attribute, faults: &mut SpellingFaults) {
    let is_name_coded = !layout.codes_in(attribute.name.clone()).is_empty();
    if !is_name_coded && !xml::is_name(layout.name_of(attribute)) {
        faults.push("an attribute's name is not valid");
    }
    let has_quotes = matches!(attribute.quoting, Quoting::Quoted(_));
    let code_may_quote = !layout.codes_in(attribute.start()..attribute.end).is_empty();
    if !has_quotes && !code_may_quote {
        faults.push("each attribute needs a value in quotes");
    }
    for stretch in layout.value(attribute) {
        if let Stretch::Literal(source) = stretch {
            check_literal(source, faults);
        }
    }
}

/// An end tag that does not spell the `name` apart is one that code finishes.
fn fault_in_end_tag(end_tag: &str, name: &str) -> Option<&'static str> {
    let after_name = end_tag.strip_prefix("</")?.strip_prefix(name)?;
    let is_set_apart = after_name.starts_with(|c: char| c.is_ascii_whitespace() || c == '/');
    let has_more = is_set_apart && after_name.trim_ascii_start() != ">";
    has_more.then_some("an end tag holds nothing but the name")
}
