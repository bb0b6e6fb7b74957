//! Feeds text to the tree builder without copying or decoding it.
//!
//! The builder only asks of a text whether it is white space, so it is given `" "` or `"x"` in the
//! text's place. Invariant: for each of those that the builder has yet to place, the real range
//! waits in `Assembly::pending`, in the same order.
//!
//! ```text
//! <head>Hello     "x" is sent, the builder puts it in a new body, and it gets the range of Hello
//! <table>a<tr>    "x" is sent and held back, so its range waits until the builder sees <tr>
//! ```

use super::{Driver, cut_flag};
use crate::dom::{Flags, Kind, Name, Spelling, Traits};
use crate::read::html::assembly::PendingSource;
use crate::read::html::scanner::cdata_content;
use crate::syntax::html::reference::{Within, leading_newline, run_len};
use crate::syntax::is_blank;
use html5ever::tokenizer;
use std::ops::Range;

impl Driver<'_> {
    /// Sends an ordinary text, mostly in one piece.
    ///
    /// Where the builder treats white space and words differently, they are sent as separate runs,
    /// until it has placed a word. In `<head> a b`, the first space stays in the head, `a` opens
    /// the body, and ` b` then goes whole.
    #[inline]
    pub(super) fn text(&mut self, mut range: Range<usize>, flags: Flags) {
        let mut just_placed_word = false;
        while !range.is_empty() {
            let rest = &self.markup[range.clone()];
            let space_len = leading_space_len(rest);
            let len = if just_placed_word || !self.builder_may_split_text() {
                rest.len()
            } else if space_len == 0 {
                leading_word_len(rest)
            } else {
                space_len
            };
            let piece = PendingSource {
                kind: Kind::Text(Spelling::Data),
                range: range.start..range.start + len,
                flags,
            };
            let is_space = space_len == len;
            let was_placed = self.send_text(piece, is_space);
            just_placed_word = was_placed && space_len == 0;
            range.start += len;
        }
    }

    /// Whether the builder may treat the white space of a text apart from its words.
    #[inline]
    fn builder_may_split_text(&self) -> bool {
        let assembly = self.assembly();
        let open_name = assembly.target.nodes[assembly.open].html_name();
        assembly.open == assembly.target.root
            || matches!(
                open_name,
                Name::HTML
                    | Name::HEAD
                    | Name::NOSCRIPT
                    | Name::COLGROUP
                    | Name::FRAMESET
                    | Name::TEMPLATE
            )
    }

    /// Sends one piece of text, and tells whether the builder placed it at once.
    #[inline]
    fn send_text(&mut self, piece: PendingSource, is_space: bool) -> bool {
        if piece.range.is_empty() {
            return false;
        }
        self.assembly().pending.push_back(piece);
        let placeholder = if is_space { " " } else { "x" };
        let _ = self.send(tokenizer::CharacterTokens(placeholder.into()));
        let was_placed = self.assembly().pending.is_empty();
        if was_placed {
            self.shortcut
                .note_text(&self.builder.sink.assembly.borrow(), is_space);
            return true;
        }

        // Directly in a table or a row, the builder holds the text back. Elsewhere, it dropped it.
        let current = self.current_node();
        let mut assembly = self.assembly();
        assembly.open = current;
        let is_held_back = assembly.target.nodes[current].fosters();
        if !is_held_back && let Some(dropped) = assembly.pending.pop_back() {
            let kind = if is_space {
                Kind::StraySpace
            } else {
                Kind::StrayOther
            };
            assembly.stray(kind, dropped.range, dropped.flags);
        }
        false
    }

    /// Keeps the line end that a text may start with as a stray, and gives the rest of the text.
    pub(super) fn drop_leading_newline(&self, range: Range<usize>) -> Range<usize> {
        let Some(len) = leading_newline(&self.markup[range.clone()], Within::Text) else {
            return range;
        };
        let newline_end = range.start + len;
        self.assembly()
            .stray(Kind::StrayNewline, range.start..newline_end, Flags::empty());
        newline_end..range.end
    }

    /// Reads the content of the raw-text element `name`, which was just opened. The builder would
    /// only append that text to the element, so it need not see it.
    pub(super) fn raw_text(&mut self, name: Name, spelling: Spelling) {
        let mut range = self.scanner.raw_text(name.known_text().unwrap_or_default());
        if name.has(Traits::EATS_NEWLINE) {
            range = self.drop_leading_newline(range);
        }
        if range.is_empty() {
            return;
        }
        let assembly = &mut *self.assembly();
        let text = assembly.create(PendingSource {
            kind: Kind::Text(spelling),
            range,
            flags: Flags::empty(),
        });
        assembly.target.nodes.link_last(assembly.open, text);
    }

    /// Sends all that follows a `<plaintext>` tag as one text.
    pub(super) fn plaintext(&mut self) {
        let rest = PendingSource {
            kind: Kind::Text(Spelling::Raw),
            range: self.scanner.raw_text("plaintext"),
            flags: Flags::empty(),
        };
        let is_space = false;
        self.send_text(rest, is_space);
    }

    /// Sends a NUL. Only foreign content keeps one, and there the builder holds no text back. So if
    /// anything is pending afterwards, the NUL was dropped, and it becomes a stray.
    pub(super) fn nul(&mut self, range: Range<usize>, spelling: Spelling) {
        self.assembly().pending.push_back(PendingSource {
            kind: Kind::Text(spelling),
            range,
            flags: Flags::NEEDS_RESPELLING,
        });
        let _ = self.send(tokenizer::NullCharacterToken);
        let current = self.current_node();
        let mut assembly = self.assembly();
        assembly.open = current;
        if let Some(dropped) = assembly.pending.pop_back() {
            assembly.stray(Kind::StrayOther, dropped.range, Flags::empty());
        }
    }

    /// Sends a CDATA section, which is mostly one text that includes its delimiters.
    ///
    /// An empty section makes no text, and a NUL is a token of its own. In those two cases the
    /// delimiters become strays, and the parts between the NULs are sent one by one.
    pub(super) fn cdata(&mut self, range: Range<usize>, is_cut: bool) {
        let content = cdata_content(range.clone(), is_cut);
        let text = &self.markup[content.clone()];
        if !text.is_empty() && !text.contains('\0') {
            let section = PendingSource {
                kind: Kind::Text(Spelling::Cdata),
                range,
                flags: cut_flag(is_cut),
            };
            self.send_text(section, is_blank(text));
            return;
        }

        let opening = range.start..content.start;
        self.assembly()
            .stray(Kind::StrayOther, opening, cut_flag(is_cut));
        let mut start = content.start;
        for part in text.split('\0') {
            let end = start + part.len();
            let piece = PendingSource {
                kind: Kind::Text(Spelling::CdataPart),
                range: start..end,
                flags: Flags::empty(),
            };
            self.send_text(piece, is_blank(part));
            if end < content.end {
                self.nul(end..end + 1, Spelling::CdataPart);
            }
            start = end + 1;
        }
        let closing = content.end..range.end;
        self.assembly()
            .stray(Kind::StrayOther, closing, Flags::empty());
    }
}

#[inline]
fn leading_space_len(text: &str) -> usize {
    run_len(text, true)
}

#[inline]
fn leading_word_len(text: &str) -> usize {
    run_len(text, false)
}
