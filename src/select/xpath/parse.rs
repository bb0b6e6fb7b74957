//! XPath's grammar. A word is an operator only where one can stand, so there is no separate lexer.

use super::expression::{Axis, Expression, LocationStep, NodeTest, Operator, Start, Type};
use super::functions::{SIGNATURES, TAKING_NODES};
use crate::dom::Name;
use crate::handler::{ErrorKind, Result};

/// From the loosest to the tightest. A sign comes before any that it starts with.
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
const UNION: usize = OPERATORS.len() - 1;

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

/// Parsing and evaluating both recurse.
const DEEPEST: usize = 48;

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
    let parsed = parser.expression().and_then(|whole| {
        if parser.peek().is_empty() {
            Ok(whole)
        } else {
            Err("this is unexpected".into())
        }
    });
    parsed.map_err(|cause| {
        let place = text[..text.len() - parser.peek().len()].chars().count() + 1;
        ErrorKind::Selector.error(format!("bad XPath `{text}`, at character {place}: {cause}"))
    })
}

fn step(axis: Axis, test: NodeTest, predicates: Vec<Expression>) -> LocationStep {
    LocationStep {
        axis,
        test,
        plain_predicates: predicates
            .iter()
            .take_while(|predicate| !predicate.is_positional())
            .count(),
        predicates,
    }
}

fn as_nodes(expression: Expression) -> Parsed<Expression> {
    if expression.result_type() == Type::Nodes {
        Ok(expression)
    } else {
        Err("what stands before this must give nodes".into())
    }
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || "-_.".contains(c)
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_ascii_start();
        self.rest
    }

    fn take(&mut self, sign: &str) -> bool {
        let is_word = sign.ends_with(char::is_alphabetic);
        let rest = self
            .peek()
            .strip_prefix(sign)
            .filter(|rest| !(is_word && rest.starts_with(char::is_alphabetic)));
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.take(sign) {
            Ok(())
        } else {
            Err(format!("expected `{sign}`"))
        }
    }

    /// The name that comes next, with its prefix, and what follows that and its white space.
    fn next_name(&mut self) -> (&'a str, &'a str) {
        let len = |text: &str| {
            if text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
                text.find(|c| !is_name_part(c)).unwrap_or(text.len())
            } else {
                0
            }
        };
        let (text, first) = (self.peek(), len(self.peek()));
        let second = text[first..]
            .strip_prefix(':')
            .map(len)
            .filter(|&second| first > 0 && second > 0);
        let (name, after) = text.split_at(first + second.map_or(0, |second| second + 1));
        (name, after.trim_ascii_start())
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

    fn chain(&mut self, level: usize) -> Parsed<Expression> {
        if level == UNION && self.take("-") {
            return Ok(Expression::Negation(
                self.nested(|parser| parser.chain(level))?.into(),
            ));
        }
        let operand = |parser: &mut Self| {
            if level == UNION {
                parser.path()
            } else {
                parser.chain(level + 1)
            }
        };
        let (first, mut rest) = (operand(self)?, Vec::new());
        while let Some(&(_, operator)) = OPERATORS[level].iter().find(|(sign, _)| self.take(sign)) {
            rest.push((
                operator,
                if level == UNION {
                    as_nodes(operand(self)?)?
                } else {
                    operand(self)?
                },
            ));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            Expression::Chain(
                if level == UNION {
                    as_nodes(first)?
                } else {
                    first
                }
                .into(),
                rest,
            )
        })
    }

    fn path(&mut self) -> Parsed<Expression> {
        let mut steps = Vec::new();
        let start = match self.primary()? {
            Some(primary) if !self.peek().starts_with(['[', '/']) => return Ok(primary),
            Some(primary) => Start::Filtered(as_nodes(primary)?.into(), self.predicates()?),
            None if self.peek().starts_with('/') => Start::Root,
            None => {
                steps.push(self.step()?);
                Start::Context
            }
        };
        while self.peek().starts_with('/') {
            let goes_deep = self.take("//") || !self.take("/");
            let starts_step = self
                .peek()
                .starts_with(|c: char| c.is_alphabetic() || "_.@*".contains(c));
            if !goes_deep && !starts_step && steps.is_empty() && matches!(start, Start::Root) {
                break;
            }
            match self.step()? {
                next if !goes_deep => steps.push(next),
                next if next.axis == Axis::Child
                    && next.plain_predicates == next.predicates.len() =>
                {
                    steps.push(LocationStep {
                        axis: Axis::Descendant,
                        ..next
                    })
                }
                next => steps.extend([
                    step(Axis::DescendantOrSelf, NodeTest::Node, Vec::new()),
                    next,
                ]),
            }
        }
        Ok(Expression::Path(start, steps))
    }

    fn literal(&mut self) -> Parsed<Option<String>> {
        let Some(quote) = self
            .peek()
            .chars()
            .next()
            .filter(|c| matches!(c, '"' | '\''))
        else {
            return Ok(None);
        };
        let (text, rest) = self.rest[1..]
            .split_once(quote)
            .ok_or("the string is never closed")?;
        self.rest = rest;
        Ok(Some(text.to_owned()))
    }

    fn primary(&mut self) -> Parsed<Option<Expression>> {
        let text = self.peek();
        let (digits, after_digits) = text.split_at(
            text.find(|c: char| !c.is_ascii_digit() && c != '.')
                .unwrap_or(text.len()),
        );
        let (name, after_name) = self.next_name();
        Ok(Some(if let Some(literal) = self.literal()? {
            Expression::Literal(literal)
        } else if let Ok(number) = digits.parse() {
            self.rest = after_digits;
            Expression::Number(number)
        } else if self.take("(") {
            self.expression()
                .and_then(|inner| self.expect(")").map(|()| inner))?
        } else if text.starts_with('$') {
            return Err("no variable has a value here".into());
        } else if let Some(arguments) = after_name.strip_prefix('(')
            && !["node", "text", "comment", "processing-instruction"].contains(&name)
        {
            self.call(name, arguments)?
        } else {
            return Ok(None);
        }))
    }

    fn call(&mut self, name: &str, rest: &'a str) -> Parsed<Expression> {
        let signature = SIGNATURES
            .iter()
            .find(|signature| signature.0 == name)
            .ok_or_else(|| format!("XPath 1.0 has no function `{name}`"))?;
        let mut arguments = Vec::new();
        self.rest = rest;
        while !self.take(")") {
            if !arguments.is_empty() && !self.take(",") {
                return Err("expected `,` or `)`".into());
            }
            let argument = self.expression()?;
            arguments.push(if TAKING_NODES.contains(&name) {
                as_nodes(argument)?
            } else {
                argument
            });
        }
        if !(signature.2..=signature.3).contains(&arguments.len()) {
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
        if let Some((_, axis)) = [("..", Axis::Parent), (".", Axis::Itself)]
            .into_iter()
            .find(|(dots, _)| self.take(dots))
        {
            return Ok(step(axis, NodeTest::Node, Vec::new()));
        }
        let (name, after) = self.next_name();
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
        Ok(step(axis, self.node_test()?, self.predicates()?))
    }

    fn node_test(&mut self) -> Parsed<NodeTest> {
        let (name, after) = self.next_name();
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
        self.expect(")").map(|()| test)
    }
}
