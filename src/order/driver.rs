//! Runs the rounds and the lanes of every search.
//!
//! ```text
//!           round 0             round 1
//! lane 0   ─────────┐         ┌─────────┐
//! lane 1   ─────────┼─ merge ─┼─────────┼─ merge ─ … ─ the best path
//! lane 2   ─────────┘         └─────────┘
//! ```
//!
//! The threads never change a result: the number of lanes is fixed, each has its own random
//! numbers, they share nothing that changes during a round, and they are merged in their order.
//!
//! A new search implements [`Search`] and calls [`run`]. Seeds, threads, progress, the watcher and
//! stopping between rounds are handled here.

use fastrand::Rng;
use rayon::prelude::*;

use super::Control;
use crate::error::Result;

/// What the lanes share, and the best result so far.
pub(super) trait Search: Sync {
    /// The state of one lane, which it keeps from round to round.
    type Lane: Send;

    fn plan(&self) -> Plan;

    fn new_lane(&self, random: Rng) -> Self::Lane;

    /// Must ask [`Control::may_proceed`] every few milliseconds, and return if it may not.
    fn run_round(&self, lane: &mut Self::Lane, round: Round, control: &Control);

    /// Takes over what the lanes have found. Returns whether the best path has improved.
    fn merge(&mut self, lanes: &[Self::Lane]) -> bool;

    fn best_path(&self) -> Vec<usize>;

    /// Whether no further round can improve the best path.
    fn is_proven_optimal(&self) -> bool {
        false
    }
}

/// How a search is laid out.
pub(super) struct Plan {
    /// What the progress report calls it.
    pub(super) name: &'static str,
    pub(super) lanes: usize,
    pub(super) rounds: usize,
    /// So many rounds are begun and merged even if the time is up.
    pub(super) fewest_rounds: usize,
}

/// One of a search's rounds.
#[derive(Clone, Copy)]
pub(super) struct Round {
    index: usize,
    count: usize,
}

impl Round {
    pub(super) fn is_first(self) -> bool {
        self.index == 0
    }

    /// The share of the search that is done when this round begins.
    pub(super) fn elapsed_at_start(self) -> f64 {
        self.index as f64 / self.count as f64
    }

    /// The share that is done when it ends.
    pub(super) fn elapsed_at_end(self) -> f64 {
        (self.index + 1) as f64 / self.count as f64
    }
}

/// A value that falls geometrically during a search, as the temperature of annealing does.
#[derive(Clone, Copy)]
pub(super) struct Cooling {
    pub(super) first: f64,
    pub(super) last: f64,
}

impl Cooling {
    /// The same, but starting no lower than `first`.
    pub(super) fn starting_at_least_at(self, first: f64) -> Self {
        Self { first: self.first.max(first), ..self }
    }

    /// In multiples of `unit`, when the share `elapsed` of the search is done.
    pub(super) fn at(self, elapsed: f64, unit: f64) -> f64 {
        unit * self.first * (self.last / self.first).powf(elapsed)
    }
}

/// The best path when the rounds are done, the time is up, or it is proven optimal.
pub(super) fn run(search: &mut impl Search, control: &Control) -> Result<Vec<usize>> {
    let plan = search.plan();
    let mut lanes: Vec<_> =
        (0..plan.lanes).map(|lane| search.new_lane(control.random(lane))).collect();
    let stage = control.progress().stage(plan.name, plan.rounds);
    for index in 0..plan.rounds {
        if index >= plan.fewest_rounds && !control.may_proceed() {
            break;
        }
        let round = Round { index, count: plan.rounds };
        lanes
            .par_iter_mut()
            .with_max_len(1)
            .for_each(|lane| search.run_round(lane, round, control));
        if search.merge(&lanes) {
            control.publish(&search.best_path());
        }
        stage.advance(1)?;
        if search.is_proven_optimal() {
            break;
        }
    }
    control.progress().check()?;
    Ok(search.best_path())
}
