//! The steps of the threshold's keys.

use morandi::internal::shading::sample_weights;
use morandi::{Collection, Cut};

const EVEN_STEPS: u32 = 20;
/// Finer steps among the strongest edges, which are often all that people want to see.
const TOP_SHARES: [f64; 2] = [0.975, 0.99];
/// Beyond this, further digits are rounding errors.
const MOST_EXTRA_DIGITS: f64 = 12.0;

/// To two significant digits, and more where the weights' `spread` is small beside their size.
fn rounded(weight: f64, spread: f64) -> f64 {
    let closeness = weight.abs() / spread.max(f64::MIN_POSITIVE);
    let decimals = 1 + closeness.log10().clamp(0.0, MOST_EXTRA_DIGITS).ceil() as usize;
    format!("{weight:.decimals$e}").parse().unwrap_or(weight)
}

/// Round numbers at even shares of the weights, so that each step removes about as many edges.
pub struct Thresholds(Vec<f64>);

impl Thresholds {
    /// `None` without weights.
    pub fn new(uncut: &Collection) -> Option<Self> {
        if !uncut.is_weighted() {
            return None;
        }
        let weights = sample_weights(uncut.graphs());
        let spread = weights.last().zip(weights.first()).map_or(1.0, |(last, first)| last - first);
        let even_shares = (0..EVEN_STEPS).map(|step| f64::from(step) / f64::from(EVEN_STEPS));
        let mut steps = Vec::new();
        for share in even_shares.chain(TOP_SHARES) {
            let at = (share * weights.len() as f64) as usize;
            steps.push(rounded(weights.get(at).copied().unwrap_or(1.0), spread));
        }
        steps.sort_by(f64::total_cmp);
        steps.dedup();
        Some(Self(steps))
    }

    /// Makes a threshold that the user named one of the steps, so that the keys come back to it.
    pub fn include(&mut self, cut: Option<Cut>) {
        if let Some(Cut::Threshold(named)) = cut
            && let Err(at) = self.0.binary_search_by(|step| step.total_cmp(&named))
        {
            self.0.insert(at, named);
        }
    }

    /// The first step from the weights goes to the middle; below the lowest step they come back.
    pub fn next(&self, cut: Option<Cut>, up: bool) -> Option<Cut> {
        let mut steps = self.0.iter().copied();
        let threshold = match cut {
            Some(Cut::Threshold(now)) if up => steps.find(|&step| step > now).or(Some(now)),
            Some(Cut::Threshold(now)) => steps.rfind(|&step| step < now),
            None if !up => None,
            _ => Some(self.0[self.0.len() / 2]),
        };
        threshold.map(Cut::Threshold)
    }
}
