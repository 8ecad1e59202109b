//! A low linear arrangement in little time, with no regard to Moran's I.
//!
//! The nodes are gathered into [`communities`](super::communities), those into larger ones, and so
//! on until few are left. These are arranged along the line. Then each level in turn is unpacked
//! within its communities, and improved by [`sifting`](super::sifting).
//!
//! ```text
//! coarsest   [         A         ] [     B     ]
//!            [  A2  ] [    A1    ] [ B1 ] [ B2 ]      A1 has the edges to B
//! finest     c  a  f  b  e  h  d   g  i   k  j
//! ```

use fastrand::Rng;

use super::coarsening::Supervertices;
use super::communities::communities;
use super::edge_weights::EdgeWeights;
use super::sifting::sifted;
use crate::error::Result;
use crate::progress::Progress;

/// The communities of each level may be this many times as large as those of the one below.
const GROWTH: usize = 8;
/// With fewer of the largest allowed, there would be nothing to arrange.
const FEWEST_COMMUNITIES: usize = 4;
/// At that size, levels are added while they merge one in so many of the nodes that have edges.
const NODES_PER_MERGE: usize = 10;
/// The places that one sweep over a level looks at, in either direction; and the fewest per node.
const PLACES_PER_SWEEP: usize = 10_000_000;
const NARROWEST_WINDOW: usize = 8;
const SWEEPS: usize = 4;
/// Enough for the pull from outside to reach the middle of a community.
const AVERAGINGS: usize = 6;

/// Nodes of these `sizes` and the `edges` between them, in order.
pub(super) fn arranged(
    edges: &EdgeWeights,
    sizes: &[usize],
    random: &mut Rng,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let strength_of = |node| edges.of(node).map(|(_, weight)| f64::from(weight)).sum();
    let strengths: Vec<f64> = (0..sizes.len()).map(strength_of).collect();
    let size = sizes.iter().sum::<usize>().div_ceil(sizes.len());
    Level { edges, sizes, strengths: &strengths, most_size: size }.order(random, progress)
}

struct Level<'a> {
    edges: &'a EdgeWeights,
    sizes: &'a [usize],
    /// The summed weights of each node's edges, those within it included.
    strengths: &'a [f64],
    /// About that of the largest node.
    most_size: usize,
}

impl Level<'_> {
    fn order(&self, random: &mut Rng, progress: &Progress) -> Result<Vec<usize>> {
        let Self { edges, sizes, strengths, .. } = *self;
        let n = sizes.len();
        let largest = sizes.iter().sum::<usize>() / FEWEST_COMMUNITIES;
        let most_size = largest.min(self.most_size * GROWTH);
        let community_of = communities(edges, strengths, sizes, most_size, random, progress)?;
        let parents = Supervertices::of_labels(&community_of);
        let merged = n - parents.all().len();
        let with_edges = (0..n).filter(|&node| edges.degree(node) > 0).count();
        let order = if most_size < largest || merged * NODES_PER_MERGE > with_edges {
            let coarser = Level {
                edges: &edges.contracted(parents.all(), &parents.of_vertex),
                sizes: &parents.sums(sizes),
                strengths: &parents.sums(strengths),
                most_size,
            };
            self.unpacked(&parents, &coarser.order(random, progress)?)
        } else {
            // Whole components go last, so that the rest are within sifting distance.
            let mut nodes: Vec<usize> = (0..n).collect();
            nodes.sort_by_key(|&node| edges.degree(node) == 0);
            nodes
        };
        let window = (PLACES_PER_SWEEP / n).max(NARROWEST_WINDOW);
        sifted(edges, sizes, &order, window, SWEEPS, progress)
    }

    /// The members of the `parents` in their `order`. Within each, a node goes to the mean place of
    /// its neighbours, where those of earlier parents lie at −1 and those of later ones at 1.
    fn unpacked(&self, parents: &Supervertices, order: &[usize]) -> Vec<usize> {
        let mut position_of = vec![0u32; order.len()];
        for (position, &parent) in (0..).zip(order) {
            position_of[parent] = position;
        }
        // By node: its parent's position, and its own place within that.
        let mut places: Vec<(u32, f32)> =
            parents.of_vertex.iter().map(|&parent| (position_of[parent as usize], 0.0)).collect();
        for _ in 0..AVERAGINGS {
            for node in 0..places.len() {
                let mut sum = 0.0;
                let mut weights = f32::MIN_POSITIVE;
                for (neighbour, weight) in self.edges.of(node) {
                    let (parent, place) = places[neighbour];
                    let side = parent.cmp(&places[node].0);
                    sum += weight * if side.is_eq() { place } else { f32::from(side as i8) };
                    weights += weight;
                }
                places[node].1 = sum / weights;
            }
        }
        let mut nodes: Vec<usize> = (0..places.len()).collect();
        nodes.sort_by(|&a, &b| {
            places[a].0.cmp(&places[b].0).then(places[a].1.total_cmp(&places[b].1))
        });
        nodes
    }
}
