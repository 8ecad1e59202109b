//! Counts the graphs that know each cell, a row at a time.

use super::graph::{Graph, Known};
use super::vertex_set::VertexSet;

/// Its work follows the missing cells.
pub(super) struct KnownCounter<'a> {
    complete_graphs: usize,
    /// What each of the other graphs knows, and the columns that it lacks.
    incomplete: Vec<(&'a Known, VertexSet)>,
    row: Option<usize>,
    /// The graphs that know the row.
    knowing_row: usize,
    /// By column: how many of those miss the cell.
    missing: Vec<usize>,
    /// The columns in which that isn't 0.
    touched: Vec<usize>,
}

impl<'a> KnownCounter<'a> {
    pub(super) fn new(size: usize, graphs: &[&'a Graph]) -> Self {
        let mut incomplete = Vec::new();
        for graph in graphs.iter().filter(|graph| graph.missing_count() > 0) {
            if let Some(known) = graph.known.as_deref() {
                let [_, lacking_columns] = known.lacking();
                incomplete.push((known, lacking_columns));
            }
        }
        Self {
            complete_graphs: graphs.len() - incomplete.len(),
            incomplete,
            row: None,
            knowing_row: 0,
            missing: vec![0; size],
            touched: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn go_to_row(&mut self, row: usize) {
        if self.row == Some(row) {
            return;
        }
        self.row = Some(row);
        for column in self.touched.drain(..) {
            self.missing[column] = 0;
        }
        self.knowing_row = self.complete_graphs;
        for (known, lacking) in self.incomplete.iter().filter(|each| each.0.rows.contains(row)) {
            self.knowing_row += 1;
            for column in lacking.iter().chain(known.holes_in(row)) {
                if self.missing[column] == 0 {
                    self.touched.push(column);
                }
                self.missing[column] += 1;
            }
        }
    }

    pub(super) fn knowing(&self, column: usize) -> usize {
        self.knowing_row - self.missing[column]
    }

    /// The graphs that know some cell of the row.
    pub(super) fn knowing_row(&self) -> usize {
        self.knowing_row
    }

    /// The columns that some of those miss, in any order.
    pub(super) fn columns_with_gaps(&self) -> &[usize] {
        &self.touched
    }

    /// Rising. Some graph must know the row.
    pub(super) fn columns_that_none_knows(&self) -> Vec<usize> {
        let mut columns = self.touched.clone();
        columns.retain(|&column| self.knowing(column) == 0);
        columns.sort_unstable();
        columns
    }
}
