//! Queries: the views of a selection, or of a whole page.

pub mod csv;
pub mod fields;
pub mod grid;
pub mod markdown;
pub mod outline;
pub mod rcdom;
pub mod readable;
pub mod template_object;

use crate::dom::{Dom, Name, NodeId};
use crate::handler::data::json_string;
use crate::handler::{Error, ErrorKind, Result};
use crate::select::text_test::own_text;
use crate::select::{Match, Memo};
use crate::write::Layout;
use crate::write::html::indent::Parts;
use crate::write::whitespace::css::rules::Sheet;
use fields::Field;
use rustc_hash::FxHashMap;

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
    /// The text that is directly in it, on one line.
    OwnText,
    /// CommonMark, with GitHub's tables.
    Markdown,
    /// With fields, a header and a row for each match. With none, the grid of each table.
    Csv {
        /// The columns.
        fields: Vec<Field>,
        /// Whether to leave out the `'` before a cell that a spreadsheet would run as a formula.
        raw_cells: bool,
    },
}

impl std::str::FromStr for View {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(match name {
            "html" => Self::Html,
            "inner" => Self::Inner,
            "text" => Self::Text,
            "own-text" => Self::OwnText,
            "markdown" => Self::Markdown,
            "csv" => Self::Csv {
                fields: Vec::new(),
                raw_cells: false,
            },
            "count" => Self::Count,
            "tree" => Self::Tree,
            "json" => Self::Json,
            _ => match name.strip_prefix("attr:") {
                Some(attribute) if !attribute.is_empty() => Self::Attr(attribute.to_owned()),
                _ => {
                    return Err(ErrorKind::Argument.error(
                        "use html, inner, text, own-text, markdown, csv, count, tree, json or attr:NAME",
                    ));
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
    pub joints: Joints,
}

/// What it takes to join the CSV of several pages.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Joints {
    /// The length of the header that the text starts with, which is only wanted once.
    pub header: usize,
    /// Whether there is a grid, which a blank line parts from another page's.
    pub has_grid: bool,
}

impl<'a> Printer<'a> {
    pub fn new(layout: Layout, file: Option<&'a str>) -> Self {
        Self {
            layout,
            file,
            text: String::new(),
            has_match: false,
            joints: Joints::default(),
        }
    }

    fn lines(&mut self, item: &str) {
        match self.file {
            Some(file) => item
                .split('\n')
                .for_each(|line| self.text.extend([file, ":", line, "\n"])),
            None => self.text.extend([item, "\n"]),
        }
    }

    /// With no `selection`, it is of the whole page.
    pub fn print(
        &mut self,
        view: &View,
        dom: &Dom,
        selection: Option<&[Match]>,
        sheets: &[&Sheet],
    ) -> Result {
        let Some(selection) = selection else {
            let targets = if matches!(view, View::Count | View::Attr(_)) {
                dom.all_elements()
            } else {
                vec![NodeId::ROOT]
            };
            return self.elements(view, dom, &targets, sheets);
        };
        if let Ok(elements) = Match::all_elements(selection) {
            return self.elements(view, dom, &elements, sheets);
        }
        self.has_match = true;
        if let View::Count = view {
            self.lines(&selection.len().to_string());
            return Ok(());
        }
        selection.iter().try_for_each(|found| match found {
            Match::Element(id) => self.elements(view, dom, &[*id], sheets),
            Match::Value(value) => self.value(view, value),
        })
    }

    /// What XPath gives that is no element.
    fn value(&mut self, view: &View, value: &str) -> Result {
        match view {
            View::Html | View::Inner | View::Text | View::OwnText => self.lines(value),
            View::Json => self.json(&json_string(value)),
            View::Csv { fields, raw_cells } if fields.is_empty() => csv::push_row(
                &mut self.text,
                self.file.into_iter().chain([value]),
                *raw_cells,
            ),
            _ => {
                return Err(ErrorKind::Argument.error(
                    "the XPath gives attributes, text or a value, and this view is of elements",
                ));
            }
        }
        Ok(())
    }

    fn json(&mut self, node: &str) {
        let named = self
            .file
            .map(|file| format!("{{\"file\":{},\"node\":{node}}}", json_string(file)));
        self.text.extend([named.as_deref().unwrap_or(node), "\n"]);
    }

    fn elements(
        &mut self,
        view: &View,
        dom: &Dom,
        targets: &[NodeId],
        sheets: &[&Sheet],
    ) -> Result {
        self.has_match |= !targets.is_empty() && !matches!(view, View::Attr(_) | View::Csv { .. });
        match view {
            View::Html | View::Inner => {
                self.markup(dom, targets, matches!(view, View::Inner), sheets)?
            }
            View::Text => targets
                .iter()
                .for_each(|&id| self.lines(&readable::text(dom, id))),
            View::Count => self.lines(&targets.len().to_string()),
            View::Tree => {
                for tree in targets.iter().map(|&id| outline::write(dom, id)) {
                    tree.strip_suffix('\n')
                        .into_iter()
                        .for_each(|tree| self.lines(tree));
                }
            }
            View::Json => targets
                .iter()
                .for_each(|&id| self.json(&template_object::write(dom, id))),
            View::OwnText => targets
                .iter()
                .for_each(|&id| self.lines(&own_text(dom, id, true))),
            View::Markdown => {
                for (index, &id) in targets.iter().enumerate() {
                    self.lines(
                        &[
                            if index > 0 { "\n" } else { "" },
                            &markdown::write(dom, id)?,
                        ]
                        .concat(),
                    );
                }
            }
            View::Csv { fields, raw_cells } if fields.is_empty() => targets
                .iter()
                .try_for_each(|&id| self.tables(dom, id, *raw_cells))?,
            View::Csv { fields, raw_cells } => self.rows(dom, targets, fields, *raw_cells)?,
            View::Attr(name) => {
                for value in targets.iter().filter_map(|&id| dom.attr(id, name)) {
                    self.lines(&value);
                    self.has_match = true;
                }
            }
            View::Fields(fields) => self.records(dom, targets, fields)?,
        }
        Ok(())
    }

    fn markup(
        &mut self,
        dom: &Dom,
        targets: &[NodeId],
        content_only: bool,
        sheets: &[&Sheet],
    ) -> Result {
        let (layout, mut parts) = (self.layout, None);
        for &id in targets {
            match layout.indent {
                _ if id == NodeId::ROOT => {
                    let page = crate::write::page_with(dom, layout, sheets, false)?;
                    self.lines(
                        page.strip_suffix('\n')
                            .unwrap_or(&page)
                            .trim_start_matches('\u{feff}'),
                    );
                }
                Some(width) => {
                    let parts = parts.get_or_insert_with(|| Parts::of(dom, sheets));
                    self.lines(&parts.write(id, content_only, width, layout.normalizes)?);
                }
                None => self.lines(&crate::write::markup(
                    dom,
                    id,
                    content_only,
                    layout.normalizes,
                )),
            }
        }
        Ok(())
    }

    fn file_beside(&self, fields: &[Field]) -> Option<&'a str> {
        self.file
            .filter(|_| fields.iter().all(|field| field.name != "file"))
    }

    fn records(&mut self, dom: &Dom, targets: &[NodeId], fields: &[Field]) -> Result {
        let (file, mut memo) = (self.file_beside(fields), Memo::default());
        for &id in targets {
            let mut members: Vec<_> = file
                .iter()
                .map(|file| format!("\"file\":{}", json_string(file)))
                .collect();
            for field in fields {
                let mut values: Vec<_> = field
                    .values(dom, id, &mut memo)?
                    .iter()
                    .map(|value| json_string(value))
                    .collect();
                let value = if field.is_list {
                    format!("[{}]", values.join(","))
                } else {
                    values.pop().unwrap_or("null".into())
                };
                members.push(format!("{}:{value}", json_string(&field.name)));
            }
            self.text.extend(["{", &members.join(","), "}\n"]);
        }
        Ok(())
    }

    fn rows(&mut self, dom: &Dom, targets: &[NodeId], fields: &[Field], raw_cells: bool) -> Result {
        let (file, mut memo, is_first) = (
            self.file_beside(fields),
            Memo::default(),
            self.text.is_empty(),
        );
        csv::push_row(
            &mut self.text,
            file.map(|_| "file")
                .into_iter()
                .chain(fields.iter().map(|field| &*field.name)),
            raw_cells,
        );
        if is_first {
            self.joints.header = self.text.len();
        }
        for &id in targets {
            let cells = fields
                .iter()
                .map(|field| Ok(field.values(dom, id, &mut memo)?.join("\n")))
                .collect::<Result<Vec<_>>>()?;
            csv::push_row(
                &mut self.text,
                file.into_iter().chain(cells.iter().map(String::as_str)),
                raw_cells,
            );
            self.has_match = true;
        }
        Ok(())
    }

    /// The outermost tables in `top`, or its own rows.
    fn tables(&mut self, dom: &Dom, top: NodeId, raw_cells: bool) -> Result {
        let (mut next, mut has_table) = (Some(top), top == NodeId::ROOT);
        while let Some(id) = next {
            let is_passed = id != top && readable::is_left_out(dom, id);
            if grid::has_rows(dom, id) && !is_passed {
                self.grid(dom, id, raw_cells)?;
            }
            has_table |= grid::has_rows(dom, id);
            next = dom[id]
                .first
                .filter(|_| !is_passed && !grid::has_rows(dom, id))
                .or_else(|| dom.nodes().after_subtree(id, top));
        }
        if has_table {
            return Ok(());
        }
        Err(ErrorKind::Argument
            .error(format!(
                "<{}> holds no table, so CSV needs its columns named with `View::Fields`",
                dom.name(top)
            ))
            .at(dom.position(top)))
    }

    fn grid(&mut self, dom: &Dom, table: NodeId, raw_cells: bool) -> Result {
        let (rows, mut texts) = (grid::of(dom, table)?, FxHashMap::default());
        rows.iter().flatten().flatten().for_each(|slot| {
            _ = texts
                .entry(slot.cell)
                .or_insert_with(|| readable::text(dom, slot.cell))
        });
        if dom[table].name == Name::TABLE
            && !rows.is_empty()
            && std::mem::replace(&mut self.joints.has_grid, true)
        {
            self.text.push('\n');
        }
        for row in rows {
            let cells = row
                .iter()
                .map(|slot| slot.map_or("", |slot| &texts[&slot.cell]));
            if self.text.len() + cells.clone().map(str::len).sum::<usize>()
                > dom.page().options.growth_allowance(dom.source_map().len())
            {
                return Err(grid::too_large().at(dom.position(table)));
            }
            csv::push_row(
                &mut self.text,
                self.file.into_iter().chain(cells),
                raw_cells,
            );
            self.has_match = true;
        }
        Ok(())
    }
}
