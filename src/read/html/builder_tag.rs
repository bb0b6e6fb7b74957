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

/// The most bytes that an atom holds inline, with no allocation. A tendril holds one more.
const INLINE_LEN: usize = 7;
const BITS_PER_DIGIT: usize = 5;
const DIGIT_MASK: u8 = (1 << BITS_PER_DIGIT) - 1;

/// Spells a number as an atom or a tendril that is held inline.
///
/// The spelling is in base 32, lowest digit first. Its digits are the characters from the space to
/// `?`, which have no case for the builder to fold.
fn encode_number<T: for<'t> From<&'t str>>(number: usize) -> T {
    let digits: [u8; INLINE_LEN] = std::array::from_fn(|place| {
        let digit = (number >> (BITS_PER_DIGIT * place)) as u8 & DIGIT_MASK;
        b' ' + digit
    });
    T::from(str::from_utf8(&digits).unwrap_or_default())
}

/// Reads what [`encode_number`] spelled.
fn decode_number(text: &str) -> usize {
    let mut number = 0;
    for digit in text.bytes().rev() {
        number = (number << BITS_PER_DIGIT) | usize::from(digit & DIGIT_MASK);
    }
    number
}

/// The atom that the builder knows a name by.
///
/// To intern a long name that html5ever does not know would take a global lock. The builder only
/// compares such a name with others, so it gets the name's number instead.
#[inline]
pub fn atom(names: &Names, name: Name) -> LocalName {
    let number = name.0 as usize;
    if let Some(known) = ATOMS.get(number) {
        return known.clone();
    }
    let text = names.text(name);
    if text.len() <= INLINE_LEN {
        return text.into();
    }
    LocalName::try_static(text).unwrap_or_else(|| encode_number(number))
}

fn attribute(name: LocalName, value: StrTendril) -> Attribute {
    Attribute {
        name: QualName::new(None, ns!(), name),
        value,
    }
}

/// The marker for the tag that starts at this offset. See [`Markers`].
#[inline]
fn marker(tag_start: usize) -> Attribute {
    attribute(local_name!("id"), encode_number(tag_start))
}

/// The tag that a formatting element's marker points to, which a reopened element repeats. There
/// is none if the element has no marker, or if that points to the current token.
#[inline]
pub fn original_tag(
    markup: &str,
    attributes: &[Attribute],
    token_start: usize,
) -> Option<Range<usize>> {
    let marker = attributes.first()?;
    if marker.name.local != local_name!("id") {
        return None;
    }
    let start = decode_number(&marker.value);
    if start == token_start {
        return None;
    }
    let bytes = markup.as_bytes();
    let tag = Attributes::from(bytes, name_end(bytes, start + "<".len())).finish()?;
    Some(start..tag.end)
}

type NameAndValue<'a> = (Cow<'a, str>, Cow<'a, str>);

/// What a start tag says, however it is spelled.
#[derive(PartialEq, Eq, Hash)]
struct TagMeaning<'a> {
    lowercase_name: String,
    /// These are decoded and sorted.
    attributes: Vec<NameAndValue<'a>>,
}

/// Gives the builder one *marker* attribute in the place of a formatting element's attributes.
///
/// The builder does two things with those. It copies them to an element that it reopens, so the
/// marker says where the tag is. And it compares them, so equal tags have the same marker: the
/// offset of the first of them. `<b id=a class=c>` and a later `<B class="c" id="a">` share one.
#[derive(Default)]
pub struct Markers<'a> {
    /// Spares decoding a tag that is spelled just like an earlier one.
    by_spelling: HashMap<&'a str, usize>,
    by_meaning: HashMap<TagMeaning<'a>, usize>,
}

impl<'a> Markers<'a> {
    /// The attributes to give the builder for `tag`, which is at `start`: a formatting element's
    /// marker, and the few attributes that change what the builder does.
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
        let has = |name| value(name).is_some();
        match name {
            // A hidden input may stay in a table, where any other is moved out.
            Name::INPUT
                if value("type").is_some_and(|kind| kind.eq_ignore_ascii_case("hidden")) =>
            {
                vec![attribute(local_name!("type"), "hidden".into())]
            }
            // This encoding makes the element's content HTML.
            Name::ANNOTATION_XML
                if value("encoding").is_some_and(|text| foreign::is_html_encoding(&text)) =>
            {
                vec![attribute(local_name!("encoding"), "text/html".into())]
            }
            _ if !name.has(Traits::FORMATTING) => Vec::new(),
            // While each link closes the last, no two are compared, so no equal tag is looked for.
            Name::A if !links_can_pile_up => vec![marker(start)],
            _ if Attributes::of(tag).next().is_none() => Vec::new(),
            // A `font` with any of these attributes ends foreign content.
            Name::FONT if has("color") || has("face") || has("size") => {
                vec![
                    marker(self.start_of_first_equal(tag, start)),
                    attribute(local_name!("color"), StrTendril::new()),
                ]
            }
            _ => vec![marker(self.start_of_first_equal(tag, start))],
        }
    }

    /// Where the first tag starts that means the same as `tag`, which is at `start`.
    fn start_of_first_equal(&mut self, tag: &'a str, start: usize) -> usize {
        *self.by_spelling.entry(tag).or_insert_with(|| {
            let mut attributes: Vec<_> = decoded_attributes(tag).collect();
            attributes.sort_unstable();
            let meaning = TagMeaning {
                lowercase_name: tag[1..name_end(tag.as_bytes(), 1)].to_ascii_lowercase(),
                attributes,
            };
            *self.by_meaning.entry(meaning).or_insert(start)
        })
    }
}
