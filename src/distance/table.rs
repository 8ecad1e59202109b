//! The pairwise table. [`build`](super::build) computes it.

use rayon::prelude::*;

use crate::error::Result;
use crate::machine::pages;
use crate::progress::Progress;

/// Mirroring goes in tiles of this shape, which keep both the rows read and the rows written in the
/// cache.
const TILE_ROWS: usize = 16;
const TILE_COLUMNS: usize = 64;
/// Bands of a triangle differ in size, so the threads take only a few at a time.
pub(super) const MOST_BANDS_PER_TASK: usize = 4;

/// Symmetric distances, less a constant and (for the Euclidean ones) times a power of two; neither
/// changes which path is shortest. The diagonal is infinite.
pub(crate) struct DistanceTable {
    size: usize,
    cells: Vec<f32>,
    /// The most that products in single precision have added to the length of a path.
    pub(super) product_error: f64,
}

impl DistanceTable {
    /// Fills in the diagonal of `cells`, and mirrors what is below it.
    pub(crate) fn from_lower_triangle(
        size: usize,
        mut cells: Vec<f32>,
        progress: &Progress,
    ) -> Result<Self> {
        let split = cells.chunks_mut(size).enumerate().map(|(u, row)| row.split_at_mut(u));
        let (lower, mut upper): (Vec<_>, Vec<_>) = split.unzip();
        let bands = upper.par_chunks_mut(TILE_ROWS).enumerate().with_max_len(MOST_BANDS_PER_TASK);
        bands.try_for_each(|(band, rows)| {
            let first = band * TILE_ROWS;
            for tile in (first..size).step_by(TILE_COLUMNS) {
                for (u, row) in (first..).zip(rows.iter_mut()) {
                    let columns = tile.max(u + 1)..(tile + TILE_COLUMNS).min(size);
                    for (cell, source) in row[columns.start - u..].iter_mut().zip(&lower[columns]) {
                        *cell = source[u];
                    }
                }
            }
            for row in rows {
                row[0] = f32::INFINITY;
            }
            progress.check()
        })?;
        Ok(Self { size, cells, product_error: 0.0 })
    }

    /// A copy in which vertices of different `groups` are farther apart by `surcharge`.
    pub(crate) fn surcharged(&self, groups: &[u32], surcharge: f32) -> Self {
        let mut cells = pages::zeros(self.cells.len());
        cells.par_chunks_mut(self.size).enumerate().for_each(|(u, row)| {
            for ((cell, &distance), &group) in row.iter_mut().zip(self.row(u)).zip(groups) {
                *cell = if group == groups[u] { distance } else { distance + surcharge };
            }
        });
        Self { cells, ..*self }
    }

    /// The distances between `vertices`, which are numbered anew.
    pub(crate) fn among(&self, vertices: &[usize]) -> Self {
        let mut cells = Vec::with_capacity(vertices.len().pow(2));
        for &u in vertices {
            let row = self.row(u);
            cells.extend(vertices.iter().map(|&v| row[v]));
        }
        Self { size: vertices.len(), cells, ..*self }
    }

    /// The most by which rounding can have lengthened a path. Storing a distance changes it by at
    /// most 2⁻²⁴ of its size, and each link can be charged to a row of its own.
    pub(crate) fn rounding_margin(&self) -> f64 {
        /// Far above the relative error of the `f64` arithmetic.
        const ARITHMETIC_ERROR: f64 = 1e-9;
        let sizes: f64 = (0..self.size).map(|u| f64::from(self.largest_from(u))).sum();
        sizes * (f64::from(f32::EPSILON) / 2.0 + ARITHMETIC_ERROR) + self.product_error
    }

    /// The largest magnitude of a distance from `u`.
    fn largest_from(&self, u: usize) -> f32 {
        // Magnitudes sort as their bits do, and integers are compared in vectors.
        let sizes = self.row(u).iter().map(|distance| distance.abs().to_bits());
        let finite = sizes.map(|bits| if bits < f32::INFINITY.to_bits() { bits } else { 0 });
        f32::from_bits(finite.fold(0, u32::max))
    }

    /// The largest magnitude of any distance.
    pub(crate) fn largest(&self) -> f32 {
        (0..self.size).map(|u| self.largest_from(u)).fold(0.0, f32::max)
    }

    /// See [`Distances::baselines`](super::Distances::baselines).
    pub(crate) fn baselines(&self) -> Vec<f64> {
        const ROWS_PER_TASK: usize = 64;
        let vertices = (0..self.size).into_par_iter().with_min_len(ROWS_PER_TASK);
        baselines_from_means(vertices.map(|u| self.mean_from(u)).collect())
    }

    fn mean_from(&self, u: usize) -> f64 {
        let finite = self.row(u).iter().filter(|distance| distance.is_finite());
        finite.map(|&distance| f64::from(distance)).sum::<f64>() / (self.size - 1).max(1) as f64
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    pub(crate) fn row(&self, u: usize) -> &[f32] {
        &self.cells[u * self.size..][..self.size]
    }

    /// See [`Distances::get`](super::Distances::get).
    #[inline(always)]
    pub(crate) fn get(&self, u: usize, v: usize) -> f64 {
        if u.max(v) < self.size { f64::from(self.cells[u * self.size + v]) } else { 0.0 }
    }

    pub(crate) fn path_length(&self, path: &[usize]) -> f64 {
        path.windows(2).map(|pair| self.get(pair[0], pair[1])).sum()
    }
}

/// From each vertex's mean distance to the others.
pub(super) fn baselines_from_means(means: Vec<f64>) -> Vec<f64> {
    let half_mean = means.iter().sum::<f64>() / (2 * means.len()) as f64;
    means.into_iter().map(|mean| mean - half_mean).collect()
}
