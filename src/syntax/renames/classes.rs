//! What a table of renames makes of one class.

use super::mentions::Mentions;
use super::table::{Fit, Row, Table};
use crate::syntax::classes::HOLE;
use std::ops::Range;

pub struct ClassRenames {
    table: Table,
    mentions: Mentions,
    has_lone_star: bool,
}

pub enum Verdict<'t> {
    /// No row is about it.
    Unlisted,
    /// It becomes these classes, with spaces between. A hole stands for the same code as before.
    Becomes(String),
    /// Code decides whether this row fits it.
    CouldBe(&'t Row),
}

impl ClassRenames {
    pub fn new(rows: Vec<Row>) -> Self {
        Self {
            has_lone_star: rows.iter().any(|row| row.old.chars().eq([HOLE])),
            table: Table::new(rows),
            mentions: Mentions::default(),
        }
    }

    pub fn rows(&self) -> &[Row] {
        &self.table.rows
    }

    /// Each place in `text` where an old name stands as a whole word.
    pub fn mentions(&self, text: &str) -> Vec<Range<usize>> {
        self.mentions.in_text(&self.table, text)
    }

    /// Whether any stretch of `text` could have such a place.
    pub fn may_be_mentioned_in(&self, text: &str) -> bool {
        self.mentions.may_be_in(&self.table, text)
    }

    /// `name` has a [`HOLE`] wherever code has a part in it.
    pub fn judge(&self, name: &str) -> Verdict<'_> {
        // A row fits only a name that has some of its text, unless it is a lone star.
        if !self.has_lone_star && !name.contains(HOLE) && !self.may_be_mentioned_in(name) {
            return Verdict::Unlisted;
        }
        let found = self.fit(name);
        if let Some(row) = self.row_in_doubt(name, found.as_ref().map(|(fit, _)| fit.row)) {
            return Verdict::CouldBe(row);
        }
        let Some((fit, base)) = found else {
            return Verdict::Unlisted;
        };
        let with_variants = |class| [&name[..base.start], class, &name[base.end..]].concat();
        let classes: Vec<_> = fit
            .new
            .split_ascii_whitespace()
            .map(with_variants)
            .collect();
        Verdict::Becomes(classes.join(" "))
    }

    /// The first row that fits the class with or without its variants, and the part that it fits.
    /// A row is given as little of the class as it can take, so that `*` leaves `md:` where it is.
    fn fit(&self, name: &str) -> Option<(Fit, Range<usize>)> {
        /// No real class has more, and each one costs a look at the rest of the name.
        const MOST_VARIANTS: usize = 16;
        let mut first: Option<(Fit, Range<usize>)> = None;
        let unmarked_len = name.strip_suffix('!').unwrap_or(name).len();
        let ends = [unmarked_len, name.len()];
        let ends = &ends[..1 + usize::from(unmarked_len < name.len())];
        for start in variant_ends(name).into_iter().rev().take(MOST_VARIANTS) {
            for &end in ends {
                if let Some(fit) = name.get(start..end).and_then(|base| self.table.fit(base))
                    && first
                        .as_ref()
                        .is_none_or(|(earlier, _)| fit.row < earlier.row)
                {
                    first = Some((fit, start..end));
                }
            }
        }
        first
    }

    /// A row that code could make the class fit, and that comes before the row that is `sure` to.
    fn row_in_doubt(&self, name: &str, sure: Option<usize>) -> Option<&Row> {
        let base = without_variants(name);
        let (start, _) = base.split_once(HOLE)?;
        let rows = &self.table.rows;
        let would_differ = |&row: &usize| match sure {
            Some(sure) => row < sure && !renames_alike(&rows[sure], &rows[row]),
            None => true,
        };
        let in_doubt = self.table.rows_starting_like(start).filter(would_differ);
        let first = in_doubt
            .filter(|&row| could_be(base, &rows[row].old))
            .min()?;
        Some(&rows[first])
    }
}

/// Whether `general` makes of the old name of `special` what that row does, as `ml-*` to `ms-*`
/// does of `ml-auto` to `ms-auto`.
fn renames_alike(general: &Row, special: &Row) -> bool {
    let Some((start, end)) = general.old.split_once(HOLE) else {
        return false;
    };
    let star = special
        .old
        .strip_prefix(start)
        .and_then(|rest| rest.strip_suffix(end));
    star.is_some_and(|star| general.new.replace(HOLE, star) == special.new)
}

/// Where the class goes on after each of its variants, with 0 first: after each `:` outside
/// brackets, and after a leading `!`.
fn variant_ends(name: &str) -> Vec<usize> {
    let mut ends = vec![0];
    let mut depth = 0usize;
    for (at, byte) in name.bytes().enumerate() {
        match byte {
            b'[' | b'(' => depth += 1,
            b']' | b')' => depth = depth.saturating_sub(1),
            b':' if depth == 0 => ends.push(at + 1),
            b'!' if ends.last() == Some(&at) => ends.push(at + 1),
            _ => {}
        }
    }
    ends
}

/// `ml-2` for `md:hover:!ml-2`.
pub fn without_variants(name: &str) -> &str {
    let base = &name[variant_ends(name).pop().unwrap_or(0)..];
    base.strip_suffix('!').unwrap_or(base)
}

/// Whether code could make `name`, which has holes, fit `pattern`, which may have one for its star.
/// Some of the name's own text must show it, since code alone could be anything.
pub fn could_be(name: &str, pattern: &str) -> bool {
    let (Some((start, _)), Some((_, end))) = (name.split_once(HOLE), name.rsplit_once(HOLE)) else {
        return false;
    };
    if let Some((wanted_start, wanted_end)) = pattern.split_once(HOLE) {
        let starts_agree = start.starts_with(wanted_start) || wanted_start.starts_with(start);
        let ends_agree = end.ends_with(wanted_end) || wanted_end.ends_with(end);
        let is_shown = start.len().min(wanted_start.len()) + end.len().min(wanted_end.len()) > 0;
        return starts_agree && ends_agree && is_shown;
    }
    let Some(mut rest) = pattern
        .strip_prefix(start)
        .and_then(|rest| rest.strip_suffix(end))
    else {
        return false;
    };
    for text in name[start.len()..name.len() - end.len()].split(HOLE) {
        let Some(at) = rest.find(text) else {
            return false;
        };
        rest = &rest[at + text.len()..];
    }
    name.contains(|c: char| c.is_alphanumeric())
}
