//! Sorts graphs into piles whose signatures, Z / ‖Z‖, lie close to the pile's mean.

mod count;
mod products;
mod ward;

use std::ops::RangeInclusive;

pub(super) use products::GraphProducts;

use super::segmentation::{self, Segmentations};
use super::{Count, PileBy};
use crate::error::Result;
use crate::progress::Progress;

/// The most that `auto` makes.
const MOST_PILES: usize = 100;

type Piles = Vec<Vec<usize>>;

/// The numbers of piles to compute; `auto` looks one beyond its most.
fn counts(graphs: usize, count: Count) -> RangeInclusive<usize> {
    match count {
        Count::Exactly(count) => count..=count,
        Count::Auto => 1..=((graphs / 2).clamp(2, MOST_PILES) + 1).min(graphs),
    }
}

pub(super) fn bytes(graphs: usize, count: Count, by: PileBy, has_products: bool) -> u64 {
    let products = if has_products { 0 } else { products::bytes(graphs) };
    match by {
        PileBy::Similarity => products + size_of::<f64>() as u64 * (graphs as u64).pow(2),
        PileBy::Time => products + segmentation::bytes(graphs, &counts(graphs, count)),
    }
}

pub(super) fn of(
    products: &GraphProducts,
    count: Count,
    by: PileBy,
    progress: &Progress,
) -> Result<Piles> {
    let graphs = products.count();
    let counts = counts(graphs, count);
    let pilings = match by {
        PileBy::Similarity => Pilings::Merged { graphs, merges: ward::merges(products, progress)? },
        PileBy::Time => Pilings::Cut(Segmentations::new(
            &vec![1; graphs],
            counts.clone(),
            progress,
            |graph, row| {
                row.copy_from_slice(products.row(graph));
            },
        )?),
    };
    let count = match count {
        Count::Exactly(count) => count,
        Count::Auto => {
            let residuals: Vec<f64> = counts.map(|count| pilings.residual(count)).collect();
            count::above_noise(products, &residuals, |count| {
                pilings.piles(count).iter().all(|pile| pile.len() > 1)
            })
        }
    };
    Ok(pilings.piles(count))
}

/// The piles for each number of them.
enum Pilings {
    Merged { graphs: usize, merges: Vec<ward::Merge> },
    Cut(Segmentations),
}

impl Pilings {
    /// The squared distances of the signatures to their piles' means.
    fn residual(&self, count: usize) -> f64 {
        match self {
            Self::Merged { graphs, merges } => {
                merges[..graphs - count].iter().map(|merge| merge.cost).sum()
            }
            Self::Cut(cuts) => cuts.residual(count),
        }
    }

    fn piles(&self, count: usize) -> Piles {
        match self {
            Self::Merged { graphs, merges } => {
                ward::piles_after(*graphs, &merges[..graphs - count])
            }
            Self::Cut(cuts) => {
                let mut piles = Vec::new();
                let mut first = 0;
                for size in cuts.sizes(count) {
                    piles.push((first..first + size).collect());
                    first += size;
                }
                piles
            }
        }
    }
}
