//! Running oxc's parser on a stack that it cannot overflow.
//!
//! The parser recurses, and has no limit of its own. How deep a program nests is known only once it
//! is parsed, since `")"` hides a bracket from any scan. But each level takes at least one token, so
//! the stack is given room for all of them. Memory that is never reached costs nothing.

use crate::syntax::host::Fault;
use crate::syntax::search::is_among;
use crate::syntax::stack::{self, Failure};
use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, Program, Statement};
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{GetSpan, SourceType, Span};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grammar {
    Jsx,
    Tsx,
    /// TypeScript without JSX, in which `<T>a` is a cast.
    TypeScript,
    /// A `.d.ts` file, in which a constant needs no value.
    Declarations,
}

impl Grammar {
    pub fn has_jsx(self) -> bool {
        matches!(self, Self::Jsx | Self::Tsx)
    }

    fn source_type(self) -> SourceType {
        let source_type = match self {
            Self::Jsx => SourceType::jsx(),
            Self::Tsx => SourceType::tsx(),
            Self::TypeScript => SourceType::ts(),
            Self::Declarations => SourceType::d_ts(),
        };
        source_type.with_unambiguous(true)
    }

    fn name(self) -> &'static str {
        if self == Self::Jsx {
            "JavaScript"
        } else {
            "TypeScript"
        }
    }
}

/// A text that is parsed, and where it is in the lexer's source.
#[derive(Clone, Copy)]
pub struct Excerpt<'t> {
    text: &'t str,
    start: usize,
    /// How many bytes have been put before it, to make it whole.
    lead: usize,
}

impl<'t> Excerpt<'t> {
    pub fn of(source: &'t str, range: Range<usize>) -> Self {
        Self::standing_for(&source[range.clone()], range.start, 0)
    }

    pub fn standing_for(text: &'t str, start: usize, lead: usize) -> Self {
        Self { text, start, lead }
    }

    pub fn offset(self, in_text: u32) -> usize {
        self.start + (in_text as usize).saturating_sub(self.lead)
    }

    pub fn range(self, span: Span) -> Range<usize> {
        self.offset(span.start)..self.offset(span.end)
    }
}

/// Gives `work` the tree of a module or a script.
pub fn with_program<T: Send>(
    grammar: Grammar,
    excerpt: Excerpt,
    work: impl FnOnce(&Program) -> T + Send,
) -> Result<T, Fault> {
    on_enough_stack(excerpt, || {
        let allocator = Allocator::default();
        let options = ParseOptions {
            allow_return_outside_function: true,
            ..ParseOptions::default()
        };
        let parser = Parser::new(&allocator, excerpt.text, grammar.source_type());
        let parsed = parser.with_options(options).parse();
        let Some(error) = parsed.diagnostics.errors().next() else {
            return Ok(work(&parsed.program));
        };
        let mut labels = error.labels.iter();
        let label = labels
            .find(|label| label.primary())
            .or(error.labels.first());
        let start = excerpt.offset(label.map_or(0, |label| label.offset()));
        let message = format!("this is not valid {}: {}", grammar.name(), error.message);
        Err(Fault::new(start..start, message))
    })?
}

/// Gives `work` the tree of a text that is one expression.
pub fn with_expression<T: Send>(
    grammar: Grammar,
    excerpt: Excerpt,
    work: impl FnOnce(&Expression) -> T + Send,
) -> Result<T, Fault> {
    with_program(grammar, excerpt, |program| match &program.body[..] {
        [Statement::ExpressionStatement(only)]
            if only.expression.span().size() as usize == excerpt.text.len() =>
        {
            Ok(work(&only.expression))
        }
        _ => Err(Fault::new(
            excerpt.start..excerpt.start,
            "this is not one expression",
        )),
    })?
}

/// Runs `work`, which parses all of `source` itself, on a stack that is large enough for that.
#[cfg(feature = "typescript")]
pub fn with_room_to_parse<T: Send>(
    source: &str,
    work: impl FnOnce() -> T + Send,
) -> Result<T, Fault> {
    on_enough_stack(Excerpt::of(source, 0..source.len()), work)
}

/// The most stack that one opening bracket can take, with the walk over its tree. Any other token
/// takes at most a quarter of that. Both are about twice what the deepest kind was measured to take.
const STACK_FOR_BRACKET: usize = if cfg!(debug_assertions) {
    32 << 10
} else {
    4 << 10
};
const STACK_FOR_TOKEN: usize = STACK_FOR_BRACKET / 4;
const STACK_FOR_REST: usize = 16 * STACK_FOR_BRACKET;

/// Brackets that seem to nest deeper are refused at once, which spares the memory of such a stack.
const DEEPEST: usize = 20_000;

fn on_enough_stack<T: Send>(excerpt: Excerpt, work: impl FnOnce() -> T + Send) -> Result<T, Fault> {
    let over_limit = |at: usize, message: &str| Fault {
        is_over_limit: true,
        ..Fault::new(at..at, message)
    };
    let size = stack_for(excerpt.text.as_bytes()).map_err(|at| {
        over_limit(
            excerpt.offset(at as u32),
            "the nesting of this code is deeper than awb can parse",
        )
    })?;
    stack::with_room(size, work).map_err(|failure| match failure {
        Failure::NoMemory => {
            over_limit(excerpt.start, "this program is too large for awb to parse")
        }
        Failure::Panicked => Fault::new(
            excerpt.start..excerpt.start,
            "the parser failed on this program",
        ),
    })
}

/// Enough stack for a text, or else the place where its brackets seem to nest too deep.
fn stack_for(bytes: &[u8]) -> Result<usize, usize> {
    /// A block's counts fit in a byte, which lets the compiler use vector code.
    const BLOCK: usize = 240;
    // The first byte has none before it, and is taken for a bracket.
    let mut brackets = 1usize;
    let mut tokens = 0usize;
    let later_bytes = bytes.get(1..).unwrap_or_default();
    for (earlier, block) in bytes.chunks(BLOCK).zip(later_bytes.chunks(BLOCK)) {
        let mut block_brackets = 0u8;
        let mut block_tokens = 0u8;
        for (&before, &byte) in earlier.iter().zip(block) {
            block_brackets += u8::from(is_among(*b"([{<", byte));
            block_tokens += u8::from(starts_other_token(before, byte));
        }
        brackets += usize::from(block_brackets);
        tokens += usize::from(block_tokens);
    }
    if brackets > DEEPEST
        && let Some(at) = too_deep_at(bytes)
    {
        return Err(at);
    }
    let for_brackets = brackets.saturating_mul(STACK_FOR_BRACKET);
    let for_tokens = tokens.saturating_mul(STACK_FOR_TOKEN);
    Ok(for_brackets
        .saturating_add(for_tokens)
        .saturating_add(STACK_FOR_REST))
}

/// Whether `byte` may start a token that is no bracket and can still begin a level, as `!` and
/// `new` can. It has no branches, for the sake of vector code.
#[inline(always)]
fn starts_other_token(before: u8, byte: u8) -> bool {
    // Some white space is not ASCII, so no such byte is taken to join two words.
    let is_in_word = |byte: u8| {
        ((byte | 0x20).wrapping_sub(b'a') < 26)
            | (byte.wrapping_sub(b'0') < 10)
            | is_among(*b"_$", byte)
    };
    let is_sign_or_word = (byte > b' ') & byte.is_ascii() & !is_among(*b"([{<)]},;\"'", byte);
    is_sign_or_word & !(is_in_word(before) & is_in_word(byte))
}

fn too_deep_at(bytes: &[u8]) -> Option<usize> {
    let mut depth = 0usize;
    for (at, byte) in bytes.iter().enumerate() {
        match byte {
            b'(' | b'[' | b'{' if depth == DEEPEST => return Some(at),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}
