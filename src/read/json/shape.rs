//! What one JSON value says of a node, in whichever form it came.
//!
//! These three values describe the same element:
//!
//! ```text
//! {"n": "p", "as": {"id": "a"}, "ds": ["text"]}    a template object
//! ["p", {"id": "a"}, "text"]                       an array
//! ["p#a", "text"]                                  an array with a shorthand name
//! ```

use crate::data::{describe, number, text_of_value};
use crate::handler::attributes::add_words;
use crate::handler::build::{is_shorthand, split_shorthand};
use crate::handler::{Error, ErrorKind, Result};
use serde_json::{Map, Value};
use std::borrow::Cow;

type Object = Map<String, Value>;

/// One node. Its children are still JSON.
#[derive(Default)]
pub struct Shape<'a> {
    /// An element's name, or a kind of node such as `#comment`.
    pub name: &'a str,
    pub namespace: Option<&'a str>,
    pub text: Option<Cow<'a, str>>,
    pub children: Children<'a>,
    /// The id and classes of a name such as `p#a.b`.
    shorthand_attributes: Vec<Attribute<'a>>,
    attribute_object: Option<&'a Object>,
    /// Where the node has its attribute object, for messages: `.as`, `[1]` or nowhere.
    pub attributes_path: &'static str,
}

/// The list that has a node's children.
#[derive(Clone, Copy, Default)]
pub struct Children<'a> {
    /// Where the node has the list, for messages. It is empty if the node is the list.
    pub path: &'static str,
    pub items: &'a [Value],
    /// The index of the first child. In an array, the name and the attributes come before it.
    pub start: usize,
}

#[derive(Clone)]
pub struct Attribute<'a> {
    pub name: &'a str,
    /// A bare attribute, such as `hidden`, has no value.
    pub value: Option<Cow<'a, str>>,
}

/// What is wrong with a node.
pub struct Fault {
    /// Where it is wrong, below the node's own path, as in `.as.class[2]`.
    pub path: String,
    pub error: Error,
}

impl Fault {
    pub fn new(path: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            path: path.into(),
            error: ErrorKind::Template.error(message.into()),
        }
    }

    fn expected(path: impl Into<String>, expected: &str, found: &Value) -> Self {
        let found = describe(found);
        Self::new(path, format!("expected {expected}, but found {found}"))
    }
}

impl<'a> Shape<'a> {
    pub fn of(value: &'a Value) -> Result<Self, Fault> {
        match value {
            Value::Object(object) => Self::of_object(object),
            Value::Array(items) => Ok(Self::of_array(items)),
            Value::Bool(_) => Err(Fault::expected(
                "",
                "a template object, a list or text",
                value,
            )),
            // Text is a fragment that holds it, and null is an empty fragment.
            Value::String(_) | Value::Number(_) | Value::Null => Ok(Self {
                name: "#fragment",
                text: text_of(value),
                ..Self::default()
            }),
        }
    }

    /// An array that starts with a name is that node. Any other is just a list of nodes.
    fn of_array(items: &'a [Value]) -> Self {
        let mut shape = Self {
            name: "#fragment",
            ..Self::default()
        };
        shape.children.items = items;
        // A number that keeps its spelling is stored as a string, but is no name.
        if let Some(Value::String(name)) = items.first()
            && number::kept(name).is_none()
        {
            shape.name = name;
            shape.children.start = 1;
            if let Some(Value::Object(attributes)) = items.get(1) {
                shape.attribute_object = Some(attributes);
                shape.attributes_path = "[1]";
                shape.children.start = 2;
            }
        }
        shape
    }

    /// A template object's keys stand for name, namespace, attributes, text and descendants.
    fn of_object(object: &'a Object) -> Result<Self, Fault> {
        let mut shape = Self {
            name: "div",
            ..Self::default()
        };
        for (key, value) in object {
            let expected = |what| Fault::expected(format!(".{key}"), what, value);
            match (key.as_str(), value) {
                ("n" | "ns" | "as" | "t" | "ds", Value::Null) => {}
                ("n", Value::String(name)) => shape.name = name,
                ("ns", Value::String(namespace)) => shape.namespace = Some(namespace),
                ("as", Value::Object(attributes)) => {
                    shape.attribute_object = Some(attributes);
                    shape.attributes_path = ".as";
                }
                ("t", Value::String(_) | Value::Number(_)) => shape.text = text_of(value),
                ("ds", Value::Array(items)) => {
                    shape.children.items = items;
                    shape.children.path = ".ds";
                }
                ("n" | "ns" | "t", _) => return Err(expected("a string")),
                ("as", _) => return Err(expected("an object of attributes")),
                ("ds", _) => return Err(expected("a list of children")),
                _ => {
                    let message = "unknown key: use n, as, t, ds or ns";
                    return Err(Fault::new(format!(".{key}"), message));
                }
            }
        }
        Ok(shape)
    }

    /// Takes a name such as `p#a.b` apart. A name that comes with a namespace is taken as it is.
    pub fn expand_shorthand(&mut self) {
        if self.namespace.is_some() || !is_shorthand(self.name) {
            return;
        }
        let (element_name, attributes) = split_shorthand(self.name);
        self.name = element_name;
        for (name, word) in attributes {
            if !word.is_empty() {
                let value = Some(word.into());
                self.shorthand_attributes.push(Attribute { name, value });
            }
        }
    }

    /// The attributes of the shorthand name, and then those of the attribute object.
    pub fn attributes(&self) -> Result<Vec<Attribute<'a>>, Fault> {
        let mut attributes = Vec::new();
        for attribute in &self.shorthand_attributes {
            add_attribute(&mut attributes, attribute.clone());
        }
        for (key, value) in self.attribute_object.into_iter().flatten() {
            if let Some(attribute) = self.attribute_of(key, value)? {
                add_attribute(&mut attributes, attribute);
            }
        }
        Ok(attributes)
    }

    /// The attribute that one member of the attribute object stands for, if any.
    fn attribute_of(&self, key: &'a str, value: &'a Value) -> Result<Option<Attribute<'a>>, Fault> {
        let expected =
            |what| Fault::expected(format!("{}.{key}", self.attributes_path), what, value);
        let attribute = match (key, value) {
            (_, Value::Null | Value::Bool(false)) => return Ok(None),
            ("cs" | "class", Value::Array(classes)) if classes.is_empty() => return Ok(None),
            ("cs" | "class", Value::Array(classes)) => Attribute {
                name: "class",
                value: Some(self.join_classes(key, classes)?.into()),
            },
            ("cs", _) => return Err(expected("a list of classes")),
            // Since `cs` means the classes, an attribute that really has that name is spelled `CS`.
            ("CS", Value::String(_)) => Attribute {
                name: "cs",
                value: text_of(value),
            },
            (name, Value::Bool(true)) => Attribute { name, value: None },
            (name, Value::String(_) | Value::Number(_)) => Attribute {
                name,
                value: text_of(value),
            },
            _ => return Err(expected("a string, a number or a boolean")),
        };
        Ok(Some(attribute))
    }

    fn join_classes(&self, key: &str, classes: &[Value]) -> Result<String, Fault> {
        let mut words = Vec::new();
        for (index, class) in classes.iter().enumerate() {
            let Some(word) = text_of(class) else {
                let path = format!("{}.{key}[{index}]", self.attributes_path);
                return Err(Fault::expected(path, "a string", class));
            };
            words.push(word);
        }
        Ok(words.join(" "))
    }
}

fn text_of(value: &Value) -> Option<Cow<'_, str>> {
    match value {
        Value::String(_) | Value::Number(_) => Some(text_of_value(value)),
        _ => None,
    }
}

/// Adds an attribute to a list. Classes add up, and a later id replaces an earlier one.
fn add_attribute<'a>(attributes: &mut Vec<Attribute<'a>>, new: Attribute<'a>) {
    if matches!(new.name, "class" | "id")
        && let Some(earlier) = attributes.iter_mut().find(|other| other.name == new.name)
    {
        if new.name == "class" {
            let classes = earlier.value.get_or_insert_default().to_mut();
            add_words(classes, &new.value.unwrap_or_default());
        } else {
            earlier.value = new.value;
        }
    } else {
        attributes.push(new);
    }
}
