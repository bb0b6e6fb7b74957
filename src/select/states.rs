//! The states of controls, as a page has them before anyone touches it.

use crate::dom::template::attributes::has_or_binds;
use crate::dom::{Dom, Name, NodeId};
use crate::handler::Namespace;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Checked,
    Default,
    Defined,
    Disabled,
    Enabled,
    Indeterminate,
    Optional,
    PlaceholderShown,
    ReadOnly,
    ReadWrite,
    Required,
}

/// What depends on other elements, worked out for the whole page when it is first needed.
#[derive(Default)]
pub struct Forms {
    /// The options and radio buttons that count as chosen.
    chosen: FxHashSet<NodeId>,
    /// The radio buttons of each group in which none is chosen.
    undecided: FxHashSet<NodeId>,
    /// The first submit button of each form.
    default_buttons: FxHashSet<NodeId>,
}

const TEXT_TYPES: [&str; 7] = [
    "text", "search", "url", "tel", "email", "password", "number",
];
const TIME_TYPES: [&str; 5] = ["date", "month", "week", "time", "datetime-local"];
const CHOICE_TYPES: [&str; 3] = ["checkbox", "radio", "file"];
const OTHER_TYPES: [&str; 7] = [
    "hidden", "range", "color", "submit", "image", "reset", "button",
];

/// Whether a state, a language or a direction can depend on this attribute.
pub fn depend_on(attribute: &str) -> bool {
    const ATTRIBUTES: &str = "checked contenteditable dir disabled form id is lang multiple name \
        placeholder readonly required selected size type value xml:lang";
    ATTRIBUTES
        .split(' ')
        .any(|known| known.eq_ignore_ascii_case(attribute))
}

/// Whether [`Forms`] can change when an element of this name comes or goes.
pub fn bears_on_forms(name: Name) -> bool {
    can_be_disabled(name) || name == Name::FORM
}

/// The type of an `input`, in lower case. An unknown one is `text`. Other elements give `""`.
fn input_type(dom: &Dom, id: NodeId) -> &'static str {
    if dom[id].html_name() != Name::INPUT {
        return "";
    }
    let declared = dom.attr(id, "type").unwrap_or_default();
    let mut known = TEXT_TYPES
        .into_iter()
        .chain(TIME_TYPES)
        .chain(CHOICE_TYPES)
        .chain(OTHER_TYPES);
    known
        .find(|known| declared.eq_ignore_ascii_case(known))
        .unwrap_or("text")
}

fn can_be_disabled(name: Name) -> bool {
    matches!(
        name,
        Name::BUTTON
            | Name::FIELDSET
            | Name::INPUT
            | Name::OPTGROUP
            | Name::OPTION
            | Name::SELECT
            | Name::TEXTAREA
    )
}

fn is_disabled(dom: &Dom, id: NodeId) -> bool {
    let name = dom[id].html_name();
    if !can_be_disabled(name) {
        return false;
    }
    if has_or_binds(dom, id, "disabled") {
        return true;
    }
    match name {
        Name::OPTION => disabled_parent(dom, id, Name::OPTGROUP).is_some(),
        Name::OPTGROUP => false,
        _ => dom
            .nodes()
            .lineage(id)
            .any(|element| is_disabled_by_parent_fieldset(dom, element)),
    }
}

/// The parent of `id`, if it has this name and the attribute `disabled`.
fn disabled_parent(dom: &Dom, id: NodeId, name: Name) -> Option<NodeId> {
    dom[id]
        .parent
        .filter(|&parent| dom[parent].html_name() == name && has_or_binds(dom, parent, "disabled"))
}

/// A disabled `fieldset` disables all its children but its first `legend`.
fn is_disabled_by_parent_fieldset(dom: &Dom, child: NodeId) -> bool {
    let Some(fieldset) = disabled_parent(dom, child, Name::FIELDSET) else {
        return false;
    };
    let is_first_legend = dom[child].name == Name::LEGEND
        && dom.nodes().child_named(fieldset, Name::LEGEND) == Some(child);
    !is_first_legend
}

/// The nearest valid `contenteditable` on or above the element decides.
fn is_editable(dom: &Dom, id: NodeId) -> bool {
    for element in dom.nodes().lineage(id) {
        let Some(value) = dom.attr(element, "contenteditable") else {
            continue;
        };
        match &*value.to_ascii_lowercase() {
            "" | "true" | "plaintext-only" => return true,
            "false" => return false,
            _ => {}
        }
    }
    false
}

fn is_submit_button(dom: &Dom, id: NodeId) -> bool {
    if dom[id].html_name() != Name::BUTTON {
        return matches!(input_type(dom, id), "submit" | "image");
    }
    let kind = dom.attr(id, "type").unwrap_or_default();
    !kind.eq_ignore_ascii_case("reset") && !kind.eq_ignore_ascii_case("button")
}

/// Whether an element is no custom element, which only a script could define.
fn is_built_in(dom: &Dom, id: NodeId) -> bool {
    if dom[id].namespace != Namespace::Html {
        return true;
    }
    let has_custom_name = dom.name(id).contains('-') && dom[id].html_name() != Name::ANNOTATION_XML;
    !has_custom_name && !has_or_binds(dom, id, "is")
}

/// The element itself or its nearest ancestor that has this name.
fn closest(dom: &Dom, id: NodeId, name: Name) -> Option<NodeId> {
    dom.nodes()
        .lineage(id)
        .find(|&element| dom[element].html_name() == name)
}

/// Radio buttons are in one group if they have the same form owner and the same name.
#[derive(PartialEq, Eq, Hash)]
enum RadioGroup<'a> {
    Named {
        owner: Option<NodeId>,
        name: Cow<'a, str>,
    },
    /// A button with no name is a group of its own.
    Alone(NodeId),
}

impl Forms {
    fn of(dom: &Dom) -> Self {
        let elements = dom.all_elements();
        let mut forms_by_id = FxHashMap::default();
        for &element in &elements {
            if dom[element].html_name() == Name::FORM
                && let Some(form_id) = dom.attr(element, "id")
            {
                forms_by_id.entry(form_id).or_insert(element);
            }
        }
        let form_owner = |control: NodeId| match dom.attr(control, "form") {
            Some(form_id) => forms_by_id.get(&form_id).copied(),
            None => closest(dom, control, Name::FORM),
        };

        let mut forms = Self::default();
        let mut radio_groups: FxHashMap<RadioGroup, Vec<NodeId>> = FxHashMap::default();
        let mut forms_with_button = FxHashSet::default();
        for &id in &elements {
            if dom[id].html_name() == Name::SELECT {
                forms.choose_options(dom, id);
            } else if input_type(dom, id) == "radio" {
                let group = match dom.attr(id, "name") {
                    Some(name) if !name.is_empty() => RadioGroup::Named {
                        owner: form_owner(id),
                        name,
                    },
                    _ => RadioGroup::Alone(id),
                };
                radio_groups.entry(group).or_default().push(id);
            } else if is_submit_button(dom, id)
                && let Some(form) = form_owner(id)
            {
                let is_first_of_form = forms_with_button.insert(form);
                if is_first_of_form {
                    forms.default_buttons.insert(id);
                }
            }
        }
        for radios in radio_groups.into_values() {
            forms.choose_radio(dom, radios);
        }
        forms
    }

    /// Of the buttons in a group that have `checked`, only the last is chosen.
    fn choose_radio(&mut self, dom: &Dom, radios: Vec<NodeId>) {
        if let Some(&last) = radios
            .iter()
            .rfind(|&&radio| has_or_binds(dom, radio, "checked"))
        {
            self.chosen.insert(last);
        } else {
            self.undecided.extend(radios);
        }
    }

    /// Without `multiple`, only the last option that has `selected` is chosen. If there is none, a
    /// drop-down box shows its first option that is not disabled.
    fn choose_options(&mut self, dom: &Dom, select: NodeId) {
        let options: Vec<_> = dom
            .nodes()
            .elements(select)
            .filter(|&id| dom[id].html_name() == Name::OPTION)
            .collect();
        let mut selected = options
            .iter()
            .filter(|&&option| has_or_binds(dom, option, "selected"));
        let rows: Option<u32> = dom
            .attr(select, "size")
            .and_then(|size| size.trim_ascii().parse().ok());
        let is_drop_down = rows.is_none_or(|rows| rows <= 1);
        if has_or_binds(dom, select, "multiple") {
            self.chosen.extend(selected);
        } else if let Some(&last) = selected.next_back() {
            self.chosen.insert(last);
        } else if is_drop_down {
            let first_enabled = options.iter().find(|&&option| !is_disabled(dom, option));
            self.chosen.extend(first_enabled);
        }
    }

    /// The page's forms, from `cache` if they have been worked out before.
    fn cached<'a>(cache: &'a mut Option<Self>, dom: &Dom) -> &'a Self {
        cache.get_or_insert_with(|| Self::of(dom))
    }
}

impl State {
    /// Whether the element is in this state. `forms` is only filled if the answer needs it.
    pub fn holds(self, dom: &Dom, id: NodeId, forms: &mut Option<Forms>) -> bool {
        let name = dom[id].html_name();
        let kind = input_type(dom, id);
        let has = |attribute| has_or_binds(dom, id, attribute);
        let takes_typing =
            name == Name::TEXTAREA || TEXT_TYPES.contains(&kind) || TIME_TYPES.contains(&kind);
        let can_be_required = takes_typing || name == Name::SELECT || CHOICE_TYPES.contains(&kind);
        let is_writable = || {
            if matches!(name, Name::INPUT | Name::TEXTAREA) {
                takes_typing && !has("readonly") && !is_disabled(dom, id)
            } else {
                is_editable(dom, id)
            }
        };
        match self {
            Self::Checked => match (name, kind) {
                (_, "radio") => Forms::cached(forms, dom).chosen.contains(&id),
                (_, "checkbox") => has("checked"),
                (Name::OPTION, _) if closest(dom, id, Name::SELECT).is_some() => {
                    Forms::cached(forms, dom).chosen.contains(&id)
                }
                (Name::OPTION, _) => has("selected"),
                _ => false,
            },
            Self::Default => match name {
                Name::INPUT if matches!(kind, "checkbox" | "radio") => has("checked"),
                Name::INPUT | Name::BUTTON => {
                    Forms::cached(forms, dom).default_buttons.contains(&id)
                }
                Name::OPTION => has("selected"),
                _ => false,
            },
            Self::Defined => is_built_in(dom, id),
            Self::Disabled => is_disabled(dom, id),
            Self::Enabled => can_be_disabled(name) && !is_disabled(dom, id),
            Self::Indeterminate if name == Name::PROGRESS => !has("value"),
            Self::Indeterminate => {
                kind == "radio" && Forms::cached(forms, dom).undecided.contains(&id)
            }
            Self::Optional => can_be_required && !has("required"),
            Self::Required => can_be_required && has("required"),
            Self::PlaceholderShown if name == Name::TEXTAREA => {
                has("placeholder") && dom.text_of(id).is_empty()
            }
            Self::PlaceholderShown => {
                TEXT_TYPES.contains(&kind)
                    && has("placeholder")
                    && dom.attr(id, "value").is_none_or(|value| value.is_empty())
            }
            // Only HTML's elements can be read-only.
            Self::ReadOnly => name != Name::NONE && !is_writable(),
            Self::ReadWrite => is_writable(),
        }
    }
}
