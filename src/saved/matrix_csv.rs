//! One graph as a labelled matrix, for a spreadsheet or a data frame.

use std::ops::Range;

use crate::collection::{Cell, Collection};
use crate::error::{Error, Result};
use crate::machine::memory;
use crate::names::are_distinct;
use crate::spreadsheet::push_cell;

impl Collection {
    /// One of its graphs, counted from 0, as a CSV table with every cell, and nothing for a missing
    /// one. Rows and columns are named by their labels if those tell them apart, and otherwise by their
    /// ids. Names go through [`csv_cell`](crate::csv_cell).
    ///
    /// # Errors
    /// If there is no such graph, or the text won't fit in memory.
    pub fn to_csv(&self, graph: usize) -> Result<String> {
        let Some(graph) = self.graphs().get(graph) else {
            let count = self.graphs().len();
            return Err(Error::Invalid(format!(
                "the {count} graphs count from 0, so none is {graph}"
            )));
        };
        self.check_fits_csv()?;
        let [rows, columns] = self.sides();
        let [row_names, column_names] = self.sides().map(|side| self.names_in_csv(side));
        let mut text = String::new();
        for (at, name) in column_names.into_iter().enumerate() {
            push_cell(&mut text, 1 + at, Cell::Text(name));
        }
        text.push('\n');
        let mut cells = vec![Cell::Undefined; self.vertex_count()];
        for (u, name) in rows.zip(row_names) {
            cells[columns.clone()].fill(Cell::Number(0.0));
            for (v, weight) in graph.row(u).cells() {
                cells[v] = Cell::Number(weight);
            }
            for missing in graph.missing_in(u) {
                cells[missing].fill(Cell::Undefined);
            }
            push_cell(&mut text, 0, Cell::Text(name));
            for (at, &cell) in cells[columns.clone()].iter().enumerate() {
                push_cell(&mut text, 1 + at, cell);
            }
            text.push('\n');
        }
        Ok(text)
    }

    /// Whether there is room for the text of a matrix that is all zeros.
    #[doc(hidden)]
    pub fn check_fits_csv(&self) -> Result<()> {
        /// `,0`, in a string that may have just doubled.
        const PER_CELL: u64 = 4;
        let [rows, columns] = self.sides().map(|side| side.len());
        memory::reserve_for_result(
            PER_CELL * rows as u64 * columns as u64,
            &format!("a CSV file of {rows}×{columns} cells"),
            "Export JSON, which lists only the edges.",
        )
    }

    fn names_in_csv(&self, side: Range<usize>) -> Vec<&str> {
        let labels: Vec<&str> = side.clone().map(|vertex| self.label(vertex)).collect();
        if are_distinct(&labels) {
            labels
        } else {
            self.ids()[side].iter().map(String::as_str).collect()
        }
    }
}
