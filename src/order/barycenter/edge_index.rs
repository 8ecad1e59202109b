//! The edges of one vertex, indexed by the ranks of their other ends.

use crate::collection::Row;

const WORD: usize = u64::BITS as usize;

/// Tells in constant time how much weight ends before a rank, and how much after it.
pub(super) struct EdgeIndex {
    /// A bit for each rank at which an edge ends.
    bits: Vec<u64>,
    /// How many bits are set in the words before each.
    counts: Vec<u32>,
    /// The summed magnitudes of the first k edges by rank, and of all but those.
    first: Vec<f64>,
    rest: Vec<f64>,
    /// It has no bit, since its end moves with the vertex.
    self_loop: f64,
}

impl EdgeIndex {
    pub(super) fn new(size: usize) -> Self {
        let words = size.div_ceil(WORD);
        Self {
            bits: vec![0; words],
            counts: vec![0; words],
            first: Vec::new(),
            rest: Vec::new(),
            self_loop: 0.0,
        }
    }

    #[inline(always)]
    pub(super) fn fill(&mut self, vertex: usize, row: Row, ranks: &[u32]) {
        self.bits.fill(0);
        self.self_loop = 0.0;
        for (end, weight) in row.cells() {
            if end == vertex {
                self.self_loop = weight.abs();
            } else {
                let rank = ranks[end] as usize;
                self.bits[rank / WORD] |= 1 << (rank % WORD);
            }
        }
        let mut total = 0;
        for (count, word) in self.counts.iter_mut().zip(&self.bits) {
            *count = total;
            total += word.count_ones();
        }

        let total = total as usize;
        self.rest.clear();
        self.rest.resize(total + 1, 0.0);
        for (end, weight) in row.cells().filter(|cell| cell.0 != vertex) {
            let place = self.edges_before(ranks[end] as usize);
            self.rest[place] = weight.abs();
        }
        // Both are sums, since a difference would lose light edges beside heavy ones.
        self.first.clear();
        let mut sum = 0.0;
        for weight in &self.rest {
            self.first.push(sum);
            sum += weight;
        }
        sum = 0.0;
        for weight in self.rest.iter_mut().rev() {
            sum += *weight;
            *weight = sum;
        }
    }

    #[inline(always)]
    fn edges_before(&self, rank: usize) -> usize {
        let lower_bits = self.bits[rank / WORD] & ((1 << (rank % WORD)) - 1);
        (self.counts[rank / WORD] + lower_bits.count_ones()) as usize
    }

    /// The weight that ends before `rank` and after it, while the vertex itself is at `own_rank`.
    #[inline(always)]
    pub(super) fn weight_around(&self, rank: usize, own_rank: usize) -> (f64, f64) {
        let before = self.edges_before(rank);
        let at_rank = (self.bits[rank / WORD] >> (rank % WORD) & 1) as usize;
        let mut around = (self.first[before], self.rest[before + at_rank]);
        if self.self_loop != 0.0 {
            around.0 += self.self_loop * f64::from(own_rank < rank);
            around.1 += self.self_loop * f64::from(own_rank > rank);
        }
        around
    }
}
