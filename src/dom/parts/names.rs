//! Element names, interned as small numbers.

use super::known_names::{KNOWN, Name, Traits};
use crate::syntax::html::tag::fold_name;
use indexmap::IndexSet;
use std::ops::Range;

/// How many bytes of a name go into its key.
const KEY_BYTES: usize = 8;
const SLOT_BITS: u32 = 10;
const SLOTS: usize = 1 << SLOT_BITS;
/// The content of an empty slot. It is the number of `Name::NONE`, which is not in the table.
const EMPTY: u8 = 0;

/// Packs a name's first eight bytes into a number, lowest first, and mixes its length into the top
/// byte. That tells all known names apart. A name of fewer than eight bytes is whole in its key, so
/// it shares the key with no known name but itself.
const fn key(name: &[u8]) -> u64 {
    let mut packed = 0;
    let mut at = 0;
    while at < name.len() && at < KEY_BYTES {
        packed |= (name[at] as u64) << (8 * at);
        at += 1;
    }
    packed ^ length_in_top_byte(name.len())
}

#[inline(always)]
const fn length_in_top_byte(len: usize) -> u64 {
    (len as u64) << 56
}

/// The slot at which the search for a key starts, by Fibonacci hashing.
const fn first_slot(key: u64) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOT_BITS)) as usize
}

/// A hash table of the known names. A name whose slot is taken goes in the next empty one.
struct KnownTable {
    /// Each slot has an index into `KNOWN`, or is `EMPTY`.
    slots: [u8; SLOTS],
    /// The key of each name in `KNOWN`.
    keys: [u64; KNOWN.len()],
}

/// The table is built at compile time, so that it costs nothing at start-up.
static TABLE: KnownTable = {
    let mut slots = [EMPTY; SLOTS];
    let mut keys = [0; KNOWN.len()];
    let mut index = 1;
    while index < KNOWN.len() {
        keys[index] = key(KNOWN[index].text.as_bytes());
        let mut slot = first_slot(keys[index]);
        while slots[slot] != EMPTY {
            slot = (slot + 1) % SLOTS;
        }
        slots[slot] = index as u8;
        index += 1;
    }
    KnownTable { slots, keys }
};

impl Name {
    /// The known name that is spelled exactly as `text`.
    #[inline]
    pub fn known(text: &[u8]) -> Option<Self> {
        Self::look_up(text, key(text))
    }

    /// [`Self::known`] for a place in `markup`. Where `key` would loop over a short name, this
    /// loads eight bytes of the markup at once, and masks off those that are past the name.
    #[inline(always)]
    pub fn known_at(markup: &str, place: Range<usize>) -> Option<Self> {
        let text = &markup.as_bytes()[place.clone()];
        let len = place.len();
        let key = match markup.as_bytes()[place.start..].first_chunk() {
            Some(&word) if len < KEY_BYTES => {
                let name_mask = (1 << (8 * len)) - 1;
                (u64::from_le_bytes(word) & name_mask) | length_in_top_byte(len)
            }
            _ => key(text),
        };
        Self::look_up(text, key)
    }

    /// Tries the slots from the first one for `key`, which is that of `text`, up to an empty one.
    #[inline(always)]
    fn look_up(text: &[u8], key: u64) -> Option<Self> {
        let mut slot = first_slot(key);
        while TABLE.slots[slot] != EMPTY {
            let index = usize::from(TABLE.slots[slot]);
            if TABLE.keys[index] == key {
                let is_whole_in_key = text.len() < KEY_BYTES;
                let known = &KNOWN[index];
                if is_whole_in_key || known.text.as_bytes() == text {
                    return Some(Self(index as u32));
                }
            }
            slot = (slot + 1) % SLOTS;
        }
        None
    }

    #[inline]
    pub fn known_text(self) -> Option<&'static str> {
        KNOWN.get(self.0 as usize).map(|known| known.text)
    }

    /// Whether an HTML element of this name has any of `traits`.
    #[inline]
    pub fn has(self, traits: Traits) -> bool {
        KNOWN
            .get(self.0 as usize)
            .is_some_and(|known| known.traits.intersects(traits))
    }

    /// Whether the text of an element of this name is a program or a style sheet.
    pub fn holds_code(text: &str) -> bool {
        Self::known(text.as_bytes()).is_some_and(|name| name.has(Traits::CODE))
    }

    /// Its index among its DOM's own [`Names`]. A known name has none.
    pub fn own_index(self) -> Option<usize> {
        (self.0 as usize).checked_sub(KNOWN.len())
    }
}

/// The names in one DOM that are not known ones.
#[derive(Clone, Default)]
pub struct Names(IndexSet<Box<str>>);

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        if let Some(known) = Name::known(text.as_bytes()) {
            return known;
        }
        // Looking first spares an allocation for a name that is already there.
        let index = self.0.get_index_of(text).unwrap_or_else(|| {
            let (index, _) = self.0.insert_full(text.into());
            index
        });
        Name((KNOWN.len() + index) as u32)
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
    fn intern_folded(&mut self, text: &str) -> Name {
        self.intern(&fold_name(text))
    }

    #[inline]
    pub fn text(&self, name: Name) -> &str {
        name.known_text()
            .unwrap_or_else(|| &self.0[name.0 as usize - KNOWN.len()])
    }

    /// Whether an end tag named `end_tag` can close an element named `open`. In HTML, the end tag
    /// of any heading closes any other.
    pub fn closes(&self, end_tag: Name, open: Name, is_html: bool) -> bool {
        self.text(open).eq_ignore_ascii_case(self.text(end_tag))
            || (is_html && open.has(Traits::HEADING) && end_tag.has(Traits::HEADING))
    }

    /// The texts of these names, in the order of their [`Name::own_index`].
    pub fn own(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|text| &**text)
    }
}
