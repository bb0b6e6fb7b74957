//! What a page's own CSS may do to white space.
//!
//! There is no cascade here: every rule that could ever match counts, under any media query or
//! state. That only errs towards leaving white space alone.

use crate::dom::{Dom, Name, NodeId};
use crate::handler::css;
use crate::select::{Key, Matcher, Memo, PseudoElement, Selector};
use cssparser::{ParseError, Parser, Token};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::collections::HashSet;

pub const PRESERVES: u8 = 1;
pub const INLINE: u8 = 1 << 1;
/// Hidden, floated or positioned, so that its neighbours may meet.
pub const LEAVES_FLOW: u8 = 1 << 2;
pub const BEFORE: u8 = 1 << 3;
pub const AFTER: u8 = 1 << 4;
/// Laid out as a row, a cell or the like.
pub const TABULAR: u8 = 1 << 5;

pub fn effects_of_list(declarations: &str) -> u8 {
    let effects =
        css::declarations(declarations).map(|found| effects_of(found.property, &declarations[found.value]));
    effects.fold(0, |all, one| all | one) & !(BEFORE | AFTER)
}

fn effects_of(property: &str, value: &str) -> u8 {
    let value = value.split('!').next().unwrap_or_default().trim_ascii();
    let is = |text: &str, options: &[&str]| options.iter().any(|option| option.eq_ignore_ascii_case(text));
    let unless = |harmless: &[&str], effect| if is(value, harmless) { 0 } else { effect };
    match property {
        _ if is(property, &["display"]) => match value {
            _ if is(value, &["none"]) => LEAVES_FLOW,
            _ if value.starts_with("table-") => TABULAR,
            _ if value.contains("ruby") => INLINE | PRESERVES,
            _ => unless(
                &[
                    "block",
                    "flex",
                    "grid",
                    "table",
                    "list-item",
                    "flow-root",
                    "-webkit-box",
                    "-webkit-flex",
                    "-ms-flexbox",
                    "-moz-box",
                ],
                INLINE,
            ),
        },
        _ if is(property, &["white-space", "white-space-collapse"]) => {
            unless(&["normal", "nowrap", "collapse", "inherit", "initial", "unset"], PRESERVES)
        }
        _ if is(property, &["float"]) => unless(&["none"], LEAVES_FLOW),
        _ if is(property, &["position"]) => unless(&["static", "relative", "sticky"], LEAVES_FLOW),
        _ if is(property, &["content"]) => unless(&["none", "normal"], BEFORE | AFTER),
        _ if is(property, &["all"]) => INLINE,
        _ if property.contains('\\') => PRESERVES | INLINE,
        _ => 0,
    }
}

#[derive(Default)]
pub struct StyleRules {
    rules: Vec<(Selector, u8)>,
    /// Generated pages repeat their rules, often once for each component.
    seen: HashSet<(String, u8)>,
    /// Whether a rule tells an empty element from one that holds white space.
    pub minds_emptiness: bool,
}

impl StyleRules {
    pub fn of(dom: &Dom) -> Self {
        let mut rules = Self::default();
        let is_sheet = |&id: &NodeId| {
            dom.nodes[id].name == Name::STYLE && dom.nodes[id].is_element() && dom.nodes.is_attached(id)
        };
        for sheet in dom.nodes.ids().filter(is_sheet).map(|style| dom.text_of(style)) {
            rules.minds_emptiness |= sheet.contains(":empty");
            rules.read_block(&mut Parser::new(&sheet), None);
        }
        rules
    }

    /// Reads declarations for `selector`, and the rules among them.
    fn read_block(&mut self, input: &mut Parser, selector: Option<&str>) {
        let (mut start, mut effects) = (input.position(), 0);
        loop {
            let end = input.position();
            match input.next_including_whitespace_and_comments() {
                Ok(Token::CurlyBracketBlock) => {
                    let prelude = without_comments(input.slice(start..end));
                    let inner = if prelude.starts_with('@') {
                        selector.map(Cow::from)
                    } else {
                        Some(nested(prelude, selector))
                    };
                    if !prelude
                        .split_ascii_whitespace()
                        .next()
                        .is_some_and(|word| word.ends_with("keyframes"))
                    {
                        let _ = input.parse_nested_block(|block| {
                            self.read_block(block, inner.as_deref());
                            Ok::<_, ParseError<()>>(())
                        });
                    }
                }
                Ok(Token::CDO | Token::CDC) => {}
                Ok(Token::Semicolon) => effects |= effects_of_declaration(input.slice(start..end)),
                Ok(Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock) => {
                    let _ = input.parse_nested_block(|_| Ok::<_, ParseError<()>>(()));
                    continue;
                }
                Ok(_) => continue,
                Err(_) => {
                    effects |= effects_of_declaration(input.slice(start..end));
                    break;
                }
            }
            start = input.position();
        }
        if let Some(selector) =
            selector.filter(|&selector| effects != 0 && self.seen.insert((selector.to_owned(), effects)))
        {
            self.add(selector, effects);
        }
    }

    fn add(&mut self, selector: &str, effects: u8) {
        for (selector, pseudo_element) in Selector::parse_style_rule(selector) {
            let effects = effects
                & match pseudo_element {
                    None => !(BEFORE | AFTER),
                    Some(PseudoElement::Before) => BEFORE,
                    Some(PseudoElement::After) => AFTER,
                    Some(PseudoElement::Other) => 0,
                };
            if effects != 0 {
                self.rules.push((selector, effects));
            }
        }
    }

    pub fn index(&self) -> Index<'_> {
        /// Rules past this many for one key are taken to match, which keeps the work linear.
        const MOST_TRIED: usize = 500;
        let mut by_key: FxHashMap<Key, Bucket> = FxHashMap::default();
        for rule in &self.rules {
            let bucket = by_key.entry(rule.0.key()).or_default();
            if bucket.tried.len() < MOST_TRIED { bucket.tried.push(rule) } else { bucket.assumed |= rule.1 }
        }
        Index { by_key, memo: Memo::default() }
    }
}

fn effects_of_declaration(text: &str) -> u8 {
    without_comments(text)
        .split_once(':')
        .map_or(0, |(property, value)| effects_of(property.trim_ascii(), value))
}

fn without_comments(mut text: &str) -> &str {
    while let Some((_, rest)) =
        text.trim_ascii_start().strip_prefix("/*").and_then(|inner| inner.split_once("*/"))
    {
        text = rest;
    }
    text.trim_ascii()
}

/// A nested rule's selector, or one that matches more.
fn nested<'a>(own: &'a str, outer: Option<&str>) -> Cow<'a, str> {
    const LONGEST_REPEATED: usize = 256;
    match outer {
        None => own.into(),
        Some(outer) if outer.len() > LONGEST_REPEATED || outer.contains(':') => {
            own.replace('&', ":any").trim_start_matches(['>', '+', '~']).to_owned().into()
        }
        Some(outer) if own.contains('&') => own.replace('&', &format!(":is({outer})")).into(),
        Some(outer) => format!(":is({outer}) {own}").into(),
    }
}

#[derive(Default)]
struct Bucket<'a> {
    tried: Vec<&'a (Selector, u8)>,
    assumed: u8,
}

/// The rules by what their subject must have, so that an element is tried against few of them.
pub struct Index<'a> {
    by_key: FxHashMap<Key<'a>, Bucket<'a>>,
    memo: Memo,
}

impl Index<'_> {
    pub fn is_empty(&self) -> bool {
        self.by_key.is_empty()
    }

    pub fn effects_on(&mut self, dom: &Dom, element: NodeId, id: &str, classes: &str) -> u8 {
        /// Elements come in document order, so old facts are of little use, and would pile up.
        const MOST_FACTS: usize = 200_000;
        if self.memo.fact_count() > MOST_FACTS {
            self.memo.forget_facts();
        }
        let keys = [Key::None, Key::Name(dom.nodes[element].name), Key::Id(id)];
        let mut matcher = Matcher::new(dom, NodeId::ROOT, &mut self.memo);
        let by_key: &FxHashMap<Key, Bucket> = &self.by_key;
        let mut found = 0;
        let keys = keys.into_iter().chain(classes.split_ascii_whitespace().map(Key::Class));
        for bucket in keys.filter_map(|key| by_key.get(&key)) {
            found |= bucket.assumed;
            for (selector, effects) in &bucket.tried {
                if effects & !found != 0 && matcher.matches(selector, element) {
                    found |= effects;
                }
            }
        }
        found
    }
}
