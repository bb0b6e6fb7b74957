//! `awb-each`.

use super::renderer::{Cursor, Pick, Renderer, Repeat, Task};
use crate::data::describe;
use crate::dom::{ArenaNode, Kind, Name, NodeId, Spelling};
use crate::generate::directives::{Directives, Inside};
use crate::generate::holes::DataPath;
use crate::generate::scope::Found;
use crate::handler::{ErrorKind, Result};
use serde_json::Value;

impl<'a> Renderer<'a> {
    pub(super) fn start_repeat(
        &mut self,
        id: NodeId,
        directives: &'a Directives,
        path: &DataPath,
        cursor: Cursor,
    ) -> Result {
        let items = match self.scopes.get(cursor.scope, path)? {
            Found::Value(Value::Array(items)) => &items[..],
            Found::Value(Value::Null) => &[],
            other => {
                let found = if let Found::Value(value) = other { describe(value) } else { "text" };
                return Err(
                    ErrorKind::Template.error(format!("awb-each needs a list, but `{path}` is {found}"))
                );
            }
        };
        let marks = (self.scopes.len(), self.frames.len());
        self.repeat(Repeat { element: id, directives, items, index: 0, has_output: false, marks }, cursor)
    }

    pub(super) fn repeat(&mut self, repeat: Repeat<'a>, outer: Cursor) -> Result {
        let Repeat { element, directives, items, index, has_output, marks } = repeat;
        self.scopes.truncate(marks.0);
        self.frames.truncate(marks.1);
        self.note_seam(outer.parent);
        let (Some(item), Some((name, _))) = (items.get(index), &directives.each) else { return Ok(()) };
        let scope = self.scopes.bind(outer.scope, "loop", Found::Loop { index, len: items.len() });
        let cursor = Cursor { scope: self.scopes.bind(scope, name, Found::Value(item)), ..outer };
        let holds = self.holds(directives, cursor)?;
        self.tasks.push((
            Task::Repeat(Repeat { index: index + 1, has_output: has_output || holds, ..repeat }),
            outer,
        ));
        if !holds {
            return Ok(());
        }
        let template = self.template(cursor);
        let is_bare =
            template.dom[element].name == Name::TEMPLATE && matches!(directives.inside, Inside::Children);
        let first = template.dom[element].first.filter(|_| is_bare);
        let has_own_lines = first.is_some_and(|first| template.dom.spelled(first).starts_with(['\n', '\r']));
        let line_start = if has_output && !has_own_lines { template.line_start(element) } else { "" };
        if !line_start.is_empty() {
            self.budget.spend(line_start.len())?;
            let span = self.out.add_source(line_start)?;
            let separator = self.out.push(ArenaNode::new(Kind::Text(Spelling::Data), span))?;
            self.out.nodes_mut().link_last(cursor.parent, separator);
        }
        self.instance(
            element,
            directives,
            if has_own_lines && index + 1 < items.len() { Pick::Trimmed } else { Pick::All },
            cursor,
        )
    }
}
