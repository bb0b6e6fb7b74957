//! Giving a tag back the line that it had to itself.
//!
//! In Markdown, such a tag starts an HTML block, and in MDX it is a block. Beside new markup it would
//! be a part of a paragraph. So where an edit of prose is refused, it is tried once more like this:
//!
//! ```text
//! <img>      wrapped is      <a><img></a>      and then      <a>⏎<img>⏎</a>
//! ```

use super::draft::{Draft, Placed};
use crate::dom::{Kind, Name, NodeId};
use crate::syntax::is_blank;
use crate::syntax::patch::{self, Patch};
use rustc_hash::FxHashSet;
use std::ops::Range;

impl Draft<'_> {
    /// The same draft with the line breaks that lone tags need. `None` if they need none.
    pub fn with_lone_tags_apart(mut self) -> Option<Self> {
        let source = self.dom.source_map().source();
        let line_end = self.dom.with_line_ends("\n");
        let code_ends = self.ends_of_code();
        let mut breaks = Vec::new();
        for placed in &self.placed {
            let Some(old) = self.tag_in_input(placed) else {
                continue;
            };
            let Some(margin) = margin_before(source, old.start) else {
                continue;
            };
            // In an HTML block, a `>` at the start of a line can be text.
            let marks_end = old.start - margin.len() + margin.trim_ascii_end().len();
            let is_margin = is_blank(margin) || code_ends.contains(&marks_end);
            if !is_margin || !ends_line(source, old.end) || self.is_preformatted(placed.id) {
                continue;
            }
            let Range { start, end } = placed.range;
            if margin_before(&self.out, start).is_none() {
                breaks.push(Patch::new(start..start, [&line_end, margin].concat()));
            }
            if !ends_line(&self.out, end) {
                breaks.push(Patch::new(end..end, [&line_end, margin].concat()));
            }
        }
        breaks.sort_by_key(|patch| patch.range.start);
        breaks.dedup_by_key(|patch| patch.range.start);
        if breaks.is_empty() {
            return None;
        }
        self.out = patch::patched(&self.out, &breaks);
        let mut added = vec![0];
        for patch in &breaks {
            added.push(added[added.len() - 1] + patch.text.len());
        }
        for Placed { range, .. } in &mut self.placed {
            range.start += added[breaks.partition_point(|patch| patch.range.start <= range.start)];
            range.end += added[breaks.partition_point(|patch| patch.range.start < range.end)];
        }
        Some(self)
    }

    /// Where each piece of code ends in the input.
    fn ends_of_code(&self) -> FxHashSet<usize> {
        let dom = self.dom;
        let code = dom.nodes().ids().filter(|&id| dom[id].kind == Kind::Code);
        code.filter_map(|id| dom.end_in_source(id)).collect()
    }

    fn is_preformatted(&self, id: NodeId) -> bool {
        let mut ancestors = self.dom.nodes().lineage(id).skip(1);
        ancestors.any(|outer| self.dom[outer].html_name() == Name::PRE)
    }

    /// Where the input has the tag that a stretch spells.
    fn tag_in_input(&self, placed: &Placed) -> Option<Range<usize>> {
        let dom = self.dom;
        let node = &dom[placed.id];
        if !node.is_element() {
            return None;
        }
        if self.out[placed.range.clone()].starts_with("</") {
            let is_in_input = !node.end_tag.is_empty() && !dom.source_map().is_added(node.end_tag);
            return is_in_input.then(|| node.end_tag.range());
        }
        Some(node.origin as usize..dom.end_in_source(placed.id)?)
    }
}

/// What precedes `at` on its line, if that is only indentation and the marks of quotations.
fn margin_before(text: &str, at: usize) -> Option<&str> {
    let before = text[..at].trim_end_matches([' ', '\t', '>']);
    (before.is_empty() || before.ends_with('\n')).then(|| &text[before.len()..at])
}

fn ends_line(text: &str, at: usize) -> bool {
    let rest = text[at..].trim_start_matches([' ', '\t', '\r']);
    rest.is_empty() || rest.starts_with('\n')
}
