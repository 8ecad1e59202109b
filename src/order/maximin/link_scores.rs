//! What linking two vertices adds to each graph's Moran's I: −2 times their distance in that graph,
//! by the [path identity](crate::order#the-path-identity). A link between two sides adds nothing.

use rayon::prelude::*;

use crate::distance::{Distance, DistanceTable, Formula, Layer, Layers, Side};
use crate::error::Result;
use crate::order::link::{Link, LinkChange, cache_slot};
use crate::order::{Problem, Size};
use crate::progress::Progress;

/// All pairs are tabulated up to this many scores; beyond it, memory is linear in the vertices.
const MOST_TABULATED: u64 = 16 << 20;

pub(super) fn bytes(size: Size, lanes: u64) -> u64 {
    const SCORE: u64 = size_of::<f32>() as u64;
    const LINK: u64 = size_of::<(u32, u32)>() as u64;
    let all_pairs = (size.vertices + 1).pow(2).saturating_mul(size.graphs);
    let slots = slot_count(size.vertices as usize, size.graphs as usize) as u64;
    let cached = lanes * slots * (LINK + SCORE * size.graphs);
    // A choice of graphs may leave so few that they are tabulated after all.
    (SCORE * all_pairs.min(MOST_TABULATED)).max(cached)
}

pub(super) struct LinkScores<'a> {
    /// Each graph's I before any link: 1 for a constant matrix, else 0.
    pub(super) base: Vec<f64>,
    vertices: usize,
    store: Store<'a>,
}

enum Store<'a> {
    /// One score per graph for each pair of stops.
    AllPairs(Vec<f32>),
    /// Scores come from the rows when they are asked for.
    OnDemand(Vec<(Layer<'a>, Formula)>),
}

/// The scores of the links that one lane has asked for lately. It comes back to the same few for
/// each vertex again and again.
pub(super) struct ScoreCache {
    links: Vec<(u32, u32)>,
    scores: Vec<f32>,
}

/// As many as fit the processor's cache, but enough for each vertex's candidates.
fn slot_count(vertices: usize, graphs: usize) -> usize {
    const CACHED_SCORES: usize = 4 << 20;
    const FEWEST_PER_VERTEX: usize = 16;
    const MOST_PER_VERTEX: usize = 128;
    (CACHED_SCORES / graphs).clamp(FEWEST_PER_VERTEX * vertices, MOST_PER_VERTEX * vertices)
}

impl<'a> LinkScores<'a> {
    pub(super) fn new(problem: &Problem, layers: &'a Layers, progress: &Progress) -> Result<Self> {
        let graphs = problem.graphs();
        let base = graphs.iter().map(|graph| f64::from(graph.spread().is_none())).collect();
        let store = if (problem.size() as u64 + 1).pow(2) * graphs.len() as u64 <= MOST_TABULATED {
            Store::AllPairs(all_pairs(problem, progress)?)
        } else {
            let layers = layers.list(Side::Both).into_par_iter();
            Store::OnDemand(layers.map(|layer| (layer, Formula::moran(layer.rows))).collect())
        };
        Ok(Self { base, vertices: problem.size(), store })
    }

    pub(super) fn graph_count(&self) -> usize {
        self.base.len()
    }

    pub(super) fn empty_cache(&self) -> ScoreCache {
        let slots = match self.store {
            Store::AllPairs(_) => 0,
            Store::OnDemand(_) => slot_count(self.vertices, self.graph_count()),
        };
        // No link joins a stop to itself.
        ScoreCache { links: vec![(0, 0); slots], scores: vec![0.0; slots * self.graph_count()] }
    }

    /// Steps per lane at effort 1: so many per vertex, as far as a few seconds of work allow.
    pub(super) fn usual_steps(&self) -> usize {
        const STEPS_PER_VERTEX: usize = 60_000;
        const FEWEST_STEPS: usize = 1000;
        /// Work is counted in tabulated scores read.
        const WORK_PER_DRAW: usize = 60;
        const MOST_WORK_TABULATED: usize = 900_000_000;
        /// Without the table, a step reads the cache for each layer, and now and then two rows.
        const WORK_PER_LAYER: usize = 8;
        const WORK_PER_CELL: usize = 4;
        const MOST_WORK_ON_DEMAND: usize = 4_000_000_000;
        let affordable = match &self.store {
            Store::AllPairs(_) => MOST_WORK_TABULATED / (WORK_PER_DRAW + self.graph_count()),
            Store::OnDemand(layers) => {
                let cells: usize = layers.iter().map(|(layer, _)| layer.rows.cell_count()).sum();
                let for_rows = WORK_PER_CELL * cells / self.vertices;
                MOST_WORK_ON_DEMAND / (WORK_PER_DRAW + WORK_PER_LAYER * layers.len() + for_rows)
            }
        };
        (STEPS_PER_VERTEX * self.vertices).min(affordable).max(FEWEST_STEPS)
    }

    /// Sets `gains` to what each graph gains from `change`.
    #[inline(always)]
    pub(super) fn gains_of(&self, change: &LinkChange, gains: &mut [f64], cache: &mut ScoreCache) {
        match &self.store {
            Store::AllPairs(scores) => self.gains_from_table(scores, change, gains),
            Store::OnDemand(layers) => self.gains_from_rows(layers, change, gains, cache),
        }
    }

    /// One pass, so that the six reads from the large table wait for memory together.
    #[inline(always)]
    fn gains_from_table(&self, scores: &[f32], change: &LinkChange, gains: &mut [f64]) {
        let k = gains.len();
        let LinkChange { added, removed } = *change;
        let first_added = self.tabulated(scores, added[0], k);
        let second_added = self.tabulated(scores, added[1], k);
        let third_added = self.tabulated(scores, added[2], k);
        let first_removed = self.tabulated(scores, removed[0], k);
        let second_removed = self.tabulated(scores, removed[1], k);
        let third_removed = self.tabulated(scores, removed[2], k);
        for graph in 0..k {
            gains[graph] = difference(first_added[graph], first_removed[graph])
                + difference(second_added[graph], second_removed[graph])
                + difference(third_added[graph], third_removed[graph]);
        }
    }

    /// The link's score in each of `k` graphs.
    #[inline(always)]
    fn tabulated<'s>(&self, scores: &'s [f32], (u, v): Link, k: usize) -> &'s [f32] {
        &scores[(u * (self.vertices + 1) + v) * k..][..k]
    }

    #[inline(always)]
    fn gains_from_rows(
        &self,
        layers: &[(Layer, Formula)],
        change: &LinkChange,
        gains: &mut [f64],
        cache: &mut ScoreCache,
    ) {
        let k = gains.len();
        gains.fill(0.0);
        for (&added, &removed) in change.added.iter().zip(&change.removed) {
            if added == removed {
                continue;
            }
            for (link, sign) in [(added, 1.0), (removed, -1.0)] {
                // A link to the depot scores nothing.
                if link.0.max(link.1) < self.vertices {
                    for (gain, &score) in gains.iter_mut().zip(cache.scores_of(link, k, layers)) {
                        *gain += sign * f64::from(score);
                    }
                }
            }
        }
    }

    /// What the link adds to each graph.
    pub(super) fn of_link(&self, (u, v): Link) -> Vec<f64> {
        let k = self.graph_count();
        let mut scores = vec![0.0; k];
        match &self.store {
            Store::AllPairs(all) => scores.copy_from_slice(self.tabulated(all, (u, v), k)),
            Store::OnDemand(_) if u.max(v) == self.vertices => {}
            Store::OnDemand(layers) => compute(layers, u, v, &mut scores),
        }
        scores.into_iter().map(f64::from).collect()
    }

    /// Each graph's I under `path`.
    pub(super) fn of_path(&self, path: &[usize]) -> Vec<f64> {
        let mut sums = self.base.clone();
        for pair in path.windows(2) {
            for (sum, score) in sums.iter_mut().zip(self.of_link((pair[0], pair[1]))) {
                *sum += score;
            }
        }
        sums
    }
}

impl ScoreCache {
    /// Each link has one slot, which it takes from whichever link had it before.
    #[inline(always)]
    fn scores_of(&mut self, (u, v): Link, k: usize, layers: &[(Layer, Formula)]) -> &[f32] {
        let link = (u.min(v) as u32, u.max(v) as u32);
        let slot = cache_slot((u, v), self.links.len());
        let scores = &mut self.scores[slot * k..][..k];
        if self.links[slot] != link {
            self.links[slot] = link;
            compute(layers, u, v, scores);
        }
        scores
    }
}

#[inline(always)]
fn difference(added: f32, removed: f32) -> f64 {
    f64::from(added) - f64::from(removed)
}

fn all_pairs(problem: &Problem, progress: &Progress) -> Result<Vec<f32>> {
    let n = problem.size();
    let graphs = problem.graphs();
    let k = graphs.len();
    let quiet = progress.quiet();
    let stage = progress.stage("distances per graph", k);
    let mut scores = vec![0.0; (n + 1) * (n + 1) * k];
    for (at, graph) in graphs.into_iter().enumerate() {
        let layers = Layers::new(vec![graph], problem.collection().is_directed(), &quiet)?;
        for &side in Side::all_of(problem.collection()) {
            let first = side.vertices(graph).start;
            let table = DistanceTable::new(&layers, side, Distance::Moran, &quiet)?;
            let rows = scores.chunks_mut((n + 1) * k).skip(first).take(table.size());
            for (u, row) in rows.enumerate() {
                for (of_pair, distance) in row[first * k..].chunks_mut(k).zip(table.row(u)) {
                    of_pair[at] = -2.0 * distance;
                }
            }
        }
        stage.advance(1)?;
    }
    Ok(scores)
}

/// Sets the link's score in each graph, from the rows of its one or two layers.
fn compute(layers: &[(Layer, Formula)], u: usize, v: usize, scores: &mut [f32]) {
    let sides = layers.len() / scores.len();
    for (score, layers) in scores.iter_mut().zip(layers.chunks(sides)) {
        let distances =
            layers.iter().map(|(layer, formula)| formula.between(layer.rows, u.min(v), u.max(v)));
        *score = (-2.0 * distances.sum::<f64>() / sides as f64) as f32;
    }
}
