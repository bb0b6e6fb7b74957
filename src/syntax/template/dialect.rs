//! What awb must know of a language's expressions to tell which strings can be their value.
//! `dialects.rs` has the rows.

use super::script::Script;

/// One way to write a string.
pub struct StringForm {
    pub opener: &'static str,
    pub closer: &'static str,
    /// What opens a hole for code, which a `}` closes.
    pub holes: &'static [&'static str],
    /// How its escapes start. Each takes two characters.
    pub escapes: &'static [&'static str],
    /// What starts the name of a variable in it, as `$` does in PHP.
    pub variable_mark: Option<u8>,
}

/// What a name means where it is the key of a map, as in `{ dim: on }`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BareKeys {
    /// It is a variable or a constant.
    None,
    /// It is the string that it spells.
    Names,
    /// The same, and `{ dim }` is short for `{ dim: dim }`.
    NamesAndShorthand,
}

/// A function whose value is one of its arguments.
pub struct Chooser {
    pub name: &'static str,
    /// How many of its first arguments only decide which.
    pub conditions: usize,
}

pub struct Dialect {
    /// For its comments, and for the literals that can be no class.
    pub script: &'static Script,
    /// The first that fits counts, so a longer opener comes before its prefix.
    pub strings: &'static [StringForm],
    /// Whether `:name` is a string, and a name can end in `?`, as in Ruby.
    pub has_symbols: bool,
    /// What opens a pair of brackets that only groups, and that a `}` closes.
    pub wrappers: &'static [&'static str],

    /// Operators whose value is true or false.
    pub comparisons: &'static [&'static str],
    /// Operators whose value is either operand.
    pub fallbacks: &'static [&'static str],
    /// Operators whose value is their last operand, or nothing.
    pub guards: &'static [&'static str],
    /// Operators that put strings together.
    pub joins: &'static [&'static str],
    /// Words that a condition follows.
    pub conditions: &'static [&'static str],
    /// Words that end a condition.
    pub branches: &'static [&'static str],
    /// Words that choose among the values in the braces that follow.
    pub switches: &'static [&'static str],
    /// Whether `a | b` passes `a` through the filter `b`.
    pub has_filters: bool,

    /// What stands between a key and its value.
    pub key_signs: &'static [&'static str],
    pub bare_keys: BareKeys,
    /// Whether a key whose condition fails takes its classes away, though another key gives them.
    pub keys_remove_classes: bool,
    /// What stands between a variable or a named argument and its value.
    pub assignments: &'static [&'static str],
    /// The assignments that add text to the old value, with no space between.
    pub appends: &'static [&'static str],

    /// The statements that print their operand.
    pub printers: &'static [&'static str],
    /// Functions whose arguments are classes, beyond those that every language has.
    pub class_functions: &'static [&'static str],
    /// Functions that make a list of their arguments.
    pub list_functions: &'static [&'static str],
    /// Functions whose arguments are keys and values in turns.
    pub pair_functions: &'static [&'static str],
    pub choosers: &'static [Chooser],
    /// Whether its engine decodes `&quot;` in an attribute before it reads the expression there.
    pub reads_references: bool,
}
