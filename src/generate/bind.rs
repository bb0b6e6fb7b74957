//! Putting values into attributes, text and markup, so that they never become code.

use super::content::references;
use super::directives::runs_as_code;
use super::holes::Holes;
use super::lookup::{Condition, Lookup};
use super::scope::{Scope, Scopes};
use super::url_holes;
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::Traits;
use crate::dom::template::coded_text;
use crate::dom::{Dom, NodeId};
use crate::handler::attributes::{add_words, switch_word};
use crate::handler::host::Place;
use crate::handler::url::runs_script;
use crate::handler::{ErrorKind, Result, mask};
use crate::steps::sanitize::clean_content;
use crate::{read, write};

use crate::syntax::html::url_attributes::Form;
use crate::syntax::template::literal;
use crate::syntax::template::places::Places;
use crate::syntax::{css, xml};

use std::fmt::Write;

/// Gives the URL by which this page reaches what a post refers to, and `None` for any other URL.
/// It also notes that the page shows that file, so that the file is copied.
pub type Relink<'a> = &'a (dyn Fn(&str) -> Option<String> + Sync);

pub struct Binder<'b, 'a> {
    pub out: &'b mut Dom,
    pub scopes: &'b Scopes<'a>,
    pub scope: Scope,
    /// Holds the last value that was bound.
    pub text: &'b mut String,
    pub relink: Option<Relink<'a>>,
}

impl Binder<'_, '_> {
    /// Prepares for a new value: refuses a path whose braces were forgotten, and empties the text.
    #[inline]
    fn start(&mut self, holes: &Holes) -> Result {
        if !holes.has_hole() && self.scopes.has(self.scope, holes.prefix()) {
            return Err(ErrorKind::Template.error(format!(
                "`{0}` names a value: write `{{{0}}}` for that, or `{{'{0}'}}` for the word",
                holes.prefix()
            )));
        }
        if self.out.page().syntax.is_template_or_xml() {
            // The DOM is told the template's own words, with a NUL for each hole, so that it keeps
            // the code in those words and lets no data become code.
            holes.write(self.out.expect_data(), |_, words| {
                words.push('\0');
                Ok(())
            })?;
        }
        self.text.clear();
        Ok(())
    }

    #[inline]
    fn write(&mut self, holes: &Holes) -> Result {
        self.start(holes)?;
        self.scopes.write(self.scope, holes, self.text)?;
        self.replace_banned();
        Ok(())
    }

    /// Replaces the control characters that XML cannot hold, even as character references.
    #[inline]
    fn replace_banned(&mut self) {
        if self.out.page().syntax.is_xml && self.text.contains(xml::is_banned) {
            *self.text = self.text.replace(xml::is_banned, "\u{fffd}");
            self.out.warn(Diagnostic::warning(
                codes::BANNED_CHARACTER,
                "XML cannot hold a control character of the data, so it became U+FFFD",
            ));
        }
    }

    fn url_form(&self, element: NodeId, name: &str) -> Option<Form> {
        let is_refresh = name.eq_ignore_ascii_case("content") && is_refresh(self.out, element);
        if is_refresh {
            Some(Form::Refresh)
        } else {
            Form::anywhere(name)
        }
    }

    /// Sets or removes an attribute whose value is true, false or (as `None`) null.
    #[inline]
    fn switch_attribute(&mut self, element: NodeId, name: &str, switch: Option<bool>) -> Result {
        let Some(is_on) = switch else {
            return self.out.remove_attr(element, name);
        };
        let is_generic_xml = self.out[element].has(crate::dom::Flags::GENERIC);
        match switch_word(name, is_on) {
            Some(word) => self.out.set_attr(element, name, Some(word)),
            None if !is_on => self.out.remove_attr(element, name),
            None if is_generic_xml => self.out.set_attr(element, name, Some("true")),
            None => self.out.set_attr(element, name, None),
        }
    }

    /// Sets an attribute, and tells whether its value was safe. If not, the attribute is left out.
    pub fn attribute(&mut self, element: NodeId, name: &str, holes: &Holes) -> Result<bool> {
        self.start(holes)?;
        if let Some(lookup) = holes.lone() {
            let found = self.scopes.get(self.scope, lookup)?;
            if let Some(switch) = found.as_switch() {
                self.switch_attribute(element, name, switch)?;
                return Ok(true);
            }
            self.text.push_str(&found.text()?);
            if let Some(relink) = self.relink
                && self.url_form(element, name) == Some(Form::One)
                && let Some(url) = relink(self.text)
                && !has_base(self.out)
            {
                *self.text = url;
            }
        } else if let Some(form) = self.url_form(element, name) {
            url_holes::write(holes, form, self.text, |lookup| {
                self.scopes.get(self.scope, lookup)
            })?;
        } else {
            self.scopes.write(self.scope, holes, self.text)?;
        }
        self.replace_banned();
        if holes.has_hole() && bears_script(name, self.text) {
            self.out.remove_attr(element, name)?;
            return Ok(false);
        }
        if name.eq_ignore_ascii_case("style") && holes.has_hole() && holes.lone().is_none() {
            self.check_style(holes)?;
        }
        self.out.set_attr(element, name, Some(self.text))?;
        let may_refresh = holes.has_hole()
            && ["content", "http-equiv"]
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name));
        if may_refresh && refreshes_to_script(self.out, element) {
            self.out.remove_attr(element, name)?;
            return Ok(false);
        }
        Ok(true)
    }

    /// Refuses a value that breaks out of its declaration, as `red; top: 0` would in `color: {c}`.
    /// The declarations must end in the same places as they do with a harmless `x` in each hole.
    fn check_style(&self, holes: &Holes) -> Result {
        let filled = declaration_ends(holes, |path, out| {
            self.scopes.write_one(self.scope, path, out)
        })?;
        if filled == declaration_ends(holes, |_, out| Ok(out.write_char('x')?))? {
            return Ok(());
        }
        Err(ErrorKind::Template.error(format!(
            "a value would run past its declaration in the style `{}`",
            self.text
        )))
    }

    pub fn class(&mut self, element: NodeId, class: &str, condition: &Condition) -> Result {
        if !self.scopes.holds(self.scope, condition)? {
            return Ok(());
        }
        add_class(self.out, element, class, self.text)
    }

    /// Refuses a parent whose text would run as code. Parsing the directive checks this too, but
    /// cannot see that a slot or a `<template>` puts the content into a script.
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
        if self.out.holds_markup(parent) && !self.out.page().syntax.is_template_or_xml() {
            self.out.nodes_mut().link_last(parent, text);
            return Ok(());
        }
        self.out.insert(parent, Place::Append, text)
    }

    pub fn append_markup(&mut self, parent: NodeId, holes: &Holes) -> Result {
        self.check_inert(parent)?;
        self.start(holes)?;
        let mut is_trusted = holes.has_hole();
        holes.write(self.text, |lookup, out| {
            let found = self.scopes.get(self.scope, lookup)?;
            is_trusted &= lookup.asks_trust && found.is_marked_safe();
            out.push_str(&found.text()?);
            Ok(())
        })?;
        self.replace_banned();
        let syntax = self.out.page().syntax;
        let clean = if !is_trusted {
            let clean = clean_content(self.out.name(parent), self.text, &self.out.page().options)?;
            write::sanitized_for(self.out, clean)?
        } else if syntax.is_xml && !is_xml(self.out, parent, self.text) {
            // In an XML page, even trusted HTML has to be respelled as XML.
            write::sanitized_for(self.out, self.text.clone())?
        } else {
            self.text.clone()
        };
        let fragment = read::html::markup(
            self.out,
            parent,
            &literal::defuse(syntax.language, &clean, Places::ANYWHERE),
        )?;
        if let Some(relink) = self.relink {
            let has_base = has_base(self.out);
            references::rewrite(self.out, fragment, |url| {
                // It is asked under a `<base>` too, since asking marks the file as shown.
                let relative = relink(url)?;
                if has_base { None } else { Some(relative) }
            })?;
        }
        self.out.insert(parent, Place::Append, fragment)
    }
}

/// Under a `<base>`, only a URL from the top is sure.
fn has_base(page: &Dom) -> bool {
    const LONGEST_HEAD: usize = 256;
    let mut first = page.nodes().elements(NodeId::ROOT).take(LONGEST_HEAD);
    first.any(|id| page.name(id) == "base" && page.attr(id, "href").is_some())
}

/// Adds `class` to the element. In a template, each branch of the tag has a list of its own.
pub fn add_class(dom: &mut Dom, element: NodeId, class: &str, scratch: &mut String) -> Result {
    scratch.clear();
    for list in dom.masked_attr(element, "class").split(mask::SEPARATOR) {
        let mut list = if list == mask::ABSENT {
            String::new()
        } else {
            list.to_owned()
        };
        add_words(&mut list, class);
        scratch.extend([list, mask::SEPARATOR.into()]);
    }
    scratch.pop();
    dom.set_masked_attr(element, "class", scratch)
}

/// Whether `markup` is well-formed, and has no name of a character that only HTML knows.
fn is_xml(dom: &mut Dom, parent: NodeId, markup: &str) -> bool {
    let is_known = |rest: &str| {
        ["#", "amp;", "lt;", "gt;", "quot;", "apos;"]
            .iter()
            .any(|name| rest.starts_with(name))
    };
    markup.split('&').skip(1).all(is_known)
        && read::html::markup(dom, parent, markup)
            .is_ok_and(|read| write::inner_markup(dom, read) == markup)
}

pub fn bears_script(attribute: &str, value: &str) -> bool {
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
    form.places(value)
        .into_iter()
        .any(|place| runs_script(&value[place]))
}

fn is_refresh(dom: &Dom, element: NodeId) -> bool {
    dom.attr(element, "http-equiv")
        .is_some_and(|pragma| pragma.trim_ascii().eq_ignore_ascii_case("refresh"))
}

fn refreshes_to_script(dom: &Dom, element: NodeId) -> bool {
    is_refresh(dom, element)
        && dom
            .attr(element, "content")
            .is_some_and(|content| holds_script(Form::Refresh, &content))
}

/// Each place that ends a declaration of the style once `fill` has filled its holes. A place is
/// counted in bytes of the template's own text, so that it does not depend on the values' lengths,
/// and is `None` inside a hole. A semicolon that ends the whole style is not counted.
fn declaration_ends(
    holes: &Holes,
    mut fill: impl FnMut(&Lookup, &mut String) -> Result,
) -> Result<Vec<Option<usize>>> {
    let mut style = String::new();
    let mut hole_ranges = Vec::new();
    holes.write(&mut style, |path, out| {
        let start = out.len();
        fill(path, out)?;
        hole_ranges.push(start..out.len());
        Ok(())
    })?;
    let own_place = |at: usize| {
        if hole_ranges.iter().any(|hole| hole.contains(&at)) {
            return None;
        }
        let earlier_holes = hole_ranges.iter().filter(|hole| hole.end <= at);
        let filled_bytes: usize = earlier_holes.map(ExactSizeIterator::len).sum();
        Some(at - filled_bytes)
    };
    let ends = css::stops(&style, ";{}")
        .into_iter()
        .filter(|&at| style[at..].trim_ascii_end() != ";");
    Ok(ends.map(own_place).collect())
}
