//! The costs of links, and the few candidates that the search tries for each stop.

use crate::distance::{Distances, Joined, PartnerFinder, Shortlist};
use crate::error::Result;
use crate::progress::Progress;

/// Up to here the search can afford to be thorough, and every stop is a candidate.
pub(super) const FEW_VERTICES: usize = 40;
const CANDIDATES: usize = 6;
/// Of the largest cost of a best link: far above the rounding of an `f64` sum.
const RELATIVE_TOLERANCE: f64 = 1e-9;
/// Keeps the tolerance above 0 when all costs are 0.
const LEAST_SCALE: f64 = 1e-9;

pub(super) struct Costs<'a> {
    distances: &'a Joined,
    /// By stop. Their negatives serve as penalties, which spares each graph an ascent.
    baselines: Vec<f64>,
    /// By stop, with their costs, the cheapest first.
    candidates: Vec<Vec<(usize, f64)>>,
    /// A smaller gain may be rounding.
    pub(super) tolerance: f64,
}

impl<'a> Costs<'a> {
    pub(super) fn new(distances: &'a Joined, progress: &Progress) -> Result<Self> {
        let n = distances.size();
        let mut baselines = distances.baselines();
        // The depot's links then cost about as much as those between unrelated vertices.
        baselines.push(-baselines.iter().sum::<f64>() / n as f64);
        let mut costs = Self { distances, baselines, candidates: Vec::new(), tolerance: 0.0 };
        costs.candidates = costs.find_candidates(progress)?;
        let best_links = costs.candidates[..n].iter().map(|list| list[0].1.abs());
        costs.tolerance = RELATIVE_TOLERANCE * best_links.fold(LEAST_SCALE, f64::max);
        Ok(costs)
    }

    fn find_candidates(&self, progress: &Progress) -> Result<Vec<Vec<(usize, f64)>>> {
        let depot = self.distances.size();
        let count = if depot <= FEW_VERTICES { depot } else { CANDIDATES };
        let mut lists = Vec::with_capacity(depot + 1);
        for (first, side) in self.distances.sides() {
            let vertices = first..first + side.size();
            match side {
                Distances::Table(_) => {
                    let others = if depot <= FEW_VERTICES { 0..depot } else { vertices.clone() };
                    for vertex in vertices {
                        lists.push(self.cheapest(vertex, others.clone().chain([depot]), count));
                    }
                }
                Distances::Sparse(rows) => {
                    let baselines = &self.baselines[vertices.clone()];
                    let penalties: Vec<f64> = baselines.iter().map(|own| -own).collect();
                    let prices = rows.prices(&penalties);
                    let found = PartnerFinder::new(rows).partners(&prices, count, progress)?;
                    for (vertex, partners) in vertices.zip(&found) {
                        let others = partners.list.iter().map(|&(other, _)| first + other);
                        lists.push(self.cheapest(vertex, others.chain([depot]), count));
                    }
                }
            }
        }
        lists.push(self.cheapest(depot, 0..=depot, count));
        Ok(lists)
    }

    fn cheapest(
        &self,
        stop: usize,
        others: impl Iterator<Item = usize>,
        count: usize,
    ) -> Vec<(usize, f64)> {
        let mut cheapest = Shortlist::new(count);
        for other in others.filter(|&other| other != stop) {
            cheapest.offer((self.link(stop, other), 0.0), other);
        }
        cheapest.stops().map(|other| (other, self.link(stop, other))).collect()
    }

    /// The distance less both baselines. Every path pays the same baselines, but a half-finished
    /// change no longer looks good or bad merely for the degrees of its vertices.
    #[inline(always)]
    pub(super) fn link(&self, u: usize, v: usize) -> f64 {
        self.distances.get(u, v) - self.baselines[u] - self.baselines[v]
    }

    #[inline(always)]
    pub(super) fn candidates(&self, stop: usize) -> &[(usize, f64)] {
        &self.candidates[stop]
    }
}
