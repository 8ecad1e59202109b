//! The lowest linear arrangement among the orders whose Moran's I is nearly the best.
//!
//! Moran's I rewards only similar neighbours, so many orders are about equally good, and some of
//! them leave the edges far from the diagonal. The *linear arrangement* measures that: it is the
//! sum, over the edges, of weight × distance between the positions of the two ends.
//!
//! 1. [`tsp`] finds a short path, in at most half the time.
//! 2. By the [path identity](super#the-path-identity), giving up `slack` of its mean Moran's I is
//!    the same as a *limit* on the length of the path ([`objective`]).
//! 3. That path is cut into fragments at its weakest links, which are arranged by their nested
//!    communities ([`start`]).
//! 4. Two lanes anneal from there, on `linear arrangement + λ · length`. The Lagrange multiplier λ
//!    rises while the path is over the limit and falls while it is within, so the path stays near
//!    the limit, where the linear arrangement is lowest ([`lane`]). Each round first moves
//!    *supervertices* as long as those fragments, then ones a third as long, and so on down to
//!    single vertices ([`coarsening`]).
//!
//! The [moves](super::segment_moves) are 2-opt and Or-opt, and [`arrangement`] says what they
//! cost. Up to ten vertices, [`exact`] replaces steps 3 and 4.
//!
//! The two sides of a two-mode collection share the limit, so they are one path here. Its edges
//! span from a row's number to a column's ([`two_sides`]).
//!
//! # Invariants
//!
//! - A lane's current path may be a little over the limit, but a path that is recorded as its best
//!   never is. `tsp`'s path is the first such, so the result is never worse than that.
//! - Groups are whole at the start, and no move that adds a border is made.
//! - The lanes never exchange paths. The result is the best that any has recorded.

mod arrangement;
mod coarsening;
mod communities;
mod edge_weights;
mod exact;
mod lane;
mod nesting;
mod objective;
mod sifting;
mod start;
#[cfg(test)]
mod tests;
mod two_sides;

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::driver::{self, Plan, Round, Search};
use super::held_karp::Candidates;
use super::{Control, Needs, Problem, Spec, components, exhaustive, sides, tsp};
use crate::error::Result;
use coarsening::level_sizes;
use edge_weights::EdgeWeights;
use lane::Lane;
use objective::{Objective, ScoredPath};
use start::Start;

pub(super) const SPEC: Spec = Spec {
    bytes: |size| (tsp::SPEC.bytes)(size).max(components::bytes(size)),
    needs: Needs::Distances,
    run,
};

const LANES: usize = 2;
const CANDIDATES: usize = 12;

fn run(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    let progress = control.progress();
    let distances = problem.joined_distances(progress)?;
    let is_large = !distances.has_tables();
    let mut for_tsp = control.with_half_the_time();
    // From afar, a large network in `tsp`'s order looks like noise.
    if is_large && control.is_watched() {
        let edges = edge_weights(problem, control)?;
        let sizes = vec![1; problem.size()];
        control.publish(&nesting::arranged(&edges, &sizes, &mut control.random(LANES), progress)?);
        for_tsp = for_tsp.watched_by(&|_| ());
    }
    let shortest = problem.groups().gathered(sides::order_each(problem, &for_tsp, tsp::run)?);
    if !is_large && control.should_finish() {
        return Ok(shortest);
    }
    let objective = Objective::new(problem, &distances, edge_weights(problem, control)?, &shortest);
    if problem.size() <= exhaustive::MOST_VERTICES {
        return exact::best_of_all(problem, control, &objective, objective.scored(shortest));
    }
    let start = start::rearranged(&objective, &shortest, &mut control.random(LANES), progress)?;
    control.publish(&start.best.path);
    // With no edge off the diagonal, there is nothing to improve.
    if start.best.linear_arrangement == 0.0 || control.should_finish() {
        return Ok(start.best.path);
    }
    let candidates = problem.candidates(CANDIDATES, control)?;
    driver::run(&mut Annealing::new(&objective, &candidates, start, control), control)
}

/// `tsp`'s path with each community brought together, as far as the slack allows.
pub(super) fn gathered(
    problem: &Problem,
    control: &Control,
    shortest: &[usize],
) -> Result<Vec<usize>> {
    let progress = control.progress();
    let distances = problem.joined_distances(progress)?;
    let objective = Objective::new(problem, &distances, edge_weights(problem, control)?, shortest);
    Ok(start::rearranged(&objective, shortest, &mut control.random(LANES), progress)?.best.path)
}

fn edge_weights(problem: &Problem, control: &Control) -> Result<EdgeWeights> {
    Ok(EdgeWeights::of_graph(&components::undirected_union(problem, control.progress())?))
}

/// The work of one lane at effort 1, in edges visited.
fn usual_work(vertices: usize) -> usize {
    const PER_VERTEX: usize = 450_000;
    /// Even small input gets the least, which takes a moment. Five times the most would gain only a
    /// few hundredths of the linear arrangement.
    const LEAST: usize = 100_000_000;
    const MOST: usize = 250_000_000;
    (PER_VERTEX * vertices).clamp(LEAST, MOST)
}

/// At effort 1. Each is one temperature, and one new choice of supervertices, which goes over all
/// `cells` a few times.
fn usual_rounds(work: usize, cells: usize) -> usize {
    /// With this much work, the moves outweigh that choice.
    const WORK_PER_CELL: usize = 200;
    /// λ takes about the fewest to settle.
    const USUAL: RangeInclusive<usize> = 30..=200;
    /// But in a huge network, the rounds together get to go over only so many cells.
    const MOST_CELLS: usize = 20_000_000;
    let rounds = (work / (WORK_PER_CELL * cells)).clamp(*USUAL.start(), *USUAL.end());
    rounds.min(MOST_CELLS.div_ceil(cells))
}

struct Annealing<'a> {
    objective: &'a Objective<'a>,
    candidates: &'a Candidates,
    best: ScoredPath,
    level_sizes: Vec<usize>,
    rounds: usize,
    work_per_round: usize,
}

impl<'a> Annealing<'a> {
    fn new(
        objective: &'a Objective,
        candidates: &'a Candidates,
        Start { best, fragments }: Start,
        control: &Control,
    ) -> Self {
        let usual_work = usual_work(best.path.len());
        let level_sizes = level_sizes(best.path.len(), fragments);
        let rounds =
            control.scaled_by_effort(usual_rounds(usual_work, objective.edges.cell_count()));
        let work_per_round = control.scaled_by_effort(usual_work) / rounds;
        Self { objective, candidates, best, level_sizes, rounds, work_per_round }
    }
}

impl<'a> Search for Annealing<'a> {
    type Lane = Lane<'a>;

    fn plan(&self) -> Plan {
        Plan { name: "arranging", lanes: LANES, rounds: self.rounds, fewest_rounds: 0 }
    }

    fn new_lane(&self, random: Rng) -> Lane<'a> {
        Lane::new(self.objective, self.candidates, &self.best, random)
    }

    fn run_round(&self, lane: &mut Lane<'a>, round: Round, control: &Control) {
        lane.run_round(round.elapsed_at_end(), &self.level_sizes, self.work_per_round, control);
    }

    fn merge(&mut self, lanes: &[Lane<'a>]) -> bool {
        let before = self.best.linear_arrangement;
        for lane in lanes {
            if lane.best.linear_arrangement < self.best.linear_arrangement {
                self.best = lane.best.clone();
            }
        }
        self.best.linear_arrangement < before
    }

    fn best_path(&self) -> Vec<usize> {
        self.best.path.clone()
    }
}
