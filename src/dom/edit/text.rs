//! Setting the text of a node.

use super::validity::{check_text, refusal};
use crate::dom::html::raw_guard;
use crate::dom::template::coded_text;
use crate::dom::{Dom, Flags, Kind, NodeId, Spelling};
use crate::handler::Result;
use crate::handler::host::Place;
use crate::syntax::html::escape::{Target, respell};

impl Dom {
    pub(crate) fn set_text(&mut self, id: NodeId, text: &str) -> Result {
        let node = self.nodes[id];
        let holds_just_text = self
            .nodes
            .children(id)
            .all(|child| self.nodes[child].is_text_or_code());
        if holds_just_text && self.text_of(id) == text {
            return Ok(());
        }
        check_text(text)?;
        let (kind, span) = match node.kind {
            Kind::Comment if node.has(Flags::HOLDS_PART) => {
                return Err(refusal("the comment holds a part of a block of code"));
            }
            Kind::Comment => (node.kind, self.spell_comment(text, node.span)?),
            _ if self.page.syntax.is_template_or_xml() => {
                return coded_text::set_text(self, id, text);
            }
            Kind::Text(Spelling::Raw) => (
                node.kind,
                self.spell_text(&raw_guard::checked_raw_text(self, id, text)?, Spelling::Raw)?,
            ),
            Kind::Text(Spelling::Data | Spelling::Rcdata) => {
                let spelled = respell(self.spelled(id), text, Target::Text);
                (
                    Kind::Text(Spelling::Data),
                    self.text.add(&self.with_line_ends(&spelled))?,
                )
            }
            Kind::Text(_) => (
                Kind::Text(Spelling::Data),
                self.spell_text(text, Spelling::Data)?,
            ),
            _ if text.is_empty() && node.can_have_children() => {
                self.clear(id);
                return Ok(());
            }
            _ => {
                let child = self.create_text(text, Spelling::Data)?;
                return self.insert(id, Place::Content, child);
            }
        };
        self.note_renewal(id);
        let edited = &mut self.nodes[id];
        (edited.kind, edited.span) = (kind, span);
        edited.flags &= !Flags::NEEDS_RESPELLING;
        if edited.has(Flags::TRAILING) {
            edited.flags &= !(Flags::TRAILING | Flags::DISPLACED);
        }

        Ok(())
    }
}
