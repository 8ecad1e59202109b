//! The order as a table, for a spreadsheet or a data frame.

use crate::collection::{Cell, Collection};
use crate::error::Result;
use crate::order::Ordering;
use crate::read::ORDER_COLUMNS;
use crate::spreadsheet::push_cell;

impl Ordering {
    /// A CSV table with a row per vertex, in order: `position` and `block` from 1, `id`, `label` and
    /// `group`. With split axes it follows the rows, and adds `column_position`. For a two-mode
    /// collection it adds `side`, which is `row` or `column`. Texts go through
    /// [`csv_cell`](crate::csv_cell).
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
                collection.ids()[vertex].clone(),
                collection.label(vertex).into(),
                group.into(),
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
        let mut text = String::new();
        for row in rows {
            for (at, cell) in row.iter().enumerate() {
                push_cell(&mut text, at, Cell::Text(cell));
            }
            text.push('\n');
        }
        Ok(text)
    }
}
