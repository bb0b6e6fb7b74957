//! The main job: each input through the steps, to its output.

use super::inputs::{self, Input, Inputs, SkippedTemplates};
use super::report::{self, Exit, counted};
use super::search::Sources;
use super::settings::Settings;
use super::sieve::Sieve;
use super::{diff, parallel, passed_over};
use crate::diagnostic::{Diagnostic, Level, codes};
use crate::files::fingerprint::Fingerprint;
use crate::files::{atomic, formats, read_all, read_limited};
use crate::write::view::CsvShape;
use crate::{Dom, Output, ReadOptions, read, write};
use anyhow::{Context, Result};
use indicatif::ProgressBar;
use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

/// What became of one input.
#[derive(Default)]
struct Outcome {
    /// What goes to standard output, once the inputs before this one have had their turn.
    printed: Vec<u8>,
    has_match: bool,
    is_changed: bool,
    syntax: &'static str,
    csv_shape: CsvShape,
    /// Also the notes, and the refusals that `--keep-going` has got past.
    warnings: Vec<Diagnostic>,
    /// If this is set, the rest of the outcome is not reported.
    failure: Option<Failure>,
}

/// Why an input has no result.
enum Failure {
    /// The library could not read, edit or write the page, or refused to.
    Page(crate::Error),
    /// The command could not fetch the input, or deliver the result.
    Transport(anyhow::Error),
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        Self::Page(error)
    }
}

/// The totals over the inputs that have been reported so far.
#[derive(Default)]
struct Tally {
    matched: usize,
    changed: usize,
    failed: usize,
    /// The header and the grids of the CSV that has been printed so far.
    csv_shape: CsvShape,
}

pub fn run(settings: &Settings) -> Result<Exit> {
    let Inputs {
        inputs,
        are_several,
        asides,
        skipped_templates,
    } = inputs::find(settings, false)?;
    asides.failures.iter().for_each(report::error);
    anyhow::ensure!(
        !settings.opens || inputs.len() <= 1,
        "--open shows one page, and there are {}",
        inputs.len()
    );
    warn_of_missing_inputs(&inputs, skipped_templates, settings);
    let shows_progress = are_several && io::stderr().is_terminal();
    let bar = shows_progress.then(|| ProgressBar::new(inputs.len() as u64));
    let mut tally = Tally::default();
    let sieve = are_several.then(|| Sieve::new(&settings.pipeline, &settings.reading));
    let work = |input| {
        let mut outcome = Outcome::default();
        let done = process(input, settings, are_several, sieve.as_ref(), &mut outcome);
        outcome.failure = done.err();
        let bytes = outcome.printed.len();
        ((input, outcome), bytes)
    };
    let emit = |(input, outcome): (&Input, Outcome)| {
        if let Some(bar) = &bar {
            bar.inc(1);
            if outcome.has_anything_to_show() || settings.verbose {
                return bar.suspend(|| tally.tell(input, outcome, settings));
            }
        }
        tally.tell(input, outcome, settings)
    };
    let jobs = if inputs.len() > 1 { settings.jobs() } else { 1 };
    let done = parallel::in_order(jobs, inputs.iter(), work, emit);
    if let Some(bar) = &bar {
        bar.finish_and_clear();
    }
    match done {
        Err(error) if !report::is_closed_pipe(&error) => return Err(error),
        Ok(()) if tally.failed < inputs.len() => settings.warn_of_idle_selectors(),
        _ => {}
    }
    passed_over::tell(&asides.passed_over, settings.pipeline.tables());
    if shows_progress {
        report::note(codes::SUMMARY, tally.summary(inputs.len(), settings));
    }
    if !asides.failures.is_empty() {
        return Ok(Exit::Error);
    }
    Ok(tally.exit(settings))
}

/// Tells the user why a folder gave no file to read, if one did not.
fn warn_of_missing_inputs(
    inputs: &[Input],
    skipped: Option<SkippedTemplates>,
    settings: &Settings,
) {
    if let Some(SkippedTemplates { folder, count }) = skipped {
        let folder = folder.display();
        let templates = counted(count, "template");
        let message = format!("{folder} holds no HTML, but {templates}: add --templates");
        report::warning(codes::NO_INPUT, message);
    } else if inputs.is_empty() {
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
        self.failure.is_some() || !self.printed.is_empty() || !self.warnings.is_empty()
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
        self.matched += usize::from(outcome.has_match);
        self.changed += usize::from(outcome.is_changed);
        let is_error = |diagnostic: &Diagnostic| diagnostic.level() == Level::Error;
        self.failed += usize::from(outcome.warnings.iter().any(is_error));
        for told in outcome.warnings {
            report::tell(if told.level() == Level::Warning {
                input.naming(told)
            } else {
                input.linking(told)
            });
        }
        if settings.verbose {
            let what = match settings.is_query() {
                true if outcome.has_match => "matched",
                true => "no match",
                false if outcome.is_changed => change_word(settings),
                false => "unchanged",
            };
            let message = format!("{what} ({})", outcome.syntax);
            report::tell(input.naming(Diagnostic::note(codes::FILE_DONE, message)));
        }
        self.print(&outcome.printed, &outcome.csv_shape)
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
            settings.check && self.changed > 0
        };
        if answers_no { Exit::No } else { Exit::Success }
    }

    fn summary(&self, files: usize, settings: &Settings) -> String {
        let (count, word) = if settings.is_query() {
            (self.matched, "matched")
        } else {
            (self.changed, change_word(settings))
        };
        let failed = if self.failed > 0 {
            format!(", {} failed", self.failed)
        } else {
            String::new()
        };
        format!("{}: {count} {word}{failed}", counted(files, "file"))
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

/// Reads one input, runs the steps on it and delivers the result. What is to be reported is left
/// in `outcome`.
fn process(
    input: &Input,
    settings: &Settings,
    are_several: bool,
    sieve: Option<&Sieve>,
    outcome: &mut Outcome,
) -> Result<(), Failure> {
    let options = &input.options(&settings.reading);
    let bytes = match &input.path {
        Some(path) => read_limited(path, options)?,
        None => read_all(io::stdin().lock(), options)?,
    };
    if bytes.starts_with(formats::GZIP) && !settings.is_query() {
        input
            .check_may_unpack(settings)
            .map_err(Failure::Transport)?;
    }
    let idle_syntax = match sieve {
        Some(sieve) if !input.is_json => sieve.rule_out(&bytes, options),
        _ => None,
    };
    if let Some(syntax) = idle_syntax
        && !settings.is_query()
    {
        outcome.syntax = syntax;
        return deliver(input, settings, &bytes, bytes.as_slice().into(), outcome)
            .map_err(Failure::Transport);
    }
    let mut dom = if idle_syntax.is_some() {
        // A query may still print something, such as a count of 0.
        Dom::empty(options.clone())
    } else if input.is_json {
        page_from_json(bytes, options, &mut outcome.warnings)?
    } else {
        read::encoding::decode::page(bytes, options)?
    };
    outcome.syntax = idle_syntax.unwrap_or(dom.syntax());
    dom.values_mut().shared = settings.data.clone();
    let source_only = dom.input_only();
    let original = source_only.original_bytes();

    // When several inputs print to standard output, each printed line names its file.
    let name = (are_several && input.output.is_none()).then(|| input.name());
    let mut output = Output::default();
    // There is no page if `output` already holds the whole result, as it does for a query.
    let page = match settings.pipeline.run_as_text(&dom) {
        Some(whole) => {
            output = whole;
            None
        }
        None => settings
            .pipeline
            .run_to_page(dom, name.as_deref(), &mut output)?,
    };
    outcome.warnings.append(&mut output.diagnostics);
    outcome.has_match = output.has_match;
    outcome.csv_shape = output.csv_shape;

    // Streaming saves a copy of the page, but leaves no bytes to check against the page's declared
    // encoding. So only a large page is streamed.
    let is_large = original.len() > 8 << 20;
    let is_alone_on_stdout = !are_several
        && input.output.is_none()
        && !settings.is_dry()
        && !settings.verbose
        && !settings.opens;
    let result = match page {
        None => output.bytes,
        Some(page) if is_alone_on_stdout && is_large && settings.pipeline.can_stream(&page) => {
            return write::stream(&page, io::stdout().lock())
                .context("cannot write the output")
                .map_err(Failure::Transport);
        }
        Some(page) => settings.pipeline.page_bytes(&page, &mut outcome.warnings)?,
    };
    deliver(input, settings, original, result.into(), outcome).map_err(Failure::Transport)
}

fn page_from_json(
    bytes: Vec<u8>,
    options: &ReadOptions,
    warnings: &mut Vec<Diagnostic>,
) -> crate::Result<Dom> {
    let bytes = formats::unpacked(bytes, options)?;
    let text = read::encoding::decode::plain_text(&bytes, |warning| warnings.push(warning))?;
    read::json::template_object::from_text(&text, options)
}

/// Writes the result, or in a dry run tells how it differs.
fn deliver(
    input: &Input,
    settings: &Settings,
    original: &[u8],
    result: Cow<[u8]>,
    outcome: &mut Outcome,
) -> Result<()> {
    // A result that goes to another file is compared with that file, and not with the input.
    let other_file = if settings.in_place {
        None
    } else {
        input.output.as_deref()
    };
    outcome.is_changed = match other_file {
        Some(path) => !atomic::holds(path, result.len() as u64, &*result)?,
        None => !std::ptr::eq(&*result, original) && *result != *original,
    };
    if settings.is_dry() {
        if outcome.is_changed {
            outcome.printed = describe_change(input, other_file, original, &result, settings);
        }
    } else if let Some(path) = &input.output {
        if outcome.is_changed {
            save(input, path, original, &result)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
    } else if settings.opens {
        super::browser::open_bytes(&result)?;
    } else {
        outcome.printed = result.into_owned();
    }
    if settings.opens
        && let Some(path) = &input.output
    {
        super::browser::open_path(path)?;
    }
    Ok(())
}

/// Writes the result to `path`. If that is the input's own file, it must still hold the `original`.
fn save(input: &Input, path: &Path, original: &[u8], result: &[u8]) -> io::Result<()> {
    // The `original` of a page that was made from JSON is not what its file holds.
    if input.is_json || !input.replaces_itself() {
        return atomic::write(path, result, None);
    }
    atomic::replace_with(path, &Fingerprint::of(original), |file| {
        file.write_all(result).map(|()| true)
    })
}

/// What a dry run prints for a file that would change: its diff, or else its name.
fn describe_change(
    input: &Input,
    other_file: Option<&Path>,
    original: &[u8],
    result: &[u8],
    settings: &Settings,
) -> Vec<u8> {
    if !settings.diff {
        let name = other_file.map_or_else(|| input.name(), |path| path.display().to_string());
        return (name + "\n").into();
    }
    match other_file {
        Some(path) => {
            let existing = std::fs::read(path).ok();
            diff::unified(Some(path), existing.as_deref(), result)
        }
        None => diff::unified(input.path.as_deref(), Some(original), result),
    }
}
