//! One lane of annealing on `linear arrangement + λ · length`.
//!
//! A round has one temperature. It goes through the levels from coarse to fine, and spends its work
//! on each in *batches* of moves. After each batch, λ is adapted to where the length is:
//!
//! ```text
//! ceiling ───────────────────────────   no move may go above this
//!              ╱╲         ╱╲            over the limit: λ rises
//! limit   ────╱──╲───────╱──╲────────
//!            ╱    ╲_____╱    ╲___       within it: λ falls, and the path may be recorded as best
//! tsp's   ──╱────────────────────────
//! ```

use fastrand::Rng;

use super::arrangement::Arrangement;
use super::coarsening::Supervertices;
use super::objective::{Objective, ScoredPath};
use crate::machine::simd::Simd;
use crate::order::Control;
use crate::order::driver::Cooling;
use crate::order::held_karp::Candidates;
use crate::order::segment_moves::{Line, random_move};

/// In units of the starting linear arrangement per vertex.
const TEMPERATURE: Cooling = Cooling { first: 0.02, last: 0.001 };
/// Among few vertices every move is large, so the first temperature is at least this, over their
/// number.
const HEAT_FOR_FEW_VERTICES: f64 = 60.0;
/// Of a round's work, for all coarse levels together. The rest is for single vertices.
const COARSE_SHARE: f64 = 0.5;
/// What drawing a move takes, in edges read.
const WORK_PER_DRAW: usize = 60;
const BATCHES_PER_ROUND: usize = 60;
/// The factor on λ after a batch. It lets λ about triple in a round.
const MULTIPLIER_STEP: f64 = 1.02;
/// λ in units of the starting linear arrangement per vertex, over a typical link. It starts high,
/// so that the first moves keep the path short, and is bounded so that it can always come back.
const FIRST_MULTIPLIER: f64 = 10.0;
const LEAST_MULTIPLIER: f64 = 1e-4;
const MOST_MULTIPLIER: f64 = 1e6;
/// After this share of the search, a lane only polishes its best path, within the limit.
const POLISH_AFTER: f64 = 0.95;

pub(super) struct Lane<'a> {
    /// Always within the limit.
    pub(super) best: ScoredPath,
    objective: &'a Objective<'a>,
    candidates: &'a Candidates,
    random: Rng,
    /// The current path. While a level is annealed, its `Arrangement` is ahead of this.
    path: Vec<usize>,
    /// Of the current path, kept up to date with every move.
    length: f64,
    /// The starting linear arrangement per vertex.
    unit: f64,
    temperature: f64,
    /// λ: what a unit of length counts for in linear arrangement.
    multiplier: f64,
    /// No move may lengthen the path beyond this. Until the final polishing it lies above the limit,
    /// by half the allowance or half a link, so that the search can get from one allowed path to
    /// another through longer ones.
    ceiling: f64,
    /// How many batches in a row have ended over the limit.
    batches_over_limit: usize,
}

impl<'a> Lane<'a> {
    pub(super) fn new(
        objective: &'a Objective,
        candidates: &'a Candidates,
        start: &ScoredPath,
        random: Rng,
    ) -> Self {
        let unit = start.linear_arrangement / start.path.len() as f64;
        Self {
            best: start.clone(),
            objective,
            candidates,
            random,
            path: start.path.clone(),
            length: 0.0,
            unit,
            temperature: 0.0,
            multiplier: FIRST_MULTIPLIER * unit / objective.typical_link,
            ceiling: objective.limit + objective.allowance.max(objective.typical_link) / 2.0,
            batches_over_limit: 0,
        }
    }

    /// Does about `work`, at the temperature for the share `elapsed` of the whole search.
    /// `sizes` are those of the coarse levels.
    pub(super) fn run_round(
        &mut self,
        elapsed: f64,
        sizes: &[usize],
        work: usize,
        control: &Control,
    ) {
        let objective = self.objective;
        let n = self.path.len();
        let cooling = TEMPERATURE.starting_at_least_at(HEAT_FOR_FEW_VERTICES / n as f64);
        self.temperature = cooling.at(elapsed, self.unit);
        if self.batches_over_limit > BATCHES_PER_ROUND {
            self.restart_from_best();
        }
        if elapsed > POLISH_AFTER && self.ceiling > objective.limit {
            self.path = self.best.path.clone();
            self.ceiling = objective.limit;
        }
        self.length = objective.distances.path_length(&self.path);

        let row_count = objective.groups.row_count();
        let coarse_share = if sizes.is_empty() { 0.0 } else { COARSE_SHARE };
        for &size in sizes {
            let supervertices = Supervertices::cut(objective, &self.path, size, &mut self.random);
            let edges = objective.edges.contracted(supervertices.all(), &supervertices.of_vertex);
            let order: Vec<usize> = (0..size).collect();
            let mut coarse = Arrangement::new(&supervertices, &edges, &order, row_count);
            self.anneal_level(&mut coarse, coarse_share / sizes.len() as f64, work, control);
        }
        let vertices = Supervertices::single_vertices(n);
        let mut fine = Arrangement::new(&vertices, &objective.edges, &self.path, row_count);
        self.anneal_level(&mut fine, 1.0 - coarse_share, work, control);
    }

    /// For a path that is stuck over the limit, where no single move shortens it. λ has risen in
    /// vain meanwhile, so most of those steps are taken back. A quarter stays, since the old λ
    /// let the path get stuck.
    fn restart_from_best(&mut self) {
        self.path = self.best.path.clone();
        self.multiplier /= MULTIPLIER_STEP.powi(self.batches_over_limit as i32 * 3 / 4);
        self.batches_over_limit = 0;
    }

    /// Spends a `share` of the round's `work` on one level.
    fn anneal_level(
        &mut self,
        arrangement: &mut Arrangement,
        share: f64,
        work: usize,
        control: &Control,
    ) {
        let batches = (share * BATCHES_PER_ROUND as f64).ceil() as usize;
        // At a coarse level, the linear arrangement is only approximate.
        let is_exact = arrangement.slot_count() == self.path.len();
        for _ in 0..batches {
            if !control.may_proceed() {
                break;
            }
            let end = arrangement.work + 1 + work / BATCHES_PER_ROUND;
            Simd::best().run(
                #[inline(always)]
                || {
                    while arrangement.work < end {
                        self.try_move(arrangement);
                    }
                },
            );
            let is_within_limit = self.length <= self.objective.limit;
            if is_within_limit && is_exact {
                self.record_if_best(arrangement);
            }
            self.adapt_multiplier(is_within_limit);
        }
        self.path = arrangement.path();
    }

    fn record_if_best(&mut self, arrangement: &Arrangement) {
        let linear_arrangement = arrangement.linear_arrangement();
        if linear_arrangement < self.best.linear_arrangement {
            self.best = ScoredPath { path: arrangement.path(), linear_arrangement };
        }
    }

    fn adapt_multiplier(&mut self, is_within_limit: bool) {
        if is_within_limit {
            self.batches_over_limit = 0;
            self.multiplier /= MULTIPLIER_STEP;
        } else {
            self.batches_over_limit += 1;
            self.multiplier *= MULTIPLIER_STEP;
        }
        let unit = self.unit / self.objective.typical_link;
        self.multiplier = self.multiplier.clamp(LEAST_MULTIPLIER * unit, MOST_MULTIPLIER * unit);
    }

    #[inline(always)]
    fn try_move(&mut self, arrangement: &mut Arrangement) {
        arrangement.work += WORK_PER_DRAW;
        let objective = self.objective;
        let Some(change) = random_move(arrangement, self.candidates, &mut self.random) else {
            return;
        };
        let links = arrangement.link_change(change);
        let added_length = objective.length_of(links.added) - objective.length_of(links.removed);
        if self.length + added_length > self.ceiling || !objective.groups.allow(&links) {
            return;
        }
        // The Metropolis rule, with its threshold drawn first, so that scoring can stop early.
        let threshold = -self.temperature * self.random.f64().ln();
        if arrangement.increase(change, threshold - self.multiplier * added_length).is_some() {
            arrangement.apply(change);
            self.length += added_length;
        }
    }
}
