//! What a declaration may do to white space.

use crate::syntax::css;
use cssparser::Parser;
use std::borrow::Cow;

bitflags::bitflags! {
    /// What styles may do to an element, as far as that decides where white space shows.
    #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
    pub struct Effects: u8 {
        /// Its white space shows as it is written, as with `white-space: pre`.
        const PRESERVES = 1;
        /// It is laid out inline.
        const INLINE = 1 << 1;
        /// It is hidden, floated or positioned, so that its neighbours may meet.
        const LEAVES_FLOW = 1 << 2;
        /// It has `::before` content, so its own content does not start the line.
        const BEFORE = 1 << 3;
        /// It has `::after` content, so its own content does not end the line.
        const AFTER = 1 << 4;
        /// It is laid out as a row, a cell or the like.
        const TABULAR = 1 << 5;
        /// The markers of the list items in it start their first lines.
        const MARKS_INSIDE = 1 << 6;
        /// It has `display: list-item`, and so a marker.
        const LIST_ITEM = 1 << 7;
        /// A `content` declaration gives both, and its rule's pseudo-element then picks one.
        const CONTENT = Self::BEFORE.bits() | Self::AFTER.bits();
    }
}

/// The effects of the declarations in a `style` attribute.
pub fn of_style_attribute(style: &str) -> Effects {
    let mut found = Effects::empty();
    let mut declaration_start = 0;
    let mut at = 0;
    while at < style.len() {
        // This stops at a `;`, a brace or the end.
        let stop = at + css::statement_len(&style[at..]);
        at = stop + 1;
        // Braces end no declaration here, since they may be a template's code: `display: {{ x }}`.
        let is_brace = style[stop..].starts_with(['{', '}']);
        if !is_brace || at == style.len() {
            let declaration = &style[declaration_start..at.min(style.len())];
            found |= of_declaration(declaration.trim_end_matches(';'));
            declaration_start = at;
        }
    }
    // `content` only counts on a pseudo-element, which an attribute cannot style.
    found - Effects::CONTENT
}

/// A declaration's property, and all after its colon.
fn split_declaration(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let stop = crate::syntax::find_any([b':', b'/', b'\\'], text.as_bytes())?;
    let (name, rest) = text.split_at(stop);
    if let Some(value) = rest.strip_prefix(':') {
        return Some((name.trim_ascii().into(), value));
    }
    // A comment or an escape comes before the colon, which takes a tokenizer to read.
    let mut input = Parser::new(text);
    let property = input.expect_ident().ok()?.to_string();
    input.expect_colon().ok()?;
    Some((property.into(), &text[input.position().byte_index()..]))
}

/// The effects of one declaration, such as `display: inline`. A value that is not known to be
/// harmless, such as `var(--x)`, is taken to have its property's effect.
pub fn of_declaration(text: &str) -> Effects {
    let Some((property, rest)) = split_declaration(text) else {
        return Effects::empty();
    };
    // Most properties have no effect, and their values need not be read.
    let value = || {
        let important_at = crate::syntax::find_near(b'!', b'!', rest.as_bytes());
        rest[..important_at.unwrap_or(rest.len())].trim_ascii()
    };
    let property_is = |names: &[&str]| is_one_of(&property, names);
    let effect_unless = |effect: Effects, harmless_values: &[&str]| {
        if is_one_of(value(), harmless_values) {
            Effects::empty()
        } else {
            effect
        }
    };
    if property_is(&["display"]) {
        of_display(value())
    } else if property_is(&["white-space", "white-space-collapse"]) {
        let collapsing = [
            "normal", "nowrap", "collapse", "inherit", "initial", "unset",
        ];
        effect_unless(Effects::PRESERVES, &collapsing)
    } else if property_is(&["-webkit-user-modify"]) && may_contain(value(), "plaintext") {
        Effects::PRESERVES
    } else if property_is(&["list-style", "list-style-position"]) && may_contain(value(), "inside")
    {
        Effects::MARKS_INSIDE
    } else if property_is(&["float"]) {
        effect_unless(Effects::LEAVES_FLOW, &["none"])
    } else if property_is(&["position"]) {
        effect_unless(Effects::LEAVES_FLOW, &["static", "relative", "sticky"])
    } else if property_is(&["content"]) {
        effect_unless(Effects::CONTENT, &["none", "normal"])
    } else if property_is(&["all"]) {
        // It resets `display`, whose initial value is `inline`.
        Effects::INLINE
    } else {
        Effects::empty()
    }
}

/// The effects of a value of `display`. One that is not known here is taken to be inline.
fn of_display(value: &str) -> Effects {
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
    if value.eq_ignore_ascii_case("none") {
        Effects::LEAVES_FLOW
    } else if value.eq_ignore_ascii_case("list-item") {
        Effects::LIST_ITEM
    } else if value.starts_with("table-") {
        Effects::TABULAR
    } else if value.to_ascii_lowercase().contains("ruby") {
        // A ruby makes the blocks in it inline too.
        Effects::INLINE | Effects::PRESERVES
    } else if is_one_of(value, &BLOCKS) {
        Effects::empty()
    } else {
        Effects::INLINE
    }
}

#[inline]
fn is_one_of(text: &str, keywords: &[&str]) -> bool {
    keywords
        .iter()
        .any(|keyword| keyword.eq_ignore_ascii_case(text))
}

/// Whether `value` has `keyword`, or could hide it in a variable or an escape. An empty value could
/// too, since a template's code may follow in its place.
fn may_contain(value: &str, keyword: &str) -> bool {
    let value = value.to_ascii_lowercase();
    value.is_empty() || value.contains(keyword) || value.contains("var(") || value.contains('\\')
}
