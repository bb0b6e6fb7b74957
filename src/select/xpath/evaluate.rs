//! Evaluating an expression.
//!
//! A step from many nodes would be quadratic on an axis such as `following-sibling`. But where no
//! predicate counts positions, a walk can stop at the first node that an earlier walk has passed,
//! since all that lies beyond it has been passed too.

use super::axes::along;
use super::expression::{Axis, Expression, LocationStep, NodeTest, Operation, Operator, Start};
use super::functions::{self, Focus};
use super::value::{Item, Value};
use crate::dom::template::attributes::has_or_binds;
use crate::dom::{Dom, NodeId};
use crate::select::order::Order;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::ControlFlow::{Break, Continue};

pub struct Evaluator<'a, 'm> {
    dom: &'a Dom,
    order: &'m mut Order,
    /// The nodes of each absolute path inside a predicate, by the path's address. They are the same
    /// for every node that the predicate is asked of.
    absolute_paths: FxHashMap<usize, Vec<Item>>,
}

impl<'a, 'm> Evaluator<'a, 'm> {
    pub fn new(dom: &'a Dom, order: &'m mut Order) -> Self {
        Self {
            dom,
            order,
            absolute_paths: FxHashMap::default(),
        }
    }

    pub fn run(mut self, expression: &'a Expression, context: NodeId) -> Value<'a> {
        self.value(expression, Focus::on(Item::of(context)))
    }

    fn value(&mut self, expression: &'a Expression, focus: Focus) -> Value<'a> {
        match expression {
            Expression::Literal(text) => Value::Text(text.into()),
            Expression::Number(number) => Value::Number(*number),
            Expression::Negation(inner) => {
                Value::Number(-self.value(inner, focus).number(self.dom))
            }
            Expression::Chain(first, rest) => self.chain(first, rest, focus),
            Expression::Call(signature, arguments) if signature.name == "not" => {
                Value::Boolean(!self.is_true(&arguments[0], focus))
            }
            Expression::Call(signature, arguments) => {
                let arguments = arguments
                    .iter()
                    .map(|argument| self.value(argument, focus))
                    .collect();
                functions::call(self.dom, signature.name, arguments, focus)
            }
            Expression::Path(Start::Root, steps) if focus.item.node != NodeId::ROOT => {
                let address = std::ptr::from_ref(expression).addr();
                if !self.absolute_paths.contains_key(&address) {
                    let items = self.path(&Start::Root, steps, focus);
                    self.absolute_paths.insert(address, items);
                }
                Value::Nodes(self.absolute_paths[&address].clone())
            }
            Expression::Path(start, steps) => Value::Nodes(self.path(start, steps, focus)),
        }
    }

    /// `or` and `and` each have a precedence of their own, so neither shares a chain with another
    /// operator. They stop at the first operand that decides them.
    fn chain(&mut self, first: &'a Expression, rest: &'a [Operation], focus: Focus) -> Value<'a> {
        let mut operands = std::iter::once(first).chain(rest.iter().map(|next| &next.operand));
        match rest[0].operator {
            Operator::Or => Value::Boolean(operands.any(|operand| self.is_true(operand, focus))),
            Operator::And => Value::Boolean(operands.all(|operand| self.is_true(operand, focus))),
            _ => {
                let mut result = self.value(first, focus);
                for next in rest {
                    let right = self.value(&next.operand, focus);
                    result = self.operate(result, next.operator, right);
                }
                result
            }
        }
    }

    /// A path is true if it has any node. For a path of one step, the others are not sought.
    fn is_true(&mut self, expression: &'a Expression, focus: Focus) -> bool {
        let step = match expression {
            Expression::Path(Start::Context, steps) if steps.len() == 1 => &steps[0],
            _ => return self.value(expression, focus).is_true(),
        };
        // A bare `@name` needs only a look-up. A binding counts, as it does for CSS's `[name]`.
        if step.axis == Axis::Attribute
            && let NodeTest::Name(name, _) = &step.test
            && step.predicates.is_empty()
        {
            return focus.item.attribute.is_none() && has_or_binds(self.dom, focus.item.node, name);
        }
        let most = if step.counts_positions() {
            usize::MAX
        } else {
            1
        };
        !self.step_from_one(step, focus.item, most).is_empty()
    }

    fn path(&mut self, start: &'a Start, steps: &'a [LocationStep], focus: Focus) -> Vec<Item> {
        let mut items = match start {
            Start::Root => vec![Item::of(NodeId::ROOT)],
            Start::Context => vec![focus.item],
            Start::Filtered(nodes, predicates) => {
                let nodes = self.value(nodes, focus).into_nodes();
                self.filtered(nodes, predicates)
            }
        };
        for step in steps {
            items = self.step_from_all(step, &items);
        }
        items
    }

    /// Applies each predicate in turn. A position counts among the items that those before it kept.
    fn filtered(&mut self, mut items: Vec<Item>, predicates: &'a [Expression]) -> Vec<Item> {
        for predicate in predicates {
            let size = items.len();
            let mut position = 0;
            items.retain(|&item| {
                position += 1;
                let focus = Focus {
                    item,
                    position,
                    size,
                };
                match self.value(predicate, focus) {
                    // `[2]` is short for `[position() = 2]`.
                    Value::Number(wanted) => wanted == position as f64,
                    other => other.is_true(),
                }
            });
        }
        items
    }

    fn passes_plain_predicates(&mut self, step: &'a LocationStep, item: Item) -> bool {
        step.plain_predicates()
            .iter()
            .all(|predicate| self.is_true(predicate, Focus::on(item)))
    }

    /// The nodes that `step` leads to from one node, in the axis's order. The walk ends once `most`
    /// nodes have passed the plain predicates, and the positional ones are applied to those.
    fn step_from_one(&mut self, step: &'a LocationStep, from: Item, most: usize) -> Vec<Item> {
        let positional = step.positional_predicates();
        // For `[3]`, it takes just three nodes.
        let most = match positional.first() {
            Some(Expression::Number(position)) => *position as usize,
            _ => most,
        };
        let mut items = Vec::new();
        let _ = along(self.dom, from, step.axis, &step.test, |item| {
            if self.passes_plain_predicates(step, item) {
                items.push(item);
            }
            if items.len() >= most {
                Break(())
            } else {
                Continue(())
            }
        });
        self.filtered(items, positional)
    }

    /// The nodes that `step` leads to from any of `from`. Both lists are in document order.
    fn step_from_all(&mut self, step: &'a LocationStep, from: &[Item]) -> Vec<Item> {
        if let &[only] = from {
            let mut items = self.step_from_one(step, only, usize::MAX);
            if step.axis.is_reverse() {
                items.reverse();
            }
            return items;
        }
        // On these axes, the walks from different nodes have no long way in common.
        let is_short_axis = matches!(
            step.axis,
            Axis::Child | Axis::Attribute | Axis::Itself | Axis::Parent
        );
        let mut items = Vec::new();
        if is_short_axis || step.counts_positions() {
            for &start in from {
                items.extend(self.step_from_one(step, start, usize::MAX));
            }
        } else if step.axis == Axis::Preceding
            && let Some(&last) = from.last()
        {
            // All that precedes any of the nodes precedes the last.
            return self.step_from_all(step, &[last]);
        } else {
            items = self.walk_without_repeats(step, from);
        }
        // Attributes are found in the order of their elements.
        if step.axis == Axis::Attribute {
            items
        } else {
            self.sorted(items)
        }
    }

    /// Walks the axis from each node, but only as far as a node that an earlier walk has passed.
    fn walk_without_repeats(&mut self, step: &'a LocationStep, from: &[Item]) -> Vec<Item> {
        let mut items = Vec::new();
        let mut seen = FxHashSet::default();
        for &start in from {
            let _ = along(self.dom, start, step.axis, &step.test, |item| {
                if !seen.insert(item) {
                    return Break(());
                }
                if self.passes_plain_predicates(step, item) {
                    items.push(item);
                }
                Continue(())
            });
        }
        items
    }

    /// Puts the items in document order, and removes duplicates.
    fn sorted(&mut self, mut items: Vec<Item>) -> Vec<Item> {
        self.order
            .sort(self.dom, &mut items, |item| (item.node, item.attribute));
        items
    }

    /// Applies any operator but `or` and `and`.
    fn operate(&mut self, left: Value<'a>, operator: Operator, right: Value<'a>) -> Value<'a> {
        let dom = self.dom;
        match operator {
            Operator::Plus => Value::Number(left.number(dom) + right.number(dom)),
            Operator::Minus => Value::Number(left.number(dom) - right.number(dom)),
            Operator::Times => Value::Number(left.number(dom) * right.number(dom)),
            Operator::Divide => Value::Number(left.number(dom) / right.number(dom)),
            Operator::Modulo => Value::Number(left.number(dom) % right.number(dom)),
            Operator::Union => {
                let both = [left.into_nodes(), right.into_nodes()].concat();
                Value::Nodes(self.sorted(both))
            }
            _ => Value::Boolean(compare(dom, &left, operator, &right)),
        }
    }
}

/// Compares by XPath's rules. A set of nodes passes if the text of any of its nodes does, but
/// against a boolean it only counts as empty or not. `=` and `!=` compare as booleans if either
/// side is one, and as texts if both are. All else is compared as numbers.
fn compare<'a>(dom: &'a Dom, left: &Value<'a>, operator: Operator, right: &Value<'a>) -> bool {
    let is_equality = matches!(operator, Operator::Equal | Operator::NotEqual);
    let wants_equal = operator == Operator::Equal;
    let as_boolean = |value: &Value| Value::Boolean(value.is_true());
    match (left, right) {
        (Value::Nodes(_), Value::Boolean(_)) | (Value::Boolean(_), Value::Nodes(_)) => {
            compare(dom, &as_boolean(left), operator, &as_boolean(right))
        }
        // To try each pair of nodes would be quadratic.
        (Value::Nodes(lefts), Value::Nodes(rights)) if wants_equal && lefts.len() > 1 => {
            let texts: FxHashSet<_> = rights.iter().map(|item| item.text(dom)).collect();
            lefts.iter().any(|item| texts.contains(&item.text(dom)))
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
        (Value::Text(left), Value::Text(right)) if is_equality => (left == right) == wants_equal,
        _ => {
            let left = left.number(dom);
            let right = right.number(dom);
            match operator {
                Operator::Less => left < right,
                Operator::LessOrEqual => left <= right,
                Operator::Greater => left > right,
                Operator::GreaterOrEqual => left >= right,
                Operator::Equal => left == right,
                _ => left != right,
            }
        }
    }
}
