//! The flags that change the weights of the finished graphs.

use rayon::prelude::*;

use crate::collection::Graph;
use crate::message::message;
use crate::read::common::origin::Context;
use crate::settings::Parameter;

pub fn adjust(mut graphs: Vec<Graph>, context: &Context) -> Vec<Graph> {
    let options = context.options;
    if options.no_loops {
        change(&mut graphs, |u, v, weight| if u == v { 0.0 } else { weight });
    }
    if options.absolute {
        change(&mut graphs, |_, _, weight| weight.abs());
    }
    if options.dissimilarity {
        let largest_in = |graph: &Graph| graph.cells().map(|cell| cell.2).fold(f64::MIN, f64::max);
        let largest = graphs.par_iter().map(largest_in).reduce(|| f64::MIN, f64::max);
        change(&mut graphs, |_, _, distance| without_dust(largest - distance));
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

/// Where the largest distance is zero, what stood for that zero must not become a weight.
fn without_dust(weight: f64) -> f64 {
    if weight.abs() < 1e-290 { 0.0 } else { weight }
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
