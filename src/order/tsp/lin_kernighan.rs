//! One Lin–Kernighan move: cut the tour open, and keep relinking the loose end while the links
//! removed outweigh the links added, until closing up gives a shorter tour.
//!
//! The open path runs from the loose end t2 to the *anchor*, which stays. The stops are named as in
//! the literature. A step links t2 to a candidate t3, and removes the link t3–t4. If t4 lies beyond
//! t3, that leaves a cycle: t4 is then linked into it at t5, and t5–t6 is removed.
//!
//! ```text
//! 2-opt            [t2 … t4] t3 … anchor             →  [t4 … t2] t3 … anchor
//! two swap         [t2 … t5] [t6 … t3] t4 … anchor   →  [t6 … t3] [t2 … t5] t4 … anchor
//! two reverse      [t2 … t6] [t5 … t3] t4 … anchor   →  [t6 … t2] [t3 … t5] t4 … anchor
//! ```
//!
//! The first stop on the right is the new loose end. A link that was added is never removed again,
//! and the gain so far is always positive.
//!
//! Most chains come to nothing, so steps are not applied to the tour: they are kept as a short list
//! of reversed ranges through which positions are looked up.

use super::cost_cache::CostCache;
use super::costs::Costs;
use crate::order::link::Link;
use crate::order::tour::Tour;

/// The breadths of a full search, in which only the first choice is ever revised.
pub(super) const DEEP: &[usize] = &[2, 1, 1, 1, 1, 1, 1, 1];
/// Those of a search that only tries to close the tour after one step.
pub(super) const SHALLOW: &[usize] = &[0];

/// The first and the last position of a reversed range, counted from the loose end.
type Reversal = (usize, usize);
/// Fillers for a step that needs fewer.
const NO_REVERSAL: Reversal = (0, 0);
const NO_LINK: Link = (0, 0);

/// A way to go on from the open path.
#[derive(Clone, Copy)]
struct Step {
    /// The links removed less the links added, after this step.
    gain: f64,
    loose_end: usize,
    added: [Link; 2],
    reversals: [Reversal; 3],
}

pub(super) struct Chain<'a> {
    costs: &'a Costs<'a>,
    cache: CostCache<'a>,
    /// How many steps are tried at each depth.
    pub(super) breadths: &'static [usize],
    /// The steps that have been listed, by all chains so far.
    pub(super) work: usize,
    anchor: usize,
    /// The position in the tour of the first loose end, and the direction of the path from there.
    origin: usize,
    forward: bool,
    /// Of the steps taken so far.
    reversals: Vec<Reversal>,
    added: Vec<Link>,
    /// A stack with the steps not yet tried at each depth.
    options: Vec<Step>,
}

impl<'a> Chain<'a> {
    pub(super) fn new(costs: &'a Costs) -> Self {
        Self {
            costs,
            cache: CostCache::new(costs),
            anchor: 0,
            breadths: DEEP,
            work: 0,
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
        for forward in [true, false] {
            let loose_end = tour.beside(anchor, forward);
            self.anchor = anchor;
            self.origin = tour.position(loose_end);
            self.forward = forward;
            self.reversals.clear();
            self.added.clear();
            self.options.clear();
            if let Some(gain) = self.extend(tour, loose_end, self.cache.link(anchor, loose_end), 0)
            {
                self.drain_as_exchanges(tour, exchanges);
                return Some(gain);
            }
        }
        None
    }

    /// A reversal's positions refer to the path before it, so they are read from the last one back.
    fn drain_as_exchanges(&mut self, tour: &Tour, exchanges: &mut Vec<[usize; 4]>) {
        let known = exchanges.len();
        while let Some((first, last)) = self.reversals.pop() {
            let before = if first == 0 { self.anchor } else { self.stop_at(tour, first - 1) };
            let after = self.stop_at(tour, last + 1);
            exchanges.push([before, self.stop_at(tour, first), self.stop_at(tour, last), after]);
        }
        exchanges[known..].reverse();
    }

    /// In the open path, after the steps so far.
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

    /// Takes steps until the tour can be closed with a gain, and returns that. If it can't, the
    /// chain is left as it was.
    fn extend(&mut self, tour: &Tour, loose_end: usize, gain: f64, depth: usize) -> Option<f64> {
        let &breadth = self.breadths.get(depth)?;
        let first_option = self.options.len();
        self.list_steps(tour, loose_end, gain);
        self.work += 1 + self.options.len() - first_option;
        if let Some((gain, at)) = self.best_closing(first_option) {
            self.take(self.options[at]);
            return Some(gain);
        }
        for _ in 0..breadth {
            let options = first_option..self.options.len();
            let best =
                options.max_by(|&a, &b| self.options[a].gain.total_cmp(&self.options[b].gain));
            let Some(best) = best else { break };
            let step = self.options.swap_remove(best);
            let reversal_count = self.reversals.len();
            let added_count = self.added.len();
            self.take(step);
            if let Some(gain) = self.extend(tour, step.loose_end, step.gain, depth + 1) {
                return Some(gain);
            }
            self.reversals.truncate(reversal_count);
            self.added.truncate(added_count);
        }
        self.options.truncate(first_option);
        None
    }

    /// The most that an option gains once its loose end is linked to the anchor, and which does.
    #[inline(always)]
    fn best_closing(&self, first_option: usize) -> Option<(f64, usize)> {
        let mut best = None;
        for (at, step) in (first_option..).zip(&self.options[first_option..]) {
            let gain = step.gain - self.cache.link(self.anchor, step.loose_end);
            if gain > self.costs.tolerance && best.is_none_or(|(most, _)| gain >= most) {
                best = Some((gain, at));
            }
        }
        best
    }

    fn take(&mut self, step: Step) {
        self.reversals.extend(step.reversals.into_iter().filter(|(first, last)| first < last));
        self.added.extend(step.added);
    }

    /// Adds every step from the loose end `t2` to the options.
    fn list_steps(&mut self, tour: &Tour, t2: usize, gain: f64) {
        let costs = self.costs;
        for &(t3, cost) in &costs.candidates[t2] {
            let gain = gain - cost;
            if gain <= costs.tolerance {
                break;
            }
            let at_t3 = self.position_of(tour, t3);
            if at_t3 == 1 || t3 == self.anchor {
                continue;
            }
            let t4 = self.stop_at(tour, at_t3 - 1);
            if !self.was_added(t3, t4) {
                self.options.push(Step {
                    gain: gain + self.cache.link(t3, t4),
                    loose_end: t4,
                    added: [(t2, t3), NO_LINK],
                    reversals: [(0, at_t3 - 1), NO_REVERSAL, NO_REVERSAL],
                });
            }
            self.list_steps_through_cycle(tour, (t2, t3), at_t3, gain);
        }
    }

    /// Adds the steps in which t4 lies beyond t3. `gain` has paid for the link t2–t3.
    #[inline(always)]
    fn list_steps_through_cycle(&mut self, tour: &Tour, (t2, t3): Link, at_t3: usize, gain: f64) {
        let costs = self.costs;
        let t4 = self.stop_at(tour, at_t3 + 1);
        if self.was_added(t3, t4) {
            return;
        }
        let gain = gain + self.cache.link(t3, t4);
        for &(t5, cost) in &costs.candidates[t4] {
            let gain = gain - cost;
            if gain <= costs.tolerance {
                break;
            }
            let at_t5 = self.position_of(tour, t5);
            if at_t5 >= at_t3 {
                continue;
            }
            let added = [(t2, t3), (t4, t5)];
            let swap = [(0, at_t5), (at_t5 + 1, at_t3), (0, at_t3)];
            self.list_step_to_t6(tour, at_t5 + 1, gain, added, swap);
            if at_t5 > 0 {
                let reverse_both = [(0, at_t5 - 1), (at_t5, at_t3), NO_REVERSAL];
                self.list_step_to_t6(tour, at_t5 - 1, gain, added, reverse_both);
            }
        }
    }

    #[inline(always)]
    fn list_step_to_t6(
        &mut self,
        tour: &Tour,
        at_t6: usize,
        gain: f64,
        added: [Link; 2],
        reversals: [Reversal; 3],
    ) {
        let (_, t5) = added[1];
        let t6 = self.stop_at(tour, at_t6);
        if !self.was_added(t5, t6) {
            let gain = gain + self.cache.link(t5, t6);
            self.options.push(Step { gain, loose_end: t6, added, reversals });
        }
    }
}

/// Where a reversal puts the stop at a position.
#[inline(always)]
fn mirror(at: usize, &(first, last): &Reversal) -> usize {
    let inside = at.wrapping_sub(first) <= last - first;
    std::hint::select_unpredictable(inside, (first + last).wrapping_sub(at), at)
}
