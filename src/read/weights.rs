//! The settings that change the weights of the finished graphs, and the notes that offer them.

use rayon::prelude::*;

use crate::collection::Graph;
use crate::message::{Message, message};
use crate::read::common::options::ReadOptions;
use crate::read::common::origin::Context;
use crate::settings::Parameter;

/// Notes on weights look at no more graphs than this.
const SAMPLED_GRAPHS: usize = 8;

pub fn are_changed(options: &ReadOptions) -> bool {
    options.no_loops || options.absolute || options.dissimilarity || options.log
}

/// If the weights are distances, `zeros` has for each graph the cells that are given as zero.
pub fn change(graphs: &mut [Graph], mut zeros: Vec<Option<Graph>>, context: &Context) {
    let options = context.options;
    for (graph, zeros) in graphs.iter().zip(&mut zeros) {
        // Repeated rows add up, so a cell may have been given as zero and have a distance.
        let is_zero = |u, v| graph.weight(u, v) == 0.0 && !(options.no_loops && u == v);
        *zeros = zeros.take().map(|given| given.map(|u, v, _| f64::from(is_zero(u, v))));
    }
    if options.no_loops {
        map_all(graphs, |u, v, weight| if u == v { 0.0 } else { weight });
    }
    if options.absolute {
        map_all(graphs, |_, _, weight| weight.abs());
    }
    if options.dissimilarity {
        turn_into_similarities(graphs, &zeros);
        if graphs.iter().all(|graph| graph.cell_count() == 0) {
            context.notes.add(message!(
                "all distances are equal, so {} leaves no edge",
                Parameter::Dissimilarity
            ));
        }
    }
    if options.log {
        map_all(graphs, |_, _, weight| logarithm(weight));
    }
}

fn logarithm(weight: f64) -> f64 {
    weight.abs().ln_1p().copysign(weight)
}

fn map_all(graphs: &mut [Graph], weight: impl Fn(usize, usize, f64) -> f64 + Sync) {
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

pub fn note_towering_diagonal(graphs: &[Graph], context: &Context) {
    if !context.options.no_loops
        && graphs.par_iter().take(SAMPLED_GRAPHS).any(has_towering_diagonal)
    {
        context.notes.add(message!(
            "the diagonal dwarfs the other weights, and would hide their pattern; {} drops it",
            Parameter::NoLoops
        ));
    }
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

/// Moran's I follows the variance, so where a few edges hold most of that, the order sees only them.
pub fn advice_on_heavy_tail(graphs: &[Graph], options: &ReadOptions) -> Option<Message> {
    /// Normal weights have 0.3 in their heaviest twentieth, and exponential ones 0.4 to 0.5.
    const MOST_OF_THE_VARIANCE: f64 = 0.55;
    /// The logarithm hardly changes weights well below 1.
    const LEAST_RELIEF: f64 = 0.1;
    if options.log {
        return None;
    }
    let sampled = graphs.par_iter().step_by(graphs.len().div_ceil(SAMPLED_GRAPHS));
    let mut shares: Vec<[f64; 2]> = sampled.filter_map(heavy_shares).collect();
    shares.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let [share, after_log] = *shares.get(shares.len() / 2)?;
    (share > MOST_OF_THE_VARIANCE && share - after_log > LEAST_RELIEF).then(|| {
        message!(
            "the heaviest 5% of the edges hold {}% of the variance, and so decide the order; {} evens them out",
            (100.0 * share).round(),
            Parameter::Log
        )
    })
}

/// The share of the variance off the diagonal that the heaviest twentieth of the edges hold: as they
/// are, and after the logarithm. `None` if there are too few weights to tell.
fn heavy_shares(graph: &Graph) -> Option<[f64; 2]> {
    const HEAVY_ONE_IN: usize = 20;
    const FEWEST_EDGES: usize = 100;
    /// Of a larger graph, every so manyth edge is looked at.
    const MOST_EDGES: usize = 20_000;
    if !graph.is_weighted() {
        return None;
    }
    // An odd step doesn't keep meeting the same columns of a matrix of even size.
    let step = graph.cell_count().div_ceil(MOST_EDGES) | 1;
    let edges = graph.cells().filter(|&(u, v, _)| u != v).step_by(step);
    let mut weights: Vec<f64> = edges.map(|(_, _, weight)| weight).collect();
    if weights.len() < FEWEST_EDGES {
        return None;
    }
    let heavy = weights.len() / HEAVY_ONE_IN;
    weights.select_nth_unstable_by(heavy, |a, b| b.abs().total_cmp(&a.abs()));
    let cells = (graph.known_off_diagonal() / step).max(weights.len()) as f64;
    let share = |weights: &[f64]| {
        let mean = weights.iter().sum::<f64>() / cells;
        let squares = |some: &[f64]| some.iter().map(|weight| (weight - mean).powi(2)).sum::<f64>();
        let of_zeros = (cells - weights.len() as f64) * mean * mean;
        squares(&weights[..heavy]) / (squares(weights) + of_zeros).max(f64::MIN_POSITIVE)
    };
    let logarithms: Vec<f64> = weights.iter().map(|&weight| logarithm(weight)).collect();
    Some([share(&weights), share(&logarithms)])
}
