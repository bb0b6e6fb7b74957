//! Filling: copies templates into a new DOM, as their directives say.
//!
//! A stack of tasks takes the place of recursion. A copy shares its original's text, so what no
//! directive touches keeps its bytes.

use super::bind::Binder;
use super::budget::Budget;
use super::components::Components;
use super::directives::{Argument, Directives, Inside};
use super::scope::{Found, Scope, Scopes};
use super::template::Template;
use super::{form, layout, suggestion};
use crate::dom::copy::Copier;
use crate::dom::syntax::is_blank;
use crate::dom::{Dom, Kind, Name, Node, NodeId, Spelling, flags};
use crate::handler::host::Place;
use crate::handler::{Error, ErrorKind, Namespace, Result};
use crate::read::template_object::describe;
use rustc_hash::FxHashMap;
use serde_json::Value;
use std::path::PathBuf;

/// Where nodes come from and go to.
#[derive(Clone, Copy)]
struct Context {
    /// The page is frame 0, and each use of a component has its own.
    frame: usize,
    scope: Scope,
    parent: NodeId,
    depth: usize,
    /// Whether the nodes were parsed in another kind of parent, and so must be checked.
    is_guarded: bool,
}

struct Frame {
    source: usize,
    /// The `awb-use` element, with the context that its children are filled in.
    user: Option<(NodeId, Context)>,
}

/// A template whose text has been taken into the new DOM.
struct Source<'a> {
    template: &'a Template,
    copier: Copier,
    /// As messages name it.
    path: PathBuf,
}

#[derive(Clone, Copy)]
enum Pick<'a> {
    All,
    /// All but the white space at the end, since the next repeat brings its own.
    Trimmed,
    Slot(&'a str),
}

enum Task<'a> {
    Siblings(NodeId, Pick<'a>),
    Repeat {
        element: NodeId,
        directives: &'a Directives,
        items: &'a [Value],
        index: usize,
        has_output: bool,
        marks: (usize, usize),
    },
    /// Sets the controls made since this many nodes.
    Bind(usize, &'a Value),
    Seam,
    DropIfEmpty,
}

struct Renderer<'a> {
    out: Dom,
    components: &'a Components,
    sources: Vec<Source<'a>>,
    source_by_use: FxHashMap<(*const Directives, Namespace), usize>,
    frames: Vec<Frame>,
    scopes: Scopes<'a>,
    tasks: Vec<(Task<'a>, Context)>,
    budget: Budget<'a>,
    scratch: String,
}

pub fn page(template: &Template, data: &Value, item: Option<&Value>, components: &Components) -> Result<Dom> {
    let mut renderer = Renderer {
        out: template.dom.hollow_copy(),
        components,
        sources: vec![Source { template, copier: Copier::default(), path: PathBuf::new() }],
        source_by_use: FxHashMap::default(),
        frames: vec![Frame { source: 0, user: None }],
        scopes: Scopes::new(data),
        tasks: Vec::new(),
        budget: Budget::new(&template.dom.page.options, data),
        scratch: String::new(),
    };
    renderer.budget.template_bytes = template.dom.text.len();
    let scope = item.and_then(|item| renderer.scopes.bind(None, "item", Found::Value(item)));
    let context = Context { frame: 0, scope, parent: NodeId::ROOT, depth: 0, is_guarded: false };
    renderer.push_children(NodeId::ROOT, Pick::All, context);
    while let Some((task, context)) = renderer.tasks.pop() {
        renderer.run(task, context)?;
    }
    let mut out = renderer.out;
    if out.nodes[NodeId::ROOT].kind != template.dom.nodes[NodeId::ROOT].kind {
        layout::finish(&mut out)?;
    }
    out.settle()?;
    Ok(out)
}

impl<'a> Renderer<'a> {
    #[inline]
    fn template(&self, context: Context) -> &'a Template {
        self.sources[self.frames[context.frame].source].template
    }

    /// `id` and each `awb-use` that led to it, innermost first.
    fn trail(&self, id: NodeId, context: Context) -> impl Iterator<Item = (NodeId, Context)> {
        std::iter::successors(Some((id, context)), |(_, context)| self.frames[context.frame].user)
    }

    /// Adds to an error the place of `id`, and of the page's own element that led to it.
    #[cold]
    fn locate(&self, error: Error, id: NodeId, context: Context) -> Error {
        if error.position().is_some() {
            return error;
        }
        let position = |(id, context): (NodeId, Context)| self.template(context).dom.position(id);
        let in_page = self.trail(id, context).last().and_then(position);
        if context.frame == 0 {
            return error.at(in_page);
        }
        let path = self.sources[self.frames[context.frame].source].path.display();
        error.kind().error(error.at(position((id, context)))).within(path).at(in_page)
    }

    #[inline]
    fn push_children(&mut self, id: NodeId, pick: Pick<'a>, context: Context) {
        if let Some(first) = self.template(context).dom.nodes[id].first {
            self.tasks.push((Task::Siblings(first, pick), context));
        }
    }

    /// What comes next may not be what closed the last node in the template.
    #[inline]
    fn note_seam(&mut self, parent: NodeId) {
        if let Some(last) = self.out.nodes[parent].last {
            self.out.nodes[last].flags |= flags::SEAM;
        }
    }

    fn run(&mut self, task: Task<'a>, context: Context) -> Result {
        match task {
            Task::Siblings(first, pick) => self.siblings(first, pick, context)?,
            Task::Repeat { element, .. } => {
                self.repeat(task, context).map_err(|error| self.locate(error, element, context))?
            }
            Task::Bind(since, record) => {
                let made = (since..self.out.nodes.len()).map(NodeId::from_index).collect();
                form::bind(&mut self.out, made, record)?;
            }
            Task::Seam => self.note_seam(context.parent),
            Task::DropIfEmpty if self.out.nodes.elements(context.parent).next().is_none() => {
                self.out.unwrap(context.parent)?
            }
            Task::DropIfEmpty => {}
        }
        Ok(())
    }

    fn siblings(&mut self, first: NodeId, pick: Pick<'a>, context: Context) -> Result {
        let (template, mut next) = (self.template(context), Some(first));
        while let Some(id) = next {
            let node = &template.dom.nodes[id];
            next = node.next;
            let is_picked = match pick {
                Pick::All => true,
                Pick::Trimmed => next.is_some() || !node.is_text() || !is_blank(template.dom.spelled(id)),
                Pick::Slot(slot) => template.slot_of(id) == slot,
            };
            let directives = template.directives(id);
            if is_picked && node.first.is_none() && directives.is_none() {
                self.copy(id, context).map_err(|error| self.locate(error, id, context))?;
            } else if is_picked {
                self.tasks.extend(next.map(|next| (Task::Siblings(next, pick), context)));
                return self
                    .element(id, directives, context)
                    .map_err(|error| self.locate(error, id, context));
            }
        }
        Ok(())
    }

    /// Copies a node without its children, and gives the context for those.
    #[inline]
    fn copy(&mut self, id: NodeId, context: Context) -> Result<Context> {
        let source = &mut self.sources[self.frames[context.frame].source];
        let node = &source.template.dom.nodes[id];
        self.budget.spend(node.span.range().len())?;
        if node.is_element() && context.depth >= self.out.page.options.max_depth {
            return Err(self.out.page.options.too_deep());
        }
        let copy = self.out.copy_in_place(&mut source.copier, &source.template.dom, id)?;
        if context.is_guarded {
            self.out.insert(context.parent, Place::Append, copy)?;
        } else {
            self.out.nodes.link_last(context.parent, copy);
        }
        Ok(Context { parent: copy, depth: context.depth + 1, is_guarded: false, ..context })
    }

    #[inline]
    fn element(&mut self, id: NodeId, directives: Option<&'a Directives>, context: Context) -> Result {
        let Some(directives) = directives else {
            let inner = self.copy(id, context)?;
            let copy = &self.out.nodes[inner.parent];
            if copy.has(flags::IMPLIED) && matches!(copy.name, Name::TBODY | Name::TR | Name::COLGROUP) {
                self.tasks.push((Task::DropIfEmpty, inner));
            }
            self.push_children(id, Pick::All, inner);
            return Ok(());
        };
        let Some((_, path)) = &directives.each else {
            return if self.holds(directives, context)? {
                self.instance(id, directives, Pick::All, context)
            } else {
                Ok(())
            };
        };
        let items = match self.scopes.get(context.scope, path)? {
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
        self.repeat(
            Task::Repeat { element: id, directives, items, index: 0, has_output: false, marks },
            context,
        )
    }

    #[inline]
    fn holds(&mut self, directives: &Directives, context: Context) -> Result<bool> {
        self.budget.spend(0)?;
        let holds = directives
            .condition
            .as_ref()
            .is_none_or(|test| self.scopes.is_true(context.scope, &test.path) != test.is_negated);
        if !holds {
            self.note_seam(context.parent);
        }
        Ok(holds)
    }

    fn repeat(&mut self, task: Task<'a>, outer: Context) -> Result {
        let Task::Repeat { element, directives, items, index, has_output, marks } = task else {
            return Ok(());
        };
        self.scopes.truncate(marks.0);
        self.frames.truncate(marks.1);
        self.note_seam(outer.parent);
        let (Some(item), Some((name, _))) = (items.get(index), &directives.each) else { return Ok(()) };
        let scope = self.scopes.bind(outer.scope, "loop", Found::Loop { index, len: items.len() });
        let context = Context { scope: self.scopes.bind(scope, name, Found::Value(item)), ..outer };
        let holds = self.holds(directives, context)?;
        self.tasks.push((
            Task::Repeat {
                element,
                directives,
                items,
                index: index + 1,
                has_output: has_output || holds,
                marks,
            },
            outer,
        ));
        if !holds {
            return Ok(());
        }
        let template = self.template(context);
        let is_bare = template.dom.nodes[element].name == Name::TEMPLATE
            && matches!(directives.inside, Inside::Children);
        let first = template.dom.nodes[element].first.filter(|_| is_bare);
        let has_own_lines = first.is_some_and(|first| template.dom.spelled(first).starts_with(['\n', '\r']));
        let line_start = if has_output && !has_own_lines { template.line_start(element) } else { "" };
        if !line_start.is_empty() {
            self.budget.spend(line_start.len())?;
            let span = self.out.text.add(line_start)?;
            let separator = self.out.push(Node::new(Kind::Text(Spelling::Data), span))?;
            self.out.nodes.link_last(context.parent, separator);
        }
        self.instance(
            element,
            directives,
            if has_own_lines && index + 1 < items.len() { Pick::Trimmed } else { Pick::All },
            context,
        )
    }

    /// One copy of an element that has directives.
    fn instance(&mut self, id: NodeId, directives: &'a Directives, pick: Pick<'a>, outer: Context) -> Result {
        if let Some(path) = &directives.form
            && let Found::Value(record) = self.scopes.get(outer.scope, path)?
        {
            self.tasks.push((Task::Bind(self.out.nodes.len(), record), outer));
        }
        let context = if directives.is_use() || self.template(outer).dom.nodes[id].name == Name::TEMPLATE {
            self.note_seam(outer.parent);
            self.tasks.push((Task::Seam, outer));
            outer
        } else {
            let inner = self.copy(id, outer)?;
            self.set_attributes(id, directives, inner)?;
            inner
        };
        match &directives.inside {
            Inside::Children => self.push_children(id, pick, context),
            Inside::Text(holes) => self.bind(context, |binder| binder.append_text(context.parent, holes))?,
            Inside::Markup(holes) => {
                self.bind(context, |binder| binder.append_markup(context.parent, holes))?
            }
            Inside::Slot(slot) => match self.frames[context.frame].user {
                Some((user, theirs)) if self.template(theirs).gives(user, slot) => {
                    let is_guarded = !self.out.holds_markup(context.parent);
                    self.push_children(
                        user,
                        Pick::Slot(slot),
                        Context { frame: theirs.frame, scope: theirs.scope, is_guarded, ..context },
                    );
                }
                _ => self.push_children(id, pick, context),
            },
            Inside::Component(file) => self.use_component(id, directives, file, context)?,
        }
        Ok(())
    }

    #[inline]
    fn bind<T>(&mut self, context: Context, work: impl FnOnce(&mut Binder) -> Result<T>) -> Result<T> {
        let done = work(&mut Binder {
            out: &mut self.out,
            scopes: &self.scopes,
            scope: context.scope,
            text: &mut self.scratch,
        })?;
        self.budget.spend(self.scratch.len()).map(|()| done)
    }

    #[inline]
    fn set_attributes(&mut self, id: NodeId, directives: &Directives, inner: Context) -> Result {
        for (name, holes) in &directives.attributes {
            if !self.bind(inner, |binder| binder.attribute(inner.parent, name, holes))? {
                let warning = ErrorKind::Template
                    .error(format!("`{name}` is left out, since its URL could run a script"));
                self.out.warn(self.locate(warning, id, inner).to_string());
            }
        }
        directives
            .classes
            .iter()
            .try_for_each(|(class, test)| self.bind(inner, |binder| binder.class(inner.parent, class, test)))
    }

    fn use_component(
        &mut self,
        id: NodeId,
        directives: &'a Directives,
        file: &str,
        outer: Context,
    ) -> Result {
        let key = (std::ptr::from_ref(directives), self.out.namespace_within(outer.parent, "g"));
        let source = match self.source_by_use.get(&key) {
            Some(&source) => source,
            None => self.load(id, file, key.1, outer)?,
        };
        self.source_by_use.insert(key, source);
        if self.trail(id, outer).any(|(_, context)| self.frames[context.frame].source == source) {
            return Err(self.cycle(id, source, outer));
        }
        let component = &self.sources[source].template.dom;
        if component.nodes[NodeId::ROOT].kind == Kind::Document {
            layout::adopt(&mut self.out, outer.parent, component)?;
        }
        let mut scope = outer.scope;
        for (name, argument) in &directives.arguments {
            let found = match argument {
                Argument::Value(path) => self
                    .scopes
                    .get(outer.scope, path)
                    .unwrap_or_else(|error| Found::Missing(self.locate(error, id, outer))),
                Argument::Text(holes) => {
                    self.scratch.clear();
                    self.scopes.write(outer.scope, holes, &mut self.scratch)?;
                    self.budget.spend(self.scratch.len())?;
                    Found::Text(self.scratch.as_str().into())
                }
            };
            scope = self.scopes.bind(scope, name, found);
        }
        self.frames.push(Frame { source, user: Some((id, outer)) });
        let is_guarded = !self.out.holds_markup(outer.parent);
        self.push_children(
            NodeId::ROOT,
            Pick::All,
            Context { frame: self.frames.len() - 1, scope, is_guarded, ..outer },
        );
        Ok(())
    }

    #[cold]
    fn cycle(&self, id: NodeId, source: usize, context: Context) -> Error {
        let users = self.trail(id, context).map(|(_, context)| self.frames[context.frame].source);
        let mut cycle: Vec<_> =
            [source].into_iter().chain(users.take_while(|&user| user != source)).chain([source]).collect();
        cycle.reverse();
        let names: Vec<_> =
            cycle.into_iter().map(|source| self.sources[source].path.display().to_string()).collect();
        ErrorKind::Template.error(format!("components use each other in a cycle: {}", names.join(" uses ")))
    }

    /// The number of the source that the element `user` names, which is checked against its children.
    #[cold]
    fn load(&mut self, user: NodeId, file: &str, namespace: Namespace, context: Context) -> Result<usize> {
        let Source { template: theirs, path: their_path, .. } =
            &self.sources[self.frames[context.frame].source];
        let (theirs, path) = (*theirs, their_path.parent().unwrap_or(their_path).join(file));
        let named = |error: Error| error.kind().error(format!("{}: {error}", path.display()));
        let template = self.components.get(&theirs.folder.join(file), namespace).map_err(named)?;
        let mut given = theirs.dom.nodes.children(user).map(|child| theirs.slot_of(child));
        if let Some(slot) =
            given.find(|&slot| !slot.is_empty() && !template.slots.iter().any(|known| known == slot))
        {
            let hint =
                suggestion(slot, template.slots.iter().map(String::as_str).filter(|known| !known.is_empty()));
            return Err(named(ErrorKind::Template.error(format!("there is no slot `{slot}`{hint}"))));
        }
        if let Some(known) = self.sources.iter().position(|source| std::ptr::eq(source.template, template)) {
            return Ok(known);
        }
        let copier = self.out.import(&template.dom).map_err(named)?;
        self.out
            .warnings
            .extend(template.dom.warnings.iter().map(|warning| format!("{}: {warning}", path.display())));
        self.budget.template_bytes += template.dom.text.len();
        self.sources.push(Source { template, copier, path });
        Ok(self.sources.len() - 1)
    }
}
