//! The lowest linear arrangement among the orders whose Moran's I is nearly the best.
//!
//! By the path identity, the slack in Moran's I is a limit on the length of the path. Lanes anneal
//! from `tsp`'s path on linear arrangement plus a price on length, which adapts to hold that limit.
//! Each round moves long stretches of the path first, then shorter ones, then single vertices.

mod arrangement;
mod exact;
mod goal;
mod lane;
mod moves;
mod stretches;
mod ties;

use rayon::prelude::*;

use super::{Job, Needs, Spec, components, exhaustive, tsp};
use crate::error::Result;
use goal::{Goal, Scored};
use lane::Lane;

pub(super) const SPEC: Spec = Spec {
    bytes: |size| (tsp::SPEC.bytes)(size).max(components::bytes(size)),
    needs: Needs::Distances,
    run,
};

const LANES: usize = 2;
const CANDIDATES: usize = 12;
const FEWEST_ROUNDS: usize = 40;
const MOST_ROUNDS: usize = 200;

fn run(job: &Job) -> Result<Vec<usize>> {
    let start = job.groups.gathered(tsp::run(&job.with_half_the_time())?);
    if job.should_finish() {
        return Ok(start);
    }
    let candidates = job.candidates(CANDIDATES)?;
    let distances = job.plain_distances()?;
    let goal = Goal::new(job, &distances, &candidates, &start)?;
    let start = goal.scored(start);
    if start.arrangement == 0.0 {
        Ok(start.path)
    } else if job.size() <= exhaustive::MOST_VERTICES {
        exact::best_of_all(job, &goal, start)
    } else {
        anneal(job, &goal, start)
    }
}

/// The work of one lane at effort 1, in ties visited.
fn usual_work(vertices: usize) -> usize {
    let n = vertices as f64;
    (1e6 * n * n).min(6e7 * n.sqrt()).min(1.3e9) as usize
}

fn anneal(job: &Job, goal: &Goal, start: Scored) -> Result<Vec<usize>> {
    let usual_work = usual_work(job.size());
    // Each round goes over all ties a few times to make its stretches.
    let usual_rounds = (usual_work / (40 * goal.ties.count())).clamp(FEWEST_ROUNDS, MOST_ROUNDS);
    let rounds = job.steps(usual_rounds);
    let work = job.steps(usual_work) / rounds;
    let mut lanes: Vec<_> =
        (0..LANES).map(|lane| Lane::new(goal, &start, job.random(lane))).collect();
    let mut best = start;
    let stage = job.progress.stage("arranging", rounds);
    let proceed = || job.may_proceed();
    for round in (0..rounds).take_while(|_| proceed()) {
        let elapsed = (round + 1) as f64 / rounds as f64;
        lanes.par_iter_mut().with_max_len(1).for_each(|lane| lane.round(elapsed, work, &proceed));
        let before = best.arrangement;
        for lane in &lanes {
            if lane.best.arrangement < best.arrangement {
                best = lane.best.clone();
            }
        }
        if best.arrangement < before {
            (job.improved)(&best.path);
        }
        stage.advance(1)?;
    }
    job.progress.check()?;
    Ok(best.path)
}
