//! The union's connected components, which `rcm` and `spectral` order one by one.

use super::{Job, Size};
use crate::collection::{Graph, RowBuilder};
use crate::error::Result;

/// The union, its transpose while that is sorted, and a few vectors.
pub(super) fn bytes(size: Size) -> u64 {
    56 * size.cells.min(size.vertices.pow(2)) + 128 * size.vertices
}

/// The magnitudes of the weights, summed over the graphs and over both directions.
pub(super) fn undirected_union(job: &Job) -> Result<Graph> {
    let union = Graph::union(job.size(), &job.graphs(), f64::abs, job.progress)?;
    if job.collection.is_directed() {
        return Ok(union.combined(&union.transposed(), |a, b| a + b));
    }
    Ok(union)
}

/// Orders each component by `order`, the largest first, so isolated vertices come last. A component
/// is given as an undirected graph of its own, with positive weights and no self-loops.
pub(super) fn order_each(
    job: &Job,
    order: impl Fn(&Graph) -> Result<Vec<usize>>,
) -> Result<Vec<usize>> {
    let union = undirected_union(job)?;
    let mut components = components(&union);
    components.sort_by_key(|component| std::cmp::Reverse(component.len()));
    let (mut result, mut local) = (Vec::with_capacity(job.size()), vec![0; job.size()]);
    for component in components {
        if component.len() <= 2 {
            result.extend(component);
            continue;
        }
        (0..).zip(&component).for_each(|(at, &u)| local[u] = at);
        let mut builder = RowBuilder::default();
        for (at, &u) in component.iter().enumerate() {
            let others = union.row(u).cells().filter(|&(v, _)| v != u);
            others.for_each(|(v, weight)| builder.push(local[v], weight));
            builder.end_row(at);
        }
        result.extend(order(&builder.finish(component.len()))?.into_iter().map(|at| component[at]));
    }
    Ok(result)
}

/// Each component's vertices in rising order.
fn components(graph: &Graph) -> Vec<Vec<usize>> {
    let mut reached = vec![false; graph.vertex_count()];
    let mut components = Vec::new();
    for start in 0..graph.vertex_count() {
        if std::mem::replace(&mut reached[start], true) {
            continue;
        }
        let mut component = vec![start];
        let mut next = 0;
        while let Some(&u) = component.get(next) {
            let neighbours = graph.row(u).cells().map(|(v, _)| v);
            component.extend(neighbours.filter(|&v| !std::mem::replace(&mut reached[v], true)));
            next += 1;
        }
        component.sort_unstable();
        components.push(component);
    }
    components
}
