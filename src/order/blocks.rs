//! Cuts an order into blocks: the segments whose vertices' signatures lie closest to their mean.
//!
//! A vertex's signature is its rows z_u / ‖Z‖ of all graphs. The table of δ_I holds the signatures'
//! dot products, times a negative constant.

use std::ops::RangeInclusive;

use super::segmentation::{self, Segmentations};
use super::{Count, Problem};
use crate::distance::DistanceTable;
use crate::error::Result;
use crate::machine::slices::first_minimum;
use crate::progress::Progress;

/// `auto` looks at this many blocks first, and at `GROWTH` times as many while that may pay.
const FIRST_TRIED: usize = 32;
const GROWTH: usize = 4;
const MOST_TRIED: usize = 512;
/// What a block must lower n·ln(error) by. Ordering a random graph puts vertices side by side that
/// are alike by chance. More graphs average that out, so it falls with the root of their number.
const CHARGE_FOR_ONE_GRAPH: f64 = 3.0;
const LEAST_CHARGE: f64 = 1.5;

pub(super) fn bytes(vertices: usize, count: Count) -> u64 {
    match count {
        Count::Exactly(count) => segmentation::bytes(vertices, &(count..=count)),
        Count::Auto => segmentation::bytes(vertices, &(1..=MOST_TRIED.min(vertices))),
    }
}

/// `table` is the problem's plain one, and `order` counts the vertices as the problem does.
pub(super) fn sizes(
    problem: &Problem,
    table: &DistanceTable,
    order: &[usize],
    count: Count,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let diagonal =
        problem.with_layers(progress, |layers| Ok(layers.moran_diagonal(problem.side())))?;
    if let Count::Exactly(count) = count {
        return Ok(best_cuts(table, &diagonal, order, count..=count, progress)?.sizes(count));
    }
    let most = (order.len() / 2).clamp(1, MOST_TRIED);
    let mut tried = FIRST_TRIED.min(most);
    loop {
        let cuts = best_cuts(table, &diagonal, order, 1..=tried, progress)?;
        let count = best_count(&cuts, tried, charge_per_block(problem));
        if 2 * count <= tried || tried == most {
            return Ok(cuts.sizes(count));
        }
        tried = most.min(GROWTH * tried);
    }
}

fn best_cuts(
    table: &DistanceTable,
    diagonal: &[f64],
    order: &[usize],
    counts: RangeInclusive<usize>,
    progress: &Progress,
) -> Result<Segmentations> {
    Segmentations::new(order.len(), counts, progress, |position, products| {
        let distances = table.row(order[position]);
        for (product, &other) in products.iter_mut().zip(order) {
            *product = -f64::from(distances[other]);
        }
        products[position] = -diagonal[order[position]];
    })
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

/// The number of blocks, up to `most`, with the least n·ln(error) + charge·blocks.
fn best_count(cuts: &Segmentations, most: usize, charge: f64) -> usize {
    let n = cuts.squared_lengths().len() as f64;
    let mut criteria = Vec::with_capacity(most);
    for count in 1..=most {
        criteria.push(n * error(cuts, count).max(f64::MIN_POSITIVE).ln() + charge * count as f64);
    }
    1 + first_minimum(&criteria)
}

/// The residual plus each block's mean squared signature. A block explains that much even if its
/// members have nothing in common, as a lone hub does.
fn error(cuts: &Segmentations, count: usize) -> f64 {
    let mut rest = cuts.squared_lengths();
    let mut error = cuts.residual(count);
    for size in cuts.sizes(count) {
        let (members, after) = rest.split_at(size);
        error += members.iter().sum::<f64>() / size as f64;
        rest = after;
    }
    error
}
