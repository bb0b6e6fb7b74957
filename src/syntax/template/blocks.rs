//! Which pieces of code make one block.
//!
//! A statement only says what it could do. It is part of a block once a closer has found its
//! opener, so a word that awb has never heard of does no harm: in
//! `{% if a %}{% ad %}{% else %}{% endif %}`, `ad` could open a block, but `endif` passes over it.

use super::language::{Blocks, Keywords, Language, NamedBlocks};
use super::script::{Script, is_word_byte, space_end, word_end};
use rustc_hash::FxHashMap;

/// What a statement could do. An opener and its closer have the same key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn<'a> {
    Open(&'a str),
    /// With whether its branch is taken whenever no other is.
    Divide(bool),
    Close(&'a str),
}

/// The first word of a statement, and what follows it.
pub fn first_word(code: &str) -> (&str, &str) {
    let is_padding = |byte: &u8| {
        byte.is_ascii_whitespace() || matches!(byte, b'{' | b'%' | b'@' | b'-' | b'+' | b'~' | b'#')
    };
    let inside = &code[code.bytes().take_while(is_padding).count()..];
    inside.split_at(word_end(inside.as_bytes(), 0))
}

/// Gives `take` each turn of a statement.
pub fn turns<'a>(language: &Language, code: &'a str, take: &mut impl FnMut(Turn<'a>)) {
    match &language.blocks {
        Blocks::None => {}
        _ if code.starts_with("<?") => program_turns(&super::languages::PHP, code, take),
        _ if code.starts_with('<') && !code.starts_with("<%") => {
            tag_turn(code).into_iter().for_each(take)
        }
        Blocks::Named(named) => named_turn(named, code).into_iter().for_each(take),
        Blocks::Sigils => sigil_turn(code).into_iter().for_each(take),
        Blocks::Program(_) => program_turns(language, code, take),
    }
}

fn tag_turn(tag: &str) -> Option<Turn<'_>> {
    let name = tag
        .trim_start_matches(['<', '/'])
        .split(|c: char| c.is_ascii_whitespace() || c == '>')
        .next()?;
    (!tag.ends_with("/>")).then_some(if tag.starts_with("</") {
        Turn::Close(name)
    } else {
        Turn::Open(name)
    })
}

fn named_turn<'a>(named: &NamedBlocks, code: &'a str) -> Option<Turn<'a>> {
    let (word, arguments) = Some(first_word(code)).filter(|_| !code.starts_with("@@"))?;
    let is_in =
        |family: &&&[&str], word: &str| family.iter().any(|known| known.eq_ignore_ascii_case(word));
    let family = |word: &'a str| {
        named
            .families
            .iter()
            .find(|family| is_in(family, word))
            .map_or(word, |family| family[0])
    };
    let is_inline =
        |&(known, sign): &(&str, u8)| known == word && arguments.as_bytes().contains(&sign);
    Some(match word.strip_prefix("end") {
        Some(opener) => Turn::Close(family(opener.trim_start_matches('_'))),
        // Blade's `@empty` divides a loop, and `@empty($a)` opens a block.
        _ if named.dividers.contains(&word) && !(word == "empty" && arguments.contains('(')) => {
            Turn::Divide(matches!(
                word,
                "else" | "empty" | "default" | "plural" | "pluralize"
            ))
        }
        _ if named.inline_with.iter().any(is_inline) => return None,
        _ => match named.closers.iter().find(|(closer, _)| *closer == word) {
            Some((_, opener)) => Turn::Close(opener),
            None => Turn::Open(family(word)),
        },
    })
}

fn sigil_turn(code: &str) -> Option<Turn<'_>> {
    let is_padding = |c: char| c.is_ascii_whitespace() || matches!(c, '{' | '}' | '~');
    let (inside, is_doubled) = (code.trim_matches(is_padding), code.starts_with("{{"));
    let key = || {
        let name = inside[1..].trim_start_matches([' ', '>', '*']);
        name.split(|c: char| c.is_ascii_whitespace() || c == '(')
            .next()
            .unwrap_or_default()
    };
    Some(match inside.as_bytes() {
        b"else" | b":else" | b"^" => Turn::Divide(true),
        [b'#', ..] => Turn::Open(key()),
        [b'^' | b'<' | b'$', ..] if is_doubled => Turn::Open(key()),
        [b'/', letter, ..] if !b"/*".contains(letter) => Turn::Close(key()),
        [b':', ..] => Turn::Divide(false),
        _ if inside.starts_with("else ") => Turn::Divide(false),
        _ => return None,
    })
}

fn program_turns<'a>(language: &Language, code: &'a str, take: &mut impl FnMut(Turn<'a>)) {
    let Blocks::Program(keywords) = language.blocks else {
        return;
    };
    let inside = code
        .strip_prefix("{{")
        .and_then(|rest| rest.strip_suffix("}}"))
        .unwrap_or(code);
    let inside = inside
        .strip_prefix("<?php")
        .or(inside.strip_prefix("<%"))
        .unwrap_or(inside);
    let (bytes, script) = (inside.as_bytes(), language.script);

    // After `} else`, the next brace opens a branch and no block.
    let (mut at, mut starts_statement, mut is_dividing) = (0, true, false);
    while let Some(&byte) = bytes.get(at) {
        let mut end = at + 1;
        match byte {
            b' ' => {
                at = end;
                continue;
            }
            b'{' if std::mem::take(&mut is_dividing) => {}
            b'{' => take(Turn::Open("{")),
            b'}' => {
                let (word, rest) = first_word(&inside[end..]);
                is_dividing = matches!(
                    word,
                    "else"
                        | "elseif"
                        | "catch"
                        | "finally"
                        | "empty"
                        | "placeholder"
                        | "loading"
                        | "error"
                ) && rest.trim_ascii_start().starts_with(['{', '(', 'i']);
                let is_last = word != "catch" && rest.trim_ascii_start().starts_with('{');
                take(if is_dividing {
                    Turn::Divide(is_last)
                } else {
                    Turn::Close("{")
                });
            }
            _ if is_word_byte(byte) => {
                end = word_end(bytes, at);
                let is_name = || at > 0 && b".$>:@".contains(&bytes[at - 1]) && !starts_statement;
                if keywords.may_have(byte, end - at) && !is_name() && !is_dividing {
                    end = keyword_turn(keywords, script, inside, at..end, starts_statement, take);
                }
            }
            _ => end = script.skip(bytes, at, "").unwrap_or(end),
        }
        if !matches!(
            byte,
            b'\t' | b'\r' | b'-' | b'_' | b'<' | b'?' | b'/' | b'#'
        ) {
            starts_statement = matches!(byte, b'\n' | b';' | b'{' | b'}' | b'=' | b'(')
                || keywords.need_colon && bytes[end - 1] == b':';
        }
        at = end;
    }
}

/// Tells where to read on.
fn keyword_turn<'a>(
    keywords: &Keywords,
    script: &Script,
    code: &str,
    word: std::ops::Range<usize>,
    starts_statement: bool,
    take: &mut impl FnMut(Turn<'a>),
) -> usize {
    let (bytes, is) = (code.as_bytes(), |known: &str| {
        known.eq_ignore_ascii_case(&code[word.clone()])
    });
    let opened = keywords
        .pairs
        .iter()
        .find(|(opener, _)| is(opener) && (starts_statement || *opener == "do"));
    let closed = keywords.pairs.iter().find(|(_, closer)| is(closer));
    let divides = starts_statement && keywords.dividers.iter().any(|divider| is(divider));
    let mut next = space_end(bytes, word.end);
    let turn = match (opened, closed) {
        (Some((_, closer)), _) => Turn::Open(closer),
        (_, Some((_, closer))) => Turn::Close(closer),
        _ if divides => Turn::Divide(
            (is("else") || is("default"))
                && !bytes.get(next).is_some_and(|&byte| is_word_byte(byte)),
        ),
        _ => return word.end,
    };
    if !keywords.need_colon || closed.is_some() {
        // In Ruby, `if:` names an argument.
        if bytes.get(word.end) != Some(&b':') || keywords.need_colon {
            take(turn);
        }
        return word.end;
    }
    if bytes.get(next) == Some(&b'(') {
        next = space_end(
            bytes,
            script.bracket_end(bytes, next).unwrap_or(bytes.len()),
        );
    }
    if bytes.get(next) == Some(&b':') || is("case") {
        take(turn);
    }
    next
}

/// What a part does in its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    Open,
    /// With whether its branch is taken whenever no other is.
    Divide(bool),
    Close,
}

/// One piece of a block.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// Where the code, or the tag or comment that holds it, starts.
    pub holder: u32,
    /// Names the block.
    pub block: u32,
    /// Its place among the block's parts.
    pub index: u32,
    pub duty: Duty,
    /// The holders of the block's opener and closer.
    pub first: u32,
    pub last: u32,
}

/// Pairs turns, which it is given in order.
#[derive(Default)]
pub struct Pairing<'a> {
    /// Each turn with its holder, and with its part once its block is closed.
    turns: Vec<(u32, Turn<'a>, Option<Part>)>,
    unpaired: Vec<usize>,
    open_keys: FxHashMap<&'a str, u32>,
}

impl<'a> Pairing<'a> {
    pub fn push(&mut self, holder: usize, turn: Turn<'a>) {
        if self.turns.is_empty() {
            self.turns.reserve(32);
            self.unpaired.reserve(32);
        }
        self.unpaired.push(self.turns.len());
        self.turns.push((holder as u32, turn, None));
        match turn {
            Turn::Open(key) => *self.open_keys.entry(key).or_default() += 1,
            Turn::Close(key) if self.open_keys.get(key).is_some_and(|&count| count > 0) => {
                self.close(key)
            }
            _ => {}
        }
    }

    fn close(&mut self, key: &str) {
        let start = self
            .unpaired
            .iter()
            .rposition(|&at| self.turns[at].1 == Turn::Open(key))
            .unwrap_or(0);
        let (opener, closer, mut index) = (self.unpaired[start], self.turns.len() - 1, 0);
        let (first, last) = (self.turns[opener].0, self.turns[closer].0);
        for at in self.unpaired.drain(start..) {
            let (holder, turn, part) = &mut self.turns[at];
            if let Turn::Open(key) = *turn {
                self.open_keys.entry(key).and_modify(|count| *count -= 1);
            }
            let duty = match *turn {
                // A block inside one tag or one statement is nothing that an edit could cut.
                _ if first == last => continue,
                _ if at == opener => Duty::Open,
                _ if at == closer => Duty::Close,
                Turn::Divide(is_last) => Duty::Divide(is_last),
                _ => continue,
            };
            *part = Some(Part {
                holder: *holder,
                block: opener as u32,
                index,
                duty,
                first,
                last,
            });
            index += 1;
        }
    }

    /// The parts of all blocks that have more than one holder, in order.
    pub fn parts(&self) -> Vec<Part> {
        self.turns.iter().filter_map(|&(_, _, part)| part).collect()
    }
}
