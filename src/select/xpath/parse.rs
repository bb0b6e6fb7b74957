//! XPath's grammar. A word is an operator only where one can stand, so there is no separate lexer.

use super::expression::{
    Axis, Expression, LocationStep, NodeTest, Operation, Operator, Start, Type,
};
use super::functions::{SIGNATURES, TAKING_NODES};
use crate::dom::Name;
use crate::handler::{ErrorKind, Result};
use crate::syntax::xml::{name_len, starts_name};

/// The operators by precedence, from the loosest to the tightest. `<=` comes before `<`, so that
/// the longer sign is tried first.
const OPERATORS: [&[(&str, Operator)]; 7] = [
    &[("or", Operator::Or)],
    &[("and", Operator::And)],
    &[("=", Operator::Equal), ("!=", Operator::NotEqual)],
    &[
        ("<=", Operator::LessOrEqual),
        ("<", Operator::Less),
        (">=", Operator::GreaterOrEqual),
        (">", Operator::Greater),
    ],
    &[("+", Operator::Plus), ("-", Operator::Minus)],
    &[
        ("*", Operator::Times),
        ("div", Operator::Divide),
        ("mod", Operator::Modulo),
    ],
    &[("|", Operator::Union)],
];
const UNION_LEVEL: usize = OPERATORS.len() - 1;

const AXES: [(&str, Axis); 13] = [
    ("ancestor", Axis::Ancestor),
    ("ancestor-or-self", Axis::AncestorOrSelf),
    ("attribute", Axis::Attribute),
    ("child", Axis::Child),
    ("descendant", Axis::Descendant),
    ("descendant-or-self", Axis::DescendantOrSelf),
    ("following", Axis::Following),
    ("following-sibling", Axis::FollowingSibling),
    ("namespace", Axis::Namespace),
    ("parent", Axis::Parent),
    ("preceding", Axis::Preceding),
    ("preceding-sibling", Axis::PrecedingSibling),
    ("self", Axis::Itself),
];

/// Nesting has a limit, because parsing and evaluating both recurse.
const DEEPEST: usize = 48;

/// An error is only its cause. Its place is wherever the parser has stopped.
type Parsed<T> = Result<T, String>;

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

pub fn parse(text: &str) -> Result<Expression> {
    let mut parser = Parser {
        rest: text,
        depth: 0,
    };
    parser.whole_expression().map_err(|cause| {
        let place = text[..text.len() - parser.peek().len()].chars().count() + 1;
        ErrorKind::Selector.error(format!("bad XPath `{text}`, at character {place}: {cause}"))
    })
}

fn require_nodes(expression: Expression) -> Parsed<Expression> {
    if expression.result_type() == Type::Nodes {
        Ok(expression)
    } else {
        Err("what stands before this must give nodes".into())
    }
}

/// Adds the step that follows `//`, which is short for `/descendant-or-self::node()/`. One step
/// does for `//p`, but not for `//p[1]`, which counts among each node's children.
fn push_after_double_slash(steps: &mut Vec<LocationStep>, mut step: LocationStep) {
    if step.axis == Axis::Child && !step.counts_positions() {
        step.axis = Axis::Descendant;
    } else {
        steps.push(any_node_along(Axis::DescendantOrSelf));
    }
    steps.push(step);
}

fn any_node_along(axis: Axis) -> LocationStep {
    LocationStep::new(axis, NodeTest::Node, Vec::new())
}

impl<'a> Parser<'a> {
    /// Skips white space, and gives all that is left.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_ascii_start();
        self.rest
    }

    /// Takes `sign` if it comes next. A word is not taken from a longer one, as `or` from `order`.
    fn take(&mut self, sign: &str) -> bool {
        let Some(rest) = self.peek().strip_prefix(sign) else {
            return false;
        };
        if sign.ends_with(char::is_alphabetic) && rest.starts_with(char::is_alphabetic) {
            return false;
        }
        self.rest = rest;
        true
    }

    fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.take(sign) {
            Ok(())
        } else {
            Err(format!("expected `{sign}`"))
        }
    }

    /// The name that comes next, with its prefix, and what follows that and its white space. The
    /// name is empty if there is none.
    fn peek_name(&mut self) -> (&'a str, &'a str) {
        let text = self.peek();
        let mut len = name_len(text);
        if len > 0
            && let Some(after_colon) = text[len..].strip_prefix(':')
            && name_len(after_colon) > 0
        {
            len += ":".len() + name_len(after_colon);
        }
        let (name, after) = text.split_at(len);
        (name, after.trim_ascii_start())
    }

    fn whole_expression(&mut self) -> Parsed<Expression> {
        let expression = self.expression()?;
        if !self.peek().is_empty() {
            return Err("this is unexpected".into());
        }
        Ok(expression)
    }

    fn expression(&mut self) -> Parsed<Expression> {
        self.nested(|parser| parser.chain(0))
    }

    fn nested(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Parsed<Expression>,
    ) -> Parsed<Expression> {
        self.depth += 1;
        let parsed = if self.depth > DEEPEST {
            Err("it is nested too deeply".into())
        } else {
            parse(self)
        };
        self.depth -= 1;
        parsed
    }

    /// Parses the operators of `OPERATORS[level]`, whose operands have only tighter ones.
    fn chain(&mut self, level: usize) -> Parsed<Expression> {
        if level == UNION_LEVEL {
            return self.negation_or_union();
        }
        let first = self.chain(level + 1)?;
        let mut rest = Vec::new();
        while let Some(operator) = self.take_operator(level) {
            let operand = self.chain(level + 1)?;
            rest.push(Operation { operator, operand });
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Expression::Chain(first.into(), rest))
    }

    /// A leading `-` binds tighter than every operator but `|`.
    fn negation_or_union(&mut self) -> Parsed<Expression> {
        if self.take("-") {
            let negated = self.nested(Self::negation_or_union)?;
            return Ok(Expression::Negation(negated.into()));
        }
        let first = self.path()?;
        let mut rest = Vec::new();
        while let Some(operator) = self.take_operator(UNION_LEVEL) {
            let operand = require_nodes(self.path()?)?;
            rest.push(Operation { operator, operand });
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Expression::Chain(require_nodes(first)?.into(), rest))
    }

    fn take_operator(&mut self, level: usize) -> Option<Operator> {
        for &(sign, operator) in OPERATORS[level] {
            if self.take(sign) {
                return Some(operator);
            }
        }
        None
    }

    /// Parses a path, or a primary expression that no predicate or step follows.
    fn path(&mut self) -> Parsed<Expression> {
        let mut steps = Vec::new();
        let start = match self.primary()? {
            Some(primary) if !self.peek().starts_with(['[', '/']) => return Ok(primary),
            Some(primary) => Start::Filtered(require_nodes(primary)?.into(), self.predicates()?),
            None if self.peek().starts_with('/') => Start::Root,
            None => {
                steps.push(self.step()?);
                Start::Context
            }
        };
        loop {
            if self.take("//") {
                push_after_double_slash(&mut steps, self.step()?);
            } else if self.take("/") {
                let is_leading_slash = steps.is_empty() && matches!(start, Start::Root);
                // A `/` alone is the root.
                if is_leading_slash && !self.is_at_step() {
                    break;
                }
                steps.push(self.step()?);
            } else {
                break;
            }
        }
        Ok(Expression::Path(start, steps))
    }

    fn is_at_step(&mut self) -> bool {
        self.peek()
            .starts_with(|c: char| starts_name(c) || ".@*".contains(c))
    }

    /// Takes a string in quotes, if one comes next.
    fn literal(&mut self) -> Parsed<Option<String>> {
        let Some(quote @ ('"' | '\'')) = self.peek().chars().next() else {
            return Ok(None);
        };
        let (text, rest) = self.rest[1..]
            .split_once(quote)
            .ok_or("the string is never closed")?;
        self.rest = rest;
        Ok(Some(text.to_owned()))
    }

    /// Takes a number, if one comes next. The steps `.` and `..` do not parse as one.
    fn number(&mut self) -> Option<f64> {
        let text = self.peek();
        let len = text
            .find(|c: char| !c.is_ascii_digit() && c != '.')
            .unwrap_or(text.len());
        let number = text[..len].parse().ok()?;
        self.rest = &text[len..];
        Some(number)
    }

    /// Takes a string, a number, an expression in parentheses or a call, if one comes next.
    fn primary(&mut self) -> Parsed<Option<Expression>> {
        if let Some(literal) = self.literal()? {
            return Ok(Some(Expression::Literal(literal)));
        }
        if let Some(number) = self.number() {
            return Ok(Some(Expression::Number(number)));
        }
        if self.take("(") {
            let inner = self.expression()?;
            self.expect(")")?;
            return Ok(Some(inner));
        }
        if self.peek().starts_with('$') {
            return Err("no variable has a value here".into());
        }
        let (name, after_name) = self.peek_name();
        let is_node_test = ["node", "text", "comment", "processing-instruction"].contains(&name);
        match after_name.strip_prefix('(') {
            Some(after_parenthesis) if !is_node_test => {
                self.call(name, after_parenthesis).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Parses a call. The parser is still at `name`, so that an unknown one is reported there.
    fn call(&mut self, name: &str, after_parenthesis: &'a str) -> Parsed<Expression> {
        let signature = SIGNATURES
            .iter()
            .find(|signature| signature.name == name)
            .ok_or_else(|| format!("XPath 1.0 has no function `{name}`"))?;
        self.rest = after_parenthesis;
        let mut arguments = Vec::new();
        while !self.take(")") {
            if !arguments.is_empty() && !self.take(",") {
                return Err("expected `,` or `)`".into());
            }
            let mut argument = self.expression()?;
            if TAKING_NODES.contains(&name) {
                argument = require_nodes(argument)?;
            }
            arguments.push(argument);
        }
        if !signature.arity.contains(&arguments.len()) {
            return Err(format!(
                "`{name}` cannot take {} arguments",
                arguments.len()
            ));
        }
        Ok(Expression::Call(signature, arguments))
    }

    fn predicates(&mut self) -> Parsed<Vec<Expression>> {
        let mut predicates = Vec::new();
        while self.take("[") {
            predicates.push(self.expression()?);
            self.expect("]")?;
        }
        Ok(predicates)
    }

    fn step(&mut self) -> Parsed<LocationStep> {
        if self.take("..") {
            return Ok(any_node_along(Axis::Parent));
        }
        if self.take(".") {
            return Ok(any_node_along(Axis::Itself));
        }
        let (name, after) = self.peek_name();
        let axis = match after.strip_prefix("::") {
            Some(rest) => {
                let &(_, axis) = AXES
                    .iter()
                    .find(|(known, _)| *known == name)
                    .ok_or_else(|| format!("there is no axis `{name}`"))?;
                self.rest = rest;
                axis
            }
            None if self.take("@") => Axis::Attribute,
            None => Axis::Child,
        };
        let test = self.node_test()?;
        Ok(LocationStep::new(axis, test, self.predicates()?))
    }

    fn node_test(&mut self) -> Parsed<NodeTest> {
        let (name, after) = self.peek_name();
        if name.is_empty() {
            return if self.take("*") {
                Ok(NodeTest::AnyName(None))
            } else {
                Err("expected a name, `*`, `@name`, `.` or `text()`".into())
            };
        }
        self.rest = after;
        if self.take(":*") {
            return Ok(NodeTest::AnyName(Some(name.to_owned())));
        }
        if !self.take("(") {
            return Ok(NodeTest::Name(
                name.to_owned(),
                Name::known(name.as_bytes()),
            ));
        }
        let test = match name {
            "node" => NodeTest::Node,
            "text" => NodeTest::Text,
            "comment" => NodeTest::Comment,
            "processing-instruction" => NodeTest::Instruction(self.literal()?),
            _ => {
                return Err(format!(
                    "a function cannot be a step in XPath 1.0: write {name}(PATH)"
                ));
            }
        };
        self.expect(")")?;
        Ok(test)
    }
}
