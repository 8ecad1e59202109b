//! Distances between the rows of a collection: in one n×n table, or computed on demand.
//!
//! Every distance comes from the Gram products of rows. [`layer`] has the formulas, and the kernels
//! [`sparse`], [`popcount`], [`dense`] and [`panels`] compute the products, whichever suits a graph.
//! Searches ask [`Distances`], behind which a large sparse collection has no table.

mod dense;
mod interface;
mod layer;
mod nearest;
mod panels;
pub(crate) mod popcount;
mod rows;
mod shortlist;
mod sparse;
mod table;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use interface::Distances;
pub(crate) use layer::{Form, Layer, Layers, Side};
pub(crate) use nearest::{Finder, Partners};
pub(crate) use rows::SparseRows;
pub(crate) use shortlist::Shortlist;
pub(crate) use table::DistanceTable;

use crate::named::named;

named! {
    /// How far apart two rows of one graph are. In a directed graph it is the mean of the distance
    /// between the rows and that between the columns.
    pub enum Distance {
        /// The paper's δ_I. The shortest path under it has the highest Moran's I.
        #[default]
        Moran = "moran",
        /// The square of δ_I, taken per graph.
        MoranSquared = "moran-squared",
        /// The Euclidean distance.
        L2 = "l2",
        /// The square of the Euclidean distance, taken per graph.
        L2Squared = "l2-squared",
    }
}

impl Distance {
    /// Whether the distance is linear in the Gram product, so that all graphs share one pass.
    fn is_linear(self) -> bool {
        matches!(self, Self::Moran | Self::L2Squared)
    }
}
