//! The least that the tree builder must be told of a tag. Attributes otherwise stay spans.

use crate::dom::Name;
use crate::dom::html::foreign;
use crate::dom::parts::known_names::{ATOMS, Traits};
use crate::dom::parts::names::Names;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attributes, decoded_attributes, find_attribute, name_end};
use html5ever::tendril::StrTendril;
use html5ever::{Attribute, LocalName, QualName, local_name, ns};
use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

/// Spells a number in seven characters that have no case, which atoms and tendrils hold inline.
fn short_text<T>(number: usize, make: impl FnOnce(&str) -> T) -> T {
    let digits: [u8; 7] = std::array::from_fn(|place| b' ' + (number >> (5 * place) & 31) as u8);
    make(str::from_utf8(&digits).unwrap_or_default())
}

fn number_of(text: &str) -> usize {
    text.bytes()
        .rev()
        .fold(0, |number, digit| number << 5 | usize::from(digit & 31))
}

/// The atom for a name. A long unknown name gets a stand-in, since interning it takes a global lock.
#[inline]
pub fn atom(names: &Names, name: Name) -> LocalName {
    ATOMS
        .get(name.0 as usize)
        .cloned()
        .unwrap_or_else(|| match names.text(name) {
            short if short.len() <= 7 => short.into(),
            long => LocalName::try_static(long)
                .unwrap_or_else(|| short_text(name.0 as usize, |text| text.into())),
        })
}

fn attribute(name: LocalName, value: StrTendril) -> Attribute {
    Attribute {
        name: QualName::new(None, ns!(), name),
        value,
    }
}

/// The tag that a reopened formatting element repeats, if it is not the one at `current`.
#[inline]
pub fn original(markup: &str, attributes: &[Attribute], current: usize) -> Option<Range<usize>> {
    let marker = attributes
        .first()
        .filter(|first| first.name.local == local_name!("id"))?;
    let start = Some(number_of(&marker.value)).filter(|&start| start != current)?;
    let (end, _) =
        Attributes::from(markup.as_bytes(), name_end(markup.as_bytes(), start + 1)).finish()?;
    Some(start..end)
}

type Pair<'a> = (Cow<'a, str>, Cow<'a, str>);

/// Gives the builder one marker in the place of a formatting element's attributes. It says where
/// the tag is, and is the same for equal sets of attributes, which is all that the builder compares.
#[derive(Default)]
pub struct Markers<'a> {
    by_spelling: HashMap<&'a str, usize>,
    by_meaning: HashMap<Vec<Pair<'a>>, usize>,
}

impl<'a> Markers<'a> {
    /// The attributes to hand over for `tag`, which is at `start`.
    #[inline]
    pub fn attributes(
        &mut self,
        name: Name,
        tag: &'a str,
        start: usize,
        links_can_pile_up: bool,
    ) -> Vec<Attribute> {
        let value = |name| {
            find_attribute(tag, name).map(|found| decode(&tag[found.value], Within::Attribute))
        };
        match name {
            Name::INPUT
                if value("type").is_some_and(|kind| kind.eq_ignore_ascii_case("hidden")) =>
            {
                vec![attribute(local_name!("type"), "hidden".into())]
            }
            Name::ANNOTATION_XML
                if value("encoding").is_some_and(|text| foreign::is_html_encoding(&text)) =>
            {
                vec![attribute(local_name!("encoding"), "text/html".into())]
            }
            _ if !name.has(Traits::FORMATTING) => Vec::new(),
            Name::A if !links_can_pile_up => vec![marker(start)],
            _ if Attributes::of(tag).next().is_none() => Vec::new(),
            Name::FONT
                if ["color", "face", "size"]
                    .into_iter()
                    .any(|name| value(name).is_some()) =>
            {
                vec![
                    marker(self.first_equal(tag, start)),
                    attribute(local_name!("color"), StrTendril::new()),
                ]
            }
            _ => vec![marker(self.first_equal(tag, start))],
        }
    }

    fn first_equal(&mut self, tag: &'a str, start: usize) -> usize {
        *self.by_spelling.entry(tag).or_insert_with(|| {
            let mut meaning: Vec<_> = decoded_attributes(tag).collect();
            meaning.sort_unstable();
            meaning.push((
                tag[..name_end(tag.as_bytes(), 1)]
                    .to_ascii_lowercase()
                    .into(),
                "".into(),
            ));
            *self.by_meaning.entry(meaning).or_insert(start)
        })
    }
}

#[inline]
fn marker(start: usize) -> Attribute {
    attribute(local_name!("id"), short_text(start, |text| text.into()))
}
