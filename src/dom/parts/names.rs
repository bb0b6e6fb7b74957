//! Element names, interned as small numbers.

use super::known_names::{KNOWN, Name, Traits};
use crate::syntax::html::tag::fold_name;
use indexmap::IndexSet;
use std::ops::Range;

/// The first eight bytes and the length, which tell all known names apart. A name of fewer bytes
/// shares its key with no known one but itself.
const fn key(name: &[u8]) -> u64 {
    let (mut key, mut at) = (0, 0);
    while at < name.len() && at < 8 {
        key |= (name[at] as u64) << (8 * at);
        at += 1;
    }
    key ^ (name.len() as u64) << 56
}

const fn slot(key: u64) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 54) as usize
}

/// An open-addressed table of the known names, built at compile time so that start-up is free.
static TABLE: ([u8; 1024], [u64; KNOWN.len()]) = {
    let (mut slots, mut keys, mut index) = ([0; 1024], [0; KNOWN.len()], 1);
    while index < KNOWN.len() {
        keys[index] = key(KNOWN[index].0.as_bytes());
        let mut at = slot(keys[index]);
        while slots[at] != 0 {
            at = (at + 1) % slots.len();
        }
        slots[at] = index as u8;
        index += 1;
    }
    (slots, keys)
};

impl Name {
    /// The known name spelled exactly so.
    #[inline]
    pub fn known(text: &[u8]) -> Option<Self> {
        Self::with_key(text, key(text))
    }

    /// [`Self::known`] for a place in `markup`, with one load and a mask where `key` would loop.
    #[inline(always)]
    pub fn known_at(markup: &str, place: Range<usize>) -> Option<Self> {
        let (written, len) = (&markup.as_bytes()[place.clone()], place.len());
        let key = match markup.as_bytes()[place.start..].first_chunk() {
            Some(&word) if len < 8 => {
                u64::from_le_bytes(word) & ((1 << (8 * len)) - 1) | (len as u64) << 56
            }
            _ => key(written),
        };
        Self::with_key(written, key)
    }

    #[inline(always)]
    fn with_key(text: &[u8], key: u64) -> Option<Self> {
        let (slots, keys) = &TABLE;
        let mut at = slot(key);
        while slots[at] != 0 {
            let index = usize::from(slots[at]);
            if keys[index] == key && (text.len() < 8 || KNOWN[index].0.as_bytes() == text) {
                return Some(Self(index as u32));
            }
            at = (at + 1) % slots.len();
        }
        None
    }

    #[inline]
    pub fn known_text(self) -> Option<&'static str> {
        KNOWN.get(self.0 as usize).map(|known| known.0)
    }

    /// Whether an HTML element of this name has any of `traits`.
    #[inline]
    pub fn has(self, traits: Traits) -> bool {
        KNOWN
            .get(self.0 as usize)
            .is_some_and(|known| known.1.intersects(traits))
    }

    /// Whether the text of an element of this name is a program or a style sheet.
    pub fn holds_code(text: &str) -> bool {
        Self::known(text.as_bytes()).is_some_and(|name| name.has(Traits::CODE))
    }

    /// Its place among a DOM's own names.
    pub fn own_index(self) -> Option<usize> {
        (self.0 as usize).checked_sub(KNOWN.len())
    }
}

/// The names in one DOM that are not known ones.
#[derive(Clone, Default)]
pub struct Names(IndexSet<Box<str>>);

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        Name::known(text.as_bytes()).unwrap_or_else(|| {
            let index = self
                .0
                .get_index_of(text)
                .unwrap_or_else(|| self.0.insert_full(text.into()).0);
            Name((KNOWN.len() + index) as u32)
        })
    }

    /// The name of a tag that is written at a place in `markup`, in any case.
    #[inline(always)]
    pub fn intern_from_source(&mut self, markup: &str, place: Range<usize>) -> Name {
        match Name::known_at(markup, place.clone()) {
            Some(name) => name,
            None => self.intern_folded(&markup[place]),
        }
    }

    #[inline(never)]
    fn intern_folded(&mut self, written: &str) -> Name {
        self.intern(&fold_name(written))
    }

    #[inline]
    pub fn text(&self, name: Name) -> &str {
        name.known_text()
            .unwrap_or_else(|| &self.0[name.0 as usize - KNOWN.len()])
    }

    /// Whether an end tag of this name closes an `open` element, given the chance. Any heading closes any other.
    pub fn closes(&self, end_tag: Name, open: Name, is_html: bool) -> bool {
        self.text(open).eq_ignore_ascii_case(self.text(end_tag))
            || is_html && open.has(Traits::HEADING) && end_tag.has(Traits::HEADING)
    }

    pub fn own(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|text| &**text)
    }
}

/// Whether a name in a template object stands for an element with an id or classes, as `p#a.b` does.
pub fn is_shorthand(name: &str) -> bool {
    let is_plain = |base: &str| {
        base.bytes()
            .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
    };
    !name.starts_with('#')
        && name
            .find(['#', '.'])
            .is_some_and(|at| is_plain(&name[..at]))
}
