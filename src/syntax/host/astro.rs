//! Astro: a script as front matter, and then markup with JavaScript in braces. Markup in that
//! JavaScript is a value, as in `{items.map(item => <li>{item}</li>)}`.

use super::islands::{Grammar, Islands, Mark};
use super::{FRAGMENT_END, FRAGMENT_START, Fault, HostLanguage, Lexer, TagKind, Taken};
use crate::syntax::html::comment;
use crate::syntax::template::blocks::turn::Turn;
use crate::syntax::template::places::Places;
use crate::syntax::template::references::with_references;
use crate::syntax::template::script::{Script, space_end};
use std::borrow::Cow;

pub struct Astro;

impl HostLanguage for Astro {
    fn read(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        take_front_matter(lexer);
        let mut islands = Islands::<Self>::new();
        let mut from = lexer.position();
        while let Some(at) = lexer.next_candidate(from, &[]) {
            if lexer.source().as_bytes()[at] == b'{' {
                islands.start_program(lexer, at);
            } else if let Some(taken) = take_fragment_tag(lexer, at).or_else(|| lexer.take_one(at))
            {
                islands.count(lexer, taken);
            } else {
                from = at + 1;
                continue;
            }
            from = lexer.position();
        }
        Ok(())
    }

    fn code_end(&self, source: &str, at: usize, _: Places) -> Option<usize> {
        Some(Self::SCRIPT.past_bracket(source.as_bytes(), at))
    }

    fn spell_literal<'a>(&self, source: &'a str, place: Places) -> Cow<'a, str> {
        // A quoted value and a script hold no code.
        with_references(source, |at| match source.as_bytes()[at] {
            b'{' => place.intersects(Places::TEXT | Places::TAG),
            b'`' => place.intersects(Places::TAG),
            _ => false,
        })
    }

    /// `{a && }` and `{a && {b}}` are no expressions, but a fragment may hold anything.
    fn is_expression_piece(&self, code: &str) -> bool {
        code != FRAGMENT_START && code != FRAGMENT_END
    }

    /// Outside parentheses, the compiler ends the value at the first end tag that no space follows.
    fn allows_touching_elements(&self, code: &str) -> bool {
        code.ends_with('(') || code.matches('(').count() > code.matches(')').count()
    }
}

impl Grammar for Astro {
    const SCRIPT: &'static Script = &Script::JAVASCRIPT;
    const BEFORE_ELEMENT: &'static [u8] = b"{}([,;?:=>&|";

    #[inline]
    fn mark(rest: &[u8]) -> Option<Mark> {
        match rest {
            [b'<', b'a'..=b'z' | b'A'..=b'Z' | b'!' | b'>', ..] => Some(Mark::Element),
            _ => None,
        }
    }

    fn goes_on(_: &[u8], _: usize) -> bool {
        false
    }
}

/// Takes front matter as code, with any comments before it.
///
/// Front matter of the usual shape is a page's preamble, which the lexer starts after. Astro's may
/// also follow comments, or share its lines with its fences, as in `--- const a = 1 ---`.
fn take_front_matter(lexer: &mut dyn Lexer) {
    const FENCE: &str = "---";
    let source = lexer.source();
    let bytes = source.as_bytes();
    // The preamble has the front matter already.
    if source[..lexer.position()].contains(FENCE) {
        return;
    }
    let start = space_end(bytes, lexer.position());
    let mut at = start;
    while bytes[at..].starts_with(b"<!--")
        && let Some(len) = comment::len(&bytes[at..])
    {
        at = space_end(bytes, at + len);
    }
    if bytes[at..].starts_with(FENCE.as_bytes())
        && let Some(end) = Astro::SCRIPT.closer_end(bytes, at + FENCE.len(), FENCE)
    {
        lexer.take_text(start);
        lexer.take_code(end, None);
    }
}

/// A fragment makes no element, so its two tags are code, and a block of their own. To an island
/// they are the tags of an element with no name.
fn take_fragment_tag<'a>(lexer: &mut dyn Lexer<'a>, at: usize) -> Option<Taken<'a>> {
    let rest = &lexer.source().as_bytes()[at..];
    let kind = if rest.starts_with(FRAGMENT_START.as_bytes()) {
        lexer.take_text(at);
        lexer.take_code(at + FRAGMENT_START.len(), Some(Turn::Open("")));
        TagKind::Start
    } else if rest.starts_with(FRAGMENT_END.as_bytes()) {
        lexer.take_text(at);
        lexer.take_code(at + FRAGMENT_END.len(), Some(Turn::Close("")));
        TagKind::End
    } else {
        return None;
    };
    Some(Taken::Tag { name: "", kind })
}
