//! The turn of a statement whose first word or first character says what it does.

use super::turn::Turn;
use crate::syntax::template::language::NamedBlocks;
use crate::syntax::template::script::word_end;

/// The first word of a statement, and what follows it. The delimiter and any trimming mark are
/// skipped, so `{%- if a %}` gives `if` and ` a %}`.
pub fn first_word(code: &str) -> (&str, &str) {
    let is_padding = |byte: &u8| {
        byte.is_ascii_whitespace() || matches!(byte, b'{' | b'%' | b'@' | b'-' | b'+' | b'~' | b'#')
    };
    let padding = code.bytes().take_while(is_padding).count();
    let inside = &code[padding..];
    inside.split_at(word_end(inside.as_bytes(), 0))
}

/// The turn of a tag that is read as code, such as JSP's `<c:if>` among another tag's attributes.
/// The key is the tag's name.
pub(super) fn tag_turn(tag: &str) -> Option<Turn<'_>> {
    if tag.ends_with("/>") {
        return None;
    }
    let name = tag
        .trim_start_matches(['<', '/'])
        .split(|c: char| c.is_ascii_whitespace() || c == '>')
        .next()?;
    if tag.starts_with("</") {
        Some(Turn::Close(name))
    } else {
        Some(Turn::Open(name))
    }
}

/// The turn of a statement in Jinja, Liquid or Blade, where `endx` closes `x`. Any word that is not
/// known to do something else could open a block.
pub(super) fn named_turn<'a>(named: &NamedBlocks, code: &'a str) -> Option<Turn<'a>> {
    // In Blade, `@@if` is an escape that prints `@if`.
    if code.starts_with("@@") {
        return None;
    }
    let (word, arguments) = first_word(code);
    if let Some(opener) = word.strip_prefix("end") {
        let opener = opener.trim_start_matches('_');
        return Some(Turn::Close(family_key(named, opener)));
    }

    // Blade's `@empty` divides a loop, and `@empty($a)` opens a block.
    let is_empty_test = word == "empty" && arguments.contains('(');
    if named.dividers.contains(&word) && !is_empty_test {
        let is_else = matches!(word, "else" | "empty" | "default" | "plural" | "pluralize");
        return Some(Turn::Divide { is_else });
    }

    if is_inline(named, word, arguments) {
        return None;
    }
    // Some closers do not start with `end`: Blade's `@stop` closes a `@section`.
    for &(closer, opener) in named.closers {
        if closer == word {
            return Some(Turn::Close(opener));
        }
    }
    Some(Turn::Open(family_key(named, word)))
}

/// The turn of a statement in Smarty or FreeMarker, where `/x` closes `x`.
pub(super) fn slashed_turn<'a>(named: &NamedBlocks, code: &'a str) -> Option<Turn<'a>> {
    let inside = &code[1..];
    let closer = inside.strip_prefix('/');
    let (word, arguments) = first_word(closer.unwrap_or(inside));
    // FreeMarker's `</@>` closes the call of any macro.
    let is_call = closer.unwrap_or(inside).starts_with('@');
    let key = if is_call { "@" } else { word };
    if closer.is_some() {
        return Some(Turn::Close(key));
    }
    if named.dividers.contains(&key) {
        let is_else = word.ends_with("else") || word == "default";
        return Some(Turn::Divide { is_else });
    }
    let is_whole = code.ends_with("/>") || code.ends_with("/]") || is_inline(named, key, arguments);
    (!is_whole).then_some(Turn::Open(key))
}

/// `{% set a = 1 %}` is whole, where `{% set a %}` waits for its `endset`.
fn is_inline(named: &NamedBlocks, word: &str, arguments: &str) -> bool {
    let mut rules = named.inline_with.iter();
    rules.any(|(own, sign)| *own == word && arguments.as_bytes().contains(sign))
}

/// The key of the block that `word` opens. The words of a family share the first one's, since
/// Blade's `@endif` also closes an `@unless`.
fn family_key<'a>(named: &NamedBlocks, word: &'a str) -> &'a str {
    for family in named.families {
        if family.iter().any(|known| known.eq_ignore_ascii_case(word)) {
            return family[0];
        }
    }
    word
}

/// The turn of a statement in Handlebars or Svelte, where a *sigil* follows the braces:
/// `{{#each a}}…{{else}}…{{/each}}`, or `{#if a}…{:else}…{/if}`.
pub(super) fn sigil_turn(code: &str) -> Option<Turn<'_>> {
    let is_padding = |c: char| c.is_ascii_whitespace() || matches!(c, '{' | '}' | '~');
    let inside = code.trim_matches(is_padding);
    let has_double_braces = code.starts_with("{{");
    match inside.as_bytes() {
        b"else" | b":else" | b"^" => Some(Turn::Divide { is_else: true }),
        [b'#', ..] => Some(Turn::Open(key_after_sigil(inside))),
        // These are Mustache's inverted sections, parents and blocks. In single braces they would
        // start an expression, as in Svelte's `{$store}`.
        [b'^' | b'<' | b'$', ..] if has_double_braces => Some(Turn::Open(key_after_sigil(inside))),
        // A comment in JavaScript also starts with a slash.
        [b'/', b'/' | b'*', ..] => None,
        [b'/', _, ..] => Some(Turn::Close(key_after_sigil(inside))),
        [b':', ..] => Some(Turn::Divide { is_else: false }),
        _ if inside.starts_with("else ") => Some(Turn::Divide { is_else: false }),
        _ => None,
    }
}

/// The name that follows a sigil. That is `each` in `#each a`, and `layout` in `#> layout`.
fn key_after_sigil(statement: &str) -> &str {
    let rest = statement[1..].trim_start_matches([' ', '>', '*']);
    rest.split(|c: char| c.is_ascii_whitespace() || c == '(')
        .next()
        .unwrap_or_default()
}
