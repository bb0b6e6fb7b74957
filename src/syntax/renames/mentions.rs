//! Finding a table's old names in any text, as a search for whole words would.

use super::table::Table;
use crate::syntax::classes::HOLE;
use aho_corasick::AhoCorasick;
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::OnceLock;

/// The search for one table. It is built when it is first needed, since a handler makes a table
/// for each element, and most elements have no code.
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

struct Search {
    /// `None` if there are too many names for one automaton.
    texts: Option<AhoCorasick>,
    /// For each of the `texts`.
    anchors: Vec<Anchor>,
}

impl Search {
    fn of(table: &Table) -> Self {
        let mut sought = BTreeSet::new();
        for row in &table.rows {
            sought.insert(match row.old.split_once(HOLE) {
                None => (row.old.as_str(), Anchor::Whole),
                Some(("", "")) => continue,
                Some(("", end)) => (end, Anchor::End),
                Some((start, _)) => (start, Anchor::Start),
            });
        }
        Self {
            texts: AhoCorasick::new(sought.iter().map(|(text, _)| text)).ok(),
            anchors: sought.iter().map(|&(_, anchor)| anchor).collect(),
        }
    }
}

impl Mentions {
    pub fn in_text(&self, table: &Table, text: &str) -> Vec<Range<usize>> {
        let search = self.0.get_or_init(|| Search::of(table));
        let mut mentions = Vec::new();
        for found in search
            .texts
            .iter()
            .flat_map(|texts| texts.find_overlapping_iter(text))
        {
            let anchor = search.anchors[found.pattern().as_usize()];
            let Some(word) = word_at(text, found.range(), anchor) else {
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

fn is_in_word(character: char) -> bool {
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
