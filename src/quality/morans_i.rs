//! Moran's I with rook's adjacency: cells / pairs · Σ Z_a·Z_b / ‖Z‖², over the pairs of cells that
//! share a side. A missing cell counts as the mean, so its Z is zero.

use super::axes::{Axes, Axis, Drawn};
use crate::collection::{Graph, Spread, VertexSet};
use crate::machine::slices::dot;

pub(crate) fn morans_i(graph: &Graph, axes: Axes) -> f64 {
    let Some(spread) = graph.spread() else { return 1.0 };
    let drawn = Drawn::new(graph, axes);
    if !drawn.is_dense() {
        return normalized(expanded_products(&drawn, spread.mean), graph, spread);
    }
    let mut sweep = Sweep::new(&drawn, spread);
    drawn.sweep(|i, cells| sweep.add_row(i, cells));
    sweep.finish()
}

pub(super) fn normalized(products: f64, graph: &Graph, spread: Spread) -> f64 {
    let (cells, pairs) = graph.cells_to_pairs();
    cells / pairs * products / spread.norm_squared
}

/// Takes whole rows as they are drawn, from the top. Centring first keeps the digits of a nearly
/// constant matrix, which the expanded form would cancel away.
pub(super) struct Sweep<'a> {
    drawn: &'a Drawn<'a>,
    spread: Spread,
    /// The position that follows the row in `above`.
    next_row: usize,
    above: Vec<f64>,
    current: Vec<f64>,
    products: f64,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(drawn: &'a Drawn, spread: Spread) -> Self {
        let above = vec![0.0; drawn.columns.len()];
        Self { drawn, spread, next_row: 0, current: above.clone(), above, products: 0.0 }
    }

    /// Rows that were left out count as missing.
    #[inline(always)]
    pub(super) fn add_row(&mut self, i: usize, cells: &[f64]) {
        let Self { drawn, spread, next_row, above, current, products } = self;
        if i != *next_row {
            above.fill(0.0);
        }
        *next_row = i + 1;
        drawn.centre_row(i, cells, spread.mean, current);
        *products += dot(current, above) + dot(&current[..cells.len() - 1], &current[1..]);
        std::mem::swap(above, current);
    }

    pub(super) fn finish(self) -> f64 {
        normalized(self.products, self.drawn.graph, self.spread)
    }
}

/// Σ Z_a·Z_b = Σ M_a·M_b − mean·Σ (M_a + M_b) + mean²·pairs, where only stored cells count. The
/// pairs are those within the known rows and columns, and M has the mean in the holes there.
fn expanded_products(drawn: &Drawn, mean: f64) -> f64 {
    let known = drawn.graph.known();
    let known_rows = KnownLines::new(&drawn.rows, &known.rows);
    let known_columns = KnownLines::new(&drawn.columns, &known.columns);
    let ranks = &*drawn.columns.positions;
    // The row above and the current row, each with a spare zero on the right.
    let mut above = vec![0.0; drawn.columns.len() + 1];
    let mut current = vec![0.0; drawn.columns.len() + 1];
    let mut products = 0.0;
    let mut sums = 0.0;
    let filled = drawn.graph.with_holes_at(mean);
    let rows = drawn.rows_of(&filled);
    for (at, &(i, row)) in rows.iter().enumerate() {
        let previous = at.checked_sub(1).map(|at| rows[at]);
        let touches = f64::from(previous.is_some_and(|(position, _)| position + 1 == i));
        let rows_beside = known_rows.beside(i);
        row.cells().for_each(|(v, weight)| current[ranks[v]] = weight);
        for (v, weight) in row.cells() {
            let j = ranks[v];
            products += weight * (touches * above[j] + current[j + 1]);
            sums += weight * (rows_beside + known_columns.beside(j));
        }
        if let Some((_, row)) = previous {
            row.cells().for_each(|(v, _)| above[ranks[v]] = 0.0);
        }
        std::mem::swap(&mut above, &mut current);
    }
    let pairs = known_rows.pairs() * known.columns.len() + known_columns.pairs() * known.rows.len();
    products - mean * sums + mean * mean * pairs as f64
}

/// Where the rows, or the columns, with a known cell lie on their axis.
struct KnownLines {
    last: usize,
    /// By position; empty if all are known.
    is_known: Vec<bool>,
}

impl KnownLines {
    fn new(axis: &Axis, known: &VertexSet) -> Self {
        let mut is_known = Vec::new();
        if known.len() < axis.len() {
            is_known.extend(axis.vertices.iter().map(|&vertex| known.contains(vertex)));
        }
        Self { last: axis.len() - 1, is_known }
    }

    /// How many lie next to `position`: 0, 1 or 2.
    #[inline(always)]
    fn beside(&self, position: usize) -> f64 {
        let mut before = position > 0;
        let mut after = position < self.last;
        if !self.is_known.is_empty() {
            before = before && self.is_known[position - 1];
            after = after && self.is_known[position + 1];
        }
        f64::from(u8::from(before) + u8::from(after))
    }

    /// How often two lie next to each other.
    fn pairs(&self) -> usize {
        self.last - self.is_known.windows(2).filter(|pair| !(pair[0] && pair[1])).count()
    }
}
