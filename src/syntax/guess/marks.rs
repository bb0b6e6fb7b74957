//! Finding the languages that have no telling delimiter, by their *marks*: Angular's `[name]=` as
//! an attribute, or Smarty's `{if $`.
//!
//! Most pages have none, and must not pay for the search. So it goes from cheap to dear. A vector
//! search finds the literal starts of all marks. A mark's pattern is tried only there, and
//! only if it fits are the page's tags read, to see whether it stands where it must.

use super::literals::Literals;
use super::markup::Spots;
use super::pattern;
use super::signs::{Candidate, ENOUGH};
use crate::syntax::template::language::Language;
use crate::syntax::template::languages::TEMPLATES;
use crate::syntax::template::mark::Mark;
use crate::syntax::without_ending;
use std::sync::LazyLock;

/// What a page's marks show.
pub struct Marked {
    /// The first row of [`TEMPLATES`] that has any mark in the page.
    pub template: Option<Candidate>,
    /// The language of the first sure mark.
    pub sure: Option<&'static Language>,
}

impl Marked {
    /// For a whole page with no code, which is most likely a published one. A template would show
    /// its language early, so most of the bytes of a large page are spared.
    pub fn in_document(source: &str) -> Self {
        const SEARCHED: usize = 64 << 10;
        let mut tally = Tally::default();
        IN_DOCUMENTS.count(&source[..source.floor_char_boundary(SEARCHED)], &mut tally);
        Self::by(tally)
    }

    pub fn anywhere_in(source: &str) -> Self {
        let mut tally = Tally::default();
        for search in ANYWHERE.iter() {
            search.count(source, &mut tally);
        }
        Self::by(tally)
    }

    fn by(tally: Tally) -> Self {
        let rows = TEMPLATES.into_iter().zip(tally.by_template);
        let mut candidates = rows.map(|(language, count)| Candidate { language, count });
        Self {
            template: candidates.find(|candidate| candidate.count > 0),
            sure: tally.sure,
        }
    }
}

/// The language, of those that share the ending of `file_name`, that the page has a hint of.
pub fn hinted(file_name: &str, source: &str) -> Option<&'static Language> {
    let mut hints = Vec::new();
    for language in TEMPLATES {
        if without_ending(file_name, language.hinted_endings).is_some() {
            hints.extend(owned_by(Owner::Sure(language), language.hints));
            hints.extend(owned_by(Owner::Sure(language), language.sure_marks));
        }
    }
    if hints.is_empty() {
        return None;
    }
    let mut tally = Tally::default();
    Search::new(hints, Literals::packed).count(source, &mut tally);
    tally.sure
}

#[derive(Clone, Copy)]
enum Owner {
    /// By its index in [`TEMPLATES`].
    Template(usize),
    /// One whose mark settles the matter.
    Sure(&'static Language),
}

struct OwnedMark {
    mark: &'static Mark,
    owner: Owner,
}

fn owned_by(owner: Owner, marks: &'static [Mark]) -> impl Iterator<Item = OwnedMark> {
    marks.iter().map(move |mark| OwnedMark { mark, owner })
}

#[derive(Default)]
struct Tally {
    by_template: [usize; TEMPLATES.len()],
    sure: Option<&'static Language>,
}

static IN_DOCUMENTS: LazyLock<Search> =
    LazyLock::new(|| Search::new(marks_for(true), Literals::anchored));

/// The vector search is only as good as its shortest literal, so the short ones get their own.
static ANYWHERE: LazyLock<[Search; 2]> = LazyLock::new(|| {
    let is_short = |owned: &OwnedMark| pattern::literal_start(owned.mark.pattern).len() < 3;
    let (short, long) = marks_for(false).into_iter().partition(is_short);
    [short, long].map(|marks| Search::new(marks, Literals::packed))
});

fn marks_for(is_document: bool) -> Vec<OwnedMark> {
    let mut marks = Vec::new();
    for (row, language) in TEMPLATES.iter().enumerate() {
        if !is_document || !language.is_for_parts_of_pages {
            marks.extend(owned_by(Owner::Template(row), language.marks));
        }
        marks.extend(owned_by(Owner::Sure(language), language.sure_marks));
    }
    marks
}

/// A search for some marks.
struct Search {
    /// In the order of their patterns.
    marks: Vec<OwnedMark>,
    literals: Literals,
}

impl Search {
    fn new(mut marks: Vec<OwnedMark>, search_for: fn(Vec<&'static str>) -> Literals) -> Self {
        // The search takes few literals, and to shorten them makes many alike.
        const LONGEST: usize = "data-th-".len();
        marks.sort_by_key(|owned| owned.mark.pattern);
        let mut literals = Vec::new();
        for owned in &marks {
            let literal = pattern::literal_start(owned.mark.pattern);
            let literal = &literal[..literal.len().min(LONGEST)];
            if !literals
                .last()
                .is_some_and(|last| literal.starts_with(last))
            {
                literals.push(literal);
            }
        }
        let literals = search_for(literals);
        Self { marks, literals }
    }

    fn count(&self, source: &str, tally: &mut Tally) {
        let bytes = source.as_bytes();
        let mut spots = Spots::of(source);
        for at in self.literals.starts_in(bytes) {
            let Some(owned) = self.mark_at(bytes, at) else {
                continue;
            };
            if !spots.at(at).is_some_and(|spot| owned.mark.counts_in(spot)) {
                continue;
            }
            match owned.owner {
                Owner::Template(row) => {
                    tally.by_template[row] = ENOUGH.min(tally.by_template[row] + 1);
                }
                Owner::Sure(language) => {
                    tally.sure = Some(language);
                    return;
                }
            }
        }
    }

    fn mark_at(&self, bytes: &[u8], at: usize) -> Option<&OwnedMark> {
        let is_in_word = |offset: usize| bytes[offset].is_ascii_alphanumeric();
        // The `th:` of `width:` is by far the most common find.
        if at > 0 && is_in_word(at - 1) && is_in_word(at) {
            return None;
        }
        let first_byte = |owned: &OwnedMark| owned.mark.pattern.as_bytes()[0];
        let first = self
            .marks
            .partition_point(|owned| first_byte(owned) < bytes[at]);
        self.marks[first..]
            .iter()
            .take_while(|owned| first_byte(owned) == bytes[at])
            .find(|owned| pattern::fits(owned.mark.pattern, &bytes[at..]))
    }
}

#[cfg(test)]
#[test]
fn the_vector_search_finds_each_mark_as_the_plain_one_does() {
    let [short, long] = &*ANYWHERE;
    for search in [&*IN_DOCUMENTS, short, long] {
        for owned in &search.marks {
            let example = owned.mark.pattern.replace("NAME", "a").replace("...", "a");
            let page = format!("{} {example} {}", "~".repeat(70), "~".repeat(70));
            let bytes = page.as_bytes();
            let is_mark = |&at: &usize| search.mark_at(bytes, at).is_some();
            let literals = search.literals.starts_in(bytes).into_iter();
            let found: Vec<_> = literals.filter(is_mark).collect();
            let plainly_found: Vec<_> = (0..bytes.len()).filter(is_mark).collect();
            assert_eq!(found, plainly_found, "{example}");
            assert_eq!(found.first(), Some(&71), "{example}");
        }
    }
}
