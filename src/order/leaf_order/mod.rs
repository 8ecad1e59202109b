//! The paper's leaf order: cluster by complete linkage, then flip the tree's nodes so that the path
//! through its leaves is as short as it can be.

mod linkage;
pub(crate) mod min_plus;
mod optimal;
#[cfg(test)]
mod tests;
mod tile;

use super::{Control, Needs, Problem, Size, Spec};
use crate::error::Result;

pub(super) const SPEC: Spec = Spec { bytes, needs: Needs::Table, run };

pub(super) fn bytes(size: Size) -> u64 {
    /// An `f32` for each of the n²/2 pairs of leaves, and at most n²/4 for one node's product.
    const PER_CELL: u64 = 3;
    PER_CELL * size.tabled.pow(2)
}

pub(super) fn run(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    let progress = control.progress();
    let table = problem.table(progress)?;
    let merges = linkage::complete_linkage(&table, progress)?;
    optimal::optimal_leaf_order(&table, &merges, progress)
}
