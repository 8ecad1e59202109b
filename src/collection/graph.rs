//! One graph: sorted sparse rows with optional weights, or a whole matrix if that is smaller.

use std::ops::Range;

use super::row::Row;
use super::vertex_set::VertexSet;
use crate::machine::slices::{largest_magnitude, sum_of};

/// A square matrix of weights, in which zero is no edge. An undirected edge is two cells, a
/// self-loop one. 0/1, weighted, directed and union graphs are all this type.
///
/// Some cells may be [missing](Graph::is_missing). They hold no edge.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    pub(super) size: usize,
    pub(super) layout: Layout,
    /// How many non-zero cells lie before each row (or each listed row), and how many there are.
    pub(super) starts: Vec<usize>,
    pub(super) columns: Vec<u32>,
    /// Empty if every weight is 1.
    pub(super) weights: Vec<f64>,
    /// `None` for a square in which every cell is known.
    pub(super) known: Option<Box<Known>>,
}

/// The cells alone decide the layout, so that equal graphs compare equal and round alike.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Layout {
    /// `columns` and `weights` have the non-zero cells, row after row.
    Rows,
    /// The same, but `starts` has only these rows, which are the non-empty ones. A collection of many
    /// tiny graphs would otherwise spend vertices × graphs memory on it.
    ListedRows(Vec<u32>),
    /// `weights` has every cell, zeros included. All rows share `columns`, which counts from 0.
    Matrix,
}

/// The cells that a graph knows; see [`known`](super::known).
///
/// Equal sets of cells have equal values, once a graph [has](Graph::restricted_to) them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Known {
    /// The vertices of the table's rows, and those of its columns.
    pub(crate) table: [Range<usize>; 2],
    /// Those with a known cell.
    pub(crate) rows: VertexSet,
    pub(crate) columns: VertexSet,
    /// A 0/1 graph of the missing cells in known rows and columns; `None` if there is none.
    pub(crate) holes: Option<Graph>,
}

impl Graph {
    /// The number of vertices, isolated ones included.
    pub fn vertex_count(&self) -> usize {
        self.size
    }

    /// The number of non-zero cells.
    pub fn cell_count(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// Whether some weight is not 1.
    pub fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    /// The edges that leave `vertex`; none if there is no such vertex.
    #[inline(always)]
    pub fn row(&self, vertex: usize) -> Row<'_> {
        self.slot_of(vertex).map_or(Row::EMPTY, |slot| self.row_in(slot))
    }

    /// The weight of a cell, or 0 where there is no edge.
    pub fn weight(&self, row: usize, column: usize) -> f64 {
        let row = self.row(row);
        if self.layout == Layout::Matrix {
            return row.weights.get(column).copied().unwrap_or(0.0);
        }
        let found = row.columns.binary_search_by_key(&column, |&column| column as usize);
        found.map_or(0.0, |at| row.weight(at))
    }

    /// The non-empty rows, each with its vertex.
    #[inline]
    pub fn rows(&self) -> impl Iterator<Item = (usize, Row<'_>)> {
        let spans = self.starts.windows(2).enumerate().filter(|(_, span)| span[0] < span[1]);
        spans.map(|(slot, _)| match &self.layout {
            Layout::ListedRows(rows) => (rows[slot] as usize, self.row_in(slot)),
            Layout::Rows | Layout::Matrix => (slot, self.row_in(slot)),
        })
    }

    /// Every non-zero cell as row, column and weight.
    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.rows().flat_map(|(u, row)| row.cells().map(move |(v, weight)| (u, v, weight)))
    }

    /// Where the row of `vertex` lies among all non-zero cells.
    #[inline(always)]
    pub(crate) fn span(&self, vertex: usize) -> Range<usize> {
        self.slot_of(vertex).map_or(0..0, |slot| self.starts[slot]..self.starts[slot + 1])
    }

    /// The place of a vertex in `starts`.
    #[inline(always)]
    fn slot_of(&self, vertex: usize) -> Option<usize> {
        match &self.layout {
            Layout::ListedRows(rows) => rows.binary_search_by_key(&vertex, |&u| u as usize).ok(),
            Layout::Rows | Layout::Matrix => (vertex < self.size).then_some(vertex),
        }
    }

    #[inline(always)]
    fn row_in(&self, slot: usize) -> Row<'_> {
        let span = self.starts[slot]..self.starts[slot + 1];
        let count = span.len();
        if matches!(self.layout, Layout::Matrix) {
            let weights = &self.weights[slot * self.size..][..self.size];
            return Row { columns: &self.columns, weights, count };
        }
        let weights = self.weights.get(span.clone()).unwrap_or_default();
        Row { columns: &self.columns[span], weights, count }
    }

    /// All cells, row after row, if the graph is stored that way.
    pub(crate) fn as_matrix(&self) -> Option<&[f64]> {
        matches!(self.layout, Layout::Matrix).then_some(&self.weights)
    }

    /// The columns of a 0/1 graph's cells, row after row.
    pub(crate) fn all_columns(&self) -> &[u32] {
        &self.columns
    }

    pub(crate) fn largest_magnitude(&self) -> f64 {
        if self.is_weighted() { largest_magnitude(&self.weights) } else { 1.0 }
    }

    pub(crate) fn bytes(&self) -> u64 {
        let edges = 8 * self.starts.len() + 4 * self.columns.len() + 8 * self.weights.len();
        edges as u64 + self.known.as_ref().map_or(0, |known| known.bytes())
    }

    /// The ratio of the table's cells to its pairs of cells that share a side, which scales Moran's
    /// I: r·c to r(c−1) + c(r−1), both divided by c. For a square, that is n to 2(n−1).
    pub(crate) fn cells_to_pairs(&self) -> (f64, f64) {
        let [rows, columns] = self.shape().map(|count| count as f64);
        (rows, 2.0 * rows - 1.0 - rows / columns)
    }

    /// The mean of the known cells, and ‖Z‖² for Z = M − mean in those; `None` if they are all equal.
    pub(crate) fn spread(&self) -> Option<Spread> {
        let known = self.known_count() as f64;
        // A matrix stores zeros for its missing cells too, and they must not count.
        let skips_zeros = self.layout == Layout::Matrix && !self.is_plain();
        let is_complete = self.cell_count() as f64 == known;
        let mut edge_weights = self.weights.iter().filter(|&&weight| weight != 0.0);
        let first = edge_weights.next();
        if is_complete && edge_weights.all(|weight| Some(weight) == first) {
            return None;
        }
        let stored = if skips_zeros {
            self.cell_count()
        } else {
            self.columns.len().max(self.weights.len())
        };
        let stored = stored as f64;
        let total = if self.is_weighted() { sum_of(&self.weights, |w| w) } else { stored };
        let mean = total / known;
        let in_stored_cells = if skips_zeros {
            sum_of(&self.weights, |w| if w == 0.0 { 0.0 } else { (w - mean) * (w - mean) })
        } else if self.is_weighted() {
            sum_of(&self.weights, |w| (w - mean) * (w - mean))
        } else {
            stored * (1.0 - mean) * (1.0 - mean)
        };
        let norm_squared = in_stored_cells + (known - stored) * mean * mean;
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
