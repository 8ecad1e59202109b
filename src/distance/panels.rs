//! δ_I of large dense graphs, multiplied in single precision.
//!
//! The rows are centred first, so nothing cancels, and the sums over graphs are in double
//! precision. The error is then a few times that of the table's own `f32`. No step is fused, so
//! every processor gives the same bits.

use rayon::prelude::*;

use super::dense::{Sums, batch_size};
use super::formula::Formula;
use super::layer::{Layer, unpack_row};
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::progress::Progress;

/// The rows of a panel. It holds their cells column by column, a cache line for each.
pub(crate) const WIDTH: usize = 16;
/// The rows whose products with one panel stay in registers.
const TILE_ROWS: usize = 4;
/// The columns that are summed in single precision.
const DEPTH: usize = 256;

/// Bounds what rounding adds to the length of a path. A product of two rows is off by at most
/// `DEPTH + 3` roundings of the product of their lengths. Along a path those products sum to no more
/// than the squares of all scaled cells, which make at most n / (2(n − 1)) for the shorter side:
/// just over a half.
pub(super) const ERROR_PER_LAYER: f64 = 0.51 * (DEPTH + 3) as f64 * (f32::EPSILON as f64 / 2.0);

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Column([f32; WIDTH]);

pub(super) fn sums(layers: &[(Layer, &Formula)], simd: Simd, progress: &Progress) -> Result<Sums> {
    let [n, length] = layers[0].0.rows.shape();
    let panel_count = n.div_ceil(WIDTH);
    let stage = progress.stage("distances", layers.len() * panel_count);
    let mut sums = Sums::zeros(n, WIDTH);
    let batch_size = batch_size(n * length, layers.len());
    let mut packed = vec![vec![Column::default(); panel_count * length]; batch_size];
    for batch in layers.chunks(batch_size) {
        packed.par_iter_mut().zip(batch).for_each(|(panels, &(layer, formula))| {
            simd.run(
                #[inline(always)]
                || pack(layer, formula, panels),
            );
        });
        // The widest bands go first, so that no thread is left with one at the end.
        sums.bands.iter_mut().enumerate().rev().par_bridge().try_for_each(|(band, sums)| {
            for panels in &packed[..batch.len()] {
                subtract_products(&panels[..(band + 1) * length], length, sums, simd);
                stage.advance(1)?;
            }
            Ok(())
        })?;
    }
    Ok(sums)
}

/// The cells are scaled so that the distance is the negative of their product.
#[inline(always)]
fn pack(layer: Layer, formula: &Formula, panels: &mut [Column]) {
    let [n, length] = layer.rows.shape();
    let scale = (-formula.factor).sqrt();
    let centre = formula.centre;
    let mut cells = vec![0.0; n.next_multiple_of(WIDTH)];
    for (column, vertex) in layer.rows.table()[1].clone().enumerate() {
        unpack_row(layer.columns, vertex, &mut cells[..n], |w| packed_value(w, centre, scale));
        for (panel, &values) in cells.as_chunks::<WIDTH>().0.iter().enumerate() {
            panels[panel * length + column] = Column(values);
        }
    }
}

#[inline(always)]
fn packed_value(weight: f64, centre: f64, scale: f64) -> f32 {
    /// The products of smaller values would be subnormal, which is slow.
    const NEGLIGIBLE: f32 = 1e-18;
    let value = (scale * (weight - centre)) as f32;
    if value.abs() < NEGLIGIBLE { 0.0 } else { value }
}

/// Of the rows of the last panel with those of all `panels`. A row has `n` cells.
pub(crate) fn subtract_products(panels: &[Column], n: usize, sums: &mut [f64], simd: Simd) {
    simd.run(
        #[inline(always)]
        || subtract_tiles(panels, n, sums),
    );
}

#[inline(always)]
fn subtract_tiles(panels: &[Column], n: usize, sums: &mut [f64]) {
    let own = &panels[panels.len() - n..];
    let stride = sums.len() / WIDTH;
    let depth = n.div_ceil(n.div_ceil(DEPTH));
    for start in (0..n).step_by(depth) {
        let columns = start..(start + depth).min(n);
        for (panel, other) in panels.chunks(n).enumerate() {
            for first_row in (0..WIDTH).step_by(TILE_ROWS) {
                let tile = tile(&own[columns.clone()], first_row, &other[columns.clone()]);
                for (row, products) in (first_row..).zip(tile) {
                    let sums = &mut sums[row * stride + panel * WIDTH..][..WIDTH];
                    for (sum, &product) in sums.iter_mut().zip(&products) {
                        *sum -= f64::from(product);
                    }
                }
            }
        }
    }
}

/// Each row has a variable of its own. Given a loop over them, the compiler makes vectors across the
/// rows for AVX-512, which takes gathers and over twenty times as long.
#[inline(always)]
fn tile(own: &[Column], first_row: usize, other: &[Column]) -> [[f32; WIDTH]; TILE_ROWS] {
    let [mut first, mut second, mut third, mut fourth] = [[0.0; WIDTH]; TILE_ROWS];
    for (own, other) in own.iter().zip(other) {
        let values = &own.0[first_row..][..TILE_ROWS];
        first = plus_multiple(first, values[0], other);
        second = plus_multiple(second, values[1], other);
        third = plus_multiple(third, values[2], other);
        fourth = plus_multiple(fourth, values[3], other);
    }
    // The barrier keeps the compiler from laying out the registers for the conversion that follows.
    std::hint::black_box([first, second, third, fourth])
}

#[inline(always)]
fn plus_multiple(sums: [f32; WIDTH], factor: f32, column: &Column) -> [f32; WIDTH] {
    std::array::from_fn(|at| sums[at] + factor * column.0[at])
}
