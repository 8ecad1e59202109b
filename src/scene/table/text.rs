//! A table as CSV and as JSON.

use std::fmt::Write;

use serde_json::Value;

use super::Table;
use crate::collection::Cell;
use crate::spreadsheet::push_cell;
use crate::wording::escape_controls;

impl Table {
    /// With a header, and nothing for what is undefined. Texts go through
    /// [`csv_cell`](crate::csv_cell).
    pub fn to_csv(&self) -> String {
        let mut text = String::new();
        for (at, name) in self.names().into_iter().enumerate() {
            push_cell(&mut text, at, Cell::Text(name));
        }
        text.push('\n');
        for row in 0..self.row_count() {
            for (at, column) in self.columns.iter().enumerate() {
                push_cell(&mut text, at, column.cell(row));
            }
            text.push('\n');
        }
        text
    }

    /// A list with an object per row, each on a line, and `null` for what is undefined.
    pub fn to_json(&self) -> String {
        let keys: Vec<String> = self.names().into_iter().map(json_string).collect();
        let mut text = String::from("[");
        for row in 0..self.row_count() {
            text += if row == 0 { "\n  {" } else { ",\n  {" };
            for (at, column) in self.columns.iter().enumerate() {
                text.extend([if at == 0 { "" } else { ", " }, &keys[at], ": "]);
                match column.cell(row) {
                    Cell::Undefined => text += "null",
                    Cell::Text(own) => text += &json_string(own),
                    number => _ = write!(text, "{number}"),
                }
            }
            text.push('}');
        }
        text + "\n]\n"
    }
}

fn json_string(text: &str) -> String {
    escape_controls(&Value::from(text).to_string())
}
