//! The moves of `balanced` and `smooth`. They work on a [`Line`] of *slots*, each of which holds a
//! vertex or several. Each letter is a slot, and `'` marks one that is reversed.
//!
//! ```text
//!                   start      end      to
//!                     ↓         ↓       ↓
//! before            a │ b  c  d │ e  f  │ g
//!                       moved    passed
//!
//! Or-opt            a   e  f   b  c  d    g
//! Or-opt, reversed  a   e  f   d' c' b'   g
//! 2-opt             a   d' c' b'  e  f    g      `to` is `start` or `end`: nothing is passed
//! ```

mod draw;

use std::ops::Range;

pub(super) use draw::random_move;

use super::link::{Link, LinkChange};

/// An order, as far as drawing a move needs to know it.
pub(super) trait Line {
    fn slot_count(&self) -> usize;

    /// The stops on the left and on the right of a gap.
    fn link_at(&self, gap: usize) -> Link;

    /// The gap on one side of a stop; `None` if that side is inside its slot.
    fn gap_beside(&self, stop: usize, on_right: bool) -> Option<usize>;

    /// A slot that `slot` would gain from being near to, though none of its stops' candidates may
    /// be there. `choose` gets the number of such slots and picks one.
    fn attracting_slot(&self, slot: usize, choose: impl FnOnce(usize) -> usize) -> Option<usize>;

    /// The depot is on the left of the first gap, and on the right of the last.
    #[inline(always)]
    fn gap_beside_depot(&self, on_right: bool) -> usize {
        if on_right { 0 } else { self.slot_count() }
    }

    #[inline(always)]
    fn link_change(&self, change: Move) -> LinkChange {
        let (before, first) = self.link_at(change.start);
        let (last, after) = self.link_at(change.end);
        let (left, right) = self.link_at(change.to);
        let added = if change.passed().is_empty() {
            // 2-opt changes two links, so the third is removed and added again.
            [(before, last), (first, after), (left, right)]
        } else if change.reverses {
            [(before, after), (left, last), (first, right)]
        } else {
            [(before, after), (left, first), (last, right)]
        };
        LinkChange { added, removed: [(before, first), (last, after), (left, right)] }
    }
}

/// The segment between the gaps `start` and `end` goes to the gap `to`, which is not inside it.
/// Gap g lies before slot g.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) to: usize,
    /// Must be set if the segment stays where it is.
    pub(super) reverses: bool,
}

impl Move {
    /// The 2-opt move between two different gaps.
    #[inline(always)]
    pub(super) fn reversal(gap: usize, other: usize) -> Self {
        let start = gap.min(other);
        Self { start, end: gap.max(other), to: start, reverses: true }
    }

    /// Any move among `slots`.
    #[cfg(test)]
    pub(super) fn any_within(slots: Range<usize>, random: &mut fastrand::Rng) -> Self {
        let start = random.usize(slots.clone());
        let end = random.usize(start + 1..=slots.end);
        let targets = if random.bool() { slots.start..=start } else { end..=slots.end };
        let to = random.usize(targets);
        Self { start, end, to, reverses: random.bool() || to == start || to == end }
    }

    #[inline(always)]
    pub(super) fn goes_right(self) -> bool {
        self.to >= self.end
    }

    /// The slots of the segment.
    #[inline(always)]
    pub(super) fn moved(self) -> Range<usize> {
        self.start..self.end
    }

    /// The slots that the segment jumps over, which shift the other way.
    #[inline(always)]
    pub(super) fn passed(self) -> Range<usize> {
        if self.goes_right() { self.end..self.to } else { self.to..self.start }
    }

    /// The moved and the passed slots together.
    #[inline(always)]
    pub(super) fn changed(self) -> Range<usize> {
        self.start.min(self.to)..self.end.max(self.to)
    }

    /// Puts `slots` in their new order.
    #[inline(always)]
    pub(super) fn rearrange<T>(self, slots: &mut [T]) {
        if self.reverses {
            slots[self.moved()].reverse();
        }
        if self.goes_right() {
            slots[self.changed()].rotate_left(self.moved().len());
        } else {
            slots[self.changed()].rotate_right(self.moved().len());
        }
    }

    /// A move without a reversal swaps two segments, so either can count as the moved one. Only
    /// the edges of the moved one are visited, so the shorter is quicker.
    #[inline]
    pub(super) fn with_shorter_segment(self) -> Self {
        let passed = self.passed();
        if self.reverses || self.moved().len() <= passed.len() {
            return self;
        }
        let to = if self.goes_right() { self.start } else { self.end };
        Self { start: passed.start, end: passed.end, to, reverses: false }
    }
}
