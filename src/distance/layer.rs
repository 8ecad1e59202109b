//! One graph's share of a distance, in terms of the Gram product of two rows.

use rayon::prelude::*;

use super::Distance;
use crate::collection::{Graph, Row, Spread};
use crate::error::Result;
use crate::machine::lanes::sum_of;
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
        let transpose = |graph: &&Graph| progress.check().map(|()| graph.transposed());
        let transposes = to_transpose.par_iter().map(transpose).collect::<Result<_>>()?;
        Ok(Self { graphs, transposes })
    }

    /// The layers of each graph in turn.
    pub(crate) fn list(&self, side: Side) -> Vec<Layer<'_>> {
        let mut layers = Vec::new();
        for (at, &graph) in self.graphs.iter().enumerate() {
            let transpose = self.transposes.get(at);
            if side != Side::Columns || transpose.is_none() {
                layers.push(Layer { rows: graph, columns: transpose.unwrap_or(graph) });
            }
            if let Some(transpose) = transpose.filter(|_| side != Side::Rows) {
                layers.push(Layer { rows: transpose, columns: graph });
            }
        }
        layers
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

/// `factor·(row_u·row_v) + offsets[u] + offsets[v]`, for rows less `centre`. This is the squared
/// Euclidean distance, or δ_I less its constant 1 − 1/(2(n−1)), which would swamp it in an `f32`.
pub(crate) struct Form {
    pub(super) factor: f64,
    pub(super) offsets: Vec<f64>,
    pub(super) centre: f64,
}

impl Form {
    /// The form of δ_I for rows as they are stored.
    pub(crate) fn moran(graph: &Graph) -> Self {
        Self::new(graph, Distance::Moran, 1.0, false)
    }

    /// Euclidean distances are measured in `unit`s.
    pub(super) fn new(graph: &Graph, distance: Distance, unit: f64, centred: bool) -> Self {
        let n = graph.vertex_count() as f64;
        let Some(Spread { mean, norm_squared }) = graph.spread() else {
            return Self { factor: 0.0, offsets: vec![0.0; graph.vertex_count()], centre: 0.0 };
        };
        let centre = if centred { mean } else { 0.0 };
        let per_row = |offset: &dyn Fn(Row) -> f64| -> Vec<f64> {
            (0..graph.vertex_count()).map(|u| offset(graph.row(u))).collect()
        };
        match distance {
            Distance::Moran | Distance::MoranSquared => {
                let scale = n / (2.0 * (n - 1.0) * norm_squared);
                let offsets = per_row(&|row| {
                    if centred {
                        0.0
                    } else {
                        scale * mean * (row_sum(row, |w| w) - n * mean / 2.0)
                    }
                });
                Self { factor: -scale, offsets, centre }
            }
            Distance::L2 | Distance::L2Squared => {
                let scale = 1.0 / (unit * unit);
                let offsets = per_row(&|row| scale * squared_length(row, centre, n));
                Self { factor: -2.0 * scale, offsets, centre }
            }
        }
    }

    /// The form's value for one pair, straight from the rows.
    pub(crate) fn between(&self, graph: &Graph, u: usize, v: usize) -> f64 {
        self.factor * graph.row(u).dot(graph.row(v)) + self.offsets[u] + self.offsets[v]
    }

    /// Adds the distances from `u` to the first `sums.len()` vertices, given their `products`.
    /// The offsets of a linear distance are left out: they are added once for all layers.
    #[inline(always)]
    pub(super) fn add(&self, distance: Distance, u: usize, products: &[f64], sums: &mut [f64]) {
        let cells = sums.iter_mut().zip(products);
        if distance.is_linear() {
            return cells.for_each(|(sum, product)| *sum += self.factor * product);
        }
        let own = self.offsets[u];
        let twice_the_constant = 2.0 - 1.0 / (self.offsets.len() as f64 - 1.0);
        for ((sum, product), other) in cells.zip(&self.offsets) {
            let value = self.factor * product + (own + other);
            *sum += match distance {
                Distance::L2 => (if value > 0.0 { value } else { 0.0 }).sqrt(),
                _ => value * (value + twice_the_constant),
            };
        }
    }
}

/// For Euclidean distances, a power of two near the largest weight: they then fit an `f32`, and ties
/// stay ties.
pub(super) fn unit(distance: Distance, layers: &[Layer]) -> f64 {
    if matches!(distance, Distance::Moran | Distance::MoranSquared) {
        return 1.0;
    }
    let largest = layers.par_iter().map(|layer| layer.rows.largest_magnitude());
    2f64.powi(largest.reduce(|| 1e-140, f64::max).log2() as i32)
}

/// Of a whole row of `n` cells, each less `centre`.
fn squared_length(row: Row, centre: f64, n: f64) -> f64 {
    let zeros = (n - row.columns.len() as f64) * centre * centre;
    row_sum(row, |w| (w - centre) * (w - centre)) + zeros
}

/// Over the cells that are stored.
fn row_sum(row: Row, term: impl Fn(f64) -> f64) -> f64 {
    if row.weights.is_empty() { row.len() as f64 * term(1.0) } else { sum_of(row.weights, term) }
}
