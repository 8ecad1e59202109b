//! The ways to order a collection, one module per algorithm.

mod algorithm;
mod balanced;
mod barycenter;
mod blocks;
mod cache;
mod catalogue;
mod components;
mod engine;
mod exhaustive;
mod groups;
mod held_karp;
mod input;
mod job;
pub(crate) mod leaf_order;
mod link_slot;
mod maximin;
mod method;
mod nn_2opt;
mod ordering;
mod own;
mod piles;
mod rcm;
mod run;
mod runs;
mod spec;
mod spectral;
mod stages;
#[cfg(test)]
mod tests;
mod tour;
mod tsp;

pub use algorithm::{Algorithm, Setting};
pub use engine::Engine;
pub use method::{Approach, Method};
pub(crate) use ordering::Origin;
pub use ordering::{Bound, Ordering};
pub use stages::{Count, PileBy, Stages};

use job::Job;
use spec::{Needs, Size, Spec};
