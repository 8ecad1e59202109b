//! One layer's share of a distance, in terms of the Gram product of two rows.
//!
//! A missing cell counts as the mean. Kernels that centre the rows unpack it as zero. The others
//! work on the stored cells, to which [`holes`] adds the holes; a row without a known cell has no
//! product there, and its distances come from [`Lacking`].

use super::{Distance, holes};
use crate::collection::{Graph, Known, Row, Spread};
use crate::machine::slices::sum_of;

/// `factor·(row_u·row_v) + offsets[u] + offsets[v]`, for rows less `centre`. This is the squared
/// Euclidean distance, or δ_I less its constant 1 − 1/(2(n−1)), which would swamp it in an `f32`.
///
/// The rows are those of the graph's table, numbered from 0.
pub(crate) struct Formula {
    pub(super) factor: f64,
    pub(super) offsets: Vec<f64>,
    pub(super) centre: f64,
    /// What a missing cell counts as.
    pub(super) mean: f64,
    lacking: Option<Lacking>,
}

/// The rows without a known cell, if they aren't centred. Their offsets are 0.
struct Lacking {
    /// Rising.
    rows: Vec<u32>,
    /// By row: what the formula falls short of its value with a lacking row.
    shortfalls: Vec<f64>,
}

impl Formula {
    /// The formula of δ_I for rows as they are stored.
    pub(crate) fn moran(graph: &Graph) -> Self {
        Self::new(graph, Distance::Moran, 1.0, false)
    }

    /// Euclidean distances are measured in `unit`s.
    pub(super) fn new(graph: &Graph, distance: Distance, unit: f64, centred: bool) -> Self {
        let known = graph.known();
        let first = known.table[0].start;
        let mut offsets = vec![0.0; known.table[0].len()];
        let Some(spread) = graph.spread() else {
            return Self { factor: 0.0, offsets, centre: 0.0, mean: 0.0, lacking: None };
        };
        let mean = spread.mean;
        let centre = if centred { mean } else { 0.0 };
        let factor;
        if distance.is_euclidean() {
            let scale = 1.0 / (unit * unit);
            for u in known.rows.iter() {
                offsets[u - first] = scale * squared_length(graph, &known, u, mean, centre);
            }
            factor = -2.0 * scale;
        } else {
            let scale = moran_scale(graph, spread);
            // z_u·z_v = row_u·row_v − mean·(sum_u + sum_v) + width·mean².
            if !centred {
                let width = known.columns.len() as f64;
                for u in known.rows.iter() {
                    let sum = row_sum(graph.row(u), |w| w) + mean * holes_in(graph, u);
                    offsets[u - first] = scale * mean * (sum - width * mean / 2.0);
                }
            }
            factor = -scale;
        }
        let mut formula = Self { factor, offsets, centre, mean, lacking: None };
        if !centred && known.rows.len() < known.table[0].len() {
            formula.lacking = Some(formula.lacking_rows(graph, distance));
        }
        formula
    }

    /// The most memory that the formula takes for `size` rows of `graph` or of its transpose.
    pub(super) fn bytes(graph: &Graph, size: usize) -> u64 {
        let has_lacking = graph.missing_count() > graph.hole_count();
        let for_lacking = if has_lacking { size_of::<f64>() + size_of::<u32>() } else { 0 };
        ((size_of::<f64>() + for_lacking) * size) as u64
    }

    /// A lacking row has z = 0. So δ_I to it is 0, and the Euclidean distance is ‖z_u‖.
    fn lacking_rows(&self, graph: &Graph, distance: Distance) -> Lacking {
        let known = graph.known();
        let first = known.table[0].start;
        let mut shortfalls: Vec<f64> = self.offsets.iter().map(|offset| -offset).collect();
        if distance.is_euclidean() {
            for u in known.rows.iter() {
                let length = squared_length(graph, &known, u, self.mean, self.mean);
                shortfalls[u - first] -= self.factor / 2.0 * length;
            }
        }
        let [rows, _] = known.lacking();
        Lacking { rows: rows.iter().map(|u| (u - first) as u32).collect(), shortfalls }
    }

    /// The value of δ_I's formula for two vertices, straight from the rows. It is 0 unless both are
    /// known rows of the table.
    #[inline]
    pub(crate) fn between(&self, graph: &Graph, u: usize, v: usize) -> f64 {
        if graph.is_plain() {
            return self.factor * graph.row(u).dot(graph.row(v))
                + self.offsets[u]
                + self.offsets[v];
        }
        let known = graph.known();
        if !known.rows.contains(u) || !known.rows.contains(v) {
            return 0.0;
        }
        let first = known.table[0].start;
        let product = graph.row(u).dot(graph.row(v)) + holes::product(graph, self.mean, u, v);
        self.factor * product + self.offsets[u - first] + self.offsets[v - first]
    }

    /// Adds to `products`, for row `u` and those below it, `scale` times what the formula needs to
    /// be right for lacking rows too.
    pub(super) fn add_for_lacking(&self, u: usize, scale: f64, products: &mut [f64]) {
        let Some(Lacking { rows, shortfalls }) = &self.lacking else { return };
        let scale = scale / self.factor;
        match rows.binary_search(&(u as u32)) {
            Ok(_) => {
                for (product, shortfall) in products.iter_mut().zip(shortfalls) {
                    *product += scale * shortfall;
                }
            }
            Err(below) => {
                for &v in &rows[..below] {
                    products[v as usize] += scale * shortfalls[u];
                }
            }
        }
    }

    /// Adds the distances from `u` to the first `sums.len()` vertices, given their `products`.
    /// The offsets of a linear distance are left out: they are added once for all layers.
    #[inline(always)]
    pub(super) fn add(&self, distance: Distance, u: usize, products: &[f64], sums: &mut [f64]) {
        let cells = sums.iter_mut().zip(products);
        if distance.is_linear() {
            for (sum, product) in cells {
                *sum += self.factor * product;
            }
            return;
        }
        let own = self.offsets[u];
        let twice_the_constant = 2.0 - 1.0 / (self.offsets.len() as f64 - 1.0);
        for ((sum, product), other) in cells.zip(&self.offsets) {
            let value = self.factor * product + (own + other);
            *sum += match distance {
                Distance::L2 => (if value > 0.0 { value } else { 0.0 }).sqrt(),
                // δ_I² = (value + constant)², less the constant's square.
                _ => value * (value + twice_the_constant),
            };
        }
    }
}

/// What turns z_u·z_v into its share of Moran's I.
pub(super) fn moran_scale(graph: &Graph, spread: Spread) -> f64 {
    let (cells, pairs) = graph.cells_to_pairs();
    cells / (pairs * spread.norm_squared)
}

/// Of the known row `u` within the known columns, with its holes at `mean`, each cell less `centre`.
pub(super) fn squared_length(
    graph: &Graph,
    known: &Known,
    u: usize,
    mean: f64,
    centre: f64,
) -> f64 {
    let row = graph.row(u);
    let width = known.columns.len() as f64;
    if graph.is_plain() {
        let zeros = (width - row.columns.len() as f64) * centre * centre;
        return row_sum(row, |w| (w - centre) * (w - centre)) + zeros;
    }
    // A matrix stores zeros for its missing cells too, so the zeros are counted apart.
    let edges = row_sum(row, |w| if w == 0.0 { 0.0 } else { (w - centre) * (w - centre) });
    let holes = holes_in(graph, u);
    let zeros = width - row.len() as f64 - holes;
    edges + zeros * centre * centre + holes * (mean - centre) * (mean - centre)
}

fn holes_in(graph: &Graph, u: usize) -> f64 {
    graph.holes().map_or(0, |holes| holes.row(u).len()) as f64
}

/// Over the cells that are stored.
fn row_sum(row: Row, term: impl Fn(f64) -> f64) -> f64 {
    if row.weights.is_empty() { row.len() as f64 * term(1.0) } else { sum_of(row.weights, term) }
}
