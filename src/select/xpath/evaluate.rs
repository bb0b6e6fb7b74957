//! Evaluating an expression.
//!
//! A step from many nodes would be quadratic on an axis such as `following-sibling`. But where no
//! predicate counts positions, a walk can stop at the first node that an earlier walk has passed,
//! since all that lies beyond it has been passed too.

use super::axes::along;
use super::expression::{Axis, Expression, LocationStep, NodeTest, Operator, Start};
use super::functions::{self, Focus};
use super::value::{Item, Value};
use crate::dom::{Dom, NodeId};
use crate::select::order::Order;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::ControlFlow::{Break, Continue};

pub struct Evaluator<'a, 'm> {
    dom: &'a Dom,
    order: &'m mut Order,
    /// The nodes of each absolute path inside a predicate, by its address.
    absolute: FxHashMap<usize, Vec<Item>>,
}

impl<'a, 'm> Evaluator<'a, 'm> {
    pub fn new(dom: &'a Dom, order: &'m mut Order) -> Self {
        Self {
            dom,
            order,
            absolute: FxHashMap::default(),
        }
    }

    pub fn run(mut self, expression: &'a Expression, context: NodeId) -> Value<'a> {
        self.value(
            expression,
            Focus {
                item: Item::of(context),
                position: 1,
                size: 1,
            },
        )
    }

    fn value(&mut self, expression: &'a Expression, focus: Focus) -> Value<'a> {
        match expression {
            Expression::Literal(text) => Value::Text(text.into()),
            Expression::Number(number) => Value::Number(*number),
            Expression::Negation(inner) => {
                Value::Number(-self.value(inner, focus).number(self.dom))
            }
            Expression::Chain(first, rest) if matches!(rest[0].0, Operator::Or | Operator::And) => {
                let (mut all, is_or) = (
                    std::iter::once(&**first).chain(rest.iter().map(|(_, other)| other)),
                    rest[0].0 == Operator::Or,
                );
                Value::Boolean(all.any(|one| self.is_true(one, focus) == is_or) == is_or)
            }
            Expression::Chain(first, rest) => {
                rest.iter()
                    .fold(self.value(first, focus), |left, (operator, right)| {
                        let right = self.value(right, focus);
                        self.operate(left, *operator, right)
                    })
            }
            Expression::Call(("not", ..), arguments) => {
                Value::Boolean(!self.is_true(&arguments[0], focus))
            }
            Expression::Call((name, ..), arguments) => {
                let arguments = arguments
                    .iter()
                    .map(|argument| self.value(argument, focus))
                    .collect();
                functions::call(self.dom, name, arguments, focus)
            }
            Expression::Path(Start::Root, steps) if focus.item.node != NodeId::ROOT => {
                let key = std::ptr::from_ref(expression).addr();
                if !self.absolute.contains_key(&key) {
                    let items = self.path(&Start::Root, steps, focus);
                    self.absolute.insert(key, items);
                }
                Value::Nodes(self.absolute[&key].clone())
            }
            Expression::Path(start, steps) => Value::Nodes(self.path(start, steps, focus)),
        }
    }

    /// A path is true at its first node, so that the rest need not be sought.
    fn is_true(&mut self, expression: &'a Expression, focus: Focus) -> bool {
        match expression {
            Expression::Path(Start::Context, steps) if steps.len() == 1 => match &steps[0] {
                LocationStep {
                    axis: Axis::Attribute,
                    test: NodeTest::Name(name, _),
                    predicates,
                    ..
                } if predicates.is_empty() => {
                    focus.item.attribute.is_none() && self.dom.attr(focus.item.node, name).is_some()
                }
                step if step.plain_predicates == step.predicates.len() => {
                    !self.step_from(step, focus.item, 1).is_empty()
                }
                step => !self.step_from(step, focus.item, usize::MAX).is_empty(),
            },
            _ => self.value(expression, focus).is_true(),
        }
    }

    fn path(&mut self, start: &'a Start, steps: &'a [LocationStep], focus: Focus) -> Vec<Item> {
        let first = match start {
            Start::Root => vec![Item::of(NodeId::ROOT)],
            Start::Context => vec![focus.item],
            Start::Filtered(nodes, predicates) => {
                let nodes = self.value(nodes, focus).into_nodes();
                self.filtered(nodes, predicates)
            }
        };
        steps
            .iter()
            .fold(first, |from, step| self.step(step, &from))
    }

    fn filtered(&mut self, mut items: Vec<Item>, predicates: &'a [Expression]) -> Vec<Item> {
        for predicate in predicates {
            let (size, mut position) = (items.len(), 0);
            items.retain(|&item| {
                position += 1;
                match self.value(
                    predicate,
                    Focus {
                        item,
                        position,
                        size,
                    },
                ) {
                    Value::Number(wanted) => wanted == position as f64,
                    other => other.is_true(),
                }
            });
        }
        items
    }

    fn passes(&mut self, step: &'a LocationStep, item: Item) -> bool {
        step.predicates[..step.plain_predicates]
            .iter()
            .all(|predicate| {
                self.is_true(
                    predicate,
                    Focus {
                        item,
                        position: 1,
                        size: 1,
                    },
                )
            })
    }

    /// At most `most` nodes are gathered before positions count. They are in the axis's order.
    fn step_from(&mut self, step: &'a LocationStep, from: Item, most: usize) -> Vec<Item> {
        let (mut items, counted) = (Vec::new(), &step.predicates[step.plain_predicates..]);
        let most = if let [Expression::Number(wanted), ..] = counted {
            *wanted as usize
        } else {
            most
        };
        let _ = along(self.dom, from, step.axis, &step.test, |item| {
            items.extend(self.passes(step, item).then_some(item));
            if items.len() >= most {
                Break(())
            } else {
                Continue(())
            }
        });
        self.filtered(items, counted)
    }

    fn step(&mut self, step: &'a LocationStep, from: &[Item]) -> Vec<Item> {
        let mut items = Vec::new();
        let is_apart = matches!(
            step.axis,
            Axis::Child | Axis::Attribute | Axis::Itself | Axis::Parent
        );
        match from {
            &[only] => {
                items = self.step_from(step, only, usize::MAX);
                if step.axis.is_reverse() {
                    items.reverse();
                }
                return items;
            }
            _ if is_apart || step.plain_predicates < step.predicates.len() => {
                from.iter()
                    .for_each(|&item| items.extend(self.step_from(step, item, usize::MAX)));
            }
            // All that precedes any of them precedes the last.
            [.., last] if step.axis == Axis::Preceding => return self.step(step, &[*last]),
            _ => {
                let mut passed = FxHashSet::default();
                for &start in from {
                    let _ = along(self.dom, start, step.axis, &step.test, |item| {
                        if !passed.insert(item) {
                            return Break(());
                        }
                        items.extend(self.passes(step, item).then_some(item));
                        Continue(())
                    });
                }
            }
        }
        if step.axis == Axis::Attribute {
            items
        } else {
            self.sorted(items)
        }
    }

    fn sorted(&mut self, mut items: Vec<Item>) -> Vec<Item> {
        self.order
            .sort(self.dom, &mut items, |item| (item.node, item.attribute));
        items
    }

    fn operate(&mut self, left: Value<'a>, operator: Operator, right: Value<'a>) -> Value<'a> {
        let numbers = || (left.number(self.dom), right.number(self.dom));
        let calculate =
            |calculate: fn(f64, f64) -> f64| Value::Number(calculate(numbers().0, numbers().1));
        match operator {
            Operator::Plus => calculate(|one, other| one + other),
            Operator::Minus => calculate(|one, other| one - other),
            Operator::Times => calculate(|one, other| one * other),
            Operator::Divide => calculate(|one, other| one / other),
            Operator::Modulo => calculate(|one, other| one % other),
            Operator::Union => {
                Value::Nodes(self.sorted([left.into_nodes(), right.into_nodes()].concat()))
            }
            _ => Value::Boolean(compare(self.dom, &left, operator, &right)),
        }
    }
}

fn compare<'a>(dom: &'a Dom, left: &Value<'a>, operator: Operator, right: &Value<'a>) -> bool {
    let (is_equality, wants_equal) = (
        matches!(operator, Operator::Equal | Operator::NotEqual),
        operator == Operator::Equal,
    );
    let truth = |value: &Value| Value::Boolean(value.is_true());
    match (left, right) {
        (Value::Nodes(_), Value::Boolean(_)) | (Value::Boolean(_), Value::Nodes(_)) => {
            compare(dom, &truth(left), operator, &truth(right))
        }
        (Value::Nodes(ours), Value::Nodes(theirs)) if wants_equal && ours.len() > 1 => {
            let texts: FxHashSet<_> = theirs.iter().map(|item| item.text(dom)).collect();
            ours.iter().any(|item| texts.contains(&item.text(dom)))
        }
        (Value::Nodes(items), _) => items
            .iter()
            .any(|item| compare(dom, &Value::Text(item.text(dom)), operator, right)),
        (_, Value::Nodes(items)) => items
            .iter()
            .any(|item| compare(dom, left, operator, &Value::Text(item.text(dom)))),
        (Value::Boolean(_), _) | (_, Value::Boolean(_)) if is_equality => {
            (left.is_true() == right.is_true()) == wants_equal
        }
        (Value::Text(one), Value::Text(other)) if is_equality => (one == other) == wants_equal,
        _ => {
            let (one, other) = (left.number(dom), right.number(dom));
            match operator {
                Operator::Less => one < other,
                Operator::LessOrEqual => one <= other,
                Operator::Greater => one > other,
                Operator::GreaterOrEqual => one >= other,
                _ => (one == other) == wants_equal,
            }
        }
    }
}
