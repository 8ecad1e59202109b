//! The min-plus product, `c[i][j]` = min over k of `a[i][k] + b[k][j]`, blocked like a matrix
//! multiplication. A minimum is exact in any order, so every path gives the same bits.

use std::ops::Range;

use rayon::prelude::*;

use super::tile::{self, COLUMNS, ROWS};
use crate::machine::simd::Simd;
use crate::machine::slices::lesser;

/// A packed panel of `b` this deep stays in the first-level cache.
const DEPTH: usize = 160;
/// This many packed rows of `a` stay in the second-level cache.
const MOST_ROWS: usize = 768;
/// Less work than this is not worth another thread.
const PARALLEL_WORK: usize = 1 << 20;
/// A shallower product doesn't repay packing a tile.
const LEAST_TILED_DEPTH: usize = 4;
/// The independent minima of a dot product, which the compiler turns into vector code.
const WIDTH: usize = 32;

/// A view of a matrix in which either the rows or the columns are contiguous.
#[derive(Clone, Copy)]
pub(crate) struct Matrix<'a> {
    cells: &'a [f32],
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    row_step: usize,
    column_step: usize,
}

impl<'a> Matrix<'a> {
    pub(crate) fn new(cells: &'a [f32], rows: usize, columns: usize) -> Self {
        Self { cells, rows, columns, row_step: columns, column_step: 1 }
    }

    pub(crate) fn transposed(self) -> Self {
        let Self { cells, rows, columns, row_step, column_step } = self;
        Self { cells, rows: columns, columns: rows, row_step: column_step, column_step: row_step }
    }

    pub(crate) fn columns_in(self, range: Range<usize>) -> Self {
        Self { cells: &self.cells[range.start * self.column_step..], columns: range.len(), ..self }
    }

    fn rows_in(self, range: Range<usize>) -> Self {
        self.transposed().columns_in(range).transposed()
    }

    #[inline(always)]
    pub(crate) fn get(self, row: usize, column: usize) -> f32 {
        self.cells[row * self.row_step + column * self.column_step]
    }

    /// Only for a matrix with contiguous rows.
    #[inline(always)]
    fn row(self, row: usize) -> &'a [f32] {
        &self.cells[row * self.row_step..][..self.columns]
    }

    /// Copies at most `N` columns into `into`, one array per row. Cells beyond them keep what they
    /// held; their results are never read.
    #[inline(always)]
    fn pack<const N: usize>(self, into: &mut [[f32; N]]) {
        if self.column_step == 1 && self.columns == N {
            for (row, packed) in into[..self.rows].iter_mut().enumerate() {
                packed.copy_from_slice(self.row(row));
            }
        } else if self.row_step == 1 {
            for column in 0..self.columns {
                for (packed, &cell) in into.iter_mut().zip(self.transposed().row(column)) {
                    packed[column] = cell;
                }
            }
        } else {
            for (row, packed) in into[..self.rows].iter_mut().enumerate() {
                packed[..self.columns].copy_from_slice(self.row(row));
            }
        }
    }
}

/// How products are run.
#[derive(Clone, Copy)]
pub(crate) struct Product<'a> {
    pub(crate) simd: Simd,
    /// Called with each amount of finished additions; `false` abandons the product.
    pub(crate) proceed: &'a (dyn Fn(usize) -> bool + Sync),
}

impl Product<'_> {
    /// Writes `a ⊗ b` into `out`, which has `a.rows` rows, from its column `first_column` on.
    pub(crate) fn write(self, a: Matrix, b: Matrix, out: &mut [f32], first_column: usize) {
        let width = out.len() / a.rows;
        let is_large = a.rows * a.columns * b.columns > PARALLEL_WORK;
        let threads = if is_large { rayon::current_num_threads() } else { 1 };
        let tasks = a.rows.div_ceil(MOST_ROWS).next_multiple_of(threads);
        let band = a.rows.div_ceil(tasks).next_multiple_of(ROWS);
        out.par_chunks_mut(band * width).enumerate().for_each(|(at, out)| {
            let a = a.rows_in(at * band..at * band + out.len() / width);
            let rows = out.chunks_mut(width).map(|row| &mut row[first_column..][..b.columns]);
            let mut rows: Vec<_> = rows.collect();
            self.simd.run(
                #[inline(always)]
                || self.band(a, b, &mut rows),
            );
        });
    }

    /// Packing pays only if each packed cell is used often; chains give thin products, which skip
    /// it.
    #[inline(always)]
    fn band(self, a: Matrix, b: Matrix, out: &mut [&mut [f32]]) {
        for row in out.iter_mut() {
            row.fill(f32::INFINITY);
        }
        let few_rows = a.rows < ROWS / 2;
        if a.column_step == 1 && b.row_step == 1 && (b.columns < COLUMNS / 2 || a.rows < 2 * ROWS) {
            by_dot_products(a, b, out);
        } else if b.column_step == 1 && (few_rows || a.columns < LEAST_TILED_DEPTH) {
            by_row_updates(a, b, out);
        } else {
            return self.by_tiles(a, b, out);
        }
        (self.proceed)(a.rows * a.columns * b.columns);
    }

    #[inline(always)]
    fn by_tiles(self, a: Matrix, b: Matrix, out: &mut [&mut [f32]]) {
        let most = DEPTH.min(a.columns);
        let mut packed_a = vec![[0.0; ROWS]; a.rows.div_ceil(ROWS) * most];
        let mut packed_b = vec![[0.0; COLUMNS]; most];
        let mut best = [[0.0; COLUMNS]; ROWS];
        for inner in blocks(a.columns, DEPTH) {
            let depth = inner.len();
            for (rows, packed) in blocks(a.rows, ROWS).zip(packed_a.chunks_mut(depth)) {
                a.rows_in(rows).columns_in(inner.clone()).transposed().pack(packed);
            }
            for columns in blocks(b.columns, COLUMNS) {
                b.rows_in(inner.clone()).columns_in(columns.clone()).pack(&mut packed_b[..depth]);
                for (rows, packed) in out.chunks_mut(ROWS).zip(packed_a.chunks(depth)) {
                    tile::min_plus(self.simd, packed, &packed_b[..depth], &mut best);
                    for (row, best) in rows.iter_mut().zip(&best) {
                        lower_to(&mut row[columns.clone()], best);
                    }
                }
            }
            if !(self.proceed)(a.rows * depth * b.columns) {
                return;
            }
        }
    }
}

/// A whole row of a tile has a known length, and so needs no loop.
#[inline(always)]
fn lower_to(cells: &mut [f32], best: &[f32; COLUMNS]) {
    if let Some(whole) = cells.first_chunk_mut::<COLUMNS>() {
        *whole = std::array::from_fn(|j| lesser(best[j], whole[j]));
        return;
    }
    for (cell, &length) in cells.iter_mut().zip(best) {
        *cell = lesser(length, *cell);
    }
}

fn blocks(length: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..length).step_by(size).map(move |start| start..length.min(start + size))
}

#[inline(always)]
fn by_row_updates(a: Matrix, b: Matrix, out: &mut [&mut [f32]]) {
    for (i, row) in out.iter_mut().enumerate() {
        for k in 0..a.columns {
            let left = a.get(i, k);
            for (cell, right) in row.iter_mut().zip(b.row(k)) {
                *cell = lesser(left + right, *cell);
            }
        }
    }
}

#[inline(always)]
fn by_dot_products(a: Matrix, b: Matrix, out: &mut [&mut [f32]]) {
    for j in 0..b.columns {
        let (right, right_rest) = b.transposed().row(j).as_chunks::<WIDTH>();
        for (i, row) in out.iter_mut().enumerate() {
            let (left, left_rest) = a.row(i).as_chunks::<WIDTH>();
            let mut minima = [f32::INFINITY; WIDTH];
            for (left, right) in left.iter().zip(right) {
                minima = std::array::from_fn(|k| lesser(left[k] + right[k], minima[k]));
            }
            let whole = if left.is_empty() { &[] } else { &minima[..] };
            let rest = left_rest.iter().zip(right_rest).map(|(left, right)| left + right);
            row[j] = rest.chain(whole.iter().copied()).fold(f32::INFINITY, lesser);
        }
    }
}
