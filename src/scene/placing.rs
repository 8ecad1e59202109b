//! The order in which one graph is drawn: the shared one, or its own.

use std::ops::Range;

use crate::collection::Permutation;
use crate::order::Ordering;
use crate::quality::Quality;

#[derive(Clone, Copy)]
pub struct Placing<'a> {
    ordering: &'a Ordering,
    own: Option<&'a Permutation>,
}

impl<'a> Placing<'a> {
    /// The shared order, unless `graph` has its own and that is wanted.
    pub fn new(ordering: &'a Ordering, graph: usize, wants_own: bool) -> Self {
        Self { ordering, own: ordering.own_order(graph).filter(|_| wants_own) }
    }

    pub fn is_own(self) -> bool {
        self.own.is_some()
    }

    pub fn has_split_axes(self) -> bool {
        self.ordering.has_split_axes()
    }

    /// Of the rows and of the columns.
    pub fn orders(self) -> [&'a Permutation; 2] {
        self.own.map_or([self.ordering.rows(), self.ordering.columns()], |own| [own; 2])
    }

    /// The part of the ordering's `quality` that holds for this order.
    pub fn quality(self, quality: &Quality) -> &Quality {
        quality.own.as_deref().filter(|_| self.is_own()).unwrap_or(quality)
    }

    /// Blocks are runs of the shared order, so an own order has none.
    pub fn blocks(self) -> Vec<Range<usize>> {
        if self.is_own() { Vec::new() } else { self.ordering.blocks() }
    }

    /// The runs of positions that have moved from the shared order.
    pub fn moved(self) -> Vec<Range<usize>> {
        self.own.map(|own| own.moves_from(self.ordering.rows())).unwrap_or_default()
    }
}

/// Whether one of `runs`, which are in order, has any of `positions`.
pub fn overlaps(runs: &[Range<usize>], positions: Range<usize>) -> bool {
    let next = runs.get(runs.partition_point(|run| run.end <= positions.start));
    !positions.is_empty() && next.is_some_and(|run| run.start < positions.end)
}
