//! The ways to order a collection, one module per algorithm.
//!
//! # The path identity
//!
//! Let Z be a graph's n×n matrix less its mean, and z_u its row u. Moran's I adds up the products
//! of cells that share a side. Under an order, those are the cells of consecutive rows and of
//! consecutive columns. So I is a sum over the consecutive pairs of the order:
//!
//! ```text
//! order:   c ─── a ─── d ─── b
//!
//! I = −2 · (d(c,a) + d(a,d) + d(d,b)),   d(u,v) = −n / (2(n−1)) · z_u·z_v / ‖Z‖²
//! ```
//!
//! d is the paper's δ_I less a constant. A directed graph takes the mean of d over its rows and
//! over its columns. A constant matrix has d = 0, and I = 1 by definition.
//!
//! Summed over k graphs, **mean I = (constant graphs − 2 · length of the path) / k**. So the best
//! order is the shortest path through all vertices, a lower bound on that length is an upper bound
//! on I, and a move is scored from the few links that it changes.
//!
//! A missing cell counts as the mean of its graph's known cells. So Z is zero there, and all this
//! holds as it stands.
//!
//! A two-mode order is two paths, one through the r rows and one through the c columns of the
//! table. With z_u as the row or the column of u,
//!
//! ```text
//! order:   b ─── a ─── c ┄┄┄ y ─── x
//!
//! I = −2 · (d(b,a) + d(a,c) + d(y,x)),   d(u,v) = −rc / (2(r(c−1) + c(r−1))) · z_u·z_v / ‖Z‖²
//! ```
//!
//! The link between the sides has no length. So the shortest order is that of each side by itself
//! ([`sides`]). Where one limit or one minimum ties the sides together, as in [`maximin`],
//! [`balanced`] and [`own`] orders, the search takes them as one path, and [`groups`] keeps them
//! apart.
//!
//! # How an order is made
//!
//! [`Engine`] checks a [`Method`], and [`solve`] turns it into a [`Problem`] (what to order) and a
//! [`Control`] (how long to try) for each axis. [`catalogue`] finds the algorithm. The searches
//! [`tsp`], [`maximin`], [`balanced`] and [`smooth`] each score their moves, and [`driver`] runs them.
//! [`Stages`] then build on the order: [`blocks`], [`piles`] and [`own`] orders.
//!
//! # Glossary
//!
//! | Word | Meaning |
//! |---|---|
//! | edge | A weighted pair of vertices in an input graph. |
//! | link | Two stops that are consecutive in a path or tour, or might become so. |
//! | path | An order, seen as its links. Its *length* is the sum of their distances. |
//! | depot | An extra stop, numbered n, at distance 0 from every vertex. |
//! | stop | A vertex or the depot. |
//! | tour | A path closed into a cycle through the depot, so that its ends are no special case. |
//! | gap | The place of a link. Gap g lies before position g; gaps 0 and n are at the depot. |
//! | segment | Consecutive stops of a path or tour. |
//! | move | One change of an order. *2-opt* reverses a segment, and *Or-opt* puts it elsewhere. |
//! | candidates | The few stops that a search tries to link a stop to. |
//! | penalty | An amount that every link of a stop pays. It changes all tours alike. |
//! | cost | A link's distance plus the penalties of its two stops. |
//! | group | Vertices that must stay together, under [`Method::keep_groups`]. |
//! | side | The rows of a two-mode collection, or its columns. |
//! | border | A link between two groups, or between the sides. |
//! | surcharge | What is added to the distance of a border, so that short paths have the fewest. |
//! | lane | One independent line of a search, with its own order and random numbers. |
//! | round | What the lanes do between two comparisons of their results. |
//! | work | A count of elementary steps: a measure of time that is the same on every machine. |
//! | tie | Two equal values. |
//!
//! [`crate::distance`] defines layer, baseline, offset, gain and price.

mod algorithm;
mod balanced;
mod barycenter;
mod blocks;
mod bound;
mod cache;
mod carry;
mod catalogue;
mod components;
mod control;
mod driver;
mod engine;
mod exhaustive;
mod groups;
mod held_karp;
mod input;
pub(crate) mod leaf_order;
mod link;
mod maximin;
mod method;
mod nn_2opt;
mod ordering;
mod own;
mod piles;
mod problem;
mod rcm;
mod segment_moves;
mod segmentation;
mod sides;
mod smooth;
mod solve;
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

use control::Control;
use problem::Problem;
use spec::{Needs, Size, Spec};
