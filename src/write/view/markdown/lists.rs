//! The markers and the nesting of lists.
//!
//! Markdown has a list only inside an item. So a list that stands straight inside another goes on in
//! the item before it, or else gets an item that has no text and takes no number.
//!
//! ```text
//! <ol><li>a</li><ul><li>b</ul><li>c       1. a
//!                                            - b
//!                                         2. c
//!
//! <ul><ul><li>a</ul><li>b                 - - a
//!                                         - b
//! ```

use super::lines::{Container, Lines};
use crate::dom::{Dom, Name, NodeId};

struct List {
    id: NodeId,
    /// The number of the next item, if the list is ordered.
    next_number: Option<u32>,
    is_reversed: bool,
    /// Whether its items have `+` or `1)`, and not `-` or `1.`. Markdown would join two lists in a
    /// row if they had the same sign.
    has_other_sign: bool,
    /// Whether any of its items has been written.
    has_item: bool,
    /// The [`Lines::depth`] between its items.
    depth: usize,
    last_item: Option<EndedItem>,
}

struct EndedItem {
    container: Container,
    /// The [`Lines::position`] when the item ended.
    end: usize,
}

#[derive(Clone, Copy)]
struct EndedList {
    /// The [`Lines::position`] when the list ended.
    end: usize,
    had_other_sign: bool,
}

/// The open lists, outermost first.
#[derive(Default)]
pub struct Lists {
    open: Vec<List>,
    last_ended: Option<EndedList>,
}

/// Markdown allows at most nine digits, and no sign.
fn number_in(dom: &Dom, id: NodeId, attribute: &str) -> Option<u32> {
    let number = dom.attr(id, attribute)?.trim_ascii().parse().ok()?;
    (number < 100_000_000).then_some(number)
}

pub fn is_reversed(dom: &Dom, list: NodeId) -> bool {
    dom.attr(list, "reversed").is_some()
}

/// The number of an ordered list's first item.
pub fn first_number(dom: &Dom, list: NodeId) -> u32 {
    let item_count = || {
        let children = dom.nodes().children(list);
        let items = children.filter(|&child| dom[child].html_name() == Name::LI);
        u32::try_from(items.count()).ok()
    };
    number_in(dom, list, "start")
        .or_else(|| is_reversed(dom, list).then(item_count)?)
        .unwrap_or(1)
}

fn marker(number: Option<u32>, has_other_sign: bool) -> String {
    match number {
        Some(number) if has_other_sign => format!("{number}) "),
        Some(number) => format!("{number}. "),
        None if has_other_sign => "+ ".to_owned(),
        None => "- ".to_owned(),
    }
}

impl List {
    /// Whether nothing has been written since an item of this list ended.
    fn is_at_end_of_item(&self, lines: &Lines) -> bool {
        self.last_item
            .as_ref()
            .is_some_and(|last| last.end == lines.position())
    }

    /// The number of the next item, which may have one of its `own`. Markdown only counts up by one,
    /// so any other number starts a new list there, by taking the other sign.
    fn take_number(&mut self, own: Option<u32>) -> Option<u32> {
        let counted = self.next_number?;
        let number = own.unwrap_or(counted);
        if self.has_item && (self.is_reversed || number != counted) {
            self.has_other_sign = !self.has_other_sign;
        }
        self.next_number = Some(if self.is_reversed {
            number.saturating_sub(1)
        } else {
            number.saturating_add(1)
        });
        Some(number)
    }

    /// An item of this list, which has the `number` or else a bullet, and ends with the element.
    fn item(&self, id: NodeId, number: Option<u32>, lines: &Lines) -> Container {
        let follows_text_of_outer_item = lines.open_item().is_some_and(Container::has_lines);
        // An ordered list can only interrupt a paragraph if it starts at 1.
        let can_interrupt = number.is_none_or(|number| number == 1);
        let may_follow_text = self.has_item || follows_text_of_outer_item;
        let is_tight = self.is_at_end_of_item(lines) || (may_follow_text && can_interrupt);
        Container::item(id, marker(number, self.has_other_sign), is_tight)
    }

    /// The item for a list that stands straight inside this one.
    fn item_around(&mut self, inner_list: NodeId, lines: &Lines) -> Container {
        match self.last_item.take() {
            Some(last) if last.end == lines.position() => last.container.continued_by(inner_list),
            _ => self.item(inner_list, None, lines),
        }
    }
}

impl Lists {
    pub fn start_list(&mut self, dom: &Dom, id: NodeId, lines: &mut Lines) {
        if let Some(outer) = self.open.last_mut()
            && outer.depth == lines.depth()
        {
            let item = outer.item_around(id, lines);
            lines.start_container(item);
        }
        // A list that comes directly after another takes the sign that the other did not have.
        let has_other_sign = self
            .last_ended
            .is_some_and(|last| last.end == lines.position() && !last.had_other_sign);
        let is_ordered = dom[id].html_name() == Name::OL;
        self.open.push(List {
            id,
            next_number: is_ordered.then(|| first_number(dom, id)),
            is_reversed: is_ordered && is_reversed(dom, id),
            has_other_sign,
            has_item: false,
            depth: lines.depth(),
            last_item: None,
        });
    }

    pub fn start_item(&mut self, dom: &Dom, id: NodeId, lines: &mut Lines) {
        // An item that is in no list is written as a list of its own.
        let mut own_list = List {
            id,
            next_number: None,
            is_reversed: false,
            has_other_sign: false,
            has_item: false,
            depth: lines.depth(),
            last_item: None,
        };
        let list = self.open.last_mut().unwrap_or(&mut own_list);
        let number = list.take_number(number_in(dom, id, "value"));
        let item = list.item(id, number, lines);
        lines.start_container(item);
    }

    /// Ends a list or an item, and the container that it started.
    pub fn end(&mut self, id: NodeId, lines: &mut Lines) {
        if let Some(list) = self.open.pop_if(|list| list.id == id)
            && list.has_item
        {
            self.last_ended = Some(EndedList {
                end: lines.position(),
                had_other_sign: list.has_other_sign,
            });
        }
        if let Some(container) = lines.end_container(id)
            && container.has_lines()
            && let Some(list) = self.open.last_mut()
        {
            list.has_item = true;
            list.last_item = Some(EndedItem {
                container,
                end: lines.position(),
            });
        }
    }
}
