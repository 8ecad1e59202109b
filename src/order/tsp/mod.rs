//! The shortest Hamiltonian path, by iterated Lin–Kernighan search. By the
//! [path identity](super#the-path-identity), it has the best mean Moran's I under δ_I.
//!
//! 1. The first path is the leaf order, or without a table a [`greedy`] one.
//! 2. Each [`lane`] applies [`lin_kernighan`] moves until none is left. Then, again and again, it
//!    perturbs its tour with a kick, repairs it, and keeps the result unless it is longer.
//! 3. After each round the best tour takes over every part that some lane does better
//!    ([`crossover`]), and all lanes go on from it.
//! 4. The search ends early if it reaches the Held–Karp bound. Up to ten vertices, all orders are
//!    tried if it doesn't.
//!
//! # Invariants
//!
//! - The best tour never gets longer by more than rounding. Tours of equal length do replace each
//!   other, which lets the search cross the plateaus of 0/1 data.
//! - Moves are judged by [`costs`], and tours by their length. The two differ by a constant.
//! - No move knows of groups: the surcharge on borders keeps them whole.

mod cost_cache;
mod costs;
mod crossover;
mod greedy;
mod lane;
mod lin_kernighan;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use super::driver::{self, Plan, Round, Search};
use super::tour::Tour;
use super::{Control, Needs, Problem, Size, Spec, exhaustive, leaf_order};
use crate::distance::{Distances, SparseRows};
use crate::error::Result;
use costs::Costs;
use lane::{Lane, Quota};

pub(super) const SPEC: Spec = Spec { bytes, needs: Needs::Distances, run };

const CANDIDATES: usize = 6;
/// A tour this close to the bound, relative to its length, is optimal but for `f32` rounding.
const OPTIMALITY_GAP: f64 = 2e-7;

fn bytes(size: Size) -> u64 {
    /// The candidates, the ascent's links, and each lane's tour and queue.
    const PER_VERTEX: u64 = 2048;
    PER_VERTEX * size.vertices + leaf_order::bytes(size)
}

pub(super) fn run(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    let start = first_path(problem, control)?;
    control.publish(&start);
    if control.should_finish() {
        return Ok(start);
    }
    let distances = problem.distances(control.progress())?;
    let ascent = problem.ascent(control)?;
    let costs =
        Costs::new(&distances, &ascent.penalties, &problem.candidates(CANDIDATES, control)?);
    let mut search = IteratedSearch::new(&costs, &start, ascent.lower_bound, control);
    let found = driver::run(&mut search, control)?;
    if problem.size() > exhaustive::MOST_VERTICES || search.is_proven_optimal() {
        return Ok(found);
    }
    let tolerance = costs.tolerance;
    exhaustive::shortest(problem, control, &distances.into(), found, tolerance, |_| true)
}

fn first_path(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    let progress = control.progress();
    match (problem.distances(progress)?, problem.plain_distances(progress)?) {
        (Distances::Sparse(rows), Distances::Sparse(plain)) => {
            greedy::path(&rows, &plain, &*problem.ascent(control)?, progress)
        }
        _ => leaf_order::run(problem, control),
    }
}

/// How many kicks are made, and by whom.
struct Budget {
    lanes: usize,
    /// At effort 1.
    rounds: usize,
    /// Of one lane in one round.
    quota: Quota,
}

impl Budget {
    const KICKS_PER_VERTEX: usize = 8;
    /// Even small input gets these, which take a moment.
    const FEWEST_KICKS: usize = 4_000;
    /// Of all repairs together. It keeps the wait to seconds.
    const MOST_WORK: usize = 8_000_000;

    /// `kicks` are those of all lanes together.
    fn new(lanes: usize, kicks: usize, kicks_per_round: usize) -> Self {
        let quota =
            Quota { kicks: kicks_per_round, work: Self::MOST_WORK / kicks * kicks_per_round };
        Self { lanes, rounds: kicks.div_ceil(lanes * kicks_per_round), quota }
    }

    /// Kicks are cheap and local here, so many lanes with short rounds feed the crossover best.
    fn with_table(vertices: usize) -> Self {
        const LANES: usize = 16;
        const KICKS_PER_ROUND: usize = 50;
        let kicks = (Self::KICKS_PER_VERTEX * vertices).max(Self::FEWEST_KICKS);
        Self::new(LANES, kicks, KICKS_PER_ROUND)
    }

    /// A merge goes over the whole of a long tour here, so lanes and rounds are few.
    fn without_table(rows: &SparseRows) -> Self {
        const LANES: usize = 4;
        const MOST_ROUNDS: usize = 10;
        /// A round is worth its merge with a kick for so many vertices.
        const VERTICES_PER_KICK: usize = 10;
        /// A kick's time goes into its reversals, which grow with the tour, and its products of
        /// rows, which take as long as reversing so many stops for each cell of a mean row.
        const STOPS_PER_CELL: usize = 1000;
        const MOST_STOPS: usize = 300_000_000;
        let n = rows.size();
        let affordable = MOST_STOPS / (n + STOPS_PER_CELL * rows.cell_count() / n);
        let kicks = affordable.clamp(1, (Self::KICKS_PER_VERTEX * n).max(Self::FEWEST_KICKS));
        let rounds = (VERTICES_PER_KICK * kicks / n).clamp(1, MOST_ROUNDS);
        Self::new(LANES, kicks, kicks.div_ceil(LANES * rounds))
    }
}

struct IteratedSearch<'a> {
    costs: &'a Costs<'a>,
    budget: Budget,
    rounds: usize,
    /// A tour in which no move is left, if the lanes start from that instead of from `best`.
    local_optimum: Option<Tour>,
    best: Tour,
    length: f64,
    /// The length when an improvement was last reported.
    reported_length: f64,
    lower_bound: f64,
}

impl<'a> IteratedSearch<'a> {
    fn new(costs: &'a Costs, start: &[usize], lower_bound: f64, control: &Control) -> Self {
        let best = Tour::through(start);
        let length = costs.length(&best);
        let budget = match costs.distances {
            Distances::Table(_) => Budget::with_table(start.len()),
            Distances::Sparse(rows) => Budget::without_table(rows),
        };
        let mut local_optimum = None;
        if !costs.distances.has_table() {
            // The first descent is much of the work here, so the lanes share one.
            control.progress().stage("descent", 1);
            local_optimum = Some(Lane::descended(costs, best.clone(), control));
        }
        let rounds = control.scaled_by_effort(budget.rounds);
        let reported_length = length;
        Self { costs, budget, rounds, local_optimum, best, length, reported_length, lower_bound }
    }
}

impl<'a> Search for IteratedSearch<'a> {
    type Lane = Lane<'a>;

    fn plan(&self) -> Plan {
        // Only a merge brings the first descent into the best tour.
        Plan { name: "searching", lanes: self.budget.lanes, rounds: self.rounds, fewest_rounds: 1 }
    }

    fn new_lane(&self, random: Rng) -> Lane<'a> {
        match &self.local_optimum {
            Some(tour) => Lane::at_local_optimum(self.costs, tour.clone(), random),
            None => Lane::new(self.costs, self.best.clone(), random),
        }
    }

    fn run_round(&self, lane: &mut Lane<'a>, round: Round, control: &Control) {
        if !round.is_first() {
            lane.tour = self.best.clone();
        }
        lane.search(self.budget.quota, control);
    }

    fn merge(&mut self, lanes: &[Lane<'a>]) -> bool {
        for lane in lanes {
            self.best = crossover::best_of_both(self.costs, &self.best, &lane.tour);
        }
        self.length = self.costs.length(&self.best);
        let has_improved = self.length < self.reported_length - self.costs.tolerance;
        if has_improved {
            self.reported_length = self.length;
        }
        has_improved
    }

    fn best_path(&self) -> Vec<usize> {
        self.best.path()
    }

    fn is_proven_optimal(&self) -> bool {
        self.length - self.lower_bound <= OPTIMALITY_GAP * self.length.abs()
    }
}
