//! The matrices whose rows are compared.

use rayon::prelude::*;

use super::Distance;
use super::formula::squared_length;
use crate::collection::{Graph, Spread};
use crate::error::Result;
use crate::progress::Progress;

/// Which of a directed graph's vectors are compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Both,
    Rows,
    Columns,
}

/// A matrix whose rows are compared, with its transpose.
#[derive(Clone, Copy)]
pub(crate) struct Layer<'a> {
    pub(crate) rows: &'a Graph,
    pub(crate) columns: &'a Graph,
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
        if matches!(distance, Distance::Moran | Distance::MoranSquared) {
            return 1.0;
        }
        let largest = self.graphs.par_iter().map(|graph| graph.largest_magnitude());
        2f64.powi(largest.reduce(|| LEAST_UNIT, f64::max).log2() as i32)
    }

    /// What the table of δ_I would hold on its diagonal, were that not infinite.
    pub(crate) fn moran_diagonal(&self) -> Vec<f64> {
        let size = self.graphs[0].vertex_count();
        let n = size as f64;
        let mut diagonal = vec![0.0; size];
        for layer in self.list(Side::Both) {
            let Some(Spread { mean, norm_squared }) = layer.rows.spread() else { continue };
            let scale = self.share() * n / (2.0 * (n - 1.0) * norm_squared);
            for (u, sum) in diagonal.iter_mut().enumerate() {
                *sum -= scale * squared_length(layer.rows.row(u), mean, n);
            }
        }
        diagonal
    }

    /// What one layer counts for: the two sides of a directed graph are averaged.
    pub(crate) fn share(&self) -> f64 {
        if self.transposes.is_empty() { 1.0 } else { 0.5 }
    }
}
