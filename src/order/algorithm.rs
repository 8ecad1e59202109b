//! The algorithms by name, and the settings that each heeds.

use crate::named::named;

named! {
    /// An algorithm that orders vertices.
    pub enum Algorithm {
        /// Complete linkage, then the shortest path that follows the tree.
        #[default]
        LeafOrder = "leaf-order",
        /// Sorts by the median rank of the neighbours, then swaps away crossings.
        Barycenter = "barycenter",
        /// Nearest-neighbour paths from several starts, improved by 2-opt.
        Nn2Opt = "nn-2opt",
        /// Searches for the shortest path: by default, the best mean Moran's I.
        Tsp = "tsp",
        /// Searches for the best Moran's I of the worst graph, then for the best mean.
        Maximin = "maximin",
        /// Reverse Cuthill–McKee, for a small bandwidth.
        Rcm = "rcm",
        /// The order of the Fiedler vector, for a small linear arrangement.
        Spectral = "spectral",
        /// The order of the input.
        Input = "input",
        /// Searches for the lowest mean linear arrangement within the
        /// [slack](crate::Method::slack) of `tsp`'s mean Moran's I.
        Balanced = "balanced",
        /// Searches for the order in which rows up to a [reach](crate::Method::reach) apart are
        /// most alike. It follows noise less than `tsp` does.
        Smooth = "smooth",
    }
}

/// A part of a [`Method`](crate::Method) that some algorithms ignore; see [`Algorithm::uses`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// [`Method::approach`](crate::Method::approach).
    Approach,
    /// [`Method::distance`](crate::Method::distance).
    Distance,
    /// [`Method::graphs`](crate::Method::graphs).
    Graphs,
    /// [`Method::split_axes`](crate::Method::split_axes).
    SplitAxes,
    /// [`Method::seed`](crate::Method::seed), [`Method::effort`](crate::Method::effort) and [`Method::time_limit`](crate::Method::time_limit).
    Search,
    /// [`Method::slack`](crate::Method::slack).
    Slack,
    /// [`Method::reach`](crate::Method::reach).
    Reach,
}

impl Algorithm {
    /// Whether `setting` changes this algorithm's result.
    pub fn uses(self, setting: Setting) -> bool {
        use Setting::{Approach, Distance, Graphs, Reach, Search, Slack, SplitAxes};
        let settings: &[Setting] = match self {
            Self::LeafOrder | Self::Nn2Opt => &[Approach, Distance, Graphs, SplitAxes],
            Self::Barycenter => &[Approach, Graphs],
            Self::Tsp => &[Approach, Distance, Graphs, SplitAxes, Search],
            Self::Maximin => &[Graphs, Search],
            Self::Balanced => &[Graphs, Search, Slack],
            Self::Smooth => &[Graphs, SplitAxes, Search, Reach],
            Self::Rcm | Self::Spectral => &[Graphs],
            Self::Input => &[],
        };
        settings.contains(&setting)
    }
}
