//! The order as a table, for a spreadsheet or a data frame.

use crate::collection::Collection;
use crate::error::{Error, Result};
use crate::order::Ordering;
use crate::read::ORDER_COLUMNS;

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

impl Ordering {
    /// A CSV table with a row per vertex, in order: `position` and `block` from 1, `id`, `label` and
    /// `group`. With split axes it follows the rows, and adds `column_position`. For a two-mode
    /// collection it adds `side`, which is `row` or `column`. Texts go through
    /// [`csv_cell`].
    ///
    /// # Errors
    /// If the order is of a collection of another size.
    pub fn to_csv(&self, collection: &Collection) -> Result<String> {
        self.check_size(collection)?;
        let ordering = self.with_rows_first(collection);
        let blocks = ordering.blocks();
        let mut rows = vec![ORDER_COLUMNS.map(String::from).to_vec()];
        if ordering.has_split_axes() {
            rows[0].push("column_position".into());
        }
        if collection.row_count().is_some() {
            rows[0].push("side".into());
        }
        for (position, &vertex) in ordering.rows.indices().iter().enumerate() {
            let group = collection.group(vertex).map_or("", |at| &collection.group_names()[at]);
            let block = blocks.partition_point(|block| block.start <= position);
            let mut row = vec![
                (position + 1).to_string(),
                csv_cell(&collection.ids()[vertex]),
                csv_cell(collection.label(vertex)),
                csv_cell(group),
                if block == 0 { String::new() } else { block.to_string() },
            ];
            if let Some(columns) = &ordering.columns {
                row.push((columns.ranks()[vertex] + 1).to_string());
            }
            if let Some(count) = collection.row_count() {
                row.push(if vertex < count { "row" } else { "column" }.into());
            }
            rows.push(row);
        }
        let mut text = Vec::new();
        let mut writer = csv::Writer::from_writer(&mut text);
        for row in rows {
            writer.write_record(row).map_err(|error| Error::Invalid(error.to_string()))?;
        }
        drop(writer);
        Ok(String::from_utf8_lossy(&text).into_owned())
    }
}
