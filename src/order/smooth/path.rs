//! An order, and what a move would do to its roughness.
//!
//! A move cuts the order into pieces and joins them anew. Pairs within a piece stay as far apart
//! as they were, so only the pairs across a cut are scored, before the move and after it. A pair
//! that spans several cuts counts at the first.
//!
//! ```text
//! before   … a b │ c │ d e f │ g h …
//! after    … a b │ d e f │ c │ g h …
//! ```

use std::ops::Range;

use crate::distance::Across;
use crate::order::link::Link;
use crate::order::segment_moves::{Line, Move};

/// Consecutive vertices of the present order, which are read backwards if it `is_reversed`.
#[derive(Clone, Copy)]
struct Piece<'a> {
    vertices: &'a [u32],
    is_reversed: bool,
}

impl Piece<'_> {
    /// Appends vertices from one end inwards, until `list` has `count`.
    #[inline(always)]
    fn list_from(self, is_from_right: bool, list: &mut Vec<u32>, count: usize) {
        let taken = self.vertices.len().min(count - list.len());
        if is_from_right == self.is_reversed {
            list.extend(self.vertices[..taken].iter().copied());
        } else {
            list.extend(self.vertices[self.vertices.len() - taken..].iter().rev());
        }
    }
}

/// Scores the pairs across cuts, for one thread.
pub(super) struct CutScorer<'a> {
    pub(super) across: Across<'a>,
    before: Vec<u32>,
    after: Vec<u32>,
}

impl<'a> CutScorer<'a> {
    pub(super) fn new(across: Across<'a>) -> Self {
        Self { across, before: Vec::new(), after: Vec::new() }
    }

    /// Of the order that `pieces` make in a row.
    #[inline(always)]
    fn across_cuts(&mut self, pieces: &[Piece]) -> f64 {
        let mut sum = 0.0;
        for cut in 1..pieces.len() {
            if pieces[cut - 1].vertices.is_empty() {
                continue;
            }
            self.before.clear();
            self.after.clear();
            pieces[cut - 1].list_from(true, &mut self.before, self.across.reach);
            for piece in &pieces[cut..] {
                piece.list_from(false, &mut self.after, self.across.reach);
            }
            sum += self.across.sum(&self.before, &self.after);
        }
        sum
    }

    /// Of a whole order. Each pair is counted at the cut between two halves of some stretch.
    pub(super) fn roughness(&mut self, path: &Path) -> f64 {
        let n = path.slot_count();
        let mut sum = 0.0;
        for cut in 1..n {
            let half = 1 << cut.trailing_zeros();
            sum += self
                .across_cuts(&[path.piece(cut - half..cut), path.piece(cut..n.min(cut + half))]);
        }
        sum
    }
}

#[derive(Clone)]
pub(super) struct Path {
    vertices: Vec<u32>,
    positions: Vec<u32>,
}

impl Path {
    pub(super) fn new(order: &[usize]) -> Self {
        let vertices = order.iter().map(|&vertex| vertex as u32).collect();
        let mut path = Self { vertices, positions: vec![0; order.len()] };
        path.note_positions(0..order.len());
        path
    }

    pub(super) fn order(&self) -> Vec<usize> {
        self.vertices.iter().map(|&vertex| vertex as usize).collect()
    }

    /// By how much the move raises the roughness.
    #[inline(always)]
    pub(super) fn increase(&self, change: Move, scorer: &mut CutScorer) -> f64 {
        let changed = change.changed();
        let first = self.piece(0..changed.start);
        let moved = self.piece(change.moved());
        let passed = self.piece(change.passed());
        let last = self.piece(changed.end..self.vertices.len());
        let placed = Piece { is_reversed: change.reverses, ..moved };
        let (old, new) = if change.goes_right() {
            ([first, moved, passed, last], [first, passed, placed, last])
        } else {
            ([first, passed, moved, last], [first, placed, passed, last])
        };
        scorer.across_cuts(&new) - scorer.across_cuts(&old)
    }

    #[inline(always)]
    fn piece(&self, positions: Range<usize>) -> Piece<'_> {
        Piece { vertices: &self.vertices[positions], is_reversed: false }
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, change: Move) {
        change.rearrange(&mut self.vertices);
        self.note_positions(change.changed());
    }

    #[inline(always)]
    fn note_positions(&mut self, positions: Range<usize>) {
        for position in positions {
            self.positions[self.vertices[position] as usize] = position as u32;
        }
    }

    #[inline(always)]
    fn stop_at(&self, position: usize) -> usize {
        self.vertices.get(position).map_or(self.vertices.len(), |&vertex| vertex as usize)
    }
}

impl Line for Path {
    fn slot_count(&self) -> usize {
        self.vertices.len()
    }

    #[inline(always)]
    fn link_at(&self, gap: usize) -> Link {
        (self.stop_at(gap.wrapping_sub(1)), self.stop_at(gap))
    }

    #[inline(always)]
    fn gap_beside(&self, stop: usize, on_right: bool) -> Option<usize> {
        Some(match self.positions.get(stop) {
            Some(&position) => position as usize + usize::from(on_right),
            None => self.gap_beside_depot(on_right),
        })
    }

    /// One of the nearest, among which the order is often only a little off.
    #[inline(always)]
    fn attracting_slot(&self, slot: usize, choose: impl FnOnce(usize) -> usize) -> Option<usize> {
        const NEAR: usize = 8;
        let other = (slot + choose(2 * NEAR + 1)).checked_sub(NEAR)?;
        (other < self.slot_count()).then_some(other)
    }
}
