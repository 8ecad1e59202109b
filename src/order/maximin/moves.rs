//! Draws a move that links a random stop `a` to `c`: one of its candidates, or now and then any
//! stop. The tour is read in a random direction, and the segment a…z has up to four stops.
//!
//! ```text
//! 2-opt              a [b … c] d             →   a [c … b] d
//! Or-opt             p [a … z] q … c d       →   p q … c [a … z] d
//! Or-opt, reversed   p [a … z] q … left c    →   p q … left [z … a] c
//! ```

use fastrand::Rng;

use crate::order::held_karp::Candidates;
use crate::order::link::LinkChange;
use crate::order::tour::Tour;

/// The links that change, and the 2-opt exchanges that change them.
pub(super) struct Move {
    pub(super) links: LinkChange,
    /// Only the first `exchange_count` count.
    exchanges: [[usize; 4]; 3],
    exchange_count: usize,
}

impl Move {
    /// `None` if the choices make no move.
    #[inline(always)]
    pub(super) fn random(tour: &Tour, candidates: &Candidates, random: &mut Rng) -> Option<Self> {
        let draw = Draw(random.u64(..));
        let a = draw.stop(tour.len());
        let near = candidates.of(a);
        let c = if draw.takes_any_partner() {
            draw.partner(tour.len())
        } else {
            near[draw.partner(near.len())]
        };
        let forward = draw.is_forward();
        let b = tour.beside(a, forward);
        let d = tour.beside(c, forward);
        if c == a || c == b || d == a {
            return None;
        }
        if draw.is_two_opt() {
            let links =
                LinkChange { added: [(a, c), (b, d), (a, b)], removed: [(a, b), (c, d), (a, b)] };
            return Some(Self { links, exchanges: [[a, b, c, d]; 3], exchange_count: 1 });
        }

        if tour.steps(a, c, forward) <= draw.extra_stops() + 1 {
            return None;
        }
        let mut z = a;
        for _ in 0..draw.extra_stops() {
            z = tour.beside(z, forward);
        }
        let p = tour.beside(a, !forward);
        let q = tour.beside(z, forward);
        let keeps_direction = draw.keeps_direction();
        let (left, right) = if keeps_direction { (c, d) } else { (tour.beside(c, !forward), c) };
        let (first, last) = if keeps_direction { (a, z) } else { (z, a) };
        Some(Self {
            links: LinkChange {
                added: [(p, q), (left, first), (last, right)],
                removed: [(p, a), (z, q), (left, right)],
            },
            // Two exchanges leave the segment reversed in its new place; the third turns it back.
            exchanges: [[p, a, left, right], [p, left, q, z], [left, z, a, right]],
            exchange_count: 2 + usize::from(keeps_direction),
        })
    }

    pub(super) fn apply(&self, tour: &mut Tour) {
        for &exchange in &self.exchanges[..self.exchange_count] {
            tour.exchange(exchange);
        }
    }
}

/// All choices of one move, each from its own bits of one random number.
#[derive(Clone, Copy)]
struct Draw(u64);

impl Draw {
    const INDEX_BITS: u32 = 24;

    #[inline(always)]
    fn bits(self, first: u32, count: u32) -> u64 {
        self.0 >> first & ((1 << count) - 1)
    }

    #[inline(always)]
    fn index_below(self, first_bit: u32, count: usize) -> usize {
        ((self.bits(first_bit, Self::INDEX_BITS) * count as u64) >> Self::INDEX_BITS) as usize
    }

    #[inline(always)]
    fn stop(self, count: usize) -> usize {
        self.index_below(0, count)
    }

    #[inline(always)]
    fn partner(self, count: usize) -> usize {
        self.index_below(Self::INDEX_BITS, count)
    }

    /// Once in 16 draws, so that every move is possible.
    #[inline(always)]
    fn takes_any_partner(self) -> bool {
        self.bits(48, 4) == 0
    }

    #[inline(always)]
    fn is_forward(self) -> bool {
        self.bits(52, 1) == 0
    }

    #[inline(always)]
    fn is_two_opt(self) -> bool {
        self.bits(53, 1) == 0
    }

    /// The stops of the segment beyond its first. Short segments are accepted more often.
    #[inline(always)]
    fn extra_stops(self) -> usize {
        const BY_EIGHTHS: [usize; 8] = [0, 0, 0, 0, 1, 1, 2, 3];
        BY_EIGHTHS[self.bits(54, 3) as usize]
    }

    #[inline(always)]
    fn keeps_direction(self) -> bool {
        self.bits(57, 1) == 0
    }
}
