//! The keys that the cells of a list are ordered and grouped by.
//!
//! A plain number ranks as that number, and any other text as itself. Only where at least half of the
//! cells are figures, or dates, do `$9` and `March 5, 2024` rank by what they mean. Among titles they
//! stay titles.

use crate::generate::expression::cells::{Amount, Columns, Dated};
use crate::generate::expression::habits::Habits;
use crate::generate::expression::values::is_blank;
use crate::generate::spelling::{Custom, Readings, Unit};
use minijinja::{Error, State, Value};

pub struct Ranks {
    keys: Vec<Readings<Value>>,
    /// What to say of the first cell that is in doubt, if the order turns out to depend on it.
    pub doubt: Option<Error>,
    /// Why the keys can tell the cells apart, but not put them in order.
    pub disorder: Option<Error>,
    pub is_of_figures: bool,
}

/// A list, as the column of those of its cells that the data does not know.
struct ListedColumn<'a, 't, 'e> {
    state: &'a State<'t, 'e>,
    habits: Habits,
}

impl Columns for ListedColumn<'_, '_, '_> {
    fn habits_around(&self, cell: &Value) -> Option<Habits> {
        self.state.habits_around(cell).or(Some(self.habits))
    }

    fn is_kept_number(&self, cell: &Value) -> bool {
        self.state.is_kept_number(cell)
    }
}

impl Ranks {
    pub fn of(state: &State, cells: &[Value], minds_case: bool) -> Self {
        let mut habits = Habits::default();
        for cell in cells {
            habits.add(cell);
        }
        let column = ListedColumn { state, habits };
        let amounts: Vec<_> = cells.iter().map(|cell| Amount::of(&column, cell)).collect();
        let mut ranks = Self {
            keys: Vec::with_capacity(cells.len()),
            doubt: None,
            disorder: None,
            is_of_figures: habits.is_of_figures() && have_one_measure(&amounts),
        };
        if ranks.is_of_figures {
            ranks.disorder = check_currencies(&amounts).err();
        }
        let reads_figures = ranks.is_of_figures && ranks.disorder.is_none();
        for (cell, amount) in cells.iter().zip(&amounts) {
            let meaning = match amount {
                Some(amount) if amount.is_plain || reads_figures => Some(ranks.of_amount(amount)),
                _ if habits.is_of_dates() => ranks.of_date(&column, cell),
                _ => None,
            };
            let key = meaning.unwrap_or_else(|| Readings::Same(as_written(cell, minds_case)));
            ranks.keys.push(key);
        }
        ranks
    }

    fn of_amount(&mut self, amount: &Amount) -> Readings<Value> {
        if amount.readings.is_in_doubt() {
            self.doubt.get_or_insert_with(|| amount.doubt());
        }
        amount.readings.clone()
    }

    fn of_date(&mut self, column: &dyn Columns, cell: &Value) -> Option<Readings<Value>> {
        let date = match Dated::of(column, cell) {
            Ok(date) => date?,
            Err(unreadable) => {
                self.disorder.get_or_insert(unreadable);
                return None;
            }
        };
        if date.readings.is_in_doubt() {
            self.doubt.get_or_insert_with(|| date.doubt());
        }
        Some(date.readings.map(|moment| moment.instant().into()))
    }

    /// The doubt, if the two customs put the cells in different orders.
    pub fn doubt_that_orders(&mut self) -> Option<Error> {
        let doubt = self.doubt.take()?;
        let order = |custom| {
            let mut indexes: Vec<usize> = (0..self.keys.len()).collect();
            indexes.sort_by_key(|&index| self.key(index, custom));
            indexes
        };
        Custom::agreed(order).is_none().then_some(doubt)
    }

    /// The key of a cell, which is undefined for a blank one.
    pub fn key(&self, index: usize, custom: Custom) -> &Value {
        self.keys[index].by(custom)
    }
}

fn as_written(cell: &Value, minds_case: bool) -> Value {
    match cell.as_str() {
        _ if is_blank(cell) => Value::UNDEFINED,
        Some(text) if !minds_case => text.to_lowercase().into(),
        _ => cell.clone(),
    }
}

/// Whether the figures have no unit but a currency, or else all the same one. `10a` and `9b` are names.
fn have_one_measure(amounts: &[Option<Amount>]) -> bool {
    let mut amounts = amounts.iter().flatten();
    let Some(measured) = amounts.clone().find(|amount| !amount.is_bare_or_money()) else {
        return true;
    };
    amounts.all(|amount| amount.unit == measured.unit)
}

fn check_currencies(amounts: &[Option<Amount>]) -> Result<(), Error> {
    let mut amounts = amounts.iter().flatten();
    let Some(first) = amounts.find(|amount| amount.unit != Unit::None) else {
        return Ok(());
    };
    amounts.try_for_each(|amount| amount.check_currency(first))
}
