//! Cuts an order into blocks: the runs of vertices whose signatures lie closest to their mean.
//!
//! A vertex's signature is its rows z_u / ‖Z‖ of all graphs. The table of δ_I holds the signatures'
//! dot products, times a negative constant.

use super::runs::{self, Cuts};
use super::{Count, Job};
use crate::distance::DistanceTable;
use crate::error::Result;
use crate::machine::lanes::first_minimum;

/// `auto` looks at this many blocks first, and at four times as many while that may pay.
const FIRST_TRIED: usize = 32;
const MOST_TRIED: usize = 512;

pub(super) fn bytes(vertices: usize, count: Count) -> u64 {
    match count {
        Count::Exactly(count) => runs::bytes(vertices, &(count..=count)),
        Count::Auto => runs::bytes(vertices, &(1..=MOST_TRIED.min(vertices))),
    }
}

pub(super) fn sizes(
    job: &Job,
    table: &DistanceTable,
    order: &[usize],
    count: Count,
) -> Result<Vec<usize>> {
    let diagonal = job.with_layers(|layers| Ok(layers.moran_diagonal()))?;
    let fill = |position: usize, products: &mut [f64]| {
        let distances = table.row(order[position]);
        for (product, &other) in products.iter_mut().zip(order) {
            *product = -f64::from(distances[other]);
        }
        products[position] = -diagonal[order[position]];
    };
    let n = order.len();
    if let Count::Exactly(count) = count {
        return Ok(Cuts::new(n, count..=count, fill, job.progress)?.sizes(count));
    }
    let most = (n / 2).clamp(1, MOST_TRIED);
    let mut tried = FIRST_TRIED.min(most);
    loop {
        let cuts = Cuts::new(n, 1..=tried, fill, job.progress)?;
        let count = worthwhile(&cuts, tried, job.graphs().len());
        if 2 * count <= tried || tried == most {
            return Ok(cuts.sizes(count));
        }
        tried = most.min(4 * tried);
    }
}

/// The number of blocks, up to `most`, with the least n·ln(error) + price·blocks.
///
/// The error is the residual plus each block's mean squared signature. A block explains that much
/// even if its members have nothing in common, as a lone hub does.
fn worthwhile(cuts: &Cuts, most: usize, graphs: usize) -> usize {
    // Ordering a random graph puts chance likenesses side by side. More graphs average them out.
    let price = (3.0 / (graphs as f64).sqrt()).max(1.5);
    let lengths = cuts.squared_lengths();
    let cost = |count: usize| {
        let mut rest = lengths;
        let mut error = cuts.residual(count);
        for size in cuts.sizes(count) {
            let (members, after) = rest.split_at(size);
            error += members.iter().sum::<f64>() / size as f64;
            rest = after;
        }
        lengths.len() as f64 * error.max(f64::MIN_POSITIVE).ln() + price * count as f64
    };
    let costs: Vec<f64> = (1..=most).map(cost).collect();
    1 + first_minimum(&costs)
}
