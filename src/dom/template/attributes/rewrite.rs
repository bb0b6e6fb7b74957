//! Carrying out an edit of one attribute. The new tag is read again, and the edit is refused unless
//! the tag has just the code that it should.

use crate::diagnostic::{codes, refusal};
use crate::dom::edit::validity::{Strictness, check_attribute_name, check_text};
use crate::dom::template::messages;
use crate::dom::template::structure::Hazard;
use crate::dom::{Dom, Flags, NodeId, xml_rules};
use crate::handler::Result;
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::at_sign;
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::literal::{Stretch, stretches};
use crate::syntax::template::meaning::placement::SpecialElement;
use crate::syntax::template::meaning::spread::first_spread;
use crate::syntax::template::places::Places;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::{Fate, NewTag, is_mixed};

/// What becomes of an attribute.
#[derive(Default)]
pub struct Plan<'a> {
    pub changes: Vec<Revision<'a>>,
    /// A new occurrence, outside every block. Only a fate that writes something adds one.
    pub added: Option<Fate<'a>>,
}

/// What becomes of an occurrence or a binding.
pub struct Revision<'a> {
    old: Attribute,
    fate: Fate<'a>,
    /// Whether the attribute takes the place of something that has another name.
    is_replacement: bool,
}

impl<'a> Plan<'a> {
    pub fn change(&mut self, old: Attribute, fate: Fate<'a>) {
        self.changes.push(Revision {
            old,
            fate,
            is_replacement: false,
        });
    }

    pub fn replace(&mut self, old: Attribute, fate: Fate<'a>) {
        self.changes.push(Revision {
            old,
            fate,
            is_replacement: true,
        });
    }

    pub fn remove_all(&mut self, removed: Vec<Attribute>) {
        for old in removed {
            self.change(old, Fate::Absent);
        }
    }

    /// Each value that is written.
    fn values(&self) -> impl Iterator<Item = &[Stretch<'a>]> {
        let changed = self.changes.iter().map(|change| &change.fate);
        changed.chain(&self.added).filter_map(|fate| match fate {
            Fate::Value(value) => Some(value.as_slice()),
            _ => None,
        })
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
    let is_same = |change: &Revision| matches!(change.fate, Fate::Same);
    if plan.added.is_none() && plan.changes.iter().all(is_same) {
        return Ok(());
    }
    plan.changes.sort_by_key(|change| change.old.start());
    check_plan(dom, layout, name, &plan)?;
    let new_tag = spell(dom, id, layout, name, &plan)?;
    messages::note_new_tag(dom, id, layout, name, &new_tag);
    if plan.added.is_some() && hides_spread(layout) {
        let message =
            format!("the new `{name}` will win over one that this element's spread holds");
        dom.warn_at(id, codes::HIDDEN_SPREAD, message);
    }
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
    let is_in_tag = !plan.changes.is_empty();
    let is_torn = dom.structure.hazard(&dom.nodes[id]) == Some(Hazard::Torn);
    // Blocks that only start in a tag leave its start outside them, where a new attribute is safe.
    let is_editable = !is_torn || !is_in_tag && only_opens_blocks(dom, id);
    if !is_editable || layout.codes.len() > 1 && layout.has_torn_value(&layout.parts()) {
        let fault = "a block of code starts or ends inside its tag, or inside one of its values";
        return Err(refusal(codes::REFUSED_TORN_TAG, fault));
    }

    let mut new_tag = NewTag::new(layout, name);
    let place = if is_torn || must_precede_code(layout, is_in_tag) {
        place_before_code(layout)
    } else {
        place_before_spreads(layout)
    };
    let is_before_place = |change: &Revision| change.old.start() < place;
    let (earlier, later) = plan
        .changes
        .split_at(plan.changes.partition_point(is_before_place));
    // Only a spread is a reason for the new occurrence to go before those that are removed.
    if plan.added.is_some() && !later.is_empty() && first_spread(layout).is_none() {
        let fault = "code that trims white space ends its tag";
        return Err(refusal(codes::REFUSED_MISREAD, fault));
    }
    carry_out(dom, layout, name, earlier, &mut new_tag)?;
    if let Some(fate) = &plan.added {
        new_tag.add(place, &checked_name(dom, layout, name)?, fate);
    }
    carry_out(dom, layout, name, later, &mut new_tag)?;
    new_tag.finish().ok_or_else(|| {
        let fault =
            format!("the value of `{name}` cannot hold both that text and its code: set all of it");
        refusal(codes::REFUSED_MISREAD, fault)
    })
}

fn carry_out<'a>(
    dom: &Dom,
    layout: &TagLayout,
    name: &'a str,
    changes: &[Revision<'a>],
    new_tag: &mut NewTag<'_, 'a>,
) -> Result {
    for change in changes {
        if new_tag.has_passed(change.old.lead) {
            let fault = format!("`{name}` cannot be told apart from what stands before it");
            return Err(refusal(codes::REFUSED_MISREAD, fault));
        }
        if change.is_replacement {
            let name = checked_name(dom, layout, name)?;
            new_tag.replace(&change.old, &name, &change.fate);
        } else {
            new_tag.change(&change.old, &change.fate);
        }
    }
    Ok(())
}

/// Refuses an attribute or a value that the engine would not take as it is meant.
fn check_plan(dom: &Dom, layout: &TagLayout, name: &str, plan: &Plan) -> Result {
    let language = layout.syntax.language;
    let is_data = dom.expects_data();
    if is_data && language.is_expression(name) && plan.values().next().is_some() {
        let fault = format!("the value of `{name}` is code, which data must not become");
        return Err(refusal(codes::REFUSED_DATA_AS_CODE, fault));
    }
    let is_plain_name = !name.starts_with("on") && !name.contains([':', '{']);
    let element = layout.element_name();
    let lacks_it =
        |special: &SpecialElement| special.name == element && !special.attributes.contains(&name);
    let mut special_elements = language.meaning.placement.special_elements.iter();
    if plan.added.is_some() && is_plain_name && special_elements.any(lacks_it) {
        let fault = format!("<{element}> can have no attributes such as `{name}`");
        return Err(refusal(codes::REFUSED_PLACEMENT, fault));
    }
    let was_mixed = || layout.named(name).any(|old| is_mixed(&layout.value(old)));
    if language.meaning.has_unmixed_parameters
        && layout.syntax.keeps_case(layout.element_name())
        && plan.values().any(is_mixed)
        && !was_mixed()
    {
        let fault = format!(
            "`{name}` is a component's parameter, which cannot hold both text and code: \
             set all of it"
        );
        return Err(refusal(codes::REFUSED_EXPRESSION, fault));
    }
    Ok(())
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

/// The place of a new attribute: before the first spread, so that a value in that still wins, and
/// else after all the others.
fn place_before_spreads(layout: &TagLayout) -> usize {
    match first_spread(layout) {
        Some(start) => layout.tag[..start].trim_ascii_end().len(),
        // Any other code among JSX's props is a comment, which may end its line.
        None if layout.syntax.language.meaning.has_props => {
            layout.attributes.last().map_or(layout.end, |last| last.end)
        }
        None => layout.end,
    }
}

/// Whether a browser would take an attribute before the tag's spread in the place of the spread's.
fn hides_spread(layout: &TagLayout) -> bool {
    layout.syntax.language.meaning.prints_spreads
        && !layout.syntax.keeps_case(layout.element_name())
        && first_spread(layout).is_some()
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
fn checked_name<'n>(dom: &Dom, layout: &TagLayout, name: &'n str) -> Result<Vec<Stretch<'n>>> {
    let language = layout.syntax.language;
    // `@click` and `:class` are names, but `@class([…])` is a call.
    let is_code = |code: &str| {
        let could_be_name = language.is_expression(name) || at_sign::is_open_ended(code);
        !could_be_name || code.contains('(')
    };
    let stretches = stretches(language, name, Places::TAG, is_code);
    let has_code = stretches.len() > 1;
    let is_in_tag = layout.named(name).next().is_some();
    if is_in_tag || has_code {
        check_text(name)?;
    } else {
        xml_rules::check_xml_name(dom, name)?;
        check_attribute_name(name, Strictness::Strict)?;
    }
    Ok(stretches)
}
