//! One input, from its bytes through the steps or the rules to its output.

use super::input::Input;
use super::settings::Settings;
use super::sieve::Sieve;
use super::{diff, report};
use crate::diagnostic::formats::Format;
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::Collected;
use crate::files::fingerprint::Fingerprint;
use crate::files::{atomic, formats, read_all, read_limited};
use crate::rules::review::Purpose;
use crate::write::view::CsvShape;
use crate::{Dom, Output, ReadOptions, read, write};
use anyhow::{Context, Result};
use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

/// What became of one input.
#[derive(Default)]
pub struct Outcome {
    /// What goes to standard output, once the inputs before this one have had their turn.
    pub printed: Vec<u8>,
    pub has_match: bool,
    pub is_changed: bool,
    pub syntax: &'static str,
    pub csv_shape: CsvShape,
    /// Notes, warnings, results, and the refusals that `--keep-going` has got past.
    pub diagnostics: Vec<Diagnostic>,
    pub collected: Vec<Collected>,
    /// A page with the input's source, if findings are to show their lines.
    pub source: Option<Dom>,
    /// If this is set, the rest of the outcome is not reported.
    pub failure: Option<Failure>,
}

/// Why an input has no result.
pub enum Failure {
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

/// Reads one input, runs the steps on it and delivers the result. What is to be reported is left
/// in `outcome`.
pub fn process(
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
    if bytes.starts_with(formats::GZIP) && !settings.is_query() && !settings.only_checks_rules() {
        input
            .check_may_unpack(settings)
            .map_err(Failure::Transport)?;
    }
    let idle_syntax = rule_out(input, &bytes, options, settings, sieve);
    if let Some(syntax) = idle_syntax
        && !settings.is_query()
    {
        outcome.syntax = syntax;
        if settings.only_checks_rules() {
            return Ok(());
        }
        return deliver(input, settings, &bytes, bytes.as_slice().into(), outcome)
            .map_err(Failure::Transport);
    }
    let mut dom = if idle_syntax.is_some() {
        // A query may still print something, such as a count of 0.
        Dom::empty(options.clone())
    } else if input.is_json {
        page_from_json(bytes, options, &mut outcome.diagnostics)?
    } else {
        read::encoding::decode::page(bytes, options)?
    };
    outcome.syntax = idle_syntax.unwrap_or(dom.syntax());
    *dom.values_mut() = settings.values.clone();
    let source_only = dom.input_only();
    let original = source_only.original_bytes();

    if let Some(rules) = &settings.rules {
        outcome.source = report::shows_source().then(|| dom.input_only());
        if settings.only_checks_rules() {
            let review = rules.review(dom, Purpose::Check)?;
            outcome.diagnostics.extend(review.diagnostics);
            outcome.collected = review.page.script_log.collected;
            return Ok(());
        }
        let review = rules.review(dom, Purpose::Mend)?;
        outcome.diagnostics.extend(review.diagnostics);
        dom = review.page;
    }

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
    outcome.diagnostics.append(&mut output.diagnostics);
    outcome.has_match = output.has_match;
    outcome.csv_shape = output.csv_shape;
    outcome.collected = output.collected;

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
        Some(page) => settings
            .pipeline
            .page_bytes(&page, &mut outcome.diagnostics)?,
    };
    deliver(input, settings, original, result.into(), outcome).map_err(Failure::Transport)
}

/// If the run is sure to do nothing to an input, what `--verbose` says in the place of its syntax.
fn rule_out(
    input: &Input,
    bytes: &[u8],
    options: &ReadOptions,
    settings: &Settings,
    sieve: Option<&Sieve>,
) -> Option<&'static str> {
    // The output of these is never their own bytes.
    if input.is_json || bytes.starts_with(formats::GZIP) {
        return None;
    }
    if let Some(rules) = &settings.rules
        && !rules.take_file(options)
        && settings.pipeline.keeps_source()
    {
        return Some("no rule is for it");
    }
    sieve?.rule_out(bytes, options)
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
    // An input that has been removed since it was read is not made again.
    let is_new = !input.lands_on_itself && other_file.is_some_and(atomic::is_absent);
    outcome.is_changed = match other_file {
        Some(_) if is_new => true,
        Some(path) => !atomic::holds(path, result.len() as u64, &*result)?,
        None => !std::ptr::eq(&*result, original) && *result != *original,
    };
    if settings.is_dry() {
        if outcome.is_changed && settings.diff {
            outcome.printed = diff_of(input, other_file, original, &result);
        } else if outcome.is_changed {
            name_changed_file(input, other_file, outcome);
        }
    } else if let Some(path) = &input.output {
        if outcome.is_changed {
            let saved = if is_new {
                atomic::write_new(path, &result)
            } else {
                save(input, path, original, &result)
            };
            saved.with_context(|| format!("cannot write {}", path.display()))?;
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

/// What `--check` says of a file that would change.
fn name_changed_file(input: &Input, other_file: Option<&Path>, outcome: &mut Outcome) {
    let file = other_file.or(input.path.as_deref());
    let warning =
        Diagnostic::warning(codes::WOULD_CHANGE, "the file would change").about_file(file);
    if report::format() == Format::Text {
        outcome.printed = (warning.link() + "\n").into();
    } else {
        outcome.diagnostics.push(warning);
    }
}

fn diff_of(input: &Input, other_file: Option<&Path>, original: &[u8], result: &[u8]) -> Vec<u8> {
    match other_file {
        Some(path) => {
            let existing = std::fs::read(path).ok();
            diff::unified(Some(path), existing.as_deref(), result)
        }
        None => diff::unified(input.path.as_deref(), Some(original), result),
    }
}
