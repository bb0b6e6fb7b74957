//! Queries: the views of a selection, or of a whole page.

mod csv;
pub mod fields;
mod grid;
mod location;
mod markdown;
mod outline;
mod printer;
mod rcdom;
pub mod readable;
mod template_object;

pub use printer::{CsvShape, Printer};

use crate::handler::{Error, ErrorKind, Result};
use fields::Field;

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
    /// `FILE:LINE:COLUMN: ` and its start tag, on one line. The place is that in the input.
    Location,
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
            "location" => Self::Location,
            "tree" => Self::Tree,
            "json" => Self::Json,
            _ => match name.strip_prefix("attr:") {
                Some(attribute) if !attribute.is_empty() => Self::Attr(attribute.to_owned()),
                _ => {
                    return Err(ErrorKind::Argument.error(
                        "use html, inner, text, own-text, markdown, csv, count, location, tree, json or attr:NAME",
                    ));
                }
            },
        })
    }
}
