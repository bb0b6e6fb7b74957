//! Making the outputs of a model's templates and plain files.

use super::generator::finish_page;
use crate::cli::settings::Settings;
use crate::cli::{parallel, report};
use crate::data::Values;
use crate::dom::Collected;
use crate::files::read_limited;
use crate::generate::Relink;
use crate::generate::components::Components;
use crate::generate::links::{Links, place_of};
use crate::generate::model::{Entry, Role, folded, is_page};
use crate::generate::pages::{Plan, Record};
use crate::generate::template::Template;
use crate::generate::text_template;
use crate::{Diagnostic, Dom, Pipeline, read};
use anyhow::{Context, Result};
use serde_json::Value;
use std::borrow::Cow;
use std::fs::Permissions;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub enum Payload {
    Bytes(Vec<u8>),
    /// A copy of the source file, which is not read yet since it may be too large to hold.
    Copy,
    Folder,
}

pub struct Output<'a> {
    /// Relative to the target.
    pub name: PathBuf,
    pub source: Cow<'a, Path>,
    pub record: Option<Record>,
    pub permissions: Permissions,
    pub content: Payload,
    pub collected: Vec<Collected>,
}

/// An output that is not made yet.
pub struct Foreseen {
    /// Relative to the target.
    pub name: PathBuf,
    /// Where the data has the record that it is for.
    pub record_address: Option<usize>,
}

/// What an entry's outputs are made from.
enum Material {
    Template(Template),
    /// A page that is filled only once. It is parsed when its turn comes, so that few trees are
    /// held at a time.
    Unread,
    Text(String),
    /// A file to copy, or an empty folder.
    AsItIs,
}

/// An entry, with what all of its outputs share.
struct Prepared<'a, 'v> {
    entry: &'a Entry,
    material: Material,
    /// The names of its outputs. `posts/{posts.slug}.html` has one for each post.
    names: Vec<PathBuf>,
    /// The record for each name, or none at all if the entry's name goes through no list.
    records: Vec<&'v Value>,
    permissions: Permissions,
}

/// One output that is still to be made.
struct Order<'p, 'a> {
    prepared: &'p Prepared<'a, 'p>,
    plan: Plan<'p>,
}

/// What came of an [`Order`]. Its warnings are shown even if it failed.
struct Outcome<'a> {
    /// `Ok(None)` for a page that is dropped.
    output: Result<Option<Output<'a>>>,
    warnings: Vec<Diagnostic>,
}

fn source_name(entry: &Entry) -> String {
    entry.source.display().to_string()
}

pub struct Maker<'m> {
    pub values: &'m Values,
    pub links: &'m Links,
    pub components: &'m Arc<Components>,
    pub settings: &'m Settings,
}

impl<'m> Maker<'m> {
    /// Makes the entries' outputs in parallel. Outputs and warnings come in the entries' order.
    pub fn fill_and_copy<'a>(&self, entries: &'a [Entry]) -> Result<Vec<Output<'a>>> {
        let prepared = parallel::map(self.settings.jobs(), entries.iter(), |entry| {
            self.prepare(entry).with_context(|| source_name(entry))
        })?;
        let prepared = prepared.into_iter().collect::<Result<Vec<_>>>()?;
        let orders = self.orders(&prepared)?;

        let mut outputs = Vec::new();
        // Every output is kept in the end, so one that waits for its turn counts as 0 bytes.
        let work = |order| (self.carry_out(order), 0);
        let keep = |outcome: Outcome<'a>| {
            outcome.warnings.into_iter().for_each(report::tell);
            outputs.extend(outcome.output?);
            Ok(())
        };
        parallel::in_order(self.settings.jobs(), orders.into_iter(), work, keep)?;
        Ok(outputs)
    }

    /// The files that an entry is going to make, without making them.
    pub fn foresee(&self, entry: &Entry) -> Result<Vec<Foreseen>> {
        let prepared = [self.prepare(entry)?];
        let foreseen = |order: Order| Foreseen {
            record_address: order.plan.record().and_then(|record| record.address),
            name: order.plan.name,
        };
        Ok(self.orders(&prepared)?.into_iter().map(foreseen).collect())
    }

    fn prepare<'a>(&self, entry: &'a Entry) -> Result<Prepared<'a, 'm>> {
        let (names, records): (Vec<_>, Vec<_>) =
            entry.names(self.values.shared())?.into_iter().unzip();
        Ok(Prepared {
            entry,
            material: self.material(entry, names.len())?,
            names,
            records: records.into_iter().flatten().collect(),
            permissions: entry.source.metadata()?.permissions(),
        })
    }

    /// One order for each name of each entry, or with `awb-file` one for each of its items.
    fn orders<'p, 'a>(&'p self, entries: &'p [Prepared<'a, 'p>]) -> Result<Vec<Order<'p, 'a>>> {
        let mut orders = Vec::new();
        for prepared in entries {
            for plan in Plan::each(&prepared.names, &prepared.records) {
                let plans = match &prepared.material {
                    Material::Template(template) => template
                        .plans(plan, self.values)
                        .with_context(|| source_name(prepared.entry))?,
                    _ => vec![plan],
                };
                orders.extend(plans.into_iter().map(|plan| Order { prepared, plan }));
            }
        }
        Ok(orders)
    }

    /// Makes one output. Its error and its warnings name the source, and for a record the output.
    fn carry_out<'a>(&self, order: Order<'_, 'a>) -> Outcome<'a> {
        let Order { prepared, plan } = order;
        let entry = prepared.entry;
        let record = plan.record();
        let place = || match record {
            Some(_) => format!("{} (for {})", source_name(entry), plan.name.display()),
            None => source_name(entry),
        };
        let mut warnings = Vec::new();
        let mut collected = Vec::new();
        let content = self
            .make(
                entry,
                &prepared.material,
                &plan,
                &mut warnings,
                &mut collected,
            )
            .with_context(place);
        let warnings = warnings
            .into_iter()
            .map(|warning| warning.under(place()))
            .collect();
        let output = match content {
            Ok(Some(content)) => Ok(Some(Output {
                name: plan.name,
                source: entry.source.as_path().into(),
                record,
                permissions: prepared.permissions.clone(),
                content,
                collected,
            })),
            Ok(None) => Ok(None),
            Err(error) => Err(error),
        };
        Outcome { output, warnings }
    }

    fn material(&self, entry: &Entry, name_count: usize) -> Result<Material> {
        let read = || read_limited(&entry.source, &self.settings.reading);
        match entry.role {
            Role::Page => {
                // The directive `awb-file` makes several outputs of one name.
                let may_have_several_outputs =
                    name_count > 1 || memchr::memmem::find(&folded(read()?), b"awb-file").is_some();
                if may_have_several_outputs {
                    Ok(Material::Template(self.template(entry)?))
                } else {
                    Ok(Material::Unread)
                }
            }
            Role::Xml => {
                let template = self.template(entry)?;
                if template.has_directives() {
                    Ok(Material::Template(template))
                } else {
                    Ok(Material::AsItIs)
                }
            }
            Role::Text => {
                let warn =
                    |warning: Diagnostic| report::tell(warning.about_file(Some(&entry.source)));
                let bytes = read()?;
                let text = read::encoding::decode::plain_text(&bytes, warn)?;
                Ok(Material::Text(text.to_string()))
            }
            _ => Ok(Material::AsItIs),
        }
    }

    fn template(&self, entry: &Entry) -> Result<Template> {
        let mut options = self.settings.reading.clone().file(&entry.source);
        if entry.role == Role::Xml {
            options = options.syntax("xml");
        }
        let dom = read::encoding::decode::page(read_limited(&entry.source, &options)?, &options)?;
        Ok(Template::sharing(
            dom,
            entry.source.parent().unwrap_or(&entry.source),
            self.components.clone(),
        )?)
    }

    /// The content of one output, or `None` for a page that is dropped.
    fn make(
        &self,
        entry: &Entry,
        material: &Material,
        plan: &Plan,
        warnings: &mut Vec<Diagnostic>,
        collected: &mut Vec<Collected>,
    ) -> Result<Option<Payload>> {
        let place = place_of(&plan.name);
        let seen_from_page = |url: &str| self.links.seen_from(&place, url);
        // A feed is read elsewhere, so its URLs go on starting at the top.
        let relinks = entry.role == Role::Page && self.links.has_written_urls();
        let relink = relinks.then_some(&seen_from_page as Relink);
        let page: Option<Dom> = match material {
            Material::Template(template) => template.fill_planned(plan, self.values, relink)?,
            Material::Unread => self
                .template(entry)?
                .fill_planned(plan, self.values, relink)?,
            Material::Text(source) => {
                let text = text_template::fill(
                    source,
                    plan,
                    self.values,
                    self.components,
                    &self.settings.reading,
                )?;
                if !is_page(&plan.name) {
                    return Ok(Some(Payload::Bytes(text.into_bytes())));
                }
                Some(read::html::page(text, &self.settings.reading)?)
            }
            Material::AsItIs if entry.role == Role::EmptyFolder => {
                return Ok(Some(Payload::Folder));
            }
            Material::AsItIs => {
                // An unreadable file must fail now, while nothing is written yet.
                std::fs::File::open(&entry.source)?;
                return Ok(Some(Payload::Copy));
            }
        };
        let Some(page) = page else { return Ok(None) };
        // The command line's steps and layout are for HTML, so XML gets an empty pipeline.
        let output = if entry.role == Role::Xml {
            Pipeline::new().run(page)?
        } else {
            let own = if self.settings.pipeline.has_steps() {
                plan.own_values()?
            } else {
                None
            };
            let values = Values {
                own,
                ..self.values.clone()
            };
            finish_page(page.with_values(values), entry, &plan.name, self.settings)?
        };
        *warnings = output.diagnostics;
        *collected = output.collected;
        Ok(Some(Payload::Bytes(output.bytes)))
    }
}
