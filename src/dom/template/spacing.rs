//! Keeping the spaces of JSX as they were, where an edit brings two texts together.
//!
//! JSX drops white space that has a line break, unless that stands between two words. So what a gap
//! shows depends on its neighbours. Invariant: texts that have come together show what each showed
//! alone. Only white space with a line break is taken out to see to that.
//!
//! ```text
//! un⏎<b>tie</b>      shows `untie`, so unwrapping gives      untie
//! a·<b />⏎<i />      shows its space, so removing gives      a·<i />
//! ```

use super::single_values::{pieces_before_values, value_after};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Traits};
use crate::handler::Result;
use crate::syntax::leading_space;
use crate::syntax::patch::{self, Patch};
use crate::syntax::template::meaning::props::string_literal;
use std::collections::BTreeMap;
use std::ops::Range;

/// White space at one end of a text, or all of a blank one.
struct Space {
    id: NodeId,
    range: Range<usize>,
}

/// The white space between two things in a run of texts.
#[derive(Default)]
struct Gap {
    spaces: Vec<Space>,
    follows_word: bool,
    precedes_word: bool,
}

impl Dom {
    /// Ends a pass that has changed the shape of a page.
    pub(in crate::dom) fn keep_spacing_of_program(&mut self) -> Result {
        if !self.page.syntax.language.file_kind.has_own_grammar() {
            return Ok(());
        }
        self.drop_space_around_values();
        self.quote_new_lines()?;
        let mut patches: BTreeMap<NodeId, Vec<Patch>> = BTreeMap::new();
        for id in self.nodes.subtree(NodeId::ROOT) {
            if !self.starts_run(id) {
                continue;
            }
            for gap in self
                .gaps_of_run(id)
                .iter()
                .filter(|gap| self.has_changed(gap))
            {
                for space in gap.spaces.iter().filter(|space| self.has_break(space)) {
                    let patch = Patch::removing(space.range.clone());
                    patches.entry(space.id).or_default().push(patch);
                }
            }
        }
        for (id, patches) in patches {
            let source = patch::patched(self.spelled(id), &patches);
            self.nodes[id].span = self.text.add(&source)?;
        }
        Ok(())
    }

    /// What an unwrapped element had around its content would now be in the program, where a line
    /// break after `return` ends the statement.
    fn drop_space_around_values(&mut self) {
        let mut spaces = Vec::new();
        for piece in pieces_before_values(self) {
            let is_from_content = |&id: &NodeId| {
                self.is_blank_text(id)
                    && self.nodes[id].has(Flags::MOVED)
                    && !self.was_beside_code(piece, id)
            };
            spaces.extend(value_after(self, piece).into_iter().filter(is_from_content));
        }
        for id in spaces {
            self.detach(id);
        }
    }

    /// Whether the input has a text just after `piece`, or just before the code that follows it now.
    /// It is then the program's own, though it has moved along with its whole expression.
    fn was_beside_code(&self, piece: NodeId, text: NodeId) -> bool {
        let is_next_in_input = |next: NodeId| {
            let code = &self.nodes[next];
            code.kind == Kind::Code && Some(code.origin as usize) == self.end_in_source(text)
        };
        self.nodes.ids_after(piece).next() == Some(text)
            || self.nodes[text].next.is_some_and(is_next_in_input)
    }

    /// Makes a string of each new text whose line breaks count, as in a `<pre>`.
    fn quote_new_lines(&mut self) -> Result {
        let keeps_lines = |id: NodeId| {
            let name = self.nodes[id].html_name();
            matches!(name, Name::PRE | Name::TEXTAREA) || name.has(Traits::CODE)
        };
        let needs_quotes = |&id: &NodeId| {
            self.is_text_of_jsx(id)
                && self.nodes[id].origin == NO_ORIGIN
                && self.spelled(id).contains('\n')
                && self.nodes.lineage(id).any(keeps_lines)
        };
        let texts: Vec<_> = self
            .nodes
            .subtree(NodeId::ROOT)
            .filter(needs_quotes)
            .collect();
        for id in texts {
            let code = format!("{{{}}}", string_literal(&self.text_of(id)));
            self.nodes[id].span = self.text.add(&code)?;
            self.nodes[id].kind = Kind::Code;
        }
        Ok(())
    }

    fn is_text_of_jsx(&self, id: NodeId) -> bool {
        self.nodes[id].is_text() && self.syntax_of(id).language.drops_breaks_beside_text
    }

    /// Whether a node is the first of several texts in a row.
    fn starts_run(&self, id: NodeId) -> bool {
        let is_text = |other: Option<NodeId>| other.is_some_and(|own| self.nodes[own].is_text());
        let node = &self.nodes[id];
        self.is_text_of_jsx(id) && is_text(node.next) && !is_text(node.previous)
    }

    /// The gaps in the run of texts from `first` on. Those at the ends of the parent's content are
    /// left out, since the space of `<a><Icon /> Save</a>` may as well go with the icon.
    fn gaps_of_run(&self, first: NodeId) -> Vec<Gap> {
        let mut gaps = Vec::new();
        let mut gap = Gap::default();
        let mut last = first;
        let siblings = self.nodes.siblings_from(Some(first));
        for id in siblings.take_while(|&id| self.nodes[id].is_text()) {
            last = id;
            let source = self.spelled(id);
            let words_start = leading_space(source);
            gap.add(id, 0..words_start);
            if words_start < source.len() {
                gap.precedes_word = true;
                gaps.push(std::mem::take(&mut gap));
                gap.follows_word = true;
                gap.add(id, source.trim_ascii_end().len()..source.len());
            }
        }
        gaps.push(gap);
        if self.nodes.next_sibling(last).is_none() {
            gaps.pop();
        }
        if self.nodes.previous_sibling(first).is_none() && !gaps.is_empty() {
            gaps.remove(0);
        }
        gaps
    }

    /// Whether a gap shows a space where its parts showed none, or the other way round.
    fn has_changed(&self, gap: &Gap) -> bool {
        let has_break = gap.spaces.iter().any(|space| self.has_break(space));
        let was_shown = gap.spaces.iter().any(|space| !self.has_break(space));
        let is_shown = gap.follows_word && gap.precedes_word;
        has_break && is_shown != was_shown
    }

    fn has_break(&self, space: &Space) -> bool {
        self.spelled(space.id)[space.range.clone()].contains(['\n', '\r'])
    }
}

impl Gap {
    fn add(&mut self, id: NodeId, range: Range<usize>) {
        if !range.is_empty() {
            self.spaces.push(Space { id, range });
        }
    }
}
