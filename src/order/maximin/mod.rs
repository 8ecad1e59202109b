//! The order whose worst graph has the best Moran's I, and among those the best mean.
//!
//! By the [path identity](super#the-path-identity), each graph's I is a sum over the links of the
//! path, so a move changes it by a few terms ([`link_scores`]). Four lanes anneal from the leaf
//! order ([`lane`]) with 2-opt and Or-opt [`moves`], and the best result wins. For a few vertices,
//! [`exact`] tries all orders instead.
//!
//! The worst graph depends on both sides of a two-mode collection, so they are searched as one path.
//!
//! # Invariants
//!
//! - A lane's scores are always those of its tour: each move adds its own change to them.
//! - No move that adds a border between groups or sides is made.
//! - The lanes never exchange tours, and the result is never worse than the leaf order.

mod exact;
mod lane;
mod link_scores;
mod moves;
mod objective;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use rayon::prelude::*;

use super::driver::{self, Plan, Round, Search};
use super::groups::Groups;
use super::held_karp::Candidates;
use super::tour::Tour;
use super::{Control, Needs, Problem, Spec, leaf_order, sides, tsp};
use crate::collection::Permutation;
use crate::error::Result;
use crate::quality::{Axes, morans_i};
use lane::{Lane, Start};
use link_scores::LinkScores;
use objective::MinAndMean;

pub(super) const SPEC: Spec = Spec {
    bytes: |size| (tsp::SPEC.bytes)(size) + link_scores::bytes(size, LANES as u64),
    needs: Needs::Table,
    run,
};

const LANES: usize = 4;
const CANDIDATES: usize = 16;
/// Each round is one temperature. More effort makes more rounds, and less effort fewer, down to
/// the fewest that still cool gradually.
const USUAL_ROUNDS: usize = 200;
const FEWEST_ROUNDS: usize = 20;

fn run(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    let start = sides::order_each(problem, control, leaf_order::run)?;
    control.publish(&start);
    if control.should_finish() {
        return Ok(start);
    }
    let candidates = problem.candidates(CANDIDATES, control)?;
    let found = problem.with_layers(control.progress(), |layers| {
        let scores = LinkScores::new(problem, layers, control.progress())?;
        if exact::is_affordable(problem.size(), scores.graph_count()) {
            return exact::best_of_all(problem, control, &scores, &start);
        }
        let mut search = Annealing::new(&scores, &candidates, problem.groups(), &start, control);
        driver::run(&mut search, control)
    })?;
    // The search adds up rounded scores; the promise never to be worse needs exact ones.
    let keep_found = measured(problem, &found)? >= measured(problem, &start)?;
    Ok(if keep_found { found } else { start })
}

fn measured(problem: &Problem, path: &[usize]) -> Result<MinAndMean> {
    let order = Permutation::new(path.to_vec())?;
    let scores: Vec<f64> =
        problem.graphs().par_iter().map(|graph| morans_i(graph, Axes::both(&order))).collect();
    Ok(MinAndMean::of(&scores))
}

struct Annealing<'a> {
    scores: &'a LinkScores<'a>,
    candidates: &'a Candidates,
    groups: &'a Groups,
    start: Start,
    rounds: usize,
    steps_per_round: usize,
    best: MinAndMean,
    best_tour: Tour,
}

impl<'a> Annealing<'a> {
    fn new(
        scores: &'a LinkScores,
        candidates: &'a Candidates,
        groups: &'a Groups,
        start: &[usize],
        control: &Control,
    ) -> Self {
        let usual_steps = scores.usual_steps();
        let steps = control.scaled_by_effort(usual_steps);
        let steps_per_round = usual_steps.div_ceil(USUAL_ROUNDS).min(steps.div_ceil(FEWEST_ROUNDS));
        let start = Start::new(scores, start);
        Self {
            scores,
            candidates,
            groups,
            rounds: steps.div_ceil(steps_per_round),
            steps_per_round,
            best: MinAndMean::of(&start.morans_i),
            best_tour: start.tour.clone(),
            start,
        }
    }
}

impl<'a> Search for Annealing<'a> {
    type Lane = Lane<'a>;

    fn plan(&self) -> Plan {
        Plan { name: "annealing", lanes: LANES, rounds: self.rounds, fewest_rounds: 0 }
    }

    fn new_lane(&self, random: Rng) -> Lane<'a> {
        Lane::new(self.scores, self.candidates, self.groups, &self.start, random)
    }

    fn run_round(&self, lane: &mut Lane<'a>, round: Round, control: &Control) {
        lane.run_round(round.elapsed_at_start(), self.steps_per_round, control);
    }

    fn merge(&mut self, lanes: &[Lane<'a>]) -> bool {
        let before = self.best;
        for lane in lanes {
            if lane.best.beats(self.best) {
                self.best = lane.best;
                self.best_tour = lane.best_tour.clone();
            }
        }
        self.best != before
    }

    fn best_path(&self) -> Vec<usize> {
        self.best_tour.path()
    }
}
