//! Draws moves that have a chance: those that link similar vertices, or bring tied ones together.

use fastrand::Rng;

use super::arrangement::{Arrangement, Move};
use crate::order::held_karp::Candidates;

/// Several small choices from one random number.
struct Dice(u64);

impl Dice {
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
}

/// A move that puts the stop on one side of a random gap next to a partner.
#[inline(always)]
pub(super) fn propose(
    row: &Arrangement,
    candidates: &Candidates,
    random: &mut Rng,
) -> Option<Move> {
    let mut dice = Dice(random.u64(..));
    let slot = dice.below(row.count());
    let faces_right = dice.coin();
    let gap = slot + usize::from(faces_right);
    let (left, right) = row.beside(gap);
    let (stop, abandoned) = if faces_right { (left, right) } else { (right, left) };

    let partner_faces_right = dice.coin();
    let similar = pick(candidates.of(stop), &mut dice);
    let to = match (dice.below(8), row.gap_at(similar, partner_faces_right)) {
        (0, _) => dice.below(row.count() + 1),
        (2.., Some(gap)) => gap,
        _ => row.tied_to(slot, |count| dice.below(count))? + usize::from(partner_faces_right),
    };
    if to == gap {
        return None;
    }
    if faces_right == partner_faces_right && dice.coin() {
        return Some(Move { first: gap.min(to), last: gap.max(to), to: gap.min(to), turns: true });
    }

    // The segment reaches away from the gap: a short way, any way, or up to a new partner for the
    // stop that it abandons.
    let mut dice = Dice(random.u64(..));
    let by_length =
        |length: usize| if faces_right { gap.checked_sub(length) } else { Some(gap + length) };
    let far = match dice.below(4) {
        0 => by_length(1)?,
        1 => {
            let longest = 2 << dice.below(row.count().ilog2() as usize);
            by_length(1 + dice.below(longest))?
        }
        _ => row.gap_at(pick(candidates.of(abandoned), &mut dice), faces_right).or(by_length(1))?,
    };
    let (first, last) = if faces_right { (far, gap) } else { (gap, far) };
    let turns = faces_right == partner_faces_right;
    let stays = (first..=last).contains(&to);
    (first < last && last <= row.count() && !stays)
        .then(|| Move { first, last, to, turns }.cheapest())
}

#[inline(always)]
fn pick(stops: &[usize], dice: &mut Dice) -> usize {
    stops[dice.below(stops.len())]
}
