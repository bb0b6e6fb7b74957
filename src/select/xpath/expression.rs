//! A parsed expression.

use crate::dom::Name;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Nodes,
    Boolean,
    Number,
    Text,
}

pub enum Expression {
    Literal(String),
    Number(f64),
    Negation(Box<Expression>),
    /// A first operand, and one or more operations of the same precedence, from left to right.
    Chain(Box<Expression>, Vec<Operation>),
    Call(&'static Signature, Vec<Expression>),
    Path(Start, Vec<LocationStep>),
}

/// An operator with its right operand: the `+ 2` of `1 + 2`.
pub struct Operation {
    pub operator: Operator,
    pub operand: Expression,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Plus,
    Minus,
    Times,
    Divide,
    Modulo,
    Union,
}

/// The nodes that a path's first step starts from.
pub enum Start {
    Root,
    Context,
    /// An expression for nodes, with its predicates.
    Filtered(Box<Expression>, Vec<Expression>),
}

pub struct LocationStep {
    pub axis: Axis,
    pub test: NodeTest,
    pub predicates: Vec<Expression>,
    /// How many of the first predicates do not depend on a position.
    plain_count: usize,
}

impl LocationStep {
    pub fn new(axis: Axis, test: NodeTest, predicates: Vec<Expression>) -> Self {
        let plain_count = predicates
            .iter()
            .take_while(|predicate| !predicate.is_positional())
            .count();
        Self {
            axis,
            test,
            predicates,
            plain_count,
        }
    }

    /// The first predicates, as far as each can be tested on a node alone: `[@a]` in
    /// `p[@a][2][@b]`.
    pub fn plain_predicates(&self) -> &[Expression] {
        &self.predicates[..self.plain_count]
    }

    /// The predicates from the first that depends on a position: `[2][@b]` in `p[@a][2][@b]`.
    pub fn positional_predicates(&self) -> &[Expression] {
        &self.predicates[self.plain_count..]
    }

    pub fn counts_positions(&self) -> bool {
        self.plain_count < self.predicates.len()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Ancestor,
    AncestorOrSelf,
    Attribute,
    Child,
    Descendant,
    DescendantOrSelf,
    Following,
    FollowingSibling,
    Namespace,
    Parent,
    Preceding,
    PrecedingSibling,
    Itself,
}

pub enum NodeTest {
    Node,
    Text,
    Comment,
    Instruction(Option<String>),
    /// `*`, or `prefix:*`.
    AnyName(Option<String>),
    /// A name as it is written, and as a number if it is a known one.
    Name(String, Option<Name>),
}

pub struct Signature {
    pub name: &'static str,
    pub result: Type,
    /// How many arguments the function takes.
    pub arity: RangeInclusive<usize>,
}

impl Expression {
    pub fn result_type(&self) -> Type {
        use Operator::*;
        match self {
            Self::Literal(_) => Type::Text,
            Self::Number(_) | Self::Negation(_) => Type::Number,
            Self::Chain(_, rest) => match rest[0].operator {
                Union => Type::Nodes,
                Plus | Minus | Times | Divide | Modulo => Type::Number,
                _ => Type::Boolean,
            },
            Self::Call(signature, _) => signature.result,
            Self::Path(..) => Type::Nodes,
        }
    }

    /// Whether, as a predicate, it depends on a node's position or on the number of nodes.
    fn is_positional(&self) -> bool {
        self.result_type() == Type::Number || self.asks_position()
    }

    /// Whether it calls `position()` or `last()`. A predicate inside it has positions of its own.
    fn asks_position(&self) -> bool {
        match self {
            Self::Negation(inner) | Self::Path(Start::Filtered(inner, _), _) => {
                inner.asks_position()
            }
            Self::Chain(first, rest) => {
                first.asks_position() || rest.iter().any(|next| next.operand.asks_position())
            }
            Self::Call(signature, arguments) => {
                matches!(signature.name, "position" | "last")
                    || arguments.iter().any(Self::asks_position)
            }
            _ => false,
        }
    }
}
