//! Stretches in a row, with what a move would change.
//!
//! A stretch's pull is the weight of its ties to the left less that to the right. The linear
//! arrangement is then Σ centre·pull. A move changes it by Σ shift·pull, plus twice the new span of
//! each tie whose ends change sides. The first part is quick, and the second never negative, so most
//! bad moves are known as such before a tie is visited.

use std::ops::Range;

use super::stretches::Stretches;
use super::ties::Ties;

/// The stretches between the gaps `first` and `last` go to the gap `to`, outside them. Gap g lies
/// before slot g.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) to: usize,
    /// Whether they are reversed. They must be, if they stay where they are.
    pub(super) turns: bool,
}

impl Move {
    fn moved(self) -> Range<usize> {
        self.first..self.last
    }

    /// The slots that make way.
    fn passed(self) -> Range<usize> {
        if self.to >= self.last { self.last..self.to } else { self.to..self.first }
    }

    /// The same change, with the fewer stretches as those that move.
    pub(super) fn cheapest(self) -> Self {
        let passed = self.passed();
        if self.turns || self.moved().len() <= passed.len() {
            return self;
        }
        let to = if self.to >= self.last { self.first } else { self.last };
        Self { first: passed.start, last: passed.end, to, turns: false }
    }
}

/// A move in terms of positions in the order.
struct Shifts {
    /// Where the stretches that move and those that make way lie, before the move.
    moved: Range<f32>,
    passed: Range<f32>,
    /// A moved centre x goes to `offset + factor·x`.
    offset: f32,
    factor: f32,
    of_passed: f32,
}

#[derive(Clone, Copy)]
struct Slot {
    stretch: usize,
    /// The vertices at its left and right end.
    ends: [usize; 2],
    size: usize,
}

pub(super) struct Arrangement<'a> {
    stretches: &'a Stretches,
    ties: &'a Ties,
    slots: Vec<Slot>,
    /// By gap: the vertices before it, and their stretches' pulls.
    starts: Vec<usize>,
    pulls_before: Vec<f64>,
    /// By stretch.
    slot_of: Vec<usize>,
    centres: Vec<f32>,
    pulls: Vec<f64>,
    /// Counts the ties and slots visited, as a measure of time that is the same on any machine.
    pub(super) work: usize,
}

impl<'a> Arrangement<'a> {
    pub(super) fn new(stretches: &'a Stretches, ties: &'a Ties, order: &[usize]) -> Self {
        let slot = |&stretch: &usize| {
            let members = stretches.members(stretch);
            Slot { stretch, ends: [members[0], members[members.len() - 1]], size: members.len() }
        };
        let count = order.len();
        let mut arrangement = Self {
            stretches,
            ties,
            slots: order.iter().map(slot).collect(),
            starts: vec![0; count + 1],
            pulls_before: vec![0.0; count + 1],
            slot_of: vec![0; count],
            centres: vec![0.0; count],
            pulls: vec![0.0; count],
            work: 0,
        };
        order.iter().enumerate().for_each(|(slot, &stretch)| arrangement.slot_of[stretch] = slot);
        for stretch in 0..count {
            let is_left = |other: usize| arrangement.slot_of[other] < arrangement.slot_of[stretch];
            let signed = ties.of(stretch).map(|(other, w)| if is_left(other) { w } else { -w });
            arrangement.pulls[stretch] = signed.map(f64::from).sum();
        }
        arrangement.settle(0..count);
        arrangement
    }

    /// Brings everything that follows from the order of `slots` up to date.
    fn settle(&mut self, slots: Range<usize>) {
        self.work += 2 * slots.len();
        for at in slots {
            let Slot { stretch, size, .. } = self.slots[at];
            self.slot_of[stretch] = at;
            self.centres[stretch] = self.starts[at] as f32 + size as f32 / 2.0;
            self.starts[at + 1] = self.starts[at] + size;
            self.pulls_before[at + 1] = self.pulls_before[at] + self.pulls[stretch];
        }
    }

    pub(super) fn count(&self) -> usize {
        self.slots.len()
    }

    /// The stop after the last vertex, which stands beyond both ends.
    #[inline(always)]
    pub(super) fn depot(&self) -> usize {
        self.stretches.of_vertex.len()
    }

    /// The stops on the left and on the right of a gap.
    #[inline(always)]
    pub(super) fn beside(&self, gap: usize) -> (usize, usize) {
        let end = |slot: usize, side: usize| {
            self.slots.get(slot).map_or(self.depot(), |slot| slot.ends[side])
        };
        (end(gap.wrapping_sub(1), 1), end(gap, 0))
    }

    /// The gap on one side of a stop, if there is one: within a stretch there is none.
    #[inline(always)]
    pub(super) fn gap_at(&self, stop: usize, on_right: bool) -> Option<usize> {
        let Some(&stretch) = self.stretches.of_vertex.get(stop) else {
            return Some(if on_right { 0 } else { self.count() });
        };
        let slot = self.slot_of[stretch as usize];
        let side = usize::from(on_right);
        (self.slots[slot].ends[side] == stop).then_some(slot + side)
    }

    /// The slot of a stretch that the one in `slot` is tied to; `choice` picks among them.
    #[inline(always)]
    pub(super) fn tied_to(
        &self,
        slot: usize,
        choice: impl FnOnce(usize) -> usize,
    ) -> Option<usize> {
        let (others, _) = self.ties.row(self.slots[slot].stretch);
        (!others.is_empty()).then(|| self.slot_of[others[choice(others.len())] as usize])
    }

    /// The links that a move adds, and those it removes. A link that stays may be among both.
    #[inline(always)]
    pub(super) fn links(&self, change: Move) -> [[(usize, usize); 3]; 2] {
        let (before, first) = self.beside(change.first);
        let (last, after) = self.beside(change.last);
        let (left, right) = self.beside(change.to);
        let removed = [(before, first), (last, after), (left, right)];
        if change.passed().is_empty() {
            return [[(before, last), (first, after), (left, right)], removed];
        }
        let (first, last) = if change.turns { (last, first) } else { (first, last) };
        [[(before, after), (left, first), (last, right)], removed]
    }

    #[inline(always)]
    fn shifts(&self, change: Move) -> Shifts {
        let positions =
            |slots: Range<usize>| self.starts[slots.start] as f32..self.starts[slots.end] as f32;
        let moved = positions(change.moved());
        let passed = positions(change.passed());
        let direction = if change.to >= change.last { 1.0 } else { -1.0 };
        let shift = direction * (passed.end - passed.start);
        Shifts {
            offset: if change.turns { moved.start + moved.end + shift } else { shift },
            factor: if change.turns { -1.0 } else { 1.0 },
            of_passed: -direction * (moved.end - moved.start),
            moved,
            passed,
        }
    }

    /// The change in linear arrangement, or `None` as soon as it is sure to exceed `most`.
    #[inline(always)]
    pub(super) fn cost(&mut self, change: Move, most: f64) -> Option<f64> {
        let shifts = self.shifts(change);
        let passed = change.passed();
        let passed_pull = self.pulls_before[passed.end] - self.pulls_before[passed.start];
        let mut cost = f64::from(shifts.of_passed) * passed_pull;
        let moved = &self.slots[change.moved()];
        for slot in moved {
            let centre = self.centres[slot.stretch];
            let shift = shifts.offset + shifts.factor * centre - centre;
            cost += f64::from(shift) * self.pulls[slot.stretch];
        }
        self.work += moved.len();
        for slot in moved {
            if cost > most {
                return None;
            }
            cost += f64::from(self.crossed_spans(slot.stretch, &shifts));
            self.work += 8 + self.ties.row(slot.stretch).0.len();
        }
        (cost <= most).then_some(cost)
    }

    /// Twice the new spans of a moved stretch's ties that change sides. A tie between two moved
    /// stretches is met from both ends, and counts once from each.
    #[inline(always)]
    fn crossed_spans(&self, stretch: usize, shifts: &Shifts) -> f32 {
        const LANES: usize = 8;
        let centre = self.centres[stretch];
        let among_passed = shifts.offset + shifts.factor * centre - shifts.of_passed;
        let within =
            |range: &Range<f32>, other: f32| f32::from((range.start < other) & (other < range.end));
        let turned = f32::from(shifts.factor < 0.0);
        let span = |other: f32| {
            2.0 * within(&shifts.passed, other) * (among_passed - other).abs()
                + turned * within(&shifts.moved, other) * (centre - other).abs()
        };
        let (others, weights) = self.ties.row(stretch);
        let (other_chunks, other_rest) = others.as_chunks::<LANES>();
        let (weight_chunks, weight_rest) = weights.as_chunks::<LANES>();
        let mut sums = [0.0; LANES];
        for (others, weights) in other_chunks.iter().zip(weight_chunks) {
            let centres = others.map(|other| self.centres[other as usize]);
            (0..LANES).for_each(|lane| sums[lane] += weights[lane] * span(centres[lane]));
        }
        let rest = other_rest.iter().zip(weight_rest);
        let rest = rest.map(|(&other, weight)| weight * span(self.centres[other as usize]));
        sums.iter().sum::<f32>() + rest.sum::<f32>()
    }

    pub(super) fn apply(&mut self, change: Move) {
        let passed = change.passed();
        for at in change.moved() {
            let stretch = self.slots[at].stretch;
            // Of two that turn together, the left one settles their tie.
            let turned = if change.turns { at + 1..change.last } else { 0..0 };
            for (other, weight) in self.ties.of(stretch) {
                let slot = self.slot_of[other];
                if passed.contains(&slot) || turned.contains(&slot) {
                    let swing = 2.0 * f64::from(if slot > at { weight } else { -weight });
                    self.pulls[stretch] += swing;
                    self.pulls[other] -= swing;
                }
            }
            self.work += 2 * self.ties.row(stretch).0.len();
        }
        if change.turns {
            let moved = &mut self.slots[change.moved()];
            moved.reverse();
            moved.iter_mut().for_each(|slot| slot.ends.reverse());
        }
        let changed = change.first.min(change.to)..change.last.max(change.to);
        if change.to >= change.last {
            self.slots[changed.clone()].rotate_left(change.moved().len());
        } else {
            self.slots[changed.clone()].rotate_right(change.moved().len());
        }
        self.settle(changed);
    }

    /// The linear arrangement, were all vertices at the centres of their stretches.
    pub(super) fn total(&self) -> f64 {
        self.centres.iter().zip(&self.pulls).map(|(&centre, pull)| f64::from(centre) * pull).sum()
    }

    pub(super) fn path(&self) -> Vec<usize> {
        let mut path = Vec::with_capacity(self.depot());
        for slot in &self.slots {
            let members = self.stretches.members(slot.stretch);
            if members[0] == slot.ends[0] {
                path.extend(members);
            } else {
                path.extend(members.iter().rev());
            }
        }
        path
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;
    use crate::naive::{self, assert_close};

    #[test]
    fn a_move_costs_what_measuring_again_finds_and_changes_the_links_it_names() {
        for seed in 0..200 {
            let mut random = fastrand::Rng::with_seed(seed);
            let n = random.usize(3..30);
            let edges: Vec<_> =
                (0..5 * n).map(|_| (random.usize(..n), random.usize(..n), random.f64())).collect();
            let ties = Ties::of_graph(&Graph::undirected(n, edges).unwrap());
            let distances = naive::from_fn(n + 1, |u, v| ((u + 3) * (v + 3) % 17) as f64);
            let measure = |path: &[usize]| {
                let position = |u| path.iter().position(|&v| v == u).unwrap() as f64;
                let spans = (0..n).flat_map(|u| ties.of(u).map(move |(v, w)| (u, v, w)));
                let spans = spans.map(|(u, v, w)| f64::from(w) * (position(u) - position(v)).abs());
                let tour = [&[n], path, &[n]].concat();
                (spans.sum::<f64>() / 2.0, naive::path_length(&distances, &tour))
            };
            let single = Stretches::single(n);
            let mut arrangement = Arrangement::new(&single, &ties, &(0..n).collect::<Vec<_>>());
            for _ in 0..30 {
                let first = random.usize(..n);
                let last = random.usize(first + 1..=n);
                let to =
                    if random.bool() { random.usize(..=first) } else { random.usize(last..=n) };
                let turns = random.bool() || to == first || to == last;
                let change = Move { first, last, to, turns }.cheapest();
                let before = measure(&arrangement.path());
                let cost = arrangement.cost(change, f64::INFINITY).unwrap();
                let [added, removed] = arrangement
                    .links(change)
                    .map(|links| links.iter().map(|&(u, v)| distances[u][v]).sum::<f64>());
                arrangement.apply(change);
                let after = measure(&arrangement.path());
                assert_close(before.0 + cost, after.0, 1e-5, seed);
                assert_close(arrangement.total(), after.0, 1e-9, seed);
                assert_eq!(before.1 + added - removed, after.1, "seed {seed}");
            }
        }
    }
}
