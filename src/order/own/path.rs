//! An own order while it is searched, and the count of moves that a change would leave it with.

use std::ops::Range;

use super::costs::FEW_VERTICES;
use super::move_counter::MoveCounter;
use crate::collection::moved_runs;
use crate::distance::Joined;
use crate::order::link::{Link, LinkChange};

/// One step of the search, by the gaps that it cuts. [`scan`](super::scan) has a diagram of each.
#[derive(Clone, Copy)]
pub(super) enum Change {
    /// The segments between three rising gaps swap places.
    Swap([usize; 3]),
    /// The segment between two rising gaps is reversed.
    Reversal([usize; 2]),
}

/// A quick count of moves. It is never too low.
pub(super) struct Estimate {
    pub(super) moves: usize,
    /// Whether the true count might well be lower.
    pub(super) may_be_too_high: bool,
}

/// What is known of the run at one position.
#[derive(Clone, Copy)]
struct RunState {
    stays: bool,
    /// The staying runs that have begun by this position.
    staying_so_far: usize,
}

#[derive(Clone)]
pub(super) struct Path<'a> {
    pub(super) order: Vec<usize>,
    pub(super) length: f64,
    positions: Vec<usize>,
    /// The positions in the shared order, by vertex.
    ranks: &'a [usize],
    /// The gaps at which a new run begins, in rising order.
    breaks: Vec<usize>,
    pub(super) moves: usize,
    /// By position.
    states: Vec<RunState>,
}

impl<'a> Path<'a> {
    pub(super) fn new(order: Vec<usize>, ranks: &'a [usize], distances: &Joined) -> Self {
        let length = distances.path_length(&order);
        let mut path = Self {
            positions: vec![0; order.len()],
            order,
            length,
            ranks,
            breaks: Vec::new(),
            moves: 0,
            states: Vec::new(),
        };
        path.reindex();
        path
    }

    /// Brings everything that follows from `order` up to date.
    fn reindex(&mut self) {
        for (position, &vertex) in self.order.iter().enumerate() {
            self.positions[vertex] = position;
        }
        let gaps = 1..self.order.len();
        self.breaks = gaps.filter(|&gap| self.is_break(self.link_at(gap))).collect();
        let moved = moved_runs(&self.order, self.ranks);
        self.moves = moved.len();
        self.states = vec![RunState { stays: true, staying_so_far: 0 }; self.order.len()];
        for position in moved.into_iter().flatten() {
            self.states[position].stays = false;
        }
        let mut staying_so_far = 0;
        for position in 0..self.order.len() {
            let begins_run = position == 0 || self.is_break(self.link_at(position));
            staying_so_far += usize::from(begins_run && self.states[position].stays);
            self.states[position].staying_so_far = staying_so_far;
        }
    }

    #[inline(always)]
    pub(super) fn has_few_vertices(&self) -> bool {
        self.order.len() <= FEW_VERTICES
    }

    #[inline(always)]
    pub(super) fn gap_count(&self) -> usize {
        self.order.len() + 1
    }

    #[inline(always)]
    fn depot(&self) -> usize {
        self.order.len()
    }

    /// The stops on the left and on the right of a gap.
    #[inline(always)]
    pub(super) fn link_at(&self, gap: usize) -> Link {
        (self.stop_at(gap.wrapping_sub(1)), self.stop_at(gap))
    }

    /// The depot stands beyond both ends.
    #[inline(always)]
    fn stop_at(&self, position: usize) -> usize {
        self.order.get(position).copied().unwrap_or(self.depot())
    }

    #[inline(always)]
    pub(super) fn gap_after(&self, stop: usize) -> usize {
        self.positions.get(stop).map_or(0, |position| position + 1)
    }

    #[inline(always)]
    pub(super) fn gap_before(&self, stop: usize) -> usize {
        self.positions.get(stop).copied().unwrap_or(self.depot())
    }

    /// Whether a link between these two vertices ends a run.
    #[inline(always)]
    fn is_break(&self, (u, v): Link) -> bool {
        matches!((self.ranks.get(u), self.ranks.get(v)), (Some(a), Some(b)) if a + 1 != *b)
    }

    pub(super) fn links_missing_from(&self, other: &Self) -> Vec<Link> {
        let links = (0..=self.depot()).map(|gap| self.link_at(gap));
        links.filter(|&(u, v)| other.gap_after(u) != other.gap_before(v)).collect()
    }

    #[inline(always)]
    pub(super) fn links(&self, change: Change) -> LinkChange {
        match change {
            Change::Swap(gaps) => {
                let [a, b, c] = gaps.map(|gap| self.link_at(gap));
                LinkChange { added: [(a.0, b.1), (b.0, c.1), (c.0, a.1)], removed: [a, b, c] }
            }
            Change::Reversal(gaps) => {
                let [a, b] = gaps.map(|gap| self.link_at(gap));
                LinkChange { added: [(a.0, b.0), (a.1, b.1), a], removed: [a, b, a] }
            }
        }
    }

    pub(super) fn apply(&mut self, change: Change, gain: f64) {
        match change {
            Change::Swap([a, b, c]) => self.order[a..c].rotate_left(b - a),
            Change::Reversal([a, b]) => self.order[a..b].reverse(),
        }
        self.length -= gain;
        self.reindex();
    }

    pub(super) fn run_count(&self) -> usize {
        self.breaks.len() + 1
    }

    /// At least so many runs are left after `change`, and after a swap just these.
    #[inline(always)]
    pub(super) fn fewest_runs_after(&self, change: Change) -> usize {
        match change {
            Change::Swap(_) => {
                let links = self.links(change);
                self.run_count() + self.breaks_among(links.added) - self.breaks_among(links.removed)
            }
            Change::Reversal([a, b]) => b - a - self.breaks_within(a, b),
        }
    }

    /// The moves after `change` if the runs that stay now go on staying where they can. Unlike
    /// [`Path::moves_after`], it doesn't go over the runs.
    #[inline(always)]
    pub(super) fn estimate_after(&self, change: Change) -> Estimate {
        match change {
            Change::Swap(gaps @ [a, b, c]) => {
                let splits = gaps.iter().filter(|&&gap| self.is_inside_moved_run(gap)).count();
                // The staying runs of one of the two segments become moved ones.
                let displaced = self.staying_runs_in(a..b).min(self.staying_runs_in(b..c));
                let added = self.links(change).added;
                let joins_runs = added.iter().any(|&link| self.continues_run(link));
                Estimate {
                    moves: self.moves + splits + displaced,
                    may_be_too_high: joins_runs || (splits > 0 && displaced <= 1),
                }
            }
            // Each vertex may become a moved run, unless the segment was mostly breaks already.
            Change::Reversal([a, b]) => {
                let breaks = self.breaks_within(a, b);
                // One moved run then leaves a piece on either side of the segment.
                let splits_run =
                    breaks == 0 && self.is_inside_moved_run(a) && self.is_inside_moved_run(b);
                Estimate {
                    moves: self.moves + (b - a) + usize::from(splits_run),
                    may_be_too_high: b - a <= 2 + 2 * breaks,
                }
            }
        }
    }

    #[inline(always)]
    fn continues_run(&self, link: Link) -> bool {
        link.0.max(link.1) < self.depot() && !self.is_break(link)
    }

    #[inline(always)]
    fn is_inside_moved_run(&self, gap: usize) -> bool {
        (1..self.depot()).contains(&gap)
            && !self.states[gap].stays
            && !self.is_break(self.link_at(gap))
    }

    /// Whole or in part.
    #[inline(always)]
    fn staying_runs_in(&self, positions: Range<usize>) -> usize {
        let first = self.states[positions.start];
        let last = self.states[positions.end - 1];
        last.staying_so_far - first.staying_so_far + usize::from(first.stays)
    }

    #[inline(always)]
    fn breaks_among(&self, links: [Link; 3]) -> usize {
        links.into_iter().filter(|&link| self.is_break(link)).count()
    }

    fn breaks_within(&self, first: usize, end: usize) -> usize {
        self.breaks.partition_point(|&gap| gap < end)
            - self.breaks.partition_point(|&gap| gap <= first)
    }

    /// The true count.
    pub(super) fn moves_after(&self, change: Change, counter: &mut MoveCounter) -> usize {
        counter.clear();
        match change {
            Change::Swap([a, b, c]) => {
                for segment in [0..a, b..c, a..b, c..self.depot()] {
                    self.count_segment(segment, counter);
                }
            }
            Change::Reversal([a, b]) => {
                self.count_segment(0..a, counter);
                for &vertex in self.order[a..b].iter().rev() {
                    counter.push(self.ranks[vertex], 1);
                }
                self.count_segment(b..self.depot(), counter);
            }
        }
        counter.moves()
    }

    fn count_segment(&self, positions: Range<usize>, counter: &mut MoveCounter) {
        if positions.is_empty() {
            return;
        }
        let later = &self.breaks[self.breaks.partition_point(|&gap| gap <= positions.start)..];
        let within = later.iter().copied().take_while(|&gap| gap < positions.end);
        let mut start = positions.start;
        for end in within.chain([positions.end]) {
            counter.push(self.ranks[self.order[start]], end - start);
            start = end;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Progress;
    use crate::distance::{Distances, Layers};
    use crate::naive::Case;

    #[test]
    fn no_estimate_is_below_the_true_count() {
        let progress = Progress::new();
        let mut counter = MoveCounter::default();
        for seed in 0..60 {
            let mut case = Case::new(seed, 30..=40);
            let n = case.size();
            let graphs = case.collection.graphs().iter().collect();
            let layers = Layers::new(graphs, case.collection.is_directed(), &progress).unwrap();
            let distances = Distances::moran(&case.collection, &layers, &progress).unwrap();
            let ranks: Vec<usize> = (0..n).collect();
            let mut order = ranks.clone();
            for _ in 0..=seed % 6 {
                let start = case.random.usize(..n - 1);
                let segment = &mut order[start..case.random.usize(start + 2..=n)];
                segment.rotate_left(case.random.usize(1..segment.len()));
            }
            let path = Path::new(order, &ranks, &distances);
            let mut changes = Vec::new();
            for a in 0..n {
                changes.extend((a + 2..=n).map(|b| Change::Reversal([a, b])));
                for b in a + 1..n {
                    changes.extend((b + 1..=n).map(|c| Change::Swap([a, b, c])));
                }
            }
            for change in changes {
                let moves = path.moves_after(change, &mut counter);
                assert!(path.estimate_after(change).moves >= moves, "seed {seed}");
            }
        }
    }
}
