//! Gram products of dense 0/1 rows, by counting common bits.

use crate::machine::simd::Simd;

/// Rows per panel.
const LANES: usize = 32;

/// A 0/1 matrix in panels of 32 rows, each stored word by word. One vector then holds the same
/// word of several rows, and no count has to be summed across a vector.
pub(crate) struct BitRows {
    words: usize,
    panels: Vec<[u64; LANES]>,
}

/// A rough count of processor cycles, to compare with the other kernels.
pub(crate) fn cost(size: usize) -> f64 {
    (size as f64).powi(2) / 2.0 * (size.div_ceil(64) as f64 * 0.2 + 0.5)
}

impl BitRows {
    pub(crate) fn new(size: usize, cells: impl Iterator<Item = (usize, usize)>) -> Self {
        let words = size.div_ceil(64);
        let mut panels = vec![[0; LANES]; size.div_ceil(LANES) * words];
        cells.for_each(|(u, v)| panels[u / LANES * words + v / 64][u % LANES] |= 1 << (v % 64));
        Self { words, panels }
    }

    /// Sets `products[v]` to the number of columns that rows `u` and `v` share.
    pub(crate) fn products(&self, u: usize, products: &mut [f64], simd: Simd) {
        let own = &self.panels[u / LANES * self.words..][..self.words];
        simd.run(
            #[inline(always)]
            || {
                for (out, panel) in products.chunks_mut(LANES).zip(self.panels.chunks(self.words)) {
                    let mut counts = [0u64; LANES];
                    for (own, others) in own.iter().zip(panel) {
                        // The barrier keeps the compiler from vectorising across words instead.
                        let word = own[u % LANES];
                        let others = std::hint::black_box(others);
                        for (count, other) in counts.iter_mut().zip(others) {
                            *count += u64::from((word & other).count_ones());
                        }
                    }
                    let counts = counts.map(|count| f64::from(count as i32));
                    out.copy_from_slice(&counts[..out.len()]);
                }
            },
        );
    }
}
