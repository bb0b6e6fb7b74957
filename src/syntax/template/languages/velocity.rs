//! The row of Velocity, whose `#if ($a)` and `$a.b()` have no closing delimiter.

use super::anywhere;
use crate::syntax::template::blocks::{Turn, first_word};
use crate::syntax::template::language::End::{At, By};
use crate::syntax::template::language::Role::{Comment, Output, Statement};
use crate::syntax::template::language::{Blocks, Language};
use crate::syntax::template::mark::Mark;
use crate::syntax::template::script::{Script, space_end};
use crate::syntax::template::{dialects, meanings};

pub static VELOCITY: Language = Language {
    name: "velocity",
    endings: &[".vtl", ".vsl"],
    sure_marks: &[
        Mark::anywhere("#if ( $"),
        Mark::anywhere("#if ( !$"),
        Mark::anywhere("#foreach ( $"),
        Mark::anywhere("#set ( $"),
        Mark::anywhere("#parse ( \""),
        Mark::anywhere("#parse ( '"),
        Mark::anywhere("#macro ( NAME"),
    ],
    hinted_endings: &[".vm"],
    hints: &[
        Mark::anywhere("$NAME"),
        Mark::anywhere("$!NAME"),
        Mark::anywhere("$!{"),
        Mark::anywhere("${NAME"),
        Mark::anywhere("#NAME("),
        Mark::anywhere("#if ("),
        Mark::anywhere("#*...*#"),
        Mark::text("##"),
    ],
    fences: &[
        anywhere("##", By(line_end), Comment),
        anywhere("#*", At("*#"), Comment),
        anywhere("#[[", At("]]#"), Output),
        anywhere("#", By(directive_end), Statement),
        anywhere("$", By(reference_end), Output),
    ],
    script: SCRIPT,
    blocks: Blocks::By(turn_of),
    keep_space: &["define"],
    naming_blocks: &["define"],
    eats_line_end: true,
    dialect: &dialects::VELOCITY,
    meaning: &meanings::SERVED,
    ..Language::PLAIN
}
.finished();

const SCRIPT: &Script = &Script::LONG_STRINGS;

/// The directives whose arguments may follow white space. Those of a macro may not, since
/// `#top (a)` is most likely text.
#[rustfmt::skip]
const WITH_ARGUMENTS: [&str; 9] = [
    "if", "elseif", "foreach", "set", "macro", "define", "parse", "include", "evaluate",
];

const WITHOUT_ARGUMENTS: [&str; 4] = ["else", "end", "break", "stop"];

/// A comment takes its line end along, as it does for the engine.
fn line_end(source: &str, start: usize) -> Option<usize> {
    Some(
        source[start..]
            .find('\n')
            .map_or(source.len(), |at| start + at + 1),
    )
}

/// The end of the name that starts at `at`, if one does.
fn name_end(bytes: &[u8], at: usize) -> Option<usize> {
    let rest = bytes.get(at..)?;
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let starts_name = rest
        .first()
        .is_some_and(|first| is_in_name(&first) && !first.is_ascii_digit());
    starts_name.then(|| at + rest.iter().take_while(is_in_name).count())
}

/// The end of `#name`, `#{name}` or `#@name`, with any arguments.
fn directive_end(source: &str, start: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    let mark = *bytes.get(start + 1)?;
    let name_start = start + 1 + usize::from(matches!(mark, b'{' | b'@'));
    let mut end = name_end(bytes, name_start)?;
    let name = &source[name_start..end];
    if mark == b'{' {
        end = source.len() - source[end..].strip_prefix('}')?.len();
    }
    if matches!(name, "else" | "end") {
        return Some(end);
    }
    let mut bracket = end;
    if WITH_ARGUMENTS.contains(&name) {
        bracket = space_end(bytes, end);
    }
    if bytes.get(bracket) == Some(&b'(') {
        return Some(SCRIPT.past_bracket(bytes, bracket));
    }
    WITHOUT_ARGUMENTS.contains(&name).then_some(end)
}

/// The end of `$a.b(c)[d]`, of `$!a` or of `${a}`.
fn reference_end(source: &str, start: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    let name_start = start + 1 + usize::from(bytes.get(start + 1) == Some(&b'!'));
    if bytes.get(name_start) == Some(&b'{') {
        name_end(bytes, name_start + 1)?;
        return Some(SCRIPT.past_bracket(bytes, name_start));
    }
    let mut end = name_end(bytes, name_start)?;
    loop {
        end = match bytes.get(end) {
            Some(b'[') => SCRIPT.past_bracket(bytes, end),
            Some(b'.') => match name_end(bytes, end + 1) {
                Some(method) if bytes.get(method) == Some(&b'(') => {
                    SCRIPT.past_bracket(bytes, method)
                }
                Some(property) => property,
                None => return Some(end),
            },
            _ => return Some(end),
        };
    }
}

/// One `#end` closes every kind of block, and the call of a macro with a body is one.
fn turn_of(code: &str) -> Option<Turn<'_>> {
    let (word, _) = first_word(code);
    match word {
        _ if code.starts_with("#@") => Some(Turn::Open("")),
        "if" | "foreach" | "macro" | "define" => Some(Turn::Open("")),
        "elseif" => Some(Turn::Divide { is_else: false }),
        "else" => Some(Turn::Divide { is_else: true }),
        "end" => Some(Turn::Close("")),
        _ => None,
    }
}
