//! Queries: the views of a selection, or of a whole page.

use super::pipeline::Edited;
use crate::dom::{Dom, NodeId};
use crate::handler::data::json_string;
use crate::select::{Matcher, Memo, Selector};
use crate::write::indent::Parts;
use crate::{Layout, write};
use anyhow::{Context, Result, bail};
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone)]
pub enum View {
    Html,
    Inner,
    Text,
    Count,
    Tree,
    Json,
    Attr(String),
    Fields(Arc<[Field]>),
}

pub struct Field {
    name: String,
    /// `None` is the match itself.
    selector: Option<Selector>,
    attribute: Option<String>,
}

pub struct Printed {
    /// Whole lines.
    pub text: String,
    pub has_match: bool,
}

impl View {
    pub fn parse(name: &str) -> Result<Self> {
        Ok(match name {
            "html" => Self::Html,
            "inner" => Self::Inner,
            "text" => Self::Text,
            "count" => Self::Count,
            "tree" => Self::Tree,
            "json" => Self::Json,
            _ => match name.strip_prefix("attr:") {
                Some(attribute) if !attribute.is_empty() => Self::Attr(attribute.to_owned()),
                _ => bail!("use html, inner, text, count, tree, json or attr:NAME"),
            },
        })
    }

    pub fn fields<'a>(given: impl Iterator<Item = &'a String>) -> Result<Self> {
        let mut fields: Vec<Field> = Vec::new();
        for text in given {
            let field = Field::parse(text).context("--field")?;
            if fields.iter().any(|other| other.name == field.name) {
                bail!("--field: two fields are named `{}`", field.name);
            }
            fields.push(field);
        }
        Ok(Self::Fields(fields.into()))
    }

    /// With a `file`, each line names it.
    pub fn print(
        &self,
        page: &Edited,
        layout: Layout,
        sheets: &[&write::css::rules::Sheet],
        file: Option<&str>,
        warnings: &mut Vec<String>,
    ) -> Result<Printed> {
        let dom = &page.dom;
        let targets: Cow<[NodeId]> = match (&page.selection, self) {
            (Some(selection), _) => selection.into(),
            (None, Self::Count | Self::Attr(_)) => dom.all_elements().into(),
            (None, _) => vec![NodeId::ROOT].into(),
        };
        let (mut text, mut has_match) = (String::new(), false);
        let mut push = |item: &str| {
            match file.filter(|_| !matches!(self, Self::Json | Self::Fields(_))) {
                Some(file) => item.split('\n').for_each(|line| text.extend([file, ":", line, "\n"])),
                None => text.extend([item, "\n"]),
            }
            has_match = true;
        };
        let parts = layout
            .indent
            .filter(|_| matches!(self, Self::Html | Self::Inner))
            .map(|width| (Parts::of(dom, sheets), width));
        let mut memo = Memo::default();
        for &id in targets.iter() {
            match (self, &parts) {
                (Self::Html | Self::Inner, _) if id == NodeId::ROOT => push(without_line_end(
                    write::page_with(dom, layout, sheets, false)?.trim_start_matches('\u{feff}'),
                )),
                (Self::Html | Self::Inner, Some((parts, width))) => {
                    push(&parts.write(id, matches!(self, Self::Inner), *width, layout.normalizes)?)
                }
                (Self::Html | Self::Inner, None) => {
                    push(&write::markup(dom, id, matches!(self, Self::Inner), layout.normalizes))
                }
                (Self::Text, _) => push(&write::readable::text(dom, id)),
                (Self::Tree, _) => Some(write::outline::write(dom, id))
                    .iter()
                    .filter_map(|tree| tree.strip_suffix('\n'))
                    .for_each(&mut push),
                (Self::Json, _) => push(&match (file, write::template_object::write(dom, id)) {
                    (Some(file), node) => format!("{{\"file\":{},\"node\":{node}}}", json_string(file)),
                    (None, node) => node,
                }),
                (Self::Attr(name), _) => dom.attr(id, name).iter().for_each(|value| push(value)),
                (Self::Fields(fields), _) => push(&record(dom, id, fields, file, &mut memo)),
                (Self::Count, _) => {}
            }
        }
        if let Self::Count = self {
            push(&targets.len().to_string());
        }
        if !matches!(self, Self::Attr(_)) {
            has_match = !targets.is_empty();
        }
        warnings.extend_from_slice(dom.warnings());
        if let Cow::Owned(replaced) = dom.page().charset.replace_invalid(&text) {
            warnings.push(format!("bytes that are not valid {} are shown as U+FFFD", dom.encoding()));
            text = replaced;
        }
        Ok(Printed { text, has_match })
    }
}

fn without_line_end(text: &str) -> &str {
    text.strip_suffix('\n').unwrap_or(text)
}

impl Field {
    fn parse(text: &str) -> Result<Self> {
        let Some((name, source)) = text.split_once('=').filter(|(name, _)| !name.is_empty()) else {
            bail!("expected NAME=SELECTOR[@ATTR], as in url=a@href, but found `{text}`");
        };
        // An `@` in quotes, in brackets or after a backslash belongs to the selector.
        let at = crate::syntax::css::stops(source, "@").first().map_or(source.len(), |&at| at);
        let selector = Some(source[..at].trim())
            .filter(|selector| !selector.is_empty())
            .map(Selector::parse)
            .transpose()?;
        Ok(Self { name: name.to_owned(), selector, attribute: source.get(at + 1..).map(str::to_owned) })
    }

    fn value(&self, dom: &Dom, scope: NodeId, memo: &mut Memo) -> Option<String> {
        let element = self.selector.as_ref().map_or(Some(scope), |selector| {
            let mut matcher = Matcher::new(dom, scope, memo);
            dom.nodes().elements(scope).find(|&id| matcher.matches(selector, id))
        })?;
        self.attribute.as_ref().map_or_else(
            || Some(write::readable::text(dom, element)),
            |name| dom.attr(element, name).map(Into::into),
        )
    }
}

fn record(dom: &Dom, id: NodeId, fields: &[Field], file: Option<&str>, memo: &mut Memo) -> String {
    let file = file
        .filter(|_| fields.iter().all(|field| field.name != "file"))
        .map(|file| ("file", Some(file.to_owned())));
    let members =
        file.into_iter().chain(fields.iter().map(|field| (field.name.as_str(), field.value(dom, id, memo))));
    let members: Vec<_> = members
        .map(|(name, value)| {
            format!("{}:{}", json_string(name), value.as_deref().map_or("null".into(), json_string))
        })
        .collect();
    format!("{{{}}}", members.join(","))
}
