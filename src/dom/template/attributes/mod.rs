//! Attributes in a template or in XML.
//!
//! An attribute can have several *occurrences*, one in each branch, and its values can hold code:
//!
//! ```text
//! <a {% if b %}class="c {{ d }}"{% else %}class="e"{% endif %}>
//! ```
//!
//! Every edit decides what becomes of each occurrence and each binding, and whether an occurrence
//! is added. `rewrite.rs` then spells that tag, or refuses it.

mod bindings;
mod class_expression;
mod class_lists;
mod masked;
mod props;
mod rewrite;
mod values;

pub use bindings::{has_or_binds, is_binding, is_overruled};
pub use props::{PropAttributes, prop_style, respell_props};
pub use values::{
    has_spread_of_props, is_in_all_branches, names_in_branches, quoting_of, values_in_branches,
};

use crate::dom::edit::attribute_editor::{AttributeEditor, Listing};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::meaning::binding;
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
        if let Some(code) = value.and_then(|value| rejoined_code(dom, id, name, value)) {
            return self.set(dom, id, &code, None);
        }
        if let Some(value) = value
            && dom.nodes.lifted(id).next().is_some()
        {
            if self.value(dom, id, name).is_some_and(|old| old == value) {
                return Ok(());
            }
            dom.check_copy_of_lifted(id, value)?;
        }
        let tag = dom.tag_or_implied(id).into_owned();
        let layout = TagLayout::of(dom.syntax_of(id), &tag);
        class_lists::check_whole_value(dom, &layout, name, value.unwrap_or_default())?;
        let parts = layout.parts();
        let occurrences = occurrences(&layout, name);
        let mut rivals = bindings::rivals(&layout, name)?;
        let mut plan = Plan::default();
        if !occurrences.is_empty() && TagLayout::always_has(&occurrences, &parts) {
            plan = plan_in_place(dom, &layout, occurrences, value)?;
        } else {
            // An attribute that only some branches have moves out of them, so that all have it
            // once.
            plan.remove_all(occurrences);
            let fate = fate_when_set(dom, &layout, None, value)?;
            let is_outside_blocks = |rival: &Attribute| TagLayout::always_has([rival], &parts);
            match rivals.iter().position(is_outside_blocks) {
                Some(index) => plan.replace(rivals.remove(index), fate),
                None => plan.added = Some(fate),
            }
        }
        plan.remove_all(rivals);
        rewrite(dom, id, &layout, name, plan)?;
        bindings::note_set(dom, id, &layout, name, value.unwrap_or_default());
        Ok(())
    }

    fn set_masked_values(&self, dom: &mut Dom, id: NodeId, name: &str, masked: &str) -> Result {
        masked::set_values(dom, id, name, masked)
    }

    fn remove(&self, dom: &mut Dom, id: NodeId, name: &str) -> Result {
        let may_be_code = !name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        if !may_be_code && binding::surely_unbound(dom.tag(id), name) {
            return Ok(());
        }
        let tag = dom.tag_or_implied(id).into_owned();
        let layout = TagLayout::of(dom.syntax_of(id), &tag);
        let mut plan = Plan::default();
        plan.remove_all(occurrences(&layout, name));
        plan.remove_all(bindings::to_remove(dom, id, &layout, name)?);
        rewrite(dom, id, &layout, name, plan)
    }
}

/// Sets the attribute only where it is written. No other branch gets it, and its bindings stay.
pub fn set_in_place(dom: &mut Dom, id: NodeId, name: &str, value: Option<&str>) -> Result {
    let tag = dom.tag_or_implied(id).into_owned();
    let layout = TagLayout::of(dom.syntax_of(id), &tag);
    let plan = plan_in_place(dom, &layout, occurrences(&layout, name), value)?;
    rewrite(dom, id, &layout, name, plan)
}

/// The code that `name=value` spells, if its `=` is inside code or inside a block. The command cuts
/// its argument at the first `=`, which is wrong for `{% if a %}b="c"{% endif %}`.
fn rejoined_code(dom: &Dom, id: NodeId, name: &str, value: &str) -> Option<String> {
    const TAG_START: &str = "<a ";
    let syntax = dom.syntax_of(id);
    let may_start_code = |byte: u8| syntax.language.first_bytes[usize::from(byte)];
    let is_data = dom.expects_data();
    if is_data || !name.bytes().any(may_start_code) {
        return None;
    }
    let tag = format!("{TAG_START}{name}={value}>");
    let layout = TagLayout::of(syntax, &tag);
    let equals = TAG_START.len() + name.len();
    let is_in_code = layout.codes.iter().any(|code| code.range.contains(&equals));
    let sign = binding::as_attribute(&layout, equals..equals + 1);
    let is_in_block = !TagLayout::always_has([&sign], &layout.parts());
    (is_in_code || is_in_block).then(|| format!("{name}={value}"))
}

/// Where the attribute is written. Its name may be code among the attributes, such as `{{ a }}`.
fn occurrences(layout: &TagLayout, name: &str) -> Vec<Attribute> {
    let mut found: Vec<_> = layout.named(name).cloned().collect();
    if !found.is_empty() {
        return found;
    }
    for code in layout.places_of_code(name) {
        let is_in_attribute = |other: &Attribute| (other.start()..other.end).contains(&code.start);
        if !layout.attributes.iter().any(is_in_attribute) {
            found.push(binding::as_attribute(layout, code));
        }
    }
    found
}

fn plan_in_place<'v>(
    dom: &Dom,
    layout: &TagLayout,
    occurrences: Vec<Attribute>,
    value: Option<&'v str>,
) -> Result<Plan<'v>> {
    let mut plan = Plan::default();
    for old in occurrences {
        let fate = fate_when_set(dom, layout, Some(&old), value)?;
        plan.change(old, fate);
    }
    Ok(plan)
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
    let is_data = dom.expects_data();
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
