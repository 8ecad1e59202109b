//! The few neighbours that a search tries for each vertex.
//!
//! They are ranked by Helsgaun's α: how much dearer the cheapest tree gets, under the bound's
//! penalties, if it must hold the link. Raw distances would favour the same low-degree vertices
//! everywhere, and would fill a clique member's list with its clique.

use rayon::prelude::*;

use super::Ascent;
use super::one_tree::OneTree;
use crate::distance::{DistanceTable, Shortlist};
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
    pub(in crate::order) fn without_table(ascent: &Ascent, count: usize) -> Self {
        let Ascent { penalties, partners, .. } = ascent;
        let mut lists: Vec<Vec<usize>> = Vec::with_capacity(partners.len() + 1);
        for partners in partners {
            lists.push(partners.best(count).map(|(partner, _)| partner).collect());
        }
        let mut ends = Shortlist::new(count);
        for (u, &penalty) in penalties.iter().enumerate() {
            ends.offer((penalty, 0.0), u);
        }
        for end in ends.stops() {
            lists[end].push(penalties.len());
        }
        lists.push(ends.stops().collect());
        Self { lists, depot_penalty: -ends.key(0).unwrap_or(0.0) }
    }

    /// It has only the depot, and the depot only it.
    pub(in crate::order) fn of_one_vertex() -> Self {
        Self { lists: vec![vec![1], vec![0]], depot_penalty: 0.0 }
    }

    /// For a path through the rows and then the columns, which share the depot.
    pub(in crate::order) fn of_two_sides(rows: Self, columns: Self) -> Self {
        let depot = rows.lists.len() + columns.lists.len() - 2;
        let mut lists = Vec::with_capacity(depot + 1);
        let mut of_depot = Vec::new();
        for mut side in [rows.lists, columns.lists] {
            let first = lists.len();
            let own_depot = side.len() - 1;
            for stop in side.iter_mut().flatten() {
                *stop = if *stop == own_depot { depot } else { first + *stop };
            }
            of_depot.extend(side.pop().into_iter().flatten());
            lists.extend(side);
        }
        lists.push(of_depot);
        Self { lists, depot_penalty: 0.0 }
    }

    pub(super) fn from_tree(
        table: &DistanceTable,
        penalties: &[f64],
        tree: &OneTree,
        count: usize,
        progress: &Progress,
    ) -> Result<Self> {
        const STOPS_PER_TASK: usize = 32;
        let n = table.size();
        let ranking = AlphaRanking::new(table, penalties, tree);
        let stops = (0..n + 1).into_par_iter().with_min_len(STOPS_PER_TASK);
        let lists = stops.map_init(
            || TreePaths { dearest: vec![0.0; n], ancestor_of: vec![usize::MAX; n] },
            |paths, stop| {
                progress.check()?;
                Ok(ranking.best(stop, count, paths))
            },
        );
        Ok(Self { lists: lists.collect::<Result<_>>()?, depot_penalty: ranking.depot_penalty })
    }

    #[inline]
    pub(in crate::order) fn of(&self, stop: usize) -> &[usize] {
        &self.lists[stop]
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.lists.iter().enumerate().flat_map(|(u, list)| list.iter().map(move |&v| (u, v)))
    }
}

/// Adding a link to the tree closes a cycle, whose dearest other link can then go. So α is the
/// link's cost less that of the dearest link on the tree's path between its vertices.
struct AlphaRanking<'a> {
    table: &'a DistanceTable,
    penalties: &'a [f64],
    tree: &'a OneTree,
    /// By vertex: its parent in the tree, and the cost of the link to it. Vertex 0 is the root.
    parents: Vec<(usize, f64)>,
    depot_penalty: f64,
}

/// Scratch space for one thread: the tree's paths from one vertex, by their other end.
struct TreePaths {
    /// The cost of the dearest link on the path.
    dearest: Vec<f64>,
    /// The last vertex that this one was found to be, or to be an ancestor of.
    ancestor_of: Vec<usize>,
}

impl<'a> AlphaRanking<'a> {
    fn new(table: &'a DistanceTable, penalties: &'a [f64], tree: &'a OneTree) -> Self {
        let n = table.size();
        let parents = vec![(0, 0.0); n];
        let mut ranking = Self { table, penalties, tree, parents, depot_penalty: 0.0 };
        for &(parent, child) in &tree.links {
            ranking.parents[child] = (parent, ranking.cost(parent, child));
        }
        let tree_cost: f64 = ranking.parents[1..].iter().map(|&(_, cost)| cost).sum();
        ranking.depot_penalty = tree_cost / (n - 1) as f64 - penalties[tree.ends[1]];
        ranking
    }

    #[inline(always)]
    fn cost(&self, u: usize, v: usize) -> f64 {
        self.table.get(u, v) + self.penalties[u] + self.penalties[v]
    }

    /// α and cost of a link to the depot, which would replace the dearer of the depot's two.
    fn key_to_depot(&self, u: usize) -> (f64, f64) {
        let alpha = (self.penalties[u] - self.penalties[self.tree.ends[1]]).max(0.0);
        (alpha, self.penalties[u] + self.depot_penalty)
    }

    /// The `count` stops with the least α from `stop`. Ties go to the lower cost.
    fn best(&self, stop: usize, count: usize, paths: &mut TreePaths) -> Vec<usize> {
        let depot = self.table.size();
        let mut best = Shortlist::new(count);
        if stop == depot {
            for v in 0..depot {
                best.offer(self.key_to_depot(v), v);
            }
        } else {
            self.trace_paths_from(stop, paths);
            for v in (0..depot).filter(|&v| v != stop) {
                let cost = self.cost(stop, v);
                best.offer((cost - paths.dearest[v], cost), v);
            }
            best.offer(self.key_to_depot(stop), depot);
        }
        best.stops().collect()
    }

    /// First up to the ancestors of `u`, then down from them to the rest.
    fn trace_paths_from(&self, u: usize, paths: &mut TreePaths) {
        let TreePaths { dearest, ancestor_of } = paths;
        dearest[u] = f64::NEG_INFINITY;
        ancestor_of[u] = u;
        let mut at = u;
        while at != 0 {
            let (parent, cost) = self.parents[at];
            dearest[parent] = dearest[at].max(cost);
            ancestor_of[parent] = u;
            at = parent;
        }
        for &(parent, child) in &self.tree.links {
            if ancestor_of[child] != u {
                dearest[child] = dearest[parent].max(self.parents[child].1);
            }
        }
    }
}
