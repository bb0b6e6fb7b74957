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
            let turn = self
                .file
                .take()
                .filter(|_| cursor.frame == 0)
                .ok_or_else(|| {
                    ErrorKind::Template.error(
                        "awb-file makes several files, so it only works in a page of a model",
                    )
                })?;
            let cursor = Cursor {
                scope: self.scopes.enter(cursor.scope, name, turn),
                ..cursor
            };
            self.rule_out_alternative(directives, cursor);
            return self.instance(id, directives, Pick::All, cursor);
        }
        let items = self.scopes.items(cursor.scope, list)?;
        let marks = (self.scopes.len(), self.frames.len());
        self.repeat(
            Repeat {
                element: id,
                directives,
                items,
                index: 0,
                has_output: false,
                marks,
            },
            cursor,
        )
    }

    pub(super) fn repeat(&mut self, repeat: Repeat<'a>, outer: Cursor) -> Result {
        let Repeat {
            element,
            directives,
            items,
            index,
            has_output,
            marks,
        } = repeat;
        self.scopes.truncate(marks.0);
        self.frames.truncate(marks.1);
        self.note_seam(outer.parent);
        let len = items.len();
        let Some((name, _)) = directives.each.as_ref().filter(|_| index < len) else {
            return Ok(());
        };
        let cursor = Cursor {
            scope: self.scopes.enter(
                outer.scope,
                name,
                Turn {
                    items: items.clone(),
                    index,
                },
            ),
            ..outer
        };
        let holds = self.holds(directives, cursor)?;
        let next = Repeat {
            element,
            directives,
            items,
            index: index + 1,
            has_output: has_output || holds,
            marks,
        };
        self.tasks.push((Task::Repeat(next), outer));
        if !holds {
            return Ok(());
        }
        let template = self.template(cursor);
        let is_bare = template.dom[element].name == Name::TEMPLATE
            && matches!(directives.inside, Inside::Children);
        let first = template.dom[element].first.filter(|_| is_bare);
        let has_own_lines =
            first.is_some_and(|first| template.dom.spelled(first).starts_with(['\n', '\r']));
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
        self.instance(
            element,
            directives,
            if has_own_lines && index + 1 < len {
                Pick::Trimmed
            } else {
                Pick::All
            },
            cursor,
        )
    }
}
