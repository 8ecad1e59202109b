//! The Held–Karp bound on the length of the shortest path.
//!
//! A path is a spanning tree, plus two links to a depot, in which every vertex has degree 2. Give
//! each vertex a penalty that its links pay: every path gets longer by twice their sum, but the
//! cheapest tree changes. So that tree's length, less twice the sum, is a lower bound for any
//! penalties, and the ascent raises it by penalising vertices of high degree.
//!
//! Large tables are climbed on a few links per vertex, but a bound is only ever taken from a tree
//! over all pairs. Without a table, [`matching`] gives a looser one.

mod candidates;
mod matching;
mod one_tree;

use rayon::prelude::*;

pub(super) use candidates::Candidates;

use crate::distance::DistanceTable;
use crate::error::Result;
use crate::machine::lanes::lesser;
use crate::progress::Progress;
use one_tree::OneTree;

/// Up to here, a tree over all pairs costs no more than sorting a few links per vertex.
const MOST_DENSE_VERTICES: usize = 700;
const ROUNDS: usize = 12;
const LINKS_PER_VERTEX: usize = 6;
/// The share of the last direction that is kept, to damp zigzags.
const MOMENTUM: f64 = 0.8;

pub(super) struct Ascent {
    /// No path is shorter, under the exact distances of which the table holds roundings.
    pub(super) lower_bound: f64,
    pub(super) penalties: Vec<f64>,
}

impl Ascent {
    /// `plain` is `table` without the surcharge between groups, which would inflate the steps.
    pub(super) fn new(
        table: &DistanceTable,
        plain: &DistanceTable,
        progress: &Progress,
        should_finish: &dyn Fn() -> bool,
    ) -> Result<Self> {
        let n = table.size();
        if n == 1 {
            return Ok(Self { lower_bound: 0.0, penalties: vec![0.0] });
        }
        let steps = (100_000_000 / (n * n)).clamp(1200, 12_000).min(400 * n) / ROUNDS;
        let stage = progress.stage("bound", steps * ROUNDS);
        let (mut penalties, spread) = starting_penalties(plain, progress)?;
        let last_step = if n < 100 { 1e-7f64 } else { 1e-3 };
        let shrink = last_step.powf(1.0 / (steps * ROUNDS) as f64);
        let (mut step, mut direction) = (spread, vec![0.0; n]);
        let mut best = Self { lower_bound: f64::NEG_INFINITY, penalties: penalties.clone() };
        let margin = table.rounding_margin();
        let mut links = Vec::new();
        for round in 0..=ROUNDS {
            let tree = OneTree::over_all_pairs(table, &penalties, progress)?;
            let lower_bound = tree.bound(table, &penalties) - margin;
            if lower_bound > best.lower_bound {
                best = Self { lower_bound, penalties: penalties.clone() };
            }
            if round == ROUNDS || tree.is_path() || should_finish() {
                break;
            }
            if n > MOST_DENSE_VERTICES {
                let nearest =
                    Candidates::from_tree(table, &penalties, &tree, LINKS_PER_VERTEX, progress)?;
                add_links(&mut links, table, nearest.pairs().chain(tree.links.iter().copied()));
            }
            for _ in 0..steps {
                let tree = if links.is_empty() {
                    OneTree::over_all_pairs(table, &penalties, progress)?
                } else {
                    OneTree::over_links(&links, &penalties)
                };
                if tree.is_path() || should_finish() {
                    break;
                }
                for ((penalty, direction), degree) in
                    penalties.iter_mut().zip(&mut direction).zip(tree.degrees())
                {
                    *direction = MOMENTUM * *direction + (1.0 - MOMENTUM) * f64::from(degree - 2);
                    *penalty += step * *direction;
                }
                step *= shrink;
                stage.advance(1)?;
            }
        }
        Ok(best)
    }
}

fn add_links(
    links: &mut Vec<(u32, u32, f32)>,
    table: &DistanceTable,
    pairs: impl Iterator<Item = (usize, usize)>,
) {
    let pairs = pairs.filter(|&(u, v)| u.max(v) < table.size());
    links.extend(pairs.map(|(u, v)| (u.min(v) as u32, u.max(v) as u32, table.row(u)[v])));
    links.sort_unstable_by_key(|link| (link.0, link.1));
    links.dedup();
}

/// Penalties under which each vertex's two nearest neighbours are about equally near, which takes
/// out the effect of degree; and how far those lie below the rest, as a scale for the steps.
fn starting_penalties(table: &DistanceTable, progress: &Progress) -> Result<(Vec<f64>, f64)> {
    let n = table.size();
    let per_vertex = |value: &(dyn Fn(usize) -> f64 + Sync)| -> Result<Vec<f64>> {
        (0..n)
            .into_par_iter()
            .with_min_len(64)
            .map(|u| progress.check().map(|()| value(u)))
            .collect()
    };
    let flat: Vec<f64> = table.baselines().iter().map(|baseline| -baseline).collect();
    let mut penalties = flat.clone();
    for _ in 0..4 {
        penalties = per_vertex(&|u| {
            let mut nearest = f64::INFINITY;
            let mut second = f64::INFINITY;
            for (&distance, penalty) in table.row(u).iter().zip(&penalties) {
                let cost = f64::from(distance) + penalty;
                if cost < second {
                    (nearest, second) = (lesser(nearest, cost), nearest.max(cost));
                }
            }
            let typical = if n > 2 { nearest.midpoint(second) } else { nearest };
            (penalties[u] - typical) / 2.0
        })?;
    }
    let spread = penalties.iter().zip(&flat).map(|(a, b)| (a - b).abs()).sum::<f64>() / n as f64;
    Ok((penalties, 0.3 * spread))
}
