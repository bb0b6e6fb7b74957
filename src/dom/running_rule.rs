//! What a page knows of the rule that is running on it.

use super::{Dom, NodeId};
use rustc_hash::FxHashSet;

#[derive(Clone, Default)]
pub struct RunningRule {
    /// The elements for which a comment sets the rule aside.
    pub ignored: FxHashSet<NodeId>,
    /// Each call of a step so far, in order.
    pub calls: Vec<Call>,
}

/// One call of a step. Nodes are numbered as they are made, so a node's number tells which call
/// made it.
#[cfg_attr(not(feature = "rules"), allow(dead_code))]
#[derive(Clone, Copy)]
pub struct Call {
    pub target: NodeId,
    /// How many nodes there were when it began.
    pub nodes_before: usize,
}

impl Dom {
    #[cfg(feature = "rules")]
    pub(crate) fn start_rule(&mut self, ignored: FxHashSet<NodeId>) {
        self.running_rule = Some(RunningRule {
            ignored,
            calls: Vec::new(),
        });
    }

    /// Gives the calls of the rule's steps.
    #[cfg(feature = "rules")]
    pub(crate) fn end_rule(&mut self) -> Vec<Call> {
        self.running_rule.take().unwrap_or_default().calls
    }

    pub(crate) fn is_running_rule(&self) -> bool {
        self.running_rule.is_some()
    }

    #[inline]
    pub(crate) fn note_call(&mut self, target: NodeId) {
        if let Some(rule) = &mut self.running_rule {
            rule.calls.push(Call {
                target,
                nodes_before: self.nodes.len(),
            });
        }
    }

    /// Whether the running rule must leave a node alone. An element's own text and code go with it,
    /// and the elements in it do not.
    #[inline]
    pub(crate) fn is_ignored(&self, id: NodeId) -> bool {
        let Some(rule) = &self.running_rule else {
            return false;
        };
        let node = &self.nodes[id];
        let element = if node.is_element() {
            Some(id)
        } else {
            node.parent
        };
        element.is_some_and(|element| rule.ignored.contains(&element))
    }
}
