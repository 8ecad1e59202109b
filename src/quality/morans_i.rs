//! Moran's I with rook's adjacency: n / (2(n−1)) · Σ Z_a·Z_b / ‖Z‖² over cells that share a side.

use super::{Axes, is_dense};
use crate::collection::{Graph, Spread};
use crate::machine::lanes::dot;

pub(crate) fn morans_i(graph: &Graph, axes: Axes) -> f64 {
    let Some(Spread { mean, norm_squared }) = graph.spread() else { return 1.0 };
    let n = graph.vertex_count() as f64;
    let products = match is_dense(graph) {
        true => centred_products(graph, axes, mean),
        false => expanded_products(graph, axes, mean),
    };
    n / (2.0 * (n - 1.0)) * products / norm_squared
}

/// Σ Z_a·Z_b from two whole rows at a time. Centring first keeps the digits of a nearly constant
/// matrix, which the expanded form would cancel away.
fn centred_products(graph: &Graph, axes: Axes, mean: f64) -> f64 {
    let ranks = axes.columns.ranks();
    let (mut above, mut current) = (vec![0.0; ranks.len()], vec![0.0; ranks.len()]);
    let mut sum = 0.0;
    for &u in axes.rows.indices() {
        current.fill(-mean);
        graph.row(u).cells().for_each(|(v, weight)| current[ranks[v]] = weight - mean);
        sum += dot(&current, &above) + dot(&current[..ranks.len() - 1], &current[1..]);
        std::mem::swap(&mut above, &mut current);
    }
    sum
}

/// Σ Z_a·Z_b = Σ M_a·M_b − mean·Σ (M_a + M_b) + mean²·pairs, where only stored cells count.
fn expanded_products(graph: &Graph, axes: Axes, mean: f64) -> f64 {
    let ranks = axes.columns.ranks();
    let last = ranks.len() - 1;
    // The row above and the current row, each with a spare zero on the right.
    let (mut above, mut current) = (vec![0.0; last + 2], vec![0.0; last + 2]);
    let (mut products, mut sums) = (0.0, 0.0);
    let sides = |position: usize| f64::from(u8::from(position > 0) + u8::from(position < last));
    let rows = axes.drawn_rows(graph);
    for (at, &(i, row)) in rows.iter().enumerate() {
        let previous = at.checked_sub(1).map(|at| rows[at]);
        let touches = f64::from(previous.is_some_and(|(position, _)| position + 1 == i));
        row.cells().for_each(|(v, weight)| current[ranks[v]] = weight);
        for (v, weight) in row.cells() {
            let j = ranks[v];
            products += weight * (touches * above[j] + current[j + 1]);
            sums += weight * (sides(i) + sides(j));
        }
        if let Some((_, row)) = previous {
            row.cells().for_each(|(v, _)| above[ranks[v]] = 0.0);
        }
        std::mem::swap(&mut above, &mut current);
    }
    let pairs = 2.0 * (last as f64 + 1.0) * last as f64;
    products - mean * sums + mean * mean * pairs
}
