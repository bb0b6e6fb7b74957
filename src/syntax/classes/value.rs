//! Following an expression's operators to the operands that can be its value.
//!
//! Each level cuts its tokens at one kind of operator, from the loosest to the tightest, and hands
//! the parts that can be the value to the next. So each token is looked at a fixed number of times.
//!
//! ```text
//! a == 'b' ? 'c' + d : e && 'f'
//!            'c' + d │ e && 'f'        the branches
//!            'c' + d │      'f' │      what the guard lets through, or nothing
//!            'c'   d │      'f' │      the terms, which `term.rs` reads
//! ```

use super::names::CLASS_LISTERS;
use super::reader::Reader;
use super::tokens::{Bracket, Token};
use super::words::Piece;

impl Reader<'_> {
    /// Adds the pieces of an expression's value. No tokens stand for no text.
    pub fn push_value(&mut self, tokens: &[Token]) {
        let is_statement = self.has_operator(tokens, self.dialect.assignments)
            || self.has_operator(tokens, &["=>", ";"]);
        if is_statement {
            self.push(Piece::Code);
        } else if !self.push_command(tokens) {
            self.push_choice(self.branches(tokens), Self::push_fallbacks);
        }
    }

    /// Adds what a program prints, as in `<?php if ($a) echo 'b'; else echo 'c'; ?>`. It tells
    /// whether it prints anything.
    pub fn push_printed(&mut self, tokens: &[Token]) -> bool {
        let start = self.pieces.len();
        let branches = self.split(tokens, &["else", "elseif", "case", "default"]);
        self.push_choice(branches, Self::push_statements);
        let is_structure =
            |piece: &Piece| matches!(piece, Piece::Open | Piece::Divide | Piece::Close);
        !self.pieces[start..].iter().all(is_structure)
    }

    /// Any statement may be under a condition, so what each prints is optional.
    fn push_statements(&mut self, tokens: &[Token]) {
        for statement in self.split(tokens, &[";"]) {
            let parts = self.split(statement, self.dialect.printers);
            for token in parts[0] {
                if let Some(inner) = token.inside(Bracket::Curly) {
                    self.push_printed(inner);
                }
            }
            for printed in &parts[1..] {
                self.push_choice(vec![*printed, &[]], |reader, tokens| {
                    for operand in reader.split(tokens, &[","]) {
                        reader.push_value(operand);
                    }
                });
            }
        }
    }

    /// The branches of `a ? b : c`, of `b if a else c` and of `if a then b else c end`. The last is
    /// empty if all the conditions can fail.
    fn branches<'t>(&self, tokens: &'t [Token]) -> Vec<&'t [Token]> {
        let mut branches = Vec::new();
        let mut start = 0;
        let mut is_in_condition = false;
        let mut open_questions = 0usize;
        let mut lacks_else = false;
        for index in 0..tokens.len() {
            let is_here = |known: &[&str]| self.is_operator(tokens, index, known);
            let starts_condition = is_here(self.dialect.conditions);
            if starts_condition || is_here(self.dialect.branches) {
                if !is_in_condition && start < index {
                    branches.push(&tokens[start..index]);
                }
                is_in_condition = starts_condition;
                lacks_else = starts_condition;
            } else if is_in_condition {
                continue;
            } else if is_here(&["?"]) {
                open_questions += 1;
            } else if is_here(&[":"]) && open_questions > 0 {
                open_questions -= 1;
                branches.push(&tokens[start..index]);
            } else {
                continue;
            }
            start = index + 1;
        }
        if !is_in_condition {
            branches.push(&tokens[start..]);
        }
        if lacks_else || open_questions > 0 {
            branches.push(&[]);
        }
        branches
    }

    fn push_fallbacks(&mut self, tokens: &[Token]) {
        let mut operands = Vec::new();
        for fallback in self.split(tokens, self.dialect.fallbacks) {
            let guarded = self.split(fallback, self.dialect.guards);
            operands.extend(guarded.last());
            if guarded.len() > 1 {
                operands.push(&[][..]);
            }
        }
        self.push_choice(operands, Self::push_joined);
    }

    fn push_joined(&mut self, tokens: &[Token]) {
        if self.has_operator(tokens, self.dialect.comparisons) {
            self.push(Piece::Code);
            return;
        }
        for term in self.split(tokens, self.dialect.joins) {
            self.push_filtered(term);
        }
    }

    /// A value with any filters, as in `look | default: 'dim' | strip`.
    fn push_filtered(&mut self, tokens: &[Token]) {
        if !self.dialect.has_filters {
            self.push_term(tokens);
            return;
        }
        let parts = self.split(tokens, &["|"]);
        let filters: Vec<_> = parts[1..].iter().map(|part| self.filter(part)).collect();
        // Nothing is known of what has gone through a filter that awb does not know.
        let last_unknown = filters.iter().rposition(Option::is_none);
        let known = &filters[last_unknown.map_or(0, |index| index + 1)..];
        for filter in known.iter().flatten() {
            if let Filter::Default(_) = filter {
                self.push(Piece::Open);
            }
        }
        if last_unknown.is_some() {
            self.push(Piece::Code);
        } else {
            self.push_term(parts[0]);
        }
        for filter in known.iter().flatten() {
            match *filter {
                Filter::Keep => {}
                Filter::Default(argument) => {
                    self.push(Piece::Divide);
                    self.push_term(argument);
                    self.push(Piece::Close);
                }
                Filter::Append(argument) => self.push_term(argument),
                Filter::Merge(argument) => {
                    self.push(Piece::Space);
                    self.push_term(argument);
                }
            }
        }
    }

    /// `name(a)`, `name: a` or `name a`. `None` if awb does not know what it does.
    fn filter<'t>(&self, tokens: &'t [Token]) -> Option<Filter<'t>> {
        let (name, after_name) = tokens.split_first()?;
        let argument = match after_name {
            [colon, rest @ ..] if self.is(colon, ":") => rest,
            _ => after_name,
        };
        match self.text(name) {
            "default" | "d" => Some(Filter::Default(argument)),
            "append" => Some(Filter::Append(argument)),
            "merge" => Some(Filter::Merge(argument)),
            _ if argument.is_empty() && self.is_among(name, &CLASS_LISTERS) => Some(Filter::Keep),
            _ => self.keeps_classes(name, argument).then_some(Filter::Keep),
        }
    }
}

/// What a filter does to the classes that it is given. The tokens are its argument.
enum Filter<'t> {
    Keep,
    Default(&'t [Token]),
    /// It adds text.
    Append(&'t [Token]),
    /// It adds items to a list.
    Merge(&'t [Token]),
}
