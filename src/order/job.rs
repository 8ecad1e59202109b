//! What an algorithm is given to work with.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use super::cache::{Cache, Key};
use super::groups::Groups;
use super::held_karp::{Ascent, Candidates};
use super::{Approach, Method};
use crate::collection::{Collection, Graph};
use crate::distance::{DistanceTable, Distances, Layers, Side, SparseRows};
use crate::error::Result;
use crate::progress::Progress;

/// One run of one algorithm, for one axis or both.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) collection: &'a Collection,
    /// Canonical, so the settings that an algorithm ignores are the defaults.
    pub(super) method: &'a Method,
    pub(super) groups: &'a Groups,
    pub(super) side: Side,
    pub(super) progress: &'a Progress,
    pub(super) cache: &'a Cache,
    pub(super) deadline: Option<Instant>,
    pub(super) cut_short: &'a AtomicBool,
    /// A search calls this with each better order.
    pub(super) improved: &'a (dyn Fn(&[usize]) + Sync),
}

/// The graphs that `method` bases its order on.
pub(super) fn chosen_graphs<'a>(collection: &'a Collection, method: &Method) -> Vec<&'a Graph> {
    if method.graphs.is_empty() {
        collection.graphs().iter().collect()
    } else {
        method.graphs.iter().map(|&at| &collection.graphs()[at]).collect()
    }
}

impl Job<'_> {
    pub(super) fn size(&self) -> usize {
        self.collection.vertex_count()
    }

    pub(super) fn graphs(&self) -> Vec<&Graph> {
        chosen_graphs(self.collection, self.method)
    }

    /// Calls `work` with the graphs as the approach sees them: each one, or their union.
    pub(super) fn with_layers<T>(&self, work: impl FnOnce(&Layers) -> Result<T>) -> Result<T> {
        let (union, mut graphs);
        graphs = self.graphs();
        if self.method.approach == Approach::Union && graphs.len() > 1 {
            union = Graph::union(self.size(), &graphs, |weight| weight, self.progress)?;
            graphs = vec![&union];
        }
        work(&Layers::new(graphs, self.collection.is_directed(), self.progress)?)
    }

    fn key(&self, keeps_groups: bool) -> Key {
        let &Method { approach, distance, ref graphs, .. } = self.method;
        Key { approach, distance, side: self.side, graphs: graphs.clone(), keeps_groups }
    }

    fn cached_table(
        &self,
        key: Key,
        build: impl FnOnce() -> Result<DistanceTable>,
    ) -> Result<Arc<DistanceTable>> {
        if let Some(table) = self.cache.tables.get(&key) {
            return Ok(table);
        }
        self.cache.tables.make_room_for_one(self.size());
        let table = Arc::new(build()?);
        self.cache.tables.put(key, Arc::clone(&table));
        Ok(table)
    }

    pub(super) fn cached_plain_table(&self) -> Option<Arc<DistanceTable>> {
        self.cache.tables.get(&self.key(false))
    }

    /// Makes the job use other distances than those of its own graphs.
    pub(super) fn set_plain_distances(&self, distances: Distances) {
        match distances {
            Distances::Table(table) => self.cache.tables.put(self.key(false), table),
            Distances::Sparse(rows) => self.cache.rows.put(self.key(false), rows),
        }
    }

    /// The distances as they are, whatever the groups, in the form that suits the collection's size.
    pub(super) fn plain_distances(&self) -> Result<Distances> {
        if let Some(rows) = self.cache.rows.get(&self.key(false)) {
            return Ok(Distances::Sparse(rows));
        }
        let distance = self.method.distance;
        if !Distances::are_sparse(self.collection, distance) {
            return self.plain_table().map(Distances::Table);
        }
        self.cache.rows.keep_newest(1);
        let build = |layers: &Layers| SparseRows::new(layers, self.side, distance, self.progress);
        let distances = Distances::Sparse(Arc::new(self.with_layers(build)?));
        self.set_plain_distances(distances.clone());
        Ok(distances)
    }

    /// The distances under which a short path keeps the groups whole.
    pub(super) fn distances(&self) -> Result<Distances> {
        match self.plain_distances()? {
            plain if !self.method.keep_groups => Ok(plain),
            Distances::Table(_) => self.table().map(Distances::Table),
            Distances::Sparse(rows) => {
                Ok(Distances::Sparse(Arc::new(self.groups.rows_kept_apart(&rows))))
            }
        }
    }

    /// For an algorithm that goes over all pairs.
    pub(super) fn plain_table(&self) -> Result<Arc<DistanceTable>> {
        let build = |layers: &Layers| {
            DistanceTable::new(layers, self.side, self.method.distance, self.progress)
        };
        self.cached_table(self.key(false), || self.with_layers(build))
    }

    /// Likewise, with the groups kept apart.
    pub(super) fn table(&self) -> Result<Arc<DistanceTable>> {
        if !self.method.keep_groups {
            return self.plain_table();
        }
        self.cached_table(self.key(true), || Ok(self.groups.kept_apart(&*self.plain_table()?)))
    }

    /// The Held–Karp ascent on this job's distances.
    pub(super) fn ascent(&self) -> Result<Arc<Ascent>> {
        let key = self.key(self.method.keep_groups);
        if let Some(ascent) = self.cache.ascents.get(&key) {
            return Ok(ascent);
        }
        let should_finish = &|| self.should_finish();
        let ascent = Arc::new(match self.distances()? {
            Distances::Table(table) => {
                Ascent::new(&table, &*self.plain_table()?, self.progress, should_finish)?
            }
            Distances::Sparse(rows) => Ascent::without_table(&rows, self.progress, should_finish)?,
        });
        // A shortened ascent would make later results depend on timing.
        if !self.cut_short.load(Relaxed) {
            self.cache.ascents.put(key, Arc::clone(&ascent));
        }
        Ok(ascent)
    }

    /// About `count` for each stop, under the ascent's penalties.
    pub(super) fn candidates(&self, count: usize) -> Result<Candidates> {
        let penalties = &self.ascent()?.penalties;
        match self.distances()? {
            Distances::Table(table) => Candidates::new(&table, penalties, count, self.progress),
            Distances::Sparse(rows) => {
                Candidates::without_table(&rows, penalties, count, self.progress)
            }
        }
    }

    /// For a first step that must leave time for a second.
    pub(super) fn with_half_the_time(self) -> Self {
        let now = Instant::now();
        let halfway = |deadline: Instant| now + deadline.saturating_duration_since(now) / 2;
        Self { deadline: self.deadline.map(halfway), ..self }
    }

    /// Whether a search must stop here. Ask only with work left: a yes marks the result.
    pub(super) fn should_finish(&self) -> bool {
        let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if is_late || self.progress.should_finish() {
            self.cut_short.store(true, Relaxed);
            return true;
        }
        false
    }

    /// Whether a search is neither cancelled nor told to finish.
    pub(super) fn may_proceed(&self) -> bool {
        self.progress.check().is_ok() && !self.should_finish()
    }

    /// The steps of a search that takes `usual` at effort 1.
    pub(super) fn steps(&self, usual: usize) -> usize {
        (usual as f64 * self.method.effort).ceil() as usize
    }

    /// The random numbers of one of a search's lanes, which don't depend on the threads.
    pub(super) fn random(&self, lane: usize) -> fastrand::Rng {
        let mut seeds = fastrand::Rng::with_seed(self.method.seed);
        (0..lane).for_each(|_| drop(seeds.fork()));
        seeds.fork()
    }
}
