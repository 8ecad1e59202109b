//! The measures of an order: Moran's I, linear arrangement, bandwidth, profile and crossings.

mod axes;
mod crossings;
mod morans_i;
mod rank_difference;
mod smoothness;
mod summary;
mod symmetric;
#[cfg(test)]
mod tests;

use rayon::prelude::*;
use serde_json::{Value, json};

pub(crate) use axes::Axes;
pub(crate) use crossings::crossings;
pub(crate) use morans_i::morans_i;
pub(crate) use rank_difference::rank_differences;
pub(crate) use smoothness::smoothness;
pub use summary::Summary;

use crate::collection::{Collection, Graph};
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::progress::Progress;
use axes::Drawn;
use rank_difference::RankDifferences;

/// How good an order is for each graph of a collection. Higher is better for Moran's I, and lower
/// for the others. M is the matrix as drawn: of a two-mode collection, the table, with its own
/// numbers of rows and columns. A missing cell counts as the mean of its graph's known cells in
/// Moran's I, and as zero in the others.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// How alike cells that share a side are, from about −1 to 1. A constant matrix scores 1.
    pub morans_i: Summary,
    /// Σ |M_ij|·|i − j| over all cells.
    pub linear_arrangement: Summary,
    /// The largest |i − j| of a non-zero cell.
    pub bandwidth: Summary,
    /// Σ over i of i − j, for the first j < i with M_ij or M_ji non-zero.
    pub profile: Summary,
    /// Σ |M_ij·M_hl| over cells with i < h and j > l.
    pub crossings: Summary,
    /// For an order by [`Algorithm::Smooth`](crate::Algorithm::Smooth): what that maximises, as a
    /// mean over all graphs.
    pub smoothness: Option<f64>,
    /// The same with each graph under its [own order](crate::Ordering::own_order), if there are any.
    pub own: Option<Box<Quality>>,
}

impl Quality {
    /// `axes_of` gives the orders of each graph.
    pub(crate) fn measure<'a>(
        collection: &Collection,
        axes_of: impl Fn(usize) -> Axes<'a> + Sync,
        progress: &Progress,
    ) -> Result<Self> {
        let stage = progress.stage("scoring", collection.graphs().len());
        let measure = |(at, graph)| {
            stage.advance(1)?;
            let axes = axes_of(at);
            let is_symmetric = !collection.is_directed() && std::ptr::eq(axes.rows, axes.columns);
            let by_half = if is_symmetric { measures_by_half(graph, axes) } else { None };
            let (morans_i, ranks, crossings) =
                by_half.unwrap_or_else(|| measures(graph, axes, true));
            Ok([morans_i, ranks.linear_arrangement, ranks.bandwidth, ranks.profile, crossings])
        };
        let scores: Vec<_> =
            collection.graphs().par_iter().enumerate().map(measure).collect::<Result<_>>()?;
        let [morans_i, linear_arrangement, bandwidth, profile, crossings] =
            std::array::from_fn(|at| Summary::new(scores.iter().map(|graph| graph[at]).collect()));
        Ok(Self {
            morans_i,
            linear_arrangement,
            bandwidth,
            profile,
            crossings,
            smoothness: None,
            own: None,
        })
    }

    /// The paper's normalized linear arrangement, 1 − a/max, with the maximum taken over all graphs
    /// of this and the `compared` results. Higher is better.
    pub fn normalized_linear_arrangement<'a>(
        &self,
        compared: impl IntoIterator<Item = &'a Self>,
    ) -> Summary {
        let own = &self.linear_arrangement;
        let max = compared.into_iter().map(|q| q.linear_arrangement.max).fold(own.max, f64::max);
        let normalize = |&a: &f64| if max > 0.0 { 1.0 - a / max } else { 1.0 };
        Summary::new(own.per_graph.iter().map(normalize).collect())
    }

    /// The `quality` object of an ordering file.
    pub fn to_json(&self) -> Value {
        json!({
            "morans_i": self.morans_i.to_json(),
            "linear_arrangement": self.linear_arrangement.to_json(),
            "bandwidth": self.bandwidth.to_json(),
            "profile": self.profile.to_json(),
            "crossings": self.crossings.to_json(),
        })
    }
}

pub(crate) fn morans_i_and_linear_arrangement(graph: &Graph, axes: Axes) -> (f64, f64) {
    let (morans_i, ranks, _) = measures(graph, axes, false);
    (morans_i, ranks.linear_arrangement)
}

/// Of a symmetric graph, if it is sparse and has no missing cell. With fewer cells than rows, a pass
/// over all rows would cost more than it saves.
fn measures_by_half(graph: &Graph, axes: Axes) -> Option<(f64, RankDifferences, f64)> {
    let has_enough_cells = graph.cell_count() >= graph.vertex_count();
    if !graph.is_plain() || !has_enough_cells || Drawn::new(graph, axes).is_dense() {
        return None;
    }
    let spread = graph.spread()?;
    Some(Simd::best().run(
        #[inline(always)]
        || symmetric::measures(graph, spread, axes.rows),
    ))
}

/// Moran's I, the rank differences, and the crossings if they are wanted, which take longest. A dense
/// graph is swept once for all three.
fn measures(graph: &Graph, axes: Axes, wants_crossings: bool) -> (f64, RankDifferences, f64) {
    let simd = Simd::best();
    let drawn = Drawn::new(graph, axes);
    let Some(spread) = drawn.is_dense().then(|| graph.spread()).flatten() else {
        return (
            morans_i(graph, axes),
            rank_differences(graph, axes),
            if wants_crossings { crossings(graph, axes, simd) } else { 0.0 },
        );
    };
    let mut moran = morans_i::Sweep::new(&drawn, spread);
    let mut ranks = rank_difference::Sweep::new(&drawn);
    let mut crossed = crossings::Sweep::new(drawn.columns.len());
    simd.run(
        #[inline(always)]
        || {
            drawn.sweep(
                #[inline(always)]
                |i, cells| {
                    moran.add_row(i, cells);
                    ranks.add_row(i, cells);
                    if wants_crossings {
                        crossed.add_row(cells);
                    }
                },
            )
        },
    );
    (moran.finish(), ranks.finish(), crossed.total)
}
