//! What the cells of a column show of how it is written.

use crate::generate::spelling::{Evidence, Figure, Moment, Unit};
use minijinja::Value;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

#[derive(Clone, Copy, Default)]
pub struct Habits {
    decimal_marks: Evidence,
    pub date_order: Evidence,
    /// Whether some cell is like `9,000`: in doubt, and with a last zero.
    has_round_thousands: bool,
    /// Whether some cell is like `850`.
    has_bare_hundreds: bool,
    figures: usize,
    dates: usize,
    /// A word that repeats the one before it is not counted, so that `n/a` may fill most of a column.
    words: usize,
    last_word: u64,
    /// Whether the other columns of its table have decimal commas, and none has a decimal point.
    pub is_beside_commas: bool,
}

impl Habits {
    pub fn add(&mut self, cell: &Value) {
        if cell.is_number() {
            self.figures += 1;
            self.has_bare_hundreds |= cell.as_i64().is_some_and(is_hundreds);
            return;
        }
        let text = cell.as_str().unwrap_or_default().trim();
        if text.is_empty() {
            return;
        }
        if let Some(figure) = Figure::parse(text) {
            self.figures += 1;
            self.decimal_marks.add(figure.plain.evidence());
            self.has_bare_hundreds |= text.parse().is_ok_and(is_hundreds);
            self.has_round_thousands |= figure.plain.is_in_doubt()
                && figure.unit == Unit::None
                && text.contains(',')
                && text.ends_with('0');
        } else if let Some(moment) = Moment::parse(text) {
            self.dates += 1;
            if let Ok(readings) = moment {
                self.date_order.add(readings.evidence());
            }
        } else {
            let word = FxBuildHasher.hash_one(text);
            self.words += usize::from(word != self.last_word);
            self.last_word = word;
        }
    }

    pub fn decimal_marks(&self) -> Evidence {
        // With three fixed decimals `850` would be `850,000`, and with none fixed `9,000` would be `9`.
        let groups_by_commas = self.has_round_thousands && self.has_bare_hundreds;
        Evidence {
            american: self.decimal_marks.american
                || (groups_by_commas && !self.decimal_marks.european),
            european: self.decimal_marks.european,
        }
    }

    /// Whether the point of a cell such as `9.000` could part thousands.
    pub fn may_group_by_points(&self) -> bool {
        self.decimal_marks.european || self.is_beside_commas
    }

    pub fn is_of_figures(&self) -> bool {
        self.figures > 0 && self.figures >= self.dates + self.words
    }

    pub fn is_of_dates(&self) -> bool {
        self.dates > 0 && self.dates >= self.figures + self.words
    }
}

fn is_hundreds(number: i64) -> bool {
    (100..1000).contains(&number)
}
