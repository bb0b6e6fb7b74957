//! Front matter in JavaScript, as Eleventy has it: declarations, or one object. Nothing is run, so
//! only literals are read.

use crate::data::number;
use crate::handler::{Error, ErrorKind, Position, Result};
use crate::syntax::host::program::{Excerpt, Grammar, with_program};
use oxc_ast::ast::{Expression, ObjectPropertyKind, Program, Statement, UnaryOperator};
use oxc_span::{GetSpan, Span};
use serde_json::{Map, Value};

const DEEPEST: usize = 256;

pub fn parse(text: &str) -> Result<Value> {
    // Without brackets an object would be read as a block.
    let source = if text.trim_start().starts_with('{') {
        format!("({})", text.trim_end().trim_end_matches(';'))
    } else {
        text.to_owned()
    };
    let read = |program: &Program| members_of(program, &source);
    let excerpt = Excerpt::of(&source, 0..source.len());
    with_program(Grammar::Jsx, excerpt, read)
        .map_err(|fault| at(&source, fault.range.start, &fault.message))?
}

fn at(source: &str, offset: usize, message: &str) -> Error {
    let before = source.get(..offset).unwrap_or(source);
    let line = before.matches('\n').count() + 1;
    let position = Position { line, column: 1 };
    ErrorKind::Data.error(message).at(Some(position))
}

fn no_literal(source: &str, span: Span) -> Error {
    let code = crate::data::quoted(span.source_text(source));
    let message =
        format!("awb runs no code in front matter, so it cannot read {code}: write its value");
    at(source, span.start as usize, &message)
}

fn members_of(program: &Program, source: &str) -> Result<Value> {
    if let [Statement::ExpressionStatement(only)] = &program.body[..] {
        return value_of(&only.expression, source, DEEPEST);
    }
    let mut members = Map::new();
    for statement in &program.body {
        let Statement::VariableDeclaration(declaration) = statement else {
            return Err(no_literal(source, statement.span()));
        };
        for declarator in &declaration.declarations {
            let (Some(name), Some(value)) = (declarator.id.get_identifier_name(), &declarator.init)
            else {
                return Err(no_literal(source, declarator.span));
            };
            members.insert(name.to_string(), value_of(value, source, DEEPEST)?);
        }
    }
    Ok(Value::Object(members))
}

fn value_of(expression: &Expression, source: &str, depth_left: usize) -> Result<Value> {
    let unread = |span| no_literal(source, span);
    let whole = expression.span();
    let inner = |part| {
        value_of(
            part,
            source,
            depth_left.checked_sub(1).ok_or_else(|| unread(whole))?,
        )
    };
    match expression.without_parentheses() {
        Expression::NullLiteral(_) => Ok(Value::Null),
        Expression::BooleanLiteral(truth) => Ok(truth.value.into()),
        Expression::StringLiteral(text) => Ok(text.value.as_str().into()),
        Expression::NumericLiteral(number) => Ok(number_of(number.span, number.value, source)),
        Expression::UnaryExpression(signed) => match (signed.operator, &signed.argument) {
            (UnaryOperator::UnaryNegation, Expression::NumericLiteral(number)) => {
                Ok(number_of(signed.span, -number.value, source))
            }
            _ => Err(unread(whole)),
        },
        Expression::TemplateLiteral(template) => {
            let text = template.single_quasi().ok_or_else(|| unread(whole))?;
            Ok(text.as_str().into())
        }
        // A date stays as it is written, as it does in YAML.
        Expression::NewExpression(new) if new.callee.is_specific_id("Date") => {
            match new
                .arguments
                .first()
                .and_then(|first| first.as_expression())
            {
                Some(text) if text.is_string_literal() => inner(text),
                _ => Err(unread(whole)),
            }
        }
        Expression::ArrayExpression(list) => {
            let mut items = Vec::new();
            for item in &list.elements {
                items.push(inner(
                    item.as_expression().ok_or_else(|| unread(item.span()))?,
                )?);
            }
            Ok(items.into())
        }
        Expression::ObjectExpression(object) => {
            let mut members = Map::new();
            for property in &object.properties {
                let ObjectPropertyKind::ObjectProperty(pair) = property else {
                    return Err(unread(property.span()));
                };
                let key = pair.key.static_name().ok_or_else(|| unread(pair.span))?;
                members.insert(key.into_owned(), inner(&pair.value)?);
            }
            Ok(members.into())
        }
        _ => Err(unread(whole)),
    }
}

/// A number keeps its spelling if JSON has that one, unlike `1_000` or `0x10`.
fn number_of(span: Span, value: f64, source: &str) -> Value {
    let written = span.source_text(source);
    if written.parse::<serde_json::Number>().is_ok() {
        number::spelled(written)
    } else {
        number::spelled(&value.to_string())
    }
}
