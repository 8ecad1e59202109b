//! Who is in a block.

use std::ops::Range;

use morandi::{Activity, Collection};

use crate::tui::outcome::Outcome;

/// A block as it was when its page opened.
pub struct ListedBlock {
    pub axis: usize,
    /// These three count along that axis.
    pub index: usize,
    pub block_count: usize,
    pub positions: Range<usize>,
    pub members: Vec<usize>,
    /// By graph.
    pub activity: Vec<Activity>,
}

impl ListedBlock {
    /// `index` counts along `axis`.
    pub fn new(outcome: &Outcome, axis: usize, index: usize) -> Option<Self> {
        let extent = outcome.extent();
        let blocks = extent.runs_on(axis, &outcome.ordering.blocks());
        let positions = blocks.get(index)?.clone();
        let side = &outcome.ordering.rows().indices()[extent.positions(axis)];
        let members = side[positions.clone()].to_vec();
        let activity = outcome.data.collection.activity_among(&members);
        Some(Self { axis, index, block_count: blocks.len(), positions, members, activity })
    }
}

/// Each group among `vertices` with its count there, the commonest first; `None` is no group.
pub fn group_shares(collection: &Collection, vertices: &[usize]) -> Vec<(Option<usize>, usize)> {
    let mut groups: Vec<_> = vertices.iter().map(|&vertex| collection.group(vertex)).collect();
    groups.sort_unstable();
    let mut shares: Vec<_> =
        groups.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
    shares.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    shares
}
