//! Text that a page's source must have for a selector to match in it.

use super::pattern::{Chain, CssSelector, Test};
use crate::dom::Name;

pub enum Literal<'a> {
    /// Of an element or an attribute. It is written as it is, in any case.
    Name(&'a str),
    /// A word of an attribute's value, which references may spell.
    Word(&'a str),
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

fn rarest(chain: &Chain) -> Option<Literal<'_>> {
    let literals = chain
        .iter()
        .flat_map(|compound| &compound.tests)
        .filter_map(|test| match test {
            Test::KnownName(name) if !IMPLIED.contains(name) => {
                name.known_text().map(Literal::Name)
            }
            Test::Name(name) | Test::Attribute(name, None) => {
                Some(Literal::Name(longest_word(name)))
            }
            Test::Attribute(_, Some((_, value, _))) => Some(Literal::Word(longest_word(value))),
            _ => None,
        });
    let len = |(Literal::Name(text) | Literal::Word(text)): &Literal| text.len();
    literals.filter(|literal| len(literal) > 2).max_by_key(len)
}

impl CssSelector {
    /// A page with a match has at least one of these.
    pub fn literals(&self) -> Option<Vec<Literal<'_>>> {
        self.alternatives.iter().map(rarest).collect()
    }
}
