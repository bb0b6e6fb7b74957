//! The classes that were found in one piece of source. Every range is an offset into that source.

use crate::syntax::html::tag::Attribute;
use crate::syntax::template::dialect::{Dialect, StringForm};
use std::ops::Range;

/// It stands for code in a name, as in `btn-\u{1}` for `btn-{{ kind }}`.
pub const HOLE: char = '\u{1}';

/// What holds a literal, which decides how a class is spelled there.
#[derive(Clone, Copy)]
pub enum Home {
    /// An attribute's value, or the text of a block that is printed in one.
    Value,
    String(&'static StringForm),
    /// The `dim` of `{ dim: on }`.
    BareKey,
    /// The `dim` of `{ dim }`.
    Shorthand,
    /// The `dim` of Ruby's `:dim`.
    Symbol,
    /// An attribute's name, as in `class:dim` and `[class.dim]`.
    Switch,
    /// A style sheet's `@apply`.
    Apply,
}

/// A stretch of source that is all classes and white space.
#[derive(Clone)]
pub struct Literal {
    pub range: Range<usize>,
    pub home: Home,
    /// The attribute that it is in.
    pub attribute: Option<Attribute>,
    /// If that attribute's whole value is an expression: its language.
    pub expression: Option<&'static Dialect>,
    /// The name of the variable that it is assigned to.
    pub variable: Option<Range<usize>>,
    pub company: Company,
}

/// Which classes an element is sure to get along with those of a literal. Each number stands for
/// the literals that have it as their `own`.
#[derive(Clone, Copy)]
pub struct Company {
    pub own: usize,
    /// That of the text around the blocks that the literal is in.
    pub outer: Option<usize>,
}

/// Some or all of a class, which is written in one place.
#[derive(Clone)]
pub struct Fragment {
    /// An index into [`Found::literals`].
    pub literal: usize,
    pub range: Range<usize>,
}

#[derive(Clone)]
pub struct Class {
    /// Its decoded text, with a [`HOLE`] wherever code has a part in it.
    pub name: String,
    /// One for each stretch of text in `name`, so there is at least one.
    pub fragments: Vec<Fragment>,
}

/// An item of a list of classes, or a member of a map of them.
#[derive(Clone)]
pub struct Entry {
    pub range: Range<usize>,
    /// The literal that is all of the item, or all of the member's key.
    pub literal: Option<usize>,
    /// Whether it has a key, which a later one of the same name would overrule.
    pub is_keyed: bool,
}

#[derive(Clone, Default)]
pub struct Found {
    pub literals: Vec<Literal>,
    pub classes: Vec<Class>,
    /// The entries of each list and map. A tag's switches count as one map.
    pub lists: Vec<Vec<Entry>>,
    companies: usize,
}

impl Class {
    /// Where its first stretch of text is, which no other class shares.
    pub fn place(&self) -> Range<usize> {
        self.fragments[0].range.clone()
    }

    pub fn has_code(&self) -> bool {
        self.name.contains(HOLE)
    }
}

impl Literal {
    /// A literal that is in no attribute.
    pub(super) fn new(range: Range<usize>, home: Home, company: Company) -> Self {
        Self {
            range,
            home,
            attribute: None,
            expression: None,
            variable: None,
            company,
        }
    }
}

impl Found {
    /// A company that no literal has yet.
    pub(super) fn new_company(&mut self) -> Company {
        self.companies += 1;
        Company {
            own: self.companies,
            outer: None,
        }
    }

    /// Gives the index of the new literal.
    pub(super) fn add_literal(&mut self, literal: Literal) -> usize {
        self.literals.push(literal);
        self.literals.len() - 1
    }

    /// The literal that a class starts in.
    pub fn literal_of(&self, class: &Class) -> &Literal {
        &self.literals[class.fragments[0].literal]
    }
}
