//! What a page knows of the rule that is running on it.

use super::node::NodeId;
use rustc_hash::FxHashSet;

#[derive(Clone, Default)]
pub struct RunningRule {
    /// The nodes for which a comment sets the rule aside.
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
