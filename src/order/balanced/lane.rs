//! One line of annealing.

use fastrand::Rng;

use super::arrangement::Arrangement;
use super::goal::{Goal, Scored};
use super::moves;
use super::stretches::Stretches;
use crate::machine::simd::Simd;

/// In units of the starting linear arrangement per vertex.
const FIRST_TEMPERATURE: f64 = 0.4;
const LAST_TEMPERATURE: f64 = 0.001;
/// Among few vertices every move is large, so the start is hotter: this, over their number.
const FEW_VERTICES: f64 = 60.0;
/// Of the work; the rest is for single vertices.
const SHARE_OF_STRETCHES: f64 = 0.3;
/// Each level has this many times the stretches of the one before.
const REFINEMENT: usize = 3;
const FEWEST_STRETCHES: usize = 8;
/// What drawing a move costs, in ties visited.
const WORK_PER_DRAW: usize = 60;
/// The price is adapted this often in a round, by this factor.
const ADAPTATIONS: usize = 60;
const PRICE_STEP: f64 = 1.02;

pub(super) struct Lane<'a> {
    /// Within the limit.
    pub(super) best: Scored,
    goal: &'a Goal<'a>,
    random: Rng,
    path: Vec<usize>,
    length: f64,
    /// The linear arrangement per vertex at the start.
    scale: f64,
    temperature: f64,
    /// What a unit of length costs in linear arrangement.
    price: f64,
    /// No move may lengthen the path beyond this.
    ceiling: f64,
    /// For how long the path has been beyond the limit.
    batches_beyond: usize,
}

impl<'a> Lane<'a> {
    pub(super) fn new(goal: &'a Goal, start: &Scored, random: Rng) -> Self {
        let scale = start.arrangement / start.path.len() as f64;
        Self {
            best: start.clone(),
            goal,
            random,
            path: start.path.clone(),
            length: 0.0,
            batches_beyond: 0,
            scale,
            temperature: 0.0,
            price: 30.0 * scale / goal.link_size,
            ceiling: goal.limit + goal.room.max(goal.link_size) / 2.0,
        }
    }

    /// Does about `work` at the temperature for the share `elapsed` of the whole search.
    pub(super) fn round(&mut self, elapsed: f64, work: usize, proceed: &(dyn Fn() -> bool + Sync)) {
        let n = self.path.len();
        let first = FIRST_TEMPERATURE.max(FEW_VERTICES / n as f64);
        self.temperature = self.scale * first * (LAST_TEMPERATURE / first).powf(elapsed);
        self.return_if_lost(elapsed);
        self.length = self.goal.distances.path_length(&self.path);

        let coarser =
            |count: &usize| Some(count / REFINEMENT).filter(|&next| next >= FEWEST_STRETCHES);
        let counts: Vec<usize> = std::iter::successors(coarser(&n), coarser).collect();
        let share = if counts.is_empty() { 0.0 } else { SHARE_OF_STRETCHES };
        for &count in counts.iter().rev() {
            let stretches = Stretches::cut(self.goal, &self.path, count, &mut self.random);
            let ties = self.goal.ties.merged(stretches.all(), &stretches.of_vertex);
            let mut row = Arrangement::new(&stretches, &ties, &(0..count).collect::<Vec<_>>());
            self.anneal(&mut row, share / counts.len() as f64, work, proceed);
        }
        let single = Stretches::single(n);
        let mut row = Arrangement::new(&single, &self.goal.ties, &self.path);
        self.anneal(&mut row, 1.0 - share, work, proceed);
    }

    /// A path can be caught beyond the limit, where no single move shortens it. And the last rounds
    /// are for the best path, which must then stay within the limit.
    fn return_if_lost(&mut self, elapsed: f64) {
        if self.batches_beyond > ADAPTATIONS {
            self.path = self.best.path.clone();
            self.price /= PRICE_STEP.powi(self.batches_beyond as i32 * 3 / 4);
            self.batches_beyond = 0;
        }
        if elapsed > 0.95 && self.ceiling > self.goal.limit {
            self.path = self.best.path.clone();
            self.ceiling = self.goal.limit;
        }
    }

    /// Spends a `share` of the round's `work` on one level.
    fn anneal(
        &mut self,
        row: &mut Arrangement,
        share: f64,
        work: usize,
        proceed: &dyn Fn() -> bool,
    ) {
        let batches = (share * ADAPTATIONS as f64).ceil() as usize;
        let is_exact = row.count() == self.path.len();
        for _ in (0..batches).take_while(|_| proceed()) {
            let end = row.work + 1 + work / ADAPTATIONS;
            Simd::best().run(
                #[inline(always)]
                || {
                    while row.work < end {
                        self.try_move(row);
                    }
                },
            );
            let is_within = self.length <= self.goal.limit;
            self.batches_beyond = if is_within { 0 } else { self.batches_beyond + 1 };
            if is_within && is_exact && row.total() < self.best.arrangement {
                self.best = Scored { path: row.path(), arrangement: row.total() };
            }
            let usual = self.scale / self.goal.link_size;
            let next = if is_within { self.price / PRICE_STEP } else { self.price * PRICE_STEP };
            self.price = next.clamp(1e-4 * usual, 1e6 * usual);
        }
        self.path = row.path();
    }

    #[inline(always)]
    fn try_move(&mut self, row: &mut Arrangement) {
        row.work += WORK_PER_DRAW;
        let goal = self.goal;
        let Some(change) = moves::propose(row, goal.candidates, &mut self.random) else { return };
        let [added, removed] = row.links(change);
        let length = |links: [(usize, usize); 3]| {
            links.map(|(u, v)| goal.distances.get(u, v)).iter().sum::<f64>()
        };
        let longer = length(added) - length(removed);
        if self.length + longer > self.ceiling || !goal.groups.allow(&added, &removed) {
            return;
        }
        let tolerated = -self.temperature * self.random.f64().ln();
        if row.cost(change, tolerated - self.price * longer).is_some() {
            row.apply(change);
            self.length += longer;
        }
    }
}
