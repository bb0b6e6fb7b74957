//! Where the values came from, so that a message can name a value's file and row.

use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The origin of each name at the top of the values.
pub type Origins = BTreeMap<String, Arc<Origin>>;

pub struct Origin {
    /// The file or the folder that was read.
    pub path: PathBuf,
    /// One for each item, if it was read as a list.
    pub rows: Vec<Row>,
    /// For a folder that was read with its subfolders: all of its files, by their paths within it,
    /// with a `/` after each folder.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub files: Option<BTreeSet<String>>,
}

pub struct Row {
    pub file: Arc<Path>,
    /// Its number in that file, from 1. `None` for a file that is one record.
    pub number: Option<usize>,
    pub line: Option<usize>,
}

impl std::fmt::Display for Row {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let file = self.file.display();
        match (self.number, self.line) {
            (Some(number), Some(line)) => write!(f, "row {number} (line {line}) of {file}"),
            (Some(number), None) => write!(f, "row {number} of {file}"),
            (None, _) => write!(f, "{file}"),
        }
    }
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

/// Names the value that is at `address` within `data`, as in "`fee` in row 2 (line 3) of f.csv".
#[cold]
pub fn describe(data: &Value, origins: Option<&Origins>, address: usize) -> Option<String> {
    let path = path_to(data, address)?;
    let [Step::Key(name), inside @ ..] = &path[..] else {
        return None;
    };
    let Some(origin) = origins.and_then(|origins| origins.get(*name)) else {
        return Some(format!("`{}`", dotted(&path)));
    };
    if let [Step::Index(index), member @ ..] = inside
        && let Some(row) = origin.rows.get(*index)
    {
        return Some(member_of(member, row.to_string()));
    }
    let file = origin.path.display();
    let last_list = path.iter().rposition(|step| matches!(step, Step::Index(_)));
    Some(match last_list.map(|at| path.split_at(at)) {
        Some((list, [Step::Index(index), member @ ..])) => {
            let row = format!("row {} of `{}` in {file}", index + 1, dotted(list));
            member_of(member, row)
        }
        _ => member_of(&path, file.to_string()),
    })
}

fn member_of(member: &[Step], holder: String) -> String {
    if member.is_empty() {
        holder
    } else {
        format!("`{}` in {holder}", dotted(member))
    }
}

fn dotted(path: &[Step]) -> String {
    let spelled = |step: &Step| match step {
        Step::Key(key) => (*key).to_owned(),
        Step::Index(index) => index.to_string(),
    };
    path.iter().map(spelled).collect::<Vec<_>>().join(".")
}

fn path_to(data: &Value, address: usize) -> Option<Vec<Step<'_>>> {
    let mut path = Vec::new();
    // Each value that is still to be seen, with the length of its holder's path and its own step.
    let mut pending = vec![(data, 0, None)];
    while let Some((value, depth, step)) = pending.pop() {
        path.truncate(depth);
        path.extend(step);
        if super::address_of(value) == address {
            return Some(path);
        }
        match value {
            Value::Array(items) => {
                for (index, item) in items.iter().enumerate() {
                    pending.push((item, path.len(), Some(Step::Index(index))));
                }
            }
            Value::Object(members) => {
                for (key, member) in members {
                    pending.push((member, path.len(), Some(Step::Key(key))));
                }
            }
            _ => {}
        }
    }
    None
}
