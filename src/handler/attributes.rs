//! An element's attributes, and the two that have parts: `class` and `style`.

use super::{Element, ErrorKind, Result, css};

impl Element<'_> {
    /// The decoded value of an attribute. A bare attribute has the empty value.
    pub fn attr(&self, name: impl AsRef<str>) -> Option<String> {
        self.host.attr(self.id, name.as_ref())
    }

    /// Whether the element has an attribute.
    pub fn has_attr(&self, name: impl AsRef<str>) -> bool {
        self.attr(name).is_some()
    }

    /// Every attribute's name and decoded value, in order.
    pub fn attrs(&self) -> Vec<(String, String)> {
        self.host.attrs(self.id)
    }

    /// Sets an attribute. A new one follows the last; a changed one keeps its place and quotes.
    pub fn set_attr(&mut self, name: impl AsRef<str>, value: impl AsRef<str>) -> Result {
        self.host.set_attr(self.id, name.as_ref(), Some(value.as_ref()))
    }

    /// Sets an attribute with no value, such as `hidden`.
    pub fn set_bare_attr(&mut self, name: impl AsRef<str>) -> Result {
        self.host.set_attr(self.id, name.as_ref(), None)
    }

    /// Removes an attribute, if it is there.
    pub fn remove_attr(&mut self, name: impl AsRef<str>) -> Result {
        self.host.remove_attr(self.id, name.as_ref())
    }

    /// The classes, in order.
    pub fn classes(&self) -> Vec<String> {
        self.attr("class").unwrap_or_default().split_ascii_whitespace().map(Into::into).collect()
    }

    /// Whether the element has a class.
    pub fn has_class(&self, class: impl AsRef<str>) -> bool {
        self.attr("class").is_some_and(|list| contains_word(&list, class.as_ref()))
    }

    /// Adds each of the space-separated `classes` that the element lacks.
    pub fn add_class(&mut self, classes: impl AsRef<str>) -> Result {
        let mut list = self.attr("class").unwrap_or_default();
        if add_words(&mut list, classes.as_ref()) { self.set_attr("class", list) } else { Ok(()) }
    }

    /// Removes each of the space-separated `classes`, and the attribute with the last one.
    pub fn remove_class(&mut self, classes: impl AsRef<str>) -> Result {
        let Some(list) = self.attr("class") else { return Ok(()) };
        let words = list.split_inclusive(|c: char| c.is_ascii_whitespace());
        let mut in_code = false;
        let kept: String = words
            .filter(|word| {
                // In `{% if item %}`, `item` is no class.
                let is_code = in_code;
                in_code = ["{{", "{%", "<?", "<%"].iter().any(|open| word.contains(open)) || in_code;
                in_code &= !["}}", "%}", "?>", "%>"].iter().any(|close| word.contains(close));
                is_code || !contains_word(classes.as_ref(), word.trim_ascii())
            })
            .collect();
        self.set_shortened("class", &list, &kept)
    }

    /// Removes a class if the element has it, and adds it otherwise.
    pub fn toggle_class(&mut self, class: impl AsRef<str>) -> Result {
        if self.has_class(&class) { self.remove_class(class) } else { self.add_class(class) }
    }

    /// The value of a property in the `style` attribute.
    pub fn style(&self, property: impl AsRef<str>) -> Option<String> {
        let style = self.attr("style")?;
        let found = css::declarations(&style).filter(|d| d.sets(property.as_ref())).last()?;
        Some(style[found.value].to_owned())
    }

    /// Sets a property in the `style` attribute, leaving the others as they are written.
    ///
    /// A value that would run past its declaration is an error.
    pub fn set_style(&mut self, property: impl AsRef<str>, value: impl AsRef<str>) -> Result {
        let (property, value) = (property.as_ref(), value.as_ref().trim_ascii());
        css::check_declaration(property, value)?;
        let (old, mut style, mut copied) = (self.attr("style").unwrap_or_default(), String::new(), 0);
        // An earlier `!important` twin would win, so every one gets the new value.
        for found in css::declarations(&old).filter(|d| d.sets(property)) {
            style.extend([&old[copied..found.value.start], value]);
            copied = found.value.end;
        }
        style.push_str(&old[copied..]);
        if copied == 0 {
            append_declaration(&mut style, property, value)?;
        }
        self.set_attr("style", style)
    }

    /// Removes a property from the `style` attribute, and the attribute with the last one.
    pub fn remove_style(&mut self, property: impl AsRef<str>) -> Result {
        let Some(style) = self.attr("style") else { return Ok(()) };
        let others = css::declarations(&style).filter(|d| !d.sets(property.as_ref()));
        let kept: String = others.map(|d| &style[d.whole]).collect();
        let is_terminated = style.trim_ascii_end().ends_with(';');
        self.set_shortened(
            "style",
            &style,
            kept.strip_suffix(';').filter(|_| !is_terminated).unwrap_or(&kept),
        )
    }

    fn set_shortened(&mut self, name: &str, old: &str, new: &str) -> Result {
        match new.trim_ascii() {
            _ if old == new => {}
            "" => self.remove_attr(name)?,
            trimmed => self.set_attr(name, trimmed)?,
        }
        Ok(())
    }
}

fn contains_word(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|other| other == word)
}

/// Adds to a space-separated list the `words` that it lacks, and tells whether there were any.
pub(crate) fn add_words(list: &mut String, words: &str) -> bool {
    let length = list.len();
    for word in words.split_ascii_whitespace() {
        if !contains_word(list, word) {
            if list.ends_with(|c: char| !c.is_ascii_whitespace()) {
                list.push(' ');
            }
            list.push_str(word);
        }
    }
    list.len() > length
}

fn append_declaration(style: &mut String, property: &str, value: &str) -> Result {
    style.truncate(style.trim_ascii_end().len());
    let terminated = style.ends_with(';');
    let separator = if style.is_empty() {
        ""
    } else if terminated {
        " "
    } else {
        "; "
    };
    style.extend([separator, property, ": ", value, if terminated { ";" } else { "" }]);
    if css::declarations(style).any(|d| d.sets(property)) {
        return Ok(());
    }
    Err(ErrorKind::Edit.error("the style attribute ends inside a string, comment or bracket: close it first"))
}
