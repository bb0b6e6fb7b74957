//! Making the outputs of a model's templates and plain files.

use super::generator::finish_page;
use crate::cli::settings::Settings;
use crate::cli::{parallel, report};
use crate::data::Values;
use crate::files::read_limited;
use crate::generate::components::Components;
use crate::generate::model::{Entry, Role, folded, is_page};
use crate::generate::pages::Plan;
use crate::generate::template::Template;
use crate::generate::text_template;
use crate::{Diagnostic, Dom, Pipeline, read};
use anyhow::{Context, Result};
use serde_json::Value;
use std::fs::Permissions;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub enum Payload {
    Bytes(Vec<u8>),
    /// Of its source, which may be too large to hold.
    Copy,
    Folder,
}

pub struct Output<'a> {
    /// Relative to the target.
    pub name: PathBuf,
    pub source: &'a Path,
    /// The number of the record that it is for.
    pub record: Option<usize>,
    pub permissions: Permissions,
    pub content: Payload,
}

/// What an entry's outputs are made from.
enum Material {
    Template(Template),
    /// A page that is filled once is read when its turn comes, so that few trees are held at a time.
    Unread,
    Text(String),
    AsItIs,
}

pub struct Maker<'m> {
    pub values: &'m Arc<Value>,
    pub components: &'m Arc<Components>,
    pub settings: &'m Settings,
}

impl Maker<'_> {
    pub fn fill_and_copy<'a>(&self, entries: &'a [Entry]) -> Result<Vec<Output<'a>>> {
        let source = |entry: &Entry| entry.source.display().to_string();
        let prepare = |entry: &'a Entry| -> Result<_> {
            let (names, records): (Vec<_>, Vec<_>) = entry.names(self.values)?.into_iter().unzip();
            let records: Vec<&Value> = records.into_iter().flatten().collect();
            Ok((
                entry,
                self.material(entry, names.len())?,
                names,
                records,
                entry.source.metadata()?.permissions(),
            ))
        };
        let prepared = parallel::map(self.settings.jobs(), entries.iter(), |entry| {
            prepare(entry).with_context(|| source(entry))
        })?;
        let prepared = prepared.into_iter().collect::<Result<Vec<_>>>()?;
        let mut files = Vec::new();
        for (entry, material, names, records, permissions) in &prepared {
            for plan in Plan::each(names, records) {
                let plans = match material {
                    Material::Template(template) => template
                        .plans(plan, self.values)
                        .with_context(|| source(entry))?,
                    _ => vec![plan],
                };
                files.extend(
                    plans
                        .into_iter()
                        .map(|plan| (*entry, material, plan, permissions)),
                );
            }
        }
        let work =
            |(entry, material, plan, permissions): (&'a Entry, &Material, Plan, &Permissions)| {
                let (record, mut warnings) = (plan.number(), Vec::new());
                let place = || {
                    source(entry)
                        + &record
                            .map_or(String::new(), |_| format!(" (for {})", plan.name.display()))
                };
                let content = self
                    .make(entry, material, &plan, &mut warnings)
                    .with_context(place);
                let warnings: Vec<_> = warnings
                    .into_iter()
                    .map(|warning| warning.under(place()))
                    .collect();
                let output = |content| Output {
                    name: plan.name,
                    source: &entry.source,
                    record,
                    permissions: permissions.clone(),
                    content,
                };
                ((content.map(|content| content.map(output)), warnings), 0)
            };
        let mut outputs = Vec::new();
        parallel::in_order(
            self.settings.jobs(),
            files.into_iter(),
            work,
            |(output, warnings)| {
                warnings.into_iter().for_each(report::tell);
                outputs.extend(output?);
                Ok(())
            },
        )?;
        Ok(outputs)
    }

    fn material(&self, entry: &Entry, count: usize) -> Result<Material> {
        let read = || read_limited(&entry.source, &self.settings.reading);
        Ok(match entry.role {
            Role::Page
                if count <= 1 && memchr::memmem::find(&folded(read()?), b"awb-file").is_none() =>
            {
                Material::Unread
            }
            Role::Page => Material::Template(self.template(entry)?),
            Role::Xml => Some(self.template(entry)?)
                .filter(Template::has_directives)
                .map_or(Material::AsItIs, Material::Template),
            Role::Text => Material::Text(
                read::encoding::decode::plain_text(&read()?, |warning| {
                    report::tell(warning.about_file(Some(&entry.source)))
                })?
                .to_string(),
            ),
            _ => Material::AsItIs,
        })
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

    /// `None` for a page that is dropped.
    fn make(
        &self,
        entry: &Entry,
        material: &Material,
        plan: &Plan,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Option<Payload>> {
        let page: Option<Dom> = match material {
            Material::Template(template) => template.fill_planned(plan, self.values)?,
            Material::Unread => self.template(entry)?.fill_planned(plan, self.values)?,
            Material::Text(source) => {
                match text_template::fill(source, plan, self.values, self.components)? {
                    text if is_page(&plan.name) => {
                        Some(read::html::page(text, &self.settings.reading)?)
                    }
                    text => return Ok(Some(Payload::Bytes(text.into_bytes()))),
                }
            }
            Material::AsItIs if entry.role == Role::EmptyFolder => {
                return Ok(Some(Payload::Folder));
            }
            // An unreadable file must fail now, while nothing is written.
            Material::AsItIs => {
                return Ok(std::fs::File::open(&entry.source).map(|_| Some(Payload::Copy))?);
            }
        };
        let Some(page) = page else { return Ok(None) };
        // The command line's steps and layout are for HTML.
        let output = if entry.role == Role::Xml {
            Pipeline::new().run(page)?
        } else {
            let own = if self.settings.pipeline.has_steps() {
                plan.own_values()?
            } else {
                None
            };
            let values = Values {
                shared: Some(self.values.clone()),
                own,
            };
            finish_page(page.with_values(values), entry, &plan.name, self.settings)?
        };
        *warnings = output.diagnostics;
        Ok(Some(Payload::Bytes(output.bytes)))
    }
}
