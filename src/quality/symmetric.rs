//! All measures of a sparse symmetric matrix in one pass, mostly from the cells below its diagonal.
//!
//! Such a cell (i, j) and its mirror image both stand for the interval from j to i. A cell above the
//! diagonal crosses one below it just if their intervals overlap, and a cell on the diagonal crosses
//! those whose intervals have it inside. Neither needs the cells' order, so only the crossings among
//! the lower cells are swept. The upper ones have as many.

use super::crossings::SparseSweep;
use super::morans_i::normalized;
use super::rank_difference::RankDifferences;
use crate::collection::{Graph, Permutation, Spread};

/// By position: the weights of the intervals that begin and end there, and of the diagonal.
#[derive(Clone, Copy, Default)]
struct Ends {
    beginning: f64,
    ending: f64,
    diagonal: f64,
}

/// Moran's I, the rank differences and the crossings. `graph` has no missing cell.
#[inline(always)]
pub(super) fn measures(
    graph: &Graph,
    spread: Spread,
    order: &Permutation,
) -> (f64, RankDifferences, f64) {
    let n = graph.vertex_count();
    let ranks = order.ranks();
    // The row as it is drawn, with a spare zero on the right.
    let mut drawn = vec![0.0; n + 1];
    let mut cells = Vec::new();
    let mut products = 0.0;
    // Each weight, times the rows next to its own.
    let mut sums = 0.0;
    let mut linear_arrangement = 0.0;
    let mut reach = vec![0; n];
    let mut ends = vec![Ends::default(); n];
    let mut among_lower = SparseSweep::new(n);
    for (i, &u) in order.indices().iter().enumerate() {
        let row = graph.row(u);
        cells.clear();
        cells.extend(
            row.columns.iter().enumerate().map(|(at, &v)| (ranks[v as usize], row.weight(at))),
        );
        for &(j, weight) in &cells {
            drawn[j] = weight;
        }
        ends[i].diagonal = drawn[i].abs();
        let mut row_sum = 0.0;
        for &(j, weight) in &cells {
            products += weight * drawn[j + 1];
            row_sum += weight;
        }
        sums += row_sum * f64::from(u8::from(i > 0) + u8::from(i + 1 < n));

        // Keeps the lower cells, without a branch.
        let mut lower_count = 0;
        for at in 0..cells.len() {
            let (j, weight) = cells[at];
            drawn[j] = 0.0;
            cells[lower_count] = (j, weight.abs());
            lower_count += usize::from((j < i) & (weight != 0.0));
        }
        let mut ending = 0.0;
        let mut leftmost = i;
        for &(j, weight) in &cells[..lower_count] {
            linear_arrangement += weight * (i - j) as f64;
            leftmost = leftmost.min(j);
            ends[j].beginning += weight;
            ending += weight;
        }
        ends[i].ending = ending;
        reach[i] = (i - leftmost) as i32;
        among_lower.add_row(&cells[..lower_count]);
    }
    // As in `morans_i`, for pairs within columns; those within rows add as much.
    let mean = spread.mean;
    let centred = 2.0 * (products - mean * sums + mean * mean * (n * (n - 1)) as f64);
    (
        normalized(centred, graph, spread),
        RankDifferences::new(2.0 * linear_arrangement, &reach),
        2.0 * among_lower.total + across_the_diagonal(&ends),
    )
}

/// Each two intervals that overlap are counted where the later one begins.
fn across_the_diagonal(ends: &[Ends]) -> f64 {
    let mut crossings = 0.0;
    let mut open = 0.0;
    for &Ends { beginning, ending, diagonal } in ends {
        open -= ending;
        crossings += 2.0 * open * (beginning + diagonal) + beginning * beginning;
        open += beginning;
    }
    crossings
}
