//! Gram products of dense 0/1 rows, by counting common bits.

use crate::machine::simd::Simd;

/// As many as have their counts in the vector registers at once.
const PANEL_ROWS: usize = 32;
const WORD: usize = u64::BITS as usize;

/// A 0/1 matrix in panels of 32 rows, each stored word by word. One vector then holds the same
/// word of several rows, and no count has to be summed across a vector.
pub(crate) struct BitRows {
    words: usize,
    panels: Vec<[u64; PANEL_ROWS]>,
}

/// A rough count of processor cycles, to compare with the other kernels.
pub(crate) fn cost(size: usize, width: usize) -> f64 {
    const CYCLES_PER_WORD: f64 = 0.2;
    const CYCLES_PER_PAIR: f64 = 0.5;
    let words = width.div_ceil(WORD) as f64;
    // Only in a wide table does it matter to clear the words: a cycle for each byte.
    let clearing = bytes(size, width.saturating_sub(size)) as f64;
    (size as f64).powi(2) / 2.0 * (words * CYCLES_PER_WORD + CYCLES_PER_PAIR) + clearing
}

pub(super) fn bytes(size: usize, width: usize) -> u64 {
    (size.next_multiple_of(PANEL_ROWS) * size_of::<u64>()) as u64 * width.div_ceil(WORD) as u64
}

impl BitRows {
    pub(crate) fn new(
        size: usize,
        width: usize,
        cells: impl Iterator<Item = (usize, usize)>,
    ) -> Self {
        let words = width.div_ceil(WORD);
        let mut panels = vec![[0; PANEL_ROWS]; size.div_ceil(PANEL_ROWS) * words];
        // A graph's cells are nested iterators, which `for_each` runs faster than `for` does.
        cells.for_each(|(u, v)| {
            panels[u / PANEL_ROWS * words + v / WORD][u % PANEL_ROWS] |= 1 << (v % WORD);
        });
        Self { words, panels }
    }

    /// Sets `products[v]` to the number of columns that rows `u` and `v` share.
    pub(crate) fn products(&self, u: usize, products: &mut [f64], simd: Simd) {
        let own = &self.panels[u / PANEL_ROWS * self.words..][..self.words];
        simd.run(
            #[inline(always)]
            || {
                for (out, panel) in
                    products.chunks_mut(PANEL_ROWS).zip(self.panels.chunks(self.words))
                {
                    let mut counts = [0u64; PANEL_ROWS];
                    for (own, others) in own.iter().zip(panel) {
                        // The barrier keeps the compiler from vectorising across words instead.
                        let word = own[u % PANEL_ROWS];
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
