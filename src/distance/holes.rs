//! What holes add to the Gram products of stored rows.
//!
//! With H the 0/1 matrix of the holes, a row counts as m_u + mean·h_u. So its product with another
//! is m_u·m_v, which the kernels compute, plus mean·(m_u·h_v + h_u·m_v) + mean²·h_u·h_v.

use crate::collection::{Graph, Row};

/// A rough count of processor cycles, to compare the kernels. A hole meets each edge and hole in
/// its column, of which there are `width`.
pub(super) fn cost(graph: &Graph, width: usize) -> f64 {
    const CYCLES_PER_PAIR: f64 = 1.5;
    let holes = graph.hole_count() as f64;
    CYCLES_PER_PAIR * holes * (graph.cell_count() as f64 + holes) / width as f64
}

/// For the rows of two vertices.
pub(super) fn product(graph: &Graph, mean: f64, u: usize, v: usize) -> f64 {
    let Some(holes) = graph.holes() else { return 0.0 };
    let mut sum = mean * holes.row(u).dot(holes.row(v));
    for (own, other) in [(u, v), (v, u)] {
        for (column, _) in holes.row(own).cells() {
            sum += graph.weight(other, column);
        }
    }
    mean * sum
}

/// Adds `scale` times that to `products`, for row `u` and those below it. `transpose` is that of `graph`.
pub(super) fn add_products(
    [graph, transpose]: [&Graph; 2],
    mean: f64,
    u: usize,
    scale: f64,
    products: &mut [f64],
) {
    let (Some(by_row), Some(by_column)) = (graph.holes(), transpose.holes()) else {
        return;
    };
    let first = graph.table()[0].start;
    for (column, weight) in graph.row(first + u).cells() {
        add_column(by_column.row(column), first, scale * mean * weight, products);
    }
    for (column, _) in by_row.row(first + u).cells() {
        add_column(transpose.row(column), first, scale * mean, products);
        add_column(by_column.row(column), first, scale * mean * mean, products);
    }
}

fn add_column(column: Row, first: usize, scale: f64, products: &mut [f64]) {
    for (vertex, weight) in column.cells() {
        let Some(product) = products.get_mut(vertex - first) else { break };
        *product += scale * weight;
    }
}
