//! One line of search: kick the tour, repair it, and keep the result unless it is longer.

use std::collections::VecDeque;

use fastrand::Rng;

use super::costs::Costs;
use super::lin_kernighan::Chain;
use crate::order::tour::Tour;

/// The steps between candidates that part the stops of a kick.
const WALK: usize = 8;

pub(super) struct Lane<'a> {
    pub(super) tour: Tour,
    costs: &'a Costs<'a>,
    chain: Chain<'a>,
    random: Rng,
    /// The stops whose links have changed since a move was last tried from them.
    pending: VecDeque<usize>,
    is_pending: Vec<bool>,
    /// The exchanges since the last kick, to take them back.
    exchanges: Vec<[usize; 4]>,
}

impl<'a> Lane<'a> {
    pub(super) fn new(costs: &'a Costs, tour: Tour, mut random: Rng) -> Self {
        let mut pending: Vec<usize> = (0..tour.len()).collect();
        random.shuffle(&mut pending);
        let is_pending = vec![true; tour.len()];
        Self { pending: pending.into(), is_pending, ..Self::settled(costs, tour, random) }
    }

    /// For a tour in which no move is left.
    pub(super) fn settled(costs: &'a Costs, tour: Tour, random: Rng) -> Self {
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

    pub(super) fn search(&mut self, kicks: usize, proceed: &(dyn Fn() -> bool + Sync)) {
        self.repair(proceed);
        for _ in (0..kicks).take_while(|_| proceed()) {
            self.exchanges.clear();
            let gain = self.kick() + self.repair(proceed);
            if gain < -self.costs.tolerance {
                while let Some([a, b, c, d]) = self.exchanges.pop() {
                    self.tour.exchange([a, c, b, d]);
                }
            }
        }
    }

    /// Applies moves until none is found from any pending stop, and returns their gain.
    fn repair(&mut self, proceed: &dyn Fn() -> bool) -> f64 {
        let mut total = 0.0;
        let mut tries = 0;
        while let Some(stop) = self.pending.pop_front() {
            self.is_pending[stop] = false;
            let known = self.exchanges.len();
            total += self.chain.find(&self.tour, stop, &mut self.exchanges).unwrap_or(0.0);
            self.apply_from(known);
            tries += 1;
            if tries % 64 == 0 && !proceed() {
                break;
            }
        }
        total
    }

    fn apply_from(&mut self, known: usize) {
        for &exchange in &self.exchanges[known..] {
            self.tour.exchange(exchange);
            for stop in exchange {
                if !std::mem::replace(&mut self.is_pending[stop], true) {
                    self.pending.push_back(stop);
                }
            }
        }
    }

    /// A double bridge, which no chain of steps can undo, among four stops that are near each other.
    fn kick(&mut self) -> f64 {
        let tour = &self.tour;
        let mut cuts = vec![self.random.usize(..tour.len())];
        while cuts.len() < 4 {
            let mut stop = cuts[0];
            for _ in 0..WALK {
                let near = &self.costs.near[tour.beside(stop, self.random.bool())];
                stop = near[self.random.usize(..near.len())].0;
            }
            while cuts.contains(&stop) {
                stop = self.random.usize(..tour.len());
            }
            cuts.push(stop);
        }
        cuts.sort_unstable_by_key(|&stop| tour.position(stop));
        let [(a, b), (c, d), (e, f), (g, h)] =
            std::array::from_fn(|at| (cuts[at], tour.beside(cuts[at], true)));
        let total = |links: [(usize, usize); 4]| {
            links.iter().map(|&(u, v)| self.costs.link(u, v)).sum::<f64>()
        };
        let gain =
            total([(a, b), (c, d), (e, f), (g, h)]) - total([(a, f), (g, d), (e, b), (c, h)]);
        // a b…c d…e f…g h becomes a f…g d…e b…c h: reverse it all, then each part back.
        self.exchanges.extend([[a, b, g, h], [a, g, f, e], [g, e, d, c], [e, c, b, h]]);
        self.apply_from(0);
        gain
    }
}
