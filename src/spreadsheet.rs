//! Cells of CSV files that are safe to open in a spreadsheet.

use std::fmt::Write;

use crate::collection::Cell;

/// `text` as it can stand in a cell of a CSV file: with `'` in front if a spreadsheet would run it
/// as a formula, and with � for each character that a terminal would obey.
pub fn csv_cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let is_obeyed =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut cell = String::from(if is_formula { "'" } else { "" });
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        cell.push(if is_obeyed(c) { '\u{fffd}' } else { c });
        // In much of Europe, a spreadsheet starts a new cell after a semicolon.
        if c == ';' && characters.peek().is_some_and(|next| "=+-@".contains(*next)) {
            cell.push('\'');
        }
    }
    cell
}

/// Adds the cell in `column` to a line, with the comma before it and any quotes that it needs.
pub(crate) fn push_cell(line: &mut String, column: usize, cell: Cell) {
    if column > 0 {
        line.push(',');
    }
    let Cell::Text(text) = cell else {
        let _ = write!(line, "{cell}");
        return;
    };
    let text = csv_cell(text);
    if text.contains([',', '"']) {
        line.extend(["\"", &text.replace('"', "\"\""), "\""]);
    } else {
        line.push_str(&text);
    }
}
