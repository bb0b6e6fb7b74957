//! The open elements across the branches of a block. `nest.rs` explains ghosts and ties.

use super::nest::{Entry, Nester, State};
use crate::dom::NodeId;
use crate::dom::Traits;
use crate::dom::template::structure::Hazard;
use crate::syntax::template::blocks::first_word;

pub(super) struct Block {
    pub first_node: NodeId,
    pub keeps_space: bool,
    /// What was open at its start.
    before: Vec<Entry>,
    /// What was open at the end of each earlier branch that changed that.
    branches: Vec<Vec<Entry>>,
    has_balanced_branch: bool,
    has_else: bool,
}

fn position(list: &[Entry], node: NodeId) -> Option<usize> {
    list.binary_search_by_key(&node, |entry| entry.node).ok()
}

fn are_same(one: &[Entry], other: &[Entry]) -> bool {
    one.len() == other.len()
        && one
            .iter()
            .zip(other)
            .all(|(one, other)| one.node == other.node)
}

/// The entries of `list` that `other` lacks.
fn only_in(list: &[Entry], other: &[Entry]) -> Vec<Entry> {
    list.iter()
        .filter(|entry| position(other, entry.node).is_none())
        .copied()
        .collect()
}

impl Nester<'_> {
    pub fn open_block(&mut self, code: &str) {
        let words = self.dom.page().syntax.language.keep_space;
        let keeps_space = self.blocks.last().is_some_and(|outer| outer.keeps_space)
            || !words.is_empty() && words.contains(&first_word(code).0);
        self.blocks.push(Block {
            first_node: self.next_node(),
            keeps_space,
            before: self.open.clone(),
            branches: Vec::new(),
            has_balanced_branch: false,
            has_else: false,
        });
    }

    pub fn divide_block(&mut self, is_last: bool) {
        let Some(mut block) = self.blocks.pop() else {
            return;
        };
        block.has_else |= is_last;
        if are_same(&self.open, &block.before) {
            block.has_balanced_branch = true;
        } else {
            self.close_from(
                self.open
                    .partition_point(|entry| entry.node < block.first_node),
                |_| true,
            );
            let restored =
                block
                    .before
                    .iter()
                    .filter_map(|entry| match position(&self.open, entry.node) {
                        Some(at) => Some(self.open[at]),
                        None if self.has_omitted_end(entry) => None,
                        None => Some(Entry {
                            state: State::Ghost,
                            ..*entry
                        }),
                    });
            let restored = restored.collect();
            block
                .branches
                .push(std::mem::replace(&mut self.open, restored));
        }
        self.blocks.push(block);
    }

    fn has_omitted_end(&self, entry: &Entry) -> bool {
        let node = &self.dom[entry.node];
        node.is(Traits::OPTIONAL_END) && node.end_tag.is_empty() && !entry.has_end_tag
    }

    pub fn close_block(&mut self) {
        let Some(mut block) = self.blocks.pop() else {
            return;
        };
        if block.branches.is_empty() && are_same(&self.open, &block.before) {
            return;
        }
        if block.has_balanced_branch || !block.has_else {
            block.branches.push(block.before);
        }
        let (first_node, after) = (block.first_node, self.next_node());
        for branch in &block.branches {
            let mut unmatched = only_in(&self.open, branch);
            for theirs in only_in(branch, &self.open) {
                let is_new = theirs.node >= first_node;
                let twin = unmatched.iter().position(|ours| ours.key == theirs.key);
                match twin.filter(|_| is_new || !self.has_omitted_end(&theirs)) {
                    Some(at) => self.ties.push((theirs.node, unmatched.remove(at).node)),
                    None if is_new && self.open.len() <= self.dom.page().options.max_depth => {
                        let at = self.open.partition_point(|entry| entry.node < theirs.node);
                        self.open.insert(
                            at,
                            Entry {
                                is_optional: true,
                                ..theirs
                            },
                        );
                    }
                    None => {}
                }
            }
            for ours in unmatched {
                match position(&self.open, ours.node) {
                    Some(at) if ours.node >= first_node => self.open[at].is_optional = true,
                    // That branch has closed it.
                    Some(at) if ours.state == State::Ghost => drop(self.open.remove(at)),
                    _ => {}
                }
            }
        }
        for entry in self
            .open
            .iter_mut()
            .filter(|entry| entry.node >= first_node)
        {
            entry.outlived.get_or_insert(after);
        }
    }

    /// After a control tag, which stood at `index`, has left ghosts. Those of its `c:when` and its
    /// `c:otherwise` take each other's place.
    pub fn leave_control(&mut self, index: usize) {
        let after = self.next_node();
        for mut ghost in self.open.split_off(index) {
            let is_twin = |other: &Entry| {
                other.key == ghost.key
                    && ghost.outlived.is_some()
                    && other.outlived != ghost.outlived
            };
            if let Some(twin) = self.open[index..].iter_mut().rfind(|other| is_twin(other)) {
                twin.is_optional = false;
                self.ties.push((twin.node, ghost.node));
                continue;
            }
            ghost.is_optional |= ghost.outlived.is_none();
            ghost.outlived.get_or_insert(after);
            self.open.push(ghost);
        }
        while let Some(at) =
            position(&self.open, self.parent).filter(|&at| self.open[at].state == State::Ended)
        {
            let ended = self.open.remove(at);
            self.ties.extend(
                self.open[at..]
                    .iter()
                    .filter(|ghost| ghost.key == ended.key)
                    .map(|ghost| (ended.node, ghost.node)),
            );
            self.leave(ended.node);
        }
    }

    /// `{% if a %}<p id=x>{% endif %}{% if not a %}<p id=y>{% endif %}</p>` has one end tag for
    /// both. It has just closed `closed`, which stood at `index`.
    pub fn share_end_tag(&mut self, mut closed: Entry, mut index: usize) {
        while closed.is_optional
            && let Some(&outer) = index.checked_sub(1).and_then(|at| self.open.get(at))
            && (outer.is_optional && outer.key == closed.key && outer.outlived != closed.outlived)
        {
            index -= 1;
            self.open.remove(index);
            if outer.node == self.parent {
                self.leave(outer.node);
            }
            self.warn_of(outer.node, Hazard::EndsLater);
            self.ties.push((outer.node, closed.node));
            closed = outer;
        }
    }
}
