//! The places between two tokens where a host starts or ends a scope, or changes the language.

use crate::syntax::Syntax;
use crate::syntax::host::Scope;
use std::ops::Range;

#[derive(Clone)]
pub enum Crossing {
    Enter(Scope),
    /// This starts the scope of code that is lifted out of the latest start tag of the scope at hand.
    EnterLifted(Range<usize>),
    Leave,
    Switch(Syntax),
}

#[derive(Clone)]
pub struct Border {
    /// The index of the token after it.
    pub next_token: usize,
    pub crossing: Crossing,
}

/// The borders that a walk over the tokens has yet to cross.
pub struct Borders<'a> {
    remaining: &'a [Border],
}

impl<'a> Borders<'a> {
    pub fn new(all: &'a [Border]) -> Self {
        Self { remaining: all }
    }

    /// Takes the next crossing, if that comes before the token with this index.
    #[inline]
    pub fn cross_before(&mut self, token: usize) -> Option<&'a Crossing> {
        let (border, rest) = self.remaining.split_first()?;
        if border.next_token > token {
            return None;
        }
        self.remaining = rest;
        Some(&border.crossing)
    }
}
