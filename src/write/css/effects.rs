//! What one declaration may do to white space, as bits.

use crate::handler::css::{DECLARATION_STOPS, cut_at};
use crate::syntax::css;
use cssparser::Parser;

pub const PRESERVES: u8 = 1;
pub const INLINE: u8 = 1 << 1;
/// Hidden, floated or positioned, so that its neighbours may meet.
pub const LEAVES_FLOW: u8 = 1 << 2;
pub const BEFORE: u8 = 1 << 3;
pub const AFTER: u8 = 1 << 4;
/// Laid out as a row, a cell or the like.
pub const TABULAR: u8 = 1 << 5;
/// The markers of the list items in it start their first lines.
pub const MARKS_INSIDE: u8 = 1 << 6;
pub const LIST_ITEM: u8 = 1 << 7;

/// Of a `style` attribute.
pub fn of_list(declarations: &str) -> u8 {
    let all = cut_at(declarations, css::stops(declarations, DECLARATION_STOPS));
    let each = all.into_iter().map(|found| &declarations[found.whole.start..found.value.end]);
    each.fold(0, |all, one| all | of_declaration(one)) & !(BEFORE | AFTER)
}

pub fn of_declaration(text: &str) -> u8 {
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
    let mut input = Parser::new(text);
    let (Ok(property), Ok(())) = (input.expect_ident_cloned(), input.expect_colon()) else { return 0 };
    let value = text[input.position().byte_index()..].split('!').next().unwrap_or_default().trim_ascii();
    let is = |text: &str, options: &[&str]| options.iter().any(|option| option.eq_ignore_ascii_case(text));
    let unless = |harmless: &[&str], effect| if is(value, harmless) { 0 } else { effect };
    let may_say = |word: &str| {
        value.is_empty() || [word, "var(", "\\"].iter().any(|sign| value.to_ascii_lowercase().contains(sign))
    };
    match &*property {
        name if is(name, &["display"]) => match value {
            _ if is(value, &["none"]) => LEAVES_FLOW,
            _ if is(value, &["list-item"]) => LIST_ITEM,
            _ if value.starts_with("table-") => TABULAR,
            _ if value.to_ascii_lowercase().contains("ruby") => INLINE | PRESERVES,
            _ => unless(&BLOCKS, INLINE),
        },
        name if is(name, &["white-space", "white-space-collapse"]) => {
            unless(&["normal", "nowrap", "collapse", "inherit", "initial", "unset"], PRESERVES)
        }
        name if is(name, &["-webkit-user-modify"]) && may_say("plaintext") => PRESERVES,
        name if is(name, &["list-style", "list-style-position"]) && may_say("inside") => MARKS_INSIDE,
        name if is(name, &["float"]) => unless(&["none"], LEAVES_FLOW),
        name if is(name, &["position"]) => unless(&["static", "relative", "sticky"], LEAVES_FLOW),
        name if is(name, &["content"]) => unless(&["none", "normal"], BEFORE | AFTER),
        name if is(name, &["all"]) => INLINE,
        _ => 0,
    }
}
