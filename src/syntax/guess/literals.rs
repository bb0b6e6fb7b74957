//! Finding each place where one of some short texts starts.

use aho_corasick::{Span, packed};
use memchr::{memchr3_iter, memmem};

pub enum Literals {
    /// One vector search for all. It is `None` on a processor that has no vectors for it, and then
    /// every offset counts as a find.
    Packed(Option<packed::Searcher>),
    /// This is about four times as fast, if nearly all literals have one of the [`ANCHORS`].
    Anchored {
        anchored: Vec<AnchoredLiteral>,
        /// By anchor and by byte: whether that byte can follow that anchor in any of them.
        followers: Box<[[bool; 256]; ANCHORS.len()]>,
        /// Each of the others takes a search of its own.
        others: Vec<memmem::Finder<'static>>,
    },
}

/// Bytes that are rare in markup.
const ANCHORS: [u8; 3] = *b"{#@";

fn anchor_number(anchor: u8) -> usize {
    ANCHORS
        .iter()
        .position(|&known| known == anchor)
        .unwrap_or_default()
}

pub struct AnchoredLiteral {
    text: &'static [u8],
    /// The offset of its anchor.
    anchor: usize,
}

impl Literals {
    pub fn packed(literals: Vec<&'static str>) -> Self {
        let mut builder = packed::Config::new()
            .heuristic_pattern_limits(false)
            .builder();
        Self::Packed(builder.extend(literals).build())
    }

    pub fn anchored(literals: Vec<&'static str>) -> Self {
        let mut anchored = Vec::new();
        let mut followers = Box::new([[false; 256]; ANCHORS.len()]);
        let mut others = Vec::new();
        for text in literals.into_iter().map(str::as_bytes) {
            let Some(anchor) = text.iter().position(|byte| ANCHORS.contains(byte)) else {
                others.push(memmem::Finder::new(text));
                continue;
            };
            let allowed = &mut followers[anchor_number(text[anchor])];
            match text.get(anchor + 1) {
                Some(&follower) => allowed[usize::from(follower)] = true,
                None => allowed.fill(true),
            }
            anchored.push(AnchoredLiteral { text, anchor });
        }
        Self::Anchored {
            anchored,
            followers,
            others,
        }
    }

    /// The offsets at which a literal may start, in rising order.
    pub fn starts_in(&self, bytes: &[u8]) -> Vec<usize> {
        let mut starts = Vec::new();
        match self {
            Self::Packed(None) => starts.extend(0..bytes.len()),
            Self::Packed(Some(searcher)) => {
                let mut from = 0;
                while let Some(found) = searcher.find_in(bytes, Span::from(from..bytes.len())) {
                    starts.push(found.start());
                    from = found.start() + 1;
                }
            }
            Self::Anchored {
                anchored,
                followers,
                others,
            } => {
                let [first, second, third] = ANCHORS;
                for at in memchr3_iter(first, second, third, bytes) {
                    let next = bytes.get(at + 1).copied().unwrap_or_default();
                    if followers[anchor_number(bytes[at])][usize::from(next)] {
                        starts.extend(anchored.iter().filter_map(|it| it.start_for(bytes, at)));
                    }
                }
                for other in others {
                    starts.extend(other.find_iter(bytes));
                }
                starts.sort_unstable();
                starts.dedup();
            }
        }
        starts
    }
}

impl AnchoredLiteral {
    /// Where the literal starts, if it is in `bytes` with its anchor at `at`.
    #[inline]
    fn start_for(&self, bytes: &[u8], at: usize) -> Option<usize> {
        let start = at.checked_sub(self.anchor)?;
        let own = bytes.get(start..start + self.text.len())?;
        let fits =
            own.first() == self.text.first() && own.last() == self.text.last() && own == self.text;
        fits.then_some(start)
    }
}
