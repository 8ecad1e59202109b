//! Runs methods on one collection.

mod budget;
mod part;
mod staging;

use std::fmt;

use super::cache::Cache;
use super::{Bound, Control, Method, Ordering, bound, solve};
use crate::collection::Collection;
use crate::error::Result;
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
        let method = &self.admitted(method)?;
        self.run(method, &Control::of_method(method, progress), &|_| ())
    }

    /// Like [`Engine::order`], but a search hands each better order to `watcher` as it goes. On
    /// a large sparse network, `balanced` begins with a quick order by communities.
    ///
    /// # Errors
    /// As for [`Engine::order`].
    pub fn order_watched(
        &self,
        method: &Method,
        progress: &Progress,
        watcher: impl Fn(Ordering) + Sync,
    ) -> Result<Ordering> {
        let method = &self.admitted(method)?;
        self.run(method, &Control::of_method(method, progress).watched(), &watcher)
    }

    fn run(
        &self,
        method: &Method,
        control: &Control,
        watcher: &(dyn Fn(Ordering) + Sync),
    ) -> Result<Ordering> {
        let mut ordering = solve::order(&self.collection, &self.cache, method, control, watcher)?;
        if bound::is_aim_of(method) {
            ordering.bound = Some(bound::on_mean(&self.collection, &self.cache, method, control)?);
        }
        Ok(Ordering { cut_short: control.is_cut_short(), ..ordering })
    }

    /// The Held–Karp bound on the mean Moran's I of all graphs, for one order or for split axes.
    /// For a two-mode collection the two are the same.
    ///
    /// # Errors
    /// If it won't fit in memory, or it is cancelled.
    pub fn bound(&self, split_axes: bool, progress: &Progress) -> Result<Bound> {
        self.reserve(&self.plain_search(), "the bound")?;
        let split_axes = split_axes && self.can_split_axes();
        let method = Method { split_axes, ..Method::default() };
        bound::on_mean(&self.collection, &self.cache, &method, &Control::new(progress))
    }

    /// Whether there is enough memory for `method` now.
    pub fn fits(&self, method: &Method) -> bool {
        self.admitted(method).is_ok()
    }

    /// `method` as it is run, if it suits the collection and fits in memory.
    fn admitted(&self, method: &Method) -> Result<Method> {
        method.check(&self.collection)?;
        let mut method = method.canonical();
        method.split_axes &= self.can_split_axes();
        self.reserve(&method, method.algorithm.name())?;
        Ok(method)
    }

    /// For undirected graphs one order is optimal, by the paper's Lemma 1. And one order of a
    /// two-mode collection has both axes in it.
    fn can_split_axes(&self) -> bool {
        self.collection.is_directed() && self.collection.row_count().is_none()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("max_memory", &self.max_memory).finish_non_exhaustive()
    }
}
