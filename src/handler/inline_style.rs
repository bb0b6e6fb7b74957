//! The properties in an element's `style` attribute.

use super::attributes::{or_empty, shortened};
use super::css::{self, Declaration, is_same_property};
use super::host::Host;
use super::{Element, ErrorKind, Result, mask};

impl Element<'_> {
    /// The value of a property in the `style` attribute.
    pub fn style(&self, property: impl AsRef<str>) -> Option<String> {
        let value_in = |style: &str| {
            let stops = self.host.css_stops(style, css::DECLARATION_STOPS);
            css::value_of(style, stops, property.as_ref()).map(String::from)
        };
        let written = self.attr("style")?;
        if !written.starts_with("{{") {
            return value_in(&written);
        }
        // This may be JSX's object, whose declarations only the masked value shows.
        let of_object = value_in(&self.host.masked_attr(self.id, "style"));
        let of_object = of_object.filter(|value| !value.contains(mask::is_mark));
        value_in(&written).or(of_object)
    }

    /// Sets a property in the `style` attribute, leaving the others as they are written.
    ///
    /// The value wins: it moves past a shorthand that would override it, and becomes `!important`
    /// if that is. A value that would run past its declaration is an error.
    pub fn set_style(&mut self, property: impl AsRef<str>, value: impl AsRef<str>) -> Result {
        let host = self.host;
        let property = property.as_ref();
        let value = value.as_ref().trim_ascii();
        if let Err(error) = css::check_declaration(host, property, value) {
            // A template's code need not be valid CSS, so the value is tried again without it.
            let masked = self.with_code_masked(value);
            if css::check_declaration(host, property, &masked).is_err() {
                return Err(error);
            }
        }
        self.edit_attr("style", |old| {
            with_property(host, or_empty(old), property, value).map(Some)
        })
    }

    /// Removes a property from the `style` attribute, and the attribute with the last one.
    pub fn remove_style(&mut self, property: impl AsRef<str>) -> Result {
        let host = self.host;
        self.edit_attr("style", |style| {
            let kept = without_property(host, style, property.as_ref());
            Ok(shortened(style, &kept))
        })
    }
}

/// The masked list `old` less each declaration of `property`.
fn without_property(host: &dyn Host, old: &str, property: &str) -> String {
    let mut kept = String::new();
    for found in css::declarations(host, old) {
        let name = found
            .property
            .trim_matches(|c: char| mask::is_mark(c) || c.is_ascii_whitespace());
        if !is_same_property(name, property) {
            kept.push_str(&old[found.whole]);
        }
    }
    // A list that had no final semicolon gets none.
    if !old.trim_ascii_end().ends_with(';') && kept.ends_with(';') {
        kept.pop();
    }
    kept
}

/// The masked list `old`, changed so that `property` has `value` and nothing overrides it.
///
/// A *rival* is another property that may set the same thing, as `margin` is to `margin-top`. The
/// value changes in place, unless a rival comes later. Then the declaration moves to the end:
/// `margin-top: 1px; margin: 0` becomes `margin: 0; margin-top: 2px`.
fn with_property(host: &dyn Host, old: &str, property: &str, value: &str) -> Result<String> {
    let declarations = css::declarations(host, old);
    let is_target = |found: &Declaration| is_same_property(found.property, property);
    let is_rival = |found: &Declaration| {
        !is_target(found)
            && css::may_overlap(found.property.trim_matches(mask::parts_words), property)
    };
    let is_important_rival =
        |found: &Declaration| is_rival(found) && css::is_important(&old[found.value.clone()]);
    let value = if !css::is_important(value) && declarations.iter().any(is_important_rival) {
        format!("{value} !important")
    } else {
        value.to_owned()
    };
    let mut after_last_target = declarations
        .iter()
        .rev()
        .take_while(|found| !is_target(found));
    let must_move = after_last_target.any(is_rival);

    let mut style = String::new();
    for found in &declarations {
        let source = &old[found.whole.clone()];
        if !is_target(found) {
            style.push_str(source);
        } else if !must_move || source.contains(mask::is_mark) {
            // Every declaration of the property gets the value, since an earlier one that is
            // `!important` would win. One that has code in it is kept even if the value moves.
            style.push_str(&old[found.whole.start..found.value.start]);
            style.push_str(&value);
            style.push_str(&old[found.value.end..found.whole.end]);
        }
    }
    // A declaration inside a block of code holds only in some branches, so it is not enough.
    let is_set_in_all_branches = || {
        css::declarations(host, &mask::outside_blocks(old))
            .iter()
            .any(is_target)
    };
    if !must_move && is_set_in_all_branches() {
        return Ok(style);
    }

    // The list's own leading white space stays, but not that which a removal has brought forward.
    let trimmed = if old.starts_with(&style) {
        style.trim_ascii_end()
    } else {
        style.trim_ascii()
    };
    let style = with_appended(trimmed, property, &value);
    // If the list leaves something open, that has swallowed the new declaration.
    let new_declarations = css::declarations(host, &style);
    let mut after_last_rival = new_declarations
        .iter()
        .rev()
        .take_while(|found| !is_rival(found));
    if !after_last_rival.any(is_target) {
        return Err(ErrorKind::Edit.error(
            "the style attribute ends inside a string, comment or bracket: close it first",
        ));
    }
    Ok(style)
}

/// `list` with one more declaration, which ends in a semicolon only if the list did.
fn with_appended(list: &str, property: &str, value: &str) -> String {
    if list.is_empty() {
        [property, ": ", value].concat()
    } else if list.ends_with(';') {
        [list, " ", property, ": ", value, ";"].concat()
    } else {
        [list, "; ", property, ": ", value].concat()
    }
}
