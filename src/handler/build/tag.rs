//! The builder of one element.

use super::attr_value::State;
use super::style::hyphenated;
use super::{AttrValue, Sheet, Style};
use crate::handler::attributes::{add_words, switch_word};
use crate::handler::content::ContentKind;
use crate::handler::host::{Host, Id};
use crate::handler::{Content, Element, Result};

/// An element that is being built.
///
/// Its namespace comes from where it lands, so all inside [`svg`](super::svg()) is SVG. A bad name,
/// a bad style or a child of a void element is an error when it is inserted.
///
/// It displays as its markup. Displaying cannot fail, so an invalid one gives a comment that says
/// why.
#[derive(Clone, Debug)]
#[must_use]
pub struct Tag {
    name: String,
    attributes: Vec<(String, State)>,
    inline_style: Vec<(String, String)>,
    style: Style,
    /// The rules of a `<style>`, which only a page can check.
    sheet: Option<Box<Sheet>>,
    children: Vec<Content>,
}

/// An element of any name, with an id and classes if you like: `a#top.btn`. The name defaults to
/// `div`.
pub fn el(shorthand: impl AsRef<str>) -> Tag {
    let (name, ids_and_classes) = split_shorthand(shorthand.as_ref());
    let mut tag = Tag::named(name);
    for (attribute, word) in ids_and_classes {
        tag = if attribute == "id" {
            tag.id(word)
        } else {
            tag.class(word)
        };
    }
    tag
}

/// Whether a name in a template object stands for an element with an id or classes, as `p#a.b`
/// does.
#[cfg(feature = "tree")]
pub(crate) fn is_shorthand(name: &str) -> bool {
    if name.starts_with('#') {
        return false;
    }
    let Some((element, _)) = name.split_once(['#', '.']) else {
        return false;
    };
    element
        .bytes()
        .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
}

/// The name in `a#top.btn`, and each `id` or `class` with its word.
pub(crate) fn split_shorthand(
    shorthand: &str,
) -> (&str, impl Iterator<Item = (&'static str, &str)>) {
    let mut words = shorthand.split(['#', '.']);
    let name = words
        .next()
        .filter(|name| !name.is_empty())
        .unwrap_or("div");
    let attributes = shorthand
        .matches(['#', '.'])
        .map(|sign| if sign == "#" { "id" } else { "class" });
    (name, attributes.zip(words))
}

impl Tag {
    pub(super) fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            attributes: Vec::new(),
            inline_style: Vec::new(),
            style: Style::new(),
            sheet: None,
            children: Vec::new(),
        }
    }

    /// The value of the attribute `name`, if it has been given one as text.
    pub(super) fn text_of(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find_map(|(other, value)| match value {
                State::Text(text) if other.eq_ignore_ascii_case(name) => Some(text.as_str()),
                _ => None,
            })
    }

    /// Sets an attribute: `true` makes it bare, and `false` or `None` leaves it out.
    /// ARIA gets the word `true`. A value for `class` joins the classes that are there.
    pub fn attr(mut self, name: impl AsRef<str>, value: impl Into<AttrValue>) -> Self {
        let name = name.as_ref();
        let AttrValue(value) = value.into();
        let value = with_switch_word(name, value);
        let is_class = name.eq_ignore_ascii_case("class");
        let existing = self
            .attributes
            .iter_mut()
            .find(|(other, _)| other.eq_ignore_ascii_case(name));
        match (existing, value) {
            (Some((_, State::Text(classes))), State::Text(more)) if is_class => {
                add_words(classes, &more);
            }
            (_, State::Absent | State::Off) if is_class => {}
            (Some((_, old)), value) => *old = value,
            (None, value) => self.attributes.push((name.into(), value)),
        }
        self
    }

    /// Sets an attribute for each name and value, as from a map.
    pub fn attrs(
        self,
        attributes: impl IntoIterator<Item = (impl AsRef<str>, impl Into<AttrValue>)>,
    ) -> Self {
        attributes
            .into_iter()
            .fold(self, |tag, (name, value)| tag.attr(name, value))
    }

    /// Sets the `id`.
    pub fn id(self, id: impl Into<AttrValue>) -> Self {
        self.attr("id", id)
    }

    /// Adds each of the space-separated `classes` that the element lacks.
    pub fn class(self, classes: impl AsRef<str>) -> Self {
        let mut list = String::new();
        if add_words(&mut list, classes.as_ref()) {
            self.attr("class", list)
        } else {
            self
        }
    }

    /// Adds classes if `condition` holds.
    pub fn class_if(self, classes: impl AsRef<str>, condition: bool) -> Self {
        self.when(condition, |tag| tag.class(classes))
    }

    /// Sets a property in the `style` attribute. Its name may be in camelCase.
    pub fn style(mut self, property: impl Into<String>, value: impl ToString) -> Self {
        self.inline_style
            .push((hyphenated(property.into()), value.to_string()));
        self
    }

    /// Attaches a style, which becomes a generated class. Several are merged, and the last wins.
    pub fn styled(mut self, style: &Style) -> Self {
        self.style = std::mem::take(&mut self.style).merge(style);
        self
    }

    /// Applies `change` if `condition` holds.
    pub fn when(self, condition: bool, change: impl FnOnce(Self) -> Self) -> Self {
        if condition { change(self) } else { self }
    }

    /// Adds content at the end: text, a number, a builder, an option, or `html(..)`.
    pub fn child(mut self, content: impl Into<Content>) -> Self {
        self.children.push(content.into());
        self
    }

    /// Adds each item at the end.
    pub fn children(mut self, items: impl IntoIterator<Item = impl Into<Content>>) -> Self {
        self.children.extend(items.into_iter().map(Into::into));
        self
    }

    /// Creates the element with its attributes, and gives back the content still to go inside it.
    pub(crate) fn create(mut self, host: &dyn Host, parent: Id) -> Result<(Id, Vec<Content>)> {
        let mut element = Element::new(host, host.create_element(parent, &self.name, None)?);
        for (name, value) in &self.attributes {
            match value {
                State::Absent | State::Off => {}
                State::Bare => element.set_bare_attr(name)?,
                State::Text(text) => element.set_attr(name, text)?,
            }
        }
        for (property, value) in &self.inline_style {
            element.set_style(property, value)?;
        }
        element.attach_style(&self.style)?;
        if let Some(sheet) = &self.sheet {
            self.children.push(sheet.to_css(host)?.into());
        }
        Ok((element.id, std::mem::take(&mut self.children)))
    }
}

/// Turns `true` or `false` into a word, for an attribute that takes one, such as `aria-expanded`.
fn with_switch_word(name: &str, value: State) -> State {
    let word = match value {
        State::Bare => switch_word(name, true),
        State::Off => switch_word(name, false),
        State::Absent | State::Text(_) => None,
    };
    word.map_or(value, |word| State::Text(word.into()))
}

impl Drop for Tag {
    /// Takes a deep tree apart level by level, where the default would recurse.
    fn drop(&mut self) {
        while let Some(Content(child)) = self.children.pop() {
            match child {
                ContentKind::Tag(mut tag) => self.children.append(&mut tag.children),
                ContentKind::List(items) => self.children.extend(items),
                _ => {}
            }
        }
    }
}

impl From<Tag> for Content {
    fn from(tag: Tag) -> Self {
        Self(ContentKind::Tag(Box::new(tag)))
    }
}

impl From<&Tag> for Content {
    fn from(tag: &Tag) -> Self {
        tag.clone().into()
    }
}

impl From<Sheet> for Content {
    fn from(sheet: Sheet) -> Self {
        let mut style = Tag::named("style");
        style.sheet = Some(Box::new(sheet));
        style.into()
    }
}

impl From<&Sheet> for Content {
    fn from(sheet: &Sheet) -> Self {
        sheet.clone().into()
    }
}

/// The markup, or a comment that says why there is none, since displaying cannot fail.
pub(crate) fn displayed(markup: Result<String>) -> String {
    markup.unwrap_or_else(|error| {
        format!("<!-- awb: {} -->", error.message().replace(['<', '>'], "'"))
    })
}

#[cfg(not(feature = "tree"))]
impl std::fmt::Display for Tag {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.pad(&displayed(crate::handler::export::markup_of(self.into())))
    }
}
