//! The main job: each input through the steps, to its output.

use super::input::Input;
use super::inputs::{self, Inputs, SkippedTemplates};
use super::one_input::{self, Failure, Outcome};
use super::report::{self, Exit, counted};
use super::search::Sources;
use super::settings::Settings;
use super::sieve::Sieve;
use super::{parallel, passed_over, scripts};
use crate::diagnostic::{Diagnostic, Level, codes};
use crate::dom::Collected;
use crate::write::view::CsvShape;
use anyhow::Result;
use indicatif::ProgressBar;
use std::io::{self, IsTerminal};

/// The totals over the inputs that have been reported so far.
#[derive(Default)]
struct Tally {
    matched: usize,
    changed: usize,
    failed: usize,
    /// The findings that are warnings or errors.
    faults: usize,
    /// The header and the grids of the CSV that has been printed so far.
    csv_shape: CsvShape,
    collected: Vec<Collected>,
}

pub fn run(settings: &Settings) -> Result<Exit> {
    let inputs = inputs::find(settings, false)?;
    let are_several = inputs.are_several;
    let asides = &inputs.asides;
    asides.failures.iter().for_each(report::error);
    anyhow::ensure!(
        !settings.opens || inputs.count() <= 1,
        "--open shows one page, and there are {}",
        inputs.count()
    );
    warn_of_missing_inputs(&inputs, settings);
    let shows_progress = are_several && io::stderr().is_terminal();
    let bar = shows_progress.then(|| ProgressBar::new(inputs.count() as u64));
    let mut tally = Tally::default();
    let sieve = are_several.then(|| Sieve::new(settings.pipelines(), &settings.reading));
    let work = |input| {
        let mut outcome = Outcome::default();
        let done = one_input::process(&input, settings, are_several, sieve.as_ref(), &mut outcome);
        outcome.failure = done.err();
        let bytes = outcome.printed.len() + size_of_val(outcome.diagnostics.as_slice());
        ((input, outcome), bytes)
    };
    let emit = |(input, outcome): (Input, Outcome)| {
        if let Some(bar) = &bar {
            bar.inc(1);
            if outcome.has_anything_to_show() || settings.verbose {
                return bar.suspend(|| tally.tell(&input, outcome, settings));
            }
        }
        tally.tell(&input, outcome, settings)
    };
    let jobs = if inputs.count() > 1 {
        settings.jobs()
    } else {
        1
    };
    let done = parallel::in_order(jobs, inputs.iter(), work, emit);
    if let Some(bar) = &bar {
        bar.finish_and_clear();
    }
    let has_read_all = done.is_ok();
    match done {
        Err(error) if !report::is_closed_pipe(&error) => return Err(error),
        Ok(()) if tally.failed < inputs.count() => settings.warn_of_idle_selectors(),
        _ => {}
    }
    let pipelines = settings.pipelines();
    let tables = pipelines.iter().flat_map(|pipeline| pipeline.tables());
    passed_over::tell(&asides.passed_over, &tables.cloned().collect::<Vec<_>>());
    if has_read_all
        && let Err(error) =
            scripts::run_afters(settings, &tally.collected, settings.values.shared.clone())
        && !report::is_closed_pipe(&error)
    {
        return Err(error);
    }
    if shows_progress {
        report::note(codes::SUMMARY, tally.summary(inputs.count(), settings));
    }
    if !asides.failures.is_empty() {
        return Ok(Exit::Error);
    }
    Ok(tally.exit(settings))
}

/// Tells the user why a folder gave no file to read, if one did not.
fn warn_of_missing_inputs(inputs: &Inputs, settings: &Settings) {
    if let Some(SkippedTemplates { folder, count }) = &inputs.skipped_templates {
        let folder = folder.display();
        let templates = counted(*count, "template");
        let message = format!("{folder} holds no HTML, but {templates}: add --templates");
        report::warning(codes::NO_INPUT, message);
    } else if inputs.count() == 0 {
        let message = if settings.sources != Sources::None || !settings.globs.is_empty() {
            "there is no file to read: none matches, or all are ignored"
        } else {
            "there is no file to read: folders are searched for .html, .htm and .xhtml"
        };
        report::warning(codes::NO_INPUT, message);
    }
}

impl Outcome {
    fn has_anything_to_show(&self) -> bool {
        self.failure.is_some() || !self.printed.is_empty() || !self.diagnostics.is_empty()
    }
}

impl Tally {
    /// Counts one input's outcome, and shows its diagnostics and its output.
    fn tell(&mut self, input: &Input, outcome: Outcome, settings: &Settings) -> Result<()> {
        if let Some(failure) = outcome.failure {
            report::tell(match failure {
                Failure::Transport(error) if report::is_closed_pipe(&error) => return Err(error),
                Failure::Transport(error) => input.naming(report::diagnostic_of(&error)),
                Failure::Page(error) => diagnostic_of_page(&error, input, outcome.syntax),
            });
            self.failed += 1;
            return Ok(());
        }
        self.collected.extend(outcome.collected);
        self.matched += usize::from(outcome.has_match);
        self.changed += usize::from(outcome.is_changed);
        let (results, remarks): (Vec<_>, Vec<_>) =
            outcome.diagnostics.into_iter().partition(report::is_result);
        let is_fault = |result: &&Diagnostic| result.is_finding() && result.level() > Level::Note;
        self.faults += results.iter().filter(is_fault).count();
        self.failed += usize::from(remarks.iter().any(|told| told.level() == Level::Error));
        for told in remarks {
            let is_reported = matches!(told.code(), codes::REPORTED | codes::REPORTED_NAME);
            report::tell(if told.level() == Level::Warning && !is_reported {
                input.naming(told)
            } else {
                input.linking(told)
            });
        }
        if settings.verbose {
            let what = match settings.is_query() {
                true if outcome.has_match => "matched",
                true => "no match",
                false if settings.only_checks_rules() => "checked",
                false if outcome.is_changed => change_word(settings),
                false => "unchanged",
            };
            let message = format!("{what} ({})", outcome.syntax);
            report::tell(input.naming(Diagnostic::note(codes::FILE_DONE, message)));
        }
        self.print(&outcome.printed, &outcome.csv_shape)?;
        if results.is_empty() {
            return Ok(());
        }
        let source = outcome
            .source
            .as_ref()
            .map(|page| page.source_map().source());
        match report::results(&results, source) {
            // Under `| head`, a project must not be left half mended.
            Err(error) if report::is_closed_pipe(&error) && settings.writes_files() => Ok(()),
            printed => printed,
        }
    }

    /// Prints one input's output, so that its CSV continues that of the inputs before it.
    fn print(&mut self, printed: &[u8], csv_shape: &CsvShape) -> Result<()> {
        if printed.is_empty() {
            return Ok(());
        }
        if self.csv_shape.has_grid && csv_shape.has_grid {
            report::print("\n")?;
        }
        self.csv_shape.has_grid |= csv_shape.has_grid;
        // Both lengths are those of the same header, or 0 for none. So the header is skipped only
        // if the previous output had it too.
        let repeated_header_len = self.csv_shape.header_len.min(csv_shape.header_len);
        self.csv_shape.header_len = csv_shape.header_len;
        report::print(&printed[repeated_header_len..])
    }

    fn exit(&self, settings: &Settings) -> Exit {
        if self.failed > 0 {
            return Exit::Error;
        }
        let answers_no = if settings.is_query() {
            self.matched == 0
        } else {
            self.faults > 0 || settings.check && self.changed > 0
        };
        if answers_no { Exit::No } else { Exit::Success }
    }

    fn summary(&self, files: usize, settings: &Settings) -> String {
        let mut parts = Vec::new();
        if settings.is_query() {
            parts.push(format!("{} matched", self.matched));
        } else if !settings.only_checks_rules() {
            parts.push(format!("{} {}", self.changed, change_word(settings)));
        }
        if settings.rules.is_some() {
            parts.push(format!("{} to mend", counted(self.faults, "finding")));
        }
        if self.failed > 0 {
            parts.push(format!("{} failed", self.failed));
        }
        format!("{}: {}", counted(files, "file"), parts.join(", "))
    }
}

fn change_word(settings: &Settings) -> &'static str {
    if settings.is_dry() {
        "would change"
    } else {
        "changed"
    }
}

/// The error as a diagnostic that names the file. A refusal in a template also names its line, in
/// the form that editors jump to.
fn diagnostic_of_page(error: &crate::Error, input: &Input, syntax: &str) -> Diagnostic {
    let diagnostic = Diagnostic::from(error);
    if diagnostic.is_refusal() && syntax != "html" {
        input.linking(diagnostic)
    } else {
        input.naming(diagnostic)
    }
}
