//! The few partners that the search tries for each vertex, and the costs that rank them.

use crate::distance::{Distances, Finder, Shortlist};
use crate::error::Result;
use crate::progress::Progress;

/// Up to here, every vertex is tried.
pub(super) const FEW_VERTICES: usize = 40;
const PARTNERS: usize = 6;

pub(super) struct Neighbours<'a> {
    distances: &'a Distances,
    /// By stop.
    baselines: Vec<f64>,
    /// By stop, the cheapest first.
    partners: Vec<Vec<(usize, f64)>>,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(distances: &'a Distances, progress: &Progress) -> Result<Self> {
        let n = distances.size();
        let mut baselines = distances.baselines();
        // The depot's links are then about as dear as those between strangers.
        baselines.push(-baselines.iter().sum::<f64>() / n as f64);
        let mut neighbours = Self { distances, baselines, partners: Vec::new() };
        let count = if n <= FEW_VERTICES { n } else { PARTNERS };
        let among_all = |stop| neighbours.cheapest(stop, 0..=n, count);
        neighbours.partners = match distances {
            Distances::Table(_) => (0..=n).map(among_all).collect(),
            Distances::Sparse(rows) => {
                let penalties: Vec<f64> = neighbours.baselines.iter().map(|own| -own).collect();
                let near = Finder::new(rows).partners(&rows.prices(&penalties), count, progress)?;
                let among_near = near.iter().enumerate().map(|(u, near)| {
                    let others = near.list.iter().map(|partner| partner.0);
                    neighbours.cheapest(u, others.chain([n]), count)
                });
                among_near.chain([among_all(n)]).collect()
            }
        };
        Ok(neighbours)
    }

    fn cheapest(
        &self,
        stop: usize,
        others: impl Iterator<Item = usize>,
        count: usize,
    ) -> Vec<(usize, f64)> {
        let mut cheapest = Shortlist::new(count);
        for other in others.filter(|&other| other != stop) {
            cheapest.offer((self.cost(stop, other), 0.0), other);
        }
        cheapest.stops().map(|other| (other, self.cost(stop, other))).collect()
    }

    /// The distance less both baselines. Every path pays the same baselines, but a half-finished
    /// change is judged without the skew of degree.
    #[inline(always)]
    pub(super) fn cost(&self, u: usize, v: usize) -> f64 {
        self.distances.get(u, v) - self.baselines[u] - self.baselines[v]
    }

    #[inline(always)]
    pub(super) fn of(&self, stop: usize) -> &[(usize, f64)] {
        &self.partners[stop]
    }
}
