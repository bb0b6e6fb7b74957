//! The kinds of binding that a row can list.

use super::names::{NamePattern, in_camel_case};

/// What a binding does to its attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Force {
    /// It gives the whole value, so a value that is set can take its place.
    Replaces,
    /// It adds to the attribute, as Vue's `:class` does.
    Merges,
    /// It also writes the user's input back to a variable.
    TwoWay,
    /// It may give other attributes too, so it cannot go along with this one.
    Shared,
}

/// Which attribute is bound.
#[derive(Clone, Copy)]
pub enum BoundName {
    /// The one that the pattern leaves open: `alt` for `[attr.alt]`.
    Named,
    Always(&'static str),
    Each(&'static [&'static str]),
    /// `checked` on a checkbox or a radio button, and `value` on any other control.
    ControlValue,
    /// Each one that a list has a key for, as in `alt=${a},title=${b}` and `['alt' => $a]`.
    Keys,
}

/// A kind of attribute that binds another.
pub struct Binder {
    pub names: NamePattern,
    pub target: BoundName,
    pub force: Force,
    /// The elements on which it does so. None stands for all.
    pub holders: &'static [NamePattern],
    /// Whether the engine passes it on, so that its value is in the browser's language.
    pub is_passed_on: bool,
}

/// A kind of attribute that is short for one whose value is the variable in its name.
pub struct Shorthand {
    /// How its name starts.
    pub start: &'static str,
    /// How its name starts when it is written out.
    pub full_start: &'static str,
    /// What stands between the `=` and the variable when it is written out.
    pub before: &'static str,
    pub after: &'static str,
}

impl Shorthand {
    /// The attribute `name` with the `variable` as its value: `bind:b={a}` for `bind:b` and `a`.
    pub fn written_out(&self, name: &str, variable: &str) -> String {
        let name = match name.strip_prefix(self.start) {
            Some(rest) => [self.full_start, rest].concat(),
            None => name.to_owned(),
        };
        [
            &name,
            "=",
            self.before,
            &in_camel_case(variable),
            self.after,
        ]
        .concat()
    }
}

/// A function or a directive that prints attributes, such as Blade's `@class([…])`.
pub struct Call {
    /// What stands before its arguments.
    pub name: &'static str,
    pub target: BoundName,
}
