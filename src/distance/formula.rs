//! One layer's share of a distance, in terms of the Gram product of two rows.

use super::Distance;
use crate::collection::{Graph, Row, Spread};
use crate::machine::slices::sum_of;

/// `factor·(row_u·row_v) + offsets[u] + offsets[v]`, for rows less `centre`. This is the squared
/// Euclidean distance, or δ_I less its constant 1 − 1/(2(n−1)), which would swamp it in an `f32`.
pub(crate) struct Formula {
    pub(super) factor: f64,
    pub(super) offsets: Vec<f64>,
    pub(super) centre: f64,
}

impl Formula {
    /// The formula of δ_I for rows as they are stored.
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
        let mut offsets = vec![0.0; graph.vertex_count()];
        match distance {
            Distance::Moran | Distance::MoranSquared => {
                let scale = n / (2.0 * (n - 1.0) * norm_squared);
                // z_u·z_v = row_u·row_v − mean·(sum_u + sum_v) + n·mean².
                if !centred {
                    for (u, offset) in offsets.iter_mut().enumerate() {
                        *offset = scale * mean * (row_sum(graph.row(u), |w| w) - n * mean / 2.0);
                    }
                }
                Self { factor: -scale, offsets, centre }
            }
            Distance::L2 | Distance::L2Squared => {
                let scale = 1.0 / (unit * unit);
                for (u, offset) in offsets.iter_mut().enumerate() {
                    *offset = scale * squared_length(graph.row(u), centre, n);
                }
                Self { factor: -2.0 * scale, offsets, centre }
            }
        }
    }

    /// The formula's value for one pair, straight from the rows.
    pub(crate) fn between(&self, graph: &Graph, u: usize, v: usize) -> f64 {
        self.factor * graph.row(u).dot(graph.row(v)) + self.offsets[u] + self.offsets[v]
    }

    /// Adds the distances from `u` to the first `sums.len()` vertices, given their `products`.
    /// The offsets of a linear distance are left out: they are added once for all layers.
    #[inline(always)]
    pub(super) fn add(&self, distance: Distance, u: usize, products: &[f64], sums: &mut [f64]) {
        let cells = sums.iter_mut().zip(products);
        if distance.is_linear() {
            for (sum, product) in cells {
                *sum += self.factor * product;
            }
            return;
        }
        let own = self.offsets[u];
        let twice_the_constant = 2.0 - 1.0 / (self.offsets.len() as f64 - 1.0);
        for ((sum, product), other) in cells.zip(&self.offsets) {
            let value = self.factor * product + (own + other);
            *sum += match distance {
                Distance::L2 => (if value > 0.0 { value } else { 0.0 }).sqrt(),
                // δ_I² = (value + constant)², less the constant's square.
                _ => value * (value + twice_the_constant),
            };
        }
    }
}

/// Of a whole row of `n` cells, each less `centre`.
pub(super) fn squared_length(row: Row, centre: f64, n: f64) -> f64 {
    let zeros = (n - row.columns.len() as f64) * centre * centre;
    row_sum(row, |w| (w - centre) * (w - centre)) + zeros
}

/// Over the cells that are stored.
fn row_sum(row: Row, term: impl Fn(f64) -> f64) -> f64 {
    if row.weights.is_empty() { row.len() as f64 * term(1.0) } else { sum_of(row.weights, term) }
}
