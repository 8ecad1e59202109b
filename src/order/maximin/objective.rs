//! What `maximin` maximises.

/// Of the graphs' Moran's I. The minimum counts first, then the mean.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct MinAndMean {
    min: f64,
    mean: f64,
}

impl MinAndMean {
    pub(super) fn of(scores: &[f64]) -> Self {
        let min = scores.iter().copied().fold(f64::INFINITY, f64::min);
        Self { min, mean: scores.iter().sum::<f64>() / scores.len() as f64 }
    }

    /// Minima that differ only by the rounding of the link scores count as equal.
    pub(super) fn beats(self, other: Self) -> bool {
        const ROUNDING: f64 = 1e-7;
        self.min > other.min + ROUNDING
            || (self.min > other.min - ROUNDING && self.mean > other.mean + ROUNDING)
    }
}

/// −s·ln Σ exp(−score/s) for the `softness` s. Sets `slopes` to its derivative by each score.
pub(super) fn soft_minimum(scores: &[f64], softness: f64, slopes: &mut [f64]) -> f64 {
    /// A graph this many times the softness above the worst would weigh under 10⁻⁸.
    const NEGLIGIBLE_FROM: f64 = 20.0;
    let least = scores.iter().copied().fold(f64::INFINITY, f64::min);
    for (slope, score) in slopes.iter_mut().zip(scores) {
        let above = (score - least) / softness;
        *slope = if above < NEGLIGIBLE_FROM { (-above).exp() } else { 0.0 };
    }
    let total: f64 = slopes.iter().sum();
    for slope in slopes {
        *slope /= total;
    }
    least - softness * total.ln()
}
