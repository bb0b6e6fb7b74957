//! From the `selectors` crate's components to our own tests.

use super::parse::{PseudoClass, Vocabulary, Word, parse_list};
use super::pattern::{Chain, Combinator, Comparison, Compound, CssSelector, Test};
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
    is_negated: bool,
    depth: usize,
    /// `None` unless it is for a style rule.
    unknowns: Option<Unknowns>,
}

/// What a page leaves open about how a style rule will match in it.
#[derive(Clone, Copy, Default)]
pub struct Unknowns {
    /// It will stand in an `html` and a `body` that may have any attributes.
    pub is_fragment: bool,
    /// Classes and ids may match in any case.
    pub may_be_quirky: bool,
}

/// Whether a compound could be meant for `html` or `body`. A class alone is taken to be for content.
pub(super) fn may_be_outside(tests: &[Test]) -> bool {
    let names_it = |test: &Test| match test {
        Test::KnownName(name) => matches!(*name, Name::HTML | Name::BODY),
        Test::Any(chains) => chains.iter().any(|chain| may_be_outside(&chain[0].tests)),
        other => matches!(other, Test::Root | Test::Scope(_)),
    };
    tests.iter().any(names_it)
        || tests
            .iter()
            .all(|test| matches!(test, Test::Constant(true) | Test::Not(_) | Test::Has(_)))
}

impl Lowering {
    pub fn for_style_rule(unknowns: Unknowns) -> Self {
        Self {
            unknowns: Some(unknowns),
            ..Self::default()
        }
    }
    /// `None` if it is too long.
    pub fn selector(mut self, list: &[Parsed]) -> Option<CssSelector> {
        let (alternatives, mut attribute_tests) = (self.list(list)?, Vec::new());
        gather_attribute_tests(&alternatives, &mut attribute_tests);
        let leaves_scope = |chain: &Chain| matches!(&chain[..], [.., next, scope] if matches!(scope.tests[..], [Test::Scope(true)]) && matches!(next.combinator, Combinator::NextSibling | Combinator::LaterSibling));
        let forwards = |mut chain: Chain| {
            chain.pop_if(|last| matches!(last.tests[..], [Test::Scope(_)]));
            chain.reverse();
            chain
        };
        let outwards = if alternatives.iter().any(leaves_scope) {
            self.list(list)?.into_iter().map(forwards).collect()
        } else {
            Vec::new()
        };
        Some(CssSelector {
            alternatives,
            uses_scope: self.uses_scope,
            outwards,
            reads_states: self.reads_states,
            attribute_tests,
        })
    }

    fn list(&mut self, list: &[Parsed]) -> Option<Vec<Chain>> {
        list.iter().map(|selector| self.chain(selector)).collect()
    }

    fn chain(&mut self, selector: &Parsed) -> Option<Chain> {
        let (mut chain, mut tests, depth) = (Vec::new(), Vec::new(), self.depth);
        for component in selector.iter_raw_match_order() {
            let combinator = match component {
                Component::Combinator(parser::Combinator::Child) => Combinator::Child,
                Component::Combinator(parser::Combinator::Descendant) => Combinator::Descendant,
                Component::Combinator(parser::Combinator::NextSibling) => Combinator::NextSibling,
                Component::Combinator(parser::Combinator::LaterSibling) => Combinator::LaterSibling,
                Component::Combinator(_) => continue,
                _ => {
                    tests.push(self.test(component)?);
                    continue;
                }
            };
            chain.push(Compound {
                tests: std::mem::take(&mut tests),
                combinator,
            });
            self.depth = Some(self.depth + 1).filter(|&depth| depth <= MOST_COMBINATORS)?;
        }
        chain.push(Compound {
            tests,
            combinator: Combinator::Descendant,
        });
        self.depth = depth;
        if !self.is_negated && self.unknowns.is_some_and(|unknowns| unknowns.is_fragment) {
            let leads_out = |pair: &[Compound]| {
                matches!(
                    pair[0].combinator,
                    Combinator::Child | Combinator::Descendant
                ) && may_be_outside(&pair[1].tests)
            };
            chain.truncate(
                chain
                    .windows(2)
                    .position(leads_out)
                    .map_or(chain.len(), |last| last + 1),
            );
        }
        Some(chain)
    }

    fn of_state(&mut self, test: Test) -> Test {
        self.reads_states = true;
        test
    }

    fn test(&mut self, component: &Component<Vocabulary>) -> Option<Test> {
        let ignores_case =
            !self.is_negated && self.unknowns.is_some_and(|unknowns| unknowns.may_be_quirky);
        let exactly = |name: &str, operator, Word(value): &Word| {
            let comparison = match ignores_case {
                true => (
                    operator,
                    value.to_ascii_lowercase(),
                    ParsedCaseSensitivity::AsciiCaseInsensitive,
                ),
                false => (
                    operator,
                    value.clone(),
                    ParsedCaseSensitivity::CaseSensitive,
                ),
            };
            Test::Attribute(name.into(), Some(comparison))
        };
        Some(match component {
            Component::LocalName(name) => {
                let Word(name) = &name.name;
                Name::known(name.as_bytes())
                    .map_or_else(|| Test::Name(name.clone()), Test::KnownName)
            }
            Component::ID(id) => exactly("id", AttrSelectorOperator::Equal, id),
            Component::Class(class) => exactly("class", AttrSelectorOperator::Includes, class),
            // The reader opens and closes a `details`.
            Component::AttributeInNoNamespaceExists { local_name, .. }
            | Component::AttributeInNoNamespace { local_name, .. }
                if self.unknowns.is_some() && local_name.0.eq_ignore_ascii_case("open") =>
            {
                Test::Constant(!self.is_negated)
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
                Some((*operator, value.0.clone(), *case_sensitivity)),
            ),
            Component::AttributeOther(other) => {
                let comparison = match &other.operation {
                    ParsedAttrSelectorOperation::Exists => None,
                    ParsedAttrSelectorOperation::WithValue {
                        operator,
                        case_sensitivity,
                        value,
                    } => Some((*operator, value.0.clone(), *case_sensitivity)),
                };
                prefixed_attribute(other.namespace(), &other.local_name.0, comparison)
            }
            Component::Namespace(Word(prefix), _) => Test::Namespace(foreign::from_label(prefix)),
            Component::Negation(list) => {
                self.is_negated ^= true;
                let list = self.list(list.slice())?;
                self.is_negated ^= true;
                Test::Not(list)
            }
            Component::Is(list) | Component::Where(list) => Test::Any(self.list(list.slice())?),
            Component::Has(list) => {
                // Its anchor is inside the fragment, and so is all that it can find.
                let unknowns = self.unknowns;
                self.unknowns = unknowns.map(|unknowns| Unknowns {
                    is_fragment: false,
                    ..unknowns
                });
                let forwards = |relative: &parser::RelativeSelector<Vocabulary>| {
                    Some(
                        self.chain(&relative.selector)?
                            .into_iter()
                            .rev()
                            .skip(1)
                            .collect(),
                    )
                };
                let chains = list.iter().map(forwards).collect::<Option<_>>()?;
                self.unknowns = unknowns;
                Test::Has(chains)
            }
            Component::Nth(nth) => Test::Nth(*nth, Vec::new()),
            Component::NthOf(nth) => Test::Nth(*nth.nth_data(), self.list(nth.selectors())?),
            Component::Root => Test::Root,
            Component::Empty => Test::Empty,
            Component::Scope | Component::ImplicitScope => {
                self.uses_scope = true;
                Test::Scope(matches!(component, Component::ImplicitScope))
            }
            Component::NonTSPseudoClass(class) => match class {
                PseudoClass::Text(test) => Test::Text(test.clone()),
                PseudoClass::Language(ranges) => self.of_state(Test::Language(ranges.clone())),
                &PseudoClass::Direction(is_rtl) => self.of_state(Test::Direction(is_rtl)),
                &PseudoClass::State(state) => self.of_state(Test::State(state)),
                PseudoClass::Alias(meaning) => {
                    Test::Any(self.list(parse_list(meaning, false).ok()?.slice())?)
                }
                PseudoClass::Unknowable => Test::Constant(!self.is_negated),
                PseudoClass::Never => Test::Constant(false),
            },
            Component::Invalid(_) if self.unknowns.is_some() => Test::Constant(!self.is_negated),
            Component::Invalid(_)
            | Component::ExplicitNoNamespace
            | Component::Host(_)
            | Component::Slotted(_)
            | Component::Part(_) => Test::Constant(false),
            _ => Test::Constant(true),
        })
    }
}

/// Attributes are kept as written, so `xlink|href` is the one named `xlink:href`.
fn prefixed_attribute(
    namespace: Option<NamespaceConstraint<&Word>>,
    name: &str,
    comparison: Option<Comparison>,
) -> Test {
    let names = match namespace {
        Some(NamespaceConstraint::Any) => {
            vec![
                name.to_owned(),
                format!("xlink:{name}"),
                format!("xml:{name}"),
            ]
        }
        Some(NamespaceConstraint::Specific(Word(prefix))) if !prefix.is_empty() => {
            vec![format!("{prefix}:{name}")]
        }
        _ => vec![name.to_owned()],
    };
    let chain = |name| {
        vec![Compound {
            tests: vec![Test::Attribute(name, comparison.clone())],
            combinator: Combinator::Descendant,
        }]
    };
    Test::Any(names.into_iter().map(chain).collect())
}

fn gather_attribute_tests(chains: &[Chain], found: &mut Vec<(String, Option<Comparison>)>) {
    for test in chains.iter().flatten().flat_map(|compound| &compound.tests) {
        match test {
            Test::Attribute(name, comparison) => found.push((name.clone(), comparison.clone())),
            Test::Nth(_, inner) | Test::Any(inner) | Test::Not(inner) | Test::Has(inner) => {
                gather_attribute_tests(inner, found)
            }
            _ => {}
        }
    }
}
