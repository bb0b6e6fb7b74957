//! Putting values into attributes, text and markup, so that they never become code.

use super::directives::{Condition, runs_as_code};
use super::holes::{DataPath, Holes};
use super::scope::{Found, Scope, Scopes};
use crate::dom::Traits;
use crate::dom::coded_text;
use crate::dom::{Dom, NodeId};
use crate::handler::attributes::add_words;
use crate::handler::host::Place;
use crate::handler::url::runs_script;
use crate::handler::{ErrorKind, Result, mask};
use crate::steps::sanitize::clean_content;
use crate::{read, write};

use crate::syntax::language::places;
use crate::syntax::url_attributes::Form;
use crate::syntax::{css, literal};
use serde_json::Value;
use std::fmt::Write;

pub struct Binder<'b, 'a> {
    pub out: &'b mut Dom,
    pub scopes: &'b Scopes<'a>,
    pub scope: Scope,
    /// Holds the last value that was bound.
    pub text: &'b mut String,
}

impl Binder<'_, '_> {
    #[inline]
    fn write(&mut self, holes: &Holes) -> Result {
        if self.out.page().syntax.is_written() {
            holes.write(self.out.expect_data(), |_, words| {
                words.push('\0');
                Ok(())
            })?;
        }
        self.text.clear();
        self.scopes.write(self.scope, holes, self.text)
    }

    /// Tells whether the value was safe to set. If not, the attribute is left out.
    pub fn attribute(&mut self, element: NodeId, name: &str, holes: &Holes) -> Result<bool> {
        match holes.lone().map(|path| self.scopes.get(self.scope, path)).transpose()? {
            Some(Found::Value(Value::Bool(true))) => {
                return self.out.set_attr(element, name, None).map(|()| true);
            }
            Some(Found::Value(Value::Bool(false) | Value::Null)) => {
                return self.out.remove_attr(element, name).map(|()| true);
            }
            _ => self.write(holes)?,
        }
        if holes.has_hole() && bears_script(name, self.text) {
            return self.out.remove_attr(element, name).map(|()| false);
        }
        if name.eq_ignore_ascii_case("style") && holes.has_hole() && holes.lone().is_none() {
            self.check_style(holes)?;
        }
        self.out.set_attr(element, name, Some(self.text))?;
        let may_refresh = holes.has_hole()
            && ["content", "http-equiv"].iter().any(|known| known.eq_ignore_ascii_case(name));
        if may_refresh && refreshes_to_script(self.out, element) {
            return self.out.remove_attr(element, name).map(|()| false);
        }
        Ok(true)
    }

    /// The finished style must end its declarations just where the template's own text does.
    fn check_style(&self, holes: &Holes) -> Result {
        let filled = declaration_ends(holes, |path, out| self.scopes.write_one(self.scope, path, out))?;
        if filled == declaration_ends(holes, |_, out| Ok(out.write_char('x')?))? {
            return Ok(());
        }
        Err(ErrorKind::Template
            .error(format!("a value would run past its declaration in the style `{}`", self.text)))
    }

    pub fn class(&mut self, element: NodeId, class: &str, condition: &Condition) -> Result {
        if !self.scopes.holds(self.scope, condition)? {
            return Ok(());
        }
        self.text.clear();
        for list in self.out.masked_attr(element, "class").split(mask::SEPARATOR) {
            let mut list = if list == mask::ABSENT { String::new() } else { list.to_owned() };
            add_words(&mut list, class);
            self.text.extend([list, mask::SEPARATOR.into()]);
        }
        self.text.pop();
        self.out.set_masked_attr(element, "class", self.text)
    }

    /// A slot or a `<template>` can lead into a script, which parsing the directive cannot see.
    #[inline]
    fn check_inert(&self, parent: NodeId) -> Result {
        let node = &self.out[parent];
        if node.name.has(Traits::CODE) || node.is(Traits::RAW) && !node.is(Traits::FALLBACK) {
            return Err(runs_as_code(&format!("<{}>", self.out.name(parent))));
        }
        Ok(())
    }

    #[inline]
    pub fn append_text(&mut self, parent: NodeId, holes: &Holes) -> Result {
        self.check_inert(parent)?;
        self.write(holes)?;
        let text = coded_text::create_text_with_code(self.out, self.text)?;
        if self.out.holds_markup(parent) && !self.out.page().syntax.is_written() {
            self.out.nodes_mut().link_last(parent, text);
            return Ok(());
        }
        self.out.insert(parent, Place::Append, text)
    }

    pub fn append_markup(&mut self, parent: NodeId, holes: &Holes) -> Result {
        self.check_inert(parent)?;
        self.write(holes)?;
        let clean = clean_content(self.out.name(parent), self.text, &self.out.page().options)?;
        let syntax = self.out.page().syntax;
        let clean = write::sanitized_for(self.out, clean)?;
        let fragment = read::html::markup(
            self.out,
            parent,
            &literal::defuse(syntax.language, &clean, places::ANYWHERE),
        )?;
        self.out.insert(parent, Place::Append, fragment)
    }
}

fn bears_script(attribute: &str, value: &str) -> bool {
    if !value.contains(':') {
        return false;
    }
    match &*attribute.to_ascii_lowercase() {
        // An SVG animation can put these into an `href`.
        "to" | "from" | "by" => runs_script(value),
        "values" => value.split(';').any(runs_script),
        name => Form::anywhere(name).is_some_and(|form| holds_script(form, value)),
    }
}

fn holds_script(form: Form, value: &str) -> bool {
    form.places(value).into_iter().any(|place| runs_script(&value[place]))
}

fn refreshes_to_script(dom: &Dom, element: NodeId) -> bool {
    dom.attr(element, "http-equiv").is_some_and(|pragma| pragma.trim_ascii().eq_ignore_ascii_case("refresh"))
        && dom.attr(element, "content").is_some_and(|content| holds_script(Form::Refresh, &content))
}

/// Each place that ends a declaration, counted in bytes of the template's own text, or `None` for
/// one inside a hole. A semicolon that ends the whole style is not counted.
fn declaration_ends(
    holes: &Holes,
    mut fill: impl FnMut(&DataPath, &mut String) -> Result,
) -> Result<Vec<Option<usize>>> {
    let (mut style, mut filled) = (String::new(), Vec::new());
    holes.write(&mut style, |path, out| {
        let start = out.len();
        fill(path, out).map(|()| filled.push(start..out.len()))
    })?;
    let own_place = |at: usize| {
        let before = filled.iter().filter(|hole| hole.end <= at).map(ExactSizeIterator::len);
        Some(at - before.sum::<usize>()).filter(|_| !filled.iter().any(|hole| hole.contains(&at)))
    };
    let ends = css::stops(&style, ";{}").into_iter().filter(|&at| style[at..].trim_ascii_end() != ";");
    Ok(ends.map(own_place).collect())
}
