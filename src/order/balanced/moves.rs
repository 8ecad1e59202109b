//! The moves of `balanced`. Each letter is a supervertex, and `'` marks one that is reversed.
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

use std::ops::Range;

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

/// Of a position in an order that has the rows first, if there is a `row_count`.
#[inline(always)]
pub(super) fn place_on_side(position: usize, row_count: Option<usize>) -> usize {
    row_count.and_then(|count| position.checked_sub(count)).unwrap_or(position)
}
