//! The declarations in an element's `style` attribute.

use crate::handler::css::{DECLARATION_STOPS, cut_at, is_important};
use crate::syntax::css;

pub struct Declaration<'a> {
    pub property: &'a str,
    /// The value without its `!important`.
    pub value: &'a str,
}

/// The declarations of `style`, in such an order that a later one overrides an earlier one.
pub fn declarations(style: &str) -> impl Iterator<Item = Declaration<'_>> {
    let mut found = cut_at(style, css::stops(style, DECLARATION_STOPS));
    found.sort_by_key(|declaration| is_important(&style[declaration.value.clone()]));
    found.into_iter().map(|declaration| {
        let before_flag = style[declaration.value].split('!').next();
        Declaration {
            property: declaration.property,
            value: before_flag.unwrap_or_default().trim_ascii(),
        }
    })
}
