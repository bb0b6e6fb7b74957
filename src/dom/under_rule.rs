//! A page while a rule runs on it: which elements the steps must leave, and which they were given.

#[cfg(feature = "rules")]
use super::parts::known_classes::KnownClasses;
use super::parts::running_rule::Call;
#[cfg(feature = "rules")]
use super::parts::running_rule::RunningRule;
use super::{Dom, NodeId};
#[cfg(feature = "rules")]
use rustc_hash::FxHashSet;

impl Dom {
    /// Has the page and its copies keep the classes that they find, for the rules to come.
    #[cfg(feature = "rules")]
    pub(crate) fn remember_classes(&mut self) {
        self.known_classes = Some(KnownClasses::for_nodes(&self.nodes).into());
    }

    #[cfg(feature = "rules")]
    pub(crate) fn forget_classes(&mut self) {
        self.known_classes = None;
    }

    #[cfg(feature = "rules")]
    pub(crate) fn start_rule(&mut self, ignored: FxHashSet<NodeId>) {
        let calls = Vec::new();
        self.running_rule = Some(RunningRule { ignored, calls });
    }

    /// Gives the calls of the rule's steps.
    #[cfg(feature = "rules")]
    pub(crate) fn end_rule(&mut self) -> Vec<Call> {
        self.running_rule.take().unwrap_or_default().calls
    }

    /// The nodes for which a comment sets the running rule aside.
    #[cfg(feature = "rules")]
    pub(crate) fn ignored_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.running_rule
            .iter()
            .flat_map(|rule| &rule.ignored)
            .copied()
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
        let is_in_ignored = || {
            node.parent
                .is_some_and(|parent| rule.ignored.contains(&parent))
        };
        rule.ignored.contains(&id) || !node.is_element() && is_in_ignored()
    }
}
