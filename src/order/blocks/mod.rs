//! Cuts an order into blocks: the segments whose vertices' signatures lie closest to their mean.
//!
//! A vertex's signature is its rows z_u / ‖Z‖ of all graphs. δ_I is the signatures' dot product,
//! times a negative constant.
//!
//! The best cuts take time by the square of the number of places where one can be made. So in a large
//! sparse network, the most alike neighbours are first joined into [`runs`].

mod runs;

use std::ops::RangeInclusive;

use super::segmentation::{self, Segmentations};
use super::{Count, Problem};
use crate::distance::{Distances, RunProducts};
use crate::error::Result;
use crate::machine::slices::first_minimum;
use crate::progress::Progress;
use runs::Runs;

/// Without a table, the cuts are the best between at most so many runs, which takes seconds.
pub(super) const MOST_RUNS: usize = 10_000;
/// `auto` looks at this many blocks first, and at `GROWTH` times as many while that may pay.
const FIRST_TRIED: usize = 32;
const GROWTH: usize = 4;
const MOST_TRIED: usize = 512;
/// What a block must lower n·ln(error) by. Ordering a random graph puts vertices side by side that
/// are alike by chance. More graphs average that out, so it falls with the root of their number.
const CHARGE_FOR_ONE_GRAPH: f64 = 3.0;
const LEAST_CHARGE: f64 = 1.5;

/// Beside the distances. `most_runs` is as for [`sizes`].
pub(super) fn bytes(vertices: usize, count: Count, most_runs: usize) -> u64 {
    /// The order, the runs, and the losses of joining them.
    const PER_VERTEX: u64 = 96;
    let runs = vertices.min(most_runs);
    let cutting = match count {
        Count::Exactly(count) if are_runs_the_blocks(vertices, count, most_runs) => 0,
        Count::Exactly(count) => segmentation::bytes(runs, &(count..=count)),
        Count::Auto => segmentation::bytes(runs, &(1..=MOST_TRIED.min(runs))),
    };
    PER_VERTEX * vertices as u64 + cutting
}

/// For so many blocks, cutting would have little choice left.
fn are_runs_the_blocks(vertices: usize, count: usize, most_runs: usize) -> bool {
    vertices > most_runs && count > most_runs / 2
}

/// `distances` are the problem's plain ones, and `order` counts the vertices as the problem does.
/// With a table, `most_runs` must be no less than their number.
pub(super) fn sizes(
    problem: &Problem,
    distances: &Distances,
    order: &[usize],
    count: Count,
    most_runs: usize,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let diagonal =
        problem.with_layers(progress, |layers| Ok(layers.moran_diagonal(problem.side())))?;
    let squared_lengths: Vec<f64> = order.iter().map(|&vertex| -diagonal[vertex]).collect();
    let mut runs = Runs::of_single_vertices(&squared_lengths);
    if let Distances::Sparse(rows) = distances {
        if let Count::Exactly(count) = count
            && are_runs_the_blocks(order.len(), count, most_runs)
        {
            return Ok(runs.joined(count, rows, order, progress)?.sizes());
        }
        runs = runs.joined(most_runs, rows, order, progress)?;
    }
    let sequence = Sequence { distances, order, squared_lengths, runs };
    match count {
        Count::Exactly(count) => {
            Ok(sequence.block_sizes(&sequence.best_cuts(count..=count, progress)?, count))
        }
        Count::Auto => sequence.best_sizes(charge_per_block(problem), progress),
    }
}

/// The signatures along an order.
struct Sequence<'a> {
    distances: &'a Distances,
    order: &'a [usize],
    /// By position.
    squared_lengths: Vec<f64>,
    runs: Runs,
}

impl Sequence<'_> {
    /// Of the runs.
    fn best_cuts(
        &self,
        counts: RangeInclusive<usize>,
        progress: &Progress,
    ) -> Result<Segmentations> {
        let Self { order, ref runs, .. } = *self;
        match self.distances {
            Distances::Table(table) => {
                Segmentations::new(&runs.sizes(), counts, progress, |position, products| {
                    let distances = table.row(order[position]);
                    for (product, &other) in products.iter_mut().zip(order) {
                        *product = -f64::from(distances[other]);
                    }
                    products[position] = runs.squared_sums[position];
                })
            }
            Distances::Sparse(rows) => {
                let mut of_runs = RunProducts::new(rows, order, &runs.starts);
                Segmentations::new(&runs.sizes(), counts, progress, |run, products| {
                    of_runs.with_earlier(&mut products[..run]);
                    products[run] = runs.squared_sums[run];
                })
            }
        }
    }

    /// In vertices, for the best cut into `count`.
    fn block_sizes(&self, cuts: &Segmentations, count: usize) -> Vec<usize> {
        let mut first = 0;
        let mut sizes = cuts.sizes(count);
        for size in &mut sizes {
            let end = first + *size;
            *size = self.runs.starts[end] - self.runs.starts[first];
            first = end;
        }
        sizes
    }

    /// For the number of blocks with the least n·ln(error) + charge·blocks.
    fn best_sizes(&self, charge: f64, progress: &Progress) -> Result<Vec<usize>> {
        let n = self.order.len() as f64;
        let most = (self.runs.squared_sums.len() / 2).clamp(1, MOST_TRIED);
        let mut tried = FIRST_TRIED.min(most);
        loop {
            let cuts = self.best_cuts(1..=tried, progress)?;
            let mut criteria = Vec::with_capacity(tried);
            for count in 1..=tried {
                let error = self.error(&cuts, count).max(f64::MIN_POSITIVE);
                criteria.push(n * error.ln() + charge * count as f64);
            }
            let count = 1 + first_minimum(&criteria);
            if 2 * count <= tried || tried == most {
                return Ok(self.block_sizes(&cuts, count));
            }
            tried = most.min(GROWTH * tried);
        }
    }

    /// The residual plus each block's mean squared signature. A block explains that much even if
    /// its members have nothing in common, as a lone hub does.
    fn error(&self, cuts: &Segmentations, count: usize) -> f64 {
        let mut rest = &self.squared_lengths[..];
        let mut error = (rest.iter().sum::<f64>() - cuts.explained(count)).max(0.0);
        for size in self.block_sizes(cuts, count) {
            let (members, after) = rest.split_at(size);
            error += members.iter().sum::<f64>() / size as f64;
            rest = after;
        }
        error
    }
}

/// Many short rows are more alike by chance than those of a square, and a few long ones less. The
/// most that one direction explains of n random vectors of length d grows as (1 + √(n/d))², which is
/// the edge of the Marchenko–Pastur law. The charge is scaled by that, over its value for a square.
fn charge_per_block(problem: &Problem) -> f64 {
    let graphs = problem.graphs();
    let count = graphs.len() as f64;
    let [rows, columns] = graphs[0].shape();
    let n = problem.size() as f64;
    let length = (rows * columns) as f64 / n;
    let over_square = (1.0 + (n / length / count).sqrt()) / (1.0 + (1.0 / count).sqrt());
    let for_square = (CHARGE_FOR_ONE_GRAPH / count.sqrt()).max(LEAST_CHARGE);
    (for_square * over_square * over_square).max(LEAST_CHARGE)
}
