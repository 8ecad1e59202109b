//! What the engine has to know of an algorithm.

use super::sides::Run;

/// What an algorithm's module exports as `SPEC`.
pub(super) struct Spec {
    /// The memory it takes beside the graphs and the distances.
    pub(super) bytes: fn(Size) -> u64,
    pub(super) needs: Needs,
    /// The vertices in order.
    pub(super) run: Run,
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
    /// The vertices of the largest table of distances; 0 if none is needed.
    pub(super) tabled: u64,
}
