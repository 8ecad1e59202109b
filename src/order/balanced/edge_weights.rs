//! The edges whose spans the linear arrangement adds up, between vertices or supervertices.

use crate::collection::Graph;

/// Symmetric sparse rows without self-loops. A row's cells are in no particular order.
pub(super) struct EdgeWeights {
    /// Where each row begins, and where the last one ends.
    starts: Vec<usize>,
    neighbours: Vec<u32>,
    weights: Vec<f32>,
}

impl EdgeWeights {
    fn empty() -> Self {
        Self { starts: vec![0], neighbours: Vec::new(), weights: Vec::new() }
    }

    /// `graph` is undirected, with positive weights. They are scaled to fit an `f32`.
    pub(super) fn of_graph(graph: &Graph) -> Self {
        let weights = graph.cells().filter(|&(u, v, _)| u != v).map(|cell| cell.2);
        let largest = weights.fold(0.0, f64::max);
        let mut edges = Self::empty();
        for u in 0..graph.vertex_count() {
            for (v, weight) in graph.row(u).cells().filter(|&(v, _)| v != u) {
                edges.neighbours.push(v as u32);
                edges.weights.push((weight / largest) as f32);
            }
            edges.starts.push(edges.neighbours.len());
        }
        edges
    }

    /// The edges between `supervertices`, each the sum of those between their members.
    /// `supervertices` lists the members, and `supervertex_of` says the same by vertex.
    pub(super) fn contracted<'a>(
        &self,
        supervertices: impl ExactSizeIterator<Item = &'a [usize]>,
        supervertex_of: &[u32],
    ) -> Self {
        let mut contracted = Self::empty();
        // By neighbour, for the row in hand; all zero between rows.
        let mut sums = vec![0.0; supervertices.len()];
        for (supervertex, members) in supervertices.enumerate() {
            let row_start = contracted.neighbours.len();
            for (vertex, weight) in members.iter().flat_map(|&member| self.of(member)) {
                let neighbour = supervertex_of[vertex];
                if neighbour as usize == supervertex || weight == 0.0 {
                    continue;
                }
                if sums[neighbour as usize] == 0.0 {
                    contracted.neighbours.push(neighbour);
                }
                sums[neighbour as usize] += weight;
            }
            for &neighbour in &contracted.neighbours[row_start..] {
                contracted.weights.push(std::mem::take(&mut sums[neighbour as usize]));
            }
            contracted.starts.push(contracted.neighbours.len());
        }
        contracted
    }

    /// Twice the number of edges.
    pub(super) fn cell_count(&self) -> usize {
        self.neighbours.len()
    }

    #[inline(always)]
    pub(super) fn degree(&self, u: usize) -> usize {
        self.starts[u + 1] - self.starts[u]
    }

    /// The neighbours of `u`, and their weights.
    #[inline(always)]
    pub(super) fn row(&self, u: usize) -> (&[u32], &[f32]) {
        let span = self.starts[u]..self.starts[u + 1];
        (&self.neighbours[span.clone()], &self.weights[span])
    }

    /// The same in pairs.
    #[inline(always)]
    pub(super) fn of(&self, u: usize) -> impl Iterator<Item = (usize, f32)> {
        let (neighbours, weights) = self.row(u);
        neighbours.iter().zip(weights).map(|(&neighbour, &weight)| (neighbour as usize, weight))
    }
}

/// Of a position in an order that has the rows first, if there is a `row_count`.
#[inline(always)]
pub(super) fn place_on_side(position: usize, row_count: Option<usize>) -> usize {
    row_count.and_then(|count| position.checked_sub(count)).unwrap_or(position)
}
