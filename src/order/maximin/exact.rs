//! The best of all orders of a few vertices.

use super::anneal::Standing;
use super::link_scores::LinkScores;
use crate::error::Result;
use crate::order::Job;
use crate::order::exhaustive::{self, LinkSum};

/// Each order costs a sum per graph, so with very many graphs the limit is lower.
pub(super) fn is_affordable(vertices: usize, graphs: usize) -> bool {
    const MOST_SUMS: usize = 400_000_000;
    vertices <= 8
        || (vertices <= exhaustive::MOST_VERTICES
            && (1..=vertices).product::<usize>() * graphs <= MOST_SUMS)
}

/// `best`, unless some order beats it.
pub(super) fn best_of_all(job: &Job, scores: &LinkScores, best: &[usize]) -> Result<Vec<usize>> {
    let n = job.size();
    let per_link: Vec<Vec<f64>> = (0..n * n).map(|at| scores.of_link((at / n, at % n))).collect();
    let losses_of = |graph: usize| LinkSum::new(n, |u, v| -per_link[u * n + v][graph]);
    let mut losses: Vec<LinkSum> = (0..scores.base.len()).map(losses_of).collect();
    let mut highest = scores.base.clone();
    let mut standing = Standing::of(&scores.of_path(best));
    let mut best = best.to_vec();
    exhaustive::for_each_start(job, |start| {
        for ((score, loss), base) in highest.iter_mut().zip(&mut losses).zip(&scores.base) {
            *score = base - loss.least(start);
        }
        let at_best = Standing::of(&highest);
        let is_promising = at_best.beats(standing);
        if is_promising && start.len() == n {
            standing = at_best;
            best = start.to_vec();
        }
        is_promising
    })?;
    Ok(best)
}
