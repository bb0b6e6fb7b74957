//! The properties in an element's `style` attribute.

use super::attributes::{or_empty, shortened};
use super::css::{self, Declaration, is_same_property};
use super::host::Host;
use super::{Element, ErrorKind, Result, mask};

impl Element<'_> {
    /// The value of a property in the `style` attribute.
    pub fn style(&self, property: impl AsRef<str>) -> Option<String> {
        let style = self.attr("style")?;
        css::value_of(
            &style,
            self.host.css_stops(&style, css::DECLARATION_STOPS),
            property.as_ref(),
        )
        .map(Into::into)
    }

    /// Sets a property in the `style` attribute, leaving the others as they are written.
    ///
    /// The value wins: it moves past a shorthand that would override it, and becomes `!important`
    /// if that is. A value that would run past its declaration is an error.
    pub fn set_style(&mut self, property: impl AsRef<str>, value: impl AsRef<str>) -> Result {
        let (host, property, value) = (self.host, property.as_ref(), value.as_ref().trim_ascii());
        css::check_declaration(host, property, value).or_else(|error| {
            css::check_declaration(host, property, &self.with_code_masked(value)).map_err(|_| error)
        })?;
        self.edit_attr("style", |old| {
            with_property(host, or_empty(old), property, value).map(Some)
        })
    }

    /// Removes a property from the `style` attribute, and the attribute with the last one.
    pub fn remove_style(&mut self, property: impl AsRef<str>) -> Result {
        let host = self.host;
        self.edit_attr("style", |style| {
            let stays = |found: &Declaration| {
                let name = found
                    .property
                    .trim_matches(|c: char| mask::is_mark(c) || c.is_ascii_whitespace());
                !is_same_property(name, property.as_ref())
            };
            let kept: String = css::declarations(host, style)
                .into_iter()
                .filter(stays)
                .map(|found| &style[found.whole])
                .collect();
            let is_terminated = style.trim_ascii_end().ends_with(';');
            Ok(shortened(
                style,
                kept.strip_suffix(';')
                    .filter(|_| !is_terminated)
                    .unwrap_or(&kept),
            ))
        })
    }
}

fn with_property(host: &dyn Host, old: &str, property: &str, value: &str) -> Result<String> {
    let all = css::declarations(host, old);
    let is_it = |found: &Declaration| is_same_property(found.property, property);
    let is_rival = |found: &Declaration| {
        !is_it(found) && css::may_overlap(found.property.trim_matches(mask::parts_words), property)
    };
    let is_outranked = !css::is_important(value)
        && all
            .iter()
            .any(|found| is_rival(found) && css::is_important(&old[found.value.clone()]));
    let value = if is_outranked {
        format!("{value} !important")
    } else {
        value.to_owned()
    };
    let is_overridden = all
        .iter()
        .rev()
        .take_while(|found| !is_it(found))
        .any(is_rival);
    let mut style = String::new();
    for found in &all {
        let source = &old[found.whole.clone()];
        if !is_it(found) {
            style.push_str(source);
        } else if !is_overridden || source.contains(mask::is_mark) {
            // An earlier `!important` twin would win, so every one gets the new value.
            style.extend([
                &old[found.whole.start..found.value.start],
                &value,
                &old[found.value.end..found.whole.end],
            ]);
        }
    }
    if !is_overridden
        && css::declarations(host, &mask::outside_blocks(old))
            .iter()
            .any(is_it)
    {
        return Ok(style);
    }
    let style = if old.starts_with(&style) {
        style.trim_ascii_end()
    } else {
        style.trim_ascii()
    };
    let (separator, ending) = match style.chars().next_back() {
        None => ("", ""),
        Some(';') => (" ", ";"),
        Some(_) => ("; ", ""),
    };
    let style = [style, separator, property, ": ", &value, ending].concat();
    if css::declarations(host, &style)
        .iter()
        .rev()
        .take_while(|found| !is_rival(found))
        .any(is_it)
    {
        return Ok(style);
    }
    Err(ErrorKind::Edit
        .error("the style attribute ends inside a string, comment or bracket: close it first"))
}
