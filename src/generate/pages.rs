//! The pages of a model that come from one template.

use super::bind::Relink;
use super::file_names::{Slashes, checked_name, name_part, permalink_as_name};
use super::found::{Items, Turn};
use super::holes::Holes;
use super::render::Turns;
use super::scope::{Scope, Scopes};
use super::self_closed::is_content;
use super::template::Template;
use crate::data::Values;
use crate::dom::{Dom, Flags, NodeId, xml_rules};
use crate::handler::{Error, ErrorKind, Result};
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

/// The item that a file is made for.
#[derive(Clone, Copy)]
pub struct Record {
    /// Its number in its list, from 1.
    pub number: usize,
    /// Where the data has it, unless an expression has made it.
    pub address: Option<usize>,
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
                turns: Turns {
                    record,
                    ..Turns::default()
                },
            }
        })
    }

    fn turn(&self) -> Option<&Turn<'a>> {
        self.turns.file.as_ref().or(self.turns.record.as_ref())
    }

    pub fn record(&self) -> Option<Record> {
        let turn = self.turn()?;
        Some(Record {
            number: turn.index + 1,
            address: turn.address(),
        })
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
    pub(crate) fn plans<'a>(&self, plan: Plan<'a>, values: &'a Values) -> Result<Vec<Plan<'a>>> {
        let Some(id) = self.compiled.file_maker else {
            return Ok(vec![plan]);
        };
        self.files(id, &plan, values)
            .map_err(|error| error.located(self.compiled.dom.location(id)))
    }

    fn files<'a>(&self, id: NodeId, plan: &Plan<'a>, values: &'a Values) -> Result<Vec<Plan<'a>>> {
        let parts = self
            .compiled
            .directives(id)
            .and_then(|all| Some((all, all.each.as_ref()?, all.file.as_ref()?)));
        let Some((directives, (name, list), pattern)) = parts else {
            return Ok(Vec::new());
        };
        let mirror = self.components.mirrors.of(values.shared.as_ref());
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
            let file = file_name(pattern, &scopes, scope, &turn)?;
            let name = plan.name.parent().unwrap_or(Path::new("")).join(file);
            plans.push(Plan {
                name,
                turns: Turns {
                    file: Some(turn),
                    ..plan.turns.clone()
                },
            });
        }
        Ok(plans)
    }

    /// `None` if `awb-if` drops all of the page.
    pub(crate) fn fill_planned(
        &self,
        plan: &Plan,
        values: &Values,
        relink: Option<Relink>,
    ) -> Result<Option<Dom>> {
        let turns = Turns {
            relink,
            ..plan.turns.clone()
        };
        let page = self.fill_with(values.clone(), turns)?;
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

/// The name that `awb-file` gives to the page of one item.
fn file_name(pattern: &Holes, scopes: &Scopes, scope: Scope, turn: &Turn) -> Result<PathBuf> {
    let about_record = |error: Error| scopes.traced(error, turn.address());
    let mut name = String::new();
    let written = pattern.write(&mut name, |hole, out| {
        let value = scopes.get(scope, hole)?.data()?;
        let slashes = if hole.asks_trust {
            Slashes::Allowed
        } else {
            Slashes::Refused
        };
        out.push_str(&name_part(&hole.path, &value, slashes).map_err(about_record)?);
        Ok(())
    });
    written.map_err(|error| error.within(format!("for record {}", turn.index + 1)))?;
    if pattern.lookups().any(|hole| hole.asks_trust) {
        name = permalink_as_name(&name);
    }
    checked_name(name).map_err(about_record)
}
