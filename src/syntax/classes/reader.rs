//! What the reading of one piece of code keeps, and the questions that it asks of tokens.

use super::found::{Company, Found, Home, Literal};
use super::names::{CLASS_FUNCTIONS, CLASS_LISTERS, Maps, VARIANT_FUNCTIONS};
use super::tokens::{Kind, Token};
use super::words::Piece;
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::dialect::Dialect;
use rustc_hash::FxHashSet;
use std::ops::Range;

pub struct Reader<'a> {
    pub source: &'a str,
    pub dialect: &'static Dialect,
    /// The project's own functions that take classes.
    helpers: &'a [String],
    pub found: &'a mut Found,
    /// The attribute that the code is in.
    pub attribute: Option<Attribute>,
    /// Whether the code is all of that attribute's value, with no delimiters.
    pub is_expression: bool,
    /// Whether this is a program's code outside its tags, most of which is not about markup.
    pub is_in_program: bool,
    /// The variable that the value which is being read is assigned to.
    pub variable: Option<Range<usize>>,
    pub maps: Maps,
    /// Those of the value that is being read.
    pub pieces: Vec<Piece>,
    /// Where each string and call starts that has been read, so that none is read twice.
    taken: FxHashSet<usize>,
}

impl<'a> Reader<'a> {
    pub fn new(
        source: &'a str,
        dialect: &'static Dialect,
        helpers: &'a [String],
        found: &'a mut Found,
    ) -> Self {
        Self {
            source,
            dialect,
            helpers,
            found,
            attribute: None,
            is_expression: false,
            is_in_program: false,
            variable: None,
            maps: Maps::OfClasses,
            pieces: Vec::new(),
            taken: FxHashSet::default(),
        }
    }

    pub fn text(&self, token: &Token) -> &'a str {
        &self.source[token.range.clone()]
    }

    /// Whether a token is one of these words or signs.
    pub fn is_among(&self, token: &Token, known: &[&str]) -> bool {
        (token.is_word() || token.is_sign()) && known.contains(&self.text(token))
    }

    pub fn is(&self, token: &Token, known: &str) -> bool {
        self.is_among(token, &[known])
    }

    /// What stands between the `separators`. A word after a dot is a member, and no operator.
    pub fn split<'t>(&self, tokens: &'t [Token], separators: &[&str]) -> Vec<&'t [Token]> {
        let mut parts = Vec::new();
        let mut start = 0;
        for index in 0..tokens.len() {
            if self.is_operator(tokens, index, separators) {
                parts.push(&tokens[start..index]);
                start = index + 1;
            }
        }
        parts.push(&tokens[start..]);
        parts
    }

    pub fn is_operator(&self, tokens: &[Token], index: usize, known: &[&str]) -> bool {
        let token = &tokens[index];
        let is_member = token.is_word() && index > 0 && self.is_access(&tokens[index - 1]);
        self.is_among(token, known) && !is_member
    }

    pub fn has_operator(&self, tokens: &[Token], known: &[&str]) -> bool {
        (0..tokens.len()).any(|index| self.is_operator(tokens, index, known))
    }

    /// Whether a token leads from a value to one of its members.
    pub fn is_access(&self, token: &Token) -> bool {
        self.is_among(token, &[".", "?.", "&.", "->", "?->", "::"])
            && !self.is_among(token, self.dialect.joins)
    }

    /// The text of a string that has no code in it, of a symbol, or of a name.
    pub fn plain_text(&self, token: &Token) -> Option<&'a str> {
        match &token.kind {
            Kind::Word => Some(self.text(token)),
            Kind::Symbol => Some(&self.text(token)[1..]),
            Kind::String(_, parts) if parts.len() == 1 => Some(self.text(&parts[0])),
            _ => None,
        }
    }

    /// Whether the arguments of the function that this token names are classes.
    pub fn takes_classes(&self, token: &Token) -> bool {
        self.is_among(token, &CLASS_LISTERS)
            || self.is_among(token, &CLASS_FUNCTIONS)
            || self.is_among(token, &VARIANT_FUNCTIONS)
            || self.is_among(token, self.dialect.class_functions)
            || self.is_helper(token)
    }

    /// Whether a token names one of the project's own functions that take classes.
    pub fn is_helper(&self, token: &Token) -> bool {
        self.helpers.iter().any(|helper| {
            // `Html.Classes` and `$this->classes` are known by their last name.
            let last_name = helper.rsplit(['.', '>', ':']).next();
            token.is_word() && last_name == Some(self.text(token))
        })
    }

    /// Tells whether this is the first time that a token is taken.
    pub fn take(&mut self, token: &Token) -> bool {
        self.taken.insert(token.range.start)
    }

    pub fn push(&mut self, piece: Piece) {
        self.pieces.push(piece);
    }

    /// Adds a literal to the value, and gives its index.
    pub fn push_literal(&mut self, range: Range<usize>, home: Home, company: Company) -> usize {
        let index = self.found.add_literal(Literal {
            attribute: self.attribute.clone(),
            expression: self.is_expression.then_some(self.dialect),
            variable: self.variable.clone(),
            ..Literal::new(range, home, company)
        });
        self.push(Piece::Text(index));
        index
    }

    /// Adds a choice among the `branches`, each of which is given to `read`.
    pub fn push_choice<T>(&mut self, branches: Vec<T>, mut read: impl FnMut(&mut Self, T)) {
        let is_choice = branches.len() > 1;
        for (number, branch) in branches.into_iter().enumerate() {
            if number > 0 {
                self.push(Piece::Divide);
            } else if is_choice {
                self.push(Piece::Open);
            }
            read(self, branch);
        }
        if is_choice {
            self.push(Piece::Close);
        }
    }
}
