//! Sorts graphs into piles whose signatures, Z / ‖Z‖, lie close to the pile's mean.

mod likeness;
mod ward;

pub(super) use likeness::Likeness;

use super::runs::{self, Cuts};
use super::{Count, PileBy};
use crate::error::Result;
use crate::progress::Progress;

/// The most that `auto` makes.
const MOST_PILES: usize = 100;

type Piles = Vec<Vec<usize>>;

/// The numbers of piles to compute; `auto` looks one beyond its most.
fn counts(graphs: usize, count: Count) -> std::ops::RangeInclusive<usize> {
    match count {
        Count::Exactly(count) => count..=count,
        Count::Auto => 1..=((graphs / 2).clamp(2, MOST_PILES) + 1).min(graphs),
    }
}

pub(super) fn bytes(graphs: usize, count: Count, by: PileBy, has_likeness: bool) -> u64 {
    let likeness = if has_likeness { 0 } else { likeness::bytes(graphs) };
    match by {
        PileBy::Similarity => likeness + 8 * (graphs as u64).pow(2),
        PileBy::Time => likeness + runs::bytes(graphs, &counts(graphs, count)),
    }
}

pub(super) fn of(
    likeness: &Likeness,
    count: Count,
    by: PileBy,
    progress: &Progress,
) -> Result<Piles> {
    let graphs = likeness.count();
    let choose = |residual: &dyn Fn(usize) -> f64, piles: &dyn Fn(usize) -> Piles| match count {
        Count::Exactly(count) => piles(count),
        Count::Auto => {
            let residuals: Vec<f64> = counts(graphs, count).map(residual).collect();
            piles(standing_out(likeness, &residuals, piles))
        }
    };
    if by == PileBy::Similarity {
        let merges = ward::merges(likeness, progress)?;
        let residual = |count: usize| merges[..graphs - count].iter().map(|merge| merge.cost).sum();
        return Ok(choose(&residual, &|count| {
            ward::piles_after(graphs, &merges[..graphs - count])
        }));
    }
    let fill = |graph: usize, products: &mut [f64]| products.copy_from_slice(likeness.row(graph));
    let cuts = Cuts::new(graphs, counts(graphs, count), fill, progress)?;
    let runs = |count: usize| {
        let mut next = 0..;
        cuts.sizes(count).into_iter().map(|size| next.by_ref().take(size).collect()).collect()
    };
    Ok(choose(&|count| cuts.residual(count), &runs))
}

/// The number of piles after which one more gains least by comparison, among those whose last
/// gains more than noise could. `residuals` are for 1 pile, 2 piles and so on.
fn standing_out(likeness: &Likeness, residuals: &[f64], piles: &dyn Fn(usize) -> Piles) -> usize {
    /// A fall this steep marks a level of its own, even below a steeper one.
    const CLEAR_FALL: f64 = 2.0;
    let graphs = likeness.count() as f64;
    let rounding = 1e-9 * graphs;
    let gain = |count: usize| (residuals[count - 2] - residuals[count - 1]).max(rounding);
    let fall = |count: usize| gain(count) / gain(count + 1);
    // No direction through pure noise explains more than this many times the variance (Marchenko
    // and Pastur), with a fifth to spare.
    let noise = 1.2 * (1.0 + (graphs / likeness.dimensions).sqrt()).powi(2);
    let variance = |count: usize| (residuals[count - 1] / (graphs - count as f64)).max(rounding);
    let real: Vec<usize> =
        (2..residuals.len()).filter(|&count| gain(count) > noise * variance(count)).collect();
    let Some(&steepest) = real.iter().max_by(|&&a, &&b| fall(a).total_cmp(&fall(b))) else {
        return 1;
    };
    let is_clear = |&&count: &&usize| {
        count > steepest
            && fall(count) >= CLEAR_FALL
            && piles(count).iter().all(|pile| pile.len() > 1)
    };
    real.iter().rfind(is_clear).copied().unwrap_or(steepest)
}
