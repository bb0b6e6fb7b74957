//! From the `selectors` crate's components to our own tests.
//!
//! A style rule's selector is widened to all that it could come to match. So a test that the page
//! cannot answer, such as `:hover`, is taken to pass, and inside `:not` to fail.

use super::parse::{Dialect, PseudoClass, Vocabulary, Word, parse_list};
use super::pattern::{
    AttributeTest, Chain, Combinator, Comparison, Compound, CssSelector, TagWords, Test,
};
use crate::dom::Name;
use crate::dom::html::foreign;
use selectors::attr::{
    AttrSelectorOperator, NamespaceConstraint, ParsedAttrSelectorOperation, ParsedCaseSensitivity,
};
use selectors::parser::{self, Component};

type Parsed = parser::Selector<Vocabulary>;

/// The matcher recurses once for each combinator.
const MOST_COMBINATORS: usize = 256;

#[derive(Default)]
pub(super) struct Lowering {
    uses_scope: bool,
    reads_states: bool,
    reads_source: bool,
    /// Whether the current test is inside an odd number of `:not`s.
    is_negated: bool,
    /// How many combinators the matcher follows to come to the current test.
    depth: usize,
    /// This is `None` unless the selector is a style rule's.
    unknowns: Option<Unknowns>,
}

/// What a page leaves open about how a style rule will match in it.
#[derive(Clone, Copy, Default)]
pub struct Unknowns {
    /// The page will stand in an `html` and a `body` that may have any attributes.
    pub is_fragment: bool,
    /// Classes and ids may match in any case.
    pub may_be_quirky: bool,
}

/// Whether a compound could be meant for `html` or `body`. A class alone is taken to be for
/// content.
pub(super) fn may_be_outside(tests: &[Test]) -> bool {
    let names_html_or_body = |test: &Test| match test {
        Test::KnownName(name) => matches!(*name, Name::HTML | Name::BODY),
        Test::Any(chains) => chains.iter().any(|chain| may_be_outside(&chain[0].tests)),
        Test::Root | Test::Scope { .. } => true,
        _ => false,
    };
    let names_no_element =
        |test: &Test| matches!(test, Test::Constant(true) | Test::Not(_) | Test::Has(_));
    tests.iter().any(names_html_or_body) || tests.iter().all(names_no_element)
}

/// Drops the part of a chain that could match around a fragment, where nothing is known. So
/// `body.dark > p b` becomes `p b`.
fn drop_outside_part(chain: &mut Chain) {
    let leads_outside = |pair: &[Compound]| {
        let goes_up = matches!(
            pair[0].combinator,
            Combinator::Child | Combinator::Descendant
        );
        goes_up && may_be_outside(&pair[1].tests)
    };
    if let Some(last_inside) = chain.windows(2).position(leads_outside) {
        chain.truncate(last_inside + 1);
    }
}

/// Whether a chain was written with `+` or `~` at its start.
fn leaves_scope(chain: &Chain) -> bool {
    let [.., after_scope, scope] = &chain[..] else {
        return false;
    };
    matches!(scope.tests[..], [Test::Scope { is_implicit: true }])
        && matches!(
            after_scope.combinator,
            Combinator::NextSibling | Combinator::LaterSibling
        )
}

/// Turns a chain around to run from the scope rightwards, without the scope itself.
fn from_scope_rightwards(mut chain: Chain) -> Chain {
    chain.pop_if(|leftmost| matches!(leftmost.tests[..], [Test::Scope { .. }]));
    chain.reverse();
    chain
}

impl Lowering {
    pub fn for_style_rule(unknowns: Unknowns) -> Self {
        Self {
            unknowns: Some(unknowns),
            ..Self::default()
        }
    }

    /// Gives `None` if the selector has too many combinators, as do the methods below.
    pub fn selector(mut self, list: &[Parsed]) -> Option<CssSelector> {
        let alternatives = self.list(list)?;
        let mut attribute_tests = Vec::new();
        gather_attribute_tests(&alternatives, &mut attribute_tests);
        let outwards = if alternatives.iter().any(leaves_scope) {
            self.list(list)?
                .into_iter()
                .map(from_scope_rightwards)
                .collect()
        } else {
            Vec::new()
        };
        Some(CssSelector {
            tag_words: TagWords::of(&alternatives),
            alternatives,
            uses_scope: self.uses_scope,
            outwards,
            reads_states: self.reads_states,
            reads_source: self.reads_source,
            attribute_tests,
        })
    }

    fn list(&mut self, list: &[Parsed]) -> Option<Vec<Chain>> {
        list.iter().map(|selector| self.chain(selector)).collect()
    }

    fn chain(&mut self, selector: &Parsed) -> Option<Chain> {
        let outer_depth = self.depth;
        let mut chain = Vec::new();
        let mut tests = Vec::new();
        let mut components = selector.iter_raw_match_order().peekable();
        while let Some(component) = components.next() {
            let combinator = match component {
                Component::Combinator(parser::Combinator::Child) => Combinator::Child,
                Component::Combinator(parser::Combinator::Descendant) => Combinator::Descendant,
                Component::Combinator(parser::Combinator::NextSibling) => Combinator::NextSibling,
                Component::Combinator(parser::Combinator::LaterSibling) => Combinator::LaterSibling,
                // The others only join a pseudo-element to its element.
                Component::Combinator(_) => continue,
                Component::DefaultNamespace(_) => continue,
                Component::ExplicitAnyNamespace => {
                    if let Some(Component::LocalName(name)) = components.peek() {
                        let Word(name) = &name.name;
                        let prefixed = Test::PrefixedName(name.clone());
                        tests.push(any_of([name_test(name), prefixed]));
                        components.next();
                    }
                    continue;
                }
                _ => {
                    tests.push(self.test(component)?);
                    continue;
                }
            };
            chain.push(Compound {
                tests: std::mem::take(&mut tests),
                combinator,
            });
            self.depth += 1;
            if self.depth > MOST_COMBINATORS {
                return None;
            }
        }
        // The leftmost compound has no combinator, and so is anywhere below the scope.
        chain.push(Compound {
            tests,
            combinator: Combinator::Descendant,
        });
        self.depth = outer_depth;
        if !self.is_negated && self.unknowns.is_some_and(|unknowns| unknowns.is_fragment) {
            drop_outside_part(&mut chain);
        }
        Some(chain)
    }

    /// The stand-in for a test that the page cannot answer. It lets the whole selector match.
    fn unknowable(&self) -> Test {
        Test::Constant(!self.is_negated)
    }

    /// The test of `#id` or `.class`. In quirks mode, those ignore case.
    fn id_or_class(&self, attribute: &str, operator: AttrSelectorOperator, wanted: &str) -> Test {
        let may_be_quirky = self.unknowns.is_some_and(|unknowns| unknowns.may_be_quirky);
        let comparison = if may_be_quirky && !self.is_negated {
            Comparison {
                operator,
                wanted: wanted.to_ascii_lowercase(),
                case: ParsedCaseSensitivity::AsciiCaseInsensitive,
            }
        } else {
            Comparison {
                operator,
                wanted: wanted.to_owned(),
                case: ParsedCaseSensitivity::CaseSensitive,
            }
        };
        Test::Attribute(attribute.into(), Some(comparison))
    }

    fn has(&mut self, list: &[parser::RelativeSelector<Vocabulary>]) -> Option<Test> {
        // The anchor of `:has` is inside the fragment, and so is all that it can find.
        let outer_unknowns = self.unknowns;
        if let Some(unknowns) = &mut self.unknowns {
            unknowns.is_fragment = false;
        }
        let mut chains = Vec::new();
        for relative in list {
            let mut chain = self.chain(&relative.selector)?;
            // The leftmost compound only stands for the anchor.
            chain.pop();
            chain.reverse();
            chains.push(chain);
        }
        self.unknowns = outer_unknowns;
        Some(Test::Has(chains))
    }

    fn pseudo_class(&mut self, class: &PseudoClass) -> Option<Test> {
        self.reads_states |= matches!(
            class,
            PseudoClass::Language(_) | PseudoClass::Direction { .. } | PseudoClass::State(_)
        );
        Some(match class {
            PseudoClass::Text(test) => Test::Text(test.clone()),
            PseudoClass::Language(ranges) => Test::Language(ranges.clone()),
            &PseudoClass::Direction { is_rtl } => Test::Direction { is_rtl },
            &PseudoClass::State(state) => Test::State(state),
            PseudoClass::Source(fact) => {
                self.reads_source = true;
                Test::Source(fact.clone())
            }
            PseudoClass::Alias(meaning) => {
                let list = parse_list(meaning, Dialect::User).ok()?;
                Test::Any(self.list(list.slice())?)
            }
            PseudoClass::Unknowable => self.unknowable(),
            PseudoClass::Never => Test::Constant(false),
        })
    }

    fn test(&mut self, component: &Component<Vocabulary>) -> Option<Test> {
        let is_style_rule = self.unknowns.is_some();
        Some(match component {
            Component::LocalName(name) => {
                let Word(name) = &name.name;
                name_test(name)
            }
            Component::ID(Word(id)) => self.id_or_class("id", AttrSelectorOperator::Equal, id),
            Component::Class(Word(class)) => {
                self.id_or_class("class", AttrSelectorOperator::Includes, class)
            }
            // Whoever reads the page opens and closes a `details`, so `[open]` may change.
            Component::AttributeInNoNamespaceExists { local_name, .. }
            | Component::AttributeInNoNamespace { local_name, .. }
                if is_style_rule && local_name.0.eq_ignore_ascii_case("open") =>
            {
                self.unknowable()
            }
            Component::AttributeInNoNamespaceExists { local_name, .. } => {
                Test::Attribute(local_name.0.clone(), None)
            }
            Component::AttributeInNoNamespace {
                local_name,
                operator,
                value,
                case_sensitivity,
            } => Test::Attribute(
                local_name.0.clone(),
                Some(Comparison {
                    operator: *operator,
                    wanted: value.0.clone(),
                    case: *case_sensitivity,
                }),
            ),
            Component::AttributeOther(other) => {
                let comparison = match &other.operation {
                    ParsedAttrSelectorOperation::Exists => None,
                    ParsedAttrSelectorOperation::WithValue {
                        operator,
                        case_sensitivity,
                        value,
                    } => Some(Comparison {
                        operator: *operator,
                        wanted: value.0.clone(),
                        case: *case_sensitivity,
                    }),
                };
                prefixed_attribute(other.namespace(), &other.local_name.0, comparison)
            }
            Component::Namespace(Word(prefix), _) => Test::Namespace(foreign::from_label(prefix)),
            Component::Negation(list) => {
                self.is_negated = !self.is_negated;
                let list = self.list(list.slice())?;
                self.is_negated = !self.is_negated;
                Test::Not(list)
            }
            Component::Is(list) | Component::Where(list) => Test::Any(self.list(list.slice())?),
            Component::Has(list) => self.has(list)?,
            Component::Nth(nth) => Test::Nth(*nth, Vec::new()),
            Component::NthOf(nth) => Test::Nth(*nth.nth_data(), self.list(nth.selectors())?),
            Component::Root => Test::Root,
            Component::Empty => Test::Empty,
            Component::Scope | Component::ImplicitScope => {
                self.uses_scope = true;
                let is_implicit = matches!(component, Component::ImplicitScope);
                Test::Scope { is_implicit }
            }
            Component::NonTSPseudoClass(class) => self.pseudo_class(class)?,
            Component::Invalid(_) if is_style_rule => self.unknowable(),
            Component::Invalid(_)
            | Component::ExplicitNoNamespace
            | Component::Host(_)
            | Component::Slotted(_)
            | Component::Part(_) => Test::Constant(false),
            // What is left, such as `*` or a pseudo-element, rules out no element.
            _ => Test::Constant(true),
        })
    }
}

fn name_test(name: &str) -> Test {
    Name::known(name.as_bytes()).map_or_else(|| Test::Name(name.to_owned()), Test::KnownName)
}

/// The test that an element passes if it passes one of `tests`.
fn any_of(tests: impl IntoIterator<Item = Test>) -> Test {
    let chain = |test| {
        vec![Compound {
            tests: vec![test],
            combinator: Combinator::Descendant,
        }]
    };
    Test::Any(tests.into_iter().map(chain).collect())
}

/// Attributes are kept as written, so `xlink|href` is the one named `xlink:href`.
fn prefixed_attribute(
    namespace: Option<NamespaceConstraint<&Word>>,
    name: &str,
    comparison: Option<Comparison>,
) -> Test {
    let named = |name: String| Test::Attribute(name, comparison.clone());
    match namespace {
        // HTML has two prefixes that stand for a namespace, and XML has any number.
        Some(NamespaceConstraint::Any) => any_of([
            named(name.to_owned()),
            named(format!("xlink:{name}")),
            named(format!("xml:{name}")),
            Test::PrefixedAttribute(name.to_owned(), comparison.clone()),
        ]),
        Some(NamespaceConstraint::Specific(Word(prefix))) if !prefix.is_empty() => {
            any_of([named(format!("{prefix}:{name}"))])
        }
        _ => any_of([named(name.to_owned())]),
    }
}

fn gather_attribute_tests(chains: &[Chain], found: &mut Vec<AttributeTest>) {
    for test in chains.iter().flatten().flat_map(|compound| &compound.tests) {
        match test {
            Test::Attribute(name, comparison) => found.push(AttributeTest {
                name: name.clone(),
                comparison: comparison.clone(),
            }),
            Test::Nth(_, inner) | Test::Any(inner) | Test::Not(inner) | Test::Has(inner) => {
                gather_attribute_tests(inner, found)
            }
            _ => {}
        }
    }
}
