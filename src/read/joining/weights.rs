//! The flags that change the weights of the finished graphs.

use rayon::prelude::*;

use crate::collection::Graph;
use crate::message::message;
use crate::read::common::origin::Context;
use crate::settings::Parameter;

/// A graph with the weights that its file gives.
pub struct Unadjusted {
    pub graph: Graph,
    /// If the weights are distances: a 0/1 graph of the cells that are given as zero.
    pub zero_distances: Option<Graph>,
}

pub fn adjust(unadjusted: Vec<Unadjusted>, context: &Context) -> Vec<Graph> {
    let options = context.options;
    let mut graphs = Vec::with_capacity(unadjusted.len());
    let mut zeros = Vec::with_capacity(unadjusted.len());
    for Unadjusted { graph, zero_distances } in unadjusted {
        // Repeated rows add up, so a cell may have been given as zero and have a distance.
        let is_zero = |u, v| graph.weight(u, v) == 0.0 && !(options.no_loops && u == v);
        zeros.push(zero_distances.map(|given| given.map(|u, v, _| f64::from(is_zero(u, v)))));
        graphs.push(graph);
    }
    if options.no_loops {
        change(&mut graphs, |u, v, weight| if u == v { 0.0 } else { weight });
    }
    if options.absolute {
        change(&mut graphs, |_, _, weight| weight.abs());
    }
    if options.dissimilarity {
        turn_into_similarities(&mut graphs, &zeros);
        if graphs.iter().all(|graph| graph.cell_count() == 0) {
            context.notes.add(message!(
                "all distances are equal, so {} leaves no edge",
                Parameter::Dissimilarity
            ));
        }
    }
    if !options.no_loops && graphs.par_iter().take(8).any(has_towering_diagonal) {
        context.notes.add(message!(
            "the diagonal dwarfs the other weights, and would hide their pattern; {} drops it",
            Parameter::NoLoops
        ));
    }
    graphs
}

fn change(graphs: &mut [Graph], weight: impl Fn(usize, usize, f64) -> f64 + Sync) {
    graphs.par_iter_mut().for_each(|graph| *graph = graph.map(&weight));
}

/// Each distance, the `zeros` of each graph included, becomes the largest one less itself.
fn turn_into_similarities(graphs: &mut [Graph], zeros: &[Option<Graph>]) {
    let largest_in = |graph: &Graph| graph.cells().map(|cell| cell.2).fold(f64::MIN, f64::max);
    let mut largest = graphs.par_iter().map(largest_in).reduce(|| f64::MIN, f64::max);
    if zeros.iter().flatten().any(|zeros| zeros.cell_count() > 0) {
        largest = largest.max(0.0);
    }
    graphs.par_iter_mut().zip(zeros).for_each(|(graph, zeros)| {
        *graph = graph.map(|_, _, distance| largest - distance);
        if let Some(zeros) = zeros {
            *graph =
                graph.combined(zeros, |weight, zero| if zero == 0.0 { weight } else { largest });
        }
    });
}

/// Whether most of the diagonal is over four times all but a hundredth of the other weights.
fn has_towering_diagonal(graph: &Graph) -> bool {
    let size = graph.vertex_count();
    if !graph.is_weighted() || size < 3 || graph.cell_count() <= size {
        return false;
    }
    let mut diagonal: Vec<f64> = (0..size).map(|u| graph.weight(u, u).abs()).collect();
    let (_, &mut median, _) = diagonal.select_nth_unstable_by(size / 2, f64::total_cmp);
    let mut rivals = graph.cells().filter(|&(u, v, weight)| u != v && 4.0 * weight.abs() >= median);
    rivals.nth((graph.cell_count() - size) / 100).is_none()
}
