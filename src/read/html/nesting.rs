//! Which elements the tree builder does nothing for but open them, and where.
//!
//! Invariant: if [`Surroundings::admit`] holds for an element, then its start tag only inserts it,
//! and its end tag, once all in it is closed, leaves the builder as it was before. The shortcut
//! reads by this, and the writer proves edits by it. Every doubt says no.
//!
//! ```text
//! <p> admits <b>, but not <div>, which would close it
//! <tr> admits <td> and white space, but no word, which would go before the table
//! ```

use crate::dom::parts::known_names::KNOWN;
use crate::dom::{ArenaNode, Name, Traits};
use crate::handler::Namespace;

bitflags::bitflags! {
    /// What the builder's rules can ask about an open element. It may overstate those further out.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct Surroundings: u32 {
        // What the element itself is: exactly one of these.
        const FLOW = 1;
        const LIST = 1 << 1;
        const TERMS = 1 << 2;
        const HEADING = 1 << 3;
        const HEAD = 1 << 4;
        const TABLE = 1 << 5;
        const ROW_GROUP = 1 << 6;
        const ROW = 1 << 7;
        const SVG = 1 << 8;
        const ONLY_TEXT = 1 << 9;
        const UNKNOWN = 1 << 10;
        // What it is or is in.
        const PARAGRAPH = 1 << 11;
        const LINK = 1 << 12;
        const BUTTON = 1 << 13;
        const SELECT = 1 << 14;
        /// The builder may be following a table's rules, as in an element that a table fosters.
        const TABLE_RULES = 1 << 15;
        const NO_SCRIPTING = 1 << 16;
        const ONE_FORMATTING = 1 << 17;
        const TWO_FORMATTING = 1 << 18;
        /// A fourth equal formatting element makes the builder forget the first.
        const THREE_FORMATTING = 1 << 19;
    }
}

impl Surroundings {
    pub const BODY_CONTENT: Self = Self::FLOW
        .union(Self::LIST)
        .union(Self::TERMS)
        .union(Self::HEADING);
    pub const TABLE_PARTS: Self = Self::TABLE.union(Self::ROW_GROUP).union(Self::ROW);
    const OWN: Self = Self::from_bits_retain(Self::PARAGRAPH.bits() - 1);
    const FORMATTING: Self = Self::ONE_FORMATTING
        .union(Self::TWO_FORMATTING)
        .union(Self::THREE_FORMATTING);

    pub fn of_root(scripting: bool) -> Self {
        Self::UNKNOWN
            | Self::TABLE_RULES
            | if scripting {
                Self::empty()
            } else {
                Self::NO_SCRIPTING
            }
    }

    /// Those inside an element that is opened here.
    #[inline(always)]
    pub fn inside(self, name: Name, namespace: Namespace) -> Self {
        let rule = rule(name, namespace);
        let counted = Self::from_bits_retain(self.bits() << 1) & rule.counts;
        self.difference(rule.clears) | rule.sets | counted
    }

    /// With what is said of the element itself taken from `node`.
    pub fn of(self, node: &ArenaNode) -> Self {
        let own = if node.is_element() {
            rule(node.name, node.namespace).sets & Self::OWN
        } else {
            Self::UNKNOWN
        };
        self.difference(Self::OWN) | own
    }

    /// The namespace of an element that is opened here, if that is all that its tags do.
    #[inline(always)]
    pub fn admit(self, name: Name) -> Option<Namespace> {
        let namespace = if self.contains(Self::SVG) || name == Name::SVG {
            Namespace::Svg
        } else {
            Namespace::Html
        };
        (!self.intersects(rule(name, namespace).barred_by)).then_some(namespace)
    }

    /// Whether the builder only appends a text that is spelled so.
    #[inline(always)]
    pub fn admit_text(self, source: &[u8]) -> bool {
        self.intersects(Self::BODY_CONTENT | Self::SVG | Self::ONLY_TEXT)
            || !self.contains(Self::UNKNOWN) && source.iter().all(u8::is_ascii_whitespace)
    }

    #[inline(always)]
    pub fn admit_comment(self) -> bool {
        !self.intersects(Self::ONLY_TEXT | Self::UNKNOWN)
    }
}

#[derive(Clone, Copy)]
struct Rule {
    barred_by: Surroundings,
    clears: Surroundings,
    sets: Surroundings,
    /// The counts of formatting elements that it moves up to.
    counts: Surroundings,
}

#[inline(always)]
fn rule(name: Name, namespace: Namespace) -> &'static Rule {
    /// By namespace and name. The last of each is for the names that awb does not know.
    static RULES: [[Rule; KNOWN.len() + 1]; 3] = {
        let mut rules = [[foreign_rule(Name::NONE); KNOWN.len() + 1]; 3];
        let mut index = 0;
        while index <= KNOWN.len() {
            let traits = if index < KNOWN.len() {
                KNOWN[index].1
            } else {
                Traits::empty()
            };
            rules[0][index] = html_rule(Name(index as u32), traits);
            rules[1][index] = foreign_rule(Name(index as u32));
            index += 1;
        }
        rules
    };
    let row = match namespace {
        Namespace::Html => 0,
        Namespace::Svg => 1,
        Namespace::MathMl => 2,
    };
    &RULES[row][(name.0 as usize).min(KNOWN.len())]
}

const fn html_rule(name: Name, traits: Traits) -> Rule {
    type S = Surroundings;
    const HAS_OWN_RULES: Traits = Traits::VOID
        .union(Traits::RAW)
        .union(Traits::RCDATA)
        .union(Traits::EATS_NEWLINE)
        .union(Traits::TABLE_PART)
        .union(Traits::BLOCK)
        .union(Traits::UNRENDERED)
        .union(Traits::OPTIONAL_END)
        .union(Traits::OWN_RULES);
    let (body, none, is_formatting) = (
        S::BODY_CONTENT,
        S::empty(),
        traits.contains(Traits::FORMATTING),
    );
    let (parents, bars) = match name {
        Name::SCRIPT | Name::STYLE => (body.union(S::HEAD).union(S::TABLE_PARTS), none),
        Name::META | Name::LINK | Name::BASE | Name::TITLE => (body.union(S::HEAD), none),
        Name::NOSCRIPT => (body.union(S::HEAD), S::NO_SCRIPTING),
        Name::BR | Name::IMG | Name::WBR | Name::SOURCE | Name::IFRAME | Name::TEXTAREA => {
            (body, none)
        }
        Name::INPUT => (body, S::SELECT),
        Name::HR => (body, S::SELECT.union(S::PARAGRAPH)),
        Name::BUTTON => (body, S::BUTTON),
        Name::P | Name::PRE => (body, S::PARAGRAPH),
        Name::LI => (S::LIST, S::PARAGRAPH),
        Name::DT | Name::DD => (S::TERMS, S::PARAGRAPH),
        Name::TABLE => (body, S::PARAGRAPH.union(S::TABLE_RULES).union(S::SELECT)),
        Name::THEAD | Name::TBODY | Name::TFOOT => (S::TABLE, none),
        Name::TR => (S::ROW_GROUP, none),
        Name::TD | Name::TH => (S::ROW, none),
        _ if traits.intersects(HAS_OWN_RULES) => (none, none),
        Name::A => (body, S::THREE_FORMATTING.union(S::LINK)),
        _ if is_formatting => (body, S::THREE_FORMATTING),
        _ if traits.contains(Traits::HEADING) => (body.difference(S::HEADING), S::PARAGRAPH),
        _ if traits.contains(Traits::CLOSES_P) => (body, S::PARAGRAPH),
        _ => (body, none),
    };
    let sets = match name {
        Name::UL | Name::OL => S::LIST,
        Name::DL => S::TERMS,
        Name::HEAD => S::HEAD,
        Name::TABLE => S::TABLE,
        Name::THEAD | Name::TBODY | Name::TFOOT => S::ROW_GROUP,
        Name::TR => S::ROW,
        Name::TEMPLATE => S::UNKNOWN.union(S::TABLE_RULES),
        Name::HTML | Name::FRAMESET | Name::COLGROUP => S::UNKNOWN,
        Name::P => S::FLOW.union(S::PARAGRAPH),
        Name::BUTTON => S::FLOW.union(S::BUTTON),
        Name::SELECT => S::FLOW.union(S::SELECT),
        Name::A => S::FLOW.union(S::LINK).union(S::ONE_FORMATTING),
        _ if is_formatting => S::FLOW.union(S::ONE_FORMATTING),
        _ if traits.intersects(Traits::RAW.union(Traits::RCDATA)) => S::ONLY_TEXT,
        _ if traits.contains(Traits::HEADING) => S::HEADING,
        _ => S::FLOW,
    };
    let starts_body_rules = matches!(name, Name::BODY | Name::TD | Name::TH);
    Rule {
        barred_by: S::OWN.difference(parents).union(bars),
        clears: S::OWN.union(if starts_body_rules {
            S::TABLE_RULES
        } else {
            none
        }),
        sets,
        counts: if is_formatting {
            S::FORMATTING.difference(S::ONE_FORMATTING)
        } else {
            none
        },
    }
}

/// The common parts of an icon. No name here has capitals, or ends foreign content.
const fn foreign_rule(name: Name) -> Rule {
    type S = Surroundings;
    let (parents, sets) = match name {
        Name::SVG => (S::BODY_CONTENT.union(S::SVG), S::SVG),
        Name::G | Name::DEFS | Name::SYMBOL | Name::USE | Name::PATH | Name::RECT => {
            (S::SVG, S::SVG)
        }
        Name::CIRCLE | Name::ELLIPSE | Name::LINE | Name::POLYGON | Name::POLYLINE => {
            (S::SVG, S::SVG)
        }
        Name::TITLE => (S::SVG, S::ONLY_TEXT),
        _ => (S::empty(), S::UNKNOWN),
    };
    Rule {
        barred_by: S::OWN.difference(parents),
        clears: S::OWN,
        sets,
        counts: S::empty(),
    }
}
