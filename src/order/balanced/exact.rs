//! The best of all orders of a few vertices, by branch and bound.
//!
//! An edge between positions i and j leaves |i − j| prefixes. So the linear arrangement is the sum,
//! over the prefixes of an order, of their *cut*: the weight of the edges that leave the prefix. A
//! cut depends only on the set of vertices, which is written as a bit for each.
//!
//! With two sides, the rows come first, so each column adds the spans of its edges when it is placed.

use super::edge_weights::EdgeWeights;
use super::objective::{Objective, ScoredPath};
use crate::error::Result;
use crate::order::exhaustive::{self, LinkSum};
use crate::order::{Control, Problem};

/// A smaller relative improvement may be rounding.
const ROUNDING: f64 = 1e-12;

/// `best`, unless some order within the limit has a lower linear arrangement.
pub(super) fn best_of_all(
    problem: &Problem,
    control: &Control,
    objective: &Objective,
    mut best: ScoredPath,
) -> Result<Vec<usize>> {
    let n = problem.size();
    let mut length = LinkSum::new(n, |u, v| objective.distances.get(u, v));
    let cuts: Vec<f64> = (0..1 << n).map(|set| cut(&objective.edges, n, set)).collect();
    let least_to_come = least_later_cuts(&cuts, n);
    // By the length of the prefix.
    let mut so_far = vec![0.0; n + 1];
    exhaustive::for_each_prefix(problem, control, |prefix| {
        let set = prefix.iter().fold(0, |set, vertex| set | 1 << vertex);
        let (added, to_come) = match objective.groups.row_count() {
            Some(row_count) => (spans_of_last(&objective.edges, prefix, row_count), 0.0),
            None => (cuts[set], least_to_come[set]),
        };
        so_far[prefix.len()] = so_far[prefix.len() - 1] + added;
        let least = so_far[prefix.len()] + to_come;
        let is_promising = length.lower_bound(prefix) <= objective.limit
            && least < best.linear_arrangement * (1.0 - ROUNDING);
        if is_promising && prefix.len() == n {
            best = ScoredPath { path: prefix.to_vec(), linear_arrangement: least };
        }
        is_promising
    })?;
    Ok(best.path)
}

/// Σ weight · span over the edges of the last vertex of `prefix`, if that is a column.
fn spans_of_last(edges: &EdgeWeights, prefix: &[usize], row_count: usize) -> f64 {
    let Some(place) = prefix.len().checked_sub(row_count + 1) else { return 0.0 };
    let mut sum = 0.0;
    for (row, weight) in edges.of(prefix[row_count + place]) {
        let above = prefix.iter().take_while(|&&vertex| vertex != row).count();
        sum += f64::from(weight) * above.abs_diff(place) as f64;
    }
    sum
}

fn contains(set: usize, vertex: usize) -> bool {
    set >> vertex & 1 == 1
}

fn cut(edges: &EdgeWeights, n: usize, set: usize) -> f64 {
    let mut sum = 0.0;
    for u in (0..n).filter(|&u| contains(set, u)) {
        for (_, weight) in edges.of(u).filter(|&(v, _)| !contains(set, v)) {
            sum += f64::from(weight);
        }
    }
    sum
}

/// For each set, the least sum of the cuts of the longer prefixes, whatever the path's length.
fn least_later_cuts(cuts: &[f64], n: usize) -> Vec<f64> {
    let mut least = vec![f64::INFINITY; cuts.len()];
    let all = cuts.len() - 1;
    least[all] = 0.0;
    for set in (0..all).rev() {
        for vertex in (0..n).filter(|&vertex| !contains(set, vertex)) {
            let larger = set | 1 << vertex;
            least[set] = least[set].min(cuts[larger] + least[larger]);
        }
    }
    least
}
