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

/// The number of an ordered list's first item. Markdown allows at most nine digits, and no sign.
pub fn first_number(dom: &Dom, list: NodeId) -> u32 {
    dom.attr(list, "start")
        .and_then(|start| start.trim_ascii().parse().ok())
        .filter(|&start| start < 100_000_000)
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
            has_other_sign,
            has_item: false,
            depth: lines.depth(),
            last_item: None,
        });
    }

    pub fn start_item(&mut self, id: NodeId, lines: &mut Lines) {
        // An item that is in no list is written as a list of its own.
        let mut own_list = List {
            id,
            next_number: None,
            has_other_sign: false,
            has_item: false,
            depth: lines.depth(),
            last_item: None,
        };
        let list = self.open.last_mut().unwrap_or(&mut own_list);
        let item = list.item(id, list.next_number, lines);
        list.next_number = list.next_number.map(|number| number.saturating_add(1));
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
