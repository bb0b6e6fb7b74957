//! The work that waits for the end of a pass, because doing it at each edit would be quadratic.

use crate::dom::html::raw_guard;
use crate::dom::template::directives;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::Result;

impl Dom {
    /// Ends a pass: brings the indexed tags and the generated styles into the tree, checks the raw
    /// text, and puts the white space after `</body>` back in its place.
    pub(crate) fn flush_edits(&mut self) -> Result {
        self.edits.end_pass();
        self.pending.words_around_data = None;
        self.flush_wide_tags()?;
        self.gather_styles()?;
        directives::check_replacements(self)?;
        if !self.edits.keeps_order() {
            raw_guard::check_raw_text(self)?;
        }
        if self.edits.is_restructured() {
            self.restore_trailing_space();
            self.keep_spacing_of_program()?;
            self.warn_of_lost_keys();
            self.tell_of_old_names();
        }
        self.tell_of_wrappers();
        self.warn_if_pass_met_doubt();
        #[cfg(test)]
        self.nodes.assert_sound();
        Ok(())
    }

    /// Keeps the white space after `</body>` last in the body, where a parser will put it again.
    /// So what is appended to the body goes before `</body>`, and the file's end stays as it is.
    fn restore_trailing_space(&mut self) {
        self.page
            .trailing
            .retain(|&id| self.nodes[id].has(Flags::TRAILING));
        let Some(&last) = self.page.trailing.last() else {
            return;
        };
        let Some(body) = self.section(Name::BODY) else {
            return;
        };
        if self.is_at_end_of(body, last) && self.is_trailing_space_together() {
            return;
        }
        if let Some(previous) = self.nodes[body].last {
            self.nodes[previous].flags |= Flags::SEAM;
        }
        for index in 0..self.page.trailing.len() {
            let id = self.page.trailing[index];
            debug_assert_eq!(self.nodes[id].kind, Kind::Text(Spelling::Data));
            self.nodes.unlink(id);
            self.nodes.link_last(body, id);
        }
    }

    /// Whether `text` is the last node in `body`, with no end tag between it and the body's end.
    fn is_at_end_of(&self, body: NodeId, text: NodeId) -> bool {
        for id in self.nodes.lineage(text) {
            if id == body {
                return true;
            }
            let node = &self.nodes[id];
            let is_open = id == text || (node.is_element() && node.end_tag.is_empty());
            let is_last_child = node
                .parent
                .is_some_and(|parent| self.nodes.last_child(parent) == Some(id));
            if !is_open || !is_last_child {
                return false;
            }
        }
        false
    }

    /// Whether the texts of the white space after `</body>` are still siblings in a row.
    fn is_trailing_space_together(&self) -> bool {
        let mut pairs = self.page.trailing.windows(2);
        pairs.all(|pair| self.nodes.next_sibling(pair[0]) == Some(pair[1]))
    }
}
