//! Makes the best changes that stay within the limit of moves, until none is left.

use super::neighbours::{FEW_VERTICES, Neighbours};
use super::path::{Change, MoveCounter, Path};
use crate::distance::Distances;
use crate::error::Result;
use crate::order::Job;

/// A pass makes the changes that gain at least this share of its best.
const WORTHWHILE: f64 = 0.6;
/// A swap's third cut is sought this far from the other two, where it moves a short segment.
const REACH: usize = 5;
/// And among so many of the weakest links.
const WEAKEST: usize = 8;

/// A change by the links that it cuts, which outlast other changes as gaps don't.
struct Offer {
    gain: f64,
    worth: f64,
    is_turn: bool,
    cuts: [(usize, usize); 3],
}

pub(super) struct Descent<'a> {
    job: &'a Job<'a>,
    neighbours: Neighbours<'a>,
    most_moves: usize,
    /// A smaller gain may be rounding.
    pub(super) tolerance: f64,
    /// The changes weighed so far, as a measure of time that is the same on any machine.
    pub(super) work: usize,
    counter: MoveCounter,
    /// From 0 to 1: how much it counts against a change that it spends several moves.
    pub(super) thrift: f64,
}

/// One look at all gaps of a path.
struct Pass<'a> {
    path: &'a Path<'a>,
    forbidden: &'a [(usize, usize)],
    /// By gap.
    costs: Vec<f64>,
    weakest: Vec<usize>,
    /// A change must gain more than this.
    floor: f64,
}

impl<'a> Descent<'a> {
    pub(super) fn new(job: &'a Job, distances: &'a Distances, most_moves: usize) -> Result<Self> {
        let neighbours = Neighbours::new(distances, &job.progress.quiet())?;
        let sizes = (0..distances.size()).map(|u| neighbours.of(u)[0].1.abs());
        let tolerance = 1e-9 * sizes.fold(1e-9, f64::max);
        Ok(Self {
            job,
            neighbours,
            most_moves,
            tolerance,
            work: 0,
            counter: MoveCounter::default(),
            thrift: 1.0,
        })
    }

    /// No change may add one of the `forbidden` links.
    pub(super) fn descend(&mut self, path: &mut Path, forbidden: &[(usize, usize)]) {
        // Once the moves are spent, a look at all gaps finds too little to be worth its time.
        let is_thorough = path.depot() <= FEW_VERTICES;
        while (is_thorough || path.moves < self.most_moves) && self.job.progress.check().is_ok() {
            let mut offers = self.offers(path, forbidden);
            offers.sort_by(|a, b| b.worth.total_cmp(&a.worth));
            let Some(best) = offers.first().map(|offer| offer.worth) else { return };
            for offer in offers {
                let Some(change) = offer.change_in(path) else { continue };
                if self.worth(path, change, offer.gain, forbidden) >= WORTHWHILE * best {
                    path.apply(change, offer.gain);
                    self.work += 4 * path.depot();
                }
            }
        }
    }

    /// The gain for each move that `change` spends; nothing if it isn't allowed.
    #[inline]
    fn worth(
        &mut self,
        path: &Path,
        change: Change,
        gain: f64,
        forbidden: &[(usize, usize)],
    ) -> f64 {
        self.work += 2;
        // No order has as many moves as vertices, so such a limit needs no counting.
        let is_free = self.most_moves + 1 >= path.depot();
        let (mut moves, is_doubtful) =
            if is_free { (path.moves, false) } else { path.estimate_after(change) };
        if is_doubtful || (moves > self.most_moves && path.depot() <= FEW_VERTICES) {
            // A move makes at most three more runs.
            if path.fewest_runs_after(change) > 3 * self.most_moves + 1 {
                return 0.0;
            }
            self.work += path.run_count();
            moves = path.moves_after(change, &mut self.counter);
        }
        if moves > self.most_moves {
            return 0.0;
        }
        let [added, removed] = path.links(change);
        let is_forbidden = |link: &(usize, usize)| {
            !removed.contains(link)
                && (forbidden.contains(link) || forbidden.contains(&(link.1, link.0)))
        };
        if added.iter().any(is_forbidden) || !self.job.groups.allow(&added, &removed) {
            return 0.0;
        }
        gain / (1.0 + self.thrift * moves.saturating_sub(path.moves + 1) as f64)
    }

    fn offers(&mut self, path: &Path, forbidden: &[(usize, usize)]) -> Vec<Offer> {
        let gaps = 0..path.depot() + 1;
        let cost_at = |gap| {
            let (u, v) = path.beside(gap);
            self.neighbours.cost(u, v)
        };
        let costs: Vec<f64> = gaps.clone().map(cost_at).collect();
        let mut weakest: Vec<usize> = gaps.clone().collect();
        if path.depot() > FEW_VERTICES {
            weakest.select_nth_unstable_by(WEAKEST, |&a, &b| {
                costs[b].total_cmp(&costs[a]).then(a.cmp(&b))
            });
            weakest.truncate(WEAKEST);
            weakest.sort_unstable();
        }
        let mut pass = Pass { path, forbidden, costs, weakest, floor: self.tolerance };
        self.work += 4 * gaps.len();
        let mut offers = Vec::new();
        for gap in gaps {
            for keeps_left in [true, false] {
                offers.extend(self.best_at(&pass, gap, keeps_left).inspect(|offer| {
                    pass.floor = pass.floor.max(WORTHWHILE * offer.worth);
                }));
            }
        }
        offers
    }

    /// The best change that gives the stop on one side of `gap` a nearer partner. Of the new links
    /// of any change, one gains at least a third of the whole. Among many vertices it must gain half.
    fn best_at(&mut self, pass: &Pass, gap: usize, keeps_left: bool) -> Option<Offer> {
        let path = pass.path;
        let (left, right) = path.beside(gap);
        let stop = if keeps_left { left } else { right };
        let share = if path.depot() <= FEW_VERTICES { 1.0 / 3.0 } else { 0.5 };
        let mut best = None;
        let mut floor = pass.floor;
        let mut promising = Vec::new();
        for at in 0..self.neighbours.of(stop).len() {
            let (partner, cost) = self.neighbours.of(stop)[at];
            if pass.costs[gap] - cost <= share * floor {
                break;
            }
            let before = path.gap_before(partner);
            let after = path.gap_after(partner);
            if keeps_left {
                self.list_swaps(pass, gap, before, floor, &mut promising);
                self.list_turn(pass, gap, after, floor, &mut promising);
            } else {
                self.list_swaps(pass, after, gap, floor, &mut promising);
                self.list_turn(pass, gap, before, floor, &mut promising);
            }
            for (gain, change) in promising.drain(..) {
                let worth =
                    if gain > floor { self.worth(path, change, gain, pass.forbidden) } else { 0.0 };
                if worth > floor {
                    floor = worth;
                    best = Some((gain, change));
                }
            }
        }
        let (gain, change) = best?;
        let is_turn = matches!(change, Change::Turn(_));
        Some(Offer { gain, worth: floor, is_turn, cuts: path.links(change)[1] })
    }

    fn list_turn(
        &self,
        pass: &Pass,
        x: usize,
        y: usize,
        floor: f64,
        list: &mut Vec<(f64, Change)>,
    ) {
        if x.abs_diff(y) < 2 {
            return;
        }
        let (a, b) = (pass.path.beside(x), pass.path.beside(y));
        let added = self.neighbours.cost(a.0, b.0) + self.neighbours.cost(a.1, b.1);
        let gain = pass.costs[x] + pass.costs[y] - added;
        if gain > floor {
            list.push((gain, Change::Turn([x.min(y), x.max(y)])));
        }
    }

    /// The swaps that link the left of gap `x` to the right of gap `y`. Their third gap comes after
    /// `y` and before `x`, going round through the depot.
    fn list_swaps(
        &mut self,
        pass: &Pass,
        x: usize,
        y: usize,
        floor: f64,
        list: &mut Vec<(f64, Change)>,
    ) {
        if x == y {
            return;
        }
        let Self { neighbours, .. } = self;
        let path = pass.path;
        let (first, second) = (path.beside(x), path.beside(y));
        let open_gain = pass.costs[x] + pass.costs[y] - neighbours.cost(first.0, second.1);
        let mut weighed = 0;
        let mut weigh = |z: usize| {
            let is_between = if x < y { z > y || z < x } else { z > y && z < x };
            weighed += 1;
            if !is_between {
                return;
            }
            let third = path.beside(z);
            let added = neighbours.cost(second.0, third.1) + neighbours.cost(first.1, third.0);
            let gain = open_gain + pass.costs[z] - added;
            if gain > floor {
                let mut gaps = [x, y, z];
                gaps.sort_unstable();
                list.push((gain, Change::Swap(gaps)));
            }
        };
        pass.weakest.iter().for_each(|&z| weigh(z));
        if path.depot() > FEW_VERTICES {
            (y + 1..=path.depot()).take(REACH).for_each(&mut weigh);
            (x.saturating_sub(REACH)..x).for_each(&mut weigh);
            neighbours.of(second.0).iter().for_each(|&(stop, _)| weigh(path.gap_before(stop)));
            neighbours.of(first.1).iter().for_each(|&(stop, _)| weigh(path.gap_after(stop)));
        }
        self.work += weighed;
    }
}

impl Offer {
    /// `None` if another change has taken one of its links, or put them in another order.
    fn change_in(&self, path: &Path) -> Option<Change> {
        let mut gaps = self.cuts.map(|(left, _)| path.gap_after(left));
        if gaps.iter().zip(self.cuts).any(|(&gap, cut)| path.beside(gap) != cut) {
            return None;
        }
        if self.is_turn {
            return Some(Change::Turn([gaps[0].min(gaps[1]), gaps[0].max(gaps[1])]));
        }
        let lowest = (0..3).min_by_key(|&at| gaps[at])?;
        gaps.rotate_left(lowest);
        gaps.is_sorted().then_some(Change::Swap(gaps))
    }
}
