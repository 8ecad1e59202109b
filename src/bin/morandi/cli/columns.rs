//! Columns of text, lined up.

use morandi::internal::text::safe;
use unicode_width::UnicodeWidthStr;

/// The first `left` columns are flush left, and the others flush right.
pub fn aligned(rows: &[Vec<String>], left: usize) -> String {
    aligned_by(rows, |at| at < left)
}

pub fn aligned_by(rows: &[Vec<String>], is_flush_left: impl Fn(usize) -> bool) -> String {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |at: usize| {
        rows.iter().filter_map(|row| Some(safe(row.get(at)?).width())).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..count).map(widest).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(at, cell)| {
            let (cell, padding) = (safe(cell), " ".repeat(widths[at] - safe(cell).width()));
            if is_flush_left(at) { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
