//! How far each item is indented.
//!
//! What has stayed in its element moves only along with that element. What has *arrived*, because it
//! is new, wrapped, unwrapped or moved, takes the indentation that the input has at that place, and
//! all that is in it *shifts* by as much.

use super::code::can_shift;
use super::lines::{indent_at, last_margin, margin_of, unit_of};
use super::stream::{Item, Original, Side};
use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::leading_space;
use crate::syntax::patch::Patch;
use crate::syntax::template::language::FileKind;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A change of indentation: each line that starts with `from` starts with `to` instead.
#[derive(Clone, Default)]
pub struct Shift {
    from: String,
    to: String,
}

impl Shift {
    pub fn is_none(&self) -> bool {
        self.from == self.to
    }

    fn apply(&self, margin: &str) -> String {
        if let Some(rest) = margin.strip_prefix(&self.from) {
            return [&self.to, rest].concat();
        }
        // A line that sticks out to the left moves by as much, as far as it can.
        if let Some(added) = self.to.strip_prefix(&self.from) {
            return [added, margin].concat();
        }
        let removed = self.from.strip_prefix(&self.to).unwrap_or_default();
        margin.strip_prefix(removed).unwrap_or(margin).to_owned()
    }

    /// The patches for the lines that start in this `range` of `source`, less the empty ones.
    pub fn patches(&self, source: &str, range: Range<usize>) -> Vec<Patch> {
        let mut patches = Vec::new();
        for (line_feed, _) in source[range.clone()].match_indices('\n') {
            let start = range.start + line_feed + 1;
            let margin = margin_of(&source[start..]);
            let end = start + margin.len();
            if !source[end..].starts_with(['\r', '\n']) {
                patches.push(Patch::new(start..end, self.apply(margin)));
            }
        }
        patches
    }
}

/// What is known of an element whose start tag has been passed, or of the root.
#[derive(Default)]
struct Frame {
    /// That of the line with its start tag.
    indent: String,
    /// That of the content that has stayed in it.
    shift: Shift,
    /// The indentation for what arrives at this point of its content.
    slot: String,
    /// The holder that the latest arrivals had in the input, and their shift. They keep their
    /// indentation among themselves.
    arrivals: Option<(NodeId, Shift)>,
}

pub struct Margins<'a> {
    dom: &'a Dom,
    source: &'a str,
    unit: &'a str,
    frames: FxHashMap<NodeId, Frame>,
    /// For each element that has been passed, if code is lifted out of its tag.
    shifts_of_tags: FxHashMap<NodeId, Shift>,
    /// That of the line that is being written.
    line_indent: String,
}

impl<'a> Margins<'a> {
    pub fn new(dom: &'a Dom, input: &'a Dom) -> Self {
        let source = input.source_map().source();
        let start = input.page().preamble.range().end;
        let first_indent = indent_at(source, start + leading_space(&source[start..]));
        let root = Frame {
            slot: first_indent.to_owned(),
            ..Frame::default()
        };
        // Markdown that is indented further is a code block.
        let is_prose = dom.page().syntax.language.file_kind == FileKind::Prose;
        Self {
            dom,
            source,
            unit: if is_prose { "" } else { unit_of(source) },
            frames: FxHashMap::from_iter([(NodeId::ROOT, root)]),
            shifts_of_tags: FxHashMap::default(),
            line_indent: first_indent.to_owned(),
        }
    }

    /// Goes on with the lifted code in `holder`, whose lines move as those of its tag have.
    pub fn start_at(&mut self, holder: NodeId) {
        let element = self.dom[holder].parent.unwrap_or(NodeId::ROOT);
        let shift = self
            .shifts_of_tags
            .get(&element)
            .cloned()
            .unwrap_or_default();
        self.line_indent = shift.apply(indent_at(self.source, self.dom[holder].origin as usize));
        let frame = Frame {
            indent: self.line_indent.clone(),
            slot: self.line_indent.clone(),
            shift,
            arrivals: None,
        };
        self.frames.insert(element, frame);
    }

    /// The indentation that an item gets if it starts a line. `gap` is the white space before it.
    pub fn indent_for(&self, item: &Item, gap: &str, is_seam: bool) -> String {
        let own = last_margin(gap).unwrap_or_default();
        let Some(frame) = self.frames.get(&item.holder) else {
            return own.to_owned();
        };
        let line_start = item
            .original
            .as_ref()
            .filter(|original| original.starts_line);
        let shift = line_start.and_then(|original| frame.shift_of(item, original));
        match (line_start, shift) {
            _ if item.side == Side::Finish && is_seam => String::new(),
            _ if item.is_in_new_markup => frame.shift.apply(own),
            (_, Some(shift)) if !is_seam => shift.apply(own),
            (Some(original), Some(shift)) => {
                shift.apply(indent_at(self.source, original.range.start))
            }
            _ if item.side == Side::End => frame.indent.clone(),
            _ => match item.former_place {
                Some(at) => frame.shift.apply(indent_at(self.source, at)),
                None => frame.slot.clone(),
            },
        }
    }

    /// Moves past an item whose `gap` is settled, and gives the shift of its later lines.
    pub fn pass(&mut self, item: &Item, gap: &str) -> Shift {
        if let Some(margin) = last_margin(gap) {
            margin.clone_into(&mut self.line_indent);
        }
        let shift = self.shift_for(item);
        match item.side {
            Side::Start => self.open(item, &shift),
            Side::End => {
                if let Some(frame) = self.frames.remove(&item.id) {
                    self.line_indent = frame.indent;
                }
            }
            Side::Whole | Side::Finish => {}
        }
        self.find_slot(item, &shift);
        // Markup may follow on the last line of some code.
        let source = self.dom.spelled(item.id);
        if self.dom[item.id].kind == Kind::Code && source.contains('\n') {
            let own = indent_at(source, source.len());
            self.line_indent = if can_shift(self.dom, item.id, source) {
                shift.apply(own)
            } else {
                own.to_owned()
            };
        }
        if item.side != Side::End && self.dom.nodes().lifted(item.id).next().is_some() {
            self.shifts_of_tags.insert(item.id, shift.clone());
        }
        shift
    }

    fn shift_for(&mut self, item: &Item) -> Shift {
        let frame = self.frames.entry(item.holder).or_default();
        if item.is_in_new_markup || item.side == Side::End {
            return frame.shift.clone();
        }
        let Some(original) = &item.original else {
            return Shift {
                from: typed_indent(self.dom, item.id).to_owned(),
                to: self.line_indent.clone(),
            };
        };
        if let Some(shift) = frame.shift_of(item, original) {
            return shift.clone();
        }
        let shift = Shift {
            from: indent_at(self.source, original.range.start).to_owned(),
            to: self.line_indent.clone(),
        };
        if original.starts_line {
            frame.arrivals = Some((original.holder, shift.clone()));
        }
        shift
    }

    fn open(&mut self, item: &Item, shift: &Shift) {
        let next_line = item
            .original
            .as_ref()
            .and_then(|original| self.line_after(original));
        let slot = match next_line {
            Some(line) if !line.trim_ascii_start().starts_with("</") && !self.was_empty(item) => {
                shift.apply(margin_of(line))
            }
            _ => [&self.line_indent, self.unit].concat(),
        };
        let frame = Frame {
            indent: self.line_indent.clone(),
            shift: shift.clone(),
            slot,
            arrivals: None,
        };
        self.frames.insert(item.id, frame);
    }

    /// Whether an element's start tag closed it in the input.
    fn was_empty(&self, item: &Item) -> bool {
        let tag = item
            .original
            .as_ref()
            .map(|original| &self.source[original.range.clone()]);
        tag.is_some_and(|tag| tag.ends_with("/>"))
    }

    /// Notes what indentation the input has after an item, for what arrives there.
    fn find_slot(&mut self, item: &Item, shift: &Shift) {
        let Some(original) = &item.original else {
            return;
        };
        let next_line = self
            .line_after(original)
            .filter(|_| item.side != Side::Start);
        let holder = match item.side {
            Side::End => self.holder_around(item.id),
            _ => item.holder,
        };
        let Some(frame) = self.frames.get_mut(&holder) else {
            return;
        };
        // What has arrived shows nothing of its new place, but for its own line.
        let has_stayed = shift.from == frame.shift.from && shift.to == frame.shift.to;
        if holder == NodeId::ROOT || self.line_indent.len() > frame.indent.len() {
            frame.slot.clone_from(&self.line_indent);
        }
        if let Some(line) = next_line.filter(|_| has_stayed) {
            let next_indent = shift.apply(margin_of(line));
            // An end tag, or code such as `{% endif %}`, is further out than what comes before it.
            let is_start_tag = matches!(line.trim_ascii_start().as_bytes(), [b'<', letter, ..] if letter.is_ascii_alphabetic());
            if is_start_tag || next_indent.len() > frame.slot.len() {
                frame.slot = next_indent;
            }
        }
    }

    fn holder_around(&self, id: NodeId) -> NodeId {
        let mut ancestors = self.dom.nodes().lineage(id).skip(1);
        ancestors
            .find(|outer| self.frames.contains_key(outer))
            .unwrap_or(NodeId::ROOT)
    }

    /// The input from the start of the next line that has anything, if the item ended its own.
    fn line_after(&self, original: &Original) -> Option<&'a str> {
        let rest = &self.source[original.range.end..];
        let space_len = leading_space(rest);
        let margin = last_margin(&rest[..space_len])?;
        Some(&rest[space_len - margin.len()..])
    }
}

impl Frame {
    /// The shift of an item of the input, unless it is the first of those to arrive from its holder.
    fn shift_of(&self, item: &Item, original: &Original) -> Option<&Shift> {
        if original.holder == item.holder {
            return Some(&self.shift);
        }
        let (holder, shift) = self.arrivals.as_ref()?;
        (*holder == original.holder).then_some(shift)
    }
}

/// The indentation that new markup was typed or copied with, which its end tag shows.
fn typed_indent(dom: &Dom, id: NodeId) -> &str {
    let last = dom[id].last.filter(|&last| dom[last].is_text());
    let margin = last.and_then(|last| last_margin(dom.spelled(last)));
    margin
        .filter(|margin| margin_of(margin) == *margin)
        .unwrap_or_default()
}
