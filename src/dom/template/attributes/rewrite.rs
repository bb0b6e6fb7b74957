//! Carrying out an edit of one attribute. The new tag is read again, and the edit is refused unless
//! the tag has just the code that it should.

use crate::diagnostic::{codes, refusal};
use crate::dom::edit::validity::{Strictness, check_attribute_name, check_text};
use crate::dom::template::structure::Hazard;
use crate::dom::{Dom, Flags, NodeId, xml_rules};
use crate::handler::Result;
use crate::syntax::template::at_sign;
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::literal::{Stretch, stretches};
use crate::syntax::template::places::Places;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::{Fate, NewTag};

/// What becomes of an attribute.
#[derive(Default)]
pub struct Plan<'a> {
    /// The fate of each occurrence, in order.
    pub occurrences: Vec<Fate<'a>>,
    /// A new occurrence, outside every block. Only a fate that writes something adds one.
    pub added: Option<Fate<'a>>,
}

impl Plan<'_> {
    pub fn removal(layout: &TagLayout, name: &str) -> Self {
        Self {
            occurrences: layout.named(name).map(|_| Fate::Absent).collect(),
            added: None,
        }
    }

    fn writes_a_value(&self) -> bool {
        let mut fates = self.occurrences.iter().chain(&self.added);
        fates.any(|fate| matches!(fate, Fate::Value(_)))
    }
}

/// Gives the element `id` the tag of `layout`, with the attribute `name` changed as `plan` says.
pub fn rewrite<'a>(
    dom: &mut Dom,
    id: NodeId,
    layout: &TagLayout<'a>,
    name: &'a str,
    mut plan: Plan<'a>,
) -> Result {
    if let Some(Fate::Same | Fate::Absent) = plan.added {
        plan.added = None;
    }
    let is_same = |fate: &Fate| matches!(fate, Fate::Same);
    if plan.added.is_none() && plan.occurrences.iter().all(is_same) {
        return Ok(());
    }
    let new_tag = spell(dom, id, layout, name, &plan)?;
    let old = dom.nodes[id].span;
    let was_implied = dom.nodes[id].has(Flags::IMPLIED);
    dom.nodes[id].span = dom.text.add(&new_tag)?;
    dom.note_tag_swap(id, old, name);
    // A compiler of components implies no end tag, so the new start tag needs one.
    if was_implied && layout.syntax.language.has_components {
        dom.give_end_tag(id)?;
    }
    Ok(())
}

/// The new tag, or the reason to refuse it.
///
/// A tag is *torn* if a block has one part inside it and another outside, as in
/// `<a {% if b %}>…{% endif %}`. No attribute that it has can be edited. Nor can any in a tag where
/// a block crosses the edge of a value.
fn spell<'a>(
    dom: &Dom,
    id: NodeId,
    layout: &TagLayout<'a>,
    name: &'a str,
    plan: &Plan<'a>,
) -> Result<String> {
    let is_in_tag = !plan.occurrences.is_empty();
    let is_torn = dom.structure.hazard(&dom.nodes[id]) == Some(Hazard::Torn);
    // Blocks that only start in a tag leave its start outside them, where a new attribute is safe.
    let is_editable = !is_torn || !is_in_tag && only_opens_blocks(dom, id);
    if !is_editable || layout.codes.len() > 1 && layout.has_torn_value(&layout.parts()) {
        let fault = "a block of code starts or ends inside its tag, or inside one of its values";
        return Err(refusal(codes::REFUSED_TORN_TAG, fault));
    }

    let mut new_tag = NewTag::new(layout, name);
    for (old, fate) in layout.named(name).zip(&plan.occurrences) {
        new_tag.change(old, fate);
    }
    if let Some(fate) = &plan.added {
        let place = if is_torn || must_precede_code(layout, is_in_tag) {
            place_before_code(layout)
        } else {
            layout.end
        };
        if new_tag.has_passed(place) {
            let fault = "code that trims white space ends its tag";
            return Err(refusal(codes::REFUSED_MISREAD, fault));
        }
        let name_stretches = checked_name(dom, name, is_in_tag)?;
        new_tag.add(place, &name_stretches, fate);
    }

    let is_data = dom.pending.words_around_data.is_some();
    if is_data && layout.syntax.language.is_binding(name) && plan.writes_a_value() {
        let fault = format!("the value of `{name}` is code, which data must not become");
        return Err(refusal(codes::REFUSED_DATA_AS_CODE, fault));
    }
    new_tag.finish().ok_or_else(|| {
        let fault =
            format!("the value of `{name}` cannot hold both that text and its code: set all of it");
        refusal(codes::REFUSED_MISREAD, fault)
    })
}

fn only_opens_blocks(dom: &Dom, id: NodeId) -> bool {
    let parts = dom.structure.parts_of(&dom.nodes[id]);
    parts.iter().all(|part| part.duty == Duty::Open)
}

/// Whether a new attribute cannot go in its usual place, after all the others.
fn must_precede_code(layout: &TagLayout, is_in_tag: bool) -> bool {
    // These would trim the space before the new attribute.
    const TRIMMING_ENDS: [&str; 5] = ["-%}", "-}}", "~}}", "~%}", "-#}"];
    let attributes = &layout.tag[..layout.end];
    if TRIMMING_ENDS.iter().any(|end| attributes.ends_with(end)) {
        return true;
    }
    // A `</c:if>` among the attributes looks like the end of the tag, to people and to other tools.
    let mut codes = layout.codes_outside_values();
    layout.syntax.language.has_control_tags
        && !is_in_tag
        && codes.any(|code| layout.source_of(code).starts_with("</"))
}

/// The end of the last attribute that no code stands before, code in values aside.
fn place_before_code(layout: &TagLayout) -> usize {
    let Some(first_code) = layout.codes_outside_values().next() else {
        return layout.end;
    };
    let mut attributes = layout.attributes.iter();
    let before = attributes.rfind(|attribute| attribute.end <= first_code.range.start);
    before.map_or(layout.name_end, |attribute| attribute.end)
}

/// The stretches of a name that is to be written. It may be code of the user's, as
/// `{{ attributes }}` is. Any other name must be a valid one, unless the tag has it already.
fn checked_name<'n>(dom: &Dom, name: &'n str, is_in_tag: bool) -> Result<Vec<Stretch<'n>>> {
    let language = dom.page.syntax.language;
    // `@click` and `:class` are names, but `@class([…])` is a call.
    let is_code = |code: &str| {
        let could_be_name = language.is_binding(name) || at_sign::is_open_ended(code);
        !could_be_name || code.contains('(')
    };
    let stretches = stretches(language, name, Places::TAG, is_code);
    let has_code = stretches.len() > 1;
    if is_in_tag || has_code {
        check_text(name)?;
    } else {
        xml_rules::check_xml_name(dom, name)?;
        check_attribute_name(name, Strictness::Strict)?;
    }
    Ok(stretches)
}
