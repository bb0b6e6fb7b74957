//! XPath's function library.

use super::expression::{Signature, Type};
use super::value::{Item, Value, is_space, number_of};
use crate::dom::html::foreign;
use crate::dom::{Dom, Flags, NodeId};
use crate::select::language;
use rustc_hash::FxHashSet;
use std::ops::RangeInclusive;

/// The node that an expression is evaluated for, and its place among those of its predicate.
#[derive(Clone, Copy)]
pub struct Focus {
    pub item: Item,
    pub position: usize,
    pub size: usize,
}

impl Focus {
    /// The focus on a node that stands alone.
    pub fn on(item: Item) -> Self {
        Self {
            item,
            position: 1,
            size: 1,
        }
    }
}

const fn signature(name: &'static str, result: Type, arity: RangeInclusive<usize>) -> Signature {
    Signature {
        name,
        result,
        arity,
    }
}

pub static SIGNATURES: [Signature; 27] = [
    signature("last", Type::Number, 0..=0),
    signature("position", Type::Number, 0..=0),
    signature("count", Type::Number, 1..=1),
    signature("id", Type::Nodes, 1..=1),
    signature("local-name", Type::Text, 0..=1),
    signature("namespace-uri", Type::Text, 0..=1),
    signature("name", Type::Text, 0..=1),
    signature("string", Type::Text, 0..=1),
    signature("concat", Type::Text, 2..=usize::MAX),
    signature("starts-with", Type::Boolean, 2..=2),
    signature("contains", Type::Boolean, 2..=2),
    signature("substring-before", Type::Text, 2..=2),
    signature("substring-after", Type::Text, 2..=2),
    signature("substring", Type::Text, 2..=3),
    signature("string-length", Type::Number, 0..=1),
    signature("normalize-space", Type::Text, 0..=1),
    signature("translate", Type::Text, 3..=3),
    signature("boolean", Type::Boolean, 1..=1),
    signature("not", Type::Boolean, 1..=1),
    signature("true", Type::Boolean, 0..=0),
    signature("false", Type::Boolean, 0..=0),
    signature("lang", Type::Boolean, 1..=1),
    signature("number", Type::Number, 0..=1),
    signature("sum", Type::Number, 1..=1),
    signature("floor", Type::Number, 1..=1),
    signature("ceiling", Type::Number, 1..=1),
    signature("round", Type::Number, 1..=1),
];

/// The functions whose argument must be a set of nodes.
pub const TAKING_NODES: [&str; 5] = ["count", "local-name", "namespace-uri", "name", "sum"];

/// A half goes up, towards positive infinity.
fn round(number: f64) -> f64 {
    if number.fract() == -0.5 {
        number.ceil()
    } else {
        number.round()
    }
}

/// Calls any function but `not`, which the evaluator does itself. The parser has checked the name
/// and the arguments.
pub fn call<'a>(
    dom: &'a Dom,
    name: &str,
    mut arguments: Vec<Value<'a>>,
    focus: Focus,
) -> Value<'a> {
    // An argument that is left out is the context node.
    if arguments.is_empty() {
        arguments.push(Value::Nodes(vec![focus.item]));
    }
    let text = |index: usize| arguments[index].text(dom);
    let number = |index: usize| arguments[index].number(dom);
    let nodes = if let Value::Nodes(items) = &arguments[0] {
        &items[..]
    } else {
        &[]
    };
    let owned = |text: &str| Value::Text(text.to_owned().into());
    let first_name = || {
        nodes
            .first()
            .map(|first| first.name(dom))
            .unwrap_or_default()
    };
    match name {
        "last" => Value::Number(focus.size as f64),
        "position" => Value::Number(focus.position as f64),
        "count" => Value::Number(nodes.len() as f64),
        "id" if nodes.is_empty() => elements_with_ids(dom, &text(0)),
        "id" => {
            let texts: Vec<_> = nodes.iter().map(|item| item.text(dom)).collect();
            elements_with_ids(dom, &texts.join(" "))
        }
        "name" => Value::Text(first_name()),
        "local-name" => owned(first_name().rsplit(':').next().unwrap_or_default()),
        "namespace-uri" => match nodes.first() {
            Some(&first) => Value::Text(namespace_uri(dom, first).into()),
            None => owned(""),
        },
        "string" => Value::Text(text(0)),
        "concat" => Value::Text((0..arguments.len()).map(text).collect::<String>().into()),
        "starts-with" => Value::Boolean(text(0).starts_with(&*text(1))),
        "contains" => Value::Boolean(text(0).contains(&*text(1))),
        "substring-before" => owned(
            text(0)
                .split_once(&*text(1))
                .map_or("", |(before, _)| before),
        ),
        "substring-after" => owned(text(0).split_once(&*text(1)).map_or("", |(_, after)| after)),
        "substring" => {
            let length = arguments.get(2).map(|length| length.number(dom));
            Value::Text(substring(&text(0), number(1), length).into())
        }
        "string-length" => Value::Number(text(0).chars().count() as f64),
        "normalize-space" => Value::Text(words(&text(0)).collect::<Vec<_>>().join(" ").into()),
        "translate" => Value::Text(translate(&text(0), &text(1), &text(2)).into()),
        "boolean" => Value::Boolean(arguments[0].is_true()),
        "true" | "false" => Value::Boolean(name == "true"),
        "lang" => Value::Boolean(has_language(dom, focus.item.node, &text(0))),
        "sum" => Value::Number(nodes.iter().map(|item| number_of(&item.text(dom))).sum()),
        "floor" => Value::Number(number(0).floor()),
        "ceiling" => Value::Number(number(0).ceil()),
        "round" => Value::Number(round(number(0))),
        // Only `number` is left.
        _ => Value::Number(number(0)),
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space).filter(|word| !word.is_empty())
}

/// Characters count from 1. The bounds stay floats, so that a NaN in either keeps nothing.
fn substring(text: &str, start: f64, length: Option<f64>) -> String {
    let start = round(start);
    let end = length.map_or(f64::INFINITY, |length| start + round(length));
    (1u32..)
        .zip(text.chars())
        .filter(|&(position, _)| (start..end).contains(&f64::from(position)))
        .map(|(_, c)| c)
        .collect()
}

/// Replaces each character that is in `from` with the one at the same place in `to`, or drops it if
/// `to` is too short.
fn translate(text: &str, from: &str, to: &str) -> String {
    let replacement = |c: char| match from.chars().position(|other| other == c) {
        Some(place) => to.chars().nth(place),
        None => Some(c),
    };
    text.chars().filter_map(replacement).collect()
}

/// Whether the node's language is `wanted` or a variant of it, as `en-GB` is of `en`.
fn has_language(dom: &Dom, id: NodeId, wanted: &str) -> bool {
    let mut lineage = dom.nodes().lineage(id);
    let Some(own) = lineage.find_map(|element| language::declared(dom, element)) else {
        return false;
    };
    let own = format!("{own}-").to_lowercase();
    own.starts_with(&format!("{wanted}-").to_lowercase())
}

/// The first element with each of the ids, which white space separates.
fn elements_with_ids<'a>(dom: &Dom, ids: &str) -> Value<'a> {
    let mut unfound: FxHashSet<_> = words(ids).collect();
    let is_first_with_id = |element: NodeId| {
        dom.attr(element, "id")
            .is_some_and(|id| unfound.remove(&*id))
    };
    let elements = dom.elements_where(usize::MAX, is_first_with_id);
    Value::Nodes(elements.into_iter().map(Item::of).collect())
}

fn namespace_uri(dom: &Dom, item: Item) -> String {
    let name = item.name(dom);
    let node = &dom[item.node];
    let declared = |attribute: &str| {
        dom.nodes()
            .lineage(item.node)
            .find_map(|element| dom.attr(element, attribute))
            .unwrap_or_default()
            .into()
    };
    match name.split_once(':') {
        Some(("xml", _)) => "http://www.w3.org/XML/1998/namespace".into(),
        Some((prefix, _)) => declared(&format!("xmlns:{prefix}")),
        None if item.attribute.is_some() || !node.is_element() => String::new(),
        None if node.has(Flags::GENERIC) => declared("xmlns"),
        None => foreign::url(node.namespace).to_string(),
    }
}
