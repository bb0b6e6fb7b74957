//! The filters that format a date, in whatever spelling it has.

use crate::generate::expression::cells::{Dated, no_date};
use crate::generate::expression::fault::blaming;
use crate::generate::expression::values::defined;
use crate::generate::spelling::Moment;
use minijinja::value::Kwargs;
use minijinja::{Environment, Error, State, Value};
use minijinja_contrib::filters as contrib;

type Formatter = fn(&State, Value, Kwargs) -> Result<String, Error>;

/// minijinja's filters read only ISO's spelling, and a number of seconds.
fn in_any_spelling(format: Formatter) -> impl Fn(&State, &Value, Kwargs) -> Result<String, Error> {
    move |state, cell, options| {
        let readable = match Dated::of(state, defined(cell)?)? {
            Some(date) => {
                // A date with no time is the same in every zone, and minijinja would not take one.
                options.get::<Option<&str>>("tz")?;
                date.agreed(Moment::iso)?.into()
            }
            None if cell.is_number() => cell.clone(),
            None => return Err(no_date(cell)),
        };
        format(state, readable, options).map_err(|error| blaming(cell, error))
    }
}

pub fn add_to(engine: &mut Environment) {
    engine.add_filter("dateformat", in_any_spelling(contrib::dateformat));
    engine.add_filter("datetimeformat", in_any_spelling(contrib::datetimeformat));
    engine.add_filter("timeformat", in_any_spelling(contrib::timeformat));
}
