//! The paper's leaf order: cluster by complete linkage, then flip the tree's nodes so that the path
//! through its leaves is as short as it can be.

mod linkage;
pub(crate) mod min_plus;
mod optimal;
#[cfg(test)]
mod tests;
mod tile;

use super::{Job, Needs, Size, Spec};
use crate::error::Result;

pub(super) const SPEC: Spec = Spec { bytes, needs: Needs::Table, run };

/// A path length for each pair of leaves, and one node's intermediate product.
pub(super) fn bytes(size: Size) -> u64 {
    3 * size.vertices.pow(2)
}

pub(super) fn run(job: &Job) -> Result<Vec<usize>> {
    let table = job.table()?;
    let merges = linkage::complete_linkage(&table, job.progress)?;
    optimal::optimal_leaf_order(&table, &merges, job.progress)
}
