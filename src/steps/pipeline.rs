//! A run of steps as a value.

use super::after::After;
use super::keep_going::{self, Attempt, LeftMatch};
use super::sanitize::sanitize;
use super::selection::{Choice, Selection, Watched};
use super::subtree::Step;
use crate::diagnostic::{Diagnostic, Level, codes};
#[cfg(feature = "rules")]
use crate::dom::migrate::{Renames, Report};
use crate::dom::{Collected, Dom, NodeId};
use crate::handler::Result;
use crate::pass::Refused;
use crate::select::Match;
use crate::write::LastLine;
use crate::write::view::{CsvShape, Printer, View};
use crate::write::whitespace::css::linked::StyleSheets;
use crate::write::whitespace::css::rules::Sheet;
use crate::{Layout, Selector, pass, write};
use std::borrow::Cow;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

pub(crate) use super::selection::Unscoped;

/// Steps that are built once, and run on many pages, on any number of threads.
///
/// It is what the command makes of its flags, and each method names its flag.
///
/// ```
/// use awb::{Pipeline, Tree, steps};
///
/// let pipeline = Pipeline::new().select("img".parse()?).edit(steps::set_attr("loading", "lazy"));
/// let output = pipeline.run(Tree::sow("<img src=a.png>").join()?)?;
/// assert_eq!(output.bytes, br#"<img src=a.png loading="lazy">"#);
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Pipeline {
    stages: Vec<Stage>,
    layout: Layout,
    converts_to_utf8: bool,
    tidies: bool,
    keeps_going: bool,
    /// The tables of its renames, whose old names the command also seeks in files that are no pages.
    #[cfg(feature = "rules")]
    tables: Vec<Arc<Renames>>,
    #[cfg(feature = "rules")]
    reports: Vec<Arc<Report>>,
    /// Whether the view of locations gives diagnostics, for a format to print, and not text.
    tells_locations: bool,
    #[cfg_attr(not(feature = "js"), allow(dead_code))]
    pub(crate) afters: Vec<After>,
    sheets: StyleSheets,
    /// A shortcut that gives the first stage's result as text, with no new tree. It gives `None`
    /// for a page that needs the tree.
    as_text: Option<fn(&Dom) -> Option<String>>,
}

/// What a [`Pipeline`] makes of one page.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// The lines that were printed, in UTF-8. If the pipeline prints nothing, the page in its
    /// encoding.
    pub bytes: Vec<u8>,
    /// Whether a view had anything to print.
    pub has_match: bool,
    /// What the user should know: notes, warnings, and under [`Pipeline::keep_going`] refusals.
    pub diagnostics: Vec<Diagnostic>,
    /// The text of each warning among the `diagnostics`.
    pub warnings: Vec<String>,
    pub(crate) csv_shape: CsvShape,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) collected: Vec<Collected>,
}

/// Diagnostics count by their text alone, so the same page gives an equal output from any file.
impl PartialEq for Output {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
            && self.has_match == other.has_match
            && self.warnings == other.warnings
            && self.csv_shape == other.csv_shape
    }
}

impl Eq for Output {}

impl Output {
    /// Fills in `warnings`, once the diagnostics are all there.
    pub(crate) fn list_warnings(&mut self) {
        let is_warning = |diagnostic: &&Diagnostic| diagnostic.level() == Level::Warning;
        let warnings = self.diagnostics.iter().filter(is_warning);
        self.warnings = warnings.map(ToString::to_string).collect();
    }
}

/// An edit of some nodes. If it is told to keep going, it gives their refusals and not the first.
type Edit = dyn Fn(&mut Dom, &[NodeId], bool) -> Result<Vec<Refused>> + Send + Sync;

/// What a run of the stages leaves.
struct Run<'a> {
    page: Dom,
    printer: Printer<'a>,
    /// Those that are about other files than the page.
    warnings: Vec<Diagnostic>,
}

#[derive(Clone)]
pub(crate) enum Stage {
    Choose(Choice),
    Edit(Unscoped, Arc<Edit>),
    /// It makes a new tree, in which the selection is sought again.
    Rebuild(Arc<dyn Fn(Dom) -> Result<Dom> + Send + Sync>),
    Print(View),
}

impl Pipeline {
    /// No steps, and the source's own layout.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn then(mut self, stage: Stage) -> Self {
        self.stages.push(stage);
        self
    }

    /// Offers a shortcut for the stage that is added next. It is taken only if that stage is the
    /// pipeline's only one.
    #[cfg(feature = "generate")]
    pub(crate) fn or_as_text(self, as_text: fn(&Dom) -> Option<String>) -> Self {
        Self {
            as_text: self.stages.is_empty().then_some(as_text),
            ..self
        }
    }

    /// The whole output, if it can be had without building the new tree.
    pub(crate) fn run_as_text(&self, page: &Dom) -> Option<Output> {
        let as_text = self.as_text?;
        if self.stages.len() != 1 || !self.keeps_source() {
            return None;
        }
        let bytes = as_text(page)?.into_bytes();
        let mut diagnostics = page.diagnostics().to_vec();
        diagnostics.extend(write::encoding::label_check::mislabelled(page, &bytes));
        Some(Output {
            bytes,
            diagnostics,
            ..Output::default()
        })
    }

    pub(crate) fn keeps_source(&self) -> bool {
        self.layout == Layout::SOURCE && !self.converts_to_utf8
    }

    /// The selectors, if a page in which none of them matches stays as it is.
    #[cfg(feature = "rules")]
    pub(crate) fn deciding_selectors(&self) -> Option<Vec<&Selector>> {
        let is_scoped = matches!(self.stages.first(), Some(Stage::Choose(Choice::Select(_))))
            && !self
                .stages
                .iter()
                .any(|stage| matches!(stage, Stage::Rebuild(_)));
        let selectors = self.stages.iter().filter_map(|stage| match stage {
            Stage::Choose(Choice::Select(watched)) => Some(&watched.selector),
            _ => None,
        });
        (is_scoped && self.keeps_source()).then(|| selectors.collect())
    }

    /// Whether a program or Markdown with this `source` could be changed, or have anything to print
    /// or to tell.
    #[cfg(feature = "cli")]
    pub(crate) fn could_apply_to(&self, source: &str) -> bool {
        let only_renames = !self.tables.is_empty() && self.tables.len() == self.stages.len();
        match self.deciding_selectors() {
            Some(selectors) => selectors
                .iter()
                .any(|selector| selector.could_match_in_source(source)),
            None if only_renames && self.keeps_source() => {
                self.tables.iter().any(|table| table.could_apply_to(source))
            }
            None => true,
        }
    }

    /// `--select`: finds the matches that the steps after it act on.
    pub fn select(self, selector: Selector) -> Self {
        self.then(Stage::Choose(Choice::Select(Watched::new(selector))))
    }

    /// `--find`: narrows the selection to the matches inside it.
    pub fn find(self, selector: Selector) -> Self {
        self.then(Stage::Choose(Choice::Find(Watched::new(selector))))
    }

    /// `--nth`: keeps one match, counted from 1, or from the end if negative.
    pub fn nth(self, nth: isize) -> Self {
        self.then(Stage::Choose(Choice::Nth(nth)))
    }

    /// Runs a handler on each match, or on every element if nothing is selected.
    pub fn edit(self, step: impl Step) -> Self {
        self.edit_on(Unscoped::EachElement, step)
    }

    /// Runs a handler on each match, or once on the root if nothing is selected.
    pub fn edit_once(self, step: impl Step) -> Self {
        self.edit_on(Unscoped::Root, step)
    }

    pub(crate) fn edit_on(self, unscoped: Unscoped, step: impl Step) -> Self {
        let edit = move |dom: &mut Dom, targets: &[NodeId], keeps_going: bool| {
            if keeps_going {
                pass::run_past_refusals(dom, targets, step.clone())
            } else {
                pass::run(dom, targets, step.clone()).map(|()| Vec::new())
            }
        };
        self.then(Stage::Edit(unscoped, Arc::new(edit)))
    }

    #[cfg(feature = "rules")]
    pub(crate) fn rename_by(mut self, table: Renames) -> Self {
        let table = Arc::new(table);
        self.tables.push(Arc::clone(&table));
        self.edit_once(super::renames::step_for(table))
    }

    #[cfg(feature = "rules")]
    pub(crate) fn report_by(mut self, report: Report) -> Self {
        let report = Arc::new(report);
        self.reports.push(Arc::clone(&report));
        self.edit_once(super::renames::reporting_step(report))
    }

    /// Its reports, if it has no other stage.
    #[cfg(feature = "rules")]
    pub(crate) fn only_reports(&self) -> Option<&[Arc<Report>]> {
        (self.reports.len() == self.stages.len()).then_some(&self.reports)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn tell_locations(self) -> Self {
        Self {
            tells_locations: true,
            ..self
        }
    }

    /// Whether it prints any text, which it does not if it only tells locations.
    #[cfg(feature = "cli")]
    pub(crate) fn prints_text(&self) -> bool {
        self.stages.iter().any(|stage| match stage {
            Stage::Print(View::Location) => !self.tells_locations,
            other => matches!(other, Stage::Print(_)),
        })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn tables(&self) -> &[Arc<Renames>] {
        &self.tables
    }

    /// `--sanitize`. A template is first read again as a browser would, and the matches are sought
    /// there.
    pub fn sanitize(self) -> Self {
        let is_template =
            |dom: &Dom| dom.page().syntax.is_template_or_xml() && !dom.page().syntax.is_xml;
        let as_html = move |dom: Dom| {
            if is_template(&dom) {
                write::as_html(&dom)
            } else {
                Ok(dom)
            }
        };
        self.then(Stage::Rebuild(Arc::new(as_html)))
            .edit_once(sanitize())
    }

    /// `--print`: prints a view of the selection, or of the page, and not the page itself.
    pub fn print(self, view: View) -> Self {
        self.then(Stage::Print(view))
    }

    /// `--indent` and `--normalize`. An indented page ends with a line end.
    pub fn layout(self, layout: impl Into<Layout>) -> Self {
        Self {
            layout: layout.into(),
            ..self
        }
    }

    /// `--tidy`: gives what the steps add and remove the lines, the indentation and the quotes of
    /// what is around it, as [`Tree::tidy`](crate::Tree::tidy) does.
    pub fn tidy(self) -> Self {
        Self {
            tidies: true,
            ..self
        }
    }

    /// `--keep-going`: a match whose edit is refused stays as it is, and the others are edited. Each
    /// such refusal is among the diagnostics, with the level [`Level::Error`].
    ///
    /// The steps are run again without that match, so a handler may see an element more than once.
    pub fn keep_going(self) -> Self {
        Self {
            keeps_going: true,
            ..self
        }
    }

    /// `--to-utf8`.
    pub fn to_utf8(self) -> Self {
        Self {
            converts_to_utf8: true,
            ..self
        }
    }

    /// `--css`: a sheet for indenting and tidying to heed. A page that was read with
    /// [`ReadOptions::file`](crate::ReadOptions::file) also has the sheets that it links.
    pub fn style_sheet(mut self, path: impl AsRef<Path>) -> Result<Self> {
        self.sheets.add(path.as_ref()).map(|()| self)
    }

    /// The selectors that have matched nothing in any page so far, other than those of queries.
    pub fn idle_selectors(&self) -> impl Iterator<Item = &Selector> {
        let is_printed = |index: usize| {
            let next = self.stages[index..]
                .iter()
                .find(|stage| !matches!(stage, Stage::Choose(_)));
            matches!(next, Some(Stage::Print(_)))
        };
        self.stages
            .iter()
            .enumerate()
            .filter_map(move |(index, stage)| match stage {
                Stage::Choose(Choice::Select(watched) | Choice::Find(watched))
                    if !watched.has_matched.load(Relaxed) && !is_printed(index) =>
                {
                    Some(&watched.selector)
                }
                _ => None,
            })
    }

    /// Runs the steps, and gives the page for more work.
    pub fn apply(&self, page: Dom) -> Result<Dom> {
        Ok(self.run_all(page, None)?.page)
    }

    /// Runs the steps, and gives what the command would write.
    pub fn run(&self, page: Dom) -> Result<Output> {
        let mut output = match self.run_as_text(&page) {
            Some(output) => output,
            None => self.run_on_tree(page)?,
        };
        output.list_warnings();
        Ok(output)
    }

    fn run_on_tree(&self, page: Dom) -> Result<Output> {
        let mut output = Output::default();
        if let Some(page) = self.run_to_page(page, None, &mut output)? {
            output.bytes = self.page_bytes(&page, &mut output.diagnostics)?;
        }
        Ok(output)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn has_steps(&self) -> bool {
        !self.stages.is_empty()
    }

    pub(crate) fn is_query(&self) -> bool {
        self.stages
            .iter()
            .any(|stage| matches!(stage, Stage::Print(_)))
    }

    /// Runs the stages, and puts what they print into `output`. It gives the page, unless this is a
    /// query, which writes no page. With a `file`, each printed line names that file.
    pub(crate) fn run_to_page(
        &self,
        page: Dom,
        file: Option<&str>,
        output: &mut Output,
    ) -> Result<Option<Dom>> {
        let Run {
            mut page,
            mut printer,
            warnings,
        } = self.run_all(page, file)?;
        output.collected = std::mem::take(&mut page.script_log.collected);
        output.diagnostics.extend(warnings);
        let page = if self.converts_to_utf8 && !self.is_query() {
            write::encoding::to_utf8::convert(&page)?
        } else {
            page
        };
        output.diagnostics.extend_from_slice(page.diagnostics());
        // Notes are a list to work through, so they come last and in the order of the file.
        output.diagnostics.sort_by_key(|told| {
            let is_note = told.level() == Level::Note;
            is_note.then(|| told.range().map(|range| range.start))
        });
        if let Cow::Owned(replaced) = page.page().charset.replace_invalid(&printer.text) {
            let message = format!(
                "bytes that are not valid {} are shown as U+FFFD",
                page.encoding()
            );
            let warning = Diagnostic::warning(codes::INVALID_BYTES, message);
            output.diagnostics.push(page.about_input(warning));
            printer.text = replaced;
        }
        output
            .diagnostics
            .extend(printer.locations.unwrap_or_default());
        output.bytes = printer.text.into_bytes();
        output.has_match = printer.has_match;
        output.csv_shape = printer.csv_shape;
        Ok(if self.is_query() { None } else { Some(page) })
    }

    /// Runs the stages once, or to keep going, until none is refused.
    fn run_all<'f>(&self, page: Dom, file: Option<&'f str>) -> Result<Run<'f>> {
        if !self.keeps_going {
            return self.run_stages(page, file, None);
        }
        let (mut run, left) = self.run_past_refusals(&page, file, |_| Ok(()))?;
        for LeftMatch { refusal, .. } in left {
            run.page.warn(refusal);
        }
        Ok(run)
    }

    /// `judge` may refuse an edited page for a reason of its own.
    fn run_past_refusals<'f>(
        &self,
        page: &Dom,
        file: Option<&'f str>,
        judge: impl Fn(&Dom) -> Result,
    ) -> Result<(Run<'f>, Vec<LeftMatch>)> {
        keep_going::run(page, |page, attempt| {
            let run = self.run_stages(page, file, Some(attempt))?;
            judge(&run.page)?;
            // Some edits are refused only when the page is written.
            if !self.is_query() {
                write::page(&run.page, Layout::SOURCE)?;
            }
            Ok(run)
        })
    }

    /// Gives a copy of `page` with the edits that neither awb nor `judge` refuses.
    #[cfg(feature = "rules")]
    pub(crate) fn apply_past_refusals(
        &self,
        page: &Dom,
        judge: impl Fn(&Dom) -> Result,
    ) -> Result<(Dom, Vec<LeftMatch>)> {
        let (run, left) = self.run_past_refusals(page, None, judge)?;
        Ok((run.page, left))
    }

    /// Runs each stage in turn, on what the stages before it have selected.
    fn run_stages<'f>(
        &self,
        mut dom: Dom,
        file: Option<&'f str>,
        mut attempt: Option<&mut Attempt>,
    ) -> Result<Run<'f>> {
        let mut printer = Printer::new(self.layout, file);
        printer.locations = self.tells_locations.then(Vec::new);
        let mut warnings = Vec::new();
        let mut selection = Selection::default();
        for (index, stage) in self.stages.iter().enumerate() {
            // An edit needs no such care, since its pass skips the elements that are removed.
            if !matches!(stage, Stage::Edit(..)) {
                selection.drop_removed(&dom);
            }
            match stage {
                Stage::Choose(choice) => {
                    if let Choice::Select(_) = choice {
                        selection.first_stage = index;
                    }
                    let matches =
                        choice.apply(&mut dom, selection.matches, self.choice_at(index + 1))?;
                    selection.had_matches = !matches.is_empty();
                    selection.matches = Some(matches);
                }
                Stage::Rebuild(rebuild) => {
                    let old_identity = dom.identity();
                    let collected = std::mem::take(&mut dom.script_log.collected);
                    dom = rebuild(dom)?;
                    dom.script_log.collected = collected;
                    if dom.identity() != old_identity {
                        selection.matches =
                            self.choose_again(&mut dom, selection.first_stage..index)?;
                    }
                }
                Stage::Edit(unscoped, edit) => {
                    let targets = selection.targets(*unscoped, &mut dom)?;
                    // With no selection, each step has its matches to itself.
                    let is_scoped = selection.matches.is_some();
                    let first_stage = if is_scoped {
                        selection.first_stage
                    } else {
                        index
                    };
                    match &mut attempt {
                        Some(attempt) => attempt.edit(first_stage, &targets, |admitted| {
                            edit(&mut dom, admitted, true)
                        })?,
                        None => drop(edit(&mut dom, &targets, false)?),
                    }
                }
                Stage::Print(view) => {
                    let sheets = self.sheets_for(&dom, &mut warnings);
                    printer.print(view, &dom, selection.matches.as_deref(), &sheets)?;
                }
            }
        }
        if self.tidies && !self.is_query() {
            // Only an edit of the page's shape can change its white space.
            let is_restructured = dom.edits().is_restructured();
            let sheets = is_restructured.then(|| self.sheets.for_page(&dom, &mut Vec::new()));
            write::tidy(&mut dom, &sheets.unwrap_or_default())?;
        }
        Ok(Run {
            page: dom,
            printer,
            warnings,
        })
    }

    fn choice_at(&self, index: usize) -> Option<&Choice> {
        match self.stages.get(index) {
            Some(Stage::Choose(choice)) => Some(choice),
            _ => None,
        }
    }

    /// Repeats the choices among `stages` in a new tree, where the old matches mean nothing.
    fn choose_again(&self, dom: &mut Dom, stages: Range<usize>) -> Result<Option<Vec<Match>>> {
        let mut matches = None;
        for index in stages {
            if let Some(choice) = self.choice_at(index) {
                matches = Some(choice.apply(dom, matches, self.choice_at(index + 1))?);
            }
        }
        Ok(matches)
    }

    /// The style sheets that bear on the page. Only indenting needs them.
    fn sheets_for(&self, dom: &Dom, warnings: &mut Vec<Diagnostic>) -> Vec<&Sheet> {
        if self.layout.indent.is_none() {
            return Vec::new();
        }
        self.sheets.for_page(dom, warnings)
    }

    /// The page as it is written to a file.
    pub(crate) fn page_bytes(&self, dom: &Dom, warnings: &mut Vec<Diagnostic>) -> Result<Vec<u8>> {
        let sheets = self.sheets_for(dom, warnings);
        let bytes = write::bytes(dom, self.layout, &sheets, LastLine::Ended)?.into_owned();
        if self.layout != Layout::SOURCE {
            warnings.extend(dom.doubt_of_layout());
        }
        if dom.is_edited() || self.layout != Layout::SOURCE {
            warnings.extend(write::encoding::label_check::mislabelled(dom, &bytes));
        }
        Ok(bytes)
    }

    /// The page as it is written into a record.
    #[cfg(feature = "cli")]
    pub(crate) fn page_text(&self, dom: &Dom, warnings: &mut Vec<Diagnostic>) -> Result<String> {
        let sheets = self.sheets_for(dom, warnings);
        write::page_with(dom, self.layout, &sheets, LastLine::Unchanged).map(Cow::into_owned)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn can_stream(&self, dom: &Dom) -> bool {
        write::can_stream(dom, self.layout)
    }
}

impl std::fmt::Debug for Pipeline {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Pipeline")
            .field("stages", &self.stages.len())
            .field("layout", &self.layout)
            .finish()
    }
}
