//! What a table of renames makes of one attribute's name.

use super::classes::could_be;
use super::mentions::Mentions;
use super::table::{Fit, Row, Table};
use crate::syntax::Syntax;
use crate::syntax::classes::HOLE;
use crate::syntax::template::meaning::names::{hyphenated, in_camel_case};
use std::ops::Range;

pub struct AttributeRenames {
    table: Table,
    /// The same, with each old name in lower case.
    folded: Table,
    mentions: Mentions,
}

impl AttributeRenames {
    pub fn new(rows: Vec<Row>) -> Self {
        let fold = |row: &Row| Row {
            old: row.old.to_ascii_lowercase(),
            new: row.new.clone(),
        };
        Self {
            folded: Table::new(rows.iter().map(fold).collect()),
            table: Table::new(rows),
            mentions: Mentions::default(),
        }
    }

    /// The first row that fits `name`. Case counts only in XML.
    pub fn fit(&self, syntax: Syntax, name: &str) -> Option<Fit> {
        if syntax.is_xml {
            self.table.fit(name)
        } else if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            self.folded.fit_as(name, &name.to_ascii_lowercase())
        } else {
            self.folded.fit(name)
        }
    }

    /// As [`Self::fit`], for an engine that takes `ariaLabel` for `aria-label`. The new name is
    /// spelled in the way that the old one is.
    pub fn fit_in_either_spelling(&self, syntax: Syntax, name: &str) -> Option<Fit> {
        let (other, respell): (_, fn(&str) -> String) = if name.contains('-') {
            (in_camel_case(name), hyphenated)
        } else {
            (hyphenated(name), in_camel_case)
        };
        let as_spelled = self.fit(syntax, name);
        let Some(fit) = self.table.fit(&other) else {
            return as_spelled;
        };
        if as_spelled.as_ref().is_some_and(|own| own.row <= fit.row) {
            return as_spelled;
        }
        let new = respell(&fit.new);
        Some(Fit { new, ..fit })
    }

    pub fn row(&self, number: usize) -> &Row {
        &self.table.rows[number]
    }

    /// The first row that code could make `name` fit, which has a [`HOLE`] for each piece of it.
    pub fn row_in_doubt(&self, name: &str) -> Option<&Row> {
        let (start, _) = name.split_once(HOLE)?;
        let rows = self.table.rows_starting_like(start);
        let first = rows
            .filter(|&row| could_be(name, &self.row(row).old))
            .min()?;
        Some(self.row(first))
    }

    pub fn rows(&self) -> &[Row] {
        &self.table.rows
    }

    /// Each place in `code` where an old name stands as a whole word, or where code spells one
    /// in its own way, as in `{ itemText: a }` and `dataset.toggle`.
    pub fn mentions(&self, code: &str) -> Vec<Range<usize>> {
        let mut mentions = self.mentions.in_text(&self.table, code);
        let is_old = |key: &Range<usize>| {
            let name = hyphenated(&code[key.clone()]);
            self.table.fit(&name).is_some_and(|fit| fit.new != name)
        };
        mentions.extend(keys_in_camel_case(code).into_iter().filter(is_old));
        if self.table.rows_starting_like("data-").next().is_some() {
            let is_renamed = |key: &Range<usize>| {
                let name = hyphenated(&code[key.clone()]).replace('_', "-");
                self.table.fit(&format!("data-{name}")).is_some()
            };
            mentions.extend(data_keys(code).into_iter().filter(is_renamed));
        }
        mentions
    }
}

/// Where each key of a map is that is spelled as `itemText` is.
fn keys_in_camel_case(code: &str) -> Vec<Range<usize>> {
    let mut keys = Vec::new();
    for (colon, _) in code.match_indices(':') {
        let through_key = code[..colon].trim_end_matches(['\'', '"']);
        let before = through_key.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let key = &through_key[before.len()..];
        let is_in_camel_case =
            key.starts_with(char::is_lowercase) && key.contains(char::is_uppercase);
        let before_quote = before.trim_end_matches(['\'', '"']).trim_ascii_end();
        if is_in_camel_case && before_quote.ends_with(['{', '[', ',']) {
            keys.push(before.len()..through_key.len());
        }
    }
    keys
}

/// Where the `a` is in each `dataset.a`, `.data("a")` and `data_a`, and each key in `data: { a: b }`.
fn data_keys(code: &str) -> Vec<Range<usize>> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    let name_at_start = |rest: &str| {
        let rest = rest.trim_start_matches(|c: char| c.is_ascii_whitespace() || "'\":".contains(c));
        let start = code.len() - rest.len();
        start..code.len() - rest.trim_start_matches(is_in_name).len()
    };
    let mut keys = Vec::new();
    for (at, word) in code.match_indices("data") {
        if code[..at].ends_with(is_in_name) {
            continue;
        }
        let after = &code[at + word.len()..];
        let leads = ["set.", "set?.", "set[", "('", "(\"", "_"];
        if let Some(rest) = leads.iter().find_map(|lead| after.strip_prefix(lead)) {
            keys.push(name_at_start(rest));
            continue;
        }
        let after_sign = after.trim_start_matches(['\'', '"', ' ', ':', '=', '>']);
        if let Some(members) = after_sign.strip_prefix(['{', '[']) {
            let len = members.find(['}', ']', '{', '[']).unwrap_or(members.len());
            keys.push(name_at_start(members));
            for (comma, _) in members[..len].match_indices(',') {
                keys.push(name_at_start(&members[comma + 1..]));
            }
        }
    }
    keys
}
