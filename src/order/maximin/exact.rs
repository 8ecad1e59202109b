//! The best of all orders of a few vertices, by branch and bound with a bound for each graph.

use super::link_scores::LinkScores;
use super::objective::MinAndMean;
use crate::error::Result;
use crate::order::exhaustive::{self, LinkSum};
use crate::order::{Control, Problem};

/// Each order costs a sum per graph, so with very many graphs the limit is lower.
pub(super) fn is_affordable(vertices: usize, graphs: usize) -> bool {
    /// Eight vertices have only 40,320 orders.
    const ALWAYS_UP_TO: usize = 8;
    const MOST_SUMS: usize = 400_000_000;
    vertices <= ALWAYS_UP_TO
        || (vertices <= exhaustive::MOST_VERTICES
            && (1..=vertices).product::<usize>() * graphs <= MOST_SUMS)
}

/// `best`, unless some order beats it.
pub(super) fn best_of_all(
    problem: &Problem,
    control: &Control,
    scores: &LinkScores,
    best: &[usize],
) -> Result<Vec<usize>> {
    let n = problem.size();
    let per_link: Vec<Vec<f64>> = (0..n * n).map(|at| scores.of_link((at / n, at % n))).collect();
    // A lower bound on a graph's negated scores is an upper bound on its I.
    let mut losses: Vec<LinkSum> = (0..scores.graph_count())
        .map(|graph| LinkSum::new(n, |u, v| -per_link[u * n + v][graph]))
        .collect();
    let mut highest = scores.base.clone();
    let mut to_beat = MinAndMean::of(&scores.of_path(best));
    let mut best = best.to_vec();
    exhaustive::for_each_prefix(problem, control, |prefix| {
        for ((score, loss), base) in highest.iter_mut().zip(&mut losses).zip(&scores.base) {
            *score = base - loss.lower_bound(prefix);
        }
        let at_most = MinAndMean::of(&highest);
        let is_promising = at_most.beats(to_beat);
        if is_promising && prefix.len() == n {
            to_beat = at_most;
            best = prefix.to_vec();
        }
        is_promising
    })?;
    Ok(best)
}
