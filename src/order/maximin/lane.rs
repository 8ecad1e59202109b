//! One lane of simulated annealing on a soft minimum of the graphs' Moran's I.
//!
//! The soft minimum, −s·ln Σ exp(−I/s), also rewards gains in graphs that are nearly the worst. Its
//! softness s falls with the temperature, so the search ends on the true minimum.

use fastrand::Rng;

use super::link_scores::{LinkScores, ScoreCache};
use super::moves::Move;
use super::objective::{MinAndMean, soft_minimum};
use crate::machine::simd::Simd;
use crate::machine::slices::dot;
use crate::order::Control;
use crate::order::driver::Cooling;
use crate::order::groups::Groups;
use crate::order::held_karp::Candidates;
use crate::order::tour::Tour;

/// In units of a typical link's score.
const TEMPERATURE: Cooling = Cooling { first: 0.1, last: 0.005 };
const SOFTNESS: Cooling = Cooling { first: 5.0, last: 0.3 };
/// Among few stops, every way out of a local optimum loses about a whole link, which the usual
/// temperature never allows. So the start is at least this, over their number.
const HEAT_FOR_FEW_STOPS: f64 = 6.0;
/// A loss of this many temperatures would be accepted once in 160,000 tries, so no number is drawn.
const HOPELESS_LOSS: f64 = 12.0;
/// A step is much quicker than a look at the clock.
const STEPS_PER_CHECK: usize = 512;
/// The temperatures are multiples of the typical score, and must not be 0.
const LEAST_TYPICAL_SCORE: f64 = 1e-12;

/// Where all lanes begin.
pub(super) struct Start {
    pub(super) tour: Tour,
    /// By graph.
    pub(super) morans_i: Vec<f64>,
    /// The mean magnitude of what a link adds to a graph.
    typical_score: f64,
}

impl Start {
    pub(super) fn new(scores: &LinkScores, path: &[usize]) -> Self {
        let mut size = 0.0;
        for pair in path.windows(2) {
            for score in scores.of_link((pair[0], pair[1])) {
                size += score.abs();
            }
        }
        let mean = size / (scores.graph_count() * path.len()) as f64;
        Self {
            tour: Tour::through(path),
            morans_i: scores.of_path(path),
            typical_score: mean.max(LEAST_TYPICAL_SCORE),
        }
    }
}

pub(super) struct Lane<'a> {
    pub(super) best: MinAndMean,
    pub(super) best_tour: Tour,
    scores: &'a LinkScores<'a>,
    cache: ScoreCache,
    candidates: &'a Candidates,
    groups: &'a Groups,
    random: Rng,
    typical_score: f64,
    tour: Tour,
    /// Each graph's I under `tour`, and the soft minimum's slope for each there.
    current: Vec<f64>,
    slopes: Vec<f64>,
    /// For the move under trial: first what each graph gains, then its I after the move.
    trial: Vec<f64>,
}

impl<'a> Lane<'a> {
    pub(super) fn new(
        scores: &'a LinkScores,
        candidates: &'a Candidates,
        groups: &'a Groups,
        start: &Start,
        random: Rng,
    ) -> Self {
        Self {
            best: MinAndMean::of(&start.morans_i),
            best_tour: start.tour.clone(),
            scores,
            cache: scores.empty_cache(),
            candidates,
            groups,
            random,
            typical_score: start.typical_score,
            tour: start.tour.clone(),
            current: start.morans_i.clone(),
            slopes: vec![0.0; scores.graph_count()],
            trial: vec![0.0; scores.graph_count()],
        }
    }

    /// Takes `steps` steps at the temperature for the share `elapsed` of the whole search.
    pub(super) fn run_round(&mut self, elapsed: f64, steps: usize, control: &Control) {
        let cooling = TEMPERATURE.starting_at_least_at(HEAT_FOR_FEW_STOPS / self.tour.len() as f64);
        let temperature = cooling.at(elapsed, self.typical_score);
        let softness = SOFTNESS.at(elapsed, self.typical_score);
        Simd::best().run(
            #[inline(always)]
            || self.anneal(steps, temperature, softness, control),
        );
    }

    #[inline(always)]
    fn anneal(&mut self, steps: usize, temperature: f64, softness: f64, control: &Control) {
        let mut value = soft_minimum(&self.current, softness, &mut self.slopes);
        let mut trial_slopes = self.slopes.clone();
        for step in 0..steps {
            if step % STEPS_PER_CHECK == 0 && !control.may_proceed() {
                return;
            }
            let Some(change) = Move::random(&self.tour, self.candidates, &mut self.random) else {
                continue;
            };
            if !self.groups.allow(&change.links) {
                continue;
            }
            self.scores.gains_of(&change.links, &mut self.trial, &mut self.cache);
            // The soft minimum is concave, so its slopes overestimate the gain: most moves fail
            // here, without an exponential.
            let most_gain = dot(&self.slopes, &self.trial);
            if most_gain < -HOPELESS_LOSS * temperature {
                continue;
            }
            // The Metropolis rule, as the least gain that is accepted.
            let least_gain = temperature * self.random.f64().ln();
            if most_gain < least_gain {
                continue;
            }
            for (score, now) in self.trial.iter_mut().zip(&self.current) {
                *score += now;
            }
            let trial_value = soft_minimum(&self.trial, softness, &mut trial_slopes);
            if trial_value - value >= least_gain {
                value = trial_value;
                std::mem::swap(&mut self.slopes, &mut trial_slopes);
                self.accept(&change);
            }
        }
    }

    fn accept(&mut self, change: &Move) {
        change.apply(&mut self.tour);
        std::mem::swap(&mut self.current, &mut self.trial);
        let reached = MinAndMean::of(&self.current);
        if reached.beats(self.best) {
            self.best = reached;
            self.best_tour = self.tour.clone();
        }
    }
}
