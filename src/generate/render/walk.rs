//! Copying each node as its directives say.

use super::renderer::{Cursor, Frame, Pick, Renderer, Source, Task, Turns};
use crate::data::Values;
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::edit::copy;
use crate::dom::edit::copy::Copier;
use crate::dom::{Dom, Flags, Name, NodeId};
use crate::generate::bind::Binder;
use crate::generate::budget::Budget;
use crate::generate::compiled::Compiled;
use crate::generate::components::Components;
use crate::generate::directives::{Directives, Inside};
use crate::generate::found::Found;
use crate::generate::scope::Scopes;
use crate::generate::{form, layout};
use crate::handler::host::Place;
use crate::handler::{ErrorKind, Result};
use crate::syntax::is_blank;
use rustc_hash::FxHashMap;
use std::path::PathBuf;

pub fn page(
    template: &Compiled,
    values: &Values,
    components: &Components,
    turns: Turns,
) -> Result<Dom> {
    let data = values.shared();
    let mirror = components.mirrors.of(values.shared.as_ref());
    let mut renderer = Renderer {
        out: copy::without_nodes(&template.dom),
        components,
        sources: vec![Source {
            template,
            copier: Copier::default(),
            path: PathBuf::new(),
        }],
        source_by_use: FxHashMap::default(),
        frames: vec![Frame {
            source: 0,
            user: None,
        }],
        scopes: Scopes::new(values, &mirror),
        tasks: Vec::new(),
        budget: Budget::new(&template.dom.page().options, data),
        scratch: String::new(),
        has_bound_brace: false,
        ruled_out: Default::default(),
        file: turns.file,
        relink: turns.relink,
    };
    if template.dom.page().syntax.is_template_or_xml() {
        renderer.out.expect_data();
    }
    renderer.budget.template_bytes = template.dom.source_map().len();
    let mut scope = None;
    if let Some(own) = &values.own {
        for (name, value) in own.iter() {
            scope = renderer.scopes.bind(scope, name, Found::Value(value));
        }
    }
    let scope = renderer.scopes.enter_record(scope, turns.record);
    let cursor = Cursor {
        frame: 0,
        scope,
        parent: NodeId::ROOT,
        depth: 0,
        is_guarded: false,
    };
    renderer.push_children(NodeId::ROOT, Pick::All, cursor);
    while let Some((task, cursor)) = renderer.tasks.pop() {
        renderer.run(task, cursor)?;
    }
    renderer.check_data_against_components(data)?;
    let mut out = renderer.out;

    // Only a layout changes the root's kind, from a fragment to a document.
    if out[NodeId::ROOT].kind != template.dom[NodeId::ROOT].kind {
        layout::finish(&mut out)?;
    }
    out.flush_edits()?;
    Ok(out)
}

impl<'a> Renderer<'a> {
    #[inline]
    pub(super) fn template(&self, cursor: Cursor) -> &'a Compiled {
        self.sources[self.frames[cursor.frame].source].template
    }

    #[inline]
    pub(super) fn push_children(&mut self, id: NodeId, pick: Pick<'a>, cursor: Cursor) {
        if let Some(first) = self.template(cursor).dom[id].first {
            self.tasks.push((Task::Siblings(first, pick), cursor));
        }
    }

    /// Marks the last child of `parent` as followed by something other than in the template. If its
    /// end tag was omitted there, the writer may now have to add it.
    #[inline]
    pub(super) fn note_seam(&mut self, parent: NodeId) {
        if let Some(last) = self.out[parent].last {
            self.out.nodes_mut()[last].flags |= Flags::SEAM;
        }
    }

    fn run(&mut self, task: Task<'a>, cursor: Cursor) -> Result {
        match task {
            Task::Siblings(first, pick) => self.siblings(first, pick, cursor)?,
            Task::Repeat(repeat) => {
                let element = repeat.element;
                self.repeat(repeat, cursor)
                    .map_err(|error| self.locate(error, element, cursor))?
            }
            Task::Bind {
                nodes_before,
                form,
                record,
            } => {
                let made = (nodes_before..self.out.nodes().len())
                    .map(NodeId::from_index)
                    .collect();
                self.has_bound_brace = true;
                record
                    .data()
                    .and_then(|record| form::bind(&mut self.out, made, &record))
                    .map_err(|error| self.scopes.traced(error, record.address()))
                    .map_err(|error| self.locate(error, form, cursor))?;
            }
            Task::Seam => self.note_seam(cursor.parent),
            Task::DropIfEmpty if self.out.nodes().elements(cursor.parent).next().is_none() => {
                self.out.unwrap(cursor.parent)?
            }
            Task::DropIfEmpty => {}
        }
        Ok(())
    }

    /// Copies `first` and its later siblings. Plain leaves are copied at once. At any other node,
    /// the remaining siblings become a task, which runs after the tasks for that node's content.
    fn siblings(&mut self, first: NodeId, pick: Pick<'a>, cursor: Cursor) -> Result {
        let template = self.template(cursor);
        let mut next = Some(first);
        while let Some(id) = next {
            let node = &template.dom[id];
            next = node.next;
            let is_picked = match pick {
                Pick::All => true,
                Pick::Trimmed => {
                    next.is_some() || !node.is_text() || !is_blank(template.dom.spelled(id))
                }
                Pick::Slot(slot) => template.slot_of(id) == slot,
                Pick::Trailing => node.has(Flags::TRAILING),
            };
            if !is_picked {
                continue;
            }
            let directives = template.directives(id);
            if node.first.is_none() && directives.is_none() {
                self.copy(id, cursor)
                    .map_err(|error| self.locate(error, id, cursor))?;
            } else {
                if let Some(next) = next {
                    self.tasks.push((Task::Siblings(next, pick), cursor));
                }
                return self
                    .element(id, directives, cursor)
                    .map_err(|error| self.locate(error, id, cursor));
            }
        }
        Ok(())
    }

    /// Copies a node without its children, and gives the cursor for those.
    #[inline]
    fn copy(&mut self, id: NodeId, cursor: Cursor) -> Result<Cursor> {
        let source = &mut self.sources[self.frames[cursor.frame].source];
        let node = &source.template.dom[id];
        self.budget.spend(node.span.range().len())?;
        if node.is_element() && cursor.depth >= self.out.page().options.max_depth {
            return Err(self.out.page().options.too_deep());
        }
        let copy =
            copy::copy_in_place(&mut self.out, &mut source.copier, &source.template.dom, id)?;
        if cursor.is_guarded {
            let hint = |error: crate::Error| {
                error.within("this slot takes text, which a <template awb-into> can give")
            };
            self.out
                .insert(cursor.parent, Place::Append, copy)
                .map_err(hint)?;
        } else {
            self.out.nodes_mut().link_last(cursor.parent, copy);
        }
        Ok(Cursor {
            parent: copy,
            depth: cursor.depth + 1,
            is_guarded: false,
            ..cursor
        })
    }

    #[inline]
    fn element(
        &mut self,
        id: NodeId,
        directives: Option<&'a Directives>,
        cursor: Cursor,
    ) -> Result {
        let Some(directives) = directives else {
            let inner = self.copy(id, cursor)?;
            let copy = &self.out[inner.parent];
            if copy.has(Flags::IMPLIED)
                && matches!(copy.name, Name::TBODY | Name::TR | Name::COLGROUP)
            {
                self.tasks.push((Task::DropIfEmpty, inner));
            }
            self.push_children(id, Pick::All, inner);
            return Ok(());
        };
        if directives.is_else && self.ruled_out.remove(&(cursor.frame, id)) {
            self.rule_out_alternative(directives, cursor);
            self.note_seam(cursor.parent);
            return Ok(());
        }
        let Some(each) = &directives.each else {
            return if self.holds(directives, cursor)? {
                self.instance(id, directives, Pick::All, cursor)
            } else {
                Ok(())
            };
        };
        self.start_repeat(id, directives, each, cursor)
    }

    /// Tests the element's `awb-if`. If the element is kept, its `awb-else` is ruled out.
    #[inline]
    pub(super) fn holds(&mut self, directives: &Directives, cursor: Cursor) -> Result<bool> {
        self.budget.spend(0)?;
        let holds = match &directives.condition {
            Some(test) => self.scopes.holds(cursor.scope, test)?,
            None => true,
        };
        if holds {
            self.rule_out_alternative(directives, cursor);
        } else {
            self.note_seam(cursor.parent);
        }
        Ok(holds)
    }

    #[inline]
    pub(super) fn rule_out_alternative(&mut self, directives: &Directives, cursor: Cursor) {
        if let Some(alternative) = directives.alternative {
            self.ruled_out.insert((cursor.frame, alternative));
        }
    }

    /// One copy of an element that has directives.
    pub(super) fn instance(
        &mut self,
        id: NodeId,
        directives: &'a Directives,
        pick: Pick<'a>,
        outer: Cursor,
    ) -> Result {
        if let Some(lookup) = &directives.form {
            let record = self.scopes.get(outer.scope, lookup)?;
            let bind = Task::Bind {
                nodes_before: self.out.nodes().len(),
                form: id,
                record,
            };
            self.tasks.push((bind, outer));
        }
        let cursor = if directives.is_use() || self.template(outer).dom[id].name == Name::TEMPLATE {
            self.note_seam(outer.parent);
            self.tasks.push((Task::Seam, outer));
            outer
        } else {
            let inner = self.copy(id, outer)?;
            self.set_attributes(id, directives, inner)?;
            inner
        };
        let given = self.given_content(directives, cursor);
        let is_replaced =
            given.is_some() || matches!(directives.inside, Inside::Text(_) | Inside::Markup(_));
        let nodes = &self.template(cursor).dom.nodes();
        if is_replaced
            && nodes[id]
                .last
                .is_some_and(|last| nodes[last].has(Flags::TRAILING))
        {
            self.push_children(id, Pick::Trailing, cursor);
        }
        match &directives.inside {
            Inside::Children => self.push_children(id, pick, cursor),
            Inside::Text(holes) => {
                self.bind(cursor, |binder| binder.append_text(cursor.parent, holes))?
            }
            Inside::Markup(holes) => {
                self.bind(cursor, |binder| binder.append_markup(cursor.parent, holes))?
            }
            Inside::Slot(slot) => match given {
                Some((user, user_cursor)) => {
                    // The content goes here, but sees the names of the place where it was written.
                    let content_cursor = Cursor {
                        frame: user_cursor.frame,
                        scope: user_cursor.scope,
                        is_guarded: !self.out.holds_markup(cursor.parent),
                        ..cursor
                    };
                    self.push_children(user, Pick::Slot(slot), content_cursor);
                }
                None => self.push_children(id, pick, cursor),
            },
            Inside::Component(file) => self.use_component(id, directives, file, cursor)?,
        }
        Ok(())
    }

    /// For a slot that has been given content: the `awb-use` element that gives it, and its cursor.
    #[inline]
    fn given_content(&self, directives: &Directives, cursor: Cursor) -> Option<(NodeId, Cursor)> {
        let Inside::Slot(slot) = &directives.inside else {
            return None;
        };
        let (user, user_cursor) = self.frames[cursor.frame].user?;
        let is_given = self.template(user_cursor).gives(user, slot);
        is_given.then_some((user, user_cursor))
    }

    /// Lets `work` bind one value, and charges its text to the budget.
    #[inline]
    fn bind<T>(
        &mut self,
        cursor: Cursor,
        work: impl FnOnce(&mut Binder) -> Result<T>,
    ) -> Result<T> {
        let done = work(&mut Binder {
            out: &mut self.out,
            scopes: &self.scopes,
            scope: cursor.scope,
            text: &mut self.scratch,
            relink: self.relink,
        })?;
        self.has_bound_brace |= self.scratch.contains('{');
        self.budget.spend(self.scratch.len())?;
        Ok(done)
    }

    #[inline]
    fn set_attributes(&mut self, id: NodeId, directives: &Directives, inner: Cursor) -> Result {
        for (name, holes) in &directives.attributes {
            if !self.bind(inner, |binder| binder.attribute(inner.parent, name, holes))? {
                let warning = ErrorKind::Template.error(format!(
                    "`{name}` is left out, since its URL could run a script"
                ));
                let warning = self.locate(warning, id, inner);
                self.out
                    .warn(Diagnostic::as_warning(warning, codes::UNSAFE_URL));
            }
        }
        directives.classes.iter().try_for_each(|(class, test)| {
            self.bind(inner, |binder| binder.class(inner.parent, class, test))
        })
    }
}
