//! What linking two vertices adds to each graph's Moran's I.

use rayon::prelude::*;

use crate::distance::{Distance, DistanceTable, Form, Layer, Layers, Side};
use crate::error::Result;
use crate::order::link_slot::slot_of;
use crate::order::{Job, Size};

/// All pairs are tabulated up to this many scores; beyond it, memory is linear in the vertices.
const MOST_TABULATED: u64 = 16 << 20;

pub(super) fn bytes(size: Size, lanes: u64) -> u64 {
    let all_pairs = (size.vertices + 1).pow(2).saturating_mul(size.graphs);
    let slots = slot_count(size.vertices as usize, size.graphs as usize) as u64;
    let remembered = lanes * slots * (8 + 4 * size.graphs);
    // `--graphs` may leave so few that they are tabulated after all.
    (4 * all_pairs.min(MOST_TABULATED)).max(remembered)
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
    OnDemand(Vec<(Layer<'a>, Form)>),
}

/// The scores of the links that one search has asked for lately. It comes back to the same few for
/// each vertex again and again.
pub(super) struct RecentLinks {
    links: Vec<(u32, u32)>,
    scores: Vec<f32>,
}

/// As many as fit the processor's cache, but enough for each vertex's candidates.
fn slot_count(vertices: usize, graphs: usize) -> usize {
    const CACHED_SCORES: usize = 4 << 20;
    (CACHED_SCORES / graphs).clamp(16 * vertices, 128 * vertices)
}

impl<'a> LinkScores<'a> {
    pub(super) fn new(job: &Job, layers: &'a Layers) -> Result<Self> {
        let fits = (job.size() as u64 + 1).pow(2) * job.graphs().len() as u64 <= MOST_TABULATED;
        Self::with_store(job, layers, fits)
    }

    pub(super) fn with_store(job: &Job, layers: &'a Layers, tabulate: bool) -> Result<Self> {
        let base = job.graphs().iter().map(|graph| f64::from(graph.spread().is_none())).collect();
        let store = if tabulate {
            Store::AllPairs(all_pairs(job)?)
        } else {
            let with_form = |layer: Layer<'a>| (layer, Form::moran(layer.rows));
            Store::OnDemand(layers.list(Side::Both).into_par_iter().map(with_form).collect())
        };
        Ok(Self { base, vertices: job.size(), store })
    }

    pub(super) fn no_recent_links(&self) -> RecentLinks {
        let slots = match self.store {
            Store::AllPairs(_) => 0,
            Store::OnDemand(_) => slot_count(self.vertices, self.base.len()),
        };
        // No link joins a stop to itself.
        RecentLinks { links: vec![(0, 0); slots], scores: vec![0.0; slots * self.base.len()] }
    }

    /// Steps per lane at effort 1. A step costs far more if it must read the rows.
    pub(super) fn usual_steps(&self) -> usize {
        let (work_per_step, most_work) = match &self.store {
            Store::AllPairs(_) => (self.base.len() + 60, 900_000_000),
            Store::OnDemand(forms) => {
                let cells: usize = forms.iter().map(|(layer, _)| layer.rows.cell_count()).sum();
                (60 + 8 * forms.len() + 4 * cells / self.vertices, 4_000_000_000)
            }
        };
        (60_000 * self.vertices).min(most_work / work_per_step).max(1000)
    }

    /// Sets `gains` to what each graph gains from the links `added` in place of those `removed`.
    #[inline(always)]
    pub(super) fn change(
        &self,
        added: &[(usize, usize); 3],
        removed: &[(usize, usize); 3],
        gains: &mut [f64],
        recent: &mut RecentLinks,
    ) {
        let k = gains.len();
        let scores = match &self.store {
            Store::AllPairs(scores) => scores,
            Store::OnDemand(forms) => {
                gains.fill(0.0);
                let changed = added.iter().zip(removed).filter(|(added, removed)| added != removed);
                for (&added, &removed) in changed {
                    for (link, sign) in [(added, 1.0), (removed, -1.0)] {
                        if link.0.max(link.1) < self.vertices {
                            let scores = recent.scores_of(link, k, forms);
                            let pairs = gains.iter_mut().zip(scores);
                            pairs.for_each(|(gain, &score)| *gain += sign * f64::from(score));
                        }
                    }
                }
                return;
            }
        };
        // One pass, so that the six reads from the large table wait for memory together.
        let of = |(u, v): (usize, usize)| &scores[(u * (self.vertices + 1) + v) * k..][..k];
        let [a, b, c] = [of(added[0]), of(added[1]), of(added[2])];
        let [x, y, z] = [of(removed[0]), of(removed[1]), of(removed[2])];
        for at in 0..k {
            let gain =
                |added: &[f32], removed: &[f32]| f64::from(added[at]) - f64::from(removed[at]);
            gains[at] = gain(a, x) + gain(b, y) + gain(c, z);
        }
    }

    /// What the link adds to each graph.
    pub(super) fn of_link(&self, (u, v): (usize, usize)) -> Vec<f64> {
        let k = self.base.len();
        let mut own = vec![0.0; k];
        match &self.store {
            Store::AllPairs(all) => {
                own.copy_from_slice(&all[(u * (self.vertices + 1) + v) * k..][..k]);
            }
            Store::OnDemand(_) if u.max(v) == self.vertices => {}
            Store::OnDemand(forms) => compute(forms, u, v, &mut own),
        }
        own.into_iter().map(f64::from).collect()
    }

    /// Each graph's I under `path`.
    pub(super) fn of_path(&self, path: &[usize]) -> Vec<f64> {
        let mut sums = self.base.clone();
        for pair in path.windows(2) {
            let scores = self.of_link((pair[0], pair[1]));
            sums.iter_mut().zip(scores).for_each(|(sum, score)| *sum += score);
        }
        sums
    }
}

impl RecentLinks {
    /// Each link has one slot, which it takes from whichever link had it before.
    #[inline(always)]
    fn scores_of(&mut self, (u, v): (usize, usize), k: usize, forms: &[(Layer, Form)]) -> &[f32] {
        let link = (u.min(v) as u32, u.max(v) as u32);
        let slot = slot_of((u, v), self.links.len());
        let scores = &mut self.scores[slot * k..][..k];
        if self.links[slot] != link {
            self.links[slot] = link;
            compute(forms, u, v, scores);
        }
        scores
    }
}

fn all_pairs(job: &Job) -> Result<Vec<f32>> {
    let n = job.size();
    let k = job.graphs().len();
    let quiet = job.progress.quiet();
    let stage = job.progress.stage("distances per graph", k);
    let mut scores = vec![0.0; (n + 1) * (n + 1) * k];
    for (at, &graph) in job.graphs().iter().enumerate() {
        let own = Layers::new(vec![graph], job.collection.is_directed(), &quiet)?;
        let table = DistanceTable::new(&own, Side::Both, Distance::Moran, &quiet)?;
        for (u, row) in scores.chunks_mut((n + 1) * k).take(n).enumerate() {
            row.chunks_mut(k).zip(table.row(u)).for_each(|(pair, d)| pair[at] = -2.0 * d);
        }
        stage.advance(1)?;
    }
    Ok(scores)
}

fn compute(forms: &[(Layer, Form)], u: usize, v: usize, scores: &mut [f32]) {
    let sides = forms.len() / scores.len();
    for (score, forms) in scores.iter_mut().zip(forms.chunks(sides)) {
        let distance: f64 =
            forms.iter().map(|(layer, form)| form.between(layer.rows, u.min(v), u.max(v))).sum();
        *score = (-2.0 * distance / sides as f64) as f32;
    }
}
