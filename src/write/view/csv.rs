//! Rows of comma-separated values.

/// Whether a spreadsheet would run the cell as a formula.
fn is_formula(cell: &str) -> bool {
    if cell.starts_with(['\t', '\r']) {
        return true;
    }
    let text = cell.trim_start();
    match text.strip_prefix(['+', '-']) {
        Some(after_sign) => !is_harmless_after_sign(after_sign),
        None => text.starts_with(['=', '@', '＝', '＋', '－', '＠']),
    }
}

/// Whether a sign is followed by nothing, or only by a number such as `1,200.5` or `3%`.
fn is_harmless_after_sign(text: &str) -> bool {
    let number = text.trim_end_matches('%');
    if number.is_empty() {
        return true;
    }
    // Rust would also parse `inf`, `NaN` and a second sign.
    let starts_like_number = number.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    starts_like_number && number.replace(',', "").parse::<f64>().is_ok()
}

/// Adds one row and its line end. Unless `raw_cells` is set, a `'` goes before each formula, so
/// that a spreadsheet shows it as text.
pub fn push_row<'a>(out: &mut String, cells: impl Iterator<Item = &'a str>, raw_cells: bool) {
    let row_start = out.len();
    for (index, cell) in cells.enumerate() {
        if index > 0 {
            out.push(',');
        }
        let needs_quotes = cell.contains([',', '"', '\n', '\r']);
        if needs_quotes {
            out.push('"');
        }
        if !raw_cells && is_formula(cell) {
            out.push('\'');
        }
        out.push_str(&cell.replace('"', "\"\""));
        if needs_quotes {
            out.push('"');
        }
    }
    // Readers of CSV skip a blank line, so a lone empty cell is written in quotes.
    if out.len() == row_start {
        out.push_str("\"\"");
    }
    out.push('\n');
}
