//! The best of all orders of a few vertices.

use super::path::MoveCounter;
use crate::collection::Permutation;
use crate::distance::Table;
use crate::error::Result;
use crate::order::Job;
use crate::order::exhaustive::{self, LinkSum};

/// One fewer than for a shared order, since this is paid for every graph.
pub(super) const MOST_VERTICES: usize = exhaustive::MOST_VERTICES - 1;

/// `best`, unless some order within `most_moves` of `shared` is shorter.
pub(super) fn best_of_all(
    job: &Job,
    table: &Table,
    shared: &Permutation,
    most_moves: usize,
    mut best: Vec<usize>,
) -> Result<Vec<usize>> {
    const ROUNDING: f64 = 1e-10;
    let mut shortest = table.path_length(&best);
    let mut length = LinkSum::new(job.size(), |u, v| table.get(u, v));
    let mut counter = MoveCounter::default();
    exhaustive::for_each_start(job, |start| {
        let least = length.least(start);
        if least >= shortest - ROUNDING {
            return false;
        }
        // An order has at least the moves of its start.
        counter.clear();
        start.iter().for_each(|&vertex| counter.push(shared.ranks()[vertex], 1));
        let is_within = counter.moves() <= most_moves;
        if is_within && start.len() == job.size() {
            shortest = least;
            best = start.to_vec();
        }
        is_within
    })?;
    Ok(best)
}
