//! Distances between the rows of a collection: in one n×n table, or computed on demand.
//!
//! Every distance comes from the Gram products of rows. [`formula`] says how, and the kernels
//! [`sparse`], [`popcount`], [`dense`] and [`panels`] compute the products, whichever suits a
//! graph. Searches ask [`Distances`], behind which a large sparse collection has no table, but
//! [`SparseRows`] and a [`PartnerFinder`].
//!
//! A missing cell counts as the mean of its graph's known cells. The rows of a two-mode collection
//! have distances of their own, and so have its columns; [`Joined`] puts the two side by side.
//!
//! | Word | Meaning |
//! |---|---|
//! | layer | A matrix whose rows are compared: a graph, or the transpose of a directed one. |
//! | size, width | How many rows a layer's table has, and how many columns. |
//! | hole | A missing cell in a row and a column that have known cells too. |
//! | baseline | A vertex's share of its mean distance to the others. |
//! | linear | Of a distance: it is `offset_u + offset_v − gain(u, v)`, as δ_I is. |
//! | offset | The term of a linear distance that depends on one vertex alone. |
//! | gain | The scaled product of two vertices' rows: 0 unless they share a neighbour. |
//! | price | A vertex's offset plus its penalty. A link costs its two prices less its gain. |
//! | partner | A vertex with which another has a high gain, less the partner's price. |
//! | band | The rows of the table that one task computes. |
//!
//! [`crate::order`] defines link, stop, depot, penalty, group and surcharge.

mod across;
mod build;
mod dense;
mod distances;
mod formula;
mod holes;
mod joined;
mod layer;
pub(crate) mod panels;
mod partners;
pub(crate) mod popcount;
mod rows;
mod runs;
mod shortlist;
mod sparse;
mod table;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use across::Across;
pub(crate) use distances::Distances;
pub(crate) use formula::Formula;
pub(crate) use joined::Joined;
pub(crate) use layer::{Layer, Layers, Side};
pub(crate) use partners::{PartnerFinder, Partners};
pub(crate) use rows::SparseRows;
pub(crate) use runs::RunProducts;
pub(crate) use shortlist::Shortlist;
pub(crate) use table::DistanceTable;

use crate::named::named;

named! {
    /// How far apart two rows of one graph are. In a directed graph it is the mean of the distance
    /// between the rows and that between the columns. In a two-mode graph, rows are compared
    /// with rows and columns with columns. A missing cell counts as the mean of the known ones.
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
    fn is_euclidean(self) -> bool {
        matches!(self, Self::L2 | Self::L2Squared)
    }

    /// Whether the distance is linear in the Gram product, so that all graphs share one pass.
    fn is_linear(self) -> bool {
        matches!(self, Self::Moran | Self::L2Squared)
    }
}
