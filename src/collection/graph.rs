//! One graph, as sorted sparse rows with optional weights.

use std::ops::Range;

use crate::machine::lanes::sum_of;

/// A square matrix of which only the non-zero cells are stored. An undirected edge is two cells, a
/// self-loop one. 0/1, weighted, directed and union graphs are all this type.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    pub(super) size: usize,
    /// The non-empty rows, if they are few. A collection of many tiny graphs would otherwise spend
    /// vertices × graphs memory on `starts`.
    pub(super) listed_rows: Option<Vec<u32>>,
    /// Where each row (or each listed row) begins in `columns`, and where the last one ends.
    pub(super) starts: Vec<usize>,
    pub(super) columns: Vec<u32>,
    /// Empty if every weight is 1.
    pub(super) weights: Vec<f64>,
}

/// The non-zero cells of one row of a [`Graph`].
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub(crate) columns: &'a [u32],
    /// Empty if every weight is 1.
    pub(crate) weights: &'a [f64],
}

impl<'a> Row<'a> {
    /// Each cell's column and weight, by rising column.
    #[inline(always)]
    pub fn cells(self) -> impl ExactSizeIterator<Item = (usize, f64)> + use<'a> {
        self.columns.iter().enumerate().map(move |(at, &column)| (column as usize, self.weight(at)))
    }

    #[inline(always)]
    pub(crate) fn weight(self, at: usize) -> f64 {
        self.weights.get(at).copied().unwrap_or(1.0)
    }

    pub(crate) fn len(self) -> usize {
        self.columns.len()
    }

    /// Calls `visit` with each column that either row has, and the two weights there.
    #[inline]
    pub(crate) fn merge(self, other: Row<'_>, mut visit: impl FnMut(u32, f64, f64)) {
        let (mut a, mut b) = (0, 0);
        while a < self.len() || b < other.len() {
            let left = self.columns.get(a).copied().unwrap_or(u32::MAX);
            let right = other.columns.get(b).copied().unwrap_or(u32::MAX);
            let (take_left, take_right) = (left <= right, right <= left);
            visit(
                left.min(right),
                if take_left { self.weight(a) } else { 0.0 },
                if take_right { other.weight(b) } else { 0.0 },
            );
            a += usize::from(take_left);
            b += usize::from(take_right);
        }
    }
}

impl Graph {
    /// The number of vertices, isolated ones included.
    pub fn vertex_count(&self) -> usize {
        self.size
    }

    /// The number of non-zero cells.
    pub fn cell_count(&self) -> usize {
        self.columns.len()
    }

    /// Whether some weight is not 1.
    pub fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    /// The edges that leave `vertex`; none if there is no such vertex.
    #[inline(always)]
    pub fn row(&self, vertex: usize) -> Row<'_> {
        self.cells_in(self.span(vertex))
    }

    /// The weight of a cell, or 0 where there is no edge.
    pub fn weight(&self, row: usize, column: usize) -> f64 {
        let row = self.row(row);
        let found = row.columns.binary_search_by_key(&column, |&column| column as usize);
        found.map_or(0.0, |at| row.weight(at))
    }

    /// The non-empty rows, each with its vertex.
    #[inline]
    pub fn rows(&self) -> impl Iterator<Item = (usize, Row<'_>)> {
        let spans = self.starts.windows(2).enumerate().filter(|(_, span)| span[0] < span[1]);
        spans.map(|(slot, span)| {
            let vertex = self.listed_rows.as_ref().map_or(slot, |rows| rows[slot] as usize);
            (vertex, self.cells_in(span[0]..span[1]))
        })
    }

    /// Every non-zero cell as row, column and weight.
    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.rows().flat_map(|(u, row)| row.cells().map(move |(v, weight)| (u, v, weight)))
    }

    /// Where the row of `vertex` lies among all cells.
    #[inline(always)]
    pub(crate) fn span(&self, vertex: usize) -> Range<usize> {
        let slot = match &self.listed_rows {
            None => (vertex < self.size).then_some(vertex),
            Some(rows) => rows.binary_search_by_key(&vertex, |&row| row as usize).ok(),
        };
        slot.map_or(0..0, |slot| self.starts[slot]..self.starts[slot + 1])
    }

    #[inline(always)]
    fn cells_in(&self, span: Range<usize>) -> Row<'_> {
        let weights = self.weights.get(span.clone()).unwrap_or_default();
        Row { columns: &self.columns[span], weights }
    }

    /// The columns of all cells, row after row.
    pub(crate) fn all_columns(&self) -> &[u32] {
        &self.columns
    }

    pub(crate) fn largest_magnitude(&self) -> f64 {
        let largest = f64::from_bits(
            self.weights.iter().map(|weight| weight.abs().to_bits()).max().unwrap_or(0),
        );
        if self.is_weighted() { largest } else { 1.0 }
    }

    pub(crate) fn bytes(&self) -> u64 {
        (8 * self.starts.len() + 4 * self.columns.len() + 8 * self.weights.len()) as u64
    }

    /// The mean of all cells, and ‖Z‖² for Z = M − mean; `None` for a constant matrix.
    pub(crate) fn spread(&self) -> Option<Spread> {
        let (stored, all) = (self.cell_count() as f64, (self.size as f64).powi(2));
        if stored == all && self.weights.iter().all(|&weight| weight == self.weights[0]) {
            return None;
        }
        let total = if self.is_weighted() { sum_of(&self.weights, |w| w) } else { stored };
        let mean = total / all;
        let in_stored_cells = match self.is_weighted() {
            true => sum_of(&self.weights, |w| (w - mean) * (w - mean)),
            false => stored * (1.0 - mean) * (1.0 - mean),
        };
        let norm_squared = in_stored_cells + (all - stored) * mean * mean;
        // Below this, its reciprocal times n overflows.
        (norm_squared > 1e-290).then_some(Spread { mean, norm_squared })
    }
}

/// See [`Graph::spread`].
#[derive(Clone, Copy)]
pub(crate) struct Spread {
    pub(crate) mean: f64,
    pub(crate) norm_squared: f64,
}
