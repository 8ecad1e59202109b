//! Refuses work that won't fit in memory, before it allocates anything.

use bytesize::ByteSize;

use super::Engine;
use crate::collection::Graph;
use crate::distance::{Distance, DistanceTable, Distances, Side, SparseRows};
use crate::error::{Error, Result};
use crate::machine::memory;
use crate::message::message;
use crate::order::catalogue::spec_of;
use crate::order::problem::chosen_graphs;
use crate::order::{Algorithm, Approach, Method, Needs, Setting, Size};
use crate::settings::Parameter;

impl Engine {
    /// The memory that is available, if it is less than `needed` even without the cached tables.
    fn shortage(&self, needed: u64) -> Option<u64> {
        if needed <= memory::available(self.max_memory) {
            return None;
        }
        self.cache.tables.keep_newest(0);
        self.cache.rows.keep_newest(0);
        self.cache.ascents.keep_newest(0);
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
        let has_tables = Side::all_of(&self.collection).iter().all(|&side| self.has_table(side));
        Method::new(if has_tables { Algorithm::Nn2Opt } else { Algorithm::Tsp })
    }

    /// The search for one own order, with its distances.
    pub(super) fn bytes_of_own_order(&self) -> u64 {
        let mut sides = Side::all_of(&self.collection).iter();
        let is_sparse = sides.any(|&side| Distances::are_sparse_for_scans(&self.collection, side));
        self.bytes_needed(&Method::new(if is_sparse { Algorithm::Tsp } else { Algorithm::Nn2Opt }))
    }

    /// Whether δ_I is kept in one, for those who can do without.
    pub(super) fn has_table(&self, side: Side) -> bool {
        !Distances::are_sparse(&self.collection, side, Distance::Moran)
    }

    /// δ_I over all graphs, and its making.
    pub(super) fn bytes_of_distances(&self, side: Side) -> u64 {
        let method = Method::new(Algorithm::Tsp);
        let graphs = chosen_graphs(&self.collection, &method);
        let mut bytes = DistanceBytes::default();
        self.add_distances(&mut bytes, &graphs, &method, side, 0);
        let is_directed = self.collection.is_directed();
        let transposes = if is_directed { Graph::bytes_to_transpose(&graphs) } else { 0 };
        bytes.tables + bytes.rows + bytes.scratch + transposes
    }

    /// Such as `leaf-order needs 2.8 GiB here, and balanced 75.3 MiB`, if `balanced` needs far less
    /// than the default method. That is so for large sparse networks.
    #[doc(hidden)]
    pub fn memory_beside_balanced(&self) -> Option<String> {
        /// The default method takes so much for about 6,200 vertices. Less is no burden.
        const NOTICEABLE: u64 = 256 << 20;
        const FAR_LESS: u64 = 4;
        let own = self.bytes_needed(&Method::default());
        if own < NOTICEABLE {
            return None;
        }
        let balanced = self.bytes_needed(&Method::new(Algorithm::Balanced));
        (own >= FAR_LESS * balanced).then(|| {
            let (own, balanced) = (ByteSize(own), ByteSize(balanced));
            format!("{} needs {own} here, and balanced {balanced}", Algorithm::default())
        })
    }

    pub(in crate::order) fn bytes_needed(&self, method: &Method) -> u64 {
        /// A column and a weight, in lists that may have just doubled.
        const UNION_CELL: u64 = 2 * 12;
        let graphs = chosen_graphs(&self.collection, method);
        let layers = 1 + u64::from(self.collection.is_directed());
        let spec = spec_of(method.algorithm);
        let union = UNION_CELL * union_cells(&graphs, method) * layers;
        let mut distances = DistanceBytes::default();
        if spec.needs != Needs::Edges {
            for &side in Side::all_of(&self.collection) {
                self.add_distances(&mut distances, &graphs, method, side, union);
            }
        }
        let own = (spec.bytes)(Size {
            vertices: self.collection.vertex_count() as u64,
            graphs: graphs.len() as u64 * layers,
            cells: graphs.iter().map(|graph| graph.cell_count() as u64).sum(),
            tabled: distances.most_tabled,
        });
        let has_transposes = self.collection.is_directed() && own > 0;
        let transposes = if has_transposes { Graph::bytes_to_transpose(&graphs) } else { 0 };
        let building = union + transposes + distances.scratch;
        if distances.most_tabled == 0 || distances.rows > 0 {
            return distances.tables + distances.rows + own + building;
        }
        // `maximin` keeps the transposes while it searches.
        let kept = if method.algorithm == Algorithm::Maximin { transposes } else { 0 };
        distances.tables + building.max(own + kept)
    }

    /// `union` is the memory that the union takes, if there is one.
    fn add_distances(
        &self,
        bytes: &mut DistanceBytes,
        graphs: &[&Graph],
        method: &Method,
        side: Side,
        union: u64,
    ) {
        const TABLE_CELL: u64 = size_of::<f32>() as u64;
        /// A graph with holes is copied, and then has a weight beside each column.
        const COPY_OVER_GRAPH: u64 = 3;
        let n = side.vertices(graphs[0]).len() as u64;
        let layers = 1 + u64::from(self.collection.is_directed() && side == Side::Both);
        if spec_of(method.algorithm).needs == Needs::Distances
            && Distances::are_sparse(&self.collection, side, method.distance)
        {
            let mut cells = 0;
            for graph in graphs {
                cells += (graph.cell_count() + graph.hole_count()) as u64;
                bytes.rows += graph.holes().map_or(0, |_| layers * COPY_OVER_GRAPH * graph.bytes());
            }
            bytes.rows += SparseRows::bytes(n, cells * layers);
            return;
        }
        let tables = (1 + u64::from(method.split_axes)) * (1 + u64::from(method.keep_groups));
        bytes.tables += TABLE_CELL * n * n * tables;
        bytes.most_tabled = bytes.most_tabled.max(n);
        bytes.scratch = bytes.scratch.max(layers * DistanceTable::scratch_bytes(graphs, side));
        // A union may be dense and weighted even if no graph is.
        if union > 2 * cells_in_table(graphs[0]) {
            bytes.scratch = bytes.scratch.max(DistanceTable::dense_scratch_bytes(graphs[0], side));
        }
    }
}

/// The memory for the distances of all sides.
#[derive(Default)]
struct DistanceBytes {
    tables: u64,
    /// For the sides that need no table.
    rows: u64,
    /// For building a table, which is done for one side at a time.
    scratch: u64,
    /// The vertices of the largest table.
    most_tabled: u64,
}

/// 0 unless `method` adds up the graphs. For distances, each missing cell becomes an edge.
fn union_cells(graphs: &[&Graph], method: &Method) -> u64 {
    if method.approach != Approach::Union {
        return 0;
    }
    let mut cells = 0;
    for graph in graphs {
        cells += graph.cell_count() as u64;
        if method.algorithm.uses(Setting::Distance)
            && graphs.len() > 1
            && graph.missing_count() > 0
            && graph.spread().is_some()
        {
            cells += graph.missing_count() as u64;
        }
    }
    cells.min(cells_in_table(graphs[0]))
}

fn cells_in_table(graph: &Graph) -> u64 {
    let [rows, columns] = graph.shape();
    rows as u64 * columns as u64
}
