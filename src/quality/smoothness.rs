//! Smoothness: Moran's I with neighbours up to a *reach* apart.
//!
//! Two cells of one row or one column that are d apart count 1/d as much as two that share a side.
//! The sum is divided by that of the weights, so a reach of 1 gives Moran's I.

use rayon::prelude::*;

use super::axes::{Axes, Drawn};
use crate::collection::{Collection, Graph};
use crate::error::Result;
use crate::machine::slices::dot;
use crate::progress::Progress;

/// The mean over the graphs, to which a constant one adds nothing.
pub(crate) fn smoothness(
    collection: &Collection,
    axes: Axes,
    reach: usize,
    progress: &Progress,
) -> Result<f64> {
    let weights: Vec<f64> = (1..=reach).map(|apart| 1.0 / apart as f64).collect();
    let is_symmetric = !collection.is_directed() && axes.rows == axes.columns;
    let scores = collection.graphs().par_iter().map(|graph| {
        progress.check()?;
        let Some(spread) = graph.spread() else { return Ok(0.0) };
        let within_rows = products_within_rows(graph, axes, spread.mean, &weights);
        let within_columns = if is_symmetric {
            within_rows
        } else {
            let swapped = Axes { rows: axes.columns, columns: axes.rows };
            products_within_rows(&graph.transposed(), swapped, spread.mean, &weights)
        };
        let (cells, pairs) = graph.cells_to_pairs();
        Ok(cells / pairs * (within_rows + within_columns) / spread.norm_squared)
    });
    let scores: Vec<f64> = scores.collect::<Result<_>>()?;
    Ok(scores.iter().sum::<f64>() / weights.iter().sum::<f64>() / scores.len() as f64)
}

/// Σ weight · Z_a·Z_b, over the pairs of cells in one row.
fn products_within_rows(graph: &Graph, axes: Axes, mean: f64, weights: &[f64]) -> f64 {
    let drawn = Drawn::new(graph, axes);
    if !drawn.is_dense() {
        return expanded_products(&drawn, mean, weights);
    }
    let mut centred = vec![0.0; drawn.columns.len()];
    let mut sum = 0.0;
    drawn.sweep(|i, cells| {
        drawn.centre_row(i, cells, mean, &mut centred);
        for (apart, weight) in (1..centred.len()).zip(weights) {
            sum += weight * dot(&centred[..centred.len() - apart], &centred[apart..]);
        }
    });
    sum
}

/// The same from the stored cells alone, expanded as for [Moran's I](super::morans_i).
fn expanded_products(drawn: &Drawn, mean: f64, weights: &[f64]) -> f64 {
    let known = drawn.graph.known();
    let width = drawn.columns.len();
    let known_positions = known.columns.iter().map(|v| (drawn.columns.positions[v], 1.0));
    // By position: the weights of its pairs with the other known columns.
    let mut paired = vec![0.0; width];
    for_each_pair(&mut known_positions.collect::<Vec<_>>(), weights, |(a, _), (b, _), weight| {
        paired[a] += weight;
        paired[b] += weight;
    });

    let mut sum = mean * mean * known.rows.len() as f64 * paired.iter().sum::<f64>() / 2.0;
    let mut cells = Vec::new();
    for (_, row) in drawn.graph.with_holes_at(mean).rows() {
        cells.clear();
        cells.extend(row.cells().map(|(v, value)| (drawn.columns.positions[v], value)));
        for &(position, value) in &cells {
            sum -= mean * value * paired[position];
        }
        for_each_pair(&mut cells, weights, |(_, a), (_, b), weight| sum += weight * a * b);
    }
    sum
}

/// A position and the value there.
type Cell = (usize, f64);

/// Calls `visit` with each two `cells` that are within reach, and with their weight.
fn for_each_pair(cells: &mut [Cell], weights: &[f64], mut visit: impl FnMut(Cell, Cell, f64)) {
    cells.sort_unstable_by_key(|&(position, _)| position);
    for (at, &first) in cells.iter().enumerate() {
        for &second in &cells[at + 1..] {
            let Some(&weight) = weights.get(second.0 - first.0 - 1) else { break };
            visit(first, second, weight);
        }
    }
}
