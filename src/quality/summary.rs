//! One measure over all graphs.

use serde_json::{Value, json};

/// One measure for every graph, and how it is distributed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The lowest value.
    pub min: f64,
    /// The middle value, or the mean of the two in the middle.
    pub median: f64,
    /// The arithmetic mean.
    pub mean: f64,
    /// The highest value.
    pub max: f64,
    /// The value of each graph.
    pub per_graph: Vec<f64>,
}

impl Summary {
    pub(super) fn new(per_graph: Vec<f64>) -> Self {
        let mut sorted = per_graph.clone();
        sorted.sort_by(f64::total_cmp);
        let count = sorted.len();
        Self {
            min: sorted[0],
            median: sorted[(count - 1) / 2].midpoint(sorted[count / 2]),
            mean: per_graph.iter().sum::<f64>() / count as f64,
            max: sorted[count - 1],
            per_graph,
        }
    }

    /// The measure as an ordering file holds it.
    pub fn to_json(&self) -> Value {
        let Self { min, median, mean, max, per_graph } = self;
        json!({"min": min, "median": median, "mean": mean, "max": max, "per_graph": per_graph})
    }
}
