//! The main job: each input through the steps, to its output.

use super::inputs::{self, Input, Inputs};
use super::report::{self, Exit, counted};
use super::settings::Settings;
use super::sieve::Sieve;
use super::{diff, parallel};
use crate::diagnostic::{Diagnostic, codes};
use crate::files::{atomic, formats, read_all, read_limited};
use crate::write::view::Joints;
use crate::{Output, read, write};
use anyhow::{Context, Result};
use indicatif::ProgressBar;
use std::io::{self, IsTerminal};

/// What became of one input.
#[derive(Default)]
struct Outcome {
    printed: Vec<u8>,
    has_match: bool,
    is_changed: bool,
    syntax: &'static str,
    joints: Joints,
    warnings: Vec<Diagnostic>,
    /// With a failure, nothing else of the outcome is told.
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

#[derive(Default)]
struct Tally {
    matched: usize,
    changed: usize,
    failed: usize,
    /// What the CSV so far has had.
    joints: Joints,
}

pub fn run(settings: &Settings) -> Result<Exit> {
    let Inputs {
        inputs,
        are_several,
        failures,
        skipped_templates,
    } = inputs::find(settings, false)?;
    failures.iter().for_each(report::error);
    anyhow::ensure!(
        !settings.opens || inputs.len() <= 1,
        "--open shows one page, and there are {}",
        inputs.len()
    );
    if let Some((folder, count)) = skipped_templates {
        let templates = counted(count, "template");
        report::warning(
            codes::NO_INPUT,
            format_args!(
                "{} holds no HTML, but {templates}: add --templates",
                folder.display()
            ),
        );
    } else if inputs.is_empty() && (settings.finds_templates || !settings.globs.is_empty()) {
        report::warning(
            codes::NO_INPUT,
            "there is no file to read: none matches, or all are ignored",
        );
    } else if inputs.is_empty() {
        report::warning(
            codes::NO_INPUT,
            "there is no file to read: folders are searched for .html, .htm and .xhtml",
        );
    }
    let is_watched = are_several && io::stderr().is_terminal();
    let bar = is_watched.then(|| ProgressBar::new(inputs.len() as u64));
    let mut tally = Tally::default();
    let sieve = are_several
        .then(|| Sieve::new(&settings.pipeline, &settings.reading))
        .flatten();
    let work = |input| {
        let mut outcome = Outcome::default();
        let done = process(input, settings, are_several, sieve.as_ref(), &mut outcome);
        outcome.failure = done.err();
        let bytes = outcome.printed.len();
        ((input, outcome), bytes)
    };
    let emit = |(input, outcome): (&Input, Outcome)| {
        let is_silent = outcome.failure.is_none()
            && outcome.printed.is_empty()
            && outcome.warnings.is_empty()
            && !settings.verbose;
        bar.iter().for_each(|bar| bar.inc(1));
        match &bar {
            Some(bar) if !is_silent => bar.suspend(|| tally.tell(input, outcome, settings)),
            _ => tally.tell(input, outcome, settings),
        }
    };
    let done = parallel::in_order(
        if inputs.len() > 1 { settings.jobs() } else { 1 },
        inputs.iter(),
        work,
        emit,
    );
    bar.iter().for_each(ProgressBar::finish_and_clear);
    match done {
        Err(error) if !report::is_closed_pipe(&error) => return Err(error),
        Ok(()) if tally.failed < inputs.len() => settings.warn_of_idle_selectors(),
        _ => {}
    }
    if is_watched {
        report::note(codes::SUMMARY, tally.summary(inputs.len(), settings));
    }
    Ok(match settings.is_query() {
        _ if tally.failed > 0 || !failures.is_empty() => Exit::Error,
        true if tally.matched == 0 => Exit::No,
        false if settings.check && tally.changed > 0 => Exit::No,
        _ => Exit::Success,
    })
}

impl Tally {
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
        for warning in outcome.warnings {
            report::tell(input.naming(warning));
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
        if outcome.printed.is_empty() {
            return Ok(());
        }
        if self.joints.has_grid && outcome.joints.has_grid {
            report::print("\n")?;
        }
        self.joints.has_grid |= outcome.joints.has_grid;
        let repeated = std::mem::replace(&mut self.joints.header, outcome.joints.header)
            .min(outcome.joints.header);
        report::print(&outcome.printed[repeated..])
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

/// Names the file. A refusal in a template has its line too, in the form that editors jump to.
fn diagnostic_of_page(error: &crate::Error, input: &Input, syntax: &str) -> Diagnostic {
    let diagnostic = Diagnostic::from(error);
    match error.position() {
        Some(position) if diagnostic.is_refusal() && syntax != "html" => diagnostic
            .about_file(input.path.as_deref())
            .under_link(&input.name(), position),
        _ => input.naming(diagnostic),
    }
}

fn process(
    input: &Input,
    settings: &Settings,
    are_several: bool,
    sieve: Option<&Sieve>,
    outcome: &mut Outcome,
) -> Result<(), Failure> {
    let options = &input.options(&settings.reading);
    let bytes = input.path.as_ref().map_or_else(
        || read_all(io::stdin().lock(), options),
        |path| read_limited(path, options),
    )?;
    if bytes.starts_with(formats::GZIP) && !settings.is_query() {
        input
            .check_may_unpack(settings)
            .map_err(Failure::Transport)?;
    }
    let has_no_match =
        !input.is_json && sieve.is_some_and(|sieve| sieve.rules_out(&bytes, options));
    if has_no_match && !settings.is_query() {
        outcome.syntax = "html";
        return deliver(input, settings, &bytes, bytes.as_slice().into(), outcome)
            .map_err(Failure::Transport);
    }
    let mut dom = if has_no_match {
        // A query may still print something, such as a count of 0.
        crate::Dom::empty(options.clone())
    } else if input.is_json {
        read::json::template_object::from_text(
            &read::encoding::decode::plain_text(&formats::unpacked(bytes, options)?, |warning| {
                outcome.warnings.push(warning)
            })?,
            options,
        )?
    } else {
        read::encoding::decode::page(bytes, options)?
    };
    outcome.syntax = dom.syntax();
    dom.values_mut().shared = settings.data.clone();
    let original = dom.input_only();
    let (name, mut output) = (
        (are_several && input.output.is_none()).then(|| input.name()),
        Output::default(),
    );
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
    (outcome.has_match, outcome.joints) = (output.has_match, output.joints);

    // Streaming saves a copy of the page, but leaves no result to check its label.
    let is_large = original.original_bytes().len() > 8 << 20;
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
    deliver(
        input,
        settings,
        original.original_bytes(),
        result.into(),
        outcome,
    )
    .map_err(Failure::Transport)
}

/// Writes the result, or tells how it differs.
fn deliver(
    input: &Input,
    settings: &Settings,
    original: &[u8],
    result: std::borrow::Cow<[u8]>,
    outcome: &mut Outcome,
) -> Result<()> {
    let other_file = input.output.as_deref().filter(|_| !settings.in_place);
    outcome.is_changed = match other_file {
        Some(path) => !atomic::holds(path, result.len() as u64, &*result)?,
        None => !std::ptr::eq(&*result, original) && *result != *original,
    };
    match &input.output {
        _ if settings.is_dry() && !outcome.is_changed => {}
        _ if settings.is_dry() => {
            let name = other_file.map_or_else(|| input.name(), |path| path.display().to_string());
            let existing = other_file
                .filter(|_| settings.diff)
                .map(|path| std::fs::read(path).ok());
            let old = existing.as_ref().map_or(Some(original), Option::as_deref);
            outcome.printed = if settings.diff {
                diff::unified(other_file.or(input.path.as_deref()), old, &result)
            } else {
                (name + "\n").into()
            };
        }
        None if settings.opens => super::browser::open_bytes(&result)?,
        None => outcome.printed = result.into_owned(),
        Some(path) if outcome.is_changed => atomic::write(path, &result, None)
            .with_context(|| format!("cannot write {}", path.display()))?,
        Some(_) => {}
    }
    if let Some(path) = input.output.as_ref().filter(|_| settings.opens) {
        super::browser::open_path(path)?;
    }
    Ok(())
}
