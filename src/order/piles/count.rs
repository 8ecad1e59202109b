//! How many piles `auto` makes: the elbow of the residuals, as far as it stands out from noise.

use super::products::GraphProducts;

/// A drop this steep marks a level of its own, even below a steeper one.
const CLEAR_DROP: f64 = 2.0;
/// A fifth to spare above what noise can explain.
const NOISE_MARGIN: f64 = 1.2;
/// Less than this, for each graph, may be rounding.
const ROUNDING: f64 = 1e-9;

/// A number of piles whose last one explains more than noise could.
struct Elbow {
    count: usize,
    /// What the last pile explains, over what one more would.
    drop: f64,
}

/// `residuals` are for 1 pile, 2 piles and so on. `has_no_single_graph` is asked about a number of
/// piles.
pub(super) fn above_noise(
    products: &GraphProducts,
    residuals: &[f64],
    has_no_single_graph: impl Fn(usize) -> bool,
) -> usize {
    let elbows = elbows(products, residuals);
    let Some(steepest) = elbows.iter().max_by(|a, b| a.drop.total_cmp(&b.drop)) else { return 1 };
    for elbow in elbows.iter().rev() {
        if elbow.count > steepest.count
            && elbow.drop >= CLEAR_DROP
            && has_no_single_graph(elbow.count)
        {
            return elbow.count;
        }
    }
    steepest.count
}

fn elbows(products: &GraphProducts, residuals: &[f64]) -> Vec<Elbow> {
    let graphs = products.count() as f64;
    let rounding = ROUNDING * graphs;
    // No direction through pure noise explains more than this many times the variance (Marchenko
    // and Pastur).
    let noise = NOISE_MARGIN * (1.0 + (graphs / products.dimensions).sqrt()).powi(2);
    let mut elbows = Vec::new();
    for count in 2..residuals.len() {
        let residual = residuals[count - 1];
        let explained = (residuals[count - 2] - residual).max(rounding);
        let explained_by_next = (residual - residuals[count]).max(rounding);
        let variance = (residual / (graphs - count as f64)).max(rounding);
        if explained > noise * variance {
            elbows.push(Elbow { count, drop: explained / explained_by_next });
        }
    }
    elbows
}
