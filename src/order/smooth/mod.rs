//! The order in which rows up to a *reach* apart are most alike.
//!
//! Moran's I compares only neighbouring rows, so its best order also fits the noise. *Smoothness*
//! compares each row with the next R, and the one d places away counts 1/d. As in the
//! [path identity](super#the-path-identity), it follows from the distances alone:
//!
//! ```text
//! roughness  = Σ distance(u, v) / d,   over the pairs that are d ≤ R places apart
//! smoothness = −2 · roughness / (graphs · (1 + 1/2 + … + 1/R))
//! ```
//!
//! Two lanes anneal from `tsp`'s order with 2-opt and Or-opt [moves](super::segment_moves), which
//! [`path`] scores. Up to ten vertices, [`exact`] tries all orders instead. The rows and the columns
//! of two modes, or of split axes, are independent, so each is searched by itself.
//!
//! # Invariants
//!
//! - The result is never rougher than `tsp`'s order.
//! - Groups are whole at the start, and no move that adds a border is made.

mod exact;
mod lane;
mod objective;
mod path;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use super::driver::{self, Cooling, Plan, Round, Search};
use super::held_karp::Candidates;
use super::segment_moves::Line;
use super::{Control, Needs, Problem, Size, Spec, balanced, exhaustive, tsp};
use crate::distance::Side;
use crate::error::Result;
use lane::Lane;
use objective::{Objective, ScoredPath};

pub(super) const SPEC: Spec = Spec { bytes, needs: Needs::Distances, run };

const LANES: usize = 2;
const CANDIDATES: usize = 10;
/// Each round is one temperature.
const ROUNDS: usize = 100;
/// In typical savings.
const TEMPERATURE: Cooling = Cooling { first: 0.3, last: 0.005 };
/// With less, the order wouldn't recover from the first temperature, so all are lower.
const WORK_PER_VERTEX_FOR_FULL_HEAT: f64 = 500_000.0;

fn bytes(size: Size) -> u64 {
    let is_all_tabled = size.tabled == size.vertices;
    if is_all_tabled { (tsp::SPEC.bytes)(size) } else { (balanced::SPEC.bytes)(size) }
}

fn run(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    if problem.reach() == 1 {
        return tsp::run(problem, control);
    }
    let shortest = tsp::run(problem, &control.with_half_the_time())?;
    if control.should_finish() {
        return Ok(shortest);
    }
    let distances = problem.plain_distances(control.progress())?;
    let objective = Objective::new(&distances, problem.groups(), problem.reach(), &shortest);
    if problem.size() <= exhaustive::MOST_VERTICES {
        return exact::best_of_all(problem, control, &objective, shortest);
    }
    let mut start = objective.scored(&shortest);
    // A large network gets too few moves for each vertex to bring its communities together.
    if !distances.has_table() && problem.side() == Side::Both {
        let gathered = objective.scored(&balanced::gathered(problem, control, &shortest)?);
        if gathered.roughness < start.roughness {
            control.publish(&gathered.path.order());
            start = gathered;
        }
    }
    let candidates = problem.candidates(CANDIDATES, control)?;
    driver::run(&mut Annealing::new(&objective, &candidates, start, control), control)
}

/// The work of one lane at effort 1, in distances read.
fn usual_work(vertices: usize) -> usize {
    /// Decides up to 25 vertices, which need little.
    const PER_PAIR: usize = 500_000;
    const PER_VERTEX: usize = 2_000_000;
    /// Even small input gets the least, which takes a moment; the most keeps the wait to seconds.
    const LEAST: usize = 300_000_000;
    const MOST: usize = 3_000_000_000;
    let work = (PER_VERTEX * vertices).clamp(LEAST, MOST);
    work.min(PER_PAIR.saturating_mul(vertices * vertices))
}

struct Annealing<'a> {
    objective: &'a Objective<'a>,
    candidates: &'a Candidates,
    best: ScoredPath,
    /// Of the temperature.
    unit: f64,
    work_per_round: usize,
}

impl<'a> Annealing<'a> {
    fn new(
        objective: &'a Objective,
        candidates: &'a Candidates,
        start: ScoredPath,
        control: &Control,
    ) -> Self {
        let n = start.path.slot_count();
        let work = control.scaled_by_effort(usual_work(n));
        let heat = (work as f64 / (WORK_PER_VERTEX_FOR_FULL_HEAT * n as f64)).min(1.0);
        let unit = heat * objective.typical_saving;
        Self { objective, candidates, best: start, unit, work_per_round: work / ROUNDS }
    }
}

impl<'a> Search for Annealing<'a> {
    type Lane = Lane<'a>;

    fn plan(&self) -> Plan {
        Plan { name: "smoothing", lanes: LANES, rounds: ROUNDS, fewest_rounds: 0 }
    }

    fn new_lane(&self, random: Rng) -> Lane<'a> {
        Lane::new(self.objective, self.candidates, self.best.clone(), random)
    }

    fn run_round(&self, lane: &mut Lane<'a>, round: Round, control: &Control) {
        let temperature = TEMPERATURE.at(round.elapsed_at_end(), self.unit);
        lane.anneal(temperature, self.work_per_round, control);
    }

    fn merge(&mut self, lanes: &[Lane<'a>]) -> bool {
        let before = self.best.roughness;
        for lane in lanes {
            if lane.current.roughness < self.best.roughness {
                self.best = lane.current.clone();
            }
        }
        self.best.roughness < before
    }

    fn best_path(&self) -> Vec<usize> {
        self.best.path.order()
    }
}
