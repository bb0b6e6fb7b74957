//! XPath's function library.

use super::expression::{Signature, Type};
use super::value::{Item, Value, is_space, number_of};
use crate::dom::html::foreign;
use crate::dom::{Dom, Flags, NodeId};
use crate::select::language;
use rustc_hash::FxHashSet;

/// The node that an expression is evaluated for, and its place among those of its predicate.
#[derive(Clone, Copy)]
pub struct Focus {
    pub item: Item,
    pub position: usize,
    pub size: usize,
}

pub static SIGNATURES: [Signature; 27] = [
    ("last", Type::Number, 0, 0),
    ("position", Type::Number, 0, 0),
    ("count", Type::Number, 1, 1),
    ("id", Type::Nodes, 1, 1),
    ("local-name", Type::Text, 0, 1),
    ("namespace-uri", Type::Text, 0, 1),
    ("name", Type::Text, 0, 1),
    ("string", Type::Text, 0, 1),
    ("concat", Type::Text, 2, usize::MAX),
    ("starts-with", Type::Boolean, 2, 2),
    ("contains", Type::Boolean, 2, 2),
    ("substring-before", Type::Text, 2, 2),
    ("substring-after", Type::Text, 2, 2),
    ("substring", Type::Text, 2, 3),
    ("string-length", Type::Number, 0, 1),
    ("normalize-space", Type::Text, 0, 1),
    ("translate", Type::Text, 3, 3),
    ("boolean", Type::Boolean, 1, 1),
    ("not", Type::Boolean, 1, 1),
    ("true", Type::Boolean, 0, 0),
    ("false", Type::Boolean, 0, 0),
    ("lang", Type::Boolean, 1, 1),
    ("number", Type::Number, 0, 1),
    ("sum", Type::Number, 1, 1),
    ("floor", Type::Number, 1, 1),
    ("ceiling", Type::Number, 1, 1),
    ("round", Type::Number, 1, 1),
];

pub const TAKING_NODES: [&str; 5] = ["count", "local-name", "namespace-uri", "name", "sum"];

/// A half goes up, towards positive infinity.
fn round(number: f64) -> f64 {
    if number.fract() == -0.5 {
        number.ceil()
    } else {
        number.round()
    }
}

pub fn call<'a>(
    dom: &'a Dom,
    name: &str,
    mut arguments: Vec<Value<'a>>,
    focus: Focus,
) -> Value<'a> {
    if arguments.is_empty() {
        arguments.push(Value::Nodes(vec![focus.item]));
    }
    let (text, number) = (
        |index: usize| arguments[index].text(dom),
        |index: usize| arguments[index].number(dom),
    );
    let nodes = if let Value::Nodes(items) = &arguments[0] {
        &items[..]
    } else {
        &[]
    };
    let owned = |text: &str| Value::Text(text.to_owned().into());
    let own_name = || {
        nodes
            .first()
            .map(|first| first.name(dom))
            .unwrap_or_default()
    };
    match name {
        "last" => Value::Number(focus.size as f64),
        "position" => Value::Number(focus.position as f64),
        "count" => Value::Number(nodes.len() as f64),
        "id" if nodes.is_empty() => with_ids(dom, &text(0)),
        "id" => with_ids(
            dom,
            &nodes
                .iter()
                .map(|item| item.text(dom))
                .collect::<Vec<_>>()
                .join(" "),
        ),
        "name" => Value::Text(own_name()),
        "local-name" => owned(own_name().rsplit(':').next().unwrap_or_default()),
        "namespace-uri" => owned(
            &nodes
                .first()
                .map(|&first| namespace_of(dom, first))
                .unwrap_or_default(),
        ),
        "string" => Value::Text(text(0)),
        "concat" => Value::Text((0..arguments.len()).map(text).collect::<String>().into()),
        "starts-with" => Value::Boolean(text(0).starts_with(&*text(1))),
        "contains" => Value::Boolean(text(0).contains(&*text(1))),
        "substring-before" => owned(text(0).split_once(&*text(1)).unwrap_or_default().0),
        "substring-after" => owned(text(0).split_once(&*text(1)).unwrap_or_default().1),
        "substring" => {
            let start = round(number(1));
            let kept = start..if arguments.len() > 2 {
                start + round(number(2))
            } else {
                f64::INFINITY
            };
            Value::Text(
                (1u32..)
                    .zip(text(0).chars())
                    .filter(|&(at, _)| kept.contains(&at.into()))
                    .map(|(_, c)| c)
                    .collect::<String>()
                    .into(),
            )
        }
        "string-length" => Value::Number(text(0).chars().count() as f64),
        "normalize-space" => Value::Text(
            text(0)
                .split(is_space)
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join(" ")
                .into(),
        ),
        "translate" => {
            let (from, to) = (text(1), text(2));
            let translate = |c: char| {
                from.chars()
                    .position(|other| other == c)
                    .map_or(Some(c), |at| to.chars().nth(at))
            };
            Value::Text(
                text(0)
                    .chars()
                    .filter_map(translate)
                    .collect::<String>()
                    .into(),
            )
        }
        "boolean" => Value::Boolean(arguments[0].is_true()),
        "true" | "false" => Value::Boolean(name == "true"),
        "lang" => {
            let own = dom
                .nodes()
                .lineage(focus.item.node)
                .find_map(|holder| language::declared(dom, holder));
            Value::Boolean(own.is_some_and(|own| {
                format!("{own}-")
                    .to_lowercase()
                    .starts_with(&format!("{}-", text(0)).to_lowercase())
            }))
        }
        "sum" => Value::Number(nodes.iter().map(|item| number_of(&item.text(dom))).sum()),
        "floor" => Value::Number(number(0).floor()),
        "ceiling" => Value::Number(number(0).ceil()),
        "round" => Value::Number(round(number(0))),
        _ => Value::Number(number(0)),
    }
}

fn with_ids<'a>(dom: &Dom, ids: &str) -> Value<'a> {
    let mut wanted: FxHashSet<_> = ids.split(is_space).filter(|id| !id.is_empty()).collect();
    let is_wanted = |element: NodeId| {
        dom.attr(element, "id")
            .is_some_and(|id| wanted.remove(&*id))
    };
    Value::Nodes(
        dom.elements_where(usize::MAX, is_wanted)
            .into_iter()
            .map(Item::of)
            .collect(),
    )
}

fn namespace_of(dom: &Dom, item: Item) -> String {
    let (name, node) = (item.name(dom), &dom[item.node]);
    let declared = |attribute: &str| {
        dom.nodes()
            .lineage(item.node)
            .find_map(|holder| dom.attr(holder, attribute))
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
