//! Moran's I with rook's adjacency: n / (2(n−1)) · Σ Z_a·Z_b / ‖Z‖² over cells that share a side.

use super::axes::{Axes, is_dense};
use crate::collection::{Graph, Spread};
use crate::machine::slices::dot;

pub(crate) fn morans_i(graph: &Graph, axes: Axes) -> f64 {
    let Some(spread) = graph.spread() else { return 1.0 };
    let n = graph.vertex_count();
    if !is_dense(graph) {
        return normalized(expanded_products(graph, axes, spread.mean), n, spread);
    }
    let mut sweep = Sweep::new(n, spread);
    axes.sweep(graph, |_, cells| sweep.add_row(cells));
    sweep.finish()
}

fn normalized(products: f64, size: usize, spread: Spread) -> f64 {
    let n = size as f64;
    n / (2.0 * (n - 1.0)) * products / spread.norm_squared
}

/// Takes whole rows as they are drawn, from the top. Centring first keeps the digits of a nearly
/// constant matrix, which the expanded form would cancel away.
pub(super) struct Sweep {
    spread: Spread,
    above: Vec<f64>,
    current: Vec<f64>,
    products: f64,
}

impl Sweep {
    pub(super) fn new(size: usize, spread: Spread) -> Self {
        Self { spread, above: vec![0.0; size], current: vec![0.0; size], products: 0.0 }
    }

    #[inline(always)]
    pub(super) fn add_row(&mut self, cells: &[f64]) {
        let Self { spread, above, current, products } = self;
        current.iter_mut().zip(cells).for_each(|(centred, cell)| *centred = cell - spread.mean);
        *products += dot(current, above) + dot(&current[..cells.len() - 1], &current[1..]);
        std::mem::swap(above, current);
    }

    pub(super) fn finish(self) -> f64 {
        normalized(self.products, self.above.len(), self.spread)
    }
}

/// Σ Z_a·Z_b = Σ M_a·M_b − mean·Σ (M_a + M_b) + mean²·pairs, where only stored cells count.
fn expanded_products(graph: &Graph, axes: Axes, mean: f64) -> f64 {
    let ranks = axes.columns.ranks();
    let last = ranks.len() - 1;
    // The row above and the current row, each with a spare zero on the right.
    let (mut above, mut current) = (vec![0.0; last + 2], vec![0.0; last + 2]);
    let mut products = 0.0;
    let mut sums = 0.0;
    let sides = |position: usize| f64::from(u8::from(position > 0) + u8::from(position < last));
    let rows = axes.drawn_rows(graph);
    for (at, &(i, row)) in rows.iter().enumerate() {
        let previous = at.checked_sub(1).map(|at| rows[at]);
        let touches = f64::from(previous.is_some_and(|(position, _)| position + 1 == i));
        row.cells().for_each(|(v, weight)| current[ranks[v]] = weight);
        for (v, weight) in row.cells() {
            let j = ranks[v];
            products += weight * (touches * above[j] + current[j + 1]);
            sums += weight * (sides(i) + sides(j));
        }
        if let Some((_, row)) = previous {
            row.cells().for_each(|(v, _)| above[ranks[v]] = 0.0);
        }
        std::mem::swap(&mut above, &mut current);
    }
    let pairs = 2.0 * (last as f64 + 1.0) * last as f64;
    products - mean * sums + mean * mean * pairs
}
