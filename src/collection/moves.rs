//! How far one order lies from another, in moves.

use std::ops::Range;

use super::Permutation;

impl Permutation {
    /// The runs of positions in this order that have moved from `shared`; there is one per move.
    ///
    /// This order is cut into the longest runs that also stand, in the same direction, in `shared`.
    /// As many as possible of them that are in shared order count as staying, and the others as
    /// moved. So `a d e b c f` is one move from `a b c d e f`. Where there is a choice, the fewest
    /// vertices move.
    ///
    /// # Panics
    /// If `shared` is shorter.
    pub fn moves_from(&self, shared: &Self) -> Vec<Range<usize>> {
        moved_runs(self.indices(), shared.ranks())
    }
}

/// `ranks` are the positions in the shared order, by vertex.
pub(crate) fn moved_runs(order: &[usize], ranks: &[usize]) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for run in order.chunk_by(|&u, &v| ranks[u] + 1 == ranks[v]) {
        let start = runs.last().map_or(0, |last| last.end);
        runs.push(start..start + run.len());
    }
    let mut by_rank: Vec<usize> = (0..runs.len()).collect();
    by_rank.sort_unstable_by_key(|&run| ranks[order[runs[run].start]]);

    // A Fenwick tree over the runs' places, of the best chain that ends at or before each.
    let mut tree = vec![Chain::default(); runs.len() + 1];
    let mut previous = vec![None; runs.len()];
    let best_before = |tree: &[Chain], end: usize| {
        let nodes = std::iter::successors(Some(end), |&node| (node > 0).then(|| node & (node - 1)));
        nodes.map(|node| tree[node]).max().unwrap_or_default()
    };
    for run in by_rank {
        let before = best_before(&tree, run);
        previous[run] = before.last;
        let chain = Chain {
            runs: before.runs + 1,
            vertices: before.vertices + runs[run].len(),
            last: Some(run),
        };
        let mut node = run + 1;
        while node < tree.len() {
            tree[node] = tree[node].max(chain);
            node += 1 << node.trailing_zeros();
        }
    }
    let mut stays = vec![false; runs.len()];
    let last = best_before(&tree, runs.len()).last;
    std::iter::successors(last, |&run| previous[run]).for_each(|run| stays[run] = true);
    runs.into_iter().zip(stays).filter(|(_, stays)| !stays).map(|(run, _)| run).collect()
}

/// Runs that are in shared order. The greater chain is the better one to leave in place.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Chain {
    runs: usize,
    vertices: usize,
    last: Option<usize>,
}
