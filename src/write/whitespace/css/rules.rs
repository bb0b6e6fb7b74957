//! The rules of a style sheet that bear on white space.

use super::effects::{self, Effects};
use crate::dom::{Dom, Kind, Name, NodeId};
use crate::handler::css::split_at_ampersands;
use crate::select::{CssSelector, PseudoElement, Unknowns};
use crate::syntax::{css, starts_with_ignoring_case};
use std::borrow::Cow;
use std::collections::HashSet;

/// One selector, and what its declarations may do to the elements that it matches.
pub struct Rule {
    pub selector: CssSelector,
    pub effects: Effects,
}

/// What a layout needs to know of some CSS.
#[derive(Default)]
pub struct Sheet {
    pub rules: Vec<Rule>,
    /// The effects on the `html` and `body` that a fragment will stand in.
    pub outside: Effects,
    /// Whether a rule uses `:empty`, which tells an empty element from one with white space.
    pub minds_emptiness: bool,
    unknowns: Unknowns,
    /// The selectors that have been added, each with its effects, so that none is parsed twice.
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
            // With scripts on, the content of a `<noscript>` was read as text.
            let markup = dom.text_of(id);
            if !has_style_or_link_tag(markup.as_bytes()) {
                continue;
            }
            let options = crate::ReadOptions::new().scripting(false).context("div");
            if let Ok(content) = crate::read::html::page(markup.into_owned(), &options) {
                each_sheet_element(&content, take);
            }
        }
    }
}

fn has_style_or_link_tag(markup: &[u8]) -> bool {
    memchr::memchr_iter(b'<', markup).any(|at| {
        let rest = &markup[at..];
        starts_with_ignoring_case(rest, "<style") || starts_with_ignoring_case(rest, "<link")
    })
}

/// A selector that may match any element. It stands in for what cannot be understood.
const ANY_ELEMENT: &str = ":any";

impl Sheet {
    pub fn new(unknowns: Unknowns) -> Self {
        Self {
            unknowns,
            ..Self::default()
        }
    }

    /// One sheet with the rules of all the page's `<style>` elements.
    pub fn of_page(dom: &Dom) -> Self {
        let mut sheet = Self::new(unknowns_of(dom));
        each_sheet_element(dom, &mut |dom, id| {
            if dom[id].name == Name::STYLE {
                sheet.read(&dom.text_of(id));
            }
        });
        sheet
    }

    /// Adds the rules in `css`.
    pub fn read(&mut self, css: &str) {
        let mut rest = css;
        // `read_block` stops at a `}` that closes nothing, but the sheet goes on after one.
        while !rest.is_empty() {
            rest = self.read_block(rest, None, 0);
        }
    }

    /// Reads the content of a block: the declarations for `selector`, and the rules nested among
    /// them. It returns what follows the block's `}`.
    fn read_block<'a>(
        &mut self,
        mut rest: &'a str,
        selector: Option<&str>,
        depth: usize,
    ) -> &'a str {
        let mut found = Effects::empty();
        loop {
            // `ending` starts with the `;`, `{` or `}` after the statement, or is empty.
            let (statement, ending) = rest.split_at(css::statement_len(rest));
            rest = ending.get(1..).unwrap_or_default();
            if ending.starts_with('{') {
                let prelude = without_leading_comments(statement);
                // In a template, the brace may start code for a value: `display: {{ x }}`.
                if prelude.ends_with(':') {
                    found |= effects::of_declaration(prelude);
                }
                rest = self.read_rule(rest, prelude, selector, depth + 1);
                continue;
            }
            found |= effects::of_declaration(statement);
            if !ending.starts_with(';') {
                break;
            }
        }
        if let Some(selector) = selector
            && !found.is_empty()
        {
            let is_new = self.seen.insert((selector.to_owned(), found));
            if is_new {
                for alternative in css::alternatives(selector) {
                    self.add(alternative, found);
                }
            }
        }
        rest
    }

    /// Reads the rule `prelude { … }`, where `block` is all that follows the `{`, and `outer` is
    /// the selector of the rule that it is nested in. It returns what follows the rule's `}`.
    fn read_rule<'a>(
        &mut self,
        block: &'a str,
        prelude: &str,
        outer: Option<&str>,
        depth: usize,
    ) -> &'a str {
        /// This bounds the recursion. A deeper sheet is taken to preserve all white space.
        const DEEPEST: usize = 75;
        if depth > DEEPEST {
            self.add(ANY_ELEMENT, Effects::PRESERVES);
            return "";
        }
        self.minds_emptiness |= has_empty_pseudo_class(prelude.as_bytes());
        let selector = match split_at_rule(prelude) {
            None => Some(nested_selector(prelude, outer)),
            Some((name, _)) if name.to_ascii_lowercase().ends_with("keyframes") => {
                return self.read_keyframes(block, depth);
            }
            Some((name, arguments)) if name.eq_ignore_ascii_case("scope") => {
                match scope_root(arguments) {
                    Some(root) => Some(nested_selector(root, outer)),
                    None => Some(ANY_ELEMENT.into()),
                }
            }
            // The condition of `@media` and the like is taken to hold.
            Some(_) => outer.map(Cow::Borrowed),
        };
        self.read_block(block, selector.as_deref(), depth)
    }

    /// Reads the block of a `@keyframes`. Of its effects, `PRESERVES` and `INLINE` go to every
    /// element, as any may be animated. The others are dropped.
    fn read_keyframes<'a>(&mut self, block: &'a str, depth: usize) -> &'a str {
        let mut frames = Self::default();
        let rest = frames.read_block(block, None, depth);
        let found: Effects = frames.rules.iter().map(|frame| frame.effects).collect();
        self.add(ANY_ELEMENT, found & (Effects::PRESERVES | Effects::INLINE));
        rest
    }

    /// Adds a rule for one selector of a list. If it cannot be parsed, one that matches more takes
    /// its place: its last compound, or else any element.
    fn add(&mut self, selector: &str, declared: Effects) {
        let parse = |text| CssSelector::parse_style_rule(text, self.unknowns);
        let Some(parsed) = parse(selector)
            .or_else(|| parse(last_compound(selector)))
            .or_else(|| parse(ANY_ELEMENT))
        else {
            return;
        };
        let effects = match parsed.pseudo_element {
            None => declared - Effects::CONTENT,
            Some(PseudoElement::Before) => declared & Effects::BEFORE,
            Some(PseudoElement::After) => declared & Effects::AFTER,
            // This box holds some of the element's own content. Any effect on it but `content` may
            // change how that shows, so the element is left alone.
            Some(PseudoElement::Content) if !Effects::CONTENT.contains(declared) => {
                Effects::PRESERVES
            }
            Some(_) => Effects::empty(),
        };
        if effects.is_empty() {
            return;
        }
        if parsed.may_match_outside {
            self.outside |= effects;
        }
        self.rules.push(Rule {
            selector: parsed.selector,
            effects,
        });
    }
}

fn has_empty_pseudo_class(prelude: &[u8]) -> bool {
    memchr::memchr_iter(b':', prelude).any(|at| starts_with_ignoring_case(&prelude[at..], ":empty"))
}

/// The name of an at-rule and what follows it: `media` and ` print` for `@media print`.
fn split_at_rule(prelude: &str) -> Option<(&str, &str)> {
    let rule = prelude.strip_prefix('@')?;
    let is_in_name = |c: char| c.is_ascii_alphabetic() || c == '-';
    let name_len = rule.find(|c| !is_in_name(c)).unwrap_or(rule.len());
    Some(rule.split_at(name_len))
}

/// The `.card` in what follows the name of `@scope (.card) to (.body)`.
fn scope_root(arguments: &str) -> Option<&str> {
    let inside = arguments.trim_ascii_start().strip_prefix('(')?;
    let end = *css::stops(inside, ")").first()?;
    inside.get(..end)
}

/// The part of a selector after its last combinator: `a.top` in `nav > a.top`.
fn last_compound(selector: &str) -> &str {
    let selector = selector.trim_ascii();
    // The stops may end with the selector's length, which is no combinator.
    let last_combinator = css::stops(selector, " \n\t>+~")
        .into_iter()
        .rfind(|&at| at < selector.len());
    match last_combinator {
        Some(at) => &selector[at + 1..],
        None => selector,
    }
}

/// Trims `text`, and drops the comments that it starts with. `<!--` and `-->` count as comments.
fn without_leading_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii();
        if let Some(comment) = text.strip_prefix("/*")
            && let Some((_, rest)) = comment.split_once("*/")
        {
            text = rest;
        } else if let Some(rest) = text.strip_prefix("<!--").or(text.strip_prefix("-->")) {
            text = rest;
        } else {
            return text;
        }
    }
}

/// The selector `own` of a nested or scoped rule, rewritten to stand alone. It may match more.
///
/// ```text
/// own        outer       result
/// &.on       nav         :is(nav).on
/// a, > b     nav         :is(nav) a,:is(nav) > b
/// a          p::after    :any a
/// ```
fn nested_selector<'a>(own: &'a str, outer: Option<&str>) -> Cow<'a, str> {
    if outer.is_none() && !own.contains('&') {
        return own.into();
    }
    let parent = match outer {
        Some(outer) if can_repeat_in_is(outer) => format!(":is({outer})"),
        _ => ANY_ELEMENT.to_owned(),
    };
    let alternatives: Vec<String> = css::alternatives(own)
        .map(|alternative| with_parent(alternative, &parent))
        .collect();
    alternatives.join(",").into()
}

/// Whether `outer` can be put in an `:is()` in each selector that is nested in it.
fn can_repeat_in_is(outer: &str) -> bool {
    /// Each level of nesting can multiply a selector's length, so a long one is not repeated.
    const LONGEST_REPEATED: usize = 256;
    // A pseudo-element cannot stand in `:is`, nor one `:has` in another. So the only colon that is
    // allowed is that of an `:is` itself.
    outer.len() <= LONGEST_REPEATED && !outer.replace(":is(", "").contains(':')
}

/// Puts `parent` in the place of each `&` and `:scope` in `selector`. It also goes in front of a
/// selector that has neither, or that starts with a combinator.
fn with_parent(selector: &str, parent: &str) -> String {
    let selector = selector.trim_ascii().replace(":scope", "&");
    let pieces = split_at_ampersands(&selector);
    let replaced = pieces.join(parent);
    let has_ampersand = pieces.len() > 1;
    if has_ampersand && !selector.starts_with(['>', '+', '~']) {
        replaced
    } else {
        format!("{parent} {replaced}")
    }
}
