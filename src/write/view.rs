//! Queries: the views of a selection, or of a whole page.

use super::css::rules::Sheet;
use super::fields::Field;
use super::indent::Parts;
use super::{Layout, outline, readable, template_object};
use crate::dom::{Dom, NodeId};
use crate::handler::data::json_string;
use crate::handler::{Error, ErrorKind, Result};
use crate::select::Memo;
use std::borrow::Cow;

/// What is printed of an element. It parses from the names that `--print` takes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum View {
    /// Its markup, with omitted tags written.
    Html,
    /// Its content's markup.
    Inner,
    /// Its text as a person would copy it.
    Text,
    /// The number of matches.
    Count,
    /// The outline that html5lib's tests use.
    Tree,
    /// A template object.
    Json,
    /// The decoded value of this attribute, if it has one.
    Attr(String),
    /// A JSON object with these members.
    Fields(Vec<Field>),
}

impl std::str::FromStr for View {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(match name {
            "html" => Self::Html,
            "inner" => Self::Inner,
            "text" => Self::Text,
            "count" => Self::Count,
            "tree" => Self::Tree,
            "json" => Self::Json,
            _ => match name.strip_prefix("attr:") {
                Some(attribute) if !attribute.is_empty() => Self::Attr(attribute.to_owned()),
                _ => {
                    return Err(
                        ErrorKind::Argument.error("use html, inner, text, count, tree, json or attr:NAME")
                    );
                }
            },
        })
    }
}

/// Gathers the views of one page, as whole lines.
pub struct Printer<'a> {
    layout: Layout,
    /// Each line names it.
    file: Option<&'a str>,
    pub text: String,
    pub has_match: bool,
}

impl<'a> Printer<'a> {
    pub fn new(layout: Layout, file: Option<&'a str>) -> Self {
        Self { layout, file, text: String::new(), has_match: false }
    }

    fn lines(&mut self, item: &str) {
        match self.file {
            Some(file) => item.split('\n').for_each(|line| self.text.extend([file, ":", line, "\n"])),
            None => self.text.extend([item, "\n"]),
        }
    }

    /// With no `selection`, it is of the whole page.
    pub fn print(
        &mut self,
        view: &View,
        dom: &Dom,
        selection: Option<&[NodeId]>,
        sheets: &[&Sheet],
    ) -> Result {
        let targets: Cow<[NodeId]> = match (selection, view) {
            (Some(selection), _) => selection.into(),
            (None, View::Count | View::Attr(_)) => dom.all_elements().into(),
            (None, _) => vec![NodeId::ROOT].into(),
        };
        self.has_match |= !targets.is_empty() && !matches!(view, View::Attr(_));
        match view {
            View::Html | View::Inner => self.markup(dom, &targets, matches!(view, View::Inner), sheets)?,
            View::Text => targets.iter().for_each(|&id| self.lines(&readable::text(dom, id))),
            View::Count => self.lines(&targets.len().to_string()),
            View::Tree => {
                for tree in targets.iter().map(|&id| outline::write(dom, id)) {
                    tree.strip_suffix('\n').into_iter().for_each(|tree| self.lines(tree));
                }
            }
            View::Json => {
                for node in targets.iter().map(|&id| template_object::write(dom, id)) {
                    let named =
                        self.file.map(|file| format!("{{\"file\":{},\"node\":{node}}}", json_string(file)));
                    self.text.extend([named.as_ref().unwrap_or(&node), "\n"]);
                }
            }
            View::Attr(name) => {
                for value in targets.iter().filter_map(|&id| dom.attr(id, name)) {
                    self.lines(&value);
                    self.has_match = true;
                }
            }
            View::Fields(fields) => self.records(dom, &targets, fields),
        }
        Ok(())
    }

    fn markup(&mut self, dom: &Dom, targets: &[NodeId], content_only: bool, sheets: &[&Sheet]) -> Result {
        let (layout, mut parts) = (self.layout, None);
        for &id in targets {
            match layout.indent {
                _ if id == NodeId::ROOT => {
                    let page = super::page_with(dom, layout, sheets, false)?;
                    self.lines(page.strip_suffix('\n').unwrap_or(&page).trim_start_matches('\u{feff}'));
                }
                Some(width) => {
                    let parts = parts.get_or_insert_with(|| Parts::of(dom, sheets));
                    self.lines(&parts.write(id, content_only, width, layout.normalizes)?);
                }
                None => self.lines(&super::markup(dom, id, content_only, layout.normalizes)),
            }
        }
        Ok(())
    }

    fn records(&mut self, dom: &Dom, targets: &[NodeId], fields: &[Field]) {
        let (file, mut memo) =
            (self.file.filter(|_| fields.iter().all(|field| field.name != "file")), Memo::default());
        for &id in targets {
            let members = fields.iter().map(|field| (&*field.name, field.value(dom, id, &mut memo)));
            let members = file.map(|file| ("file", Some(file.to_owned()))).into_iter().chain(members);
            let members: Vec<_> = members
                .map(|(name, value)| {
                    format!("{}:{}", json_string(name), value.as_deref().map_or("null".into(), json_string))
                })
                .collect();
            self.text.extend(["{", &members.join(","), "}\n"]);
        }
    }
}
