//! The smoothest of all orders of a few vertices.

use super::objective::Objective;
use crate::error::Result;
use crate::order::{Control, Problem, exhaustive};

/// Relative to the typical link. A smaller improvement may be rounding.
const ROUNDING: f64 = 1e-9;

/// `best`, unless some order is smoother.
pub(super) fn best_of_all(
    problem: &Problem,
    control: &Control,
    objective: &Objective,
    mut best: Vec<usize>,
) -> Result<Vec<usize>> {
    let n = problem.size();
    let distances: Vec<f64> =
        (0..n * n).map(|at| objective.distances.get(at / n, at % n)).collect();
    // What the last vertex of a prefix adds with those before it.
    let added_by_last = |prefix: &[usize]| -> f64 {
        let Some((last, earlier)) = prefix.split_last() else { return 0.0 };
        let pairs = earlier.iter().rev().zip(&objective.weights);
        pairs.map(|(vertex, &weight)| f64::from(weight) * distances[last * n + vertex]).sum()
    };
    let mut least: f64 = (1..=n).map(|length| added_by_last(&best[..length])).sum();
    // By the length of the prefix.
    let mut so_far = vec![0.0; n + 1];
    exhaustive::for_each_prefix(problem, control, |prefix| {
        so_far[prefix.len()] = so_far[prefix.len() - 1] + added_by_last(prefix);
        if prefix.len() == n && so_far[n] < least - ROUNDING * objective.typical_saving {
            least = so_far[n];
            best = prefix.to_vec();
        }
        true
    })?;
    Ok(best)
}
