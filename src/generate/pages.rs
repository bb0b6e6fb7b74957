//! The pages of a model that come from one template.

use super::found::{Items, Turn};
use super::model::{checked_name, name_part};
use super::render::Turns;
use super::scope::Scopes;
use super::self_closed::is_content;
use super::template::Template;
use crate::data::Values;
use crate::dom::{Dom, Flags, NodeId, xml_rules};
use crate::handler::{ErrorKind, Result};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// One file that is to be made.
#[derive(Clone)]
pub struct Plan<'a> {
    /// Relative to the target.
    pub name: PathBuf,
    pub(super) turns: Turns<'a>,
}

impl<'a> Plan<'a> {
    /// A plan for each name. `records` has the record of each name, or is empty if no hole of the
    /// file's name met a list.
    pub fn each(names: &[PathBuf], records: &'a [&'a Value]) -> impl Iterator<Item = Self> {
        names.iter().enumerate().map(|(index, name)| {
            let record = (index < records.len()).then_some(Turn {
                items: Items::Chosen(records),
                index,
            });
            Self {
                name: name.clone(),
                turns: Turns { record, file: None },
            }
        })
    }

    fn turn(&self) -> Option<&Turn<'a>> {
        self.turns.file.as_ref().or(self.turns.record.as_ref())
    }

    /// The number of its record, from 1.
    pub fn number(&self) -> Option<usize> {
        self.turn().map(|turn| turn.index + 1)
    }

    /// Its record, which handlers see as `item`.
    pub fn own_values(&self) -> Result<Option<Arc<serde_json::Map<String, Value>>>> {
        let Some(item) = self.turn().and_then(|turn| turn.items.get(turn.index)) else {
            return Ok(None);
        };
        Ok(Some(Arc::new(
            [("item".to_owned(), item.data()?.into_owned())]
                .into_iter()
                .collect(),
        )))
    }
}

impl Template {
    pub(crate) fn has_directives(&self) -> bool {
        self.compiled.has_directives()
    }

    /// The plan itself, or with `awb-file` one for each item.
    pub(crate) fn plans<'a>(
        &self,
        plan: Plan<'a>,
        values: &'a Arc<Value>,
    ) -> Result<Vec<Plan<'a>>> {
        let Some(id) = self.compiled.file_maker else {
            return Ok(vec![plan]);
        };
        self.files(id, &plan, values)
            .map_err(|error| error.located(self.compiled.dom.location(id)))
    }

    fn files<'a>(
        &self,
        id: NodeId,
        plan: &Plan<'a>,
        values: &'a Arc<Value>,
    ) -> Result<Vec<Plan<'a>>> {
        let parts = self
            .compiled
            .directives(id)
            .and_then(|all| Some((all, all.each.as_ref()?, all.file.as_ref()?)));
        let Some((directives, (name, list), pattern)) = parts else {
            return Ok(Vec::new());
        };
        let mirror = self.components.mirrors.of(Some(values));
        let mut scopes = Scopes::new(values, &mirror);
        let outer = scopes.enter_record(None, plan.turns.record.clone());
        let items = scopes.lasting_items(outer, list)?;
        let mut plans = Vec::new();
        for index in 0..items.len().unwrap_or(0) {
            let turn = Turn {
                items: Items::Computed(items.clone()),
                index,
            };
            let scope = scopes.enter(outer, name, turn.clone());
            if let Some(condition) = &directives.condition
                && !scopes.holds(scope, condition)?
            {
                continue;
            }
            let mut file = String::new();
            pattern
                .write(&mut file, |hole, out| {
                    let value = scopes.get(scope, hole)?.data()?;
                    out.push_str(&name_part(&hole.path, &value)?);
                    Ok(())
                })
                .map_err(|error| error.within(format!("for record {}", index + 1)))?;
            let name = plan
                .name
                .parent()
                .unwrap_or(Path::new(""))
                .join(checked_name(file)?);
            plans.push(Plan {
                name,
                turns: Turns {
                    record: plan.turns.record.clone(),
                    file: Some(turn),
                },
            });
        }
        Ok(plans)
    }

    /// `None` if `awb-if` drops all of the page.
    pub(crate) fn fill_planned(&self, plan: &Plan, shared: &Arc<Value>) -> Result<Option<Dom>> {
        let page = self.fill_with(
            Values {
                shared: Some(shared.clone()),
                own: None,
            },
            plan.turns.clone(),
        )?;
        let template = &self.compiled.dom;
        let is_xml = page.page().syntax.is_xml;
        let is_conditional = |id| {
            self.compiled
                .directives(id)
                .is_some_and(|found| found.condition.is_some())
        };
        let is_own_content = |id| {
            is_content(&page, id)
                && !page[id].has(Flags::IMPLIED)
                && !page.spelled(id).starts_with("<?xml")
        };
        let mut nodes = page.nodes().children(NodeId::ROOT).chain(
            page.nodes()
                .elements(NodeId::ROOT)
                .flat_map(|id| page.nodes().children(id)),
        );
        if !nodes.any(is_own_content) && template.nodes().ids().any(is_conditional) {
            return Ok(None);
        }
        if is_xml && xml_rules::has_one_root(template) && !xml_rules::has_one_root(&page) {
            return Err(ErrorKind::Template
                .error("XML needs one outermost element: move awb-each inside, or add awb-file"));
        }
        drop(nodes);
        Ok(Some(page))
    }
}
