//! Pairs the turns of statements into blocks.
//!
//! Turns wait on a stack. A closer takes off all of them down to the nearest opener with its key.
//! That opener, the dividers above it and the closer become the parts of one block, and any other
//! turn among them was no part of anything:
//!
//! ```text
//! {% if a %}  {% ad %}    {% else %}                {% endif %}
//! Open("if")  Open("ad")  Divide { is_else: true }  Close("if")
//! part 0      dropped     part 1                    part 2
//! ```

use super::turn::Turn;
use rustc_hash::FxHashMap;

/// What a part does in its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    Open,
    /// It starts another branch. `is_else` is set if that branch is taken whenever no other is.
    Divide {
        is_else: bool,
    },
    Close,
}

/// One piece of a block: its opener, one of its dividers, or its closer.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// Where its *holder* starts. That is the code itself, or the tag or comment that it is in.
    pub holder: u32,
    /// A number that the parts of one block share.
    pub block: u32,
    /// Its place among the block's parts.
    pub index: u32,
    pub duty: Duty,
    /// Where the holder of the block's opener starts.
    pub opener_holder: u32,
    /// Where the holder of the block's closer starts.
    pub closer_holder: u32,
}

struct SeenTurn<'a> {
    holder: u32,
    turn: Turn<'a>,
    /// Set once the turn is found to belong to a block.
    part: Option<Part>,
}

/// Pairs turns, which it is given in order.
#[derive(Default)]
pub struct Pairing<'a> {
    turns: Vec<SeenTurn<'a>>,
    /// The stack of turns that no closer has taken yet, as indices into `turns`.
    unpaired: Vec<usize>,
    /// How many unpaired openers have each key, so that a stray closer costs no search.
    open_keys: FxHashMap<&'a str, u32>,
    /// What waits outside each scope that the turns are in, outermost first.
    outer_scopes: Vec<OuterScope<'a>>,
}

struct OuterScope<'a> {
    unpaired: Vec<usize>,
    open_keys: FxHashMap<&'a str, u32>,
}

impl<'a> Pairing<'a> {
    /// Takes the next turn, whose holder starts at `holder`.
    pub fn push(&mut self, holder: usize, turn: Turn<'a>) {
        // Room is made only now, so that markup with no statement allocates nothing.
        if self.turns.is_empty() {
            self.turns.reserve(32);
            self.unpaired.reserve(32);
        }
        self.unpaired.push(self.turns.len());
        self.turns.push(SeenTurn {
            holder: holder as u32,
            turn,
            part: None,
        });
        match turn {
            Turn::Open(key) => *self.open_keys.entry(key).or_default() += 1,
            Turn::Close(key) if self.is_open(key) => self.close(key),
            _ => {}
        }
    }

    /// From now until the scope is left, turns pair only with each other.
    pub fn enter_scope(&mut self) {
        self.outer_scopes.push(OuterScope {
            unpaired: std::mem::take(&mut self.unpaired),
            open_keys: std::mem::take(&mut self.open_keys),
        });
    }

    pub fn leave_scope(&mut self) {
        if let Some(outer) = self.outer_scopes.pop() {
            self.unpaired = outer.unpaired;
            self.open_keys = outer.open_keys;
        }
    }

    fn is_open(&self, key: &str) -> bool {
        self.open_keys.get(key).is_some_and(|&count| count > 0)
    }

    /// Makes a block of the turns from the nearest opener with this key to the closer just pushed.
    fn close(&mut self, key: &str) {
        let is_opener = |&at: &usize| self.turns[at].turn == Turn::Open(key);
        let opener_depth = self.unpaired.iter().rposition(is_opener).unwrap_or(0);
        let opener = self.unpaired[opener_depth];
        let closer = self.turns.len() - 1;
        let opener_holder = self.turns[opener].holder;
        let closer_holder = self.turns[closer].holder;
        // A block inside one tag or one statement is nothing that an edit could cut.
        let needs_parts = opener_holder != closer_holder;

        let mut index = 0;
        for at in self.unpaired.drain(opener_depth..) {
            let seen = &mut self.turns[at];
            if let Turn::Open(key) = seen.turn {
                self.open_keys.entry(key).and_modify(|count| *count -= 1);
            }
            if !needs_parts {
                continue;
            }
            let duty = match seen.turn {
                _ if at == opener => Duty::Open,
                _ if at == closer => Duty::Close,
                Turn::Divide { is_else } => Duty::Divide { is_else },
                Turn::Open(_) | Turn::Close(_) => continue,
            };
            seen.part = Some(Part {
                holder: seen.holder,
                block: opener as u32,
                index,
                duty,
                opener_holder,
                closer_holder,
            });
            index += 1;
        }
    }

    /// The parts of all blocks that have more than one holder, in the order of the source.
    pub fn parts(&self) -> Vec<Part> {
        self.turns.iter().filter_map(|seen| seen.part).collect()
    }
}
