//! Synthetic collections for the benchmarks: groups of about 40 vertices, dense within and sparse
//! between, with 5% of the vertices changing group from graph to graph.

use std::fmt::Write;

use fastrand::Rng;

const GROUP_SIZE: usize = 40;
const WITHIN: f64 = 0.5;
pub const BETWEEN: f64 = 0.005;
const MOVING: f64 = 0.05;

/// A `graph,source,target` edge list. The same arguments give the same text.
pub fn edge_list(vertices: usize, graphs: usize, between: f64) -> String {
    let mut random = Rng::with_seed(1);
    let group_count = vertices.div_ceil(GROUP_SIZE);
    let mut groups: Vec<usize> = (0..vertices).map(|_| random.usize(..group_count)).collect();
    let mut text = "graph,source,target\n".to_owned();
    for graph in 1..=graphs {
        let mut members = vec![Vec::new(); group_count];
        (0..vertices).for_each(|u| members[groups[u]].push(u));
        for u in 0..vertices {
            let mut others: Vec<usize> = members[groups[u]]
                .iter()
                .copied()
                .filter(|&v| v > u && random.f64() < WITHIN)
                .collect();
            // Geometric jumps visit only the pairs that become edges.
            let mut jump = || 1 + ((1.0 - random.f64()).ln() / (1.0 - between).ln()) as usize;
            let strangers = std::iter::successors(Some(u), |v| Some(v + jump())).skip(1);
            others.extend(
                strangers.take_while(|&v| v < vertices).filter(|&v| groups[v] != groups[u]),
            );
            others.sort_unstable();
            others.iter().for_each(|v| _ = writeln!(text, "{graph},{u},{v}"));
        }
        for group in &mut groups {
            if random.f64() < MOVING {
                *group = random.usize(..group_count);
            }
        }
    }
    text
}
