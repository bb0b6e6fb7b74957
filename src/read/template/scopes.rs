//! Keeps elements within the scopes of a host, and gives lifted code its nodes.
//!
//! A scope starts with an empty stack, and closes all that is open when it ends. So in
//!
//! ```text
//! [html`<b>`, html`</b>`]
//! ```
//!
//! the `b` has no end tag and holds nothing, and the `</b>` is a stray.

use super::lexer::Crossing;
use super::open::{Nester, OuterScope};
use crate::dom::{ArenaNode, Kind, Name, NodeId};
use crate::handler::{ErrorKind, Result};
use crate::syntax::template::lifted;
use std::ops::Range;

impl Nester<'_> {
    pub fn cross(&mut self, crossing: &Crossing) -> Result {
        match crossing {
            Crossing::Switch(syntax) => {
                self.syntax = *syntax;
                self.dom.make_nodes_in(*syntax);
            }
            Crossing::Enter(scope) => {
                if scope.is_block {
                    self.close_elements_ended_by(Name::DIV);
                }
                self.enter_scope(self.parent);
            }
            Crossing::EnterLifted(code) => {
                let holder = self.add_lifted(code)?;
                self.enter_scope(holder);
            }
            Crossing::Leave => self.leave_scope(),
        }
        self.check_depth()
    }

    fn enter_scope(&mut self, parent: NodeId) {
        let depth = self.depth() + 1;
        self.scopes.push(OuterScope {
            parent: std::mem::replace(&mut self.parent, parent),
            open: std::mem::take(&mut self.open),
            depth,
        });
    }

    fn leave_scope(&mut self) {
        self.close_from(0);
        if let Some(outer) = self.scopes.pop() {
            self.parent = outer.parent;
            self.open = outer.open;
        }
    }

    /// Makes the node that holds this `code`, which is in the latest start tag.
    fn add_lifted(&mut self, code: &Range<usize>) -> Result<NodeId> {
        // An element that can hold content has been entered, and has no content yet.
        let last = self.dom[self.parent].last;
        let element = last.filter(|&id| self.dom[id].is_element());
        let element = element.unwrap_or(self.parent);
        let previous = self.dom[element].last;
        let number = previous.map_or(0, |previous| self.dom[previous].lifted_number() + 1);
        let is_mistakable = number == 0 && lifted::has_placeholder(self.dom.spelled(element));
        if number == lifted::MOST || is_mistakable {
            let message = "this tag has more code with markup in it than awb can keep apart";
            let error = ErrorKind::Limit.error(message);
            return Err(error.located(self.dom.location(element)));
        }
        if number == 0 {
            self.with_lifted_code.push(element);
        }
        let holder = self.dom.push(ArenaNode {
            name: Name(number as u32),
            origin: code.start as u32,
            ..ArenaNode::new(Kind::Lifted, self.span(code))
        })?;
        self.dom.nodes_mut().link_last(element, holder);
        Ok(holder)
    }
}
