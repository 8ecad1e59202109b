//! An own order while it is searched, and the count of moves that a change would leave it with.

use std::ops::Range;

use crate::collection::moved_runs;
use crate::distance::Distances;

/// In terms of gaps; gap g lies before position g.
#[derive(Clone, Copy)]
pub(super) enum Change {
    /// The segments between three rising gaps swap places.
    Swap([usize; 3]),
    /// The segment between two rising gaps is reversed.
    Turn([usize; 2]),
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
    /// By position: whether it is in a run that stays, and how many such runs have begun by then.
    staying: Vec<(bool, usize)>,
}

impl<'a> Path<'a> {
    pub(super) fn new(order: Vec<usize>, ranks: &'a [usize], distances: &Distances) -> Self {
        let length = distances.path_length(&order);
        let mut path = Self {
            positions: vec![0; order.len()],
            order,
            length,
            ranks,
            breaks: Vec::new(),
            moves: 0,
            staying: Vec::new(),
        };
        path.settle();
        path
    }

    fn settle(&mut self) {
        self.order
            .iter()
            .enumerate()
            .for_each(|(position, &vertex)| self.positions[vertex] = position);
        let gaps = 1..self.order.len();
        self.breaks = gaps.filter(|&gap| self.is_break(self.beside(gap))).collect();
        let moved = moved_runs(&self.order, self.ranks);
        self.moves = moved.len();
        self.staying = vec![(true, 0); self.order.len()];
        for run in moved {
            self.staying[run].fill((false, 0));
        }
        let mut begun = 0;
        for position in 0..self.order.len() {
            let begins = position == 0 || self.is_break(self.beside(position));
            begun += usize::from(begins && self.staying[position].0);
            self.staying[position].1 = begun;
        }
    }

    /// The stop after the last vertex, which stands beyond both ends.
    #[inline(always)]
    pub(super) fn depot(&self) -> usize {
        self.order.len()
    }

    /// The stops on the left and on the right of a gap.
    #[inline(always)]
    pub(super) fn beside(&self, gap: usize) -> (usize, usize) {
        let stop = |position: usize| self.order.get(position).copied().unwrap_or(self.depot());
        (stop(gap.wrapping_sub(1)), stop(gap))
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
    fn is_break(&self, (u, v): (usize, usize)) -> bool {
        matches!((self.ranks.get(u), self.ranks.get(v)), (Some(a), Some(b)) if a + 1 != *b)
    }

    pub(super) fn links_missing_from(&self, other: &Self) -> Vec<(usize, usize)> {
        let links = (0..=self.depot()).map(|gap| self.beside(gap));
        links.filter(|&(u, v)| other.gap_after(u) != other.gap_before(v)).collect()
    }

    /// The links that a change adds, and those it removes. A turn names one that stays among both.
    #[inline(always)]
    pub(super) fn links(&self, change: Change) -> [[(usize, usize); 3]; 2] {
        match change {
            Change::Swap(gaps) => {
                let [a, b, c] = gaps.map(|gap| self.beside(gap));
                [[(a.0, b.1), (b.0, c.1), (c.0, a.1)], [a, b, c]]
            }
            Change::Turn(gaps) => {
                let [a, b] = gaps.map(|gap| self.beside(gap));
                [[(a.0, b.0), (a.1, b.1), a], [a, b, a]]
            }
        }
    }

    pub(super) fn apply(&mut self, change: Change, gain: f64) {
        match change {
            Change::Swap([a, b, c]) => self.order[a..c].rotate_left(b - a),
            Change::Turn([a, b]) => self.order[a..b].reverse(),
        }
        self.length -= gain;
        self.settle();
    }

    pub(super) fn run_count(&self) -> usize {
        self.breaks.len() + 1
    }

    /// At least so many runs are left after `change`, and after a swap just these.
    #[inline(always)]
    pub(super) fn fewest_runs_after(&self, change: Change) -> usize {
        match change {
            Change::Swap(_) => {
                let breaks = |links: [(usize, usize); 3]| {
                    links.into_iter().filter(|&link| self.is_break(link)).count()
                };
                let [added, removed] = self.links(change).map(breaks);
                self.run_count() + added - removed
            }
            Change::Turn([a, b]) => b - a - self.breaks_within(a, b),
        }
    }

    /// The moves after `change` if the runs that stay now go on staying where they can, and whether
    /// the true count might well be lower. It takes no time.
    #[inline(always)]
    pub(super) fn estimate_after(&self, change: Change) -> (usize, bool) {
        let staying_in = |first: usize, end: usize| {
            self.staying[end - 1].1 - self.staying[first].1 + usize::from(self.staying[first].0)
        };
        let splits_a_moved_run = |&&gap: &&usize| {
            (1..self.depot()).contains(&gap)
                && !self.staying[gap].0
                && !self.is_break(self.beside(gap))
        };
        match change {
            Change::Swap(gaps @ [a, b, c]) => {
                let splits = gaps.iter().filter(splits_a_moved_run).count();
                let [added, _] = self.links(change);
                let joins = added
                    .iter()
                    .any(|&link| link.0.max(link.1) < self.depot() && !self.is_break(link));
                let displaced = staying_in(a, b).min(staying_in(b, c));
                (self.moves + splits + displaced, joins || (splits > 0 && displaced <= 1))
            }
            // Each link within that was no break becomes one.
            Change::Turn([a, b]) => {
                (self.moves + (b - a), b - a <= 2 + self.breaks_within(a, b) * 2)
            }
        }
    }

    fn breaks_within(&self, first: usize, end: usize) -> usize {
        self.breaks.partition_point(|&gap| gap < end)
            - self.breaks.partition_point(|&gap| gap <= first)
    }

    pub(super) fn moves_after(&self, change: Change, counter: &mut MoveCounter) -> usize {
        counter.clear();
        match change {
            Change::Swap([a, b, c]) => {
                for segment in [0..a, b..c, a..b, c..self.depot()] {
                    self.count_segment(segment, counter);
                }
            }
            Change::Turn([a, b]) => {
                self.count_segment(0..a, counter);
                self.order[a..b]
                    .iter()
                    .rev()
                    .for_each(|&vertex| counter.push(self.ranks[vertex], 1));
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

/// Counts the moves of an order that is given piece by piece.
#[derive(Default)]
pub(super) struct MoveCounter {
    runs: usize,
    /// The rank that would continue the last run.
    next_rank: Option<usize>,
    /// By the length of a chain of runs in shared order, the lowest rank that can begin its last.
    chain_ends: Vec<usize>,
}

impl MoveCounter {
    pub(super) fn clear(&mut self) {
        self.runs = 0;
        self.next_rank = None;
        self.chain_ends.clear();
    }

    /// Adds `length` vertices whose ranks rise by one from `rank`.
    #[inline]
    pub(super) fn push(&mut self, rank: usize, length: usize) {
        if self.next_rank.replace(rank + length) == Some(rank) {
            return;
        }
        self.runs += 1;
        if self.chain_ends.last().is_none_or(|&end| end < rank) {
            return self.chain_ends.push(rank);
        }
        let chain = self.chain_ends.partition_point(|&end| end < rank);
        self.chain_ends[chain] = rank;
    }

    pub(super) fn moves(&self) -> usize {
        self.runs - self.chain_ends.len()
    }
}
