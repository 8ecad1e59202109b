//! The column of the table of graphs that the strip shows, and which graphs are worst by it.

use morandi::internal::column::Column;

use crate::tui::listing::is_high_notable;

pub const MORANS_I: &str = "morans_i";

/// One value for each graph.
pub struct StripValues {
    pub column: Column,
    /// NaN where there is none. A text counts as the place of its class.
    pub heights: Vec<f64>,
    /// What is worst is farthest from this.
    best: f64,
}

impl StripValues {
    pub fn new(column: Column) -> Self {
        let heights =
            column.as_numbers().map_or_else(|| places_of_classes(&column), <[f64]>::to_vec);
        let mut sorted: Vec<f64> =
            heights.iter().copied().filter(|height| !height.is_nan()).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        let best = match &*column.name {
            MORANS_I | "likeness" => sorted.last(),
            // Too few edges are as suspect as too many.
            "edges" | "density" | "mean_weight" => sorted.get(sorted.len() / 2),
            name if is_high_notable(name) => sorted.first(),
            _ => sorted.get(sorted.len() / 2),
        };
        Self { best: best.copied().unwrap_or(0.0), column, heights }
    }

    /// Below zero where there is no value.
    pub fn badness(&self, graph: usize) -> f64 {
        let height = self.heights[graph];
        if height.is_nan() { -1.0 } else { (height - self.best).abs() }
    }

    /// Those that have a value.
    pub fn worst_first(&self) -> Vec<usize> {
        let mut graphs: Vec<usize> = (0..self.heights.len()).collect();
        graphs.retain(|&graph| self.badness(graph) >= 0.0);
        graphs.sort_by(|&a, &b| self.badness(b).total_cmp(&self.badness(a)));
        graphs
    }
}

fn places_of_classes(column: &Column) -> Vec<f64> {
    let mut places = vec![f64::NAN; column.row_count()];
    for (place, class) in column.classes().into_iter().enumerate() {
        for graph in class.members {
            places[graph] = place as f64;
        }
    }
    places
}
