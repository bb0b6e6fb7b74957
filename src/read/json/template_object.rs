//! Growing a DOM from JSON: template objects and nested arrays, whose forms `shape.rs` reads.

use super::shape::{Attribute, Children, Fault, Shape};
use crate::dom::html::foreign;
use crate::dom::{Dom, Kind, NodeId, ReadOptions, Strictness};
use crate::handler::host::Place;
use crate::handler::{Error, ErrorKind, Result};
use serde_json::Value;
use std::slice;

/// Parses JSON text, and grows its DOM.
#[cfg(feature = "cli")]
pub fn from_text(text: &str, options: &ReadOptions) -> Result<Dom> {
    use super::json_text;
    options.check_size(text.len())?;
    let survey = json_text::Survey::of(text);
    // An element takes two levels of JSON, its object and its `ds`. The root and the attributes add
    // a few more.
    if survey.depth / 2 > options.max_depth.saturating_add(3) {
        return Err(options.too_deep());
    }
    json_text::parse(&survey, |value| from_value(&value, options))
}

/// A list of children that is being read.
struct Level<'a> {
    children: Children<'a>,
    /// The index of the next item to read.
    next: usize,
    parent: NodeId,
    /// The number of elements around these children.
    depth: usize,
}

/// Grows the DOM of a JSON value. A stack of levels takes the place of recursion, so that deep JSON
/// cannot overflow the call stack.
pub fn from_value(value: &Value, options: &ReadOptions) -> Result<Dom> {
    let mut dom = Dom::empty(options.clone());
    // The objects that `--print json` writes have real names and no shorthand, and a page may well
    // have an element named `p.x`. Such JSON is known by its root.
    let is_printed_json = matches!(
        value.get("n").and_then(Value::as_str),
        Some("#document" | "#fragment")
    );
    let mut levels = vec![Level {
        children: Children {
            items: slice::from_ref(value),
            ..Children::default()
        },
        next: 0,
        parent: NodeId::ROOT,
        depth: 0,
    }];
    while let Some(level) = levels.last_mut() {
        let Some(item) = level.children.items.get(level.next) else {
            levels.pop();
            continue;
        };
        level.next += 1;
        let parent = level.parent;
        let mut depth = level.depth;

        let mut shape = Shape::of(item).map_err(|fault| locate(fault, &levels))?;
        let has_real_name = is_printed_json && item.is_object();
        if !has_real_name {
            shape.expand_shorthand();
        }
        let node = grow(&mut dom, parent, &shape).map_err(|fault| locate(fault, &levels))?;
        if node != parent && dom[node].is_element() {
            depth += 1;
        }
        if depth > options.max_depth {
            return Err(options.too_deep());
        }
        levels.push(Level {
            children: shape.children,
            next: shape.children.start,
            parent: node,
            depth,
        });
    }
    dom.flush_edits()?;
    Ok(dom)
}

/// The error for a fault in the item that was read last, with its whole path: `$.ds[2].as.id`.
fn locate(fault: Fault, levels: &[Level]) -> Error {
    // The first level holds only the whole value, which is `$`.
    let item_path: String = levels[1..]
        .iter()
        .map(|level| format!("{}[{}]", level.children.path, level.next - 1))
        .collect();
    let message = fault.error.message();
    ErrorKind::Template.error(format!("at ${item_path}{}: {message}", fault.path))
}

/// Adds the node to `parent`, and gives the node that takes its children.
fn grow(dom: &mut Dom, parent: NodeId, shape: &Shape) -> Result<NodeId, Fault> {
    let attributes = shape.attributes()?;
    check_attribute_names(parent, shape, &attributes)?;
    append(dom, parent, shape, &attributes).map_err(|error| Fault {
        path: String::new(),
        error,
    })
}

/// An element may have any attribute, but the other kinds of node have few or none.
fn check_attribute_names(
    parent: NodeId,
    shape: &Shape,
    attributes: &[Attribute],
) -> Result<(), Fault> {
    if !shape.name.starts_with('#') {
        return Ok(());
    }
    let allowed: &[&str] = match shape.name {
        "#doctype" => &["public", "system"],
        "#document" | "#fragment" if parent == NodeId::ROOT => &["front-matter"],
        _ => &[],
    };
    for attribute in attributes {
        if !allowed.contains(&attribute.name) {
            let path = format!("{}.{}", shape.attributes_path, attribute.name);
            let message = format!("{} has no such attribute", shape.name);
            return Err(Fault::new(path, message));
        }
    }
    Ok(())
}

/// Puts the node and its text last in `parent`, and gives the node that takes its children.
fn append(
    dom: &mut Dom,
    parent: NodeId,
    shape: &Shape,
    attributes: &[Attribute],
) -> Result<NodeId> {
    let text = shape.text.as_deref();
    let node = match shape.name {
        // These make no node of their own, so their text and children go straight into the parent.
        "#document" | "#fragment" | "#text" => parent,
        "#comment" => dom.create_comment(text.unwrap_or(""))?,
        "#doctype" => dom.create_doctype([
            text.unwrap_or("html"),
            value_of(attributes, "public"),
            value_of(attributes, "system"),
        ])?,
        _ => create_element(dom, parent, shape, attributes)?,
    };
    if node != parent {
        dom.insert(parent, Place::Append, node)?;
    } else if !attributes.is_empty() {
        set_front_matter(dom, value_of(attributes, "front-matter"))?;
    }
    if shape.name == "#document" && parent == NodeId::ROOT {
        dom.nodes_mut()[parent].kind = Kind::Document;
    }
    if let Some(text) = text
        && dom[node].can_have_children()
    {
        let text = dom.create_text(text, dom.spelling_within(node))?;
        dom.insert(node, Place::Append, text)?;
    }
    Ok(node)
}

fn create_element(
    dom: &mut Dom,
    parent: NodeId,
    shape: &Shape,
    attributes: &[Attribute],
) -> Result<NodeId> {
    let namespace = match shape.namespace {
        Some(label) => foreign::from_label(label)
            .ok_or_else(|| ErrorKind::Template.error("`ns` is html, svg or math"))?,
        None => dom.namespace_within(parent, shape.name),
    };
    let pairs = attributes
        .iter()
        .map(|attribute| (attribute.name, attribute.value.as_deref()));
    dom.create_element(namespace, shape.name, pairs, Strictness::Parsable)
}

/// An attribute's value, which is empty if the attribute is bare or missing.
fn value_of<'a>(attributes: &'a [Attribute], name: &str) -> &'a str {
    attributes
        .iter()
        .find(|attribute| attribute.name == name)
        .and_then(|attribute| attribute.value.as_deref())
        .unwrap_or("")
}

fn set_front_matter(dom: &mut Dom, text: &str) -> Result {
    if !is_front_matter(text) {
        return Err(ErrorKind::Template.error("front matter starts and ends with a `---` line"));
    }
    dom.page_mut().preamble = dom.add_source(text)?;
    Ok(())
}

/// Whether `text` is a page's preamble, followed by nothing but template code and white space.
/// Code is allowed because JSON that users have stored keeps here the code that stood before a
/// doctype.
fn is_front_matter(text: &str) -> bool {
    const DELIMITERS: [(&str, &str); 5] = [
        ("{{", "}}"),
        ("{%", "%}"),
        ("{#", "#}"),
        ("<%", "%>"),
        ("<?", "?>"),
    ];
    // The text is measured with a page after it, since a last `---` with no line end would run into
    // that page and close nothing.
    let preamble_len = crate::read::html::preamble_len(&format!("{text}<html>"));
    let mut rest = text.get(preamble_len..).unwrap_or(text).trim_ascii_start();
    while let Some((_code, after)) = DELIMITERS
        .iter()
        .find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close))
    {
        rest = after.trim_ascii_start();
    }
    rest.is_empty()
}
