//! What is open while tokens are nested: the stacks of elements and of blocks. `nest.rs`, `tags.rs`
//! and `branches.rs` all work on this state.
//!
//! The tree has one shape, but a template has one for each *way* through its branches. So the stack
//! of open elements holds more than the tree's path to the next node. An element that is open on
//! some way, though the tree has left it, is a *ghost*. Tags that pair up on any way are *tied*,
//! and an edit must then do the same to all of them. In
//!
//! ```text
//! {% if a %}<div id=x>{% else %}<div id=y>{% endif %}text</div>
//! ```
//!
//! the tree leaves `#x` at the `else`, which makes it a ghost. `#y` holds the text and the end tag,
//! and the two are tied.
//!
//! Node ids grow in the order of the source, and every stack here is sorted by them. So to compare
//! two ids is to ask which node is written first, and a stack can be searched by bisection.

use super::placement::is_filler;
use crate::dom::template::structure::{Hazard, Structure};
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Span, Traits};
use crate::handler::Result;
use crate::syntax::Syntax;
use crate::syntax::template::blocks::Part;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Where the new nodes go.
#[derive(Clone, Copy)]
pub(super) struct Destination {
    /// The node that they are built under.
    pub root: NodeId,
    /// The node whose content they are meant to be. It decides their namespace.
    pub context: NodeId,
    /// Where their markup is in the DOM's text. `None` if the markup is the page's source.
    pub added_at: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// The tree is inside the element.
    Open,
    /// The tree has left the element, but on some way its end tag is still to come.
    Ghost,
    /// The element's end tag stood inside a control tag, as in `<div><c:if></div></c:if>`. The
    /// control tag must end before the tree can leave the element.
    Ended,
}

/// An entry in the stack of open elements.
#[derive(Clone, Copy)]
pub(super) struct OpenElement {
    pub node: NodeId,
    /// The name that its end tag has.
    pub key: Name,
    pub state: State,
    /// Whether an end tag seems to follow, going by names alone.
    pub has_end_tag: bool,
    /// Whether it is a *control tag*, such as JSP's `c:if`, which may skip or repeat its content.
    pub is_control: bool,
    /// Set once it has outlived the block or control tag that it was opened in: the first node
    /// after that block's content. Elements with different values come from different blocks.
    pub after_block: Option<NodeId>,
    /// Whether some way through that block opens nothing in its place.
    pub is_optional: bool,
}

/// An entry in the stack of open blocks.
pub(super) struct OpenBlock {
    /// The node that holds its opener. An element with a lower id was opened before the block.
    pub first_node: NodeId,
    /// Whether it, or a block around it, uses its content with the white space.
    pub keeps_space: bool,
    /// The stack of open elements at its start.
    pub stack_before: Vec<OpenElement>,
    /// The stack at the end of each finished branch that changed the stack.
    pub branch_stacks: Vec<Vec<OpenElement>>,
    /// Whether some finished branch left the stack as it found it.
    pub has_balanced_branch: bool,
    /// Whether it has a branch that is taken whenever no other is.
    pub has_else: bool,
}

/// What was open where a scope started. Nothing in the scope can close it.
pub(super) struct OuterScope {
    pub parent: NodeId,
    pub open: Vec<OpenElement>,
    /// How many elements and scopes are open around the scope, with itself.
    pub depth: usize,
}

/// Where an element is in a stack.
pub(super) fn position(stack: &[OpenElement], node: NodeId) -> Option<usize> {
    stack.binary_search_by_key(&node, |open| open.node).ok()
}

/// A tree that is being built from tokens.
pub(super) struct Nester<'a> {
    pub dom: &'a mut Dom,
    pub markup: &'a str,
    pub destination: Destination,
    /// That of the token at hand.
    pub syntax: Syntax,
    /// What is open outside each scope that the token at hand is in, outermost first.
    pub scopes: Vec<OuterScope>,
    /// The node that the next node is appended to.
    pub parent: NodeId,
    /// The open elements and the ghosts, outermost first.
    pub open: Vec<OpenElement>,
    /// The open blocks, outermost first.
    pub blocks: Vec<OpenBlock>,
    pub structure: Structure,
    /// The pairs of tied nodes. Each node is an element or a stray end tag.
    pub ties: Vec<(NodeId, NodeId)>,
    /// For an element in a block, the one from before the block that its start tag has ended, as
    /// the second `<p>` ends the first in `<p>{% if a %}<p>{% endif %}`.
    pub ended_by: FxHashMap<NodeId, OpenElement>,
    /// The elements whose tags still have the code that is lifted out of them.
    pub with_lifted_code: Vec<NodeId>,
    /// Where in `markup` the token at hand starts.
    pub token_start: u32,
}

impl<'a> Nester<'a> {
    pub fn new(
        dom: &'a mut Dom,
        destination: Destination,
        markup: &'a str,
        parts: Vec<Part>,
    ) -> Self {
        Self {
            syntax: dom.syntax_of_new(),
            scopes: Vec::new(),
            dom,
            markup,
            destination,
            parent: destination.root,
            open: Vec::with_capacity(32),
            blocks: Vec::new(),
            structure: Structure::of_parts(parts),
            ties: Vec::new(),
            ended_by: FxHashMap::default(),
            with_lifted_code: Vec::new(),
            token_start: 0,
        }
    }

    pub fn is_xml(&self) -> bool {
        self.syntax.is_xml
    }

    /// Where a range of the markup is in the DOM's text.
    pub fn span(&self, range: &Range<usize>) -> Span {
        Span::new(range.clone()).shifted(self.destination.added_at.unwrap_or(0))
    }

    /// The id that the next node will get.
    pub fn next_node(&self) -> NodeId {
        NodeId::from_index(self.dom.nodes().len())
    }

    /// Makes a node of a range of the markup, as the last child of `self.parent`.
    #[inline]
    pub fn append(&mut self, kind: Kind, range: &Range<usize>, mut flags: Flags) -> Result<NodeId> {
        if self.keeps_space() {
            flags |= Flags::KEEPS_SPACE;
        }
        let id = self.dom.push(ArenaNode {
            origin: self.token_start,
            flags,
            ..ArenaNode::new(kind, self.span(range))
        })?;
        self.dom.nodes_mut().link_last(self.parent, id);
        Ok(id)
    }

    /// Whether an open block uses its content with the white space, as `{% blocktrans %}` does.
    #[inline]
    pub fn keeps_space(&self) -> bool {
        self.blocks.last().is_some_and(|block| block.keeps_space)
    }

    /// How many elements and scopes are open.
    #[inline]
    pub fn depth(&self) -> usize {
        self.open.len() + self.scopes.last().map_or(0, |outer| outer.depth)
    }

    /// Refuses elements or blocks that nest deeper than the options allow.
    pub fn check_depth(&self) -> Result {
        let options = &self.dom.page().options;
        if self.depth().max(self.blocks.len()) <= options.max_depth {
            return Ok(());
        }
        let start = self.token_start as usize;
        let location = match self.destination.added_at {
            Some(_) => None,
            None => self.dom.location_of(start..start),
        };
        Err(options.too_deep().located(location))
    }

    pub fn note_hazard(&mut self, element: NodeId, hazard: Hazard) {
        let node = &mut self.dom.nodes_mut()[element];
        self.structure.note(node, hazard);
    }

    /// Makes the tree leave an element, so that the next node is its sibling. The stack is not
    /// changed.
    pub fn leave(&mut self, element: NodeId) {
        self.parent = self.dom[element].parent.unwrap_or(self.destination.root);
    }

    /// Closes the elements from `self.open[index]` inwards, none of which has met its end tag.
    pub fn close_from(&mut self, index: usize) {
        self.leave_from(index, |_| false);
    }

    /// Makes the tree leave the elements from `self.open[index]` inwards, none of which has met its
    /// end tag. Those that `may_end_later` accepts stay on the stack as ghosts, and the rest are
    /// closed.
    pub fn leave_from(&mut self, index: usize, may_end_later: impl Fn(&OpenElement) -> bool) {
        for at in (index..self.open.len()).rev() {
            let element = self.open[at];
            let may_omit_end = self.dom[element.node].is(Traits::OPTIONAL_END) && !self.is_xml();
            if element.state != State::Ghost {
                self.leave(element.node);
                if may_omit_end {
                    self.move_out_trailing_parts(element.node);
                }
            }

            if element.state != State::Ended && may_end_later(&element) {
                self.open[at].state = State::Ghost;
                self.note_hazard(element.node, Hazard::EndsLater);
                continue;
            }
            self.open.remove(at);
            let is_end_known = may_omit_end && !self.has_content_after_its_block(&element);
            if !is_end_known && self.dom[element.node].end_tag.is_empty() {
                self.note_hazard(element.node, Hazard::Unended);
            }
        }
    }

    /// In `{% if a %}<p>{% endif %}text`, the text is in the paragraph on one way only. So the end
    /// of the paragraph is uncertain, although HTML lets it omit its end tag.
    fn has_content_after_its_block(&self, element: &OpenElement) -> bool {
        match (element.after_block, self.dom[element.node].last) {
            (Some(after_block), Some(last_child)) => last_child >= after_block,
            _ => false,
        }
    }

    /// Moves code that belongs to an outer or a later block from the end of an element to after it.
    /// The element omits its end tag, and the tree has just left it.
    ///
    /// In `{% for a in b %}<li>a{% endfor %}</ul>`, the item is still open at the `endfor`, and so
    /// gets it as a child. To remove the item would then cut the loop in half. So the item ends
    /// before the first such code in its trailing filler.
    fn move_out_trailing_parts(&mut self, element: NodeId) {
        let start = self.dom[element].origin;
        let end = self.token_start;
        let reaches_outside = |part: &Part| part.opener_holder < start || part.closer_holder >= end;

        let mut first_to_move = None;
        let mut trailing = self.dom[element].last;
        while let Some(id) = trailing
            && is_filler(self.dom, id)
        {
            let parts = self.structure.parts_of(&self.dom[id]);
            if parts.iter().any(reaches_outside) {
                first_to_move = Some(id);
            }
            trailing = self.dom[id].previous;
        }

        let mut next = first_to_move;
        while let Some(id) = next {
            next = self.dom[id].next;
            self.dom.nodes_mut().unlink(id);
            self.dom.nodes_mut().link_last(self.parent, id);
        }
    }
}
