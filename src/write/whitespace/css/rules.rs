//! The rules of a style sheet that bear on white space.

use super::effects::{self, Effects};
use crate::dom::{Dom, Kind, Name, NodeId};
use crate::handler::css::split_at_ampersands;
use crate::select::{CssSelector, PseudoElement, Unknowns};
use crate::syntax::css;
use std::borrow::Cow;
use std::collections::HashSet;

#[derive(Default)]
pub struct Sheet {
    pub rules: Vec<(CssSelector, Effects)>,
    /// The effects on the `html` and `body` that a fragment will stand in.
    pub outside: Effects,
    /// Whether a rule tells an empty element from one that holds white space.
    pub minds_emptiness: bool,
    unknowns: Unknowns,
    /// Generated pages repeat their rules, often once for each component.
    seen: HashSet<(String, Effects)>,
}

/// What the page leaves open about how selectors will match in it.
pub fn unknowns_of(dom: &Dom) -> Unknowns {
    let is_fragment = dom[NodeId::ROOT].kind != Kind::Document;
    Unknowns {
        is_fragment,
        may_be_quirky: is_fragment
            || dom.page().is_quirky
            || dom.page().syntax.is_template_or_xml(),
    }
}

/// Gives `take` each `style`, `link` and `base`, also those that only count with scripts off.
pub fn each_sheet_element(dom: &Dom, take: &mut dyn FnMut(&Dom, NodeId)) {
    let candidates = dom
        .nodes()
        .named(|name| matches!(name, Name::STYLE | Name::LINK | Name::BASE | Name::NOSCRIPT));
    for id in candidates.filter(|&id| dom.nodes().is_attached(id)) {
        if dom[id].name != Name::NOSCRIPT {
            take(dom, id);
        } else if dom.page().options.scripting {
            let markup = dom.text_of(id);
            let options = crate::ReadOptions::new().scripting(false).context("div");
            if memchr::memchr_iter(b'<', markup.as_bytes()).any(|at| {
                ["<style", "<link"].iter().any(|tag| {
                    crate::syntax::starts_with_ignoring_case(&markup.as_bytes()[at..], tag)
                })
            }) && let Ok(inner) = crate::read::html::page(markup.into_owned(), &options)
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
        Self {
            unknowns,
            ..Self::default()
        }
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
        let mut rest = css;
        // A `}` that closes nothing ends no sheet.
        while !rest.is_empty() {
            rest = self.read_block(rest, None, 0);
        }
    }

    /// Reads declarations for `selector`, and the rules among them. Gives what follows the block's `}`.
    fn read_block<'a>(
        &mut self,
        mut rest: &'a str,
        selector: Option<&str>,
        depth: usize,
    ) -> &'a str {
        let mut found = Effects::empty();
        loop {
            let (statement, end) = rest.split_at(css::statement_len(rest));
            rest = end.get(1..).unwrap_or_default();
            if end.starts_with('{') {
                let prelude = without_comments(statement);
                // In a template, code may stand for a value.
                if prelude.ends_with(':') {
                    found |= effects::of_declaration(prelude);
                }
                rest = self.read_rule(rest, prelude, selector, depth + 1);
                continue;
            }
            found |= effects::of_declaration(statement);
            if !end.starts_with(';') {
                break;
            }
        }
        if let Some(selector) = selector
            .filter(|&selector| !found.is_empty() && self.seen.insert((selector.to_owned(), found)))
        {
            css::alternatives(selector).for_each(|one| self.add(one, found));
        }
        rest
    }

    fn read_rule<'a>(
        &mut self,
        block: &'a str,
        prelude: &str,
        outer: Option<&str>,
        depth: usize,
    ) -> &'a str {
        const DEEPEST: usize = 75;
        if depth > DEEPEST {
            self.add(UNKNOWN, Effects::PRESERVES);
            return "";
        }
        let is_word = |c: char| c.is_ascii_alphabetic() || c == '-';
        let rule = prelude
            .strip_prefix('@')
            .map(|rest| rest.split_at(rest.find(|c| !is_word(c)).unwrap_or(rest.len())));
        self.minds_emptiness |= memchr::memchr_iter(b':', prelude.as_bytes()).any(|at| {
            crate::syntax::starts_with_ignoring_case(&prelude.as_bytes()[at..], ":empty")
        });
        let selector = match rule {
            None => Some(nested(prelude, outer)),
            Some((name, _)) if name.to_ascii_lowercase().ends_with("keyframes") => {
                return self.read_keyframes(block, depth);
            }
            Some((name, rest)) if name.eq_ignore_ascii_case("scope") => {
                let root = rest
                    .trim_ascii_start()
                    .strip_prefix('(')
                    .and_then(|open| open.get(..*css::stops(open, ")").first()?));
                Some(root.map_or(UNKNOWN.into(), |root| nested(root, outer)))
            }
            Some(_) => outer.map(Cow::Borrowed),
        };
        self.read_block(block, selector.as_deref(), depth)
    }

    /// Any element may be the one that is animated.
    fn read_keyframes<'a>(&mut self, block: &'a str, depth: usize) -> &'a str {
        let mut frames = Self::default();
        let rest = frames.read_block(block, None, depth);
        let found: Effects = frames.rules.iter().map(|&(_, found)| found).collect();
        self.add(UNKNOWN, found & (Effects::PRESERVES | Effects::INLINE));
        rest
    }

    /// Of a selector that cannot be read, its last compound counts, or else any element.
    fn add(&mut self, selector: &str, found: Effects) {
        let last_compound = || {
            let selector = selector.trim_ascii();
            let last = css::stops(selector, " \n\t>+~")
                .into_iter()
                .rfind(|&at| at < selector.len());
            &selector[last.map_or(0, |at| at + 1)..]
        };
        let parse = |text| CssSelector::parse_style_rule(text, self.unknowns);
        let Some(rule) = parse(selector)
            .or_else(|| parse(last_compound()))
            .or_else(|| parse(UNKNOWN))
        else {
            return;
        };
        let found = match rule.pseudo_element {
            None => found - Effects::CONTENT,
            Some(PseudoElement::Before) => found & Effects::BEFORE,
            Some(PseudoElement::After) => found & Effects::AFTER,
            Some(PseudoElement::Content) if !Effects::CONTENT.contains(found) => Effects::PRESERVES,
            Some(_) => Effects::empty(),
        };
        if !found.is_empty() {
            self.outside |= if rule.may_match_outside {
                found
            } else {
                Effects::empty()
            };
            self.rules.push((rule.selector, found));
        }
    }
}

/// The marks of an HTML comment count as comments too.
fn without_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii();
        let after_comment = text
            .strip_prefix("/*")
            .and_then(|inner| Some(inner.split_once("*/")?.1));
        match after_comment
            .or(text.strip_prefix("<!--"))
            .or(text.strip_prefix("-->"))
        {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// A nested or scoped rule's selector, or one that matches more.
fn nested<'a>(own: &'a str, outer: Option<&str>) -> Cow<'a, str> {
    const LONGEST_REPEATED: usize = 256;
    let parent = match outer {
        None if !own.contains('&') => return own.into(),
        // A pseudo-element cannot stand in `:is`, nor one `:has` in another.
        Some(outer)
            if outer.len() <= LONGEST_REPEATED && !outer.replace(":is(", "").contains(':') =>
        {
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
    css::alternatives(own)
        .map(one)
        .collect::<Vec<_>>()
        .join(",")
        .into()
}
