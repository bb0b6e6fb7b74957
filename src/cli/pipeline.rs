//! One page through the steps.

use super::report;
use super::settings::Settings;
use super::step::{Selection, Step, Unscoped};
use crate::dom::{Dom, NodeId};
use crate::generate::template::Template;
use crate::write::css::linked::Location;
use crate::write::css::rules::Sheet;
use crate::{ErrorKind, Layout, Result, pass, steps, write};
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;

/// A page after its steps, with what is left of the last selection.
pub struct Edited {
    pub dom: Dom,
    pub selection: Option<Vec<NodeId>>,
}

impl Settings {
    /// `folder` is where the page's components are.
    pub fn run_steps(&self, mut dom: Dom, folder: &Path) -> Result<Edited> {
        let select = |dom: &Dom, selection: &Selection| {
            let matches = selection.selector.find_in(dom, selection.most);
            selection.has_matched.fetch_or(!matches.is_empty(), Relaxed);
            matches
        };
        let (mut scope, mut selection) = (None, None);
        for step in &self.steps {
            match (step, &selection) {
                (Step::Select(new), _) => scope = Some(new),
                (Step::Fill, _) => dom = Template::new(dom, folder)?.into_filled(&self.components)?,
                (Step::Sanitize, _) => {
                    // What is harmful is for a browser to say, so the scope is sought in its tree.
                    if dom.page().syntax.is_written() && !dom.page().syntax.is_xml {
                        dom = write::as_html(&dom)?;
                        selection = scope.map(|scope| select(&dom, scope));
                    }
                    pass::run(&mut dom, selection.as_deref().unwrap_or(&[NodeId::ROOT]), steps::sanitize())?;
                }
                (Step::Edit(_, run), Some(selection)) => run(&mut dom, Vec::as_slice(selection))?,
                (Step::Edit(Unscoped::Root, run), None) => run(&mut dom, &[NodeId::ROOT])?,
                (Step::Edit(_, run), None) => {
                    let elements = dom.all_elements();
                    run(&mut dom, &elements)?;
                }
            }
            // Filling makes a new tree, in which the scope is sought again.
            if matches!(step, Step::Select(_) | Step::Fill) {
                selection = scope.map(|scope| select(&dom, scope));
            }
        }
        if let Some(selection) =
            selection.as_mut().filter(|_| dom.edits().has_removals() && self.view.is_some())
        {
            selection.retain(|&id| dom.nodes().is_attached(id));
        }
        Ok(Edited { dom, selection })
    }

    pub fn sheets_for(
        &self,
        dom: &Dom,
        location: Option<Location>,
        warnings: &mut Vec<String>,
    ) -> Vec<&Sheet> {
        self.layout.indent.map_or(Vec::new(), |_| self.sheets.for_page(dom, location, warnings))
    }

    /// The page as it is written to a file. Its warnings join `warnings`.
    pub fn page_bytes(
        &self,
        dom: &Dom,
        location: Option<Location>,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<u8>> {
        let converted = self.to_utf8.then(|| write::to_utf8::convert(dom)).transpose()?;
        let dom = converted.as_ref().unwrap_or(dom);
        warnings.extend_from_slice(dom.warnings());
        let bytes =
            write::bytes(dom, self.layout, &self.sheets_for(dom, location, warnings), true)?.into_owned();
        if dom.is_edited() || self.layout != Layout::SOURCE {
            let is_archive = matches!(
                dom.original_bytes(),
                [0x1f, 0x8b, 8, ..] | [b'P', b'K', 3, 4, ..] | [0x28, 0xb5, 0x2f, 0xfd, ..]
            );
            if is_archive {
                return Err(ErrorKind::Data
                    .error("this is a compressed file, which any change would ruin: unpack it first"));
            }
            warnings.extend(write::label_check::mislabelled(dom, &bytes));
        }
        Ok(bytes)
    }

    /// Warns of each selector that was meant for an edit and found nothing in any page.
    pub fn warn_of_idle_selectors(&self) {
        let last_select = self
            .steps
            .iter()
            .rposition(|step| matches!(step, Step::Select(_)))
            .filter(|_| self.view.is_some());
        for (index, step) in self.steps.iter().enumerate() {
            if let Step::Select(selection) = step
                && !selection.has_matched.load(Relaxed)
                && (Some(index) != last_select || index + 1 < self.steps.len())
            {
                report::warning(format_args!("the selector `{}` matched nothing", selection.text));
            }
        }
    }
}
