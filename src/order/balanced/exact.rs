//! The best of all orders of a few vertices.

use super::goal::{Goal, Scored};
use crate::error::Result;
use crate::order::Job;
use crate::order::exhaustive::{self, LinkSum};

/// `best`, unless some order within the limit has a lower linear arrangement.
pub(super) fn best_of_all(job: &Job, goal: &Goal, mut best: Scored) -> Result<Vec<usize>> {
    let n = job.size();
    let mut length = LinkSum::new(n, |u, v| goal.distances.get(u, v));
    // The linear arrangement adds up, over the starts of an order, the ties that leave the start.
    let leaving = |members: usize| -> f64 {
        let is_member = |vertex: usize| members >> vertex & 1 == 1;
        let ties = (0..n).filter(|&u| is_member(u)).flat_map(|u| goal.ties.of(u));
        ties.filter(|&(v, _)| !is_member(v)).map(|(_, weight)| f64::from(weight)).sum()
    };
    let cuts: Vec<f64> = (0..1 << n).map(leaving).collect();
    let mut least_to_come = vec![0.0; 1 << n];
    for members in (0..(1 << n) - 1).rev() {
        let larger = (0..n).map(|vertex| members | 1 << vertex).filter(|&next| next != members);
        least_to_come[members] =
            larger.map(|next| cuts[next] + least_to_come[next]).fold(f64::INFINITY, f64::min);
    }
    let mut so_far = vec![0.0; n + 1];
    exhaustive::for_each_start(job, |start| {
        let members = start.iter().fold(0, |members, vertex| members | 1 << vertex);
        so_far[start.len()] = so_far[start.len() - 1] + cuts[members];
        let arrangement = so_far[start.len()] + least_to_come[members];
        let is_promising =
            length.least(start) <= goal.limit && arrangement < best.arrangement * (1.0 - 1e-12);
        if is_promising && start.len() == n {
            best = Scored { path: start.to_vec(), arrangement };
        }
        is_promising
    })?;
    Ok(best.path)
}
