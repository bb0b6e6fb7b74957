//! Keeps the stack of open elements right across the branches of a block. `open.rs` explains ways,
//! ghosts and ties.
//!
//! Only one branch runs, so each must start with the stack that the block started with. At an
//! `else`, the stack is therefore saved and the first one is put back. At the block's end, the
//! saved stacks are merged into the last branch's:
//!
//! ```text
//! source          stack after it    saved
//! <main>          main
//! {% if a %}      main
//! <div id=x>      main #x
//! {% else %}      main              main #x
//! <div id=y>      main #y           main #x
//! {% endif %}     main #y                       #x and #y are tied
//! ```
//!
//! Most branches are *balanced*: they close what they open and nothing else, and need no merging.

use super::open::{Nester, OpenBlock, OpenElement, State, position};
use super::placement::is_filler;
use crate::dom::template::structure::Hazard;
use crate::dom::{NodeId, Traits};
use crate::syntax::template::blocks::word_of;
use crate::syntax::template::language::Blocks;

impl Nester<'_> {
    /// Starts a block, whose opening statement is `opener`.
    pub fn open_block(&mut self, opener: &str) {
        self.blocks.push(OpenBlock {
            first_node: self.next_node(),
            keeps_space: self.keeps_space() || self.opener_keeps_space(opener),
            stack_before: self.open.clone(),
            branch_stacks: Vec::new(),
            has_balanced_branch: false,
            has_else: false,
        });
    }

    fn opener_keeps_space(&self, opener: &str) -> bool {
        let language = self.syntax.language;
        let words = language.keep_space;
        if words.is_empty() {
            return false;
        }
        if let Blocks::Program(_) = language.blocks {
            let mut own_words = opener.split(|c: char| !c.is_alphanumeric() && c != '_');
            return own_words.any(|word| words.contains(&word));
        }
        let (word, _) = word_of(language, opener);
        words.contains(&word)
    }

    /// Ends a branch of the innermost block and starts the next. `is_else` tells whether the next
    /// is taken whenever no other is.
    pub fn divide_block(&mut self, is_else: bool) {
        let Some(mut block) = self.blocks.pop() else {
            return;
        };
        block.has_else |= is_else;
        if have_same_elements(&self.open, &block.stack_before) {
            block.has_balanced_branch = true;
        } else {
            // The next branch is not inside what this one has opened, so that becomes ghosts.
            let first_in_block = self.count_opened_before(block.first_node);
            self.leave_from(first_in_block, |_| true);

            let restored = self.restored_stack(&block.stack_before);
            let branch_stack = std::mem::replace(&mut self.open, restored);
            block.branch_stacks.push(branch_stack);
        }
        self.blocks.push(block);
    }

    /// The stack that the next branch starts with: that of the block's start, brought up to date.
    ///
    /// The tree cannot enter again what an earlier branch has closed. So at the `else` of
    /// `<div>{% if a %}</div>{% else %}</div>{% endif %}`, the `div` comes back as a ghost. An
    /// element that omits its end tag waits for none, and does not come back.
    fn restored_stack(&self, stack_before: &[OpenElement]) -> Vec<OpenElement> {
        let mut restored = Vec::new();
        for element in stack_before {
            if let Some(at) = position(&self.open, element.node) {
                restored.push(self.open[at]);
            } else if !self.omits_end_tag(element) {
                restored.push(OpenElement {
                    state: State::Ghost,
                    ..*element
                });
            }
        }
        restored
    }

    /// Ends the innermost block. Afterwards the stack stands for every way through it.
    pub fn close_block(&mut self) {
        let Some(block) = self.blocks.pop() else {
            return;
        };
        let mut other_ways = block.branch_stacks;
        if other_ways.is_empty() && have_same_elements(&self.open, &block.stack_before) {
            return;
        }
        // Without an `else`, there is also the way that takes no branch at all.
        if block.has_balanced_branch || !block.has_else {
            other_ways.push(block.stack_before);
        }
        for other_way in &other_ways {
            self.merge_way(other_way, block.first_node);
        }

        let after_block = self.next_node();
        for element in &mut self.open {
            if element.node >= block.first_node {
                element.after_block.get_or_insert(after_block);
            }
        }
    }

    /// Merges the stack that another way through a block ends with ("theirs") into `self.open`
    /// ("ours"). The block starts at the node `block_start`.
    ///
    /// Elements on both stacks need nothing. Two elements with one key, each on one stack only, are
    /// *twins*: the same end tag will close whichever is open, so they are tied, and ours stands
    /// for both. Here are the cases, where ours is always the way through the last branch:
    ///
    /// ```text
    /// {% if a %}<b>{% else %}<b>{% endif %}     the two are twins
    /// <b>{% if a %}</b><b>{% endif %}           so are these, by the way that skips the branch
    /// <li>{% if a %}<li>{% endif %}             these are not, as the first needs no end tag
    /// {% if a %}<b>{% else %}{% endif %}        only theirs opens it: it joins ours, as optional
    /// {% if a %}<b>{% endif %}                  only ours opens it: it becomes optional
    /// <b>{% if a %}</b>{% endif %}              only ours closes it: it stays closed
    /// <b>{% if a %}</b>{% else %}{% endif %}    only theirs closes it: its ghost is dropped
    /// ```
    fn merge_way(&mut self, their_stack: &[OpenElement], block_start: NodeId) {
        let mut only_ours = difference(&self.open, their_stack);
        let only_theirs = difference(their_stack, &self.open);

        for theirs in only_theirs {
            let is_from_block = theirs.node >= block_start;
            if !is_from_block && self.omits_end_tag(&theirs) {
                continue;
            }
            if let Some(at) = only_ours.iter().position(|ours| ours.key == theirs.key) {
                let twin = only_ours.remove(at);
                self.ties.push((theirs.node, twin.node));
            } else if is_from_block {
                self.insert_as_optional(theirs);
            }
        }

        for ours in only_ours {
            let Some(at) = position(&self.open, ours.node) else {
                continue;
            };
            if ours.node >= block_start {
                self.open[at].is_optional = true;
            } else if ours.state == State::Ghost {
                self.open.remove(at);
            }
        }
    }

    /// Puts a ghost from another way in its place on the stack. A block can have any number of
    /// branches, so the stack stops growing once it is past the limit on depth.
    fn insert_as_optional(&mut self, mut ghost: OpenElement) {
        if self.open.len() <= self.dom.page().options.max_depth {
            ghost.is_optional = true;
            let at = self.count_opened_before(ghost.node);
            self.open.insert(at, ghost);
        }
    }

    /// Does for a control tag what [`Self::close_block`] does for a block. The tag has just been
    /// removed from `self.open[index]`, so all from there on are the ghosts that it left open.
    pub fn close_control_tag(&mut self, index: usize) {
        self.merge_ghosts_from(index);
        self.leave_ended_elements();
    }

    /// Marks the ghosts that a control tag has left open as optional, and ties those that take each
    /// other's place. In
    ///
    /// ```text
    /// <c:choose>
    ///   <c:when test="a"><div id=x></c:when>
    ///   <c:otherwise><div id=y></c:otherwise>
    /// </c:choose>
    /// ```
    ///
    /// each `div` becomes optional at the end of its own control tag. At `</c:choose>`, they are
    /// found to have one key and to come from different control tags. So they are tied, and `#x`,
    /// which is no longer optional, stays on the stack for both.
    fn merge_ghosts_from(&mut self, index: usize) {
        let after_control_tag = self.next_node();
        for mut ghost in self.open.split_off(index) {
            if ghost.after_block.is_none() {
                // It was opened directly in this control tag.
                ghost.is_optional = true;
                ghost.after_block = Some(after_control_tag);
                self.open.push(ghost);
                continue;
            }
            let mut kept_ghosts = self.open[index..].iter_mut();
            match kept_ghosts.rfind(|kept| are_alternatives(kept, &ghost)) {
                Some(twin) => {
                    twin.is_optional = false;
                    self.ties.push((twin.node, ghost.node));
                }
                None => self.open.push(ghost),
            }
        }
    }

    /// Leaves the elements whose end tags stood inside the control tag that has just ended.
    ///
    /// In `<div id=x><c:if></div><div id=y></c:if></div>`, the last end tag closes `#x` or `#y`,
    /// depending on the way. So an ended element is tied to the ghosts inside it that have its key.
    fn leave_ended_elements(&mut self) {
        while let Some(at) = position(&self.open, self.parent)
            && self.open[at].state == State::Ended
        {
            let ended = self.open.remove(at);
            for ghost in &self.open[at..] {
                if ghost.key == ended.key {
                    self.ties.push((ended.node, ghost.node));
                }
            }
            self.leave(ended.node);
        }
    }

    /// Lets the end tag that has just closed `closed`, which stood at `self.open[index]`, also
    /// close the optional elements with its key directly around it. In
    ///
    /// ```text
    /// {% if a %}<div id=x>{% endif %}{% if not a %}<div id=y>{% endif %}</div>
    /// ```
    ///
    /// the tree has `#y` inside `#x`, but they are alternatives with one end tag, and are tied.
    #[inline]
    pub fn share_end_tag(&mut self, mut closed: OpenElement, mut index: usize) {
        while closed.is_optional && index > 0 {
            index -= 1;
            let Some(&outer) = self.open.get(index) else {
                return;
            };
            if !outer.is_optional || !are_alternatives(&outer, &closed) {
                return;
            }
            self.open.remove(index);
            if outer.node == self.parent {
                self.leave(outer.node);
            }
            self.note_hazard(outer.node, Hazard::EndsLater);
            self.ties.push((outer.node, closed.node));
            closed = outer;
        }
    }

    /// Does the same where the elements omit their end tags, so that each start tag has ended the
    /// element before. On a way that skips `closed`, its end tag closes that one instead:
    ///
    /// ```text
    /// {% if a %}<p>{% endif %}{% if not a %}<p>{% endif %}</p>    alternatives with one end tag
    /// <p>text{% if a %}<p>{% endif %}</p>                         the first ends here or there
    /// ```
    #[inline]
    pub fn share_end_tag_with_ended(&mut self, mut closed: OpenElement) {
        while closed.is_optional
            && let Some(ended) = self.ended_by.remove(&closed.node)
        {
            let is_empty = self
                .dom
                .nodes()
                .children(ended.node)
                .all(|child| is_filler(self.dom, child));
            let hazard = if ended.is_optional && is_empty {
                Hazard::EndsLater
            } else {
                Hazard::Unended
            };
            self.note_hazard(ended.node, hazard);
            self.ties.push((ended.node, closed.node));
            closed = ended;
        }
    }

    /// How many elements on the stack were opened before `node`.
    fn count_opened_before(&self, node: NodeId) -> usize {
        self.open.partition_point(|element| element.node < node)
    }

    /// Whether HTML lets an element omit its end tag, and it neither has one nor expects one.
    fn omits_end_tag(&self, element: &OpenElement) -> bool {
        let node = &self.dom[element.node];
        node.is(Traits::OPTIONAL_END) && node.end_tag.is_empty() && !element.has_end_tag
    }
}

/// Whether two elements could take each other's place: they have one key, and come from different
/// blocks or control tags.
fn are_alternatives(one: &OpenElement, other: &OpenElement) -> bool {
    one.key == other.key && one.after_block != other.after_block
}

fn have_same_elements(one: &[OpenElement], other: &[OpenElement]) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(a, b)| a.node == b.node)
}

/// The elements of `stack` that `other` lacks.
fn difference(stack: &[OpenElement], other: &[OpenElement]) -> Vec<OpenElement> {
    stack
        .iter()
        .filter(|element| position(other, element.node).is_none())
        .copied()
        .collect()
}
