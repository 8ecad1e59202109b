//! Refuses work that won't fit in memory, before it allocates anything.

use super::Engine;
use crate::collection::Graph;
use crate::distance::{DistanceTable, Distances, SparseRows};
use crate::error::{Error, Result};
use crate::machine::memory;
use crate::message::message;
use crate::order::catalogue::spec_of;
use crate::order::problem::chosen_graphs;
use crate::order::{Algorithm, Approach, Method, Needs, Size};
use crate::settings::Parameter;

impl Engine {
    /// The memory that is available, if it is less than `needed` even without the cached tables.
    fn shortage(&self, needed: u64) -> Option<u64> {
        if needed <= memory::available(self.max_memory) {
            return None;
        }
        self.cache.tables.keep_newest(0);
        self.cache.rows.keep_newest(0);
        Some(memory::available(self.max_memory)).filter(|&available| available < needed)
    }

    pub(super) fn reserve_bytes(&self, needed: u64, task: &str) -> Result<()> {
        let Some(available) = self.shortage(needed) else { return Ok(()) };
        let remedy = message!("Ask for more memory; {} overrides the limit.", Parameter::MaxMemory);
        Err(Error::memory(task, needed, available, remedy))
    }

    /// The refusal names the algorithms that would fit.
    pub(super) fn reserve(&self, method: &Method, task: &str) -> Result<()> {
        let needed = self.bytes_needed(method);
        let Some(available) = self.shortage(needed) else { return Ok(()) };
        let fits = |&&algorithm: &&Algorithm| {
            self.bytes_needed(&Method { algorithm, ..method.clone() }.canonical()) <= available
        };
        let fitting: Vec<_> = Algorithm::all().iter().filter(fits).map(|a| a.name()).collect();
        let task = format!("{task} on {} vertices", self.collection.vertex_count());
        let remedy = message!(
            "These algorithms fit: {}. Or ask for more memory; {} overrides the limit.",
            fitting.join(", "),
            Parameter::MaxMemory
        );
        Err(Error::memory(task, needed, available, remedy))
    }

    /// A method that takes as much memory as δ_I and a short search under it do.
    pub(super) fn plain_search(&self) -> Method {
        let is_sparse = Distances::are_sparse(&self.collection, Default::default());
        Method::new(if is_sparse { Algorithm::Tsp } else { Algorithm::Nn2Opt })
    }

    pub(in crate::order) fn bytes_needed(&self, method: &Method) -> u64 {
        /// A column and a weight, in lists that may have just doubled.
        const UNION_CELL: u64 = 2 * 12;
        const TABLE_CELL: u64 = size_of::<f32>() as u64;
        let graphs = chosen_graphs(&self.collection, method);
        let n = self.collection.vertex_count() as u64;
        let sides = 1 + u64::from(self.collection.is_directed());
        let cells = graphs.iter().map(|graph| graph.cell_count() as u64).sum();
        let spec = spec_of(method.algorithm);
        let is_sparse = spec.needs == Needs::Distances
            && Distances::are_sparse(&self.collection, method.distance);
        let size = Size { vertices: n, graphs: graphs.len() as u64 * sides, cells, is_sparse };
        let own = (spec.bytes)(size);
        let union_cells = if method.approach == Approach::Union { cells.min(n * n) } else { 0 };
        let union = UNION_CELL * union_cells * sides;
        let has_transposes = self.collection.is_directed() && own > 0;
        let transposes = if has_transposes { Graph::bytes_to_transpose(&graphs) } else { 0 };
        if spec.needs == Needs::Edges {
            return own + union + transposes;
        }
        if is_sparse {
            return own + union + transposes + SparseRows::bytes(n, cells * sides);
        }
        // A union may be dense and weighted even if no graph is.
        let is_dense_union = union > 2 * n * n;
        let for_union = if is_dense_union { DistanceTable::dense_scratch_bytes(n) } else { 0 };
        let building =
            union + transposes + for_union.max(sides * DistanceTable::scratch_bytes(&graphs));
        let tables = (1 + u64::from(method.split_axes)) * (1 + u64::from(method.keep_groups));
        TABLE_CELL * n * n * tables + own.max(building)
    }
}
