//! `awb-each`.

use super::renderer::{Cursor, Pick, Renderer, Repeat, Task};

use crate::dom::{ArenaNode, Kind, Name, NodeId, Spelling};
use crate::generate::directives::{Directives, Inside};
use crate::generate::found::Turn;
use crate::generate::lookup::Lookup;
use crate::handler::{ErrorKind, Result};

impl<'a> Renderer<'a> {
    pub(super) fn start_repeat(
        &mut self,
        id: NodeId,
        directives: &'a Directives,
        (name, list): &'a (String, Lookup),
        cursor: Cursor,
    ) -> Result {
        if directives.file.is_some() {
            let turn = match self.file.take() {
                Some(turn) if cursor.frame == 0 => turn,
                _ => {
                    return Err(ErrorKind::Template.error(
                        "awb-file makes several files, so it only works in a page of a model",
                    ));
                }
            };
            let cursor = Cursor {
                scope: self.scopes.enter(cursor.scope, name, turn),
                ..cursor
            };
            self.rule_out_alternative(directives, cursor);
            return self.instance(id, directives, Pick::All, cursor);
        }
        let items = self.scopes.items(cursor.scope, list)?;
        let first = Repeat {
            element: id,
            directives,
            items,
            index: 0,
            has_output: false,
            names_before: self.scopes.len(),
            frames_before: self.frames.len(),
        };
        self.repeat(first, cursor)
    }

    /// Makes the copy for one item, and leaves a task for the next item.
    pub(super) fn repeat(&mut self, repeat: Repeat<'a>, outer: Cursor) -> Result {
        let Repeat {
            element,
            directives,
            items,
            index,
            has_output,
            names_before,
            frames_before,
        } = repeat;
        self.scopes.truncate(names_before);
        self.frames.truncate(frames_before);
        self.note_seam(outer.parent);
        let len = items.len();
        if index >= len {
            return Ok(());
        }
        let Some((name, _)) = &directives.each else {
            return Ok(());
        };
        let turn = Turn {
            items: items.clone(),
            index,
        };
        let cursor = Cursor {
            scope: self.scopes.enter(outer.scope, name, turn),
            ..outer
        };
        let holds = self.holds(directives, cursor)?;
        let next = Repeat {
            element,
            directives,
            items,
            index: index + 1,
            has_output: has_output || holds,
            names_before,
            frames_before,
        };
        self.tasks.push((Task::Repeat(next), outer));
        if !holds {
            return Ok(());
        }
        let template = self.template(cursor);
        // A `<template>` leaves only its children. If those start with a line end, each copy is on
        // a new line already.
        let leaves_only_children = template.dom[element].name == Name::TEMPLATE
            && matches!(directives.inside, Inside::Children);
        let starts_line = |first| template.dom.spelled(first).starts_with(['\n', '\r']);
        let has_own_lines =
            leaves_only_children && template.dom[element].first.is_some_and(starts_line);
        let line_start = if has_output && !has_own_lines {
            template.line_start(element)
        } else {
            ""
        };
        if !line_start.is_empty() {
            self.budget.spend(line_start.len())?;
            let span = self.out.add_source(line_start)?;
            let separator = self
                .out
                .push(ArenaNode::new(Kind::Text(Spelling::Data), span))?;
            self.out.nodes_mut().link_last(cursor.parent, separator);
        }
        let pick = if has_own_lines && index + 1 < len {
            Pick::Trimmed
        } else {
            Pick::All
        };
        self.instance(element, directives, pick, cursor)
    }
}
