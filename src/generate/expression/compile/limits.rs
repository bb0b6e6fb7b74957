//! Measuring a source by its tokens, before minijinja's parser sees it.
//!
//! The parser bounds how brackets and blocks nest. But it, the generator and the freeing of the tree
//! also recurse once for each operator in a row, and for each `elif`.

use crate::generate::expression::fault::invalid;
use minijinja::Error;
use minijinja::machinery::{Token, tokenize};
use minijinja::syntax::SyntaxConfig;

const DEEPEST: usize = 32;
const MOST_OPERATORS: usize = 250;
const KEYWORDS: [&str; 7] = ["and", "or", "not", "if", "else", "in", "is"];

/// The size of one expression so far.
#[derive(Default)]
struct Measure {
    depth: usize,
    operators: usize,
    /// Whether a bracket here would make a call or an index.
    follows_operand: bool,
}

impl Measure {
    fn add(&mut self, token: &Token) -> Result<(), Error> {
        let follows_operand = std::mem::take(&mut self.follows_operand);
        match token {
            Token::ParenOpen | Token::BracketOpen | Token::BraceOpen => {
                self.depth += 1;
                self.operators += usize::from(follows_operand);
            }
            Token::ParenClose | Token::BracketClose | Token::BraceClose => {
                self.depth = self.depth.saturating_sub(1);
                self.follows_operand = true;
            }
            Token::Ident(word) if KEYWORDS.contains(word) => self.operators += 1,
            Token::Ident(_) | Token::Str(_) | Token::String(_) => self.follows_operand = true,
            Token::Int(_) | Token::Int128(_) | Token::Float(_) => self.follows_operand = true,
            Token::Comma | Token::Colon | Token::Assign => {}
            Token::TemplateData(_) | Token::VariableStart | Token::BlockStart => {}
            Token::VariableEnd | Token::BlockEnd => *self = Self::default(),
            _ => self.operators += 1,
        }
        if self.depth > DEEPEST || self.operators > MOST_OPERATORS {
            return Err(invalid(format!(
                "it is too deep or too long: an expression may have {MOST_OPERATORS} operators, \
                 and brackets {DEEPEST} deep"
            )));
        }
        Ok(())
    }
}

/// A token that cannot be read is left to the parser, which says where it is.
pub fn check_expression(source: &str) -> Result<(), Error> {
    let mut measure = Measure::default();
    let mut tokens = tokenize(source, true, SyntaxConfig::default()).map_while(Result::ok);
    tokens.try_for_each(|(token, _)| measure.add(&token))
}

#[cfg(feature = "cli")]
pub fn syntax() -> Result<SyntaxConfig, Error> {
    SyntaxConfig::builder().keep_trailing_newline(true).build()
}

/// Checks each expression of a template, and gives the bytes of stack that it may need.
///
/// Each level of its tree, and of a value that it builds, takes at least one token. Only a namespace
/// or recursion can use a token again to go deeper, and both of those are bounded.
#[cfg(feature = "cli")]
pub fn stack_for_template(source: &str) -> Result<usize, Error> {
    const SCALE: usize = if cfg!(debug_assertions) { 8 } else { 1 };
    const FOR_ANY: usize = SCALE << 19;
    const FOR_TOKEN: usize = SCALE << 10;
    const FOR_RECURSION: usize = SCALE << 25;
    let mut measure = Measure::default();
    let mut size = FOR_ANY;
    let mut can_recurse = false;
    for (token, _) in tokenize(source, false, syntax()?).map_while(Result::ok) {
        measure.add(&token)?;
        size = size.saturating_add(FOR_TOKEN);
        can_recurse |= matches!(token, Token::Ident("macro" | "block" | "recursive"));
    }
    Ok(size.saturating_add(if can_recurse { FOR_RECURSION } else { 0 }))
}
