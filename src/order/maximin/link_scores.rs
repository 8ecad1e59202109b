//! What linking two vertices adds to each graph's Moran's I.

use rayon::prelude::*;

use crate::distance::{Distance, Form, Layer, Layers, Side, Table};
use crate::error::Result;
use crate::order::held_karp::Candidates;
use crate::order::{Job, Size};

/// All pairs are tabulated up to this many scores; beyond it, memory is linear in the vertices.
const MOST_TABULATED: u64 = 16 << 20;

pub(super) fn bytes(size: Size) -> u64 {
    let all_pairs = (size.vertices + 1).pow(2).saturating_mul(size.graphs);
    if all_pairs <= 2 * MOST_TABULATED { 8 * all_pairs } else { 256 * size.vertices * size.graphs }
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
    /// One score per graph for each stop's candidates; other pairs come from the sparse rows.
    Candidates { candidates: &'a Candidates, scores: Vec<Vec<f32>>, forms: Vec<(Layer<'a>, Form)> },
}

impl<'a> LinkScores<'a> {
    pub(super) fn new(job: &Job, layers: &'a Layers, candidates: &'a Candidates) -> Result<Self> {
        let (graphs, n) = (job.graphs(), job.size());
        let fits = (n as u64 + 1).pow(2) * graphs.len() as u64 <= MOST_TABULATED;
        Self::with_store(job, layers, candidates, fits)
    }

    pub(super) fn with_store(
        job: &Job,
        layers: &'a Layers,
        candidates: &'a Candidates,
        tabulate: bool,
    ) -> Result<Self> {
        let (graphs, n) = (job.graphs(), job.size());
        let (k, quiet) = (graphs.len(), job.progress.quiet());
        let base = graphs.iter().map(|graph| f64::from(graph.spread().is_none())).collect();
        let store = if tabulate {
            let stage = job.progress.stage("distances per graph", k);
            let mut scores = vec![0.0; (n + 1) * (n + 1) * k];
            for (at, &graph) in graphs.iter().enumerate() {
                let own = Layers::new(vec![graph], job.collection.is_directed(), &quiet)?;
                let table = Table::new(&own, Side::Both, Distance::Moran, &quiet)?;
                for (u, row) in scores.chunks_mut((n + 1) * k).take(n).enumerate() {
                    row.chunks_mut(k).zip(table.row(u)).for_each(|(pair, d)| pair[at] = -2.0 * d);
                }
                stage.advance(1)?;
            }
            Store::AllPairs(scores)
        } else {
            let stage = job.progress.stage("distances per graph", n);
            let with_form = |layer: Layer<'a>| (layer, Form::moran(layer.rows));
            let forms: Vec<_> = layers.list(Side::Both).into_par_iter().map(with_form).collect();
            let scores = (0..n).into_par_iter().map(|u| {
                let mut scores = vec![0.0; candidates.of(u).len() * k];
                for (&v, out) in
                    candidates.of(u).iter().zip(scores.chunks_mut(k)).filter(|(v, _)| **v < n)
                {
                    compute(&forms, u, v, out);
                }
                stage.advance(1).map(|()| scores)
            });
            Store::Candidates { candidates, scores: scores.collect::<Result<_>>()?, forms }
        };
        Ok(Self { base, vertices: n, store })
    }

    /// Steps per lane at effort 1. A step costs far more if it must read the sparse rows.
    pub(super) fn usual_steps(&self) -> usize {
        let (work_per_step, most_work) = match &self.store {
            Store::AllPairs(_) => (self.base.len() + 60, 900_000_000),
            Store::Candidates { forms, .. } => {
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
        scratch: &mut [f32],
    ) {
        let k = gains.len();
        let Store::AllPairs(scores) = &self.store else {
            gains.fill(0.0);
            for (&added, &removed) in
                added.iter().zip(removed).filter(|(added, removed)| added != removed)
            {
                self.add(added, 1.0, gains, scratch);
                self.add(removed, -1.0, gains, scratch);
            }
            return;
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
    pub(super) fn of_link(&self, link: (usize, usize)) -> Vec<f64> {
        let mut scores = vec![0.0; self.base.len()];
        self.add(link, 1.0, &mut scores, &mut vec![0.0; self.base.len()]);
        scores
    }

    /// Each graph's I under `path`.
    pub(super) fn of_path(&self, path: &[usize]) -> Vec<f64> {
        let mut scores = self.base.clone();
        let mut scratch = vec![0.0; scores.len()];
        for pair in path.windows(2) {
            self.add((pair[0], pair[1]), 1.0, &mut scores, &mut scratch);
        }
        scores
    }

    /// Adds `sign` times the link's scores to `sums`.
    #[inline(always)]
    fn add(&self, (u, v): (usize, usize), sign: f64, sums: &mut [f64], scratch: &mut [f32]) {
        let k = sums.len();
        let scores = match &self.store {
            Store::AllPairs(scores) => &scores[(u * (self.vertices + 1) + v) * k..][..k],
            Store::Candidates { .. } if u.max(v) == self.vertices => return,
            Store::Candidates { candidates, scores, forms } => {
                let listed =
                    |u: usize, v| Some((u, candidates.of(u).iter().position(|&other| other == v)?));
                match listed(u, v).or_else(|| listed(v, u)) {
                    Some((owner, at)) => &scores[owner][at * k..][..k],
                    None => {
                        compute(forms, u, v, scratch);
                        scratch
                    }
                }
            }
        };
        sums.iter_mut().zip(scores).for_each(|(sum, &score)| *sum += sign * f64::from(score));
    }
}

fn compute(forms: &[(Layer, Form)], u: usize, v: usize, scores: &mut [f32]) {
    let sides = forms.len() / scores.len();
    for (score, forms) in scores.iter_mut().zip(forms.chunks(sides)) {
        let distance: f64 =
            forms.iter().map(|(layer, form)| form.between(layer.rows, u.min(v), u.max(v))).sum();
        *score = (-2.0 * distance / sides as f64) as f32;
    }
}
