//! One Lin–Kernighan move: cut the tour open, and keep relinking the loose end while the links
//! removed outweigh the links added, until closing up gives a shorter tour.
//!
//! Each step is a 2-opt move or an Or-opt move of a segment. Most chains come to nothing, so steps
//! are not applied to the tour: they are kept as a short list of reversed ranges through which
//! positions are looked up.

use super::costs::Costs;
use super::memo::Memo;
use crate::order::tour::Tour;

/// How many steps are tried at each depth of a chain.
const BREADTH: [usize; 8] = [2, 1, 1, 1, 1, 1, 1, 1];

/// A way to go on from the open path. Positions count from its loose end.
#[derive(Clone, Copy)]
struct Step {
    /// The links removed less the links added, after this step.
    gain: f64,
    loose_end: usize,
    added: [(usize, usize); 2],
    /// Inclusive ranges; one of a single position does nothing.
    reversals: [(usize, usize); 3],
}

pub(super) struct Chain<'a> {
    costs: &'a Costs<'a>,
    memo: Memo<'a>,
    /// The end of the open path that stays, and the position and direction of its first loose end.
    anchor: usize,
    origin: usize,
    forward: bool,
    reversals: Vec<(usize, usize)>,
    added: Vec<(usize, usize)>,
    options: Vec<Step>,
}

impl<'a> Chain<'a> {
    pub(super) fn new(costs: &'a Costs) -> Self {
        Self {
            costs,
            memo: Memo::new(costs),
            anchor: 0,
            origin: 0,
            forward: true,
            reversals: Vec::new(),
            added: Vec::new(),
            options: Vec::new(),
        }
    }

    /// Looks for a move that removes a link of `anchor` and shortens the tour. If there is one, its
    /// 2-opt exchanges are added to `exchanges` and its gain is returned.
    pub(super) fn find(
        &mut self,
        tour: &Tour,
        anchor: usize,
        exchanges: &mut Vec<[usize; 4]>,
    ) -> Option<f64> {
        [true, false].into_iter().find_map(|forward| {
            let loose_end = tour.beside(anchor, forward);
            (self.anchor, self.origin, self.forward) = (anchor, tour.position(loose_end), forward);
            self.reversals.clear();
            self.added.clear();
            self.options.clear();
            let gain = self.extend(tour, loose_end, self.memo.link(anchor, loose_end), 0)?;
            let known = exchanges.len();
            while let Some((first, last)) = self.reversals.pop() {
                let before = if first == 0 { anchor } else { self.stop_at(tour, first - 1) };
                let [first, last, after] = [first, last, last + 1].map(|at| self.stop_at(tour, at));
                exchanges.push([before, first, last, after]);
            }
            exchanges[known..].reverse();
            Some(gain)
        })
    }

    #[inline]
    fn position_of(&self, tour: &Tour, stop: usize) -> usize {
        let at = tour.position(stop);
        let n = tour.len();
        let at = tour.wrap(if self.forward { at + n - self.origin } else { self.origin + n - at });
        self.reversals.iter().fold(at, mirror)
    }

    #[inline]
    fn stop_at(&self, tour: &Tour, position: usize) -> usize {
        let at = self.reversals.iter().rfold(position, mirror);
        tour.at(if self.forward { self.origin + at } else { self.origin + tour.len() - at })
    }

    fn was_added(&self, u: usize, v: usize) -> bool {
        self.added.iter().any(|&link| link == (u, v) || link == (v, u))
    }

    fn extend(&mut self, tour: &Tour, loose_end: usize, gain: f64, depth: usize) -> Option<f64> {
        let &breadth = BREADTH.get(depth)?;
        let known = self.options.len();
        self.list_steps(tour, loose_end, gain);
        let closed = |step: &Step| step.gain - self.memo.link(self.anchor, step.loose_end);
        let closings = self.options[known..].iter().map(|step| (closed(step), *step));
        let closings = closings.filter(|closing| closing.0 > self.costs.tolerance);
        if let Some((gain, step)) = closings.max_by(|a, b| a.0.total_cmp(&b.0)) {
            self.take(step);
            return Some(gain);
        }
        for _ in 0..breadth {
            let by_gain =
                |&a: &usize, &b: &usize| self.options[a].gain.total_cmp(&self.options[b].gain);
            let Some(best) = (known..self.options.len()).max_by(by_gain) else { break };
            let step = self.options.swap_remove(best);
            let reversals = self.reversals.len();
            let added = self.added.len();
            self.take(step);
            if let Some(gain) = self.extend(tour, step.loose_end, step.gain, depth + 1) {
                return Some(gain);
            }
            self.reversals.truncate(reversals);
            self.added.truncate(added);
        }
        self.options.truncate(known);
        None
    }

    fn take(&mut self, step: Step) {
        self.reversals.extend(step.reversals.into_iter().filter(|(first, last)| first < last));
        self.added.extend(step.added);
    }

    /// The stops are named as in the literature: the loose end t2 is linked to t3, which lets go of
    /// t4. If that leaves a cycle, t4 is linked into it at t5, which lets go of t6.
    fn list_steps(&mut self, tour: &Tour, t2: usize, gain: f64) {
        const NONE: (usize, usize) = (0, 0);
        let costs = self.costs;
        let affordable = |stop: usize, gain: f64| {
            let gains = costs.near[stop].iter().map(move |&(other, cost)| (other, gain - cost));
            gains.take_while(|&(_, gain)| gain > costs.tolerance)
        };
        for (t3, gain) in affordable(t2, gain) {
            let p = self.position_of(tour, t3);
            if p == 1 || t3 == self.anchor {
                continue;
            }
            let t4 = self.stop_at(tour, p - 1);
            if !self.was_added(t3, t4) {
                let gain = gain + self.memo.link(t3, t4);
                let reversals = [(0, p - 1), NONE, NONE];
                self.options.push(Step { gain, loose_end: t4, added: [(t2, t3), NONE], reversals });
            }
            let t4 = self.stop_at(tour, p + 1);
            if self.was_added(t3, t4) {
                continue;
            }
            for (t5, gain) in affordable(t4, gain + self.memo.link(t3, t4)) {
                let q = self.position_of(tour, t5);
                if q >= p {
                    continue;
                }
                let moved = Some((q + 1, [(0, q), (q + 1, p), (0, p)]));
                let turned = q.checked_sub(1).map(|before| (before, [(0, before), (q, p), NONE]));
                for (at, reversals) in [moved, turned].into_iter().flatten() {
                    let t6 = self.stop_at(tour, at);
                    if !self.was_added(t5, t6) {
                        let gain = gain + self.memo.link(t5, t6);
                        let added = [(t2, t3), (t4, t5)];
                        self.options.push(Step { gain, loose_end: t6, added, reversals });
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn mirror(at: usize, &(first, last): &(usize, usize)) -> usize {
    let inside = at.wrapping_sub(first) <= last - first;
    std::hint::select_unpredictable(inside, (first + last).wrapping_sub(at), at)
}
