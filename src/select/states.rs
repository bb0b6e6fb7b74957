//! The states of controls, as a page has them before anyone touches it.

use crate::dom::{Dom, Name, NodeId};
use crate::handler::Namespace;
use rustc_hash::{FxHashMap, FxHashSet};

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
    /// Radio buttons of a group in which none is.
    undecided: FxHashSet<NodeId>,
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
pub fn is_read(attribute: &str) -> bool {
    const READ: &str = "checked contenteditable dir disabled form id is lang multiple name placeholder readonly \
        required selected size type value xml:lang";
    READ.split(' ')
        .any(|read| read.eq_ignore_ascii_case(attribute))
}

/// Whether [`Forms`] can change when an element of this name comes or goes.
pub fn bears_on_forms(name: Name) -> bool {
    can_be_disabled(name) || name == Name::FORM
}

/// Empty for any element but an `input`.
fn input_type(dom: &Dom, id: NodeId) -> &'static str {
    if dom[id].html_name() != Name::INPUT {
        return "";
    }
    let written = dom.attr(id, "type").unwrap_or_default();
    let mut known = TEXT_TYPES
        .into_iter()
        .chain(TIME_TYPES)
        .chain(CHOICE_TYPES)
        .chain(OTHER_TYPES);
    known
        .find(|known| written.eq_ignore_ascii_case(known))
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
    let says_so =
        |id: NodeId, name: Name| dom[id].html_name() == name && dom.attr(id, "disabled").is_some();
    let is_shut_in = |child: NodeId| {
        let fieldset = dom[child]
            .parent
            .filter(|&parent| says_so(parent, Name::FIELDSET));
        fieldset.is_some_and(|fieldset| {
            dom[child].name != Name::LEGEND
                || dom.nodes().child_named(fieldset, Name::LEGEND) != Some(child)
        })
    };
    match dom[id].html_name() {
        name if !can_be_disabled(name) => false,
        name if says_so(id, name) => true,
        Name::OPTION => dom[id]
            .parent
            .is_some_and(|parent| says_so(parent, Name::OPTGROUP)),
        Name::OPTGROUP => false,
        _ => dom.nodes().lineage(id).any(is_shut_in),
    }
}

fn is_editable(dom: &Dom, id: NodeId) -> bool {
    let said = |holder| match &*dom.attr(holder, "contenteditable")?.to_ascii_lowercase() {
        "" | "true" | "plaintext-only" => Some(true),
        other => (other == "false").then_some(false),
    };
    dom.nodes().lineage(id).find_map(said) == Some(true)
}

impl Forms {
    fn of(dom: &Dom) -> Self {
        let (mut forms, mut groups, mut with_button) = (
            Self::default(),
            FxHashMap::<_, Vec<NodeId>>::default(),
            FxHashSet::default(),
        );
        let (elements, mut by_id) = (dom.all_elements(), FxHashMap::default());
        by_id.extend(
            elements
                .iter()
                .rev()
                .filter(|&&id| dom[id].html_name() == Name::FORM)
                .filter_map(|&form| Some((dom.attr(form, "id")?, form))),
        );
        let owner = |id: NodeId| match dom.attr(id, "form") {
            Some(name) => by_id.get(&name).copied(),
            None => dom
                .nodes()
                .lineage(id)
                .find(|&holder| dom[holder].html_name() == Name::FORM),
        };
        for &id in &elements {
            let does_other = || {
                dom.attr(id, "type").is_some_and(|kind| {
                    ["reset", "button"]
                        .iter()
                        .any(|other| kind.eq_ignore_ascii_case(other))
                })
            };
            match (dom[id].html_name(), input_type(dom, id)) {
                (Name::SELECT, _) => forms.choose_options(dom, id),
                (_, "radio") => {
                    let name = dom
                        .attr(id, "name")
                        .filter(|name| !name.is_empty())
                        .ok_or(id);
                    groups.entry((owner(id), name)).or_default().push(id);
                }
                (Name::BUTTON, _) | (_, "submit" | "image")
                    if !does_other() && owner(id).is_some_and(|form| with_button.insert(form)) =>
                {
                    _ = forms.default_buttons.insert(id)
                }
                _ => {}
            }
        }
        for group in groups.into_values() {
            match group
                .iter()
                .rfind(|&&radio| dom.attr(radio, "checked").is_some())
            {
                Some(&last) => _ = forms.chosen.insert(last),
                None => forms.undecided.extend(group),
            }
        }
        forms
    }

    fn choose_options(&mut self, dom: &Dom, select: NodeId) {
        let mut options = dom
            .nodes()
            .elements(select)
            .filter(|&id| dom[id].html_name() == Name::OPTION)
            .collect::<Vec<_>>()
            .into_iter();
        let selected = options
            .clone()
            .filter(|&option| dom.attr(option, "selected").is_some());
        let is_menu = dom
            .attr(select, "size")
            .is_none_or(|size| !size.trim_ascii().parse().is_ok_and(|rows: u32| rows > 1));
        if dom.attr(select, "multiple").is_some() {
            self.chosen.extend(selected);
        } else {
            self.chosen.extend(
                selected
                    .into_iter()
                    .next_back()
                    .or_else(|| options.find(|&option| is_menu && !is_disabled(dom, option))),
            );
        }
    }
}

impl State {
    pub fn holds(self, dom: &Dom, id: NodeId, forms: &mut Option<Forms>) -> bool {
        let (name, kind, has) = (dom[id].html_name(), input_type(dom, id), |attribute| {
            dom.attr(id, attribute).is_some()
        });
        let mut is_in = |set: fn(&Forms) -> &FxHashSet<NodeId>| {
            set(forms.get_or_insert_with(|| Forms::of(dom))).contains(&id)
        };
        let is_typed_in =
            name == Name::TEXTAREA || TEXT_TYPES.contains(&kind) || TIME_TYPES.contains(&kind);
        let can_be_required = is_typed_in || name == Name::SELECT || CHOICE_TYPES.contains(&kind);
        let is_in_select = || {
            dom.nodes()
                .lineage(id)
                .any(|holder| dom[holder].html_name() == Name::SELECT)
        };
        let is_writable = || {
            if matches!(name, Name::INPUT | Name::TEXTAREA) {
                is_typed_in && !has("readonly") && !is_disabled(dom, id)
            } else {
                is_editable(dom, id)
            }
        };
        match self {
            Self::Checked if kind == "radio" || name == Name::OPTION && is_in_select() => {
                is_in(|forms| &forms.chosen)
            }
            Self::Checked | Self::Default if matches!(kind, "checkbox" | "radio") => has("checked"),
            Self::Checked | Self::Default if name == Name::OPTION => has("selected"),
            Self::Checked => false,
            Self::Default => {
                matches!(name, Name::BUTTON | Name::INPUT) && is_in(|forms| &forms.default_buttons)
            }
            Self::Defined => {
                dom[id].namespace != Namespace::Html
                    || !(has("is") || dom.name(id).contains('-') && name != Name::ANNOTATION_XML)
            }
            Self::Disabled => is_disabled(dom, id),
            Self::Enabled => can_be_disabled(name) && !is_disabled(dom, id),
            Self::Indeterminate => {
                name == Name::PROGRESS && !has("value")
                    || kind == "radio" && is_in(|forms| &forms.undecided)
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
            Self::ReadOnly => name != Name::NONE && !is_writable(),
            Self::ReadWrite => is_writable(),
        }
    }
}
