//! The innermost min-plus kernel: one tile of the result, held in registers.

use crate::machine::simd::{Level, Simd};
use crate::machine::slices::lesser;

pub(crate) const ROWS: usize = 8;
pub(crate) const COLUMNS: usize = 32;

type Tile = [[f32; COLUMNS]; ROWS];

/// `out[i][j]` = min over k of `a[k][i] + b[k][j]`.
#[inline(always)]
pub(crate) fn min_plus(simd: Simd, a: &[[f32; ROWS]], b: &[[f32; COLUMNS]], out: &mut Tile) {
    match simd.level() {
        Level::Portable => portable(a, b, out),
        // SAFETY: a `Simd` exists only for a level that this processor has.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => unsafe { x86::avx2(a, b, out) },
        // SAFETY: as above, and both levels include AVX-512F.
        #[cfg(target_arch = "x86_64")]
        Level::Avx512 | Level::Avx512Popcount => unsafe { x86::avx512(a, b, out) },
    }
}

fn portable(a: &[[f32; ROWS]], b: &[[f32; COLUMNS]], out: &mut Tile) {
    for (i, out) in out.iter_mut().enumerate() {
        let mut best = [f32::INFINITY; COLUMNS];
        for (a, b) in a.iter().zip(b) {
            best = std::array::from_fn(|j| lesser(best[j], a[i] + b[j]));
        }
        *out = best;
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{COLUMNS, ROWS, Tile};

    /// Covers the tile in parts of `$rows` rows by two vectors, as many as the registers hold.
    macro_rules! kernel {
        ($name:ident, $feature:literal, $rows:literal x $width:literal,
         $splat:ident, $load:ident, $store:ident, $add:ident, $min:ident) => {
            #[target_feature(enable = $feature)]
            pub(super) fn $name(a: &[[f32; ROWS]], b: &[[f32; COLUMNS]], out: &mut Tile) {
                for row in (0..ROWS).step_by($rows) {
                    for column in (0..COLUMNS).step_by(2 * $width) {
                        let low = column..column + $width;
                        let high = column + $width..column + 2 * $width;
                        let mut best = [[$splat(f32::INFINITY); 2]; $rows];
                        for (a, b) in a.iter().zip(b) {
                            // SAFETY: the slice is exactly one vector long.
                            let b_low = unsafe { $load(b[low.clone()].as_ptr()) };
                            // SAFETY: so is this one.
                            let b_high = unsafe { $load(b[high.clone()].as_ptr()) };
                            for (best, &a) in best.iter_mut().zip(&a[row..row + $rows]) {
                                let a = $splat(a);
                                *best =
                                    [$min(best[0], $add(a, b_low)), $min(best[1], $add(a, b_high))];
                            }
                        }
                        for (out, best) in out[row..].iter_mut().zip(best) {
                            // SAFETY: each slice is exactly one vector long.
                            unsafe {
                                $store(out[low.clone()].as_mut_ptr(), best[0]);
                                $store(out[high.clone()].as_mut_ptr(), best[1]);
                            }
                        }
                    }
                }
            }
        };
    }

    kernel!(avx2, "avx2", 4 x 8,
        _mm256_set1_ps, _mm256_loadu_ps, _mm256_storeu_ps, _mm256_add_ps, _mm256_min_ps);
    kernel!(avx512, "avx512f", 8 x 16,
        _mm512_set1_ps, _mm512_loadu_ps, _mm512_storeu_ps, _mm512_add_ps, _mm512_min_ps);
}
