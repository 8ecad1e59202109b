//! How dark a weight is.

use morandi::Graph;

/// One scale for all graphs of a collection, so that equal shades mean equal weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shading {
    /// The darkest magnitude. It is a high quantile: an outlier or the diagonal would wash out the rest.
    pub top: f64,
    /// For weights with a heavy tail the scale is logarithmic, from about here on.
    pub knee: Option<f64>,
    pub is_weighted: bool,
    pub is_signed: bool,
}

impl Shading {
    pub fn new(graphs: &[Graph]) -> Self {
        let sample = sample_weights(graphs);
        let is_signed = graphs
            .iter()
            .filter(|graph| graph.is_weighted())
            .flat_map(Graph::cells)
            .any(|cell| cell.2 < 0.0);
        let mut sizes: Vec<f64> = sample.iter().map(|weight| weight.abs()).collect();
        sizes.sort_unstable_by(f64::total_cmp);
        let quantile =
            |share: f64| sizes.get((share * sizes.len() as f64) as usize).copied().unwrap_or(1.0);
        let (median, top) = (quantile(0.5), quantile(0.99));
        let is_weighted = graphs.iter().any(Graph::is_weighted);
        Self { top, knee: (median < 0.1 * top).then_some(median), is_weighted, is_signed }
    }

    /// From 0 to 1.
    pub fn darkness(self, magnitude: f64) -> f64 {
        match self.knee {
            Some(knee) => (magnitude / knee).ln_1p() / (self.top / knee).ln_1p(),
            None => magnitude / self.top,
        }
        .min(1.0)
    }
}

/// Some thousands of off-diagonal weights from all over `graphs`, sorted; none for 0/1 graphs.
pub fn sample_weights(graphs: &[Graph]) -> Vec<f64> {
    if !graphs.iter().any(Graph::is_weighted) {
        return Vec::new();
    }
    let step = graphs.iter().map(Graph::cell_count).sum::<usize>().div_ceil(30_000);
    let mut random = fastrand::Rng::with_seed(0);
    let (mut weights, mut skip) = (Vec::new(), 0);
    for (u, row) in graphs.iter().flat_map(Graph::rows) {
        let mut cells = row.cells();
        while skip < cells.len() {
            weights.extend(cells.nth(skip).filter(|&(v, _)| v != u).map(|(_, weight)| weight));
            skip = random.usize(..2 * step - 1);
        }
        skip -= cells.len();
    }
    weights.sort_unstable_by(f64::total_cmp);
    weights
}
