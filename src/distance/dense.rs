//! Gram products of dense weighted rows, by matrix multiplication.

use rayon::prelude::*;

use super::Distance;
use super::formula::Formula;
use super::layer::{Layer, unpack_row};
use crate::error::Result;
use crate::machine::{matrices::multiply, pages, simd::Simd};
use crate::progress::Progress;

/// Rows per task. Only the lower triangle is needed, so narrow bands waste less.
const BAND: usize = 64;
/// Small graphs are unpacked several at a time, so that a round of tasks is worth starting.
const BATCH_CELLS: usize = 1 << 20;

/// A rough count of processor cycles, to compare with the other kernels.
pub(super) fn cost(size: usize, width: usize) -> f64 {
    /// Counted over the whole square, of which only a triangle is computed.
    const PRODUCTS_PER_CYCLE: f64 = 12.0;
    /// For unpacking a cell, and adding up its result.
    const CYCLES_PER_CELL: f64 = 2.0;
    let beyond_square = size as f64 * width.saturating_sub(size) as f64;
    (size as f64).powi(2) * (width as f64 / PRODUCTS_PER_CYCLE + CYCLES_PER_CELL)
        + CYCLES_PER_CELL * beyond_square
}

/// One unpacked matrix and a triangle of sums, or a batch of small matrices.
pub(super) fn bytes_needed(size: usize, width: usize) -> u64 {
    const VALUE: u64 = size_of::<f64>() as u64;
    let size = size as u64;
    VALUE * (size * width as u64 + BATCH_CELLS as u64) + VALUE / 2 * size * size
}

/// How many of `layer_count` layers are unpacked at a time.
pub(super) fn batch_size(cells_per_layer: usize, layer_count: usize) -> usize {
    (BATCH_CELLS / cells_per_layer).clamp(1, layer_count)
}

/// The lower triangle of the distances summed over some layers.
pub(super) struct Sums {
    /// Each has `height` rows, as far as the diagonal goes in its last.
    pub(super) bands: Vec<Vec<f64>>,
    height: usize,
}

impl Sums {
    /// From `u` to every vertex below it.
    pub(super) fn row(&self, u: usize) -> &[f64] {
        let band = &self.bands[u / self.height];
        &band[u % self.height * (band.len() / self.height)..][..u]
    }

    pub(super) fn zeros(size: usize, height: usize) -> Self {
        let bands = (1..=size.div_ceil(height)).map(|band| vec![0.0; band * height * height]);
        Self { bands: bands.collect(), height }
    }

    pub(super) fn new(
        layers: &[(Layer, &Formula)],
        distance: Distance,
        simd: Simd,
        progress: &Progress,
    ) -> Result<Self> {
        let [n, width] = layers[0].0.rows.shape();
        let stage = progress.stage("distances", layers.len() * n);
        let mut all = Self::zeros(n, BAND);
        let batch_size = batch_size(n * width, layers.len());
        let mut unpacked = pages::zeros(batch_size * n * width);
        for batch in layers.chunks(batch_size) {
            let unpacked = &mut unpacked[..batch.len() * n * width];
            unpacked.par_chunks_mut(width).enumerate().for_each(|(at, cells)| {
                let (layer, formula) = batch[at / n];
                let centre = formula.centre;
                unpack_row(layer.rows, layer.first() + at % n, cells, |weight| weight - centre);
            });
            // The widest bands go first, so that no thread is left with one at the end.
            all.bands.iter_mut().enumerate().rev().par_bridge().try_for_each(|(band, sums)| {
                let first = band * BAND;
                let stride = (band + 1) * BAND;
                let end = stride.min(n);
                let mut products = vec![0.0; (end - first) * end];
                for (matrix, (_, formula)) in unpacked.chunks(n * width).zip(batch) {
                    let up_to_end = &matrix[..end * width];
                    multiply(&up_to_end[first * width..], up_to_end, width, &mut products);
                    for (u, sums) in (first..end).zip(sums.chunks_mut(stride)) {
                        let products = &products[(u - first) * end..];
                        simd.run(
                            #[inline(always)]
                            || formula.add(distance, u, products, &mut sums[..u]),
                        );
                    }
                    stage.advance(end - first)?;
                }
                Ok(())
            })?;
        }
        Ok(all)
    }
}
