//! The matrices whose rows are compared.

use std::ops::Range;

use rayon::prelude::*;

use super::Distance;
use super::formula::{moran_scale, squared_length};
use crate::collection::{Collection, Graph};
use crate::error::Result;
use crate::progress::Progress;

/// Which of a directed graph's vectors are compared. A two-mode graph has distances only
/// between its rows and between its columns, each numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Both,
    Rows,
    Columns,
}

impl Side {
    /// Those that have distances of their own in one order of `collection`.
    pub(crate) fn all_of(collection: &Collection) -> &'static [Self] {
        if collection.row_count().is_some() { &[Self::Rows, Self::Columns] } else { &[Self::Both] }
    }

    /// The vertices whose vectors are compared.
    pub(crate) fn vertices(self, graph: &Graph) -> Range<usize> {
        let [rows, columns] = graph.table();
        match self {
            Self::Both => 0..graph.vertex_count(),
            Self::Rows => rows,
            Self::Columns => columns,
        }
    }
}

/// A matrix whose rows are compared, with its transpose.
#[derive(Clone, Copy)]
pub(crate) struct Layer<'a> {
    pub(crate) rows: &'a Graph,
    pub(crate) columns: &'a Graph,
}

impl Layer<'_> {
    /// The vertex of row 0.
    #[inline]
    pub(super) fn first(self) -> usize {
        self.rows.table()[0].start
    }
}

/// Sets `cells` to `value` of each weight in the table's row of `vertex`, zeros included. A missing
/// cell becomes zero.
#[inline(always)]
pub(super) fn unpack_row<T: Copy + Default>(
    graph: &Graph,
    vertex: usize,
    cells: &mut [T],
    value: impl Fn(f64) -> T,
) {
    let first = graph.table()[1].start;
    let row = graph.row(vertex);
    if row.weights.len() == cells.len() {
        for (cell, &weight) in cells.iter_mut().zip(row.weights) {
            *cell = value(weight);
        }
    } else {
        cells.fill(value(0.0));
        for (v, weight) in row.cells() {
            cells[v - first] = value(weight);
        }
    }
    for run in graph.missing_in(vertex) {
        cells[run.start - first..run.end - first].fill(T::default());
    }
}

/// Graphs as layers: one for an undirected graph, and one per side for a directed one.
pub(crate) struct Layers<'a> {
    graphs: Vec<&'a Graph>,
    /// Empty for undirected graphs.
    transposes: Vec<Graph>,
}

impl<'a> Layers<'a> {
    pub(crate) fn new(graphs: Vec<&'a Graph>, directed: bool, progress: &Progress) -> Result<Self> {
        let to_transpose = if directed { &graphs[..] } else { &[] };
        let transposes = to_transpose.par_iter().map(|graph| {
            progress.check()?;
            Ok(graph.transposed())
        });
        let transposes = transposes.collect::<Result<_>>()?;
        Ok(Self { graphs, transposes })
    }

    /// The layers of each graph in turn.
    pub(crate) fn list(&self, side: Side) -> Vec<Layer<'_>> {
        let mut layers = Vec::new();
        for (at, &graph) in self.graphs.iter().enumerate() {
            let Some(transpose) = self.transposes.get(at) else {
                layers.push(Layer { rows: graph, columns: graph });
                continue;
            };
            if side != Side::Columns {
                layers.push(Layer { rows: graph, columns: transpose });
            }
            if side != Side::Rows {
                layers.push(Layer { rows: transpose, columns: graph });
            }
        }
        layers
    }

    /// For Euclidean distances, a power of two near the largest weight: they then fit an `f32`, and
    /// ties stay ties.
    pub(super) fn unit(&self, distance: Distance) -> f64 {
        /// Its square still fits an `f64`.
        const LEAST_UNIT: f64 = 1e-140;
        if !distance.is_euclidean() {
            return 1.0;
        }
        let largest = self.graphs.par_iter().map(|graph| graph.largest_magnitude());
        2f64.powi(largest.reduce(|| LEAST_UNIT, f64::max).log2() as i32)
    }

    /// What the table of δ_I would hold on its diagonal, were that not infinite.
    pub(crate) fn moran_diagonal(&self, side: Side) -> Vec<f64> {
        let vertices = side.vertices(self.graphs[0]);
        let mut diagonal = vec![0.0; vertices.len()];
        for layer in self.list(side) {
            let Some(spread) = layer.rows.spread() else { continue };
            let scale = self.share() * moran_scale(layer.rows, spread);
            let known = layer.rows.known();
            for u in known.rows.iter() {
                let length = squared_length(layer.rows, &known, u, spread.mean, spread.mean);
                diagonal[u - vertices.start] -= scale * length;
            }
        }
        diagonal
    }

    /// What one layer counts for: the two sides of a directed or two-mode graph are averaged.
    pub(crate) fn share(&self) -> f64 {
        if self.transposes.is_empty() { 1.0 } else { 0.5 }
    }
}
