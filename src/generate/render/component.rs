//! `awb-use`, and naming a place that components led to.

use super::renderer::{Cursor, Frame, Pick, Renderer, Source};
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::edit::copy;
use crate::dom::{Kind, NodeId};
use crate::generate::directives::{Argument, Directives};
use crate::generate::found::Found;
use crate::generate::layout;
use crate::generate::suggestion::suggestion;
use crate::handler::{Error, ErrorKind, Namespace, Result};
use crate::syntax::Syntax;
use serde_json::Value;

impl<'a> Renderer<'a> {
    /// `id` and each `awb-use` that led to it, innermost first.
    fn trail(&self, id: NodeId, cursor: Cursor) -> impl Iterator<Item = (NodeId, Cursor)> {
        std::iter::successors(Some((id, cursor)), |(_, cursor)| {
            self.frames[cursor.frame].user
        })
    }

    /// Adds to an error the place of `id`, and of the page's own element that led to it.
    #[cold]
    pub(super) fn locate(&self, error: Error, id: NodeId, cursor: Cursor) -> Error {
        if error.position().is_some() {
            return error;
        }
        let location = |(id, cursor): (NodeId, Cursor)| self.template(cursor).dom.location(id);
        let in_page = self.trail(id, cursor).last().and_then(location);
        if cursor.frame == 0 {
            return error.located(in_page);
        }
        let path = self.sources[self.frames[cursor.frame].source]
            .path
            .as_path();
        error
            .located(location((id, cursor)))
            .in_file(path)
            .located(in_page)
    }

    pub(super) fn use_component(
        &mut self,
        id: NodeId,
        directives: &'a Directives,
        file: &str,
        outer: Cursor,
    ) -> Result {
        // The namespace that an ordinary child would get here, such as a `<g>`.
        let namespace = self.out.namespace_within(outer.parent, "g");
        let key = (std::ptr::from_ref(directives), namespace);
        let source = match self.source_by_use.get(&key) {
            Some(&source) => source,
            None => self.load(id, file, namespace, outer)?,
        };
        self.source_by_use.insert(key, source);
        if self
            .trail(id, outer)
            .any(|(_, cursor)| self.frames[cursor.frame].source == source)
        {
            return Err(self.cycle(id, source, outer));
        }
        let component = &self.sources[source].template.dom;
        if component[NodeId::ROOT].kind == Kind::Document {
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
                    Found::Computed(self.scratch.as_str().into())
                }
            };
            scope = self.scopes.bind(scope, name, found);
        }
        self.frames.push(Frame {
            source,
            user: Some((id, outer)),
        });
        let is_guarded = !self.out.holds_markup(outer.parent);
        self.push_children(
            NodeId::ROOT,
            Pick::All,
            Cursor {
                frame: self.frames.len() - 1,
                scope,
                is_guarded,
                ..outer
            },
        );
        Ok(())
    }

    /// Refuses data that could be taken for template code. A plain page that uses a component with
    /// code becomes a template itself, but its data was not escaped for one.
    pub(super) fn check_data_against_components(&self, data: &Value) -> Result {
        if !self.has_bound_brace
            || self.out.page().syntax.is_template_or_xml()
            || self.out.page().options.syntax.is_some()
        {
            return Ok(());
        }
        let syntax_of = |source: &Source| {
            let markup = source.template.dom.source_map().source();
            Syntax::guess("", markup).unwrap_or(Syntax::HTML)
        };
        let Some(source) = self.sources[1..]
            .iter()
            .find(|source| syntax_of(source).is_template_or_xml())
        else {
            return Ok(());
        };
        // JSON itself never has two braces in a row, or a brace before `%` or `#`.
        let json = data.to_string();
        let name = syntax_of(source).language.name;
        if !["{{", "{%", "{#"]
            .iter()
            .any(|delimiter| json.contains(delimiter))
        {
            return Ok(());
        }
        Err(ErrorKind::Template.error(format!(
            "{} has code, and the data could be taken for more of it: read the page with `ReadOptions::syntax` {name}, or with `ReadOptions::syntax` html",
            source.path.display()
        )))
    }

    #[cold]
    fn cycle(&self, id: NodeId, source: usize, cursor: Cursor) -> Error {
        let users = self
            .trail(id, cursor)
            .map(|(_, cursor)| self.frames[cursor.frame].source);
        let mut cycle: Vec<_> = [source]
            .into_iter()
            .chain(users.take_while(|&user| user != source))
            .chain([source])
            .collect();
        cycle.reverse();
        let names: Vec<_> = cycle
            .into_iter()
            .map(|source| self.sources[source].path.display().to_string())
            .collect();
        ErrorKind::Template.error(format!(
            "components use each other in a cycle: {}",
            names.join(" uses ")
        ))
    }

    /// Loads the component that the element `user` names, and returns its index in `sources`. Also
    /// checks that the component has a slot for each of the element's children.
    #[cold]
    fn load(
        &mut self,
        user: NodeId,
        file: &str,
        namespace: Namespace,
        cursor: Cursor,
    ) -> Result<usize> {
        let user_source = &self.sources[self.frames[cursor.frame].source];
        let user_template = user_source.template;
        let user_folder = user_source.path.parent().unwrap_or(&user_source.path);
        let path = user_folder.join(file);
        let named = |error: Error| error.in_file(&path);
        let template = self
            .components
            .get(&user_template.folder.join(file), namespace, &self.out)
            .map_err(named)?;
        let mut given = user_template
            .dom
            .nodes()
            .children(user)
            .map(|child| user_template.slot_of(child));
        if let Some(slot) = given
            .find(|&slot| !slot.is_empty() && !template.slots.iter().any(|known| known == slot))
        {
            let hint = suggestion(
                slot,
                template
                    .slots
                    .iter()
                    .map(String::as_str)
                    .filter(|known| !known.is_empty()),
            );
            return Err(named(
                ErrorKind::Template.error(format!("there is no slot `{slot}`{hint}")),
            ));
        }
        if user_template.gives(user, "") && !template.slots.iter().any(String::is_empty) {
            let warning = named(
                ErrorKind::Template
                    .error("it has no awb-slot, so the content given to it is left out"),
            );
            let warning = self.locate(warning, user, cursor);
            self.out
                .warn(Diagnostic::as_warning(warning, codes::UNUSED_CONTENT));
        }
        if let Some(known) = self
            .sources
            .iter()
            .position(|source| std::ptr::eq(source.template, template))
        {
            return Ok(known);
        }
        let copier = copy::import(&mut self.out, &template.dom).map_err(named)?;
        for warning in template.dom.diagnostics() {
            self.out.warn(warning.clone().in_file(&path));
        }
        self.budget.template_bytes += template.dom.source_map().len();
        self.sources.push(Source {
            template,
            copier,
            path,
        });
        Ok(self.sources.len() - 1)
    }
}
