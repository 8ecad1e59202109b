//! The shortest Hamiltonian path, by iterated Lin–Kernighan search.
//!
//! A fixed number of lanes kick and repair tours of their own, on however many threads there are.
//! After each round the best tour takes over every part that some lane does better.

mod costs;
mod greedy;
mod lane;
mod lin_kernighan;
mod memo;
mod merge;

use rayon::prelude::*;

use super::tour::Tour;
use super::{Job, Needs, Spec, exhaustive, leaf_order};
use crate::distance::{Distances, SparseRows};
use crate::error::Result;
use costs::Costs;
use lane::Lane;

pub(super) const SPEC: Spec = Spec {
    bytes: |size| 2048 * size.vertices + if size.is_sparse { 0 } else { leaf_order::bytes(size) },
    needs: Needs::Distances,
    run,
};

const CANDIDATES: usize = 6;

/// How a search is laid out.
struct Plan {
    lanes: usize,
    kicks_per_round: usize,
    /// Of all lanes together, at effort 1.
    kicks: usize,
}

impl Plan {
    fn with_table(size: usize) -> Self {
        Self { lanes: 16, kicks_per_round: 50, kicks: (30 * size).clamp(4_000, 100_000) }
    }

    /// A kick takes longer the longer the tour and the rows are.
    fn without_table(rows: &SparseRows) -> Self {
        let per_kick = rows.size() + 1000 * rows.cell_count() / rows.size();
        let kicks = (1_200_000_000 / per_kick).min(30 * rows.size());
        Self { lanes: 4, kicks_per_round: kicks.div_ceil(40), kicks }
    }
}

fn first_path(job: &Job) -> Result<Vec<usize>> {
    match (job.distances()?, job.plain_distances()?) {
        (Distances::Sparse(rows), Distances::Sparse(plain)) => {
            greedy::path(&rows, &plain, &job.ascent()?.penalties, job.progress)
        }
        _ => leaf_order::run(job),
    }
}

pub(super) fn run(job: &Job) -> Result<Vec<usize>> {
    let start = first_path(job)?;
    (job.improved)(&start);
    if job.should_finish() {
        return Ok(start);
    }
    let distances = job.distances()?;
    let ascent = job.ascent()?;
    let costs = Costs::new(&distances, &ascent.penalties, &job.candidates(CANDIDATES)?);
    let mut best = Tour::through(&start);
    let mut shortest = costs.length(&best);
    let proceed = || job.may_proceed();
    let plan = match &distances {
        Distances::Table(_) => Plan::with_table(job.size()),
        Distances::Sparse(rows) => Plan::without_table(rows),
    };
    let mut lanes: Vec<_> = if let Distances::Sparse(_) = distances {
        // The first descent is much of the work here, so the lanes share one.
        let mut first = Lane::new(&costs, best.clone(), job.random(plan.lanes));
        first.search(0, &proceed);
        (0..plan.lanes)
            .map(|lane| Lane::settled(&costs, first.tour.clone(), job.random(lane)))
            .collect()
    } else {
        (0..plan.lanes).map(|lane| Lane::new(&costs, best.clone(), job.random(lane))).collect()
    };

    let rounds = job.steps(plan.kicks).div_ceil(plan.lanes * plan.kicks_per_round);
    let stage = job.progress.stage("searching", rounds);
    for round in 0..rounds {
        lanes
            .par_iter_mut()
            .with_max_len(1)
            .for_each(|lane| lane.search(plan.kicks_per_round, &proceed));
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
        return exhaustive::shortest(job, &distances, best.path(), costs.tolerance, |_| true);
    }
    Ok(best.path())
}
