//! A look ahead over the tokens, which matches start tags with end tags by their names alone.
//!
//! At the `<div>` of `<p><div></div></p>`, the paragraph stays open, since its end tag is still to
//! come. At the `<div>` of `<p><div></div>`, the paragraph ends, as it does in a browser. Only what
//! follows tells the two apart, so this pass runs before any node is made. It ignores branches.

use super::lexer::{Border, Borders, Class, Crossing, Lexeme};
use crate::dom::parts::known_names::KNOWN;
use crate::dom::{Dom, Name, Traits};
use crate::syntax::Syntax;
use std::ops::Range;

/// What the look ahead found out about one token.
#[derive(Clone, Copy)]
pub(super) struct NameMatch {
    /// The name by which a start tag and its end tag find each other. It is in lower case unless
    /// the syntax keeps case, and it is `x-slot` for Blade's `<x-slot:title>`. A token that is no
    /// tag has [`Name::NONE`].
    pub key: Name,
    /// Whether the token is a start tag, and an end tag with its key seems to follow.
    pub has_end_tag: bool,
}

/// Gives one match for each token.
pub(super) fn match_names(
    dom: &mut Dom,
    markup: &str,
    tokens: &[Lexeme],
    borders: &[Border],
) -> Vec<NameMatch> {
    let mut syntax = dom.syntax_of_new();
    let mut borders = Borders::new(borders);
    let mut matches = Vec::with_capacity(tokens.len());
    let mut unmatched = UnmatchedStartTags::new();
    for (index, token) in tokens.iter().enumerate() {
        while let Some(crossing) = borders.cross_before(index) {
            if let Crossing::Switch(new) = crossing {
                syntax = *new;
            }
        }
        let key = key_of(dom, syntax, markup, token);
        matches.push(NameMatch {
            key,
            has_end_tag: false,
        });
        match token.class {
            Class::StartTag { closes_itself, .. } if can_hold(syntax, key, closes_itself, true) => {
                unmatched.push(index, key);
            }
            Class::EndTag { .. } => {
                if let Some(start_tag) = unmatched.pop_through(key, &matches) {
                    matches[start_tag].has_end_tag = true;
                }
            }
            _ => {}
        }
    }
    matches
}

/// Whether the element of a start tag can hold content, which `<a/>` and HTML's `<br>` cannot. In
/// JSX, a `<link>` that `has_end_tag` can.
#[inline]
pub(super) fn can_hold(syntax: Syntax, key: Name, closes_itself: bool, has_end_tag: bool) -> bool {
    let is_void = key.has(Traits::VOID) && !(syntax.language.nests_strictly && has_end_tag);
    !closes_itself && (syntax.is_xml || !is_void)
}

#[inline]
fn key_of(dom: &mut Dom, syntax: Syntax, markup: &str, token: &Lexeme) -> Name {
    let name = match token.class {
        Class::StartTag { name_end, .. } => token.range.start + "<".len()..name_end,
        Class::EndTag { name_end } => token.range.start + "</".len()..name_end,
        _ => return Name::NONE,
    };
    if token.known != Name::NONE {
        return token.known;
    }
    let keeps_case = syntax.keeps_case(&markup[name.clone()]);
    let key = shortened(syntax, markup, name);
    let names = &mut dom.nodes_mut().names;
    if keeps_case {
        names.intern(&markup[key])
    } else {
        names.intern_from_source(markup, key)
    }
}

/// The part of a name that its end tag must repeat: `</x-slot>` ends `<x-slot:title>`.
fn shortened(syntax: Syntax, markup: &str, name: Range<usize>) -> Range<usize> {
    for short in syntax.language.short_end_tags {
        if let Some(rest) = markup[name.clone()].strip_prefix(short)
            && rest.starts_with(':')
        {
            return name.start..name.start + short.len();
        }
    }
    name
}

/// The stack of start tags that still wait for an end tag.
struct UnmatchedStartTags {
    /// Their indices among the tokens, outermost first.
    stack: Vec<usize>,
    /// How often each key is on the stack, so that a stray end tag costs no search.
    counts: Vec<u32>,
}

impl UnmatchedStartTags {
    fn new() -> Self {
        Self {
            stack: Vec::with_capacity(32),
            counts: vec![0; KNOWN.len()],
        }
    }

    #[inline]
    fn count_of(&mut self, key: Name) -> &mut u32 {
        let slot = key.0 as usize;
        if slot >= self.counts.len() {
            self.counts.resize(slot + 1, 0);
        }
        &mut self.counts[slot]
    }

    #[inline]
    fn push(&mut self, index: usize, key: Name) {
        self.stack.push(index);
        *self.count_of(key) += 1;
    }

    /// Pops the innermost start tag with this key, and gives its index. The start tags inside it
    /// are popped too, and stay without an end tag. If no tag has the key, nothing is popped.
    #[inline]
    fn pop_through(&mut self, key: Name, matches: &[NameMatch]) -> Option<usize> {
        if *self.count_of(key) == 0 {
            return None;
        }
        while let Some(index) = self.stack.pop() {
            let popped = matches[index].key;
            *self.count_of(popped) -= 1;
            if popped == key {
                return Some(index);
            }
        }
        None
    }
}
