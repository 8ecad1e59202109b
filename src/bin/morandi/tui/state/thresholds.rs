//! The steps of the threshold's keys.

use morandi::{Collection, Cut};

use crate::picture::shading::sample_weights;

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
        let rounded = |share: f64| {
            let at = (share * weights.len() as f64) as usize;
            let weight = weights.get(at).copied().unwrap_or(1.0);
            // Weights that lie close together need more digits to be told apart.
            let closeness = weight.abs() / spread.max(f64::MIN_POSITIVE);
            let digits = 1 + closeness.log10().clamp(0.0, 12.0).ceil() as usize;
            format!("{weight:.digits$e}").parse().unwrap_or(weight)
        };
        let shares = (0..20).map(|step| f64::from(step) / 20.0).chain([0.975, 0.99]);
        let mut steps: Vec<f64> = shares.map(rounded).collect();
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
