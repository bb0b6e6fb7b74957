//! Adding to a `class` or a `style` whose value comes from code.
//!
//! A handler adds a class by writing it after the masked value. That is wrong where the value is
//! no text, or is never used. There the class joins the code's own list, or the edit is refused:
//!
//! ```text
//! class={["a", b]}           becomes   class={["a", b, "z"]}
//! @class(['a' => $b])        becomes   @class(['a' => $b, 'z'])
//! th:class="${a}"            is refused
//! ```

use super::bindings;
use super::class_expression::{ClassExpression, ValueKind};
use super::rewrite::{Plan, rewrite};
use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, NodeId};
use crate::handler::attributes::contains_word;
use crate::handler::mask::{self, ABSENT, SEPARATOR};
use crate::handler::{Error, Result};
use crate::syntax::template::expression;
use crate::syntax::template::language::Language;
use crate::syntax::template::literal::Stretch;
use crate::syntax::template::meaning::binding::{self, Binding};
use crate::syntax::template::meaning::props;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::Fate;
use std::collections::HashSet;

/// A handler's edit of an attribute's masked values.
pub struct MaskedEdit<'a> {
    pub name: &'a str,
    pub old: &'a str,
    pub new: &'a str,
}

impl<'a> MaskedEdit<'a> {
    fn is_of_class(&self) -> bool {
        self.name.eq_ignore_ascii_case("class")
    }

    /// The words that only the new values have.
    fn new_words(&self) -> Vec<&'a str> {
        let mut seen: HashSet<_> = self.old.split(mask::parts_words).collect();
        let mut words = Vec::new();
        for word in self.new.split(mask::parts_words) {
            if !word.is_empty() && word != ABSENT && seen.insert(word) {
                words.push(word);
            }
        }
        words
    }

    /// What was written after the only value, if that is all that was done.
    fn appended(&self) -> Option<&'a str> {
        let rest = self.new.strip_prefix(self.old)?;
        let is_apart = rest.starts_with(' ') && !self.old.contains(SEPARATOR);
        is_apart.then(|| rest.trim_ascii())
    }
}

/// Carries out an edit that cannot be written as it is. `None` for one that can.
pub fn divert(dom: &mut Dom, id: NodeId, layout: &TagLayout, edit: &MaskedEdit) -> Option<Result> {
    if edit.is_of_class() && adds_code_twice(layout, edit) {
        return Some(Ok(()));
    }
    let overruling = bindings::overruling(layout, edit.name);
    if !overruling.is_empty() && must_take_effect(edit) {
        return Some(add_to_call(dom, id, layout, edit, &overruling));
    }
    if let Some(binding) = overruling.first() {
        bindings::warn_of_kept(dom, id, layout.name_of(&binding.place), edit.name);
    }
    let expression = ClassExpression::of(dom, layout, edit.name)?;
    if !edit.new.contains(edit.old) {
        return None;
    }
    match expression.kind {
        _ if layout.syntax.language.meaning.lists_any_class => {
            Some(add_to_expression(dom, id, layout, edit, &expression))
        }
        ValueKind::Text => None,
        ValueKind::Unknown => {
            let message = "the class is added as text, which is wrong if this expression can give \
                           an array or an object";
            dom.warn_at(id, codes::CLASS_VARIABLE, message);
            None
        }
        ValueKind::Other => Some(add_to_expression(dom, id, layout, edit, &expression)),
    }
}

/// Refuses a new `value` that has text beside an old expression which need not give text. That is
/// what a script's `className += " z"` sets.
pub fn check_whole_value(dom: &Dom, layout: &TagLayout, name: &str, value: &str) -> Result {
    match ClassExpression::of(dom, layout, name) {
        Some(old)
            if old.kind == ValueKind::Other && value != old.code && value.contains(old.code) =>
        {
            Err(not_text())
        }
        _ => Ok(()),
    }
}

fn not_text() -> Error {
    let fault = "the value of `class` need not be text: add to its expression instead";
    refusal(codes::REFUSED_EXPRESSION, fault)
}

fn adds_code_twice(layout: &TagLayout, edit: &MaskedEdit) -> bool {
    let Some(added) = edit.appended() else {
        return false;
    };
    let Some(class) = layout.named(edit.name).next() else {
        return false;
    };
    for code in layout.places_of_code(added) {
        let is_in_class = class.value.start <= code.start && code.end <= class.value.end;
        if !is_in_class {
            continue;
        }
        let before = layout.tag[class.value.start..code.start]
            .chars()
            .next_back();
        let after = layout.tag[code.end..class.value.end].chars().next();
        let stands_alone = before.into_iter().chain(after).all(char::is_whitespace);
        let place = binding::as_attribute(layout, code);
        if stands_alone && TagLayout::always_has([&place], &layout.parts()) {
            return true;
        }
    }
    false
}

/// Whether the edit would be wrong if a binding overruled it. It is not wrong to take a class away
/// from a fallback, or to rewrite the fallback of another attribute.
fn must_take_effect(edit: &MaskedEdit) -> bool {
    let is_list = edit.is_of_class() || edit.name.eq_ignore_ascii_case("style");
    let adds_attribute = edit.old.ends_with(ABSENT) && !edit.new.ends_with(ABSENT);
    adds_attribute || is_list && !edit.new_words().is_empty()
}

/// Adds the new classes to the list in the one call that gives the class, as `@class([…])` does.
fn add_to_call(
    dom: &mut Dom,
    id: NodeId,
    layout: &TagLayout,
    edit: &MaskedEdit,
    overruling: &[Binding],
) -> Result {
    let Some(code) = call_with_classes(layout, edit, overruling) else {
        return Err(bindings::refusal_for(layout, edit.name, &overruling[0]));
    };
    let call = &overruling[0].place;
    if code == layout.name_of(call) {
        return Ok(());
    }
    let mut plan = Plan::default();
    plan.replace(call.clone(), Fate::Bare);
    rewrite(dom, id, layout, &code, plan)
}

/// The call's new code. `None` unless it alone gives the class, always, from a list.
fn call_with_classes(
    layout: &TagLayout,
    edit: &MaskedEdit,
    overruling: &[Binding],
) -> Option<String> {
    let [call] = overruling else {
        return None;
    };
    let is_only_source =
        edit.old == ABSENT && TagLayout::always_has([&call.place], &layout.parts());
    if !edit.is_of_class() || !is_only_source || !call.takes_list {
        return None;
    }
    let script = layout.syntax.language.script;
    let brackets = call.arguments.clone()?;
    let arguments_start = brackets.start + 1;
    let arguments = expression::tokens(script, &layout.tag[arguments_start..brackets.end - 1]);
    let [list] = arguments[..] else {
        return None;
    };
    let before = &layout.tag[call.place.start()..arguments_start + list.start];
    let after = &layout.tag[arguments_start + list.end()..call.place.end];
    let list = list_with_classes(layout.syntax.language, list.text, &edit.new_words())?;
    Some([before, &list, after].concat())
}

fn add_to_expression(
    dom: &mut Dom,
    id: NodeId,
    layout: &TagLayout,
    edit: &MaskedEdit,
    old: &ClassExpression,
) -> Result {
    let new_code = expression_with_classes(layout, old.inside, edit).ok_or_else(not_text)?;
    if new_code == old.code {
        return Ok(());
    }
    let value = vec![
        Stretch::Literal(""),
        Stretch::Code(&new_code),
        Stretch::Literal(""),
    ];
    let mut plan = Plan::default();
    plan.change(old.attribute.clone(), Fate::Value(value));
    rewrite(dom, id, layout, "class", plan)
}

/// The new code, in its braces, for an expression that is an array, or that can be an item of one.
fn expression_with_classes(layout: &TagLayout, inside: &str, edit: &MaskedEdit) -> Option<String> {
    let language = layout.syntax.language;
    let classes: Vec<_> = edit.appended()?.split_ascii_whitespace().collect();
    let tokens = expression::tokens(language.script, inside);
    let range = tokens.first()?.start..tokens.last()?.end();
    let text = &inside[range.clone()];
    // A component may print its class as text, which would join the items of an array.
    let is_html = props::is_html(layout.element_name());
    let has_comma = tokens.iter().any(|token| token.text == ",");
    let array = match tokens[..] {
        [only] if only.text.starts_with('[') => text.to_owned(),
        [only] if only.text.starts_with('{') => format!("[{text}]"),
        _ if !language.meaning.lists_any_class || !is_html => return None,
        _ if has_comma => format!("[({text})]"),
        _ => format!("[{text}]"),
    };
    let list = list_with_classes(language, &array, &classes)?;
    Some(
        [
            "{",
            &inside[..range.start],
            &list,
            &inside[range.end..],
            "}",
        ]
        .concat(),
    )
}

/// The array `list` with a string for the `classes` that it does not always give. `None` if it is
/// no array, or if a class would need escaping there.
fn list_with_classes(language: &Language, list: &str, classes: &[&str]) -> Option<String> {
    let content = list.strip_prefix('[')?.strip_suffix(']')?;
    let is_special = |c: char| "'\"`\\{}<?$@".contains(c) || c.is_control() || mask::is_mark(c);
    if classes.iter().any(|class| class.contains(is_special)) {
        return None;
    }
    let tokens = expression::tokens(language.script, content);
    let mut lacking = classes.to_vec();
    for item in tokens.split(|token| token.text == ",") {
        if let [only] = item
            && only.is_string()
            && !only.text.contains(['$', '\\'])
        {
            let own = only.content().unwrap_or_default();
            lacking.retain(|class| !contains_word(own, class));
        }
    }
    if lacking.is_empty() {
        return Some(list.to_owned());
    }

    let quotes = language.dialect.strings.iter().map(|form| form.opener);
    let is_plain_quote = |quote: &&str| ["'", "\""].contains(quote);
    let quotes: Vec<_> = quotes.filter(is_plain_quote).collect();
    let first_used = quotes
        .iter()
        .min_by_key(|quote| content.find(**quote).unwrap_or(usize::MAX));
    let quote = first_used?;
    let string = format!("{quote}{}{quote}", lacking.join(" "));
    let added = match tokens.last() {
        None => string,
        Some(last) if last.text == "," => format!(" {string},"),
        Some(_) => format!(", {string}"),
    };
    let (before, after) = content.split_at(tokens.last().map_or(0, |last| last.end()));
    Some(["[", before, &added, after, "]"].concat())
}
