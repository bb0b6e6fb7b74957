//! `awb-bind`: setting a form's controls from a record.

use super::date_input::showable;
use super::path::member_in_any_case;
use crate::data::is_true;
use crate::data::text_of_value;
use crate::dom::{Dom, Name, NodeId};
use crate::handler::Result;
use serde_json::Value;
use std::collections::{HashMap, HashSet};

/// Sets each of `controls` that `record` has a value for. The others stay as they are.
pub fn bind(dom: &mut Dom, controls: Vec<NodeId>, record: &Value) -> Result {
    // Text controls that share a name take a list's items in turn.
    let mut turns: HashMap<String, usize> = HashMap::new();
    for control in controls {
        let element = dom[control].html_name();
        if !matches!(element, Name::INPUT | Name::SELECT | Name::TEXTAREA) {
            continue;
        }
        let Some(name) = dom.attr(control, "name").map(|name| name.to_string()) else {
            continue;
        };
        let Some(value) = lookup(record, &name) else {
            continue;
        };
        let kind = match dom.attr(control, "type") {
            Some(kind) if element == Name::INPUT => kind.trim().to_ascii_lowercase(),
            _ => String::new(),
        };
        match (element, kind.as_str()) {
            (_, "password" | "file" | "submit" | "reset" | "button" | "image") => {}
            (Name::SELECT, _) => select(dom, control, value)?,
            (_, "checkbox" | "radio") => {
                let is_checked = match dom.attr(control, "value") {
                    Some(own) if kind == "radio" || !value.is_boolean() => {
                        chosen(value).contains(&*own)
                    }
                    _ => is_true(value),
                };
                set_flag(dom, control, "checked", is_checked)?;
            }
            _ => {
                let turn = *turns.entry(name).and_modify(|turn| *turn += 1).or_default();
                let item = if value.is_array() {
                    value.get(turn)
                } else {
                    Some(value)
                };
                let text = item.map(text_of_value).unwrap_or_default();
                if element == Name::TEXTAREA {
                    dom.set_text(control, &text)?
                } else {
                    let shown = showable(&kind, &text)
                        .map_err(|error| error.located(dom.location(control)))?;
                    dom.set_attr(control, "value", Some(&shown))?
                }
            }
        }
    }
    Ok(())
}

/// `a[b][]` and `a.b` are the member `b` of `a`, unless the record has that very name.
fn lookup<'a>(record: &'a Value, name: &str) -> Option<&'a Value> {
    let mut keys = name
        .split(['[', ']', '.'])
        .filter(|key| !key.is_empty())
        .peekable();
    keys.peek()?;
    record.get(name).or_else(|| {
        keys.try_fold(record, |value, key| {
            value
                .get(key)
                .or_else(|| value.get(key.parse::<usize>().ok()?))
                .or_else(|| member_in_any_case(value, key))
        })
    })
}

/// The texts of the options that `value` chooses: each item of a list, or else the value itself.
fn chosen(value: &Value) -> HashSet<std::borrow::Cow<'_, str>> {
    value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice)
        .iter()
        .map(text_of_value)
        .collect()
}

fn select(dom: &mut Dom, control: NodeId, value: &Value) -> Result {
    let chosen = chosen(value);
    let options: Vec<_> = dom
        .nodes()
        .elements(control)
        .filter(|&id| dom[id].html_name() == Name::OPTION)
        .collect();
    for option in options {
        let label = || {
            dom.text_of(option)
                .split_ascii_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .into()
        };
        let is_selected = chosen.contains(&*dom.attr(option, "value").unwrap_or_else(label));
        set_flag(dom, option, "selected", is_selected)?;
    }
    Ok(())
}

fn set_flag(dom: &mut Dom, element: NodeId, name: &str, is_set: bool) -> Result {
    match (is_set, dom.attr(element, name).is_some()) {
        (true, false) => dom.set_attr(element, name, None),
        (false, true) => dom.remove_attr(element, name),
        _ => Ok(()),
    }
}
