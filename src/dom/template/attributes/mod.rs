//! Attributes in a template or in XML.
//!
//! An attribute can have several *occurrences*, one in each branch, and its values can hold code:
//!
//! ```text
//! <a {% if b %}class="c {{ d }}"{% else %}class="e"{% endif %}>
//! ```
//!
//! Every edit decides what becomes of each occurrence, and whether one is added. `rewrite.rs` then
//! spells that tag, or refuses it.

mod masked;
mod rewrite;
mod values;

pub use values::values_in_branches;

use crate::dom::edit::attribute_editor::{AttributeEditor, Listing};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::places::Places;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::{Fate, is_lone_code};
use rewrite::{Plan, rewrite};
use std::borrow::Cow;

pub struct TemplateAttributes;

impl AttributeEditor for TemplateAttributes {
    fn value<'d>(&self, dom: &'d Dom, id: NodeId, name: &str) -> Option<Cow<'d, str>> {
        values_in_branches(dom, id, name).into_iter().next()
    }

    fn masked_values<'d>(&self, dom: &'d Dom, id: NodeId, name: &str) -> Cow<'d, str> {
        masked::values(dom, id, name)
    }

    fn list<'d>(&self, dom: &'d Dom, id: NodeId, shows_code: bool) -> Listing<'d> {
        Listing::Read(values::list(dom, id, shows_code))
    }

    fn set(&self, dom: &mut Dom, id: NodeId, name: &str, value: Option<&str>) -> Result {
        let tag = dom.tag_or_implied(id).into_owned();
        let layout = TagLayout::of(dom.page.syntax, &tag);
        let is_written = layout.named(name).next().is_some();
        let mut plan = Plan::default();
        if is_written && layout.always_has(name, &layout.parts()) {
            for old in layout.named(name) {
                let fate = fate_when_set(dom, &layout, Some(old), value)?;
                plan.occurrences.push(fate);
            }
        } else {
            // An attribute that only some branches have moves out of them, so that all have it
            // once.
            plan = Plan::removal(&layout, name);
            plan.added = Some(fate_when_set(dom, &layout, None, value)?);
        }
        rewrite(dom, id, &layout, name, plan)
    }

    fn set_masked_values(&self, dom: &mut Dom, id: NodeId, name: &str, masked: &str) -> Result {
        masked::set_values(dom, id, name, masked)
    }

    fn remove(&self, dom: &mut Dom, id: NodeId, name: &str) -> Result {
        if values::surely_lacks(dom, id, name) {
            return Ok(());
        }
        let tag = dom.tag_or_implied(id).into_owned();
        let layout = TagLayout::of(dom.page.syntax, &tag);
        rewrite(dom, id, &layout, name, Plan::removal(&layout, name))
    }
}

/// What an occurrence becomes when it is set to `value`. `old` is `None` for a new one.
fn fate_when_set<'v>(
    dom: &Dom,
    layout: &TagLayout,
    old: Option<&Attribute>,
    value: Option<&'v str>,
) -> Result<Fate<'v>> {
    let value = match value {
        Some(value) => value,
        // XML has no attribute without a value.
        None if layout.syntax.is_xml => "",
        None if old.is_some_and(|old| old.value.is_empty()) => return Ok(Fate::Same),
        None => return Ok(Fate::Bare),
    };
    let is_data = dom.pending.words_around_data.is_some();
    if !is_data && old.is_some_and(|old| values::shown_value(layout, old) == value) {
        return Ok(Fate::Same);
    }
    // A value such as `{url}` may be code only if it has no quotes, so that reading is tried first.
    if layout.syntax.language.has_unquoted_code {
        let unquoted = values::new_stretches(dom, layout, old, value, Places::TAG)?;
        if is_lone_code(&unquoted) {
            return Ok(Fate::Value(unquoted));
        }
    }
    let quoted = values::new_stretches(dom, layout, old, value, Places::VALUE)?;
    Ok(Fate::Value(quoted))
}
