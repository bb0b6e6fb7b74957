//! Rows of an old and a new name, of which the first that fits a name counts.
//!
//! A name is looked up by hashing, so a longer table costs no more for each name. A row with a star
//! is found by its two ends: for `ml-*`, by the name's first three bytes and none of its last.

use crate::handler::{ErrorKind, Result};
use crate::syntax::classes::HOLE;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;

/// A row, with a [`HOLE`] for each star.
#[derive(Clone)]
pub struct Row {
    pub old: String,
    pub new: String,
}

/// The row that fits a name.
pub struct Fit {
    pub row: usize,
    /// What the name becomes.
    pub new: String,
}

pub struct Table {
    pub rows: Vec<Row>,
    /// The first row for each old name that has no star.
    exact: FxHashMap<String, usize>,
    /// The first row for each old name with a star: by what is before it, and then what is after.
    starred: FxHashMap<String, FxHashMap<String, usize>>,
    /// The lengths of those two parts that any row has.
    shapes: BTreeSet<(usize, usize)>,
    /// The first row for each old name, for finding those that start alike.
    in_order: BTreeMap<String, usize>,
}

impl Row {
    /// A row as users write it, where `*` stands for any text, and `\*` for a star.
    pub fn parse(old: &str, new: &str) -> Result<Self> {
        let row = Self::literal(old, new)?;
        let with_holes = |name: &str| {
            let parts = name
                .split("\\*")
                .map(|part| part.replace('*', HOLE.encode_utf8(&mut [0])));
            parts.collect::<Vec<_>>().join("*")
        };
        let row = Self {
            old: with_holes(&row.old),
            new: with_holes(&row.new),
        };
        let fault = match row.old.matches(HOLE).count() {
            0 if row.new.contains(HOLE) => format!("`{new}` has a `*`, but `{old}` has none"),
            0 | 1 => return Ok(row),
            _ => format!("`{old}` has more than one `*`"),
        };
        Err(ErrorKind::Argument.error(format!("{fault}: write `\\*` for a star itself")))
    }

    /// A row in which a star is only a star.
    pub fn literal(old: &str, new: &str) -> Result<Self> {
        let is_control = |c: char| c.is_control() && !c.is_ascii_whitespace();
        if old.is_empty() || old.contains(|c: char| c.is_ascii_whitespace() || is_control(c)) {
            return Err(ErrorKind::Argument.error(format!("{old:?} is not one name")));
        }
        if new.contains(is_control) {
            return Err(ErrorKind::Argument.error(format!("{new:?} has a control character")));
        }
        Ok(Self {
            old: old.to_owned(),
            new: new.to_owned(),
        })
    }

    /// The old name as users write it.
    pub fn shown(&self) -> String {
        self.old.replace(HOLE, "*")
    }
}

impl Table {
    pub fn new(rows: Vec<Row>) -> Self {
        let mut table = Self {
            rows: Vec::new(),
            exact: FxHashMap::default(),
            starred: FxHashMap::default(),
            shapes: BTreeSet::new(),
            in_order: BTreeMap::new(),
        };
        for (number, row) in rows.iter().enumerate() {
            table.in_order.entry(row.old.clone()).or_insert(number);
            let Some((start, end)) = row.old.split_once(HOLE) else {
                table.exact.entry(row.old.clone()).or_insert(number);
                continue;
            };
            let by_end = table.starred.entry(start.to_owned()).or_default();
            by_end.entry(end.to_owned()).or_insert(number);
            table.shapes.insert((start.len(), end.len()));
        }
        Self { rows, ..table }
    }

    /// The first row that fits `name`. A star stands for at least one character.
    pub fn fit(&self, name: &str) -> Option<Fit> {
        self.fit_as(name, name)
    }

    /// As [`Self::fit`], but `name` is looked up as `key`, which differs from it only in case.
    pub fn fit_as(&self, name: &str, key: &str) -> Option<Fit> {
        let mut first = self.exact.get(key).map(|&row| (row, ""));
        for &(start_len, end_len) in &self.shapes {
            if start_len + end_len < key.len()
                && let Some(by_end) = key
                    .get(..start_len)
                    .and_then(|start| self.starred.get(start))
                && let Some(&row) = key
                    .get(key.len() - end_len..)
                    .and_then(|end| by_end.get(end))
                && first.is_none_or(|(earlier, _)| row < earlier)
            {
                first = Some((row, &name[start_len..name.len() - end_len]));
            }
        }
        let (row, star) = first?;
        let new = self.rows[row].new.replace(HOLE, star);
        Some(Fit { row, new })
    }

    /// The rows whose old name could start as `start` does, in no order.
    pub fn rows_starting_like<'t>(&'t self, start: &'t str) -> impl Iterator<Item = usize> {
        let from_start = (Bound::Included(start), Bound::Unbounded);
        let later = self.in_order.range::<str, _>(from_start);
        let longer = later.take_while(move |(old, _)| old.starts_with(start));
        let start_lens: BTreeSet<_> = self.shapes.iter().map(|&(len, _)| len).collect();
        let shorter = start_lens
            .into_iter()
            .filter(move |&len| len < start.len())
            .filter_map(move |len| self.starred.get(start.get(..len)?))
            .flat_map(FxHashMap::values);
        longer.map(|(_, row)| row).chain(shorter).copied()
    }
}
