//! `--data`: the values in files, under their names.

use super::report;
use crate::ReadOptions;
use crate::data::origins::Origins;
use crate::data::{Values, as_object};
use crate::generate::content;
use anyhow::{Result, bail};
use clap::ArgMatches;
use serde_json::{Map, Value};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Each `--data`, as its name and its file. A file whose own name has a `=` is taken whole.
pub fn named_by(matches: &ArgMatches) -> impl Iterator<Item = (Option<&str>, &Path)> {
    matches
        .get_many::<PathBuf>("data")
        .into_iter()
        .flatten()
        .map(
            |given| match given.to_str().and_then(|text| text.split_once('=')) {
                Some((name, file)) if !given.exists() && !name.is_empty() => {
                    (Some(name), Path::new(file))
                }
                _ => (None, given.as_path()),
            },
        )
}

pub fn read<'a>(
    files: impl IntoIterator<Item = (Option<&'a str>, &'a Path)>,
    options: &ReadOptions,
    jobs: usize,
) -> Result<Values> {
    let mut all = Map::new();
    let mut origins = Origins::new();
    for (name, file) in files {
        let (value, origin) = content::read(file, options, jobs, report::tell)?;
        let members = match name {
            Some(name) => Map::from_iter([(name.to_owned(), value)]),
            None if value.is_array() && all.contains_key("items") => {
                bail!(
                    "{0}: only one list can be `items`: name this one, as in --data rows={0}",
                    file.display()
                );
            }
            None => as_object(value),
        };
        let origin = Arc::new(origin);
        for (name, member) in members {
            origins.insert(name.clone(), origin.clone());
            all.insert(name, member);
        }
    }
    Ok(Values {
        shared: Some(Arc::new(Value::Object(all))),
        own: None,
        origins: Some(Arc::new(origins)),
    })
}
