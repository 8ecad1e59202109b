//! Where the annealing starts: `tsp`'s path, cut into fragments at its weakest links, and those
//! [arranged](super::nesting) anew.
//!
//! Many links are worth next to nothing, so the slack pays for cutting a good share of them. This
//! brings each community together in one step, which moves would take very long to do.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::coarsening::{Supervertices, strength};
use super::nesting;
use super::objective::{Objective, ScoredPath};
use crate::error::Result;
use crate::progress::Progress;

/// The links that replace those cut may be better or worse than between unrelated vertices. So how
/// much to cut is corrected, until the path takes about this share of the allowance.
const AIMED_SHARE: f64 = 0.95;
const NEAR_ENOUGH: RangeInclusive<f64> = 0.85..=1.0;
const MOST_TRIES: usize = 3;
/// The most by which one correction multiplies what is cut.
const MOST_CORRECTION: f64 = 2.0;

pub(super) struct Start {
    pub(super) best: ScoredPath,
    /// About how many the slack pays for.
    pub(super) fragments: usize,
}

/// `shortest`, unless its fragments can be arranged better within the limit.
pub(super) fn rearranged(
    objective: &Objective,
    shortest: &[usize],
    random: &mut Rng,
    progress: &Progress,
) -> Result<Start> {
    let stage = progress.stage("gathering communities", MOST_TRIES);
    let mut gaps: Vec<(f64, usize)> = (1..shortest.len())
        .map(|gap| (strength(objective, shortest[gap - 1], shortest[gap]), gap))
        .collect();
    gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut best = objective.scored(shortest.to_vec());
    let mut budget = objective.allowance;
    for _ in 0..MOST_TRIES {
        let fragments = Supervertices::cut_at(shortest, weakest(&gaps, budget));
        let found = objective.scored(arranged(objective, &fragments, random, progress)?);
        let excess = objective.distances.path_length(&found.path) - objective.limit;
        if excess <= 0.0 && found.linear_arrangement < best.linear_arrangement {
            best = found;
        }
        stage.advance(1)?;
        let share = 1.0 + excess / objective.allowance;
        if NEAR_ENOUGH.contains(&share) {
            break;
        }
        budget *= AIMED_SHARE / share.max(AIMED_SHARE / MOST_CORRECTION);
    }
    Ok(Start { best, fragments: 1 + weakest(&gaps, budget).len() })
}

fn arranged(
    objective: &Objective,
    fragments: &Supervertices,
    random: &mut Rng,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let edges = objective.edges.contracted(fragments.all(), &fragments.of_vertex);
    let sizes: Vec<usize> = fragments.all().map(<[usize]>::len).collect();
    let order = nesting::arranged(&edges, &sizes, random, progress)?;
    let path = order.iter().flat_map(|&fragment| fragments.members(fragment));
    Ok(objective.groups.gathered(path.copied().collect()))
}

/// The borders, and the weakest links that are together worth no more than `budget`. `gaps` come
/// with their strengths, the weakest first.
fn weakest(gaps: &[(f64, usize)], mut budget: f64) -> Vec<usize> {
    let mut cuts = Vec::new();
    for &(strength, gap) in gaps {
        if strength > budget {
            break;
        }
        budget -= strength.max(0.0);
        cuts.push(gap);
    }
    cuts
}
