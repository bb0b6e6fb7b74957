//! The rules for what indenting makes of a *gap*: the white space, if any, between two pieces.
//!
//! Code may print anything, so white space beside it may show unless a block's tag is on its other
//! side. A gap that may show keeps its kind: none, a space, or a line break. So in
//! `<li>{{ a }} b{{ c }}</li>` nothing changes, and `<ul>{% for %}<li>` gets two line breaks.
//!
//! In the examples, `·` is a space of the gap and `⏎` is a line break.

use super::pieces::Side;
use crate::dom::{ArenaNode, Dom, Flags, Kind, NodeId};
use crate::syntax::template::language::Language;
use crate::write::whitespace::flow::Flow;
use crate::write::whitespace::keeping::may_eat_line_end;

/// What is written for a gap.
pub enum Spacing {
    /// The source's own white space.
    Unchanged,
    /// A line end, and the indentation of the next piece.
    LineBreak,
    Space,
    Nothing,
}

/// The piece on one side of a gap.
#[derive(Clone, Copy)]
pub struct Neighbour {
    pub id: NodeId,
    pub side: Side,
}

/// A gap, with all that the rules must know of its place.
pub struct Gap<'a> {
    pub dom: &'a Dom,
    /// Its white space in the source, which may be empty.
    pub white_space: &'a str,
    /// Whether `white_space` has a line break.
    pub has_break: bool,
    /// `None` at the start of the output.
    pub before: Option<Neighbour>,
    pub after: Neighbour,
    /// The flow of the element that it is in.
    pub parent_flow: Flow,
    /// Whether that element is one that HTML knows.
    pub is_in_html: bool,
    /// Whether it is inside a line that code has claimed, as Razor's `@:` does.
    pub is_in_code_line: bool,
    /// Whether it is at the start or the end of a line of the rendered page.
    pub is_at_line_edge: bool,
    /// How many levels the next piece is indented by, if it gets a line of its own.
    pub depth: usize,
    /// How many spaces a level has. With 0, the output gets as few lines as is safe.
    pub indent_width: usize,
    /// Whether a style rule uses `:empty`, which tells an empty element from one with white space.
    pub minds_emptiness: bool,
}

impl Gap<'_> {
    /// Applies the rules. The first that fits counts.
    #[inline]
    pub fn spacing(&self) -> Spacing {
        if self.must_stay() {
            Spacing::Unchanged
        } else if self.keeps_break() || self.gains_break() {
            Spacing::LineBreak
        } else if self.keeps_space() {
            Spacing::Space
        } else {
            Spacing::Nothing
        }
    }

    /// Whether any change to the gap could change what the template gives.
    fn must_stay(&self) -> bool {
        // A `<pre>` or the like shows its white space as it is.
        self.parent_flow.is_frozen
            // A break in `@:<p>a</p>·<p>b</p>` would make code of the rest of the line.
            || self.is_in_code_line
            || self.joins_code_and_text()
            || self.is_in_block_that_keeps_space()
            || self.may_indent_markdown()
            || self.depends_on_eaten_line_end()
    }

    /// Code and text on one line are one run of words, so `{{ a }}··b` is left as it is.
    fn joins_code_and_text(&self) -> bool {
        !self.has_break && self.touches(is_code) && self.touches(ArenaNode::is_text)
    }

    /// Some blocks use their content with its white space, as in `{% capture a %}⏎··b`.
    fn is_in_block_that_keeps_space(&self) -> bool {
        self.before
            .is_some_and(|before| self.dom[before.id].has(Flags::KEEPS_SPACE))
    }

    /// A component may read its text as Markdown, where indents count, as in `<Note>⏎····a`.
    fn may_indent_markdown(&self) -> bool {
        self.has_break && !self.is_in_html && self.dom[self.after.id].is_text()
    }

    /// Some engines drop the line end after a statement, so that only the indentation is printed.
    /// PHP prints `ab` for `a<?php f() ?>⏎b`, but `a  b` for `a<?php f() ?>⏎··b`. Where that may
    /// show, a gap must not gain its first indentation, or lose all that it has.
    fn depends_on_eaten_line_end(&self) -> bool {
        let follows_eater = || {
            self.before
                .is_some_and(|before| may_eat_line_end(self.dom, before.id))
        };
        if !self.has_break || !follows_eater() || !self.may_show() {
            return false;
        }
        let has_no_indentation = matches!(self.white_space, "\n" | "\r\n");
        let would_get_no_indentation = self.depth == 0 || self.indent_width == 0;
        has_no_indentation || would_get_no_indentation
    }

    /// Whether the gap has a line break that is kept, with new indentation.
    fn keeps_break(&self) -> bool {
        if !self.has_break {
            return false;
        }
        // An engine may tell a line break from a space, so `{% if a %}⏎<p>` always keeps its own.
        if self.touches(is_code) {
            return true;
        }
        // The output does not start with an empty line.
        if self.before.is_none() {
            return false;
        }
        if self.indent_width > 0 {
            return true;
        }
        // With no indentation, a break stays only where a space could read differently: before
        // text, and in a language with components. Vue drops the gap of `<b/>⏎<i/>`, but not that
        // of `<b/>·<i/>`.
        self.may_show() && (self.language().has_components || self.dom[self.after.id].is_text())
    }

    /// An element that holds blocks gets a line break wherever none can show, so that `<ul><li>`
    /// becomes `<ul>⏎··<li>`. An empty element stays on one line.
    fn gains_break(&self) -> bool {
        self.indent_width > 0
            && self.parent_flow.is_tall
            && self.before.is_some()
            && !self.is_all_of_element()
            && !self.may_show()
    }

    /// Whether a gap that gets no line break is written as one space, and not dropped.
    fn keeps_space(&self) -> bool {
        if self.white_space.is_empty() {
            return false;
        }
        // The space of `<b>a</b>·<i>b</i>` parts two words.
        if self.may_show() {
            return true;
        }
        // An element that is written on one line is only trimmed at its two ends, so the hidden
        // space of `<p><!-- a -->·b</p>` stays.
        if !self.parent_flow.is_tall && !self.is_at_edge_of_element() {
            return true;
        }
        // Without its space, `<p>·</p>` would start to match `:empty`.
        self.is_all_of_element() && self.minds_emptiness
    }

    /// Whether white space here may have an effect. A browser drops it at both ends of a line.
    fn may_show(&self) -> bool {
        !self.is_at_line_edge || self.is_in_program()
    }

    /// Around markup in a program, even a line break can count, as in `{() => { return·<p/> }}`.
    fn is_in_program(&self) -> bool {
        has_markup_in_code(self.language()) && self.touches(is_block_code)
    }

    /// Whether the gap is all that an element holds, as in `<p>·</p>`.
    fn is_all_of_element(&self) -> bool {
        self.before
            .is_some_and(|before| before.id == self.after.id && before.side == Side::Start)
    }

    /// Whether the gap is first or last in an element, as both are in `<p>·a·</p>`.
    fn is_at_edge_of_element(&self) -> bool {
        let is_first = self.before.is_none_or(|before| before.side == Side::Start);
        let is_last = self.after.side == Side::End;
        is_first || is_last
    }

    /// Whether the node on either side of the gap passes `test`.
    fn touches(&self, test: impl Fn(&ArenaNode) -> bool) -> bool {
        test(&self.dom[self.after.id])
            || self.before.is_some_and(|before| test(&self.dom[before.id]))
    }

    fn language(&self) -> &'static Language {
        self.dom.page().syntax.language
    }
}

/// Whether a language's code can hold markup, as in `{items.map(item => <li>{item}</li>)}`.
fn has_markup_in_code(language: &Language) -> bool {
    language.host.is_some()
}

pub fn is_code(node: &ArenaNode) -> bool {
    node.kind == Kind::Code
}

/// Whether a node is code that opens, divides or closes a block.
fn is_block_code(node: &ArenaNode) -> bool {
    is_code(node) && node.has(Flags::HOLDS_PART)
}
