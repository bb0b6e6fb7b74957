//! A page's text as a person would copy it.

use crate::dom::{ArenaNode, Dom, Edge, Flags, Kind, Name, NodeId, Spelling, Traits};
use crate::handler::Namespace;
use crate::handler::css::{DECLARATION_STOPS, value_of};
use crate::syntax::css;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attribute, Attributes};
use crate::syntax::template::tag_layout::TagLayout;

/// What must come before the next word. A stronger one replaces a weaker.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
enum Break {
    #[default]
    None,
    Space,
    Line,
}

fn break_around(node: &ArenaNode) -> Break {
    match node.html_name() {
        Name::TD | Name::TH => Break::None,
        Name::TITLE => Break::Line,
        _ if node.is_block() => Break::Line,
        _ => Break::None,
    }
}

/// Whether the white space in an element is kept, as it is in `<pre>` and in raw text.
fn keeps_space(dom: &Dom, id: NodeId) -> bool {
    dom[id].is(Traits::EATS_NEWLINE) || dom.spelling_within(id) == Spelling::Raw
}

/// Whether a reader would see nothing of an element.
pub fn is_left_out(dom: &Dom, id: NodeId) -> bool {
    let node = &dom[id];
    // The names of plain XML do not mean what they mean in HTML.
    let is_plain_xml = node.has(Flags::GENERIC) && node.namespace == Namespace::Html;
    if !node.is_element() || is_plain_xml {
        return false;
    }
    let is_never_shown = match node.name {
        // All of a single-file component's markup is in a template.
        Name::TEMPLATE => !dom.syntax_of(id).language.has_components,
        Name::SCRIPT | Name::STYLE | Name::DATALIST => true,
        _ if node.namespace == Namespace::Svg => {
            matches!(dom.name(id), "title" | "desc" | "metadata")
        }
        _ => node.is(Traits::FALLBACK) && keeps_space(dom, id),
    };
    is_never_shown || is_hidden(dom, id)
}

/// Whether the element has `hidden`, or `display: none` in its `style`. In a template, code may
/// decide whether those apply, so only a tag with no code counts.
pub fn is_hidden(dom: &Dom, id: NodeId) -> bool {
    let tag = dom.spelled(id);
    let hides = |attribute: Attribute| {
        if attribute.is_named(tag, "hidden") {
            return dom[id].namespace == Namespace::Html;
        }
        attribute.is_named(tag, "style")
            && has_display_none(&decode(&tag[attribute.value], Within::Attribute))
    };
    if !Attributes::of(tag).any(hides) {
        return false;
    }
    let syntax = dom.syntax_of(id);
    !syntax.is_template_or_xml() || TagLayout::of(syntax, tag).codes.is_empty()
}

fn has_display_none(style: &str) -> bool {
    // This test spares most styles from being parsed.
    if !style.to_ascii_lowercase().contains("none") {
        return false;
    }
    let Some(display) = value_of(style, css::stops(style, DECLARATION_STOPS), "display") else {
        return false;
    };
    let before_important = display.split('!').next().unwrap_or_default();
    before_important.trim_ascii().eq_ignore_ascii_case("none")
}

/// Enters and leaves `top` and all in it that a reader sees.
pub fn walk_shown(dom: &Dom, top: NodeId) -> impl Iterator<Item = Edge> {
    walk_without(dom, top, move |id| is_left_out(dom, id))
}

/// Enters and leaves `top` and all in it, but for the elements to skip and their content.
pub fn walk_without(
    dom: &Dom,
    top: NodeId,
    is_skipped: impl Fn(NodeId) -> bool,
) -> impl Iterator<Item = Edge> {
    let mut edges = dom.nodes().walk(top);
    std::iter::from_fn(move || {
        loop {
            match edges.next()? {
                Edge::Enter(id) if id != top && is_skipped(id) => {
                    // Skip to the end of the element.
                    edges.find(|&edge| edge == Edge::Leave(id))?;
                }
                edge => return Some(edge),
            }
        }
    })
}

/// The text of `top`, with blocks and breaks on their own lines, tabs between cells, and white
/// space collapsed outside `<pre>`. Scripts, styles, templates and what is hidden are left out,
/// unless `top` is one.
pub fn text(dom: &Dom, top: NodeId) -> String {
    let ancestors = dom.nodes().lineage(top).skip(1);
    let mut writer = TextWriter {
        preformatted_depth: ancestors.filter(|&id| keeps_space(dom, id)).count(),
        ..TextWriter::default()
    };
    for edge in walk_shown(dom, top) {
        match edge {
            Edge::Enter(id) => writer.enter(dom, id),
            Edge::Leave(id) => writer.leave(dom, id),
        }
    }
    writer.trim_end();
    writer.out
}

/// A break is only written when a word follows it, so breaks never pile up or end the text.
#[derive(Default)]
struct TextWriter {
    out: String,
    pending: Break,
    /// How many of the open elements keep their white space.
    preformatted_depth: usize,
    /// For each open row, whether it has had a cell.
    open_rows: Vec<bool>,
    /// Where the last cell starts in `out`. Trimming stops there, so that empty cells keep their
    /// tabs, and no break is written there.
    cell_start: usize,
    /// Whether a cell has started since the last row ended.
    has_cell: bool,
}

impl TextWriter {
    fn enter(&mut self, dom: &Dom, id: NodeId) {
        let node = &dom[id];
        if node.is_element() && keeps_space(dom, id) {
            self.preformatted_depth += 1;
        }
        match node.html_name() {
            Name::TR => self.open_rows.push(false),
            Name::TD | Name::TH => self.start_cell(),
            Name::BR if !self.out.is_empty() => {
                self.out.push('\n');
                self.pending = Break::None;
            }
            _ if node.kind == Kind::Code => self.push(&dom.text_of(id)),
            _ if node.is_text() && self.preformatted_depth > 0 => self.push(&dom.text_of(id)),
            _ if node.is_text() => self.push_collapsed(&dom.text_of(id)),
            _ => {}
        }
        self.require(break_around(node));
    }

    fn leave(&mut self, dom: &Dom, id: NodeId) {
        let node = &dom[id];
        if node.is_element() && keeps_space(dom, id) {
            self.preformatted_depth -= 1;
        }
        if node.html_name() == Name::TR {
            self.open_rows.pop();
            self.has_cell = false;
        }
        self.require(break_around(node));
    }

    /// Asks for at least this break before the next word.
    fn require(&mut self, wanted: Break) {
        self.pending = self.pending.max(wanted);
    }

    fn is_at_cell_start(&self) -> bool {
        self.has_cell && self.out.len() == self.cell_start
    }

    fn trim_end(&mut self) {
        let kept = self.out[self.cell_start..].trim_ascii_end().len();
        self.out.truncate(self.cell_start + kept);
    }

    /// The first cell of a row starts a line, and a tab comes before each of the others.
    fn start_cell(&mut self) {
        let follows_cell = match self.open_rows.last_mut() {
            Some(row_has_cell) => std::mem::replace(row_has_cell, true),
            None => self.has_cell,
        };
        self.trim_end();
        if follows_cell {
            self.out.push('\t');
        } else if !self.out.is_empty() && !self.is_at_cell_start() {
            self.out.push('\n');
        }
        self.cell_start = self.out.len();
        self.has_cell = true;
    }

    fn push_collapsed(&mut self, text: &str) {
        for (index, word) in text.split(|c: char| c.is_ascii_whitespace()).enumerate() {
            if index > 0 {
                self.require(Break::Space);
            }
            self.push(word);
        }
    }

    /// Writes the pending break, and then `text` as it is.
    fn push(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        let is_at_line_start = self.out.is_empty() || self.out.ends_with('\n');
        if !is_at_line_start && !self.is_at_cell_start() {
            match self.pending {
                Break::None => {}
                Break::Space => self.out.push(' '),
                Break::Line => self.out.push('\n'),
            }
        }
        self.out.push_str(text);
        self.pending = Break::None;
    }
}
