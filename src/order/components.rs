//! The union's connected components, which `rcm` and `spectral` order one by one.

use super::{Problem, Size};
use crate::collection::{Graph, RowBuilder};
use crate::error::Result;
use crate::progress::Progress;

pub(super) fn bytes(size: Size) -> u64 {
    /// The union, and its transpose while that is sorted.
    const PER_CELL: u64 = 56;
    /// A few vectors.
    const PER_VERTEX: u64 = 128;
    PER_CELL * size.cells.min(size.vertices.pow(2)) + PER_VERTEX * size.vertices
}

/// The magnitudes of the weights, summed over the graphs and over both directions. A missing cell
/// is no edge, and two modes give the bipartite graph.
pub(super) fn undirected_union(problem: &Problem, progress: &Progress) -> Result<Graph> {
    let union = Graph::sum_of_edges(problem.size(), &problem.graphs(), f64::abs, progress)?;
    if problem.collection().is_directed() {
        return Ok(union.combined(&union.transposed(), |a, b| a + b));
    }
    Ok(union)
}

/// Orders each component by `order`, the largest first, so isolated vertices come last. A component
/// is given as an undirected graph of its own, with positive weights and no self-loops.
pub(super) fn order_each(
    problem: &Problem,
    progress: &Progress,
    order: fn(&Graph, &Progress) -> Result<Vec<usize>>,
) -> Result<Vec<usize>> {
    let union = undirected_union(problem, progress)?;
    let mut components = components(&union);
    components.sort_by_key(|component| std::cmp::Reverse(component.len()));
    let mut result = Vec::with_capacity(problem.size());
    // Each vertex's number within its component.
    let mut local = vec![0; problem.size()];
    for component in components {
        if component.len() <= 2 {
            result.extend(component);
            continue;
        }
        for (at, &u) in (0..).zip(&component) {
            local[u] = at;
        }
        let mut builder = RowBuilder::default();
        for (at, &u) in component.iter().enumerate() {
            for (v, weight) in union.row(u).cells().filter(|&(v, _)| v != u) {
                builder.push(local[v], weight);
            }
            builder.end_row(at);
        }
        let within = order(&builder.finish(component.len()), progress)?;
        result.extend(within.into_iter().map(|at| component[at]));
    }
    Ok(result)
}

/// One step of a breadth-first search.
pub(super) fn push_unreached_neighbours(
    graph: &Graph,
    u: usize,
    reached: &mut [bool],
    queue: &mut Vec<usize>,
) {
    for (v, _) in graph.row(u).cells() {
        if !reached[v] {
            reached[v] = true;
            queue.push(v);
        }
    }
}

/// Each component's vertices in rising order.
fn components(graph: &Graph) -> Vec<Vec<usize>> {
    let mut reached = vec![false; graph.vertex_count()];
    let mut components = Vec::new();
    for start in 0..graph.vertex_count() {
        if reached[start] {
            continue;
        }
        reached[start] = true;
        let mut component = vec![start];
        let mut next = 0;
        while let Some(&u) = component.get(next) {
            push_unreached_neighbours(graph, u, &mut reached, &mut component);
            next += 1;
        }
        component.sort_unstable();
        components.push(component);
    }
    components
}
