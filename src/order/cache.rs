//! What several methods and stages share.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::Approach;
use super::held_karp::Ascent;
use super::piles::GraphProducts;
use crate::distance::{Distance, DistanceTable, Side, SparseRows};
use crate::error::Result;

/// The cached tables take at most this much; the newest is kept whatever its size.
const TABLE_BYTES: u64 = 512 << 20;
/// Of each kind, however small they are: more than a comparison of all methods needs.
const ENTRIES: usize = 24;

/// Everything that a table depends on, within one collection.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Key {
    pub(super) approach: Approach,
    pub(super) distance: Distance,
    pub(super) side: Side,
    pub(super) graphs: Vec<usize>,
    pub(super) keeps_groups: bool,
}

/// The most recently added values, oldest first.
pub(super) struct Recent<T>(Mutex<Vec<(Key, Arc<T>)>>);

impl<T> Default for Recent<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Recent<T> {
    fn entries(&self) -> MutexGuard<'_, Vec<(Key, Arc<T>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get(&self, key: &Key) -> Option<Arc<T>> {
        self.entries().iter().find(|entry| entry.0 == *key).map(|entry| Arc::clone(&entry.1))
    }

    pub(super) fn put(&self, key: Key, value: Arc<T>) {
        self.keep_newest(ENTRIES - 1);
        self.entries().push((key, value));
    }

    pub(super) fn keep_newest(&self, count: usize) {
        let mut entries = self.entries();
        let excess = entries.len().saturating_sub(count);
        entries.drain(..excess);
    }
}

impl Recent<DistanceTable> {
    /// Old tables are dropped before a new one is built, so that the peak stays within the limit.
    pub(super) fn get_or_build(
        &self,
        key: Key,
        vertices: usize,
        build: impl FnOnce() -> Result<DistanceTable>,
    ) -> Result<Arc<DistanceTable>> {
        if let Some(table) = self.get(&key) {
            return Ok(table);
        }
        let fitting = TABLE_BYTES / (size_of::<f32>() as u64 * (vertices as u64).pow(2));
        self.keep_newest(fitting.saturating_sub(1) as usize);
        let table = Arc::new(build()?);
        self.put(key, Arc::clone(&table));
        Ok(table)
    }
}

#[derive(Default)]
pub(super) struct Cache {
    pub(super) tables: Recent<DistanceTable>,
    pub(super) rows: Recent<SparseRows>,
    pub(super) ascents: Recent<Ascent>,
    pub(super) graph_products: OnceLock<GraphProducts>,
}
