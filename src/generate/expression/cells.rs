//! The number or the date in a cell, as far as the cell and its column make that sure.

use super::fault::{about, quoted};
use super::habits::Habits;
use super::reflection::{REFLECTION, Reflection, identity};
use super::values::plain_number;
use crate::generate::spelling::{Custom, DATE_PARTS, Figure, Moment, Readings, Unit};
use minijinja::{Error, State, Value};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Knows a cell's column. It is asked only about a cell that is in doubt, since the first answer
/// takes a walk over all the data.
pub trait Columns {
    fn habits_around(&self, cell: &Value) -> Option<Habits>;
    fn is_kept_number(&self, cell: &Value) -> bool;
}

impl Columns for Reflection {
    fn habits_around(&self, cell: &Value) -> Option<Habits> {
        self.habits_around(cell).copied()
    }

    fn is_kept_number(&self, cell: &Value) -> bool {
        self.is_kept_number(cell)
    }
}

impl Columns for State<'_, '_> {
    fn habits_around(&self, cell: &Value) -> Option<Habits> {
        if let Some(excerpts) = self.get_extension::<Excerpts>()
            && let Some(address) = identity(cell)
            && let Some(excerpt) = excerpts.get(&address)
        {
            return Some(excerpt.habits);
        }
        with_reflection(self, |data| data.habits_around(cell).copied())?
    }

    fn is_kept_number(&self, cell: &Value) -> bool {
        with_reflection(self, |data| data.is_kept_number(cell)) == Some(true)
    }
}

/// The texts that filters have cut from cells, by their [`identity`].
type Excerpts = FxHashMap<usize, Excerpt>;

struct Excerpt {
    /// It is held so that no other text gets its address.
    _text: Value,
    /// Those of the column of the cell that it was cut from.
    habits: Habits,
}

/// What a filter has made of a cell. A figure in doubt that is a part of it stays in its column, so
/// `1.250 kg` means the same without its unit.
pub fn as_excerpt(state: &mut State, cell: &Value, result: Value) -> Value {
    let (Some(whole), Some(part)) = (cell.as_str(), result.as_str()) else {
        return result;
    };
    let is_in_doubt = Figure::parse(part).is_some_and(|figure| figure.plain.is_in_doubt());
    if !is_in_doubt || !whole.contains(part.trim()) {
        return result;
    }
    let Some(habits) = state.habits_around(cell) else {
        return result;
    };
    let text = Value::from(Arc::<str>::from(part));
    if let Some(address) = identity(&text) {
        let excerpt = Excerpt {
            _text: text.clone(),
            habits,
        };
        let excerpts = state.get_or_insert_extension_with(Excerpts::default);
        excerpts.insert(address, excerpt);
    }
    text
}

/// `None` if the expression takes nothing from the data.
pub fn with_reflection<T>(state: &State, work: impl FnOnce(&Reflection) -> T) -> Option<T> {
    Some(work(state.lookup(REFLECTION)?.downcast_object_ref()?))
}

/// The number in a cell.
pub struct Amount<'a> {
    cell: &'a Value,
    pub readings: Readings<Value>,
    pub unit: Unit<'a>,
    /// Whether a program would read it too, as it would `4.5` and not `4,5`.
    pub is_plain: bool,
}

impl<'a> Amount<'a> {
    /// `None` for a value that is no number, and no text that spells one.
    pub fn of(columns: &dyn Columns, cell: &'a Value) -> Option<Self> {
        let sure = |number| Self {
            cell,
            readings: Readings::Same(number),
            unit: Unit::None,
            is_plain: true,
        };
        if cell.is_number() {
            return Some(sure(cell.clone()));
        }
        let text = cell.as_str()?;
        let habits = || columns.habits_around(cell).unwrap_or_default();
        let plain = plain_number(text);
        // `9.000` is nine, unless there are decimal commas around it.
        if let Some(number) = &plain
            && (!has_three_decimals(text)
                || !habits().may_group_by_points()
                || columns.is_kept_number(cell))
        {
            return Some(sure(number.clone()));
        }
        let Some(figure) = Figure::parse(text) else {
            return plain.map(sure);
        };
        let mut readings = figure
            .plain
            .map(|digits| plain_number(digits).unwrap_or_default());
        if readings.is_in_doubt() {
            readings = readings.narrowed(habits().decimal_marks());
        }
        Some(Self {
            cell,
            readings,
            unit: figure.unit,
            is_plain: plain.is_some(),
        })
    }

    /// Whether its number is all that it says, or all but a currency.
    pub fn is_bare_or_money(&self) -> bool {
        !matches!(self.unit, Unit::Other(_))
    }

    /// The number to calculate with.
    pub fn number(&self) -> Result<Value, Error> {
        if let Unit::Other(unit) = self.unit {
            let fault = format!(
                "has the unit `{unit}`: take that off to calculate, as with `|replace('{unit}', '')`"
            );
            return Err(about(self.cell, fault));
        }
        if self.readings.is_in_doubt() {
            return Err(self.doubt());
        }
        Ok(self.readings.by(Custom::American).clone())
    }

    pub fn doubt(&self) -> Error {
        let american = self.readings.by(Custom::American);
        let european = self.readings.by(Custom::European);
        let fault = format!(
            "could be {american} or {european}, and its column does not tell which: \
             write it plainly, or mend it with `replace`"
        );
        about(self.cell, fault)
    }

    /// Refuses amounts in two currencies.
    pub fn check_currency(&self, other: &Self) -> Result<(), Error> {
        match (self.unit, other.unit) {
            (Unit::Currency(own), Unit::Currency(others)) if own != others => {
                let fault = format!("is in another currency than {}", quoted(other.cell));
                Err(about(self.cell, fault))
            }
            _ => Ok(()),
        }
    }
}

fn has_three_decimals(text: &str) -> bool {
    let fraction = text.trim_end().split_once('.');
    fraction.is_some_and(|(_, digits)| digits.len() == 3)
}

/// The number that a cell spells, or else the value itself.
pub fn numeric(columns: &dyn Columns, cell: &Value) -> Result<Value, Error> {
    match Amount::of(columns, cell) {
        Some(amount) => amount.number(),
        None => Ok(cell.clone()),
    }
}

/// The date in a cell.
pub struct Dated<'a> {
    cell: &'a Value,
    pub readings: Readings<Moment>,
}

impl<'a> Dated<'a> {
    /// `None` for a value that is no date, and an error for a date that cannot be read.
    pub fn of(columns: &dyn Columns, cell: &'a Value) -> Result<Option<Self>, Error> {
        let Some(parsed) = cell.as_str().and_then(Moment::parse) else {
            return Ok(None);
        };
        let mut readings =
            parsed.map_err(|why| about(cell, format!("cannot be read as a date, since {why}")))?;
        if readings.is_in_doubt()
            && let Some(habits) = columns.habits_around(cell)
        {
            readings = readings.narrowed(habits.date_order);
        }
        Ok(Some(Self { cell, readings }))
    }

    /// What `ask` says of the date, if that is the same by both customs.
    pub fn agreed<T: PartialEq>(&self, ask: impl Fn(&Moment) -> T) -> Result<T, Error> {
        let ask_by = |custom| ask(self.readings.by(custom));
        if !self.readings.is_in_doubt() {
            return Ok(ask_by(Custom::American));
        }
        Custom::agreed(ask_by).ok_or_else(|| self.doubt())
    }

    pub fn doubt(&self) -> Error {
        let american = self.readings.by(Custom::American).on_the_clock();
        let european = self.readings.by(Custom::European).on_the_clock();
        let fault = format!(
            "could be {american} or {european}, and its column does not tell which: \
             write the year first"
        );
        about(self.cell, fault)
    }
}

pub fn no_date(cell: &Value) -> Error {
    about(cell, "is not a date: write one as 2024-03-05")
}

/// The `year`, `month` or `day` of a cell. `None` for another key, or for a value that is no date.
pub fn date_part(columns: &dyn Columns, cell: &Value, key: &str) -> Result<Option<Value>, Error> {
    if !DATE_PARTS.contains(&key) {
        return Ok(None);
    }
    let Some(date) = Dated::of(columns, cell)? else {
        return Ok(None);
    };
    Ok(date.agreed(|moment| moment.part(key))?.map(Value::from))
}
