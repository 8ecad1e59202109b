//! The three measures of how far cells lie from the diagonal.

use super::Axes;
use crate::collection::Graph;

pub(crate) struct RankDifferences {
    pub(crate) linear_arrangement: f64,
    pub(crate) bandwidth: f64,
    pub(crate) profile: f64,
}

pub(crate) fn rank_differences(graph: &Graph, axes: Axes) -> RankDifferences {
    let ranks = axes.columns.ranks();
    // Per position, the farthest that a cell of its row or column lies before the diagonal.
    let mut reach = vec![0i32; ranks.len()];
    let mut linear_arrangement = 0.0;
    for (u, row) in graph.rows() {
        let i = axes.rows.ranks()[u];
        let mut farthest_left = 0;
        for (v, weight) in row.cells() {
            let j = ranks[v];
            let right = j as i32 - i as i32;
            linear_arrangement += weight.abs() * f64::from(right.abs());
            reach[j] = reach[j].max(right);
            farthest_left = farthest_left.max(-right);
        }
        reach[i] = reach[i].max(farthest_left);
    }
    RankDifferences {
        linear_arrangement,
        bandwidth: f64::from(reach.iter().copied().max().unwrap_or(0)),
        profile: reach.iter().map(|&cells| i64::from(cells)).sum::<i64>() as f64,
    }
}
