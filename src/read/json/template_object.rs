//! Growing a DOM from JSON: template objects and nested arrays.

use crate::data::{describe, number, text_of_value};
use crate::dom::html::foreign;
use crate::dom::parts::names::is_shorthand;
use crate::dom::{Dom, Kind, NodeId, ReadOptions, Strictness};
use crate::handler::attributes::add_words;
use crate::handler::build::split_shorthand;
use crate::handler::host::Place;
use crate::handler::{Error, ErrorKind, Result};
use serde_json::{Map, Value};
use std::borrow::Cow;
use std::slice;

type Object = Map<String, Value>;

/// A name with its value, or with none if it is bare.
type Attribute<'a> = (&'a str, Option<Cow<'a, str>>);

/// Parses JSON text, and grows its DOM.
#[cfg(feature = "cli")]
pub fn from_text(text: &str, options: &ReadOptions) -> Result<Dom> {
    use super::json_text;
    options.check_size(text.len())?;
    // An element is an object and its `ds`; the root and the attributes add a few levels.
    match json_text::Survey::of(text) {
        survey if survey.depth / 2 > options.max_depth.saturating_add(3) => Err(options.too_deep()),
        survey => json_text::parse(&survey, |value| from_value(&value, options)),
    }
}

/// A list of children that is being read.
struct Level<'a> {
    key: &'static str,
    items: &'a [Value],
    next: usize,
    parent: NodeId,
    depth: usize,
}

/// One node, whichever form it came in.
#[derive(Default)]
struct Shape<'a> {
    name: &'a str,
    /// The id and classes of a name such as `p#a.b`.
    marked: Vec<Attribute<'a>>,
    namespace: Option<&'a str>,
    attributes: Option<(&'static str, &'a Object)>,
    text: Option<Cow<'a, str>>,
    /// The key of the list, the list, and where the children start in it.
    children: (&'static str, &'a [Value], usize),
}

/// What is wrong, and where below the node's own path.
type Fault = (String, Error);

fn fault(path: impl Into<String>, expected: &str, found: &Value) -> Fault {
    (
        path.into(),
        ErrorKind::Template.error(format!(
            "expected {expected}, but found {}",
            describe(found)
        )),
    )
}

pub fn from_value(value: &Value, options: &ReadOptions) -> Result<Dom> {
    let mut dom = Dom::empty(options.clone());
    // What `--print json` writes has real names, and a page may have an element named `p.x`.
    let is_printed = matches!(
        value.get("n").and_then(Value::as_str),
        Some("#document" | "#fragment")
    );
    let mut levels = vec![Level {
        key: "",
        items: slice::from_ref(value),
        next: 0,
        parent: NodeId::ROOT,
        depth: 0,
    }];
    while let Some(level) = levels.last_mut() {
        let (Some(item), parent, depth) = (level.items.get(level.next), level.parent, level.depth)
        else {
            levels.pop();
            continue;
        };
        level.next += 1;
        let expand = |shape| {
            if is_printed && item.is_object() {
                shape
            } else {
                expand_shorthand(shape)
            }
        };
        let grown = shape_of(item)
            .map(expand)
            .and_then(|shape| Ok((grow(&mut dom, parent, &shape)?, shape.children)));
        let (node, (key, items, next)) = grown.map_err(|(below, error)| {
            let path: String = levels[1..]
                .iter()
                .map(|level| format!("{}[{}]", level.key, level.next - 1))
                .collect();
            ErrorKind::Template.error(format!("at ${path}{below}: {}", error.message()))
        })?;
        let depth = depth + usize::from(node != parent && dom[node].is_element());
        if depth > options.max_depth {
            return Err(options.too_deep());
        }
        levels.push(Level {
            key,
            items,
            next,
            parent: node,
            depth,
        });
    }
    dom.flush_edits()?;
    Ok(dom)
}

fn text_of(value: &Value) -> Option<Cow<'_, str>> {
    matches!(value, Value::String(_) | Value::Number(_)).then(|| text_of_value(value))
}

fn shape_of(value: &Value) -> Result<Shape<'_>, Fault> {
    let group = Shape {
        name: "#fragment",
        ..Shape::default()
    };
    Ok(match value {
        Value::Object(object) => shape_of_object(object)?,
        Value::Array(items) => match items.as_slice() {
            [Value::String(first), ..] if number::kept(first).is_some() => Shape {
                children: ("", items, 0),
                ..group
            },
            [Value::String(name), Value::Object(attributes), ..] => Shape {
                name,
                attributes: Some(("[1]", attributes)),
                children: ("", items, 2),
                ..group
            },
            [Value::String(name), ..] => Shape {
                name,
                children: ("", items, 1),
                ..group
            },
            _ => Shape {
                children: ("", items, 0),
                ..group
            },
        },
        Value::Bool(_) => return Err(fault("", "a template object, a list or text", value)),
        _ => Shape {
            text: text_of(value),
            ..group
        },
    })
}

fn expand_shorthand(shape: Shape) -> Shape {
    if shape.namespace.is_some() || !is_shorthand(shape.name) {
        return shape;
    }
    let (name, marked) = split_shorthand(shape.name);
    let marked = marked
        .filter(|(_, word)| !word.is_empty())
        .map(|(name, word)| (name, Some(word.into())));
    Shape {
        name,
        marked: marked.collect(),
        ..shape
    }
}

fn shape_of_object(object: &Object) -> Result<Shape<'_>, Fault> {
    let mut shape = Shape {
        name: "div",
        ..Shape::default()
    };
    for (key, value) in object {
        match (key.as_str(), value) {
            ("n" | "ns" | "as" | "t" | "ds", Value::Null) => {}
            ("n", Value::String(name)) => shape.name = name,
            ("ns", Value::String(namespace)) => shape.namespace = Some(namespace),
            ("as", Value::Object(attributes)) => shape.attributes = Some((".as", attributes)),
            ("t", Value::String(_) | Value::Number(_)) => shape.text = text_of(value),
            ("ds", Value::Array(items)) => shape.children = (".ds", items, 0),
            ("n" | "ns" | "t", _) => return Err(fault(format!(".{key}"), "a string", value)),
            ("as", _) => return Err(fault(".as", "an object of attributes", value)),
            ("ds", _) => return Err(fault(".ds", "a list of children", value)),
            _ => {
                return Err((
                    format!(".{key}"),
                    ErrorKind::Template.error("unknown key: use n, as, t, ds or ns"),
                ));
            }
        }
    }
    Ok(shape)
}

/// A list under `cs` joins `class`.
fn attributes_of<'a>(shape: &Shape<'a>) -> Result<Vec<Attribute<'a>>, Fault> {
    let mut attributes: Vec<Attribute> = Vec::new();
    shape
        .marked
        .iter()
        .for_each(|(name, value)| add(&mut attributes, name, value.clone()));
    let Some((path, object)) = shape.attributes else {
        return Ok(attributes);
    };
    for (key, value) in object {
        let (name, value) = match (key.as_str(), value) {
            (_, Value::Null | Value::Bool(false)) => continue,
            ("cs", _) if !value.is_array() => {
                return Err(fault(format!("{path}.cs"), "a list of classes", value));
            }
            ("CS", Value::String(_)) => ("cs", text_of(value)),
            (name, Value::Bool(true)) => (name, None),
            ("cs" | "class", Value::Array(classes)) if classes.is_empty() => continue,
            ("cs" | "class", Value::Array(classes)) => {
                let word = |(index, class)| {
                    text_of(class)
                        .ok_or_else(|| fault(format!("{path}.{key}[{index}]"), "a string", class))
                };
                (
                    "class",
                    Some(
                        classes
                            .iter()
                            .enumerate()
                            .map(word)
                            .collect::<Result<Vec<_>, _>>()?
                            .join(" ")
                            .into(),
                    ),
                )
            }
            (name, _) => (
                name,
                Some(text_of(value).ok_or_else(|| {
                    fault(
                        format!("{path}.{key}"),
                        "a string, a number or a boolean",
                        value,
                    )
                })?),
            ),
        };
        add(&mut attributes, name, value);
    }
    Ok(attributes)
}

/// Classes add up, and a later id wins.
fn add<'a>(attributes: &mut Vec<Attribute<'a>>, name: &'a str, value: Option<Cow<'a, str>>) {
    let earlier = if matches!(name, "class" | "id") {
        attributes.iter_mut().find(|(other, _)| *other == name)
    } else {
        None
    };
    match earlier {
        Some(("class", classes)) => {
            _ = add_words(
                classes.get_or_insert_default().to_mut(),
                &value.unwrap_or_default(),
            )
        }
        Some((_, id)) => *id = value,
        None => attributes.push((name, value)),
    }
}

/// Adds the node to `parent`, and gives the node that takes its children.
fn grow(dom: &mut Dom, parent: NodeId, shape: &Shape) -> Result<NodeId, Fault> {
    let attributes = attributes_of(shape)?;
    let known: &[&str] = match shape.name {
        "#doctype" => &["public", "system"],
        "#document" | "#fragment" if parent == NodeId::ROOT => &["front-matter"],
        _ => &[],
    };
    if let Some((name, _)) = attributes
        .iter()
        .find(|(name, _)| shape.name.starts_with('#') && !known.contains(name))
    {
        let path = shape.attributes.map_or("", |(path, _)| path);
        return Err((
            format!("{path}.{name}"),
            ErrorKind::Template.error(format!("{} has no such attribute", shape.name)),
        ));
    }
    create(dom, parent, shape, &attributes).map_err(|error| (String::new(), error))
}

/// Stored JSON also has the template code that stood before a doctype here.
fn is_front_matter(text: &str) -> bool {
    const DELIMITERS: [(&str, &str); 5] = [
        ("{{", "}}"),
        ("{%", "%}"),
        ("{#", "#}"),
        ("<%", "%>"),
        ("<?", "?>"),
    ];
    let start = crate::read::html::preamble_len(&format!("{text}<html>"));
    let mut rest = text.get(start..).unwrap_or(text).trim_ascii_start();
    while let Some((_, after)) = DELIMITERS
        .iter()
        .find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close))
    {
        rest = after.trim_ascii_start();
    }
    rest.is_empty()
}

fn create(
    dom: &mut Dom,
    parent: NodeId,
    shape: &Shape,
    attributes: &[Attribute],
) -> Result<NodeId> {
    let pairs = || {
        attributes
            .iter()
            .map(|(name, value)| (*name, value.as_deref()))
    };
    let value = |wanted| {
        pairs()
            .find(|&(name, _)| name == wanted)
            .and_then(|(_, value)| value)
            .unwrap_or("")
    };
    let text = shape.text.as_deref();
    let node = match shape.name {
        "#document" | "#fragment" | "#text" => parent,
        "#comment" => dom.create_comment(text.unwrap_or(""))?,
        "#doctype" => {
            dom.create_doctype([text.unwrap_or("html"), value("public"), value("system")])?
        }
        name => {
            let namespace = shape.namespace.map_or(
                Some(dom.namespace_within(parent, name)),
                foreign::from_label,
            );
            let namespace =
                namespace.ok_or_else(|| ErrorKind::Template.error("`ns` is html, svg or math"))?;
            dom.create_element(namespace, name, pairs(), Strictness::Parsable)?
        }
    };
    if node != parent {
        dom.insert(parent, Place::Append, node)?;
    } else if !attributes.is_empty() {
        let front_matter = value("front-matter");
        if !is_front_matter(front_matter) {
            return Err(ErrorKind::Template.error("front matter starts and ends with a `---` line"));
        }
        dom.page_mut().preamble = dom.add_source(front_matter)?;
    }
    if shape.name == "#document" && parent == NodeId::ROOT {
        dom.nodes_mut()[parent].kind = Kind::Document;
    }
    if let Some(text) = text.filter(|_| dom[node].can_have_children()) {
        let text = dom.create_text(text, dom.spelling_within(node))?;
        dom.insert(node, Place::Append, text)?;
    }
    Ok(node)
}
