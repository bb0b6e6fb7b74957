//! What a declaration may do to white space.

use crate::syntax::css;
use cssparser::Parser;
use std::borrow::Cow;

bitflags::bitflags! {
    #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
    pub struct Effects: u8 {
        const PRESERVES = 1;
        const INLINE = 1 << 1;
        /// Hidden, floated or positioned, so that its neighbours may meet.
        const LEAVES_FLOW = 1 << 2;
        const BEFORE = 1 << 3;
        const AFTER = 1 << 4;
        /// Laid out as a row, a cell or the like.
        const TABULAR = 1 << 5;
        /// The markers of the list items in it start their first lines.
        const MARKS_INSIDE = 1 << 6;
        const LIST_ITEM = 1 << 7;
        const CONTENT = Self::BEFORE.bits() | Self::AFTER.bits();
    }
}

/// Of a `style` attribute.
pub fn of_list(list: &str) -> Effects {
    let (mut found, mut start, mut at) = (Effects::empty(), 0, 0);
    while at < list.len() {
        let end = at + css::statement_len(&list[at..]);
        at = end + 1;
        // Code may stand in braces for a value.
        if !list[end..].starts_with(['{', '}']) || at == list.len() {
            found |= of_declaration(list[start..at.min(list.len())].trim_end_matches(';'));
            start = at;
        }
    }
    found - Effects::CONTENT
}

/// A declaration's property, and all after its colon.
fn parts(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let (name, rest) = text.split_at(crate::syntax::find_any(
        [b':', b'/', b'\\'],
        text.as_bytes(),
    )?);
    if let Some(value) = rest.strip_prefix(':') {
        return Some((name.trim_ascii().into(), value));
    }
    let mut input = Parser::new(text);
    let property = input.expect_ident().ok()?.to_string();
    input
        .expect_colon()
        .ok()
        .map(|()| (property.into(), &text[input.position().byte_index()..]))
}

pub fn of_declaration(text: &str) -> Effects {
    const BLOCKS: [&str; 9] = [
        "block",
        "flex",
        "grid",
        "table",
        "flow-root",
        "-webkit-box",
        "-webkit-flex",
        "-ms-flexbox",
        "-moz-box",
    ];
    let Some((property, value)) = parts(text) else {
        return Effects::empty();
    };
    let value = value
        [..crate::syntax::find_near(b'!', b'!', value.as_bytes()).unwrap_or(value.len())]
        .trim_ascii();
    let is = |text: &str, options: &[&str]| {
        options
            .iter()
            .any(|option| option.eq_ignore_ascii_case(text))
    };
    let unless = |harmless: &[&str], effect| {
        if is(value, harmless) {
            Effects::empty()
        } else {
            effect
        }
    };
    let may_say = |word: &str| {
        value.is_empty()
            || [word, "var(", "\\"]
                .iter()
                .any(|sign| value.to_ascii_lowercase().contains(sign))
    };
    match &*property {
        name if is(name, &["display"]) => match value {
            _ if is(value, &["none"]) => Effects::LEAVES_FLOW,
            _ if is(value, &["list-item"]) => Effects::LIST_ITEM,
            _ if value.starts_with("table-") => Effects::TABULAR,
            _ if value.to_ascii_lowercase().contains("ruby") => {
                Effects::INLINE | Effects::PRESERVES
            }
            _ => unless(&BLOCKS, Effects::INLINE),
        },
        name if is(name, &["white-space", "white-space-collapse"]) => unless(
            &[
                "normal", "nowrap", "collapse", "inherit", "initial", "unset",
            ],
            Effects::PRESERVES,
        ),
        name if is(name, &["-webkit-user-modify"]) && may_say("plaintext") => Effects::PRESERVES,
        name if is(name, &["list-style", "list-style-position"]) && may_say("inside") => {
            Effects::MARKS_INSIDE
        }
        name if is(name, &["float"]) => unless(&["none"], Effects::LEAVES_FLOW),
        name if is(name, &["position"]) => {
            unless(&["static", "relative", "sticky"], Effects::LEAVES_FLOW)
        }
        name if is(name, &["content"]) => unless(&["none", "normal"], Effects::CONTENT),
        name if is(name, &["all"]) => Effects::INLINE,
        _ => Effects::empty(),
    }
}
