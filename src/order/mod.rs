//! The ways to order a collection, one module per algorithm.

mod balanced;
mod barycenter;
mod blocks;
mod cache;
mod components;
mod engine;
mod exhaustive;
mod groups;
mod held_karp;
mod input;
mod job;
pub(crate) mod leaf_order;
mod maximin;
mod method;
mod nn_2opt;
mod ordering;
mod own;
mod piles;
mod rcm;
mod run;
mod runs;
mod spectral;
mod stages;
#[cfg(test)]
mod tests;
mod tour;
mod tsp;

pub use engine::Engine;
pub use method::{Approach, Method, Setting};
pub(crate) use ordering::Origin;
pub use ordering::{Bound, Ordering};
pub use stages::{Count, PileBy, Stages};

use crate::error::Result;
use crate::named::named;
use job::Job;

/// What an algorithm's module exports as `SPEC`.
struct Spec {
    /// The settings that change its result.
    settings: &'static [Setting],
    /// The memory it takes beside the graphs and the distances.
    bytes: fn(Size) -> u64,
    needs: Needs,
    /// The vertices in order.
    run: fn(&Job) -> Result<Vec<usize>>,
}

/// What an algorithm works from.
#[derive(Clone, Copy, PartialEq)]
enum Needs {
    Edges,
    /// With or without a table.
    Distances,
    Table,
}

/// The size of a job, for estimates of memory.
#[derive(Clone, Copy)]
struct Size {
    vertices: u64,
    graphs: u64,
    cells: u64,
    /// Whether the distances need no table.
    is_sparse: bool,
}

macro_rules! algorithms {
    ($($(#[$doc:meta])* $variant:ident = $name:literal in $module:ident,)+) => {
        named! {
            /// An algorithm that orders vertices.
            pub enum Algorithm { $($(#[$doc])* $variant = $name,)+ }
        }

        impl Algorithm {
            fn spec(self) -> &'static Spec {
                match self { $(Self::$variant => &$module::SPEC,)+ }
            }
        }
    };
}

algorithms! {
    /// Complete linkage, then the shortest path that follows the tree.
    #[default]
    LeafOrder = "leaf-order" in leaf_order,
    /// Sorts by the median rank of the neighbours, then swaps away crossings.
    Barycenter = "barycenter" in barycenter,
    /// Nearest-neighbour paths from several starts, improved by 2-opt.
    Nn2Opt = "nn-2opt" in nn_2opt,
    /// Searches for the shortest path: by default, the best mean Moran's I.
    Tsp = "tsp" in tsp,
    /// Searches for the best Moran's I of the worst graph, then for the best mean.
    Maximin = "maximin" in maximin,
    /// Reverse Cuthill–McKee, for a small bandwidth.
    Rcm = "rcm" in rcm,
    /// The order of the Fiedler vector, for a small linear arrangement.
    Spectral = "spectral" in spectral,
    /// The order of the input.
    Input = "input" in input,
    /// Searches for the lowest mean linear arrangement within [`Method::slack`] of `tsp`'s mean
    /// Moran's I.
    Balanced = "balanced" in balanced,
}

impl Algorithm {
    /// Whether `setting` changes this algorithm's result.
    pub fn uses(self, setting: Setting) -> bool {
        self.spec().settings.contains(&setting)
    }
}
