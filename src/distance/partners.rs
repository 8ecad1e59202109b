//! Each vertex's best partners, found by walking to the vertices that share a column with it.
//!
//! A column of d cells costs d² steps. So the vertices are sorted, which puts similar rows side by
//! side, and the column of a hub is walked only within a window around each vertex. A vertex's
//! *place* is its position in that sorted list.

use rayon::prelude::*;

use super::vectors::Vectors;
use super::{Shortlist, SparseRows};
use crate::error::Result;
use crate::machine::pages;
use crate::progress::Progress;

/// The steps that one search over all vertices may take: so many per cell, and at least the second.
const STEPS_PER_CELL: usize = 80;
const FEWEST_STEPS: usize = 200_000_000;
/// The window is not narrowed from here on, whatever the steps.
const NARROW_WINDOW: usize = 4;
/// Each task sets up tallies for all vertices, so there are at most this many.
const MOST_TASKS: usize = 64;

pub(crate) struct PartnerFinder<'a> {
    rows: &'a SparseRows,
    /// The vertices by group, and then by their fullest columns.
    sorted: Vec<usize>,
    /// By vertex.
    places: Vec<usize>,
    /// The inverted index: for each column, its cells by their vertices' places.
    inverted: Vectors,
    /// A column with more cells is a hub's.
    window: usize,
    /// No column from here on is a hub's.
    end_of_hubs: usize,
}

/// The longest column's length, less a quarter again and again until the steps suffice.
fn affordable_window(inverted: &Vectors, columns: usize, most_steps: usize) -> usize {
    let mut window = (0..columns).map(|column| inverted.columns(column).len()).max().unwrap_or(0);
    while window > NARROW_WINDOW && steps_within(inverted, columns, window) > most_steps {
        window = window * 3 / 4;
    }
    window
}

fn steps_within(inverted: &Vectors, columns: usize, window: usize) -> usize {
    let lengths = (0..columns).map(|column| inverted.columns(column).len());
    lengths.map(|length| length * length.min(window)).sum()
}

/// The lower, the better a partner the vertex at `place` is for the one at `own`. Ties go to the
/// nearest place, or the leaves of a star would all choose alike.
#[inline(always)]
fn rank_key(prices: &[f64], own: usize, place: usize, gain: f64) -> (f64, f64) {
    (prices[place] - gain, place.abs_diff(own) as f64)
}

/// What was found for one vertex.
#[derive(Default)]
pub(crate) struct Partners {
    /// Each with its gain, the best first, and then the vertices in the places beside its own.
    pub(crate) list: Vec<(usize, f64)>,
    /// How many of the list are there for their gain.
    ranked: usize,
    /// The two highest values of gain less price among all vertices that have a gain, the columns
    /// of hubs left out.
    pub(crate) best_two: [Option<f64>; 2],
}

impl Partners {
    /// The list as it would be with only `count` ranked partners.
    pub(crate) fn best(&self, count: usize) -> impl Iterator<Item = (usize, f64)> {
        let (ranked, beside) = self.list.split_at(self.ranked);
        ranked.iter().take(count).chain(beside).copied()
    }
}

/// Scratch space for one thread.
struct Walk {
    /// By place: the gain with the vertex in hand, so far. All zero between vertices.
    gains: Vec<f64>,
    /// The places that were met. One whose terms have cancelled on the way may be there twice.
    met: Vec<u32>,
}

/// By place, and the least of them.
struct Prices {
    by_place: Vec<f64>,
    least: f64,
}

impl<'a> PartnerFinder<'a> {
    pub(crate) fn new(rows: &'a SparseRows) -> Self {
        Self::with_steps(rows, (STEPS_PER_CELL * rows.cell_count()).max(FEWEST_STEPS))
    }

    pub(crate) fn with_steps(rows: &'a SparseRows, most_steps: usize) -> Self {
        let vectors = &*rows.vectors;
        // The first column settles most comparisons without a look at the rows.
        let mut keys: Vec<_> = (0..rows.size())
            .map(|u| (rows.group(u), vectors.columns(u).first().copied(), u))
            .collect();
        keys.par_sort_by(|a, b| {
            (a.0, a.1).cmp(&(b.0, b.1)).then_with(|| vectors.columns(a.2).cmp(vectors.columns(b.2)))
        });
        let sorted: Vec<usize> = keys.into_iter().map(|(.., vertex)| vertex).collect();
        let mut places = vec![0; sorted.len()];
        for (place, &vertex) in sorted.iter().enumerate() {
            places[vertex] = place;
        }
        let columns = vectors.column_count();
        let inverted = Vectors::from_columns(columns, sorted.len(), |at| vectors.cells(sorted[at]));
        let window = affordable_window(&inverted, columns, most_steps);
        let last_hub = (0..columns).rfind(|&column| inverted.columns(column).len() > window);
        let end_of_hubs = last_hub.map_or(0, |column| column + 1);
        Self { rows, sorted, places, inverted, window, end_of_hubs }
    }

    /// How many cells one search reads.
    pub(crate) fn steps(&self) -> usize {
        steps_within(&self.inverted, self.rows.vectors.column_count(), self.window)
    }

    /// No path gains more from the columns of hubs, since 2ab ≤ a² + b² for each link.
    pub(crate) fn most_gain_in_hubs(&self) -> f64 {
        let columns = (0..self.rows.vectors.column_count()).map(|at| self.inverted.values(at));
        let of_hubs = columns.filter(|values| values.len() > self.window);
        of_hubs.flatten().map(|value| value * value).sum()
    }

    /// For each vertex, the `count` others with the most gain less their `prices`. They are the
    /// very best unless there are hubs. `count` is at least 2.
    pub(crate) fn partners(
        &self,
        prices: &[f64],
        count: usize,
        progress: &Progress,
    ) -> Result<Vec<Partners>> {
        let n = self.sorted.len();
        let by_place: Vec<f64> = self.sorted.iter().map(|&vertex| prices[vertex]).collect();
        let prices = Prices { least: by_place.iter().copied().fold(f64::MAX, f64::min), by_place };
        // Vertices in neighbouring places walk the same columns, which then stay in the cache.
        let places = (0..n).into_par_iter().with_min_len(n.div_ceil(MOST_TASKS));
        let found = places.map_init(
            || Walk { gains: pages::zeros(n), met: Vec::new() },
            |walk, own| {
                progress.check()?;
                Ok(self.partners_of(own, walk, &prices, count))
            },
        );
        let mut found: Vec<Partners> = found.collect::<Result<_>>()?;
        Ok(self.places.iter().map(|&place| std::mem::take(&mut found[place])).collect())
    }

    /// Of the vertex at the place `own`. Leaves `walk` empty.
    fn partners_of(&self, own: usize, walk: &mut Walk, prices: &Prices, count: usize) -> Partners {
        let u = self.sorted[own];
        let has_hubs = self.rows.vectors.columns(u).iter().any(|&at| self.is_hub(at as usize));
        self.walk_from(own, false, walk);
        let without_hubs = self.best_met(own, walk, prices, count);
        let mut places: Vec<usize> = without_hubs.stops().collect();
        if has_hubs {
            // A window misses some of a hub's gain, so the best without hubs keep their chance.
            self.walk_from(own, true, walk);
            let with_hubs = self.best_met(own, walk, prices, count);
            let is_new = |place: &usize| without_hubs.stops().all(|known| known != *place);
            places.extend(with_hubs.stops().filter(is_new));
        }
        let exact_gain = |place: usize| {
            let v = self.sorted[place];
            if has_hubs {
                return self.rows.gain(u, v);
            }
            walk.gains[place] - self.rows.surcharge_between(u, v)
        };

        let mut list = Vec::with_capacity(places.len() + 2);
        list.extend(places.into_iter().map(|place| (place, exact_gain(place))));
        list.sort_by(|a, b| {
            let first = rank_key(&prices.by_place, own, a.0, a.1);
            let second = rank_key(&prices.by_place, own, b.0, b.1);
            first.0.total_cmp(&second.0).then(first.1.total_cmp(&second.1))
        });
        list.truncate(count);
        let ranked = list.len();
        for place in [own.wrapping_sub(1), own + 1] {
            if place < self.sorted.len() && list.iter().all(|entry| entry.0 != place) {
                list.push((place, exact_gain(place)));
            }
        }
        for place in walk.met.drain(..) {
            walk.gains[place as usize] = 0.0;
        }
        Partners {
            list: list.iter().map(|&(place, gain)| (self.sorted[place], gain)).collect(),
            ranked,
            best_two: [0, 1].map(|rank| without_hubs.key(rank).map(|cost| -cost)),
        }
    }

    /// Columns are numbered from the fullest, but a selection of rows may have changed that.
    #[inline]
    fn is_hub(&self, column: usize) -> bool {
        column < self.end_of_hubs && self.inverted.columns(column).len() > self.window
    }

    /// Adds the gains in the columns `of_hubs`, or in the others.
    fn walk_from(&self, own: usize, of_hubs: bool, walk: &mut Walk) {
        let Walk { gains, met } = walk;
        for (column, own_value) in self.rows.vectors.cells(self.sorted[own]) {
            if self.is_hub(column) != of_hubs {
                continue;
            }
            let places = self.inverted.columns(column);
            let mut span = 0..places.len();
            if of_hubs {
                let middle = places.partition_point(|&place| (place as usize) < own);
                let start = middle.saturating_sub(self.window / 2).min(places.len() - self.window);
                span = start..start + self.window;
            }
            let mut met_count = met.len();
            met.resize(met_count + span.len(), 0);
            let values = &self.inverted.values(column)[span.clone()];
            for (&place, value) in places[span].iter().zip(values) {
                let gain = &mut gains[place as usize];
                // Without a branch, which would be mispredicted half the time.
                met[met_count] = place;
                met_count += usize::from(*gain == 0.0);
                *gain += own_value * value;
            }
            met.truncate(met_count);
        }
    }

    /// The `count` places with the most gain so far, less their prices.
    fn best_met(&self, own: usize, walk: &Walk, prices: &Prices, count: usize) -> Shortlist {
        let mut best = Shortlist::new(count);
        // Most have too little gain for any price, and then theirs needn't be fetched.
        let mut least_gain = f64::NEG_INFINITY;
        for place in walk.met.iter().map(|&place| place as usize) {
            let gain = walk.gains[place];
            if gain < least_gain || gain == 0.0 || place == own {
                continue;
            }
            let gain = gain - self.rows.surcharge_between(self.sorted[own], self.sorted[place]);
            let key = rank_key(&prices.by_place, own, place, gain);
            if best.would_take(key) && best.stops().all(|known| known != place) {
                best.offer(key, place);
                least_gain = best.key(count - 1).map_or(least_gain, |worst| prices.least - worst);
            }
        }
        best
    }
}
