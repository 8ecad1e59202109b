//! Draws moves that have a chance: those that link similar vertices, or bring them nearer.
//!
//! A draw picks a *stop* at one end of a slot, and cuts its link to the *old neighbour*.
//! It then picks a *target* gap, and a move that brings the stop there:
//!
//! ```text
//!       far gap       gap                          target
//!          ↓           ↓                             ↓
//!     … x  │  … stop   │  old neighbour …            │  partner …
//!          └─ segment ─┘ ────────────────────────────↑
//! ```

use fastrand::Rng;

use super::{Line, Move};
use crate::order::held_karp::Candidates;

/// Several small choices from one random number, which is quicker than a number for each.
struct Choices(u64);

impl Choices {
    /// Reads the number as a fraction of 1, and keeps what is left of it for the next choice.
    #[inline(always)]
    fn below(&mut self, count: usize) -> usize {
        let product = u128::from(self.0) * count as u128;
        self.0 = product as u64;
        (product >> 64) as usize
    }

    #[inline(always)]
    fn coin(&mut self) -> bool {
        self.below(2) == 0
    }

    #[inline(always)]
    fn one_of(&mut self, stops: &[usize]) -> usize {
        stops[self.below(stops.len())]
    }
}

/// The link that a move begins by cutting.
#[derive(Clone, Copy)]
struct Cut {
    /// Of the stop.
    slot: usize,
    gap: usize,
    /// Whether the gap is on the stop's right.
    is_on_right: bool,
    stop: usize,
    old_neighbour: usize,
}

/// `None` if the choices make no move.
#[inline(always)]
pub(in crate::order) fn random_move(
    line: &impl Line,
    candidates: &Candidates,
    random: &mut Rng,
) -> Option<Move> {
    let mut choices = Choices(random.u64(..));
    let cut = random_cut(line, &mut choices);
    let right_of_partner = choices.coin();
    let to = target_gap(line, candidates, cut, right_of_partner, &mut choices)?;
    if to == cut.gap {
        return None;
    }
    // If both gaps are on the same side of their stops, only a reversal makes the two face.
    let reverses = cut.is_on_right == right_of_partner;
    if reverses && choices.coin() {
        return Some(Move::reversal(cut.gap, to));
    }

    let far = far_gap(line, candidates, cut, &mut Choices(random.u64(..)))?;
    let start = if cut.is_on_right { far } else { cut.gap };
    let end = if cut.is_on_right { cut.gap } else { far };
    if start >= end || end > line.slot_count() || (start..=end).contains(&to) {
        return None;
    }
    Some(Move { start, end, to, reverses }.with_shorter_segment())
}

#[inline(always)]
fn random_cut(line: &impl Line, choices: &mut Choices) -> Cut {
    let slot = choices.below(line.slot_count());
    let is_on_right = choices.coin();
    let gap = slot + usize::from(is_on_right);
    let (left, right) = line.link_at(gap);
    let stop = if is_on_right { left } else { right };
    let old_neighbour = if is_on_right { right } else { left };
    Cut { slot, gap, is_on_right, stop, old_neighbour }
}

/// Of eight draws, one goes anywhere and one to an attracting slot. Six go beside a candidate
/// of the stop; if that is inside a slot, they do the latter too.
#[inline(always)]
fn target_gap(
    line: &impl Line,
    candidates: &Candidates,
    cut: Cut,
    right_of_partner: bool,
    choices: &mut Choices,
) -> Option<usize> {
    let candidate = choices.one_of(candidates.of(cut.stop));
    match (choices.below(8), line.gap_beside(candidate, right_of_partner)) {
        (0, _) => Some(choices.below(line.slot_count() + 1)),
        (2.., Some(gap)) => Some(gap),
        _ => {
            let slot = line.attracting_slot(cut.slot, |degree| choices.below(degree))?;
            Some(slot + usize::from(right_of_partner))
        }
    }
}

/// Where the segment ends. Of four draws, one takes a single slot, and one any length, with
/// every order of magnitude as likely. Two end where the old neighbour gets one of its candidates,
/// or else take a single slot too.
#[inline(always)]
fn far_gap(
    line: &impl Line,
    candidates: &Candidates,
    cut: Cut,
    choices: &mut Choices,
) -> Option<usize> {
    match choices.below(4) {
        0 => cut.gap_after_segment_of(1),
        1 => {
            let longest = 2 << choices.below(line.slot_count().ilog2() as usize);
            cut.gap_after_segment_of(1 + choices.below(longest))
        }
        _ => {
            let candidate = choices.one_of(candidates.of(cut.old_neighbour));
            line.gap_beside(candidate, cut.is_on_right).or(cut.gap_after_segment_of(1))
        }
    }
}

impl Cut {
    /// The segment begins with the stop, and leads away from the cut.
    #[inline(always)]
    fn gap_after_segment_of(self, length: usize) -> Option<usize> {
        if self.is_on_right { self.gap.checked_sub(length) } else { Some(self.gap + length) }
    }
}
