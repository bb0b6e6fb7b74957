//! Text that a page's source must have for a selector to match in it.

#[cfg(feature = "cli")]
use super::pattern::Chain;
use super::pattern::{CssSelector, Test};
use crate::dom::Name;
use crate::syntax::contains_ignoring_case;
#[cfg(feature = "cli")]
use crate::syntax::{
    renames::may_spell,
    template::meaning::{binding::surely_unbound, props},
};

pub enum Literal<'a> {
    /// The name of an element or an attribute. The source has it letter for letter, in any case.
    Name(&'a str),
    /// A word of an attribute's value, which the source may spell with character references.
    Word(&'a str),
}

impl Literal<'_> {
    fn text(&self) -> &str {
        let (Self::Name(text) | Self::Word(text)) = self;
        text
    }
}

/// The parser makes these without a tag of their name: `</p>` gives a `p`, and `<image>` an `img`.
const IMPLIED: [Name; 9] = [
    Name::HTML,
    Name::HEAD,
    Name::BODY,
    Name::TBODY,
    Name::TR,
    Name::COLGROUP,
    Name::P,
    Name::BR,
    Name::IMG,
];

fn longest_word(text: &str) -> &str {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_')
        .max_by_key(|word| word.len())
        .unwrap_or("")
}

/// A literal that the source must have for an element to be named `name`, in any case.
fn literal_for_element(name: &str) -> Option<Literal<'_>> {
    let known = Name::known(name.to_ascii_lowercase().as_bytes());
    if known.is_some_and(|known| IMPLIED.contains(&known)) {
        return None;
    }
    Some(Literal::Name(longest_word(name)))
}

/// A literal that the source must have for an element to pass `test`.
fn literal_for(test: &Test) -> Option<Literal<'_>> {
    match test {
        Test::KnownName(name) => literal_for_element(name.known_text()?),
        Test::Name(name) => literal_for_element(name),
        Test::Attribute(name, None) => Some(Literal::Name(longest_word(name))),
        Test::Attribute(_, Some(comparison)) => {
            Some(Literal::Word(longest_word(&comparison.wanted)))
        }
        _ => None,
    }
}

/// The chain's longest literal, which is likely the rarest. One or two letters rule out too little.
#[cfg(feature = "cli")]
fn longest_literal(chain: &Chain) -> Option<Literal<'_>> {
    chain
        .iter()
        .flat_map(|compound| &compound.tests)
        .filter_map(literal_for)
        .filter(|literal| literal.text().len() > 2)
        .max_by_key(|literal| literal.text().len())
}

impl CssSelector {
    /// Whether `markup` has the name and the literals of some alternative's subject.
    pub fn could_match_in(&self, markup: &str) -> bool {
        let has = |text: &str| contains_ignoring_case(markup, text.as_bytes());
        let could_pass = |test: &Test| match test {
            Test::KnownName(name) => name
                .known_text()
                .is_none_or(|name| has(&format!("<{name}"))),
            _ => literal_for(test).is_none_or(|literal| has(literal.text())),
        };
        let mut subjects = self.alternatives.iter().filter_map(|chain| chain.first());
        subjects.any(|subject| subject.tests.iter().all(could_pass))
    }

    /// Whether a program or Markdown with this `source` could have a match, or one that code decides.
    #[cfg(feature = "cli")]
    pub fn could_match_in_source(&self, source: &str) -> bool {
        let has_tag = |name: &str| {
            let is_implied = ["tbody", "tr", "colgroup"].contains(&name);
            is_implied || contains_ignoring_case(source, format!("<{name}").as_bytes())
        };
        let could_pass = |test: &Test| match test {
            Test::KnownName(name) => name.known_text().is_none_or(has_tag),
            Test::Name(name) => has_tag(name),
            Test::Attribute(name, Some(comparison)) if name == "class" => {
                may_spell(source, &comparison.wanted)
            }
            Test::Attribute(name, _) => !surely_unbound(source, props::html_name(name)),
            _ => true,
        };
        let could_match = |chain: &Chain| {
            chain
                .iter()
                .flat_map(|compound| &compound.tests)
                .all(could_pass)
        };
        self.alternatives.iter().any(could_match)
    }

    /// A page with a match has at least one of these. Gives `None` if an alternative has none.
    #[cfg(feature = "cli")]
    pub fn literals(&self) -> Option<Vec<Literal<'_>>> {
        self.alternatives.iter().map(longest_literal).collect()
    }
}
