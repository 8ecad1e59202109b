//! An order of supervertices, and what a move would do to its linear arrangement.
//!
//! Every vertex counts as lying at the *centre* of its supervertex, which is exact for single
//! vertices. An edge adds weight × (right centre − left centre). Collected by supervertex, that is
//!
//! ```text
//! linear arrangement = Σ centre · imbalance
//! imbalance          = the weight of its edges to the left − that of its edges to the right
//! ```
//!
//! A move shifts centres. If no edge changed direction, the sum would change by
//! Σ shift · imbalance. But an edge whose ends trade sides then counts as minus its new span, so
//! twice that span has to be added:
//!
//! ```text
//! before   a  b  c     one edge, a–c, of weight 1: the imbalances are −1, 0, +1, and the sum is 2
//! after    b  c  a     a shifts by +2 and c by −1: Σ shift · imbalance = −3
//!                      a–c has flipped and spans 1: +2, so the sum is 2 − 3 + 2 = 1
//! ```
//!
//! The first part visits no edge, and the second is never negative. So most bad moves are known as
//! such before an edge is visited.
//!
//! Between calls, `slot_of`, `centres`, `imbalances` and the two prefix sums all agree with
//! `slots`. With [two sides](super::two_sides), `imbalance_before` is not used.

use std::ops::Range;

use super::coarsening::Supervertices;
use super::edge_weights::{EdgeWeights, place_on_side};
use crate::order::link::Link;
use crate::order::segment_moves::{Line, Move};

/// Work is counted in edges read. Updating an edge or a slot takes about two such.
pub(super) const WORK_PER_UPDATE: usize = 2;
/// What it takes to begin and end the pass over one supervertex's edges.
pub(super) const WORK_PER_PASS: usize = 8;

/// One place in the order, and the supervertex that has it.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) supervertex: usize,
    /// The vertices at its left and right end, which also tell whether it is reversed.
    ends: [usize; 2],
    size: usize,
}

pub(super) struct Arrangement<'a> {
    supervertices: &'a Supervertices,
    /// Between the supervertices.
    pub(super) edges: &'a EdgeWeights,
    /// If there are two sides, how many vertices are rows.
    row_count: Option<usize>,
    pub(super) slots: Vec<Slot>,
    /// By gap: the number of vertices before it, and the sum of the imbalances before it.
    pub(super) vertices_before: Vec<usize>,
    imbalance_before: Vec<f64>,
    /// By supervertex.
    slot_of: Vec<usize>,
    pub(super) centres: Vec<f32>,
    pub(super) imbalances: Vec<f64>,
    pub(super) work: usize,
}

impl<'a> Arrangement<'a> {
    /// `order` lists the supervertices, none of them reversed.
    pub(super) fn new(
        supervertices: &'a Supervertices,
        edges: &'a EdgeWeights,
        order: &[usize],
        row_count: Option<usize>,
    ) -> Self {
        let count = order.len();
        let mut slots = Vec::with_capacity(count);
        for &supervertex in order {
            let members = supervertices.members(supervertex);
            let ends = [members[0], members[members.len() - 1]];
            slots.push(Slot { supervertex, ends, size: members.len() });
        }
        let mut arrangement = Self {
            supervertices,
            edges,
            row_count,
            slots,
            vertices_before: vec![0; count + 1],
            imbalance_before: vec![0.0; count + 1],
            slot_of: vec![0; count],
            centres: vec![0.0; count],
            imbalances: vec![0.0; count],
            work: 0,
        };
        // The imbalances need the centres, and their prefix sums need the imbalances.
        arrangement.reindex(0..count);
        for supervertex in 0..count {
            let centre = arrangement.centres[supervertex];
            for (neighbour, weight) in edges.of(supervertex) {
                let pull = weight * sign(centre - arrangement.centres[neighbour]);
                arrangement.imbalances[supervertex] += f64::from(pull);
            }
        }
        arrangement.work = 0;
        arrangement.reindex(0..count);
        arrangement
    }

    /// Brings the positions and the prefix sums of `slots` up to date.
    fn reindex(&mut self, slots: Range<usize>) {
        self.work += WORK_PER_UPDATE * slots.len();
        for at in slots {
            let Slot { supervertex, size, .. } = self.slots[at];
            self.slot_of[supervertex] = at;
            let start = place_on_side(self.vertices_before[at], self.row_count);
            self.centres[supervertex] = start as f32 + size as f32 / 2.0;
            self.vertices_before[at + 1] = self.vertices_before[at] + size;
            self.imbalance_before[at + 1] =
                self.imbalance_before[at] + self.imbalances[supervertex];
        }
    }

    #[inline(always)]
    fn depot(&self) -> usize {
        self.supervertices.of_vertex.len()
    }

    #[inline(always)]
    fn positions_of(&self, slots: Range<usize>) -> Range<f32> {
        self.vertices_before[slots.start] as f32..self.vertices_before[slots.end] as f32
    }

    #[inline(always)]
    fn shifts(&self, change: Move) -> Shifts {
        Shifts::new(change, self.positions_of(change.moved()), self.positions_of(change.passed()))
    }

    /// The slots that the move shifts, with how far each goes.
    pub(super) fn shifted(&self, change: Move) -> impl Iterator<Item = (usize, f32)> + use<'_> {
        let shifts = self.shifts(change);
        let of_passed = shifts.of_passed;
        let moved = change.moved().map(move |slot| {
            let positions = self.positions_of(slot..slot + 1);
            let centre = positions.start.midpoint(positions.end);
            (slot, shifts.new_centre(centre) - centre)
        });
        moved.chain(change.passed().map(move |slot| (slot, of_passed)))
    }

    /// By how much the move raises the linear arrangement; `None` as soon as that is sure to
    /// exceed `most`.
    #[inline(always)]
    pub(super) fn increase(&mut self, change: Move, most: f64) -> Option<f64> {
        if let Some(row_count) = self.row_count {
            return self.increase_on_side(change, most, row_count);
        }
        let passed = change.passed();
        let shifts = self.shifts(change);

        // Σ shift · imbalance. The passed supervertices all shift alike.
        let passed_imbalance =
            self.imbalance_before[passed.end] - self.imbalance_before[passed.start];
        let mut increase = f64::from(shifts.of_passed) * passed_imbalance;
        let moved = &self.slots[change.moved()];
        for slot in moved {
            let centre = self.centres[slot.supervertex];
            let shift = shifts.new_centre(centre) - centre;
            increase += f64::from(shift) * self.imbalances[slot.supervertex];
        }
        self.work += moved.len();

        // Every edge that flips has an end in the moved segment.
        for slot in moved {
            if increase > most {
                return None;
            }
            increase += f64::from(self.correction_for_flips(slot.supervertex, &shifts));
            self.work += WORK_PER_PASS + self.edges.degree(slot.supervertex);
        }
        (increase <= most).then_some(increase)
    }

    /// Σ weight · [`Shifts::correction`] over the edges of a moved supervertex.
    #[inline(always)]
    fn correction_for_flips(&self, supervertex: usize, shifts: &Shifts) -> f32 {
        /// Independent sums, which the compiler turns into vector code.
        const WIDTH: usize = 8;
        let centre = self.centres[supervertex];
        let (neighbours, weights) = self.edges.row(supervertex);
        let (neighbour_chunks, neighbour_rest) = neighbours.as_chunks::<WIDTH>();
        let (weight_chunks, weight_rest) = weights.as_chunks::<WIDTH>();
        let mut sums = [0.0; WIDTH];
        for (neighbours, weights) in neighbour_chunks.iter().zip(weight_chunks) {
            let others = neighbours.map(|neighbour| self.centres[neighbour as usize]);
            for at in 0..WIDTH {
                sums[at] += weights[at] * shifts.correction(centre, others[at]);
            }
        }
        let mut rest = 0.0;
        for (&neighbour, weight) in neighbour_rest.iter().zip(weight_rest) {
            rest += weight * shifts.correction(centre, self.centres[neighbour as usize]);
        }
        sums.iter().sum::<f32>() + rest
    }

    pub(super) fn apply(&mut self, change: Move) {
        if self.row_count.is_some() {
            self.flip_edges_between_sides(change);
        } else {
            self.flip_edges(change);
        }
        if change.reverses {
            for slot in &mut self.slots[change.moved()] {
                slot.ends.reverse();
            }
        }
        change.rearrange(&mut self.slots);
        self.reindex(change.changed());
    }

    /// Updates the imbalances for the edges whose ends are about to trade sides.
    #[inline(always)]
    fn flip_edges(&mut self, change: Move) {
        let passed = change.passed();
        for at in change.moved() {
            let supervertex = self.slots[at].supervertex;
            // An edge within a reversed segment is handled once, from its left end.
            let later_in_segment = if change.reverses { at + 1..change.end } else { 0..0 };
            for (neighbour, weight) in self.edges.of(supervertex) {
                let slot = self.slot_of[neighbour];
                if passed.contains(&slot) || later_in_segment.contains(&slot) {
                    let difference = 2.0 * f64::from(if slot > at { weight } else { -weight });
                    self.imbalances[supervertex] += difference;
                    self.imbalances[neighbour] -= difference;
                }
            }
            self.work += WORK_PER_UPDATE * self.edges.degree(supervertex);
        }
    }

    pub(super) fn linear_arrangement(&self) -> f64 {
        let pairs = self.centres.iter().zip(&self.imbalances);
        pairs.map(|(&centre, imbalance)| f64::from(centre) * imbalance).sum()
    }

    /// The vertices in order.
    pub(super) fn path(&self) -> Vec<usize> {
        let mut path = Vec::with_capacity(self.depot());
        for slot in &self.slots {
            let members = self.supervertices.members(slot.supervertex);
            if members[0] == slot.ends[0] {
                path.extend(members);
            } else {
                path.extend(members.iter().rev());
            }
        }
        path
    }
}

impl Line for Arrangement<'_> {
    fn slot_count(&self) -> usize {
        self.slots.len()
    }

    #[inline(always)]
    fn link_at(&self, gap: usize) -> Link {
        let left = self.slots.get(gap.wrapping_sub(1)).map_or(self.depot(), |slot| slot.ends[1]);
        let right = self.slots.get(gap).map_or(self.depot(), |slot| slot.ends[0]);
        (left, right)
    }

    #[inline(always)]
    fn gap_beside(&self, stop: usize, on_right: bool) -> Option<usize> {
        let Some(&supervertex) = self.supervertices.of_vertex.get(stop) else {
            return Some(self.gap_beside_depot(on_right));
        };
        let slot = self.slot_of[supervertex as usize];
        let side = usize::from(on_right);
        (self.slots[slot].ends[side] == stop).then_some(slot + side)
    }

    /// The slot at the other end of an edge from `slot`; with two sides, the one of its own side
    /// that faces that end.
    #[inline(always)]
    fn attracting_slot(&self, slot: usize, choose: impl FnOnce(usize) -> usize) -> Option<usize> {
        let (neighbours, _) = self.edges.row(self.slots[slot].supervertex);
        if neighbours.is_empty() {
            return None;
        }
        let neighbour = neighbours[choose(neighbours.len())] as usize;
        Some(match self.row_count {
            Some(row_count) => self.slot_facing(neighbour, slot, row_count),
            None => self.slot_of[neighbour],
        })
    }
}

/// What a move does to the centres. Positions are counted in vertices, not in slots.
struct Shifts {
    /// Where the two segments lie before the move.
    moved: Range<f32>,
    passed: Range<f32>,
    /// A moved centre x goes to `offset + factor · x`. The factor is −1 for a reversal, else 1.
    offset: f32,
    factor: f32,
    /// The shift of every passed centre.
    of_passed: f32,
}

impl Shifts {
    #[inline(always)]
    fn new(change: Move, moved: Range<f32>, passed: Range<f32>) -> Self {
        let direction = if change.goes_right() { 1.0 } else { -1.0 };
        let shift = direction * (passed.end - passed.start);
        Self {
            offset: if change.reverses { moved.start + moved.end + shift } else { shift },
            factor: if change.reverses { -1.0 } else { 1.0 },
            of_passed: -direction * (moved.end - moved.start),
            moved,
            passed,
        }
    }

    /// Of a moved supervertex.
    #[inline(always)]
    fn new_centre(&self, centre: f32) -> f32 {
        self.offset + self.factor * centre
    }

    /// For an edge from the moved `centre` to `other`: twice its new span if it flips, else 0. An
    /// edge within a reversed segment is met from both ends, and counts once from each. It
    /// multiplies by 0 or 1 instead of branching, so that it becomes vector code.
    #[inline(always)]
    fn correction(&self, centre: f32, other: f32) -> f32 {
        let span_if_passed = (self.new_centre(centre) - self.of_passed - other).abs();
        let span_if_moved = (centre - other).abs();
        let one_if_reversed = f32::from(self.factor < 0.0);
        2.0 * one_if_inside(&self.passed, other) * span_if_passed
            + one_if_reversed * one_if_inside(&self.moved, other) * span_if_moved
    }
}

/// −1, 0 or 1. Only the ends of an edge between two sides can be level.
#[inline(always)]
pub(super) fn sign(difference: f32) -> f32 {
    f32::from(difference > 0.0) - f32::from(difference < 0.0)
}

#[inline(always)]
fn one_if_inside(range: &Range<f32>, position: f32) -> f32 {
    f32::from((range.start < position) & (position < range.end))
}
