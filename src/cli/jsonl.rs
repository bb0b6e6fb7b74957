//! `--jsonl`: the HTML in one field of each line. The rest of the line keeps its bytes.

use super::input::Input;
use super::inputs;
use super::report::{self, Exit};
use super::settings::Settings;
use super::{parallel, scripts};
use crate::dom::Collected;
use crate::files::fingerprint::Fingerprint;
use crate::files::{atomic, formats, gzip};
use crate::handler::data::json_string;
use crate::{Diagnostic, Level, Output, read};
use anyhow::{Context, Result, anyhow, bail};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};

/// Lines are handed to a job this many bytes at a time, or as many as have arrived.
const BATCH: usize = 128 << 10;

#[derive(Default)]
struct Outcome {
    lines: Vec<u8>,
    diagnostics: Vec<Diagnostic>,
    collected: Vec<Collected>,
    has_failure: bool,
    has_match: bool,
    is_changed: bool,
}

pub fn run(field: &str, settings: &Settings) -> Result<Exit> {
    let found = inputs::find(settings, true)?;
    found.asides.failures.iter().for_each(report::error);
    let mut total = Outcome {
        has_failure: !found.asides.failures.is_empty(),
        ..Outcome::default()
    };
    for input in found.iter() {
        match convert(&input, field, settings, &mut total).with_context(|| input.name()) {
            Err(error) if report::is_closed_pipe(&error) => return Err(error),
            Err(error) => {
                report::error(&error);
                total.has_failure = true;
            }
            Ok(()) => {}
        }
    }
    settings.warn_of_idle_selectors();
    scripts::run_afters(settings, &total.collected, settings.values.shared.clone())?;
    Ok(match total {
        Outcome {
            has_failure: true, ..
        } => Exit::Error,
        Outcome {
            has_match: false, ..
        } if settings.is_query() => Exit::No,
        _ => Exit::Success,
    })
}

fn convert(input: &Input, field: &str, settings: &Settings, total: &mut Outcome) -> Result<()> {
    // This is taken before the file is opened, so that any save from then on differs from it.
    let fingerprint = match &input.output {
        Some(path) if input.replaces_itself() && path.is_file() => {
            Some(Fingerprint::of_file(path)?)
        }
        _ => None,
    };
    let source: Box<dyn Read + Send> = match &input.path {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(io::stdin()),
    };
    let mut source = BufReader::new(source);
    let source: Box<dyn Read + Send> = if source.fill_buf()?.starts_with(formats::GZIP) {
        input.check_may_unpack(settings)?;
        Box::new(gzip::Unpacker::new(source))
    } else {
        formats::check_text(source.buffer())?;
        Box::new(source)
    };
    // This writes all the lines to `out`, and tells whether the result is worth keeping.
    let stream = |out: &mut (dyn Write + Send)| {
        let mut is_changed = false;
        let work = |batch: io::Result<Batch>| {
            let outcome = batch.map(|batch| convert_batch(&batch, input, field, settings));
            let bytes = outcome.as_ref().map_or(0, |outcome| outcome.lines.len());
            (outcome, bytes)
        };
        parallel::in_order(settings.jobs(), batches(source), work, |outcome| {
            let outcome = outcome?;
            outcome.diagnostics.into_iter().for_each(report::tell);
            total.collected.extend(outcome.collected);
            total.has_failure |= outcome.has_failure;
            total.has_match |= outcome.has_match;
            is_changed |= outcome.is_changed;
            out.write_all(&outcome.lines)
                .and_then(|()| out.flush())
                .context("cannot write the output")
        })?;
        Ok(is_changed || !settings.in_place)
    };
    match (&input.output, fingerprint) {
        (Some(path), Some(read)) => atomic::replace_with(path, &read, |file| stream(file)),
        (Some(path), None) => {
            atomic::make_folder_for(path)?;
            atomic::write_with(path, None, |file| stream(file))
        }
        (None, _) => stream(&mut io::stdout()).map(drop),
    }
}

/// Whole lines of the input, for one job.
struct Batch {
    first_line_number: usize,
    lines: Vec<u8>,
}

/// Each batch waits for one line, and adds the whole lines that have already arrived. So a slow
/// source never holds up lines that could be converted.
fn batches(source: impl Read) -> impl Iterator<Item = io::Result<Batch>> {
    let mut source = BufReader::with_capacity(BATCH, source);
    let mut next_number = 1;
    let mut read = move || {
        let mut lines = Vec::new();
        source.read_until(b'\n', &mut lines)?;
        if next_number == 1 && matches!(lines[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
            return Err(io::Error::other(
                "JSON Lines must be UTF-8, and this is UTF-16",
            ));
        }
        let whole = memchr::memrchr(b'\n', source.buffer()).map_or(0, |last| last + 1);
        lines.extend_from_slice(&source.buffer()[..whole]);
        source.consume(whole);
        let first_line_number = next_number;
        next_number += memchr::memchr_iter(b'\n', &lines).count();
        Ok((!lines.is_empty()).then_some(Batch {
            first_line_number,
            lines,
        }))
    };
    std::iter::from_fn(move || read().transpose()).fuse()
}

fn convert_batch(batch: &Batch, input: &Input, field: &str, settings: &Settings) -> Outcome {
    let mut outcome = Outcome::default();
    let lines = batch.lines.split_inclusive(|&byte| byte == b'\n');
    for (number, line) in (batch.first_line_number..).zip(lines) {
        // A diagnostic is placed on the line of the file. Any position in its heading is counted
        // within the field's HTML.
        let on_this_line = |diagnostic: Diagnostic| {
            diagnostic
                .about_file(input.path.as_deref())
                .on_line(number)
                .under(format_args!("{}, line {number}", input.name()))
        };
        let mut warnings = Vec::new();
        let converted = convert_line(line, input, field, settings, &mut warnings, &mut outcome);
        outcome.has_failure |= warnings.iter().any(|told| told.level() == Level::Error);
        outcome
            .diagnostics
            .extend(warnings.into_iter().map(on_this_line));
        let converted = converted.unwrap_or_else(|error| {
            outcome
                .diagnostics
                .push(on_this_line(report::diagnostic_of(&error)));
            outcome.has_failure = true;
            None
        });
        outcome.is_changed |= converted.is_some();
        outcome
            .lines
            .extend_from_slice(converted.as_ref().map_or(line, |line| line.as_bytes()));
    }
    outcome
}

/// The line with its field transformed, or `None` if the line stays as it is.
fn convert_line(
    line: &[u8],
    input: &Input,
    field: &str,
    settings: &Settings,
    warnings: &mut Vec<Diagnostic>,
    outcome: &mut Outcome,
) -> Result<Option<String>> {
    let line = str::from_utf8(line).map_err(|_| anyhow!("not valid UTF-8"))?;
    let record = line.trim_start_matches('\u{feff}').trim_ascii();
    if record.is_empty() {
        return Ok(None);
    }
    let mut parser = serde_json::Deserializer::from_str(record);
    let found = parser
        .deserialize_map(MembersNamed(field))
        .and_then(|found| parser.end().map(|()| found));
    let raw_value = match found.as_deref() {
        Ok([only]) => only.get(),
        Ok([]) => bail!("there is no field `{field}`"),
        Ok(_) => bail!("the field `{field}` is there twice"),
        Err(error) if error.is_data() => bail!("not a JSON object"),
        Err(error) => bail!("{}", read::json::json_text::syntax_error(error).message()),
    };
    let html: String = serde_json::from_str(raw_value)
        .map_err(|_| anyhow!("the field `{field}` is not a string of Unicode text"))?;

    let mut transform = || -> Result<String> {
        let options = input.options(&settings.reading);
        let mut dom = read::html::page(html.clone(), &options)?;
        *dom.values_mut() = settings.values.clone();
        let mut output = Output::default();
        let page = settings.pipeline.run_to_page(dom, None, &mut output)?;
        warnings.append(&mut output.diagnostics);
        outcome.has_match |= output.has_match;
        // What a query prints ends with a line end, which does not belong in the field.
        output.bytes.pop();
        let text = match page {
            Some(page) => settings.pipeline.page_text(&page, warnings)?,
            None => String::from_utf8(output.bytes)?,
        };
        outcome.collected.extend(output.collected);
        Ok(text)
    };
    let result = transform().with_context(|| format!("in `{field}`"))?;
    // `raw_value` is a slice of `line`, so its address tells its place.
    let start = raw_value.as_ptr().addr() - line.as_ptr().addr();
    Ok((result != html).then(|| {
        [
            &line[..start],
            &json_string(&result),
            &line[start + raw_value.len()..],
        ]
        .concat()
    }))
}

/// Reads an object, and keeps the members of one name as they are written.
struct MembersNamed<'a>(&'a str);

impl<'de> Visitor<'de> for MembersNamed<'_> {
    type Value = Vec<&'de RawValue>;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Self::Value, A::Error> {
        let mut found = Vec::new();
        while let Some((name, value)) = members.next_entry::<String, &RawValue>()? {
            if name == self.0 {
                found.push(value);
            }
        }
        Ok(found)
    }
}
