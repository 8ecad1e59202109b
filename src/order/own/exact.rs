//! The best of all orders of a few vertices.

use super::move_counter::MoveCounter;
use crate::collection::Permutation;
use crate::distance::Joined;
use crate::error::Result;
use crate::order::{Control, Problem, exhaustive};

/// One fewer than for a shared order, since this is paid for every graph.
pub(super) const MOST_VERTICES: usize = exhaustive::MOST_VERTICES - 1;

/// `best`, unless some order within `most_moves` of `shared` is shorter.
pub(super) fn best_of_all(
    problem: &Problem,
    control: &Control,
    distances: &Joined,
    shared: &Permutation,
    most_moves: usize,
    best: Vec<usize>,
) -> Result<Vec<usize>> {
    const ROUNDING: f64 = 1e-10;
    let mut counter = MoveCounter::default();
    exhaustive::shortest(problem, control, distances, best, ROUNDING, |prefix| {
        // An order has at least the moves of its prefix.
        counter.clear();
        for &vertex in prefix {
            counter.push(shared.ranks()[vertex], 1);
        }
        let mut beside_shared = prefix.iter().zip(shared.indices());
        counter.moves() <= most_moves
            && beside_shared.all(|(&u, &v)| problem.groups().share_place(u, v))
    })
}
