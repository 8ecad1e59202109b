//! The shortest Hamiltonian path, by iterated Lin–Kernighan search.
//!
//! A fixed number of lanes kick and repair tours of their own, on however many threads there are.
//! After each round the best tour takes over every part that some lane does better.

mod costs;
mod lane;
mod lin_kernighan;
mod merge;

use rayon::prelude::*;

use super::held_karp::Candidates;
use super::tour::Tour;
use super::{Job, Setting, Spec, exhaustive, leaf_order};
use crate::error::Result;
use costs::Costs;
use lane::Lane;

pub(super) const SPEC: Spec = Spec {
    settings: &[
        Setting::Approach,
        Setting::Distance,
        Setting::Graphs,
        Setting::SplitAxes,
        Setting::Search,
    ],
    bytes: |size| leaf_order::bytes(size) + 2048 * size.vertices,
    uses_table: true,
    run,
};

const LANES: usize = 16;
const CANDIDATES: usize = 6;
const KICKS_PER_ROUND: usize = 50;

pub(super) fn run(job: &Job) -> Result<Vec<usize>> {
    let start = leaf_order::run(job)?;
    (job.improved)(&start);
    if job.should_finish() {
        return Ok(start);
    }
    let (table, ascent) = (job.table()?, job.ascent()?);
    let candidates = Candidates::new(&table, &ascent.penalties, CANDIDATES, job.progress)?;
    let costs = Costs::new(&table, &ascent.penalties, &candidates);
    let mut best = Tour::through(&start);
    let mut shortest = costs.length(&best);
    let mut lanes: Vec<_> =
        (0..LANES).map(|lane| Lane::new(&costs, best.clone(), job.random(lane))).collect();

    let rounds =
        job.steps((30 * job.size()).clamp(4_000, 100_000)).div_ceil(LANES * KICKS_PER_ROUND);
    let stage = job.progress.stage("searching", rounds);
    let proceed = || job.may_proceed();
    for round in 0..rounds {
        lanes
            .par_iter_mut()
            .with_max_len(1)
            .for_each(|lane| lane.search(KICKS_PER_ROUND, &proceed));
        for lane in &lanes {
            best = merge::best_of_both(&costs, &best, &lane.tour);
        }
        let length = costs.length(&best);
        if length < shortest - costs.tolerance {
            shortest = length;
            (job.improved)(&best.path());
        }
        stage.advance(1)?;
        if length - ascent.lower_bound <= 2e-7 * length.abs() {
            return Ok(best.path());
        }
        if round + 1 < rounds && job.should_finish() {
            break;
        }
        lanes.iter_mut().for_each(|lane| lane.tour = best.clone());
    }
    if job.size() <= exhaustive::MOST_VERTICES {
        return exhaustive::shortest(job, &table, best.path(), costs.tolerance, |_| true);
    }
    Ok(best.path())
}
