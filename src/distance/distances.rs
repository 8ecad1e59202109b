//! What a search may ask about distances, whether they are in a table or not.

use std::sync::Arc;

use super::{Distance, DistanceTable, Layers, Side, SparseRows};
use crate::collection::Collection;
use crate::error::Result;
use crate::progress::Progress;

/// Up to here a table is always made: it is faster to ask, and gives a tighter bound.
const MOST_TABLED_VERTICES: usize = 10_000;
/// With a larger share of n² cells in all graphs together, the rows save little beside a table.
const CELLS_PER_STORED_CELL: u64 = 16;

#[derive(Clone)]
pub(crate) enum Distances {
    Table(Arc<DistanceTable>),
    Sparse(Arc<SparseRows>),
}

impl Distances {
    /// Whether they are taken from the sparse rows. The free memory has no say in this, so that the
    /// same input gives the same order on every machine.
    pub(crate) fn are_sparse(collection: &Collection, distance: Distance) -> bool {
        let n = collection.vertex_count();
        let sides = 1 + u64::from(collection.is_directed());
        let cells: u64 = collection.graphs().iter().map(|graph| graph.cell_count() as u64).sum();
        let most_cells = ((n as u64).pow(2) / CELLS_PER_STORED_CELL).min(u32::MAX.into());
        n > MOST_TABLED_VERTICES && distance.is_linear() && sides * cells <= most_cells
    }

    /// δ_I over `layers`, which are some of `collection`'s.
    pub(crate) fn moran(
        collection: &Collection,
        layers: &Layers,
        progress: &Progress,
    ) -> Result<Self> {
        let distance = Distance::Moran;
        if Self::are_sparse(collection, distance) {
            Ok(Self::Sparse(Arc::new(SparseRows::new(layers, Side::Both, distance, progress)?)))
        } else {
            Ok(Self::Table(Arc::new(DistanceTable::new(layers, Side::Both, distance, progress)?)))
        }
    }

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

    pub(crate) fn path_length(&self, path: &[usize]) -> f64 {
        path.windows(2).map(|pair| self.get(pair[0], pair[1])).sum()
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
