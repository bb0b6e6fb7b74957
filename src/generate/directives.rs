//! The `awb-*` attributes of one element, parsed and checked.

use super::holes::{Holes, Segment};
use super::lookup::{Condition, Lookup};
use super::suggestion::suggestion;
use crate::dom::Strictness;
use crate::dom::edit::validity::check_attribute_name;
use crate::handler::{Error, ErrorKind, Result};
use crate::syntax::starts_with_ignoring_case;

const NAMES: [&str; 13] = [
    "awb-each",
    "awb-if",
    "awb-else",
    "awb-file",
    "awb-text",
    "awb-html",
    "awb-attr:",
    "awb-class:",
    "awb-use",
    "awb-with:",
    "awb-slot",
    "awb-into",
    "awb-bind",
];

pub fn is_directive(attribute: &str) -> bool {
    starts_with_ignoring_case(attribute.as_bytes(), "awb-")
}

/// What a component is given under a name.
pub enum Argument {
    Value(Box<Lookup>),
    Text(Holes),
}

/// What goes in the element.
#[derive(Default)]
pub enum Inside {
    #[default]
    Children,
    Text(Holes),
    Markup(Holes),
    Slot(String),
    Component(String),
}

#[derive(Default)]
pub struct Directives {
    pub each: Option<(String, Lookup)>,
    pub condition: Option<Condition>,
    pub is_else: bool,
    /// The next element, if it has `awb-else`.
    pub alternative: Option<crate::dom::NodeId>,
    pub file: Option<Holes>,
    pub inside: Inside,
    pub attributes: Vec<(String, Holes)>,
    pub classes: Vec<(String, Condition)>,
    pub arguments: Vec<(String, Argument)>,
    pub into: Option<String>,
    pub form: Option<Lookup>,
}

fn wrong(message: impl std::fmt::Display) -> Error {
    ErrorKind::Template.error(message)
}

impl Argument {
    fn parse(value: &str) -> Result<Self> {
        let quoted = value
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''));
        // `'a' if b else 'c'` has a quote at each end, and is still an expression.
        let is_expression = |inner: &str| {
            inner.contains('\'')
                && Lookup::parse(value).is_ok_and(|lookup| matches!(lookup.expression, Some(Ok(_))))
        };
        match quoted {
            Some(text) if !is_expression(text) => Holes::parse(text).map(Self::Text),
            None if value.contains('{') => {
                let mut holes = Holes::parse(value)?;
                // A lone hole passes the value itself, which may be a list, and not its text.
                if holes.lone().is_some()
                    && let Some(Segment::Hole(lookup)) = holes.0.pop()
                {
                    return Ok(Self::Value(lookup));
                }
                Ok(Self::Text(holes))
            }
            _ => Lookup::parse(value).map(|lookup| Self::Value(lookup.into())),
        }
    }
}

/// Parses `name in list`, the value of `awb-each`.
fn parse_each(value: &str) -> Result<(String, Lookup)> {
    let is_space = |c: char| c.is_ascii_whitespace();
    let (name, rest) = value.trim_ascii().split_once(is_space).unwrap_or_default();
    let is_valid_name = name != "loop" && !name.contains(['.', ',', '[']);
    match rest.trim_ascii_start().strip_prefix("in") {
        Some(list) if is_valid_name && list.starts_with(is_space) => {
            Ok((name.to_owned(), Lookup::parse(list)?))
        }
        _ => Err(wrong(format!(
            "expected `name in list`, but found `{value}`"
        ))),
    }
}

impl Directives {
    /// Adds a directive of the element `element`. The part of `name` after a colon keeps its case.
    pub fn add(&mut self, element: &str, name: &str, value: &str) -> Result {
        let (kind, subject) = name.split_at(name.find(':').map_or(name.len(), |colon| colon + 1));
        match (&*kind.to_ascii_lowercase(), subject) {
            (
                "awb-attr:" | "awb-class:" | "awb-with:" | "awb-attr" | "awb-class" | "awb-with",
                "",
            ) => {
                return Err(wrong("it needs a colon and a name, as in awb-attr:href"));
            }
            ("awb-each", _) => self.each = Some(parse_each(value)?),
            ("awb-else", _) if value.trim_ascii().is_empty() || value == name => {
                self.is_else = true
            }
            ("awb-else", _) => return Err(wrong("it takes no value: for else-if, add an awb-if")),
            ("awb-file", _) => self.file = Some(Holes::parse(value)?),
            ("awb-if", _) => self.condition = Some(Condition::parse(value)?),
            ("awb-text" | "awb-html", _) if crate::dom::Name::holds_code(element) => {
                return Err(runs_as_code(&format!("<{element}>")));
            }
            ("awb-text", _) => self.set_inside(Inside::Text(Holes::parse(value)?))?,
            ("awb-html", _) => {
                let holes = Holes::parse(value)?;
                if holes.lookups().any(|hole| hole.asks_trust)
                    && !holes.lookups().all(|hole| hole.asks_trust)
                {
                    return Err(wrong(
                        "the content is sanitized as a whole, so `|safe` must end every hole or none",
                    ));
                }
                self.set_inside(Inside::Markup(holes))?
            }
            ("awb-slot", _) => self.set_inside(Inside::Slot(value.trim_ascii().to_owned()))?,
            ("awb-use", _) if value.trim_ascii().is_empty() => {
                return Err(wrong("it needs a file's name"));
            }
            ("awb-use", _) => self.set_inside(Inside::Component(value.trim_ascii().to_owned()))?,
            ("awb-attr:", _) => {
                let holes = Holes::parse(value)?;
                check_bindable(element, subject, &holes)?;
                self.attributes.push((subject.to_owned(), holes));
            }
            ("awb-class:", _) => self
                .classes
                .push((subject.to_owned(), Condition::parse(value)?)),
            ("awb-with:", _) => self
                .arguments
                .push((subject.to_owned(), Argument::parse(value)?)),
            ("awb-into", _) => self.into = Some(value.trim_ascii().to_owned()),
            ("awb-bind", _) => self.form = Some(Lookup::parse(value)?),
            (kind, _) => {
                return Err(wrong(format!(
                    "unknown directive{}",
                    suggestion(kind, NAMES)
                )));
            }
        }
        Ok(())
    }

    fn set_inside(&mut self, inside: Inside) -> Result {
        match std::mem::replace(&mut self.inside, inside) {
            Inside::Children => Ok(()),
            _ => Err(wrong(
                "an element can have only one of awb-text, awb-html, awb-slot and awb-use",
            )),
        }
    }

    pub fn is_use(&self) -> bool {
        matches!(self.inside, Inside::Component(_))
    }

    /// Refuses a directive that would have nothing to act on.
    pub fn check(&self, leaves_element: bool) -> Result {
        if !self.arguments.is_empty() && !self.is_use() {
            return Err(wrong("awb-with needs awb-use on the same element"));
        }
        if self.file.is_some() && self.each.is_none() {
            return Err(wrong("awb-file needs awb-each on the same element"));
        }
        if !leaves_element && (!self.attributes.is_empty() || !self.classes.is_empty()) {
            return Err(wrong(
                "awb-attr and awb-class need an element that stays, and a <template> or an awb-use leaves none",
            ));
        }
        Ok(())
    }
}

pub fn runs_as_code(place: &str) -> Error {
    wrong(format!(
        "data cannot go into {place}, where it would run as code: put it in a data-* attribute"
    ))
}

fn check_bindable(element: &str, attribute: &str, value: &Holes) -> Result {
    check_attribute_name(attribute, Strictness::Strict)?;
    let name = attribute.to_ascii_lowercase();
    let is_event = ["on", "@", "v-on", "x-on", "hx-on"]
        .iter()
        .any(|start| name.starts_with(start));
    // An SVG animation can set whichever attribute it names.
    if is_event || is_directive(&name) || name == "srcdoc" || name == "attributename" {
        return Err(runs_as_code(&format!("`{attribute}`")));
    }
    if element == "script"
        && matches!(&*name, "src" | "href" | "xlink:href")
        && value.has_hole()
        && !fixes_host(value.prefix())
    {
        return Err(wrong(
            "data cannot choose where a <script> comes from: start the value with a fixed folder, such as `/js/`",
        ));
    }
    Ok(())
}

/// Whether every URL that starts like this is on one host.
fn fixes_host(start: &str) -> bool {
    let after_scheme = ["https://", "http://", "//"]
        .iter()
        .find_map(|scheme| start.strip_prefix(scheme));
    let path = after_scheme.unwrap_or_else(|| start.strip_prefix('/').unwrap_or(start));
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '.' || c == '_';
    let has_other_scheme = after_scheme.is_none() && path.contains(':');
    // Only after a slash is it too late for a value to lengthen the host, or to start one.
    let is_root_relative = after_scheme.is_none() && start.starts_with('/');
    let has_reached_path = path.contains('/') || is_root_relative;
    path.starts_with(is_plain) && !has_other_scheme && has_reached_path
}
