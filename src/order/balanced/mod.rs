//! The lowest linear arrangement among the orders whose Moran's I is nearly the best.
//!
//! Moran's I rewards only similar neighbours, so many orders are about equally good, and some of
//! them leave the edges far from the diagonal. The *linear arrangement* measures that: it is the
//! sum, over the edges, of weight × distance between the positions of the two ends.
//!
//! 1. [`tsp`] finds a short path, in at most half the time.
//! 2. By the [path identity](super#the-path-identity), giving up `slack` of its mean Moran's I is
//!    the same as a *limit* on the length of the path ([`objective`]).
//! 3. Two lanes anneal from that path, on `linear arrangement + λ · length`. The Lagrange
//!    multiplier λ rises while the path is over the limit and falls while it is within, so the
//!    path stays near the limit, where the linear arrangement is lowest ([`lane`]).
//! 4. Moving single vertices can't carry a whole cluster across the order. So each round is
//!    multilevel: it cuts the path into a few *supervertices* that move as wholes, then cuts the
//!    result afresh into three times as many, and so on down to single vertices ([`coarsening`]).
//!
//! The [`moves`] are 2-opt and Or-opt. [`draw`] picks them, and [`arrangement`] says what they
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
mod draw;
mod edge_weights;
mod exact;
mod lane;
mod moves;
mod objective;
#[cfg(test)]
mod tests;
mod two_sides;

use fastrand::Rng;

use super::driver::{self, Plan, Round, Search};
use super::{Control, Needs, Problem, Spec, components, exhaustive, sides, tsp};
use crate::error::Result;
use lane::Lane;
use objective::{Objective, ScoredPath};

pub(super) const SPEC: Spec = Spec {
    bytes: |size| (tsp::SPEC.bytes)(size).max(components::bytes(size)),
    needs: Needs::Distances,
    run,
};

const LANES: usize = 2;
const CANDIDATES: usize = 12;
/// At effort 1. Each round is one temperature, and one new choice of supervertices.
const FEWEST_ROUNDS: usize = 40;
const MOST_ROUNDS: usize = 200;
/// Coarsening goes over all edges a few times, which a round must be long enough to outweigh.
const ROUND_WORK_PER_CELL: usize = 40;

fn run(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    let shortest = sides::order_each(problem, &control.with_half_the_time(), tsp::run)?;
    let start = problem.groups().gathered(shortest);
    if control.should_finish() {
        return Ok(start);
    }
    let candidates = problem.candidates(CANDIDATES, control)?;
    let distances = problem.joined_distances(control.progress())?;
    let objective = Objective::new(problem, &distances, &candidates, &start, control.progress())?;
    let start = objective.scored(start);
    // Then there is no edge off the diagonal, and nothing to improve.
    if start.linear_arrangement == 0.0 {
        Ok(start.path)
    } else if problem.size() <= exhaustive::MOST_VERTICES {
        exact::best_of_all(problem, control, &objective, start)
    } else {
        driver::run(&mut Annealing::new(&objective, start, control), control)
    }
}

/// The work of one lane at effort 1, in edges visited.
fn usual_work(vertices: usize) -> usize {
    /// Decides up to 15 vertices, which need little.
    const PER_PAIR: f64 = 1e6;
    /// Decides from there to about 470 vertices.
    const PER_ROOT_OF_VERTICES: f64 = 6e7;
    /// Keeps the wait to seconds.
    const MOST: f64 = 1.3e9;
    let n = vertices as f64;
    (PER_PAIR * n * n).min(PER_ROOT_OF_VERTICES * n.sqrt()).min(MOST) as usize
}

struct Annealing<'a> {
    objective: &'a Objective<'a>,
    best: ScoredPath,
    rounds: usize,
    work_per_round: usize,
}

impl<'a> Annealing<'a> {
    fn new(objective: &'a Objective, start: ScoredPath, control: &Control) -> Self {
        let usual_work = usual_work(start.path.len());
        let affordable_rounds = usual_work / (ROUND_WORK_PER_CELL * objective.edges.cell_count());
        let rounds = control.scaled_by_effort(affordable_rounds.clamp(FEWEST_ROUNDS, MOST_ROUNDS));
        let work_per_round = control.scaled_by_effort(usual_work) / rounds;
        Self { objective, best: start, rounds, work_per_round }
    }
}

impl<'a> Search for Annealing<'a> {
    type Lane = Lane<'a>;

    fn plan(&self) -> Plan {
        Plan { name: "arranging", lanes: LANES, rounds: self.rounds, fewest_rounds: 0 }
    }

    fn new_lane(&self, random: Rng) -> Lane<'a> {
        Lane::new(self.objective, &self.best, random)
    }

    fn run_round(&self, lane: &mut Lane<'a>, round: Round, control: &Control) {
        lane.run_round(round.elapsed_at_end(), self.work_per_round, control);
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
