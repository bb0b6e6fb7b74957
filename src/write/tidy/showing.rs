//! Where white space cannot show.
//!
//! A browser drops it at both ends of a line of text, and makes one space of any run of it. So a
//! gap is *hidden* if, on either side, the nearest thing that shows is a line's edge or another gap.
//!
//! ```text
//! <p>│<b>a</b>       hidden: a line starts here
//! a <span>│b         hidden: there is a space already
//! <b>3</b>│<i>rd     it would show
//! ```

use super::stream::{Item, Side, Stream, is_drawing_or_data};
use crate::dom::{Dom, Flags, Kind, Name, NodeId};
use crate::write::whitespace::flow::{Flows, Level};
use crate::write::whitespace::keeping::may_eat_line_end;

/// How many items a look passes at most, which keeps a long run of comments from being quadratic.
const FARTHEST: usize = 32;

pub struct Showing<'a> {
    pub dom: &'a Dom,
    pub flows: &'a Flows,
    pub stream: &'a Stream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Backwards,
    Forwards,
}

/// What a look away from a gap meets.
enum Sight {
    LineEdge,
    /// Something that may show.
    Content,
    /// Something that shows nothing. The look goes on past the item with this index.
    Nothing(usize),
}

impl Showing<'_> {
    /// Whether the page reads the same with `new` as with `old` before the item at `index`.
    pub fn can_stand_for(&self, index: usize, new: &str, old: &str) -> bool {
        if self.is_in_jsx(index) {
            let is_alike = self.is_printed(index, new) == self.is_printed(index, old);
            return is_alike || self.is_at_line_edge(index);
        }
        if !new.is_empty() && !old.is_empty() {
            let is_alike = self.is_printed(index, new) == self.is_printed(index, old);
            if is_alike || self.follows_space_past_blocks(index) {
                return true;
            }
        }
        // White space that goes must not lean on a gap that could go too.
        new == old || self.is_at_line_edge(index) || !new.is_empty() && self.is_hidden(index)
    }

    /// Whether an engine prints any of `space` before the item at `index`. Some drop the line end
    /// after their code, so PHP prints `ab` for `a<?php f() ?>⏎b`.
    fn is_printed(&self, index: usize, space: &str) -> bool {
        let follows_eater = || {
            let before = self.stream.before(index);
            before.is_some_and(|before| may_eat_line_end(self.dom, before.id))
        };
        let is_eaten = matches!(space, "\n" | "\r\n") && follows_eater();
        let is_dropped =
            space.contains('\n') && self.is_in_jsx(index) && self.is_dropped_by_engine(index);
        !space.is_empty() && !is_eaten && !is_dropped
    }

    /// Whether the gap before the item at `index` is in JSX. Beside the code around a literal, it
    /// is not.
    fn is_in_jsx(&self, index: usize) -> bool {
        let is_jsx = |id: NodeId| self.dom.syntax_of(id).language.drops_breaks_beside_text;
        let item = &self.stream.items[index];
        let is_quote = |side: &Item| {
            self.is_code(side) && self.dom.spelled(side.id).ends_with(['`', '\'', '"'])
        };
        let before = self.stream.before(index);
        is_jsx(item.id) && before.is_some_and(|before| is_jsx(before.id) && !is_quote(before))
    }

    /// Whether white space or a line's edge comes before the gap at `index`, with nothing between
    /// but the parts of blocks, which print nothing.
    fn follows_space_past_blocks(&self, index: usize) -> bool {
        for earlier in (0..index).rev().take(FARTHEST) {
            let item = &self.stream.items[earlier];
            if !self.is_code(item) || !self.dom[item.id].has(Flags::HOLDS_PART) {
                return false;
            }
            if earlier == 0 || self.is_printed(earlier, &item.gap.text(self.dom)) {
                return true;
            }
        }
        false
    }

    /// Whether the gap before the item at `index` is at the start or the end of a line of text.
    pub fn is_at_line_edge(&self, index: usize) -> bool {
        let is_never_text = is_drawing_or_data(self.dom, self.stream.items[index].holder);
        let meets_edge = |direction| self.looks_past_nothing(index, direction, |_| false);
        is_never_text || meets_edge(Direction::Backwards) || meets_edge(Direction::Forwards)
    }

    /// Whether a space before the item at `index` would take an inline element's style. That of
    /// `<a>b│</a> c` would be underlined, since of two spaces the first stays.
    pub fn would_style_space(&self, index: usize) -> bool {
        /// The elements that draw a line or a background, or are commonly styled to.
        const DRAWN: [&str; 9] = ["a", "abbr", "code", "del", "ins", "kbd", "mark", "s", "u"];
        let item = &self.stream.items[index];
        item.side == Side::End
            && DRAWN.contains(&self.dom.name(item.id))
            && !self.is_dropped_by_engine(index)
            && !self.is_at_line_edge(index)
    }

    fn is_hidden(&self, index: usize) -> bool {
        let is_dropped = self.is_dropped_by_engine(index);
        let item = &self.stream.items[index];
        let before = self.stream.before(index);
        let sides = [
            Some(item.holder),
            Some(item.id),
            before.map(|before| before.id),
        ];
        // Between HTML's own elements it must be hidden all the same, for whoever reads the file.
        if is_dropped && sides.into_iter().flatten().any(|id| self.is_component(id)) {
            return true;
        }
        let is_enough =
            |gap| self.has_sure_space(gap) && (is_dropped || !self.is_dropped_by_engine(gap));
        self.looks_past_nothing(index, Direction::Backwards, is_enough)
            || self.looks_past_nothing(index, Direction::Forwards, is_enough)
    }

    /// Whether a line break before the item at `index` would never reach a browser.
    fn is_dropped_by_engine(&self, index: usize) -> bool {
        let item = &self.stream.items[index];
        let language = self.dom.syntax_of(item.id).language;
        let Some(before) = self.stream.before(index) else {
            return false;
        };
        if self.is_in_jsx(index) {
            return before.words.is_none() || item.words.is_none();
        }
        let is_at_edge = before.side == Side::Start || item.side == Side::End;
        if language.trims_content_of_components && is_at_edge && self.is_component(item.holder) {
            return true;
        }
        let is_markup =
            |side: &Item| matches!(self.dom[side.id].kind, Kind::Element | Kind::Comment);
        language.drops_breaks_between_tags && is_markup(before) && is_markup(item)
    }

    /// Whether an element is not HTML's own. A template's `<template>` stands for its content.
    fn is_component(&self, id: NodeId) -> bool {
        let node = &self.dom[id];
        let is_neutral = node.name == Name::TEMPLATE && self.dom.page().syntax.is_template_or_xml();
        node.is_element() && (!node.is_known_html() || is_neutral)
    }

    fn is_code(&self, item: &Item) -> bool {
        self.dom[item.id].kind == Kind::Code
    }

    /// Whether the gap before the item at `index` has white space that reaches a browser.
    fn has_sure_space(&self, index: usize) -> bool {
        let item = &self.stream.items[index];
        // Code such as `{%- if a -%}` trims what is beside it.
        let trims = |side: &Item| {
            let source = self.dom.spelled(side.id).as_bytes();
            let ends = source.iter().take(3).chain(source.iter().rev().take(3));
            self.is_code(side) && ends.copied().any(|byte| byte == b'-' || byte == b'~')
        };
        let before = self.stream.before(index);
        self.is_printed(index, &item.gap.text(self.dom))
            && !trims(item)
            && !before.is_some_and(trims)
    }

    /// Whether a look from the gap before `index` meets a line's edge, or a gap that `is_enough`,
    /// before anything that may show.
    fn looks_past_nothing(
        &self,
        index: usize,
        direction: Direction,
        is_enough: impl Fn(usize) -> bool,
    ) -> bool {
        let mut gap = index;
        for _ in 0..FARTHEST {
            let sight = match direction {
                Direction::Forwards => self.sight_of(gap, direction),
                Direction::Backwards if gap > 0 => self.sight_of(gap - 1, direction),
                Direction::Backwards => return self.flows[NodeId::ROOT].starts_line,
            };
            gap = match sight {
                Sight::LineEdge => return true,
                Sight::Content => return false,
                Sight::Nothing(passed) if direction == Direction::Forwards => passed + 1,
                Sight::Nothing(passed) => passed,
            };
            if self.stream.items[gap].gap.is_frozen {
                return false;
            }
            if is_enough(gap) {
                return true;
            }
        }
        false
    }

    fn sight_of(&self, index: usize, direction: Direction) -> Sight {
        let item = &self.stream.items[index];
        let node = &self.dom[item.id];
        let flow = self.flows[item.id];
        let is_leaving = match direction {
            Direction::Backwards => item.side == Side::Start,
            Direction::Forwards => matches!(item.side, Side::End | Side::Finish),
        };
        if is_leaving {
            let is_edge = match direction {
                Direction::Backwards => flow.starts_line,
                Direction::Forwards => flow.ends_line,
            };
            // A `<q>` shows its quotation marks around its content.
            let is_see_through =
                flow.level == Level::Inline && node.is_known_html() && node.name != Name::Q;
            return if is_edge {
                Sight::LineEdge
            } else if is_see_through {
                Sight::Nothing(index)
            } else {
                Sight::Content
            };
        }
        let shows_nothing = matches!(flow.level, Level::Invisible | Level::LooseBlock)
            || matches!(node.html_name(), Name::SOURCE | Name::TRACK);
        let other_end = item.partner.or((item.side == Side::Whole).then_some(index));
        match other_end {
            _ if !node.is_real()
                || node.has(Flags::FRAGILE | Flags::DISPLACED)
                || self.is_component(item.id) =>
            {
                Sight::Content
            }
            _ if flow.level == Level::Block => Sight::LineEdge,
            Some(other_end) if shows_nothing => Sight::Nothing(other_end),
            _ => Sight::Content,
        }
    }
}
