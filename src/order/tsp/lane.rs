//! One lane of iterated local search: kick the tour, repair it, and keep the result unless it is
//! longer.
//!
//! The kick is a double bridge, which no Lin–Kernighan move can undo. It cuts four links, and
//! swaps the first and the third of the segments between them:
//!
//! ```text
//! a [b … c] [d … e] [f … g] h   →   a [f … g] [d … e] [b … c] h
//! ```

use std::collections::VecDeque;

use fastrand::Rng;

use super::costs::Costs;
use super::lin_kernighan::{Chain, DEEP, SHALLOW};
use crate::order::Control;
use crate::order::link::Link;
use crate::order::tour::Tour;

/// A kick's cuts are the ends of random walks of this many steps along candidates. So they are
/// near each other, and the repair stays local.
const WALK_STEPS: usize = 8;
/// A try is much quicker than a look at the clock.
const TRIES_PER_CHECK: usize = 64;
/// The work that a first descent may take, and what each try adds to that. It is enough for networks
/// with communities. In noise, deep chains run far and gain next to nothing, so most stay shallow.
const DESCENT_WORK: usize = 8_000_000;
const DESCENT_WORK_PER_TRY: usize = 40;

pub(super) struct Lane<'a> {
    pub(super) tour: Tour,
    costs: &'a Costs<'a>,
    chain: Chain<'a>,
    random: Rng,
    /// The stops whose links have changed since a move was last tried from them. All others have
    /// their "don't-look bit" set.
    pending: VecDeque<usize>,
    is_pending: Vec<bool>,
    /// The exchanges since the last kick, to take them back.
    exchanges: Vec<[usize; 4]>,
}

/// Where a round ends, whichever comes first.
#[derive(Clone, Copy)]
pub(super) struct Quota {
    pub(super) kicks: usize,
    /// In steps of chains. Where all links are about equally good, as in noise, each repair tries a
    /// great many.
    pub(super) work: usize,
}

impl<'a> Lane<'a> {
    pub(super) fn new(costs: &'a Costs, tour: Tour, mut random: Rng) -> Self {
        let mut pending: Vec<usize> = (0..tour.len()).collect();
        random.shuffle(&mut pending);
        let is_pending = vec![true; tour.len()];
        Self { pending: pending.into(), is_pending, ..Self::at_local_optimum(costs, tour, random) }
    }

    /// Applies moves until none is left. It goes along the tour, so that the rows and costs which one
    /// stop needs are still at hand for the next.
    pub(super) fn descended(costs: &'a Costs, tour: Tour, control: &Control) -> Tour {
        let pending = (0..tour.len()).map(|position| tour.at(position)).collect();
        let is_pending = vec![true; tour.len()];
        let unused = Rng::with_seed(0);
        let mut lane = Self { pending, is_pending, ..Self::at_local_optimum(costs, tour, unused) };
        let mut allowed = DESCENT_WORK;
        while !lane.pending.is_empty() && control.may_proceed() {
            for _ in 0..TRIES_PER_CHECK {
                allowed += DESCENT_WORK_PER_TRY;
                lane.chain.breadths = if lane.chain.work <= allowed { DEEP } else { SHALLOW };
                lane.try_next();
                lane.exchanges.clear();
            }
        }
        lane.tour
    }

    /// For a tour in which no move is left.
    pub(super) fn at_local_optimum(costs: &'a Costs, tour: Tour, random: Rng) -> Self {
        Self {
            is_pending: vec![false; tour.len()],
            tour,
            costs,
            chain: Chain::new(costs),
            random,
            pending: VecDeque::new(),
            exchanges: Vec::new(),
        }
    }

    pub(super) fn search(&mut self, quota: Quota, control: &Control) {
        self.repair(control);
        let end = self.chain.work + quota.work;
        for _ in 0..quota.kicks {
            if self.chain.work > end || !control.may_proceed() {
                break;
            }
            self.exchanges.clear();
            let gain = self.kick() + self.repair(control);
            if gain < -self.costs.tolerance {
                self.undo_exchanges();
            }
        }
    }

    /// Applies moves until none is found from any pending stop, and returns their gain.
    fn repair(&mut self, control: &Control) -> f64 {
        let mut total = 0.0;
        let mut tries = 0;
        while !self.pending.is_empty() {
            total += self.try_next();
            tries += 1;
            if tries % TRIES_PER_CHECK == 0 && !control.may_proceed() {
                break;
            }
        }
        total
    }

    /// Applies a move from the next pending stop, if there is one, and returns its gain.
    fn try_next(&mut self) -> f64 {
        let Some(stop) = self.pending.pop_front() else { return 0.0 };
        self.is_pending[stop] = false;
        let applied = self.exchanges.len();
        let gain = self.chain.find(&self.tour, stop, &mut self.exchanges);
        self.apply_exchanges_from(applied);
        gain.unwrap_or(0.0)
    }

    fn apply_exchanges_from(&mut self, first: usize) {
        for &exchange in &self.exchanges[first..] {
            self.tour.exchange(exchange);
            for stop in exchange {
                if !self.is_pending[stop] {
                    self.is_pending[stop] = true;
                    self.pending.push_back(stop);
                }
            }
        }
    }

    fn undo_exchanges(&mut self) {
        while let Some([a, b, c, d]) = self.exchanges.pop() {
            self.tour.exchange([a, c, b, d]);
        }
    }

    /// Applies a double bridge, and returns its gain.
    fn kick(&mut self) -> f64 {
        let removed = self.nearby_stops().map(|stop| (stop, self.tour.beside(stop, true)));
        let [(a, b), (c, d), (e, f), (g, h)] = removed;
        let gain = self.cost_of(removed) - self.cost_of([(a, f), (g, d), (e, b), (c, h)]);
        // Reverse all three segments as one, then each of them back.
        self.exchanges.extend([[a, b, g, h], [a, g, f, e], [g, e, d, c], [e, c, b, h]]);
        self.apply_exchanges_from(0);
        gain
    }

    /// Four different ones, in the order of the tour.
    fn nearby_stops(&mut self) -> [usize; 4] {
        let first = self.random.usize(..self.tour.len());
        let mut stops = [first; 4];
        for count in 1..stops.len() {
            let mut stop = self.random_walk(first);
            while stops[..count].contains(&stop) {
                stop = self.random.usize(..self.tour.len());
            }
            stops[count] = stop;
        }
        stops.sort_unstable_by_key(|&stop| self.tour.position(stop));
        stops
    }

    /// Each step goes along a link of the tour, and from there to a candidate.
    fn random_walk(&mut self, mut stop: usize) -> usize {
        for _ in 0..WALK_STEPS {
            let candidates = &self.costs.candidates[self.tour.beside(stop, self.random.bool())];
            stop = candidates[self.random.usize(..candidates.len())].0;
        }
        stop
    }

    fn cost_of(&self, links: [Link; 4]) -> f64 {
        links.iter().map(|&(u, v)| self.costs.link(u, v)).sum()
    }
}
