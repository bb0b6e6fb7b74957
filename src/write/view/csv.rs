//! Rows of comma-separated values.

/// Whether a spreadsheet would run the cell as a formula.
fn is_formula(cell: &str) -> bool {
    let text = cell.trim_start();
    let is_plain_number = || {
        let digits = text[1..].trim_end_matches('%');
        digits.is_empty()
            || digits.replace(',', "").parse::<f64>().is_ok()
                && digits.starts_with(|c: char| c.is_ascii_digit() || c == '.')
    };
    cell.starts_with(['\t', '\r'])
        || text.starts_with(['=', '@', '＝', '＋', '－', '＠'])
        || text.starts_with(['+', '-']) && !is_plain_number()
}

pub fn push_row<'a>(out: &mut String, cells: impl Iterator<Item = &'a str>, raw_cells: bool) {
    let start = out.len();
    for (index, cell) in cells.enumerate() {
        let quote = if cell.contains([',', '"', '\n', '\r']) {
            "\""
        } else {
            ""
        };
        let guard = if !raw_cells && is_formula(cell) {
            "'"
        } else {
            ""
        };
        out.extend([
            if index > 0 { "," } else { "" },
            quote,
            guard,
            &cell.replace('"', "\"\""),
            quote,
        ]);
    }
    // A blank line would be no row.
    out.push_str(if out.len() == start { "\"\"\n" } else { "\n" });
}
