//! What the engine has to know of an algorithm.

use super::{Control, Problem};
use crate::error::Result;

/// What an algorithm's module exports as `SPEC`.
pub(super) struct Spec {
    /// The memory it takes beside the graphs and the distances.
    pub(super) bytes: fn(Size) -> u64,
    pub(super) needs: Needs,
    /// The vertices in order.
    pub(super) run: fn(&Problem, &Control) -> Result<Vec<usize>>,
}

/// What an algorithm works from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Needs {
    Edges,
    /// With or without a table.
    Distances,
    Table,
}

/// The size of a problem, for estimates of memory.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) vertices: u64,
    pub(super) graphs: u64,
    pub(super) cells: u64,
    /// Whether the distances need no table.
    pub(super) is_sparse: bool,
}
