//! The collection that the viewer and its workers share, with what is computed from it alone.

use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

use morandi::internal::shading::Shading;
use morandi::{Bound, Collection, Cut, Engine, Ordering, Result};

/// The collection under one threshold.
pub struct CutCollection {
    pub uncut: Collection,
    pub cut: Option<Cut>,
    pub collection: Collection,
    pub engine: Engine,
    pub shading: Shading,
    /// For joined and for split axes. A worker fills them in, with `None` if that doesn't fit in memory.
    pub bounds: [OnceLock<Option<Bound>>; 2],
    /// The best order of the search that is running, which the screen may lag behind.
    pub best_so_far: Mutex<Option<BestSoFar>>,
    max_memory: Option<u64>,
}

pub struct BestSoFar {
    pub ordering: Ordering,
    /// When its search began.
    pub started: Instant,
}

impl CutCollection {
    pub fn new(uncut: &Collection, cut: Option<Cut>, max_memory: Option<u64>) -> Result<Arc<Self>> {
        let collection = cut.map_or_else(|| Ok(uncut.clone()), |cut| uncut.cut(cut))?;
        Ok(Arc::new(Self {
            uncut: uncut.clone(),
            cut,
            engine: Engine::new(&collection).with_max_memory(max_memory),
            shading: Shading::new(collection.graphs()),
            collection,
            best_so_far: Mutex::default(),
            bounds: Default::default(),
            max_memory,
        }))
    }

    pub fn with_cut(&self, cut: Option<Cut>) -> Result<Arc<Self>> {
        Self::new(&self.uncut, cut, self.max_memory)
    }
}
