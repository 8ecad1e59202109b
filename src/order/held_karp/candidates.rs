//! The few neighbours that a search tries for each vertex.
//!
//! They are ranked by Helsgaun's α: how much dearer the cheapest tree gets, under the bound's
//! penalties, if it must hold the link. Raw distances would favour the same low-degree vertices
//! everywhere, and would fill a clique member's list with its clique.

use rayon::prelude::*;

use super::one_tree::OneTree;
use crate::distance::{DistanceTable, Finder, Shortlist, SparseRows};
use crate::error::Result;
use crate::progress::Progress;

/// For each vertex and then the depot, its candidates, the best first. The depot may be one.
pub(in crate::order) struct Candidates {
    lists: Vec<Vec<usize>>,
    /// The depot's penalty, which makes its links as dear as the tree's.
    pub(in crate::order) depot_penalty: f64,
}

impl Candidates {
    pub(in crate::order) fn new(
        table: &DistanceTable,
        penalties: &[f64],
        count: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let tree = OneTree::over_all_pairs(table, penalties, progress)?;
        Self::from_tree(table, penalties, &tree, count, progress)
    }

    /// Ranked by their cost under the penalties alone.
    pub(in crate::order) fn without_table(
        rows: &SparseRows,
        penalties: &[f64],
        count: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let partners = Finder::new(rows).partners(&rows.prices(penalties), count, progress)?;
        let mut lists: Vec<Vec<usize>> = partners
            .into_iter()
            .map(|partners| partners.list.iter().map(|partner| partner.0).collect())
            .collect();
        let mut ends = Shortlist::new(count);
        for (u, &penalty) in penalties.iter().enumerate() {
            ends.offer((penalty, 0.0), u);
        }
        for end in ends.stops() {
            lists[end].push(rows.size());
        }
        lists.push(ends.stops().collect());
        Ok(Self { lists, depot_penalty: -ends.key(0).unwrap_or(0.0) })
    }

    pub(super) fn from_tree(
        table: &DistanceTable,
        penalties: &[f64],
        tree: &OneTree,
        count: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let n = table.size();
        let cost = |u: usize, v: usize| table.get(u, v) + penalties[u] + penalties[v];
        let mut up = vec![(0, 0.0); n];
        tree.links.iter().for_each(|&(parent, child)| up[child] = (parent, cost(parent, child)));
        let mean_link = up[1..].iter().map(|link| link.1).sum::<f64>() / (n - 1) as f64;
        let depot_penalty = mean_link - penalties[tree.ends[1]];
        let to_depot = |u: usize| {
            ((penalties[u] - penalties[tree.ends[1]]).max(0.0), penalties[u] + depot_penalty)
        };

        let list = |(dearest, above): &mut (Vec<f64>, Vec<usize>), u: usize| {
            progress.check()?;
            let mut best = Shortlist::new(count);
            if u == n {
                (0..n).for_each(|v| best.offer(to_depot(v), v));
                return Ok(best.stops().collect());
            }
            // The dearest link on the tree's path from u: first to u's ancestors, then to the rest.
            let mut at = u;
            (dearest[u], above[u]) = (f64::NEG_INFINITY, u);
            while at != 0 {
                let (parent, link) = up[at];
                (dearest[parent], above[parent]) = (dearest[at].max(link), u);
                at = parent;
            }
            for &(parent, child) in tree.links.iter().filter(|link| above[link.1] != u) {
                dearest[child] = dearest[parent].max(up[child].1);
            }
            (0..n)
                .filter(|&v| v != u)
                .for_each(|v| best.offer((cost(u, v) - dearest[v], cost(u, v)), v));
            best.offer(to_depot(u), n);
            Ok(best.stops().collect())
        };
        let scratch = || (vec![0.0; n], vec![usize::MAX; n]);
        let lists = (0..n + 1).into_par_iter().with_min_len(32).map_init(scratch, list);
        Ok(Self { lists: lists.collect::<Result<_>>()?, depot_penalty })
    }

    #[inline]
    pub(in crate::order) fn of(&self, stop: usize) -> &[usize] {
        &self.lists[stop]
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.lists.iter().enumerate().flat_map(|(u, list)| list.iter().map(move |&v| (u, v)))
    }
}
