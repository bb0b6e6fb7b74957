//! Attributes in JSX. They are edited as a template's are, under the names and with the values that
//! mean there what the user's do in HTML.
//!
//! A handler edits some values as masked text. Where one is an expression, it is shown what
//! is sure of that, and the difference that it makes is carried back into the code:
//!
//! ```text
//! className={cn("btn", on && "up")}        ⟦⟧ btn ⟦⟧
//! style={{ color: "red", width: n }}       color: red; width: ⟦⟧
//! href={`/docs/${id}`}                     /docs/⟦⟧
//! ```

mod classes;
mod strings;
mod styles;

use super::TemplateAttributes;
use super::rewrite::{Plan, rewrite};
use super::values::{shown_value, surely_lacks};
use crate::diagnostic::{codes, refusal};
use crate::dom::edit::attribute_editor::{AttributeEditor, Listing};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::handler::mask::ABSENT;
use crate::syntax::html::escape::Target;
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::patch::{self, Patch};
use crate::syntax::template::code::Finder;
use crate::syntax::template::coded_tag::{TagReader, name_end};
use crate::syntax::template::literal::{self, Stretch};
use crate::syntax::template::lone_string::LoneString;
use crate::syntax::template::meaning::props::{self, PropStyle};
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::{Fate, is_lone_code};
use std::borrow::Cow;

pub struct PropAttributes;

impl AttributeEditor for PropAttributes {
    fn value<'d>(&self, dom: &'d Dom, id: NodeId, name: &str) -> Option<Cow<'d, str>> {
        TemplateAttributes.value(dom, id, name)
    }

    fn masked_values<'d>(&self, dom: &'d Dom, id: NodeId, name: &str) -> Cow<'d, str> {
        let Some(code) = code_of(dom, id, name) else {
            return TemplateAttributes.masked_values(dom, id, name);
        };
        match Listed::named(name) {
            Some(Listed::Classes) => classes::masked(dom, code).into(),
            Some(Listed::Styles) => styles::masked(code).into(),
            None => match LoneString::of(dom.syntax_of(id).language, code) {
                Some(string) => strings::masked(&string).into(),
                None => TemplateAttributes.masked_values(dom, id, name),
            },
        }
    }

    fn list<'d>(&self, dom: &'d Dom, id: NodeId, shows_code: bool) -> Listing<'d> {
        TemplateAttributes.list(dom, id, shows_code)
    }

    fn set(&self, dom: &mut Dom, id: NodeId, name: &str, value: Option<&str>) -> Result {
        if value.is_some() && self.value(dom, id, name).as_deref() == value {
            return Ok(());
        }
        let name = name_for(dom, id, name);
        if let Some(text) = value.filter(|value| !is_code(dom, value))
            && let Some(code) = code_for_text(dom, id, &name, text)?
        {
            return set_code(dom, id, &name, Some(&code));
        }
        let value = props::value_for(dom.name_in_source(id), &name, value);
        // An attribute that is written with no value has an empty one, as the general editor sees it.
        if value.is_none_or(str::is_empty) {
            return set_empty(dom, id, &name, value.is_some());
        }
        TemplateAttributes.set(dom, id, &name, value)
    }

    fn set_masked_values(&self, dom: &mut Dom, id: NodeId, name: &str, masked: &str) -> Result {
        let name = name_for(dom, id, name);
        let old = code_of(dom, id, &name).map(str::to_owned);
        let language = dom.syntax_of(id).language;
        let new = match (Listed::named(&name), old.as_deref()) {
            _ if masked == ABSENT => None,
            (Some(Listed::Classes), old) => {
                classes::check_list(dom, id, masked)?;
                let Some(old) = old else {
                    return TemplateAttributes.set_masked_values(dom, id, &name, masked);
                };
                Some(classes::unmasked(dom, old, masked)?)
            }
            (Some(Listed::Styles), old)
                if old.is_some() || self.value(dom, id, &name).is_none() =>
            {
                Some(styles::unmasked(dom, id, old, masked)?)
            }
            (None, Some(old)) if let Some(string) = LoneString::of(language, old) => {
                Some(strings::unmasked(&string, masked)?)
            }
            _ => return TemplateAttributes.set_masked_values(dom, id, &name, masked),
        };
        set_code(dom, id, &name, new.as_deref())
    }

    fn remove(&self, dom: &mut Dom, id: NodeId, name: &str) -> Result {
        let name = name_for(dom, id, name);
        TemplateAttributes.remove(dom, id, &name)
    }
}

/// The attributes that handlers edit item by item.
enum Listed {
    Classes,
    Styles,
}

impl Listed {
    fn named(name: &str) -> Option<Self> {
        if props::html_name(name).eq_ignore_ascii_case("class") {
            Some(Self::Classes)
        } else {
            name.eq_ignore_ascii_case("style").then_some(Self::Styles)
        }
    }
}

/// How the input spells its props.
pub fn prop_style(dom: &Dom) -> PropStyle {
    *dom.structure.prop_style.get_or_init(|| {
        let mut names = Vec::new();
        for id in dom
            .nodes
            .named(|_| true)
            .filter(|&id| dom.meaning(id).has_props)
        {
            // The tag is read from the source, since an edit may have taken its class away.
            let Some(tag) = dom.text.source().get(dom.nodes[id].origin as usize..) else {
                continue;
            };
            let tag = match dom.structure.whole_tag(id) {
                Some(whole) => dom.text.get(whole),
                None => tag,
            };
            let mut finder = Finder::new(dom.syntax_of(id).language, tag);
            let start = name_end(&mut finder, 1);
            names.extend(TagReader::new(&mut finder, start, |_, _| {}).map(|own| &tag[own.name]));
        }
        PropStyle::of(names.into_iter())
    })
}

/// The name that an attribute has in the tag, or else that which it would get.
fn name_for(dom: &Dom, id: NodeId, name: &str) -> String {
    let layout = dom.tag_layout(id);
    let written = layout.named(name).next().map(|own| layout.name_of(own));
    let spelled = || prop_style(dom).spell(layout.element_name(), name);
    written.unwrap_or_else(spelled).to_owned()
}

/// The value of an attribute, with its braces, if that is code.
fn code_of<'d>(dom: &'d Dom, id: NodeId, name: &str) -> Option<&'d str> {
    if surely_lacks(dom, id, name) {
        return None;
    }
    let layout = dom.tag_layout(id);
    // Of two props with one name, the last counts.
    let attribute = layout.named(name).last()?;
    is_lone_code(&layout.value(attribute)).then(|| &layout.tag[attribute.value.clone()])
}

/// Whether a value that is being set is in braces. One from data is text, whatever it has.
fn is_code(dom: &Dom, value: &str) -> bool {
    value.starts_with('{') && value.ends_with('}') && !dom.expects_data()
}

/// The code for a `text` that would mean something else in quotes.
fn code_for_text(dom: &Dom, id: NodeId, name: &str, text: &str) -> Result<Option<String>> {
    if props::is_event(dom.name_in_source(id), name) {
        let fault = format!("in JSX, `{name}` takes a function: give it one in braces");
        return Err(refusal(codes::REFUSED_EXPRESSION, fault));
    }
    if name == "style" {
        return styles::unmasked(dom, id, None, text).map(Some);
    }
    // Some compilers make a space of a line break and the indentation after it.
    let has_line_break = text.contains('\n') && props::html_name(name) != "class";
    Ok(has_line_break.then(|| format!("{{{}}}", props::string_literal(text))))
}

/// Gives an attribute `code` that awb has spelled as its value, or with `None` removes it.
fn set_code(dom: &mut Dom, id: NodeId, name: &str, code: Option<&str>) -> Result {
    let lone = |code| {
        vec![
            Stretch::Literal(""),
            Stretch::Code(code),
            Stretch::Literal(""),
        ]
    };
    give_fate(
        dom,
        id,
        name,
        code.map_or(Fate::Absent, |code| Fate::Value(lone(code))),
    )
}

fn set_empty(dom: &mut Dom, id: NodeId, name: &str, has_quotes: bool) -> Result {
    let fate = if has_quotes {
        Fate::Value(vec![Stretch::Literal("")])
    } else {
        Fate::Bare
    };
    give_fate(dom, id, name, fate)
}

/// Gives the occurrence that counts this fate, and removes any that it overrules.
fn give_fate(dom: &mut Dom, id: NodeId, name: &str, fate: Fate) -> Result {
    let tag = dom.tag(id).to_owned();
    let layout = TagLayout::of(dom.syntax_of(id), &tag);
    let mut occurrences: Vec<_> = layout.named(name).cloned().collect();
    let mut plan = Plan::default();
    match occurrences.pop() {
        Some(last) => plan.change(last, fate),
        None => plan.added = Some(fate),
    }
    plan.remove_all(occurrences);
    rewrite(dom, id, &layout, name, plan)
}

/// Makes props of the attributes of a new element, which may have been written for HTML.
pub fn respell_props(dom: &mut Dom, id: NodeId) -> Result {
    let layout = dom.tag_layout(id);
    let mut patches = Vec::new();
    for attribute in &layout.attributes {
        let name = prop_style(dom).spell(layout.element_name(), layout.name_of(attribute));
        patches.push(Patch::new(attribute.name.clone(), name));
        if let Some(rest) = after_name(dom, id, &layout, attribute)? {
            patches.push(Patch::new(attribute.name.end..attribute.end, rest));
        }
    }
    let tag = patch::patched(layout.tag, &patches);
    dom.nodes[id].span = dom.text.add(&tag)?;
    Ok(())
}

/// What must follow the name of a new element's attribute. `None` if it is right as it is.
fn after_name(
    dom: &Dom,
    id: NodeId,
    layout: &TagLayout,
    attribute: &Attribute,
) -> Result<Option<String>> {
    if !layout.codes_in(attribute.value.clone()).is_empty() {
        return Ok(None);
    }
    let name = layout.name_of(attribute);
    let text = shown_value(layout, attribute);
    let given = (attribute.quoting != Quoting::Bare).then_some(&*text);
    let Some(text) = props::value_for(layout.element_name(), name, given) else {
        return Ok(Some(String::new()));
    };
    if let Some(code) = code_for_text(dom, id, name, text)? {
        return Ok(Some(format!("={code}")));
    }
    let source = &layout.tag[attribute.value.clone()];
    let is_quoted = matches!(attribute.quoting, Quoting::Quoted(_));
    if is_quoted && props::has_plain_references(layout.syntax, source) {
        return Ok(None);
    }
    let spelled = literal::spell(layout.syntax, "", text, Target::Attribute(b'"'));
    Ok(Some(format!("=\"{spelled}\"")))
}
