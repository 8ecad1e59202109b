//! Each vertex's best partners, found by walking to the vertices that share a column with it.
//!
//! A column of d cells costs d² steps. So the vertices are sorted, which puts similar rows side by
//! side, and the column of a hub is walked only within a window around each vertex. A vertex's
//! *place* is its position in that sorted list.

use rayon::prelude::*;

use super::vectors::Vectors;
use super::{Shortlist, SparseRows};
use crate::error::Result;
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
}

/// The longest column's length, less a quarter again and again until the steps suffice.
fn affordable_window(inverted: &Vectors, columns: usize, most_steps: usize) -> usize {
    let lengths = (0..columns).map(|column| inverted.columns(column).len());
    let mut window = lengths.clone().max().unwrap_or(0);
    while window > NARROW_WINDOW {
        let steps: usize = lengths.clone().map(|length| length * length.min(window)).sum();
        if steps <= most_steps {
            break;
        }
        window = window * 3 / 4;
    }
    window
}

/// The lower, the better a partner the vertex at `place` is for the one at `own`. Ties go to the
/// nearest place, or the leaves of a star would all choose alike.
#[inline(always)]
fn rank_key(prices: &[f64], own: usize, place: usize, gain: f64) -> (f64, f64) {
    (prices[place] - gain, place.abs_diff(own) as f64)
}

/// What was found for one vertex.
pub(crate) struct Partners {
    /// Each with its gain, the best first, and then the vertices in the places beside its own.
    pub(crate) list: Vec<(usize, f64)>,
    /// The two highest values of gain less price among all vertices that have a gain, the columns
    /// of hubs left out.
    pub(crate) best_two: [Option<f64>; 2],
}

/// The gain with one other vertex so far.
#[derive(Clone, Copy, Default)]
struct Tally {
    without_hubs: f64,
    in_hubs: f64,
    is_met: bool,
}

/// Scratch space for one thread, by place.
struct Walk {
    tallies: Vec<Tally>,
    /// The first `met_count` are the places that were met, and the rest is room.
    met: Vec<u32>,
    met_count: usize,
}

impl<'a> PartnerFinder<'a> {
    pub(crate) fn new(rows: &'a SparseRows) -> Self {
        Self::with_steps(rows, (STEPS_PER_CELL * rows.cell_count()).max(FEWEST_STEPS))
    }

    pub(crate) fn with_steps(rows: &'a SparseRows, most_steps: usize) -> Self {
        let vectors = &*rows.vectors;
        let mut sorted: Vec<usize> = (0..rows.size()).collect();
        sorted.par_sort_by_key(|&u| (rows.group(u), vectors.columns(u)));
        let mut places = vec![0; sorted.len()];
        for (place, &vertex) in sorted.iter().enumerate() {
            places[vertex] = place;
        }
        let columns = vectors.column_count();
        let inverted = Vectors::from_columns(columns, sorted.len(), |at| vectors.cells(sorted[at]));
        let window = affordable_window(&inverted, columns, most_steps);
        Self { rows, sorted, places, inverted, window }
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
        let prices: Vec<f64> = self.sorted.iter().map(|&vertex| prices[vertex]).collect();
        let vertices = (0..n).into_par_iter().with_min_len(n.div_ceil(MOST_TASKS));
        let found = vertices.map_init(
            || Walk { tallies: vec![Tally::default(); n], met: vec![0; n + 1], met_count: 0 },
            |walk, u| {
                progress.check()?;
                self.walk_from(u, walk);
                Ok(self.choose(u, walk, &prices, count))
            },
        );
        found.collect()
    }

    fn walk_from(&self, u: usize, walk: &mut Walk) {
        for (column, own) in self.rows.vectors.cells(u) {
            let places = self.inverted.columns(column);
            let is_hub = places.len() > self.window;
            let span = if is_hub {
                let middle = places.partition_point(|&place| (place as usize) < self.places[u]);
                let start = middle.saturating_sub(self.window / 2).min(places.len() - self.window);
                start..start + self.window
            } else {
                0..places.len()
            };
            let values = &self.inverted.values(column)[span.clone()];
            for (&place, other) in places[span].iter().zip(values) {
                let tally = &mut walk.tallies[place as usize];
                // Without a branch, which would be mispredicted half the time.
                walk.met[walk.met_count] = place;
                walk.met_count += usize::from(!std::mem::replace(&mut tally.is_met, true));
                if is_hub {
                    tally.in_hubs += own * other;
                } else {
                    tally.without_hubs += own * other;
                }
            }
        }
    }

    /// Empties `walk`. The `prices` are by place.
    fn choose(&self, u: usize, walk: &mut Walk, prices: &[f64], count: usize) -> Partners {
        let own = self.places[u];
        // A window misses some of a hub's gain, so the best without hubs get their chance too.
        let mut without_hubs = Shortlist::new(count);
        let mut with_hubs = Shortlist::new(count);
        let met = &walk.met[..std::mem::take(&mut walk.met_count)];
        for place in met.iter().map(|&place| place as usize) {
            let tally = std::mem::take(&mut walk.tallies[place]);
            if place == own {
                continue;
            }
            let gain = tally.without_hubs - self.rows.surcharge_between(u, self.sorted[place]);
            if tally.without_hubs != 0.0 {
                without_hubs.offer(rank_key(prices, own, place, gain), place);
            }
            if tally.in_hubs != 0.0 {
                with_hubs.offer(rank_key(prices, own, place, gain + tally.in_hubs), place);
            }
        }

        // Both lists are ranked anew, by their exact gains.
        let also = with_hubs.stops().filter(|&place| without_hubs.stops().all(|at| at != place));
        let mut list = Vec::with_capacity(2 * count);
        for place in without_hubs.stops().chain(also) {
            list.push((place, self.rows.gain(u, self.sorted[place])));
        }
        list.sort_by(|a, b| {
            let first = rank_key(prices, own, a.0, a.1);
            let second = rank_key(prices, own, b.0, b.1);
            first.0.total_cmp(&second.0).then(first.1.total_cmp(&second.1))
        });
        list.truncate(count);
        for place in [own.wrapping_sub(1), own + 1] {
            if place < self.sorted.len() && list.iter().all(|entry| entry.0 != place) {
                list.push((place, self.rows.gain(u, self.sorted[place])));
            }
        }
        Partners {
            list: list.iter().map(|&(place, gain)| (self.sorted[place], gain)).collect(),
            best_two: [0, 1].map(|rank| without_hubs.key(rank).map(|cost| -cost)),
        }
    }
}
