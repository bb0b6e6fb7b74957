//! Setting the text of a node.

use super::validity::check_text;
use crate::diagnostic::{codes, refusal};
use crate::dom::html::raw_guard;
use crate::dom::template::coded_text;
use crate::dom::template::messages::{self, Touch};
use crate::dom::{Dom, Flags, Kind, NodeId, Span, Spelling};
use crate::handler::Result;
use crate::handler::host::Place;
use crate::syntax::html::escape::{Target, respell};

impl Dom {
    /// Sets the text of a text or a comment, or makes `text` all the content of an element. A node
    /// that has this text already is left as it is spelled.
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
        self.focus_on(id);
        if !node.can_have_children() {
            messages::note_edit(self, id, Touch::Whole);
        }
        match node.kind {
            Kind::Comment if node.has(Flags::HOLDS_PART) => {
                let fault = "the comment holds a part of a block of code";
                return Err(refusal(codes::REFUSED_CUT_BLOCK, fault));
            }
            Kind::Comment => {
                let span = self.spell_comment(text, node.span)?;
                self.replace_source(id, Kind::Comment, span);
            }
            _ if self.page.syntax.is_template_or_xml() => coded_text::set_text(self, id, text)?,
            Kind::Text(Spelling::Raw) => {
                let checked = raw_guard::checked_raw_text(self, id, text)?;
                let span = self.spell_text(&checked, Spelling::Raw)?;
                self.replace_source(id, Kind::Text(Spelling::Raw), span);
            }
            Kind::Text(Spelling::Data | Spelling::Rcdata) => {
                let spelled = respell(self.spelled(id), text, Target::Text);
                let span = self.text.add(&self.with_line_ends(&spelled))?;
                self.replace_source(id, Kind::Text(Spelling::Data), span);
            }
            Kind::Text(Spelling::Cdata | Spelling::CdataPart) => {
                let span = self.spell_text(text, Spelling::Data)?;
                self.replace_source(id, Kind::Text(Spelling::Data), span);
            }
            _ if text.is_empty() && node.can_have_children() => self.clear(id),
            _ => {
                let child = self.create_text(text, Spelling::Data)?;
                self.insert(id, Place::Content, child)?;
            }
        }
        Ok(())
    }

    /// Points a text or a comment at its new source.
    fn replace_source(&mut self, id: NodeId, kind: Kind, span: Span) {
        self.note_renewal(id);
        let node = &mut self.nodes[id];
        node.kind = kind;
        node.span = span;
        node.flags.remove(Flags::NEEDS_RESPELLING);
        // What was white space after `</body>` is now ordinary content, to be written in the body.
        if node.has(Flags::TRAILING) {
            node.flags.remove(Flags::TRAILING | Flags::DISPLACED);
        }
    }
}
