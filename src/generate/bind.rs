//! Putting values into attributes, text and markup, so that they never become code.

use super::directives::{Condition, runs_as_code};
use super::holes::Holes;
use super::scope::{Found, Scope, Scopes};
use crate::dom::known_names::{FALLBACK, RAW};
use crate::dom::{Dom, Name, NodeId};
use crate::handler::attributes::add_words;
use crate::handler::host::Place;
use crate::handler::url::runs_script;
use crate::handler::{ErrorKind, Result, css, mask};
use crate::read;
use crate::steps::sanitize::{clean_content, in_syntax};
use crate::steps::urls::is_url_attribute;
use crate::syntax::language::places;
use crate::syntax::literal;
use serde_json::Value;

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
        if let Some(words) = &mut self.out.edits.words_around_data {
            words.clear();
            holes.write(words, |_, words| {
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
        if name.eq_ignore_ascii_case("style") && holes.lone().is_none() {
            check_style(holes, self.text)?;
        }
        self.out.set_attr(element, name, Some(self.text)).map(|()| true)
    }

    pub fn class(&mut self, element: NodeId, class: &str, condition: &Condition) -> Result {
        if self.scopes.is_true(self.scope, &condition.path)? == condition.is_negated {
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
        let node = &self.out.nodes[parent];
        if matches!(node.name, Name::SCRIPT | Name::STYLE) || node.is(RAW) && !node.is(FALLBACK) {
            return Err(runs_as_code(&format!("<{}>", self.out.name(parent))));
        }
        Ok(())
    }

    #[inline]
    pub fn append_text(&mut self, parent: NodeId, holes: &Holes) -> Result {
        self.check_inert(parent)?;
        self.write(holes)?;
        let text = self.out.create_text_with_code(self.text)?;
        if self.out.holds_markup(parent) && !self.out.page.syntax.is_written() {
            self.out.nodes.link_last(parent, text);
            return Ok(());
        }
        self.out.insert(parent, Place::Append, text)
    }

    pub fn append_markup(&mut self, parent: NodeId, holes: &Holes) -> Result {
        self.check_inert(parent)?;
        self.write(holes)?;
        let clean = clean_content(self.out.name(parent), self.text, &self.out.page.options)?;
        let syntax = self.out.page.syntax;
        let clean = in_syntax(clean, syntax)?;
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
        "data" | "to" | "from" | "by" => runs_script(value),
        "values" => value.split(';').any(runs_script),
        "srcset" | "imagesrcset" | "ping" => {
            value.split_ascii_whitespace().any(|url| runs_script(url.trim_start_matches(',')))
        }
        "content" => value.split_once('=').is_some_and(|(start, url)| {
            start.contains(';') && runs_script(url.trim_start_matches([' ', '"', '\'']))
        }),
        name => is_url_attribute(name) && runs_script(value),
    }
}

/// A value in a `style` attribute must stay inside the declaration that its hole is in.
fn check_style(holes: &Holes, filled: &str) -> Result {
    let mut skeleton = String::new();
    holes.write(&mut skeleton, |_, out| {
        out.push('x');
        Ok(())
    })?;
    let shape = |style: &str| (css::declarations(style).count(), css::find_outside(style, b"").is_some());
    if shape(filled) == shape(&skeleton) || shape(filled).0 < shape(&skeleton).0 && shape(filled).1 {
        return Ok(());
    }
    Err(ErrorKind::Template.error(format!("a value would run past its declaration in the style `{filled}`")))
}
