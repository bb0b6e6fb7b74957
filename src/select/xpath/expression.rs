//! A parsed expression.

use crate::dom::Name;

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
    /// Operators of one precedence, from left to right.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    Call(&'static Signature, Vec<Expression>),
    Path(Start, Vec<LocationStep>),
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
    pub plain_predicates: usize,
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
    Name(String, Option<Name>),
}

/// A function's name, its result, and its least and most arguments.
pub type Signature = (&'static str, Type, usize, usize);

impl Expression {
    pub fn result_type(&self) -> Type {
        use Operator::*;
        match self {
            Self::Literal(_) => Type::Text,
            Self::Number(_) | Self::Negation(_) => Type::Number,
            Self::Chain(_, rest) => match rest[0].0 {
                Union => Type::Nodes,
                Plus | Minus | Times | Divide | Modulo => Type::Number,
                _ => Type::Boolean,
            },
            Self::Call(signature, _) => signature.1,
            Self::Path(..) => Type::Nodes,
        }
    }

    /// Whether, as a predicate, it depends on a node's position or on the number of nodes.
    pub fn is_positional(&self) -> bool {
        self.result_type() == Type::Number || self.asks_position()
    }

    fn asks_position(&self) -> bool {
        match self {
            Self::Negation(inner) | Self::Path(Start::Filtered(inner, _), _) => {
                inner.asks_position()
            }
            Self::Chain(first, rest) => {
                first.asks_position() || rest.iter().any(|(_, other)| other.asks_position())
            }
            Self::Call((name, ..), arguments) => {
                ["position", "last"].contains(name) || arguments.iter().any(Self::asks_position)
            }
            _ => false,
        }
    }
}
