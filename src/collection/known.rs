//! Which cells a graph has, and which of those are known.
//!
//! ```text
//! one-mode, c lacking, one hole     two-mode, 2 × 3
//!      a b c d                           a b x y z
//!    a 0 1 ? 1                         a     1 0 1
//!    b 1 0 ? ?                         b     0 ? 1
//!    c ? ? ? ?                         x
//!    d 1 0 ? 0                         y
//! ```
//!
//! The *table* is the whole square, or in a two-mode graph the rows of one side and the columns of
//! the other. A cell of the table is *known* if its row and its column are, and it is no *hole*.
//! The others are *missing*. So a vertex that a graph lacks costs no cells.
//!
//! No edge is stored outside the known cells, so whatever goes over the edges takes a missing cell
//! for zero. Moran's I and the distances take it for the mean of the known cells.

use std::borrow::Cow;
use std::iter::once;
use std::ops::Range;

use super::build::{Edge, Repeats};
use super::graph::{Graph, Known};
use super::vertex_set::VertexSet;
use crate::error::{Error, Result};

impl Known {
    /// Every cell of `table`.
    pub(crate) fn all_of(table: [Range<usize>; 2]) -> Self {
        let [rows, columns] = table.clone().map(VertexSet::from);
        Self { table, rows, columns, holes: None }
    }

    pub(crate) fn count(&self) -> usize {
        self.rows.len() * self.columns.len() - self.holes.as_ref().map_or(0, Graph::cell_count)
    }

    pub(crate) fn off_diagonal(&self) -> usize {
        let diagonal = self.rows.intersection(&self.columns);
        let holes = diagonal.iter().filter(|&u| !self.contains(u, u)).count();
        self.count() - (diagonal.len() - holes)
    }

    pub(crate) fn contains(&self, row: usize, column: usize) -> bool {
        self.rows.contains(row)
            && self.columns.contains(column)
            && self.holes.as_ref().is_none_or(|holes| holes.weight(row, column) == 0.0)
    }

    /// The columns of the holes in `row`, rising.
    pub(crate) fn holes_in(&self, row: usize) -> impl Iterator<Item = usize> + use<'_> {
        self.holes.iter().flat_map(move |holes| holes.row(row).cells().map(|(column, _)| column))
    }

    /// The columns of the missing cells in `row` of the table, as runs. Some runs may be empty.
    pub(crate) fn missing_in(&self, row: usize) -> impl Iterator<Item = Range<usize>> + use<'_> {
        let known = if self.rows.contains(row) { self.columns.runs() } else { &[] };
        let starts = once(self.table[1].start).chain(known.iter().map(|run| run.end));
        let ends = known.iter().map(|run| run.start).chain(once(self.table[1].end));
        let lacking = starts.zip(ends).map(|(start, end)| start..end);
        lacking.chain(self.holes_in(row).map(|column| column..column + 1))
    }

    /// The rows of the table that have no known cell, and such columns.
    pub(crate) fn lacking(&self) -> [VertexSet; 2] {
        [self.rows.gaps_in(self.table[0].clone()), self.columns.gaps_in(self.table[1].clone())]
    }

    pub(crate) fn transposed(&self) -> Self {
        let [rows, columns] = self.table.clone();
        Self {
            table: [columns, rows],
            rows: self.columns.clone(),
            columns: self.rows.clone(),
            holes: self.holes.as_ref().map(Graph::transposed),
        }
    }

    /// The cells that both know. They have the same table.
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let holes = match (&self.holes, &other.holes) {
            (Some(own), Some(theirs)) => Some(own.combined(theirs, f64::max)),
            (own, theirs) => own.clone().or_else(|| theirs.clone()),
        };
        Self {
            table: self.table.clone(),
            rows: self.rows.intersection(&other.rows),
            columns: self.columns.intersection(&other.columns),
            holes,
        }
    }

    pub(super) fn bytes(&self) -> u64 {
        self.rows.bytes() + self.columns.bytes() + self.holes.as_ref().map_or(0, Graph::bytes)
    }

    /// Turns rows and columns that are all holes into lacking ones, and drops needless holes.
    pub(super) fn normalized(mut self) -> Self {
        self.rows = self.rows.intersection(&self.table[0].clone().into());
        self.columns = self.columns.intersection(&self.table[1].clone().into());
        if let Some(holes) = self.holes.take() {
            let holes = self.within_known_lines(&holes);
            let rows = without_full_lines(&self.rows, &holes, self.columns.len());
            self.columns = without_full_lines(&self.columns, &holes.transposed(), self.rows.len());
            self.rows = rows;
            let holes = self.within_known_lines(&holes);
            self.holes = (holes.cell_count() > 0).then_some(holes);
        }
        if self.rows.is_empty() || self.columns.is_empty() {
            self.rows = VertexSet::default();
            self.columns = VertexSet::default();
        }
        self
    }

    fn within_known_lines(&self, holes: &Graph) -> Graph {
        holes.map(|u, v, _| f64::from(self.rows.contains(u) && self.columns.contains(v)))
    }
}

/// `lines` less those that have `length` holes in their row of `holes`.
fn without_full_lines(lines: &VertexSet, holes: &Graph, length: usize) -> VertexSet {
    let full = holes.rows().filter(|(_, row)| row.len() == length).map(|(vertex, _)| vertex);
    lines.intersection(&full.collect::<VertexSet>().gaps_in(0..holes.vertex_count()))
}

impl Graph {
    /// The same graph with these cells missing, each given as its row and its column. Their edges
    /// go. In an undirected graph, name each cell and its mirror image.
    ///
    /// # Errors
    /// If a vertex is not below [`Graph::vertex_count`].
    pub fn with_missing(self, cells: impl IntoIterator<Item = (usize, usize)>) -> Result<Self> {
        let size = self.size;
        let mut holes = Vec::new();
        for (u, v) in cells {
            if u.max(v) >= size {
                return Err(Error::Invalid(format!(
                    "cell ({u}, {v}) lies outside {size} vertices"
                )));
            }
            holes.push(Edge::new(u, v, 1.0));
        }
        let holes = Some(Self::from_edges(size, &holes, false, Repeats::CountOnce));
        let known = Known { holes, ..Known::all_of(self.table()) };
        Ok(self.restricted_to(known))
    }

    /// Whether the cell's weight is unknown. [`Graph::weight`] gives 0 for such a cell.
    pub fn is_missing(&self, row: usize, column: usize) -> bool {
        self.known.as_deref().is_some_and(|known| {
            let [rows, columns] = &known.table;
            rows.contains(&row) && columns.contains(&column) && !known.contains(row, column)
        })
    }

    /// The number of missing cells.
    pub fn missing_count(&self) -> usize {
        let [rows, columns] = self.table();
        rows.len() * columns.len() - self.known_count()
    }

    /// Every missing cell as its row and its column, row after row.
    pub fn missing_cells(&self) -> impl Iterator<Item = (usize, usize)> + use<'_> {
        let known = self.known.as_deref().filter(|_| self.missing_count() > 0);
        known.into_iter().flat_map(|known| {
            let [_, lacking] = known.lacking();
            known.table[0].clone().flat_map(move |u| {
                let mut columns: Vec<usize> = if known.rows.contains(u) {
                    lacking.iter().chain(known.holes_in(u)).collect()
                } else {
                    known.table[1].clone().collect()
                };
                columns.sort_unstable();
                columns.into_iter().map(move |v| (u, v))
            })
        })
    }

    /// See [`Known::missing_in`].
    pub(crate) fn missing_in(&self, row: usize) -> impl Iterator<Item = Range<usize>> + use<'_> {
        let known = self.known.as_deref().filter(|known| known.table[0].contains(&row));
        known.into_iter().flat_map(move |known| known.missing_in(row))
    }

    /// See [`Known::holes`].
    #[inline]
    pub(crate) fn holes(&self) -> Option<&Self> {
        self.known.as_ref()?.holes.as_ref()
    }

    pub(crate) fn hole_count(&self) -> usize {
        self.holes().map_or(0, Self::cell_count)
    }

    /// Its edges, and one of `weight` in each hole. Only the result's edges mean anything.
    pub(crate) fn with_holes_at(&self, weight: f64) -> Cow<'_, Self> {
        match self.holes() {
            Some(holes) => Cow::Owned(self.combined_edges(holes, |own, hole| own + hole * weight)),
            None => Cow::Borrowed(self),
        }
    }

    /// How many rows its table has, and how many columns.
    pub(crate) fn shape(&self) -> [usize; 2] {
        self.table().map(|side| side.len())
    }

    /// The vertices of its rows, and those of its columns.
    #[inline]
    pub(crate) fn table(&self) -> [Range<usize>; 2] {
        self.known.as_ref().map_or([0..self.size, 0..self.size], |known| known.table.clone())
    }

    pub(crate) fn is_two_mode(&self) -> bool {
        self.known.as_ref().is_some_and(|known| known.table[0] != known.table[1])
    }

    pub(crate) fn known_count(&self) -> usize {
        self.known.as_ref().map_or(self.size * self.size, |known| known.count())
    }

    pub(crate) fn known_off_diagonal(&self) -> usize {
        self.known.as_ref().map_or(self.size * self.size - self.size, |known| known.off_diagonal())
    }

    /// Whether it is one-mode and has no missing cell, which most graphs are.
    pub(crate) fn is_plain(&self) -> bool {
        self.known.is_none()
    }

    pub(crate) fn known(&self) -> Cow<'_, Known> {
        self.known.as_deref().map_or_else(|| Cow::Owned(Known::all_of(self.table())), Cow::Borrowed)
    }

    /// It takes the table of `known`, and then knows only the cells that both know. Other edges go.
    pub(crate) fn restricted_to(mut self, known: Known) -> Self {
        let known = match self.known.take() {
            Some(own) => known.intersection(&own),
            None => known,
        };
        let known = known.normalized();
        if self.cells().any(|(u, v, _)| !known.contains(u, v)) {
            self = self.map(|u, v, weight| if known.contains(u, v) { weight } else { 0.0 });
        }
        self.with_normalized(known)
    }

    /// It knows just the cells of `known`, outside which it must have no edge.
    pub(crate) fn knowing(self, known: Known) -> Self {
        self.with_normalized(known.normalized())
    }

    fn with_normalized(self, known: Known) -> Self {
        let is_plain = known == Known::all_of([0..self.size, 0..self.size]);
        Self { known: (!is_plain).then(|| Box::new(known)), ..self }
    }
}
