//! The Held–Karp bound on the length of the shortest path.
//!
//! A path is a spanning tree, plus two links to a depot, in which every vertex has degree 2. Give
//! each vertex a penalty that its links pay: every path gets longer by twice their sum, but the
//! cheapest tree changes. So that tree's length, less twice the sum, is a lower bound for any
//! penalties, and the ascent raises it by penalising vertices of high degree.
//!
//! For a large table, the ascent's steps use a few links per vertex, but a bound is only ever taken
//! from a tree over all pairs. Without a table, [`matching`] gives a looser one.

mod candidates;
mod matching;
mod one_tree;

use rayon::prelude::*;

pub(super) use candidates::Candidates;

use super::Control;
use crate::distance::{DistanceTable, Partners};
use crate::error::Result;
use crate::machine::slices::lesser;
use crate::progress::Progress;
use one_tree::OneTree;

/// Up to here, a tree over all pairs costs no more than sorting a few links per vertex.
const MOST_DENSE_VERTICES: usize = 700;
/// Before and after each phase of steps, a tree over all pairs gives a bound and new links.
const PHASES: usize = 12;
const LINKS_PER_VERTEX: usize = 6;
/// The share of the last direction that is kept, to damp zigzags.
const MOMENTUM: f64 = 0.8;

pub(super) struct Ascent {
    /// No path is shorter, under the exact distances of which the table holds roundings.
    pub(super) lower_bound: f64,
    pub(super) penalties: Vec<f64>,
    /// Without a table: each vertex's best partners under these penalties, which take long to find.
    pub(super) partners: Vec<Partners>,
}

impl Ascent {
    /// Its path has no link.
    fn of_one_vertex() -> Self {
        Self { lower_bound: 0.0, penalties: vec![0.0], partners: Vec::new() }
    }

    /// Subgradient ascent. `plain` is `table` without the surcharge, which would inflate the steps.
    pub(super) fn new(
        table: &DistanceTable,
        plain: &DistanceTable,
        control: &Control,
    ) -> Result<Self> {
        let progress = control.progress();
        let n = table.size();
        if n == 1 {
            return Ok(Self::of_one_vertex());
        }
        let steps = steps_per_phase(n);
        let stage = progress.stage("bound", steps * PHASES);
        let (mut penalties, mut step_size) = starting_penalties(plain, progress)?;
        let shrink = last_step_over_first(n).powf(1.0 / (steps * PHASES) as f64);
        let mut direction = vec![0.0; n];
        let mut best = Self {
            lower_bound: f64::NEG_INFINITY,
            penalties: penalties.clone(),
            partners: Vec::new(),
        };
        let margin = table.rounding_margin();
        let mut links = Vec::new();
        for phase in 0..=PHASES {
            let tree = OneTree::over_all_pairs(table, &penalties, progress)?;
            let lower_bound = tree.bound(table, &penalties) - margin;
            if lower_bound > best.lower_bound {
                best.lower_bound = lower_bound;
                best.penalties.clone_from(&penalties);
            }
            if phase == PHASES || tree.is_path() || control.should_finish() {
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
                if tree.is_path() || control.should_finish() {
                    break;
                }
                for ((penalty, direction), degree) in
                    penalties.iter_mut().zip(&mut direction).zip(tree.degrees())
                {
                    *direction = MOMENTUM * *direction + (1.0 - MOMENTUM) * f64::from(degree - 2);
                    *penalty += step_size * *direction;
                }
                step_size *= shrink;
                stage.advance(1)?;
            }
        }
        Ok(best)
    }
}

fn steps_per_phase(vertices: usize) -> usize {
    /// A step goes over all pairs, so this is a fraction of a second.
    const PAIRS_IN_ALL: usize = 100_000_000;
    /// With fewer, the steps shrink too fast to get anywhere; more gain nothing.
    const FEWEST_STEPS: usize = 1200;
    const MOST_STEPS: usize = 12_000;
    /// Tiny input needs fewer still.
    const MOST_STEPS_PER_VERTEX: usize = 400;
    let steps = (PAIRS_IN_ALL / (vertices * vertices)).clamp(FEWEST_STEPS, MOST_STEPS);
    steps.min(MOST_STEPS_PER_VERTEX * vertices) / PHASES
}

/// For small input the bound often meets the shortest path, and proving that takes fine steps.
fn last_step_over_first(vertices: usize) -> f64 {
    const SMALL_BELOW: usize = 100;
    const FINE: f64 = 1e-7;
    const COARSE: f64 = 1e-3;
    if vertices < SMALL_BELOW { FINE } else { COARSE }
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
/// out the effect of degree; and the size of the first step.
fn starting_penalties(table: &DistanceTable, progress: &Progress) -> Result<(Vec<f64>, f64)> {
    /// Each halves what is left to even out.
    const SWEEPS: usize = 4;
    /// Of how far the sweeps have moved the penalties, which is the scale on which they matter.
    const FIRST_STEP: f64 = 0.3;
    const VERTICES_PER_TASK: usize = 64;
    let n = table.size();
    let first: Vec<f64> = table.baselines().iter().map(|baseline| -baseline).collect();
    let mut penalties = first.clone();
    for _ in 0..SWEEPS {
        let next = (0..n).into_par_iter().with_min_len(VERTICES_PER_TASK).map(|u| {
            progress.check()?;
            Ok((penalties[u] - cost_to_nearest_two(table.row(u), &penalties)) / 2.0)
        });
        penalties = next.collect::<Result<_>>()?;
    }
    let moved = penalties.iter().zip(&first).map(|(a, b)| (a - b).abs()).sum::<f64>() / n as f64;
    Ok((penalties, FIRST_STEP * moved))
}

/// The mean of the two least values of distance plus penalty; of the one, if there is no other.
fn cost_to_nearest_two(distances: &[f32], penalties: &[f64]) -> f64 {
    let mut nearest = f64::INFINITY;
    let mut second = f64::INFINITY;
    for (&distance, penalty) in distances.iter().zip(penalties) {
        let cost = f64::from(distance) + penalty;
        if cost < second {
            second = nearest.max(cost);
            nearest = lesser(nearest, cost);
        }
    }
    if distances.len() > 2 { nearest.midpoint(second) } else { nearest }
}
