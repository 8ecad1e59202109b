//! What a search may ask about distances, whether they are in a table or not.

use std::sync::Arc;

use super::{Distance, DistanceTable, Joined, Layers, Side, SparseRows};
use crate::collection::{Collection, Graph};
use crate::error::Result;
use crate::progress::Progress;

/// From so many vertices on, there is no table if each stored cell, in all graphs together, stands
/// for at least so many of its cells. Searching a table takes time by its size, and searching the
/// rows by their cells. Below that a table takes a second or two, and gives a tighter bound.
const WITHOUT_TABLE: [(usize, u64); 2] = [(2_001, 48), (HUGE, 16)];
/// From here on, a table is slow even for those who ask for all pairs.
const HUGE: usize = 10_001;

#[derive(Clone)]
pub(crate) enum Distances {
    Table(Arc<DistanceTable>),
    Sparse(Arc<SparseRows>),
}

impl Distances {
    /// Whether they are taken from the sparse rows. The free memory has no say in this, so that the
    /// same input gives the same order on every machine.
    pub(crate) fn are_sparse(collection: &Collection, side: Side, distance: Distance) -> bool {
        let graphs = collection.graphs();
        let n = side.vertices(&graphs[0]).len();
        let Some((_, cells_per_stored)) = WITHOUT_TABLE.iter().rfind(|(fewest, _)| n >= *fewest)
        else {
            return false;
        };
        let layers = 1 + u64::from(collection.is_directed() && collection.row_count().is_none());
        let cells: usize = graphs.iter().map(|graph| graph.cell_count() + graph.hole_count()).sum();
        let most_cells = ((n as u64).pow(2) / cells_per_stored).min(u32::MAX.into());
        distance.is_linear()
            && layers * cells as u64 <= most_cells
            && !graphs.iter().any(|graph| lacks_vertex(graph, side))
    }

    /// The same for δ_I and a search that asks for whole rows of distances, as that for own orders
    /// does. A table pays for longer there.
    pub(crate) fn are_sparse_for_scans(collection: &Collection, side: Side) -> bool {
        side.vertices(&collection.graphs()[0]).len() >= HUGE
            && Self::are_sparse(collection, side, Distance::Moran)
    }

    /// δ_I over `layers`, which are some of `collection`'s, for such a search.
    pub(crate) fn moran(
        collection: &Collection,
        layers: &Layers,
        progress: &Progress,
    ) -> Result<Joined> {
        if collection.row_count().is_none() {
            return Ok(Self::moran_on(Side::Both, collection, layers, progress)?.into());
        }
        let rows = Self::moran_on(Side::Rows, collection, layers, progress)?;
        let columns = Self::moran_on(Side::Columns, collection, layers, progress)?;
        Ok(Joined::of_two_sides(rows, columns))
    }

    fn moran_on(
        side: Side,
        collection: &Collection,
        layers: &Layers,
        progress: &Progress,
    ) -> Result<Self> {
        let distance = Distance::Moran;
        if Self::are_sparse_for_scans(collection, side) {
            Ok(Self::Sparse(Arc::new(SparseRows::new(layers, side, distance, progress)?)))
        } else {
            Ok(Self::Table(Arc::new(DistanceTable::new(layers, side, distance, progress)?)))
        }
    }

    pub(crate) fn has_table(&self) -> bool {
        matches!(self, Self::Table(_))
    }

    #[inline]
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Table(table) => table.size(),
            Self::Sparse(rows) => rows.size(),
        }
    }

    /// The distance between two stops of a tour. Stop `size` is the depot, at no distance from any
    /// vertex, which turns the shortest tour into the shortest path.
    #[inline(always)]
    pub(crate) fn get(&self, u: usize, v: usize) -> f64 {
        match self {
            Self::Table(table) => table.get(u, v),
            Self::Sparse(rows) => rows.get(u, v),
        }
    }

    /// For each vertex, its share of the distance to an unrelated one: two vertices with nothing in
    /// common are about the sum of their baselines apart.
    pub(crate) fn baselines(&self) -> Vec<f64> {
        match self {
            Self::Table(table) => table.baselines(),
            Self::Sparse(rows) => rows.baselines(),
        }
    }

    /// No distance has a larger magnitude.
    pub(crate) fn largest(&self) -> f32 {
        match self {
            Self::Table(table) => table.largest(),
            Self::Sparse(rows) => rows.largest(),
        }
    }
}

/// Distances to a vertex without a known cell are no sum of two offsets, so they need a table. A
/// constant graph adds nothing to any distance.
fn lacks_vertex(graph: &Graph, side: Side) -> bool {
    let [rows, columns] = graph.known().lacking();
    let lacks_row = side != Side::Columns && !rows.is_empty();
    let lacks_column = side != Side::Rows && !columns.is_empty();
    (lacks_row || lacks_column) && graph.spread().is_some()
}
