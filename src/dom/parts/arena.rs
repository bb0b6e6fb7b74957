//! The nodes and their links. Nothing here recurses, or knows about edits.

use super::known_names::Name;
use super::names::Names;
use super::node::{ArenaNode, Flags, Kind, NodeId, Span};
use std::iter::successors;
use std::ops::{Index, IndexMut};

/// Every node that a DOM has ever had. A removed node is only unlinked, so its id stays valid.
#[derive(Clone, Default)]
pub struct Arena {
    nodes: Vec<ArenaNode>,
    pub names: Names,
    /// Every stand-in that has been bound to the node that it stands for.
    pub stand_ins: Vec<NodeId>,
}

impl Index<NodeId> for Arena {
    type Output = ArenaNode;

    #[inline]
    fn index(&self, id: NodeId) -> &ArenaNode {
        &self.nodes[id.index()]
    }
}

impl IndexMut<NodeId> for Arena {
    #[inline]
    fn index_mut(&mut self, id: NodeId) -> &mut ArenaNode {
        &mut self.nodes[id.index()]
    }
}

/// A step of a walk: each node is entered, and left after its children.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    Enter(NodeId),
    Leave(NodeId),
}

impl Arena {
    #[inline]
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn reserve(&mut self, nodes: usize) {
        // The number is only a guess, so it is no failure if there is no room for it.
        let _ = self.nodes.try_reserve(nodes);
    }

    /// Every node ever made, in the order made.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.len()).map(NodeId::from_index)
    }

    /// The nodes that were made after `id`, in the order made.
    pub fn ids_after(&self, id: NodeId) -> impl Iterator<Item = NodeId> + use<> {
        (id.index() + 1..self.len()).map(NodeId::from_index)
    }

    /// Every element ever made whose name `is_wanted`, in the order made.
    #[inline]
    pub fn named(&self, is_wanted: impl Fn(Name) -> bool) -> impl Iterator<Item = NodeId> {
        let wanted = self
            .nodes
            .iter()
            .enumerate()
            .filter(move |(_, node)| is_wanted(node.name) && node.is_element());
        wanted.map(|(index, _)| NodeId::from_index(index))
    }

    /// Adds a detached node.
    #[inline]
    pub fn push(&mut self, node: ArenaNode) -> NodeId {
        self.nodes.push(node);
        NodeId::from_index(self.nodes.len() - 1)
    }

    /// Adds a node as the last child.
    #[inline(always)]
    pub fn append(&mut self, parent: NodeId, node: ArenaNode) -> NodeId {
        let id = NodeId::from_index(self.nodes.len());
        let parent_node = &mut self[parent];
        let previous = parent_node.last.replace(id);
        parent_node.first = parent_node.first.or(Some(id));
        // These two lines point the previous sibling, if any, at the new node. They save a branch:
        // when there is no such sibling, they set the parent's `next` to what it already is.
        let neighbour = &mut self[previous.unwrap_or(parent)];
        neighbour.next = previous.map_or(neighbour.next, |_| Some(id));
        self.nodes.push(ArenaNode {
            parent: Some(parent),
            previous,
            ..node
        });
        id
    }

    /// Links a detached node as the last child.
    #[inline]
    pub fn link_last(&mut self, parent: NodeId, id: NodeId) {
        let previous = self[parent].last.replace(id);
        match previous {
            Some(previous) => self[previous].next = Some(id),
            None => self[parent].first = Some(id),
        }
        let node = &mut self[id];
        node.parent = Some(parent);
        node.previous = previous;
    }

    /// Links a detached node before `next`, or last.
    #[inline]
    pub fn link(&mut self, parent: NodeId, next: Option<NodeId>, id: NodeId) {
        let Some(next) = next else {
            return self.link_last(parent, id);
        };
        let previous = self[next].previous.replace(id);
        match previous {
            Some(previous) => self[previous].next = Some(id),
            None => self[parent].first = Some(id),
        }
        let node = &mut self[id];
        node.parent = Some(parent);
        node.previous = previous;
        node.next = Some(next);
    }

    pub fn unlink(&mut self, id: NodeId) {
        let node = &mut self[id];
        let previous = node.previous.take();
        let next = node.next.take();
        let Some(parent) = node.parent.take() else {
            return;
        };
        match previous {
            Some(previous) => self[previous].next = next,
            None => self[parent].first = next,
        }
        match next {
            Some(next) => self[next].previous = previous,
            None => self[parent].last = previous,
        }
    }

    /// Makes a detached stand-in for `owner`, which will be written where the stand-in is.
    pub fn displace(&mut self, owner: NodeId) -> NodeId {
        let stand_in = self.push(ArenaNode::new(Kind::StandIn, Span::default()));
        self.bind(stand_in, owner);
        stand_in
    }

    /// Makes `stand_in` stand for `owner`.
    pub fn bind(&mut self, stand_in: NodeId, owner: NodeId) {
        self[stand_in].name = Name(owner.number());
        self[owner].flags |= Flags::DISPLACED;
        self.stand_ins.push(stand_in);
    }

    /// The first node that is neither a stray nor a stand-in, starting `at` a node and going by
    /// `step`.
    #[inline]
    fn first_real(
        &self,
        mut at: Option<NodeId>,
        step: impl Fn(&ArenaNode) -> Option<NodeId>,
    ) -> Option<NodeId> {
        while !self[at?].is_real() {
            at = step(&self[at?]);
        }
        at
    }

    #[inline]
    pub fn first_child(&self, id: NodeId) -> Option<NodeId> {
        self.first_real(self[id].first, |node| node.next)
    }

    pub fn last_child(&self, id: NodeId) -> Option<NodeId> {
        self.first_real(self[id].last, |node| node.previous)
    }

    #[inline]
    pub fn next_sibling(&self, id: NodeId) -> Option<NodeId> {
        self.first_real(self[id].next, |node| node.next)
    }

    pub fn previous_sibling(&self, id: NodeId) -> Option<NodeId> {
        self.first_real(self[id].previous, |node| node.previous)
    }

    pub fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.all_children(id).filter(|&child| self[child].is_real())
    }

    /// The children, strays and stand-ins too.
    pub fn all_children(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.siblings_from(self[id].first)
    }

    /// `first` and the siblings after it, strays and stand-ins too.
    #[inline]
    pub fn siblings_from(&self, first: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        successors(first, |&id| self[id].next)
    }

    /// The siblings before `id`, nearest first, strays and stand-ins too.
    #[inline]
    pub fn earlier_siblings(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        successors(self[id].previous, |&id| self[id].previous)
    }

    pub fn child_named(&self, id: NodeId, name: Name) -> Option<NodeId> {
        self.children(id)
            .find(|&child| self[child].html_name() == name)
    }

    /// `id`, its parent, and so on.
    pub fn lineage(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        successors(Some(id), |&node| self[node].parent)
    }

    pub fn is_attached(&self, id: NodeId) -> bool {
        self.lineage(id).last() == Some(NodeId::ROOT)
    }

    /// The node after all of `id`'s descendants, within `top`.
    #[inline]
    pub fn after_subtree(&self, mut id: NodeId, top: NodeId) -> Option<NodeId> {
        while id != top {
            match self[id].next {
                Some(next) => return Some(next),
                None => id = self[id].parent?,
            }
        }
        None
    }

    /// `top` and all that is in it, in document order, strays and stand-ins too.
    #[inline]
    pub fn subtree(&self, top: NodeId) -> impl Iterator<Item = NodeId> {
        successors(Some(top), move |&id| self.next_within(id, top))
    }

    /// As [`Self::subtree`], less the code that is lifted out of tags.
    #[inline]
    pub fn content(&self, top: NodeId) -> impl Iterator<Item = NodeId> {
        successors(Some(top), move |&id| {
            let first = self.first_of_content(id);
            first.or_else(|| self.after_subtree(id, top))
        })
    }

    /// The nodes that hold the code which is lifted out of an element's start tag.
    #[inline]
    pub fn lifted(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let children = self.all_children(id);
        children.take_while(|&child| self[child].kind == Kind::Lifted)
    }

    /// The first child that is written after the start tag, even if that is a stray.
    #[inline]
    pub fn first_of_content(&self, id: NodeId) -> Option<NodeId> {
        let mut children = self.all_children(id);
        children.find(|&child| self[child].kind != Kind::Lifted)
    }

    /// The parent, or for what is directly in lifted code, the element whose tag has that.
    #[inline]
    pub fn real_parent(&self, id: NodeId) -> Option<NodeId> {
        self.first_real(self[id].parent, |node| node.parent)
    }

    /// The node after `id` in document order, unless that is outside `top`.
    #[inline]
    pub fn next_within(&self, id: NodeId, top: NodeId) -> Option<NodeId> {
        self[id].first.or_else(|| self.after_subtree(id, top))
    }

    /// The elements below `top`, in document order.
    pub fn elements(&self, top: NodeId) -> impl Iterator<Item = NodeId> {
        self.subtree(top)
            .skip(1)
            .filter(|&id| self[id].is_element())
    }

    /// Enters and leaves `top` and each real node in it.
    pub fn walk(&self, top: NodeId) -> impl Iterator<Item = Edge> {
        successors(Some(Edge::Enter(top)), move |&edge| match edge {
            Edge::Enter(id) => match self.first_child(id) {
                Some(child) => Some(Edge::Enter(child)),
                None => Some(Edge::Leave(id)),
            },
            Edge::Leave(id) if id == top => None,
            Edge::Leave(id) => match self.next_sibling(id) {
                Some(sibling) => Some(Edge::Enter(sibling)),
                None => self[id].parent.map(Edge::Leave),
            },
        })
    }

    /// Panics unless every link has its counterpart, and no node holds itself.
    #[cfg(test)]
    pub fn assert_sound(&self) {
        let mut reached = 0;
        for top in self.ids().filter(|&id| self[id].parent.is_none()) {
            assert_eq!((self[top].previous, self[top].next), (None, None));
            for id in self.subtree(top).take(self.len()) {
                reached += 1;
                let mut previous = None;
                for child in self.all_children(id).take(self.len()) {
                    assert_eq!(
                        (self[child].parent, self[child].previous),
                        (Some(id), previous)
                    );
                    previous = Some(child);
                }
                assert_eq!(self[id].last, previous);
                assert!(previous.is_none() || self[id].can_have_children());
            }
        }
        assert_eq!(reached, self.len());
    }
}
