//! Runs methods on one collection.

use std::fmt;

use super::cache::Cache;
use super::job::chosen_graphs;
use super::run::Run;
use super::{Algorithm, Approach, Bound, Count, Method, Ordering, Size, Stages, blocks};
use crate::collection::Collection;
use crate::distance::{Side, Table};
use crate::error::{Error, Result};
use crate::machine::memory;
use crate::progress::Progress;

/// Orders one collection by any [`Method`], and keeps the distance tables that methods share.
///
/// Work runs on the current [rayon](https://docs.rs/rayon) pool. Results are the same for any
/// number of threads.
pub struct Engine {
    collection: Collection,
    cache: Cache,
    max_memory: Option<u64>,
}

impl Engine {
    /// An engine for `collection`.
    pub fn new(collection: &Collection) -> Self {
        Self { collection: collection.clone(), cache: Cache::default(), max_memory: None }
    }

    /// Takes `bytes` as the memory that the whole process may use. With `None`, the limit is what
    /// the machine, the control group and `ulimit` leave.
    #[must_use]
    pub fn with_max_memory(self, bytes: Option<u64>) -> Self {
        Self { max_memory: bytes, ..self }
    }

    /// Computes an order.
    ///
    /// # Errors
    /// If the method doesn't suit the collection or won't fit in memory, or it is cancelled.
    pub fn order(&self, method: &Method, progress: &Progress) -> Result<Ordering> {
        self.order_watched(method, progress, |_| ())
    }

    /// Like [`Engine::order`], but a search hands each better order to `watcher` as it goes.
    ///
    /// # Errors
    /// As for [`Engine::order`].
    pub fn order_watched(
        &self,
        method: &Method,
        progress: &Progress,
        watcher: impl Fn(Ordering) + Sync,
    ) -> Result<Ordering> {
        let method = &self.checked(method)?;
        self.reserve(method, method.algorithm.name())?;
        let run = Run::new(&self.collection, &self.cache, method, progress);
        let ordering = run.order(&watcher)?;
        let bound = if run.has_bound() { Some(run.bound()?) } else { None };
        Ok(Ordering { bound, cut_short: run.is_cut_short(), ..ordering })
    }

    /// `ordering` with the `stages` that build on its order, and without any others. A stage that
    /// it has already is kept as it is.
    ///
    /// # Errors
    /// If the stages don't suit the collection or won't fit in memory, or it is cancelled.
    pub fn with_stages(
        &self,
        ordering: &Ordering,
        stages: &Stages,
        progress: &Progress,
    ) -> Result<Ordering> {
        ordering.check_size(&self.collection)?;
        stages.check(&self.collection)?;
        let mut staged = Ordering { stages: *stages, ..ordering.clone() };
        if stages.blocks != ordering.stages.blocks {
            staged.blocks = match stages.blocks {
                Some(count) => Some(self.blocks(ordering, count, progress)?),
                None => None,
            };
        }
        Ok(staged)
    }

    fn blocks(&self, ordering: &Ordering, count: Count, progress: &Progress) -> Result<Vec<usize>> {
        let method = &Method::new(Algorithm::Nn2Opt);
        let n = self.collection.vertex_count();
        let run = Run::new(&self.collection, &self.cache, method, progress);
        let job = run.job(Side::Both);
        // Held here, the table outlasts a cache that is emptied to make room.
        let cached = job.cached_plain_table();
        let to_build = if cached.is_some() { 0 } else { self.bytes_needed(method) };
        let task = format!("cutting {n} vertices into blocks");
        self.reserve_bytes(to_build + blocks::bytes(n, count), &task)?;
        if n == 1 {
            return Ok(vec![1]);
        }
        let table = cached.map_or_else(|| job.plain_table(), Ok)?;
        blocks::sizes(&job, &table, ordering.rows().indices(), count)
    }

    /// The Held–Karp bound on the mean Moran's I of all graphs, for one order or for split axes.
    ///
    /// # Errors
    /// If it won't fit in memory, or it is cancelled.
    pub fn bound(&self, split_axes: bool, progress: &Progress) -> Result<Bound> {
        self.reserve(&Method::new(Algorithm::Nn2Opt), "the bound")?;
        let split_axes = split_axes && self.collection.is_directed();
        let method = Method { split_axes, ..Method::default() };
        Run::new(&self.collection, &self.cache, &method, progress).bound()
    }

    fn checked(&self, method: &Method) -> Result<Method> {
        method.check(&self.collection)?;
        let mut method = method.canonical();
        // The paper's Lemma 1: for undirected graphs one order is optimal.
        method.split_axes &= self.collection.is_directed();
        Ok(method)
    }

    /// The memory that is available, if it is less than `needed` even without the cached tables.
    fn shortage(&self, needed: u64) -> Option<u64> {
        if needed <= memory::available(self.max_memory) {
            return None;
        }
        self.cache.tables.keep_newest(0);
        Some(memory::available(self.max_memory)).filter(|&available| available < needed)
    }

    fn reserve_bytes(&self, needed: u64, task: &str) -> Result<()> {
        let Some(available) = self.shortage(needed) else { return Ok(()) };
        let remedy = "Ask for more memory; --max-memory overrides the limit.".into();
        Err(Error::Memory { task: task.into(), needed, available, remedy })
    }

    /// Refuses a method that won't fit, before it allocates anything.
    fn reserve(&self, method: &Method, task: &str) -> Result<()> {
        let needed = self.bytes_needed(method);
        let Some(available) = self.shortage(needed) else { return Ok(()) };
        let fits = |&&algorithm: &&Algorithm| {
            self.bytes_needed(&Method { algorithm, ..method.clone() }.canonical()) <= available
        };
        let fitting: Vec<_> = Algorithm::all().iter().filter(fits).map(|a| a.name()).collect();
        Err(Error::Memory {
            task: format!("{task} on {} vertices", self.collection.vertex_count()),
            needed,
            available,
            remedy: format!(
                "These algorithms fit: {}. Or ask for more memory; --max-memory overrides the limit.",
                fitting.join(", ")
            ),
        })
    }

    fn bytes_needed(&self, method: &Method) -> u64 {
        let graphs = chosen_graphs(&self.collection, method);
        let n = self.collection.vertex_count() as u64;
        let sides = 1 + u64::from(self.collection.is_directed());
        let cells = graphs.iter().map(|graph| graph.cell_count() as u64).sum();
        let size = Size { vertices: n, graphs: graphs.len() as u64 * sides, cells };
        let spec = method.algorithm.spec();
        let own = (spec.bytes)(size);
        let union =
            if method.approach == Approach::Union { 24 * cells.min(n * n) * sides } else { 0 };
        let has_transposes = self.collection.is_directed() && own > 0;
        let transposes =
            if has_transposes { graphs.iter().map(|graph| graph.bytes()).sum() } else { 0 };
        if !spec.uses_table {
            return own + union + transposes;
        }
        // A union may be dense and weighted even if no graph is.
        let dense_union = if union > 2 * n * n { 12 * n * n } else { 0 };
        let building = union + transposes + dense_union.max(sides * Table::scratch_bytes(&graphs));
        let tables = (1 + u64::from(method.split_axes)) * (1 + u64::from(method.keep_groups));
        4 * n * n * tables + own.max(building)
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("max_memory", &self.max_memory).finish_non_exhaustive()
    }
}
