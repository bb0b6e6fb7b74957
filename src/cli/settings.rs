//! The flags, resolved once into what a run needs.

use super::data_files;
use super::search::Sources;
use super::{plan, report, rule_files};
use crate::data::Values;
use crate::diagnostic::codes;
use crate::diagnostic::formats::Format;
use crate::rules::Rules;
use crate::{Pipeline, ReadOptions, read};
use anyhow::{Result, bail};
use clap::ArgMatches;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

pub struct Settings {
    pub reading: ReadOptions,
    /// `None` leaves it to each file's name.
    pub reads_json: Option<bool>,
    /// What `--data` gives.
    pub values: Values,
    /// With rules, it has no steps, and only writes the page that they have mended.
    pub pipeline: Pipeline,
    pub rules: Option<Rules>,
    pub files: Vec<PathBuf>,
    pub sources: Sources,
    pub globs: Vec<String>,
    pub output: Option<PathBuf>,
    pub in_place: bool,
    pub diff: bool,
    pub check: bool,
    pub replace: bool,
    pub verbose: bool,
    pub opens: bool,
    builds: bool,
    jobs: Option<NonZeroUsize>,
}

impl Settings {
    pub fn new(matches: &ArgMatches) -> Result<Self> {
        let reading = read_options(matches)?;
        let pipeline = plan::pipeline(matches)?;
        let settings = Self {
            reads_json: matches
                .get_one::<String>("from")
                .map(|format| format.eq_ignore_ascii_case("json")),
            values: read_data(matches, &reading)?,
            reading,
            pipeline,
            rules: rule_files::named_by(matches, "rules")?,
            files: matches
                .get_many("file")
                .into_iter()
                .flatten()
                .cloned()
                .collect(),
            sources: sources_of(matches),
            globs: matches
                .get_many("glob")
                .into_iter()
                .flatten()
                .cloned()
                .collect(),
            output: matches.get_one("output").cloned(),
            in_place: matches.get_flag("in-place"),
            diff: matches.get_flag("diff"),
            check: matches.get_flag("check"),
            replace: matches.get_flag("replace"),
            verbose: matches.get_flag("verbose"),
            opens: matches.get_flag("open"),
            builds: matches.contains_id("build"),
            jobs: matches.get_one("jobs").copied(),
        };
        if settings.is_query() && settings.opens {
            bail!("--open shows a page, and a query gives none");
        }
        if settings.is_query() && (settings.in_place || settings.is_dry() || settings.builds) {
            bail!(
                "a query changes no file, so it cannot go with -i, --diff, --check or --build: end with an edit, and leave out --print"
            );
        }
        if settings.is_query() && settings.writes_files() && !settings.pipeline.prints_text() {
            bail!("locations in a --format go to standard output: redirect that, and leave out -o");
        }
        Ok(settings)
    }

    pub fn is_query(&self) -> bool {
        self.pipeline.is_query()
    }

    /// Whether there are rules, and no flag asks for what they mend.
    pub fn only_checks_rules(&self) -> bool {
        self.rules.is_some() && !self.in_place && self.output.is_none() && !self.is_dry()
    }

    /// What `--output` names, unless that is standard output.
    pub fn output_path(&self) -> Option<&Path> {
        let output = self.output.as_deref();
        output.filter(|path| path.as_os_str() != "-" && *path != "/dev/stdout")
    }

    pub fn writes_files(&self) -> bool {
        !self.is_dry() && (self.in_place || self.builds || self.output_path().is_some())
    }

    /// Whether standard output gets something that findings or locations may not be mixed with. Lines
    /// of text between the files of a diff do no harm, but JSON must stand alone.
    pub fn needs_stdout(&self) -> bool {
        let is_json = matches!(report::format(), Format::Json | Format::Sarif);
        if self.is_dry() {
            return is_json && (self.diff || self.builds);
        }
        if self.writes_files() || self.only_checks_rules() {
            return false;
        }
        !self.is_query() || is_json && self.pipeline.prints_text()
    }

    /// All the pipelines that could change a page, or tell of something in it.
    pub fn pipelines(&self) -> Vec<&Pipeline> {
        let mut pipelines: Vec<_> = self.rules.iter().flat_map(Rules::pipelines).collect();
        if self.rules.is_none() || !self.pipeline.keeps_source() {
            pipelines.push(&self.pipeline);
        }
        pipelines
    }

    pub fn warn_of_idle_selectors(&self) {
        self.pipeline.idle_selectors().for_each(|selector| {
            report::warning(
                codes::IDLE_SELECTOR,
                format_args!("the selector `{selector}` matched nothing"),
            )
        });
    }

    /// Whether the run only tells what would change.
    pub fn is_dry(&self) -> bool {
        self.diff || self.check
    }

    pub fn jobs(&self) -> usize {
        job_count(self.jobs)
    }
}

fn job_count(asked: Option<NonZeroUsize>) -> usize {
    let count = asked.or_else(|| std::thread::available_parallelism().ok());
    count.map_or(1, NonZeroUsize::get)
}

/// With no `--data`, the values have no shared part.
fn read_data(matches: &ArgMatches, options: &ReadOptions) -> Result<Values> {
    if !matches.contains_id("data") {
        return Ok(Values::default());
    }
    let jobs = job_count(matches.get_one("jobs").copied());
    data_files::read(data_files::named_by(matches), options, jobs)
}

fn read_options(matches: &ArgMatches) -> Result<ReadOptions> {
    let mut options = ReadOptions::new().scripting(!matches.get_flag("no-scripting"));
    let usual = if matches.contains_id("jsonl") {
        "html"
    } else {
        "auto"
    };
    options = options.syntax(
        matches
            .get_one::<String>("syntax")
            .map_or(usual, String::as_str),
    );
    options.syntax_of("")?;
    if matches.get_flag("document") {
        options = options.document();
    }
    if let Some(element) = matches.get_one::<String>("context") {
        options = options.context(element);
    }
    for name in matches
        .get_many::<String>("class-function")
        .into_iter()
        .flatten()
    {
        options = options.class_function(name);
    }
    if let Some(label) = matches.get_one::<String>("encoding") {
        read::encoding::decode::encoding_for(label)?;
        options = options.encoding(label);
    }
    let limits = [
        ("max-depth", &mut options.max_depth),
        ("max-size", &mut options.max_size),
        ("max-growth", &mut options.max_growth),
    ];
    for (flag, limit) in limits {
        *limit = matches.get_one(flag).copied().unwrap_or(*limit);
    }
    Ok(options)
}

fn sources_of(matches: &ArgMatches) -> Sources {
    if matches.get_flag("all") {
        Sources::All
    } else if matches.get_flag("templates") {
        Sources::Templates
    } else if matches.contains_id("rules") {
        Sources::All
    } else {
        Sources::None
    }
}
