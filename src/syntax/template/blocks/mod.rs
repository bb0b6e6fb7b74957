//! Which pieces of code make one block, such as an `if` with its `else` and its `endif`.
//!
//! A statement only says what it could do, which is its [`Turn`]. It becomes a [`Part`] of a block
//! once a closer has found its opener, so a word that awb has never heard of does no harm. In
//! `{% if a %}{% ad %}{% else %}{% endif %}`, `ad` could open a block, but `endif` passes over it.

mod pairing;
mod program;
mod statement;
pub mod turn;

pub use pairing::{Duty, Pairing, Part};
pub use statement::first_word;
pub use turn::Turn;

use super::language::{Blocks, Language};
use super::languages::PHP;

/// Gives `take` each turn of a statement, in order. Only a program can have more than one.
pub fn turns<'a>(language: &Language, code: &'a str, take: &mut impl FnMut(Turn<'a>)) {
    let turn = match &language.blocks {
        Blocks::None => None,
        Blocks::Slashed(named) => statement::slashed_turn(named, code),
        Blocks::By(turn_of) => turn_of(code),
        // Blade has plain PHP beside its own directives.
        _ if code.starts_with("<?") => return program::turns(&PHP, code, take),
        _ if code.starts_with('<') && !code.starts_with("<%") => statement::tag_turn(code),
        Blocks::Named(named) => statement::named_turn(named, code),
        Blocks::Sigils => statement::sigil_turn(code),
        Blocks::Program(_) => return program::turns(language, code, take),
    };
    if let Some(turn) = turn {
        take(turn);
    }
}

/// The word that names a statement of this language, and what follows it.
pub fn word_of<'a>(language: &Language, code: &'a str) -> (&'a str, &'a str) {
    match language.blocks {
        Blocks::Slashed(_) => first_word(code.trim_start_matches(['<', '['])),
        _ => first_word(code),
    }
}
