//! Gathers the nodes of a graph into communities: one level of the Louvain method.

use fastrand::Rng;

use super::edge_weights::EdgeWeights;
use crate::error::Result;
use crate::progress::Progress;

/// Later sweeps move few nodes, and the next level mends those.
const SWEEPS: usize = 3;

/// By node, its community. Each node goes to the community of a neighbour that raises the modularity
/// most. `strengths` are the summed weights of each node's edges, those within it included, and a
/// community takes no node that would make its size more than `most_size`.
pub(super) fn communities(
    edges: &EdgeWeights,
    strengths: &[f64],
    sizes: &[usize],
    most_size: usize,
    random: &mut Rng,
    progress: &Progress,
) -> Result<Vec<u32>> {
    let n = sizes.len();
    let total: f64 = strengths.iter().sum();
    let mut community_of: Vec<u32> = (0..n as u32).collect();
    let mut summed_strengths = strengths.to_vec();
    let mut summed_sizes = sizes.to_vec();
    let mut nodes: Vec<usize> = (0..n).collect();
    random.shuffle(&mut nodes);
    // By community, the weight of the edges from the node in hand; all zero between nodes.
    let mut weight_to = vec![0.0f32; n];
    let mut met = Vec::new();
    for _ in 0..SWEEPS {
        for &node in &nodes {
            progress.check()?;
            for (neighbour, weight) in edges.of(node) {
                let community = community_of[neighbour] as usize;
                met.push(community);
                weight_to[community] += weight;
            }
            let own = community_of[node] as usize;
            summed_strengths[own] -= strengths[node];
            summed_sizes[own] -= sizes[node];
            let by_chance = strengths[node] / total;
            let mut best = own;
            let mut most_gain = f64::from(weight_to[own]) - by_chance * summed_strengths[own];
            for community in met.drain(..) {
                let weight = f64::from(std::mem::take(&mut weight_to[community]));
                if weight <= most_gain.max(0.0) {
                    continue;
                }
                let gain = weight - by_chance * summed_strengths[community];
                if gain > most_gain && summed_sizes[community] + sizes[node] <= most_size {
                    best = community;
                    most_gain = gain;
                }
            }
            community_of[node] = best as u32;
            summed_strengths[best] += strengths[node];
            summed_sizes[best] += sizes[node];
        }
    }
    Ok(community_of)
}
