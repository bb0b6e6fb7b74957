//! The rules of a style sheet that bear on white space.

use super::effects::{self, AFTER, BEFORE, INLINE, PRESERVES};
use crate::dom::{Dom, Kind, Name, NodeId};
use crate::handler::css::split_at_ampersands;
use crate::select::{CssSelector, PseudoElement, Unknowns};
use crate::syntax::css;
use cssparser::{ParseError, Parser, Token};
use std::collections::HashSet;

#[derive(Default)]
pub struct Sheet {
    pub rules: Vec<(CssSelector, u8)>,
    /// The effects on the `html` and `body` that a fragment will stand in.
    pub outside: u8,
    /// Whether a rule tells an empty element from one that holds white space.
    pub minds_emptiness: bool,
    unknowns: Unknowns,
    /// Generated pages repeat their rules, often once for each component.
    seen: HashSet<(String, u8)>,
}

/// What the page leaves open about how selectors will match in it.
pub fn unknowns_of(dom: &Dom) -> Unknowns {
    let is_fragment = dom[NodeId::ROOT].kind != Kind::Document;
    Unknowns {
        is_fragment,
        may_be_quirky: is_fragment || dom.page().is_quirky || dom.page().syntax.is_written(),
    }
}

/// Gives `take` each `style`, `link` and `base`, also those that only count with scripts off.
pub fn each_sheet_element(dom: &Dom, take: &mut dyn FnMut(&Dom, NodeId)) {
    let is_candidate = |&id: &NodeId| {
        let node = &dom[id];
        matches!(node.name, Name::STYLE | Name::LINK | Name::BASE | Name::NOSCRIPT)
            && node.is_element()
            && dom.nodes().is_attached(id)
    };
    for id in dom.nodes().ids().filter(is_candidate) {
        if dom[id].name != Name::NOSCRIPT {
            take(dom, id);
        } else if dom.page().options.scripting {
            let markup = dom.text_of(id);
            let options = crate::ReadOptions::new().scripting(false).context("div");
            if ["<style", "<link"].iter().any(|tag| markup.to_ascii_lowercase().contains(tag))
                && let Ok(inner) = crate::read::html::page(markup.into_owned(), &options)
            {
                each_sheet_element(&inner, take);
            }
        }
    }
}

/// A selector that may match any element.
const UNKNOWN: &str = ":any";

impl Sheet {
    pub fn new(unknowns: Unknowns) -> Self {
        Self { unknowns, ..Self::default() }
    }

    /// All the page's `<style>` elements.
    pub fn of_page(dom: &Dom) -> Self {
        let mut sheet = Self::new(unknowns_of(dom));
        each_sheet_element(dom, &mut |dom, id| {
            if dom[id].name == Name::STYLE {
                sheet.read(&dom.text_of(id));
            }
        });
        sheet
    }

    pub fn read(&mut self, css: &str) {
        self.read_block(&mut Parser::new(css), None);
    }

    /// Reads declarations for `selector`, and the rules among them.
    fn read_block(&mut self, input: &mut Parser, selector: Option<&str>) {
        let (mut start, mut found) = (input.position(), 0);
        loop {
            let end = input.position();
            match input.next_including_whitespace_and_comments() {
                Ok(Token::CurlyBracketBlock) => {
                    let prelude = without_comments(input.slice(start..end));
                    // In a template, code may stand for a value.
                    found |= if prelude.ends_with(':') { effects::of_declaration(prelude) } else { 0 };
                    self.read_rule(input, prelude, selector);
                }
                Ok(Token::CDO | Token::CDC) => {}
                Ok(Token::Semicolon) => found |= effects::of_declaration(input.slice(start..end)),
                Ok(token) if css::opens_block(token) => {
                    let _ = css::skip_block(input);
                    continue;
                }
                Ok(_) => continue,
                Err(_) => break found |= effects::of_declaration(input.slice(start..end)),
            }
            start = input.position();
        }
        if let Some(selector) =
            selector.filter(|&selector| found != 0 && self.seen.insert((selector.to_owned(), found)))
        {
            css::alternatives(selector).for_each(|one| self.add(one, found));
        }
    }

    fn read_rule(&mut self, input: &mut Parser, prelude: &str, outer: Option<&str>) {
        let is_word = |c: char| c.is_ascii_alphabetic() || c == '-';
        let rule = prelude
            .strip_prefix('@')
            .map(|rest| rest.split_at(rest.find(|c| !is_word(c)).unwrap_or(rest.len())));
        self.minds_emptiness |= prelude
            .match_indices(':')
            .any(|(at, _)| crate::syntax::starts_with_ignoring_case(&prelude.as_bytes()[at..], ":empty"));
        let selector = match rule {
            None => Some(nested(prelude, outer)),
            Some((name, _)) if name.to_ascii_lowercase().ends_with("keyframes") => {
                return self.read_keyframes(input);
            }
            Some((name, rest)) if name.eq_ignore_ascii_case("scope") => {
                let root = rest
                    .trim_ascii_start()
                    .strip_prefix('(')
                    .and_then(|open| open.get(..*css::stops(open, ")").first()?));
                Some(root.map_or(UNKNOWN.to_owned(), |root| nested(root, outer)))
            }
            Some(_) => outer.map(str::to_owned),
        };
        let read = input.parse_nested_block(|block| {
            self.read_block(block, selector.as_deref());
            Ok::<_, ParseError<()>>(())
        });
        if read.is_err() {
            self.add(UNKNOWN, PRESERVES);
        }
    }

    /// Any element may be the one that is animated.
    fn read_keyframes(&mut self, input: &mut Parser) {
        let mut frames = Self::default();
        let _ = input.parse_nested_block(|block| {
            frames.read_block(block, None);
            Ok::<_, ParseError<()>>(())
        });
        self.add(UNKNOWN, frames.rules.iter().fold(0, |all, (_, found)| all | found) & (PRESERVES | INLINE));
    }

    /// Of a selector that cannot be read, its last compound counts, or else any element.
    fn add(&mut self, selector: &str, found: u8) {
        let last = css::stops(selector.trim_ascii(), " \n\t>+~")
            .into_iter()
            .rfind(|&at| at < selector.trim_ascii().len());
        let tries = [selector, &selector.trim_ascii()[last.map_or(0, |at| at + 1)..], UNKNOWN];
        let Some(rule) =
            tries.into_iter().find_map(|text| CssSelector::parse_style_rule(text, self.unknowns))
        else {
            return;
        };
        let found = match rule.pseudo_element {
            None => found & !(BEFORE | AFTER),
            Some(PseudoElement::Before) => found & BEFORE,
            Some(PseudoElement::After) => found & AFTER,
            Some(PseudoElement::Content) if found & !(BEFORE | AFTER) != 0 => PRESERVES,
            Some(_) => 0,
        };
        if found != 0 {
            self.outside |= if rule.may_match_outside { found } else { 0 };
            self.rules.push((rule.selector, found));
        }
    }
}

fn without_comments(mut text: &str) -> &str {
    while let Some((_, rest)) =
        text.trim_ascii_start().strip_prefix("/*").and_then(|inner| inner.split_once("*/"))
    {
        text = rest;
    }
    text.trim_ascii()
}

/// A nested or scoped rule's selector, or one that matches more.
fn nested(own: &str, outer: Option<&str>) -> String {
    const LONGEST_REPEATED: usize = 256;
    let parent = match outer {
        None if !own.contains('&') => return own.to_owned(),
        // A pseudo-element cannot stand in `:is`, nor one `:has` in another.
        Some(outer) if outer.len() <= LONGEST_REPEATED && !outer.replace(":is(", "").contains(':') => {
            format!(":is({outer})")
        }
        _ => UNKNOWN.to_owned(),
    };
    let one = |one: &str| {
        let one = one.trim_ascii().replace(":scope", "&");
        match split_at_ampersands(&one) {
            pieces if pieces.len() > 1 && !one.starts_with(['>', '+', '~']) => pieces.join(&parent),
            pieces => format!("{parent} {}", pieces.join(&parent)),
        }
    };
    css::alternatives(own).map(one).collect::<Vec<_>>().join(",")
}
