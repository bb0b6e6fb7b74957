//! Which elements the tree builder does nothing for but open them, and where.
//!
//! Invariant: if [`Surroundings::admit`] holds for an element, then its start tag only inserts it,
//! and its end tag, once all in it is closed, leaves the builder as it was before. The shortcut
//! relies on this to read, and the writer to prove its edits. In any doubt, nothing is admitted.
//!
//! ```text
//! <p> admits <b>, but not <div>, which would close it
//! <tr> admits <td> and white space, but no word, which would go before the table
//! ```

use crate::dom::parts::known_names::KNOWN;
use crate::dom::{ArenaNode, Name, Traits};
use crate::handler::Namespace;

bitflags::bitflags! {
    /// What the builder's rules can ask about an open element and the elements around it. A flag
    /// about those further out may be set when it is not so, which only admits less.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct Surroundings: u32 {
        // Exactly one of the flags up to `UNKNOWN` is set, and says what the element itself is.
        /// An ordinary element of the body.
        const FLOW = 1;
        /// A `ul` or an `ol`.
        const LIST = 1 << 1;
        /// A `dl`.
        const TERMS = 1 << 2;
        const HEADING = 1 << 3;
        const HEAD = 1 << 4;
        const TABLE = 1 << 5;
        const ROW_GROUP = 1 << 6;
        const ROW = 1 << 7;
        const SVG = 1 << 8;
        const ONLY_TEXT = 1 << 9;
        /// An element whose rules this file does not follow, so that it admits nothing.
        const UNKNOWN = 1 << 10;

        // The other flags say what the element is, or is anywhere inside of.
        const PARAGRAPH = 1 << 11;
        const LINK = 1 << 12;
        const BUTTON = 1 << 13;
        const SELECT = 1 << 14;
        /// The builder may be following a table's rules, as in an element moved out of a table.
        const TABLE_RULES = 1 << 15;
        const NO_SCRIPTING = 1 << 16;
        /// This flag and the next two mean that at least so many formatting elements are open.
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
    /// The flags that say what the element itself is.
    const OWN: Self = Self::from_bits_retain(Self::PARAGRAPH.bits() - 1);

    pub fn of_root(scripting: bool) -> Self {
        let root = Self::UNKNOWN | Self::TABLE_RULES;
        if scripting {
            root
        } else {
            root | Self::NO_SCRIPTING
        }
    }

    /// The surroundings inside an element that is opened here.
    #[inline(always)]
    pub fn inside(self, name: Name, namespace: Namespace) -> Self {
        let rule = rule(name, namespace);
        // The flags that count formatting are neighbouring bits, so a shift makes one into two, and
        // two into three. The rule's mask keeps those only for a formatting element.
        let raised_counts = Self::from_bits_retain(self.bits() << 1) & rule.raises_counts_to;
        self.difference(rule.clears) | rule.sets | raised_counts
    }

    /// These surroundings, but with `node` as the element itself.
    pub fn of(self, node: &ArenaNode) -> Self {
        let own = if node.is_element() {
            rule(node.name, node.namespace).sets & Self::OWN
        } else {
            Self::UNKNOWN
        };
        self.difference(Self::OWN) | own
    }

    /// The namespace that an element gets here, if its tags do nothing but open and close it.
    #[inline(always)]
    pub fn admit(self, name: Name) -> Option<Namespace> {
        let namespace = if self.contains(Self::SVG) || name == Name::SVG {
            Namespace::Svg
        } else {
            Namespace::Html
        };
        if self.intersects(rule(name, namespace).barred_by) {
            return None;
        }
        Some(namespace)
    }

    /// Whether the builder does nothing for a text with this source but append it.
    #[inline(always)]
    pub fn admit_text(self, source: &[u8]) -> bool {
        if self.intersects(Self::BODY_CONTENT | Self::SVG | Self::ONLY_TEXT) {
            return true;
        }
        // A word would end the head, or be moved out of a table.
        !self.contains(Self::UNKNOWN) && source.iter().all(u8::is_ascii_whitespace)
    }

    #[inline(always)]
    pub fn admit_comment(self) -> bool {
        !self.intersects(Self::ONLY_TEXT | Self::UNKNOWN)
    }
}

/// Where an element is admitted, and how the surroundings inside it differ from those outside.
#[derive(Clone, Copy)]
struct Rule {
    /// The element is not admitted where any of these flags is set.
    barred_by: Surroundings,
    clears: Surroundings,
    sets: Surroundings,
    /// `TWO_FORMATTING` and `THREE_FORMATTING` for a formatting element, and otherwise empty.
    raises_counts_to: Surroundings,
}

/// Looks up the rule for an element.
#[inline(always)]
fn rule(name: Name, namespace: Namespace) -> &'static Rule {
    const HTML_ROW: usize = 0;
    const SVG_ROW: usize = 1;
    const MATHML_ROW: usize = 2;
    /// The column that all the names which awb does not know share.
    const OTHER_NAMES: usize = KNOWN.len();
    /// The rules by namespace and name, worked out at compile time.
    static RULES: [[Rule; OTHER_NAMES + 1]; 3] = {
        // MathML's row keeps this first rule, which is admitted nowhere and admits nothing.
        let mut rules = [[svg_rule(Name::NONE); OTHER_NAMES + 1]; 3];
        let mut column = 0;
        while column <= OTHER_NAMES {
            let name = Name(column as u32);
            rules[HTML_ROW][column] = html_rule(name, traits_of(name));
            rules[SVG_ROW][column] = svg_rule(name);
            column += 1;
        }
        rules
    };
    let row = match namespace {
        Namespace::Html => HTML_ROW,
        Namespace::Svg => SVG_ROW,
        Namespace::MathMl => MATHML_ROW,
    };
    let column = (name.0 as usize).min(OTHER_NAMES);
    &RULES[row][column]
}

const fn traits_of(name: Name) -> Traits {
    let index = name.0 as usize;
    if index >= KNOWN.len() {
        return Traits::empty();
    }
    KNOWN[index].traits
}

/// Works out the rule for an HTML element, whose `traits` are those of its `name`.
const fn html_rule(name: Name, traits: Traits) -> Rule {
    type S = Surroundings;
    // In the body and in a cell, the builder follows its body rules whatever is further out.
    let clears = match name {
        Name::BODY | Name::TD | Name::TH => S::OWN.union(S::TABLE_RULES),
        _ => S::OWN,
    };
    let raises_counts_to = if traits.contains(Traits::FORMATTING) {
        S::TWO_FORMATTING.union(S::THREE_FORMATTING)
    } else {
        S::empty()
    };
    Rule {
        barred_by: flags_that_bar(name, traits),
        clears,
        sets: flags_set_inside(name, traits),
        raises_counts_to,
    }
}

/// The surroundings in which an HTML element is not admitted.
const fn flags_that_bar(name: Name, traits: Traits) -> Surroundings {
    type S = Surroundings;
    // An element with any of these traits is admitted only if it is named below.
    const HAS_OWN_RULES: Traits = Traits::VOID
        .union(Traits::RAW)
        .union(Traits::RCDATA)
        .union(Traits::EATS_NEWLINE)
        .union(Traits::TABLE_PART)
        .union(Traits::BLOCK)
        .union(Traits::UNRENDERED)
        .union(Traits::OPTIONAL_END)
        .union(Traits::OWN_RULES);
    let body = S::BODY_CONTENT;
    let none = S::empty();
    // Each arm gives the parents that admit the element, and what it must not be anywhere inside
    // of. An `li` needs a list as its parent, and no `p` around it, which it would close.
    let (parents, not_inside) = match name {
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
        _ if traits.contains(Traits::FORMATTING) => (body, S::THREE_FORMATTING),
        _ if traits.contains(Traits::HEADING) => (body.difference(S::HEADING), S::PARAGRAPH),
        _ if traits.contains(Traits::CLOSES_P) => (body, S::PARAGRAPH),
        _ => (body, none),
    };
    let other_parents = S::OWN.difference(parents);
    other_parents.union(not_inside)
}

/// What an HTML element adds to the surroundings of its content.
const fn flags_set_inside(name: Name, traits: Traits) -> Surroundings {
    type S = Surroundings;
    match name {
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
        _ if traits.contains(Traits::FORMATTING) => S::FLOW.union(S::ONE_FORMATTING),
        _ if traits.intersects(Traits::RAW.union(Traits::RCDATA)) => S::ONLY_TEXT,
        _ if traits.contains(Traits::HEADING) => S::HEADING,
        _ => S::FLOW,
    }
}

/// Admits only the common parts of an icon. No name here has capitals, which the builder would have
/// to restore, or ends foreign content.
const fn svg_rule(name: Name) -> Rule {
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
        raises_counts_to: S::empty(),
    }
}
