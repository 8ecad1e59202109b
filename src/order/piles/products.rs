//! The dot products of the graphs' signatures, Z / ‖Z‖.
//!
//! Each cell adds to the products of the graphs that have it. Cells that few graphs have are added
//! pair by pair, and the others by matrix multiplication. A missing cell is taken for an edge with its
//! graph's mean weight, which leaves the mean as it is and makes Z zero there.

use rayon::prelude::*;

use crate::collection::{Collection, Graph, Spread};
use crate::error::Result;
use crate::machine::matrices::multiply;
use crate::machine::pages;
use crate::progress::Progress;

/// A cell is common if more than one graph in this many has it.
const COMMON: usize = 12;
/// Common cells are multiplied so many at a time, in tasks of so many graphs. With a power of two,
/// one cell's values would all compete for the same place in the cache.
const BATCH: usize = 504;
const BAND: usize = 64;

pub(in crate::order) struct GraphProducts {
    count: usize,
    /// Row by row; only the lower triangle and the diagonal count.
    products: Vec<f64>,
    /// The mean number of edges: about how many values can differ from graph to graph.
    pub(super) dimensions: f64,
}

pub(super) fn bytes(graphs: usize) -> u64 {
    let graphs = graphs as u64;
    size_of::<f64>() as u64 * graphs * (graphs + 2 * BATCH as u64)
}

impl GraphProducts {
    pub(in crate::order) fn new(collection: &Collection, progress: &Progress) -> Result<Self> {
        let graphs = collection.graphs();
        let n = collection.vertex_count();
        let count = graphs.len();
        let spreads: Vec<Option<Spread>> = graphs.par_iter().map(|graph| graph.spread()).collect();
        let scales: Vec<f64> = spreads.iter().map(|&spread| inverse_norm(spread)).collect();
        let cells: usize = graphs.iter().map(|graph| graph.cell_count()).sum();
        let sides = if collection.is_directed() { 1 } else { 2 };
        let dimensions = (cells as f64 / (sides * count) as f64).max(1.0);
        let mut result = Self { count, products: pages::zeros(count * count), dimensions };

        let stage = progress.stage("comparing graphs", n);
        let mut by_column: Vec<Vec<(u32, f64)>> = vec![Vec::new(); n];
        let mut touched = Vec::new();
        let mut batch = Batch { values: vec![0.0; count * BATCH], filled: 0 };
        for u in 0..n {
            // One triangle of an undirected graph stands for both.
            let end = if sides == 1 { n } else { u + 1 };
            for (((at, graph), scale), spread) in (0..).zip(graphs).zip(&scales).zip(&spreads) {
                for_each_cell(graph, *spread, u, end, |v, weight| {
                    let factor = if sides == 2 && v < u { std::f64::consts::SQRT_2 } else { 1.0 };
                    if by_column[v].is_empty() {
                        touched.push(v);
                    }
                    by_column[v].push((at, factor * scale * weight));
                });
            }
            for v in touched.drain(..) {
                if by_column[v].len() * COMMON > count {
                    batch.add(&by_column[v], &mut result);
                } else {
                    result.add_pairs(&by_column[v]);
                }
                by_column[v].clear();
            }
            stage.advance(1)?;
        }
        batch.multiply_into(&mut result);

        result.subtract_means(&spreads, graphs[0].shape());
        Ok(result)
    }

    /// Turns the products of the scaled matrices M into those of the centred ones, by
    /// Z_g·Z_h = M_g·M_h − cells·mean_g·mean_h.
    fn subtract_means(&mut self, spreads: &[Option<Spread>], [rows, columns]: [usize; 2]) {
        let root_of_cells = (rows as f64 * columns as f64).sqrt();
        let mut centres = Vec::with_capacity(self.count);
        for &spread in spreads {
            centres.push(spread.map_or(0.0, |own| root_of_cells * own.mean * inverse_norm(spread)));
        }
        for (g, row) in self.products.chunks_mut(self.count).enumerate() {
            for (product, centre) in row[..g].iter_mut().zip(&centres) {
                *product -= centres[g] * centre;
            }
            row[g] = f64::from(spreads[g].is_some());
        }
    }

    /// `values` are those of one cell, by rising graph.
    fn add_pairs(&mut self, values: &[(u32, f64)]) {
        for (at, &(graph, value)) in values.iter().enumerate() {
            let row = &mut self.products[graph as usize * self.count..][..self.count];
            for &(other, other_value) in &values[..at] {
                row[other as usize] += value * other_value;
            }
        }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Of `graph` with all graphs up to itself.
    pub(in crate::order) fn row(&self, graph: usize) -> &[f64] {
        &self.products[graph * self.count..][..=graph]
    }
}

/// Calls `visit` with the column and the weight of each edge and each missing cell in row `u`,
/// before column `end`.
#[inline]
fn for_each_cell(
    graph: &Graph,
    spread: Option<Spread>,
    u: usize,
    end: usize,
    mut visit: impl FnMut(usize, f64),
) {
    for (v, weight) in graph.row(u).cells().take_while(|&(v, _)| v < end) {
        visit(v, weight);
    }
    let Some(Spread { mean, .. }) = spread else { return };
    for run in graph.missing_in(u) {
        for v in run.start..run.end.min(end) {
            visit(v, mean);
        }
    }
}

/// 1 / ‖Z‖, or 0 for a constant matrix.
fn inverse_norm(spread: Option<Spread>) -> f64 {
    spread.map_or(0.0, |spread| spread.norm_squared.sqrt().recip())
}

/// Common cells that wait to be multiplied.
struct Batch {
    /// A row per graph.
    values: Vec<f64>,
    filled: usize,
}

impl Batch {
    fn add(&mut self, values: &[(u32, f64)], result: &mut GraphProducts) {
        for &(graph, value) in values {
            self.values[graph as usize * BATCH + self.filled] = value;
        }
        self.filled += 1;
        if self.filled == BATCH {
            self.multiply_into(result);
        }
    }

    fn multiply_into(&mut self, result: &mut GraphProducts) {
        let count = result.count;
        let bands = result.products.par_chunks_mut(BAND * count).enumerate().with_max_len(1);
        bands.for_each(|(band, rows)| {
            let first = band * BAND;
            let end = first + rows.len() / count;
            let mut products = vec![0.0; (end - first) * end];
            let up_to_end = &self.values[..end * BATCH];
            multiply(&up_to_end[first * BATCH..], up_to_end, BATCH, &mut products);
            for (sums, products) in rows.chunks_mut(count).zip(products.chunks(end)) {
                for (sum, product) in sums.iter_mut().zip(products) {
                    *sum += product;
                }
            }
        });
        self.values.fill(0.0);
        self.filled = 0;
    }
}
