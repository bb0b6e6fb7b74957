//! Finding a table's old names in any text, as a search for whole words would.

use super::table::Table;
use crate::syntax::classes::HOLE;
#[cfg(feature = "cli")]
use crate::syntax::{contains_ignoring_case, template::meaning::names::hyphenated};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::iter::successors;
use std::ops::Range;
use std::sync::OnceLock;

/// The search for one table. It is built when it is first needed.
#[derive(Default)]
pub struct Mentions(OnceLock<Search>);

/// Which part of an old name is sought.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Anchor {
    Whole,
    /// What is before its star.
    Start,
    /// What is after its star, if nothing is before it.
    End,
}

/// The sought texts, by their first byte. Hashing finds them, since an Aho-Corasick automaton takes
/// quadratic time to build for a long table.
struct Search {
    groups: Vec<Vec<Group>>,
    /// For each first byte: the bytes that can follow it, as bits. This rules out most places.
    followers: Box<[u64; 256]>,
}

fn bit_of(byte: u8) -> u64 {
    1 << (byte % 64)
}

/// Sought texts that have one first byte, one length and one anchor.
struct Group {
    len: usize,
    anchor: Anchor,
    texts: FxHashSet<String>,
}

impl Search {
    fn of(table: &Table) -> Self {
        let mut by_kind: BTreeMap<_, FxHashSet<String>> = BTreeMap::new();
        for row in &table.rows {
            let (text, anchor) = match row.old.split_once(HOLE) {
                None => (row.old.as_str(), Anchor::Whole),
                Some(("", end)) => (end, Anchor::End),
                Some((start, _)) => (start, Anchor::Start),
            };
            if let Some(first) = text.bytes().next() {
                let texts = by_kind.entry((first, text.len(), anchor)).or_default();
                texts.insert(text.to_owned());
            }
        }
        let mut groups = Vec::new();
        groups.resize_with(256, Vec::new);
        let mut followers = Box::new([0; 256]);
        for ((first, len, anchor), texts) in by_kind {
            for text in &texts {
                let second = text.as_bytes().get(1);
                followers[usize::from(first)] |= second.map_or(u64::MAX, |&byte| bit_of(byte));
            }
            groups[usize::from(first)].push(Group { len, anchor, texts });
        }
        Self { groups, followers }
    }

    /// The first place from `start` on where a sought text could begin.
    fn next_place(&self, bytes: &[u8], start: usize) -> Option<usize> {
        let rest = bytes.get(start..)?;
        let may_begin =
            |&[first, second]: &[u8; 2]| self.followers[usize::from(first)] & bit_of(second) != 0;
        // The last byte has no follower, and is always tried.
        let last = rest.len().checked_sub(1)?;
        Some(start + rest.array_windows().position(may_begin).unwrap_or(last))
    }

    /// Each place where `text` has a sought text, be it inside a longer word.
    fn finds<'s>(&'s self, text: &'s str) -> impl Iterator<Item = Find> {
        let bytes = text.as_bytes();
        let places = successors(self.next_place(bytes, 0), |at| {
            self.next_place(bytes, at + 1)
        });
        places.flat_map(move |at| {
            let groups = &self.groups[usize::from(bytes[at])];
            groups
                .iter()
                .filter_map(move |group| group.find_at(text, at))
        })
    }
}

struct Find {
    range: Range<usize>,
    anchor: Anchor,
}

impl Group {
    fn find_at(&self, text: &str, at: usize) -> Option<Find> {
        let range = at..at + self.len;
        let is_sought = self.texts.contains(text.get(range.clone())?);
        is_sought.then_some(Find {
            range,
            anchor: self.anchor,
        })
    }
}

impl Mentions {
    /// Whether any stretch of `text` could have a mention.
    pub fn may_be_in(&self, table: &Table, text: &str) -> bool {
        let search = self.0.get_or_init(|| Search::of(table));
        search.finds(text).next().is_some()
    }

    pub fn in_text(&self, table: &Table, text: &str) -> Vec<Range<usize>> {
        let search = self.0.get_or_init(|| Search::of(table));
        let mut mentions = Vec::new();
        for Find { range, anchor } in search.finds(text) {
            let Some(word) = word_at(text, range, anchor) else {
                continue;
            };
            let name = &text[word.clone()];
            let is_mention = match table.fit(name) {
                // A row that keeps a name only shields it from the rows after it.
                Some(fit) => fit.new != name,
                // Code may finish it, as in `'ml-' + n`.
                None => anchor == Anchor::Start && name.ends_with('-'),
            };
            if is_mention {
                mentions.push(word);
            }
        }
        mentions
    }
}

pub fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '-'
}

/// The word that the text `found` is the `anchor` of. `None` if it is inside a longer word.
fn word_at(text: &str, found: Range<usize>, anchor: Anchor) -> Option<Range<usize>> {
    let own = &text[found.clone()];
    let before = &text[..found.start];
    let after = &text[found.end..];
    let is_joined_before = before.ends_with(is_in_word) && own.starts_with(is_in_word);
    // `p-1` is no word of `p-1.5`.
    let has_fraction = matches!(after.as_bytes(), [b'.', b'0'..=b'9', ..]);
    let is_joined_after =
        (after.starts_with(is_in_word) || has_fraction) && own.ends_with(is_in_word);
    match anchor {
        Anchor::Whole if !is_joined_before && !is_joined_after => Some(found),
        Anchor::Start if !is_joined_before => {
            Some(found.start..text.len() - after.trim_start_matches(is_in_word).len())
        }
        Anchor::End if !is_joined_after => {
            Some(before.trim_end_matches(is_in_word).len()..found.end)
        }
        _ => None,
    }
}

/// Whether `source` could spell `name`, or some of it for code to finish, as `btn-${size}` does for
/// `btn-lg`. This quick test errs on the side of yes.
#[cfg(feature = "cli")]
pub fn may_spell(source: &str, name: &str) -> bool {
    let words = hyphenated(name);
    let mut words = words
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .peekable();
    words.peek().is_none()
        || source.contains("&#")
        || words.any(|word| contains_ignoring_case(source, word.as_bytes()))
}
