//! Printing a view of each match.

use super::fields::Field;
use super::{View, csv, grid, location, markdown, outline, readable, template_object};
use crate::diagnostic::Diagnostic;
use crate::dom::{Dom, Name, NodeId};
use crate::handler::data::json_string;
use crate::handler::{ErrorKind, Result};
use crate::select::text_test::own_text;
use crate::select::{Match, Memo};
use crate::write::html::indent::Parts;
use crate::write::whitespace::css::rules::Sheet;
use crate::write::{LastLine, Layout, Portion};
use rustc_hash::FxHashMap;

/// Gathers the views of one page, as whole lines.
pub struct Printer<'a> {
    layout: Layout,
    /// The name of the page's file, if each line is to give it.
    file: Option<&'a str>,
    pub text: String,
    /// Whether any view has found something to print.
    pub has_match: bool,
    pub csv_shape: CsvShape,
    /// If this is set, locations are added to it, and not to the text.
    pub locations: Option<Vec<Diagnostic>>,
}

/// What must be known of a page's CSV to join it to that of other pages.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CsvShape {
    /// The length of the header that the text starts with. Only the first page's header is wanted.
    pub header_len: usize,
    /// Whether the text has a table's grid. A blank line separates it from another page's.
    pub has_grid: bool,
}

impl<'a> Printer<'a> {
    pub fn new(layout: Layout, file: Option<&'a str>) -> Self {
        Self {
            layout,
            file,
            text: String::new(),
            has_match: false,
            csv_shape: CsvShape::default(),
            locations: None,
        }
    }

    /// Prints `view` of each match in `selection`. With no selection, it views the whole page.
    pub fn print(
        &mut self,
        view: &View,
        dom: &Dom,
        selection: Option<&[Match]>,
        sheets: &[&Sheet],
    ) -> Result {
        let Some(selection) = selection else {
            let targets = if matches!(view, View::Count | View::Attr(_) | View::Location) {
                dom.all_elements()
            } else {
                vec![NodeId::ROOT]
            };
            return self.print_elements(view, dom, &targets, sheets);
        };
        if let Ok(elements) = Match::all_elements(selection) {
            return self.print_elements(view, dom, &elements, sheets);
        }

        // An XPath gave something other than elements, so each match is printed on its own.
        self.has_match = true;
        if let View::Count = view {
            self.push_lines(&selection.len().to_string());
            return Ok(());
        }
        for found in selection {
            match found {
                Match::Element(id) => self.print_elements(view, dom, &[*id], sheets)?,
                Match::Value(value) => self.print_value(view, value)?,
            }
        }
        Ok(())
    }

    /// Prints a result of XPath that is no element.
    fn print_value(&mut self, view: &View, value: &str) -> Result {
        match view {
            View::Html | View::Inner | View::Text | View::OwnText => self.push_lines(value),
            View::Json => self.push_json(&json_string(value)),
            View::Csv { fields, raw_cells } if fields.is_empty() => {
                let cells = self.file.into_iter().chain([value]);
                csv::push_row(&mut self.text, cells, *raw_cells);
            }
            _ => {
                return Err(ErrorKind::Argument.error(
                    "the XPath gives attributes, text or a value, and this view is of elements",
                ));
            }
        }
        Ok(())
    }

    fn print_elements(
        &mut self,
        view: &View,
        dom: &Dom,
        targets: &[NodeId],
        sheets: &[&Sheet],
    ) -> Result {
        // An element may lack the attribute or have no rows, so these views note their own matches.
        let may_find_nothing = matches!(view, View::Attr(_) | View::Csv { .. });
        if !targets.is_empty() && !may_find_nothing {
            self.has_match = true;
        }
        match view {
            View::Html => self.print_markup(dom, targets, Portion::Outer, sheets)?,
            View::Inner => self.print_markup(dom, targets, Portion::Inner, sheets)?,
            View::Text => {
                for &id in targets {
                    self.push_lines(&readable::text(dom, id));
                }
            }
            View::Count => self.push_lines(&targets.len().to_string()),
            View::Tree => {
                for &id in targets {
                    // The outline of an empty page has no line at all.
                    if let Some(tree) = outline::write(dom, id).strip_suffix('\n') {
                        self.push_lines(tree);
                    }
                }
            }
            View::Json => {
                for &id in targets {
                    self.push_json(&template_object::write(dom, id));
                }
            }
            View::OwnText => {
                for &id in targets {
                    self.push_lines(&own_text(dom, id));
                }
            }
            View::Markdown => {
                for (index, &id) in targets.iter().enumerate() {
                    let markdown = markdown::write(dom, id)?;
                    if index > 0 {
                        self.push_lines("");
                    }
                    self.push_lines(&markdown);
                }
            }
            View::Csv { fields, raw_cells } if fields.is_empty() => {
                for &id in targets {
                    self.print_tables(dom, id, *raw_cells)?;
                }
            }
            View::Csv { fields, raw_cells } => {
                self.print_csv_records(dom, targets, fields, *raw_cells)?;
            }
            View::Attr(name) => {
                for value in targets.iter().filter_map(|&id| dom.attr(id, name)) {
                    self.push_lines(&value);
                    self.has_match = true;
                }
            }
            View::Fields(fields) => self.print_json_records(dom, targets, fields)?,
            View::Location => {
                for &id in targets {
                    self.print_location(location::of(dom, id));
                }
            }
        }
        Ok(())
    }

    fn print_location(&mut self, found: Diagnostic) {
        match &mut self.locations {
            Some(locations) => locations.push(found),
            None => self
                .text
                .extend([&found.link(), ": ", found.message(), "\n"]),
        }
    }

    fn print_markup(
        &mut self,
        dom: &Dom,
        targets: &[NodeId],
        portion: Portion,
        sheets: &[&Sheet],
    ) -> Result {
        let layout = self.layout;
        // Indenting needs facts about the whole page, which are worked out once for all targets.
        let mut parts = None;
        for &id in targets {
            if id == NodeId::ROOT {
                let page = crate::write::page_with(dom, layout, sheets, LastLine::Unchanged)?;
                let page = page.strip_suffix('\n').unwrap_or(&page);
                self.push_lines(page.trim_start_matches('\u{feff}'));
            } else if let Some(width) = layout.indent {
                let parts = parts.get_or_insert_with(|| Parts::of(dom, sheets));
                self.push_lines(&parts.write(id, portion, width, layout.form())?);
            } else {
                let markup = crate::write::markup(dom, id, portion, layout.form());
                self.push_lines(&markup);
            }
        }
        Ok(())
    }

    /// The file's name, to go first in each record, unless the user has a field called `file`.
    fn file_for_records(&self, fields: &[Field]) -> Option<&'a str> {
        let file = self.file?;
        let is_name_taken = fields.iter().any(|field| field.name == "file");
        if is_name_taken { None } else { Some(file) }
    }

    /// Prints one JSON object for each target, with a member for each field.
    fn print_json_records(&mut self, dom: &Dom, targets: &[NodeId], fields: &[Field]) -> Result {
        let file = self.file_for_records(fields);
        let mut memo = Memo::default();
        for &id in targets {
            let mut members = Vec::new();
            if let Some(file) = file {
                members.push(format!("\"file\":{}", json_string(file)));
            }
            for field in fields {
                let values = field.values(dom, id, &mut memo)?;
                let mut values: Vec<_> = values.iter().map(|value| json_string(value)).collect();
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

    /// Prints a header, and then one row for each target, with a cell for each field.
    fn print_csv_records(
        &mut self,
        dom: &Dom,
        targets: &[NodeId],
        fields: &[Field],
        raw_cells: bool,
    ) -> Result {
        let file = self.file_for_records(fields);
        let header_starts_text = self.text.is_empty();
        let file_column = file.map(|_| "file");
        let field_columns = fields.iter().map(|field| field.name.as_str());
        let header = file_column.into_iter().chain(field_columns);
        csv::push_row(&mut self.text, header, raw_cells);
        if header_starts_text {
            self.csv_shape.header_len = self.text.len();
        }

        let mut memo = Memo::default();
        for &id in targets {
            let mut cells = Vec::with_capacity(fields.len());
            for field in fields {
                cells.push(field.values(dom, id, &mut memo)?.join("\n"));
            }
            let row = file.into_iter().chain(cells.iter().map(String::as_str));
            csv::push_row(&mut self.text, row, raw_cells);
            self.has_match = true;
        }
        Ok(())
    }

    /// Prints as CSV the outermost tables in `top`, or its own rows if it is a table or part of
    /// one. It is an error for an element to hold no table, but not for a whole page.
    fn print_tables(&mut self, dom: &Dom, top: NodeId, raw_cells: bool) -> Result {
        let mut has_table = false;
        let mut next = Some(top);
        while let Some(id) = next {
            let is_shown = id == top || !readable::is_left_out(dom, id);
            let is_table = grid::has_rows(dom, id);
            if is_table && is_shown {
                self.print_grid(dom, id, raw_cells)?;
            }
            has_table |= is_table;
            next = match dom[id].first {
                Some(child) if is_shown && !is_table => Some(child),
                _ => dom.nodes().after_subtree(id, top),
            };
        }
        if has_table || top == NodeId::ROOT {
            return Ok(());
        }
        let message = format!(
            "<{}> holds no table, so CSV needs its columns named with `View::Fields`",
            dom.name(top)
        );
        Err(ErrorKind::Argument
            .error(message)
            .located(dom.location(top)))
    }

    /// Prints one table as CSV. A cell's text is repeated in each slot that the cell spans.
    fn print_grid(&mut self, dom: &Dom, table: NodeId, raw_cells: bool) -> Result {
        let rows = grid::of(dom, table)?;
        let mut text_by_cell = FxHashMap::default();
        for slot in rows.iter().flatten().flatten() {
            text_by_cell
                .entry(slot.cell)
                .or_insert_with(|| readable::text(dom, slot.cell));
        }

        // A blank line separates whole tables. Rows that were selected one by one stay together.
        if dom[table].name == Name::TABLE && !rows.is_empty() {
            if self.csv_shape.has_grid {
                self.text.push('\n');
            }
            self.csv_shape.has_grid = true;
        }

        let most_bytes = dom.page().options.growth_allowance(dom.source_map().len());
        for row in rows {
            let cells = row
                .iter()
                .map(|slot| slot.map_or("", |slot| &text_by_cell[&slot.cell]));
            let row_bytes: usize = cells.clone().map(str::len).sum();
            if self.text.len() + row_bytes > most_bytes {
                return Err(grid::too_large().located(dom.location(table)));
            }
            let cells = self.file.into_iter().chain(cells);
            csv::push_row(&mut self.text, cells, raw_cells);
            self.has_match = true;
        }
        Ok(())
    }

    /// Adds `lines` and a line end. As in grep's output, `file:` starts each line.
    fn push_lines(&mut self, lines: &str) {
        match self.file {
            Some(file) => {
                for line in lines.split('\n') {
                    self.text.extend([file, ":", line, "\n"]);
                }
            }
            None => self.text.extend([lines, "\n"]),
        }
    }

    /// Adds one line of JSON. The file's name goes in an object around it, so that it stays JSON.
    fn push_json(&mut self, node: &str) {
        match self.file {
            Some(file) => {
                let file = json_string(file);
                self.text
                    .extend(["{\"file\":", &file, ",\"node\":", node, "}\n"]);
            }
            None => self.text.extend([node, "\n"]),
        }
    }
}
