//! Gram products of sparse rows, by walking to common neighbours.

use super::layer::Layer;

/// A rough count of processor cycles, to compare with the other kernels.
pub(super) fn cost(layer: Layer) -> f64 {
    layer.columns.rows().map(|(_, row)| row.len() as f64 * (0.75 * row.len() as f64 + 20.0)).sum()
}

/// Adds `factor·(row_u·row_v)` to `sums[v]` for every v below `u`.
#[inline]
pub(super) fn add_products(layer: Layer, u: usize, factor: f64, sums: &mut [f64]) {
    for (neighbour, weight) in layer.rows.row(u).cells() {
        let (others, scaled) = (layer.columns.row(neighbour), factor * weight);
        // Columns rise, so the first one that is out of range ends the row.
        if others.weights.is_empty() {
            for &v in others.columns {
                let Some(sum) = sums.get_mut(v as usize) else { break };
                *sum += scaled;
            }
        } else {
            for (&v, other) in others.columns.iter().zip(others.weights) {
                let Some(sum) = sums.get_mut(v as usize) else { break };
                *sum += scaled * other;
            }
        }
    }
}
