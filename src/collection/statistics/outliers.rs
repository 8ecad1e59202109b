//! The graphs that stand far out from the rest.

/// With fewer, there is no "rest" whose spread could be told.
pub(super) const FEWEST_GRAPHS: usize = 5;
/// How far from the median is far, in standard deviations as the median deviation estimates them.
/// That estimate is rough in a small study, so this is well above the usual 3.
const LEAST_DEVIATIONS: f64 = 6.0;
/// The standard deviation of a normal distribution, in median deviations.
const NORMAL_FACTOR: f64 = 1.4826;
/// Where the graphs are nearly the same, many deviations are still nothing that matters. A likeness
/// must also be so much lower, and a mean weight differ by this share of the median.
const LEAST_LIKENESS_GAP: f64 = 0.1;
const LEAST_WEIGHT_SHARE: f64 = 0.5;

/// A graph that stands far out; see [`Collection::outliers`](crate::Collection::outliers).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outlier {
    /// Counted from 0.
    pub graph: usize,
    /// `likeness` or `mean_weight`, as in the [table of graphs](crate::TableOf::Graphs).
    pub column: &'static str,
    /// Its own figure.
    pub value: f64,
    /// That of all graphs.
    pub median: f64,
}

/// At most one for each graph, in their sequence.
pub(super) fn among(likeness: &[f64], mean_weights: &[f64]) -> Vec<Outlier> {
    let mut unlike = far_out("likeness", likeness);
    unlike.retain(|outlier| outlier.median - outlier.value > LEAST_LIKENESS_GAP);
    let mut uneven = far_out("mean_weight", mean_weights);
    uneven.retain(|Outlier { value, median, .. }| {
        (value - median).abs() > LEAST_WEIGHT_SHARE * median.abs()
    });
    let mut outliers = [unlike, uneven].concat();
    outliers.sort_by_key(|outlier| outlier.graph);
    outliers.dedup_by_key(|outlier| outlier.graph);
    outliers
}

fn far_out(column: &'static str, values: &[f64]) -> Vec<Outlier> {
    let defined: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    if defined.len() < FEWEST_GRAPHS {
        return Vec::new();
    }
    let median = median_of(defined.clone());
    let deviation = median_of(defined.iter().map(|value| (value - median).abs()).collect());
    // If most graphs have just the same figure, as many small graphs do, the rest give the scale.
    let deviation = if deviation > 0.0 {
        NORMAL_FACTOR * deviation
    } else {
        defined.iter().map(|value| (value - median).abs()).sum::<f64>() / defined.len() as f64
    };
    let all = values.iter().enumerate();
    let far = all.filter(|(_, value)| (*value - median).abs() > LEAST_DEVIATIONS * deviation);
    far.map(|(graph, &value)| Outlier { graph, column, value, median }).collect()
}

fn median_of(mut values: Vec<f64>) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}
