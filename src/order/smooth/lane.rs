//! One lane of annealing on the roughness.

use fastrand::Rng;

use super::objective::{Objective, ScoredPath};
use super::path::CutScorer;
use crate::machine::simd::Simd;
use crate::order::Control;
use crate::order::held_karp::Candidates;
use crate::order::segment_moves::{Line, random_move};

/// Work is counted in distances read. Drawing a move takes about so many.
const WORK_PER_DRAW: usize = 60;
/// A move is much quicker than a look at the clock.
const WORK_PER_CHECK: usize = 1_000_000;
/// In typical savings: the most that the pairs farther apart are hoped to make up for, when a
/// move's own links get longer. Moves that would need more aren't scored.
const MOST_MADE_UP: f64 = 0.7;

pub(super) struct Lane<'a> {
    /// Its roughness is kept up to date with every move.
    pub(super) current: ScoredPath,
    objective: &'a Objective<'a>,
    candidates: &'a Candidates,
    scorer: CutScorer<'a>,
    random: Rng,
}

impl<'a> Lane<'a> {
    pub(super) fn new(
        objective: &'a Objective,
        candidates: &'a Candidates,
        start: ScoredPath,
        random: Rng,
    ) -> Self {
        Self { current: start, objective, candidates, scorer: objective.scorer(), random }
    }

    /// Does about `work`.
    pub(super) fn anneal(&mut self, temperature: f64, work: usize, control: &Control) {
        let end = self.scorer.across.work + 1 + work;
        while self.scorer.across.work < end && control.may_proceed() {
            let next_check = end.min(self.scorer.across.work + WORK_PER_CHECK);
            Simd::best().run(
                #[inline(always)]
                || {
                    while self.scorer.across.work < next_check {
                        self.try_move(temperature);
                    }
                },
            );
        }
    }

    #[inline(always)]
    fn try_move(&mut self, temperature: f64) {
        let Self { current, objective, candidates, scorer, random } = self;
        scorer.across.work += WORK_PER_DRAW;
        let Some(change) = random_move(&current.path, candidates, random) else { return };
        let links = current.path.link_change(change);
        if !objective.groups.allow(&links) {
            return;
        }
        // The Metropolis rule, with its threshold drawn first.
        let threshold = -temperature * random.f64().ln();
        let longer = scorer.across.length_of(links.added) - scorer.across.length_of(links.removed);
        if longer > threshold + MOST_MADE_UP * objective.typical_saving {
            return;
        }
        let increase = current.path.increase(change, scorer);
        if increase <= threshold {
            current.path.apply(change);
            current.roughness += increase;
            scorer.across.work += change.changed().len();
        }
    }
}
