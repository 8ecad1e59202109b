//! Runs methods on one collection.

use std::fmt;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use super::cache::Cache;
use super::job::{Job, chosen_graphs};
use super::{Algorithm, Approach, Bound, Method, Ordering, Origin, Size};
use crate::collection::{Collection, Permutation};
use crate::distance::{Distance, Side, Table};
use crate::error::{Error, Result};
use crate::machine::memory;
use crate::progress::Progress;

const MAX_EFFORT: f64 = 1e6;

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
        let (started, cut_short) = (Instant::now(), AtomicBool::new(false));
        let ordering = |rows: &[usize], columns: Option<&[usize]>, cut_short| {
            Ok(Ordering {
                rows: Permutation::new(rows.to_vec())?,
                columns: columns.map(|columns| Permutation::new(columns.to_vec())).transpose()?,
                origin: Origin::Computed(method.clone()),
                cut_short,
                bound: None,
            })
        };
        let run = |side, share: f64, improved: &(dyn Fn(&[usize]) + Sync)| {
            let deadline = method.time_limit.and_then(|limit| {
                started.checked_add(if share < 1.0 { limit.mul_f64(share) } else { limit })
            });
            let job = Job { deadline, improved, ..self.job(method, side, progress, &cut_short) };
            match job.size() {
                size @ 0..=2 => Ok((0..size).collect()),
                _ => (method.algorithm.spec().run)(&job),
            }
        };
        let show = |rows: &[usize], columns: Option<&[usize]>| {
            ordering(rows, columns, true).into_iter().for_each(&watcher);
        };
        let (rows, columns) = if method.split_axes {
            let rows = run(Side::Rows, 0.5, &|rows| show(rows, Some(rows)))?;
            let columns = run(Side::Columns, 1.0, &|columns| show(&rows, Some(columns)))?;
            (rows, Some(columns))
        } else {
            (run(Side::Both, 1.0, &|rows| show(rows, None))?, None)
        };

        let has_bound = (method.algorithm, method.approach, method.distance)
            == (Algorithm::Tsp, Approach::Collection, Distance::Moran);
        let deadline = method.time_limit.and_then(|limit| started.checked_add(limit));
        let bound =
            has_bound.then(|| self.bound_by(method.split_axes, deadline, progress, &cut_short));
        let bound = bound.transpose()?;
        let result: Result<Ordering> = ordering(&rows, columns.as_deref(), cut_short.into_inner());
        Ok(Ordering { bound, ..result? })
    }

    /// The Held–Karp bound on the mean Moran's I of all graphs, for one order or for split axes.
    ///
    /// # Errors
    /// If it won't fit in memory, or it is cancelled.
    pub fn bound(&self, split_axes: bool, progress: &Progress) -> Result<Bound> {
        self.reserve(&Method::new(Algorithm::Nn2Opt), "the bound")?;
        self.bound_by(split_axes, None, progress, &AtomicBool::new(false))
    }

    fn bound_by(
        &self,
        split_axes: bool,
        deadline: Option<Instant>,
        progress: &Progress,
        cut_short: &AtomicBool,
    ) -> Result<Bound> {
        let split = split_axes && self.collection.is_directed();
        let sides: &[Side] = if split { &[Side::Rows, Side::Columns] } else { &[Side::Both] };
        let (method, mut shortest) = (Method::default(), 0.0);
        for &side in sides {
            let job = Job { deadline, ..self.job(&method, side, progress, cut_short) };
            shortest += job.ascent()?.lower_bound;
        }
        // The path identity, without δ_I's constant: I = −2·length, or 1 for a constant matrix.
        let graphs = self.collection.graphs();
        let constant = graphs.iter().filter(|graph| graph.spread().is_none()).count();
        Ok(Bound { mean_morans_i: (constant as f64 - 2.0 * shortest) / graphs.len() as f64 })
    }

    fn job<'a>(
        &'a self,
        method: &'a Method,
        side: Side,
        progress: &'a Progress,
        cut_short: &'a AtomicBool,
    ) -> Job<'a> {
        let Self { collection, cache, .. } = self;
        Job {
            collection,
            method,
            side,
            progress,
            cache,
            deadline: None,
            cut_short,
            improved: &|_| (),
        }
    }

    fn checked(&self, method: &Method) -> Result<Method> {
        let count = self.collection.graphs().len();
        if let Some(graph) = method.graphs.iter().find(|&&graph| graph >= count) {
            let number = graph.saturating_add(1);
            return Err(Error::Invalid(format!("there is no graph {number}; the last is {count}")));
        }
        if !(method.effort > 0.0 && method.effort <= MAX_EFFORT) {
            return Err(Error::Invalid(format!("effort must be above 0 and at most {MAX_EFFORT}")));
        }
        let mut method = method.canonical();
        // The paper's Lemma 1: for undirected graphs one order is optimal.
        method.split_axes &= self.collection.is_directed();
        Ok(method)
    }

    /// Refuses a method that won't fit, before it allocates anything.
    fn reserve(&self, method: &Method, task: &str) -> Result<()> {
        let needed = self.bytes_needed(method);
        if needed <= memory::available(self.max_memory) {
            return Ok(());
        }
        self.cache.tables.keep_newest(0);
        let available = memory::available(self.max_memory);
        if needed <= available {
            return Ok(());
        }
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
        let transposes = match self.collection.is_directed() && own > 0 {
            true => graphs.iter().map(|graph| graph.bytes()).sum(),
            false => 0,
        };
        if !spec.uses_table {
            return own + union + transposes;
        }
        // A union may be dense and weighted even if no graph is.
        let dense_union = if union > 2 * n * n { 12 * n * n } else { 0 };
        let building = union + transposes + dense_union.max(sides * Table::scratch_bytes(&graphs));
        4 * n * n * (1 + u64::from(method.split_axes)) + own.max(building)
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("max_memory", &self.max_memory).finish_non_exhaustive()
    }
}
