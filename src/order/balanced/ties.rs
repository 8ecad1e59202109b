//! The weights that pull vertices, or stretches of the path, towards each other.

use crate::collection::Graph;

/// Symmetric sparse rows, without self-loops and in no particular order.
pub(super) struct Ties {
    starts: Vec<usize>,
    others: Vec<u32>,
    weights: Vec<f32>,
}

impl Ties {
    fn empty() -> Self {
        Self { starts: vec![0], others: Vec::new(), weights: Vec::new() }
    }

    /// `graph` is undirected, with positive weights. They are scaled to fit an `f32`.
    pub(super) fn of_graph(graph: &Graph) -> Self {
        let weights = graph.cells().filter(|&(u, v, _)| u != v).map(|cell| cell.2);
        let largest = weights.fold(0.0, f64::max);
        let mut ties = Self::empty();
        for u in 0..graph.vertex_count() {
            for (v, weight) in graph.row(u).cells().filter(|&(v, _)| v != u) {
                ties.others.push(v as u32);
                ties.weights.push((weight / largest) as f32);
            }
            ties.starts.push(ties.others.len());
        }
        ties
    }

    /// The ties between `parts`, which list their members; `part_of` says the same by member.
    pub(super) fn merged<'a>(
        &self,
        parts: impl ExactSizeIterator<Item = &'a [usize]>,
        part_of: &[u32],
    ) -> Self {
        let mut merged = Self::empty();
        let mut sums = vec![0.0; parts.len()];
        for (part, members) in parts.enumerate() {
            let first = merged.others.len();
            for (other, weight) in members.iter().flat_map(|&member| self.of(member)) {
                let other = part_of[other];
                if other as usize == part || weight == 0.0 {
                    continue;
                }
                if sums[other as usize] == 0.0 {
                    merged.others.push(other);
                }
                sums[other as usize] += weight;
            }
            let others = merged.others[first..].iter();
            merged.weights.extend(others.map(|&other| std::mem::take(&mut sums[other as usize])));
            merged.starts.push(merged.others.len());
        }
        merged
    }

    pub(super) fn count(&self) -> usize {
        self.others.len()
    }

    #[inline(always)]
    pub(super) fn row(&self, u: usize) -> (&[u32], &[f32]) {
        let span = self.starts[u]..self.starts[u + 1];
        (&self.others[span.clone()], &self.weights[span])
    }

    #[inline(always)]
    pub(super) fn of(&self, u: usize) -> impl Iterator<Item = (usize, f32)> {
        let (others, weights) = self.row(u);
        others.iter().zip(weights).map(|(&other, &weight)| (other as usize, weight))
    }
}
