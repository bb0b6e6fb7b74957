//! Reading the content of a `<script>`, a `<textarea>` or the like, which is text and code alone.

use super::{Class, Lexer};
use crate::dom::{Name, Spelling, Traits};
use crate::syntax::html::raw_text;
use crate::syntax::template::blocks::Turn;
use crate::syntax::template::places::Places;

impl Lexer<'_> {
    /// How the content of an element is spelled, unless it is markup.
    pub(super) fn spelling_in(&self, name: Name) -> Option<Spelling> {
        match name {
            _ if self.syntax.language.nests_strictly => None,
            Name::NOSCRIPT if !self.scripting => None,
            Name::TITLE if self.foreign_depth > 0 => None,
            _ if name.has(Traits::RCDATA) => Some(Spelling::Rcdata),
            _ if name.has(Traits::RAW) => Some(Spelling::Raw),
            _ => None,
        }
    }

    /// Takes text and code up to the first end tag named `name` that is not inside code.
    ///
    /// It stops early if the first statement starts another branch. In
    /// `{% if a %}<script a>{% else %}<script b>`, that branch starts outside the first script.
    pub(super) fn take_raw_text(&mut self, name: &str, spelling: Spelling) {
        let bytes = self.bytes();
        // To an engine such as Vue, the content of these two is ordinary markup.
        let is_fallback = ["noscript", "iframe"].contains(&name);
        let place = if spelling == Spelling::Raw && !is_fallback {
            Places::RAW
        } else {
            Places::TEXT
        };
        let end_from = |at: usize| at + raw_text::end(&bytes[at..], name);
        let mut end = end_from(self.at);
        let mut has_had_turn = false;
        while let Some(code) = self.finder.find(self.at..end, place) {
            self.push(Class::Text(spelling), code.range.start);
            if !has_had_turn {
                match self.finder.first_turn(&code) {
                    Some(Turn::Divide { .. }) => return,
                    Some(_) => has_had_turn = true,
                    None => {}
                }
            }
            self.note_turns(&code);
            self.push(Class::Code, code.range.end);
            let was_end_tag_in_code = self.at > end;
            if was_end_tag_in_code {
                end = end_from(self.at);
            }
        }
        self.push(Class::Text(spelling), end);
    }
}
