//! The jobs that read no page.

use super::{flags, link, report, rule_files, show};
use crate::plugin::{self, Mode, Module};
use anyhow::{Result, ensure};
use clap::ArgMatches;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};

/// Does the job that the flags ask for, and tells whether they asked for any.
pub fn run(matches: &ArgMatches) -> Result<bool> {
    let path = |name| matches.get_one::<PathBuf>(name);
    let mut out = Vec::new();
    if matches.get_flag("version") {
        out = format!("awb v{}\n", env!("CARGO_PKG_VERSION")).into();
    } else if matches.get_flag("man") {
        clap_mangen::Man::new(flags::command()).render(&mut out)?;
    } else if let Some(&shell) = matches.get_one::<clap_complete::Shell>("completions") {
        clap_complete::generate(shell, &mut flags::command(), "awb", &mut out);
    } else if let Some(method) = matches.get_one::<String>("show") {
        out = show::source_of(method)?.into();
    } else if let Some(name) = matches.get_one::<String>("show-rules") {
        out = rule_files::source_of(name)?.into();
    } else if let Some(place) = path("link") {
        out = format!("{}\n", link::write(place)?.display()).into();
    } else if let Some(module) = path("list") {
        out = list(module)?.into();
    } else if let Some(source) = path("compile") {
        out = format!("{}\n", compile(source, path("output"))?.display()).into();
    } else {
        return Ok(false);
    }
    report::print(out).map(|()| true)
}

fn list(module: &Path) -> Result<String> {
    let line = |export: &plugin::Export| match export.mode() {
        Mode::Each => format!("{}\n", export.name()),
        Mode::Once => format!("{} (once)\n", export.name()),
        Mode::Task => format!("{} (task)\n", export.name()),
    };
    Ok(Module::load(module)?.exports().iter().map(line).collect())
}

fn compile(source: &Path, output: Option<&PathBuf>) -> Result<PathBuf> {
    let name = format!(
        "{DLL_PREFIX}{}{DLL_SUFFIX}",
        source.file_stem().unwrap_or_default().to_string_lossy()
    );
    let library = match output {
        Some(folder) if folder.is_dir() => folder.join(name),
        Some(file) => file.clone(),
        None => source.with_file_name(name),
    };
    let is_source = library
        .canonicalize()
        .is_ok_and(|real| source.canonicalize().is_ok_and(|source| source == real));
    ensure!(
        !is_source,
        "{}: the library would replace its own source",
        library.display()
    );
    plugin::compile(source, &library)?;
    Ok(library)
}
