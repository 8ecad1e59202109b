//! The collection that the viewer and its workers share, with what is computed from it alone.

use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

use morandi::{Bound, Collection, Cut, Engine, Graph, Ordering, Progress, Result};

use crate::picture::shading::Shading;

/// The collection under one threshold.
pub struct CutCollection {
    pub uncut: Collection,
    pub cut: Option<Cut>,
    pub collection: Collection,
    pub engine: Engine,
    pub shading: Shading,
    /// A worker fills these in when they are first needed.
    pub union: OnceLock<(Graph, Shading)>,
    /// For joined and for split axes; `None` within if it doesn't fit in memory.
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
            union: OnceLock::new(),
            best_so_far: Mutex::default(),
            bounds: Default::default(),
            max_memory,
        }))
    }

    pub fn with_cut(&self, cut: Option<Cut>) -> Result<Arc<Self>> {
        Self::new(&self.uncut, cut, self.max_memory)
    }
}

/// The mean of some graphs, less the mean of the rest.
pub struct Contrast {
    pub data: Arc<CutCollection>,
    pub graphs: Vec<usize>,
    pub difference: Graph,
    pub shading: Shading,
}

impl Contrast {
    pub fn new(data: &Arc<CutCollection>, graphs: &[usize], progress: &Progress) -> Result<Self> {
        let difference = data.collection.contrast(graphs, progress)?;
        let shading = Shading::of_means(std::slice::from_ref(&difference)).centred();
        Ok(Self { data: Arc::clone(data), graphs: graphs.to_vec(), difference, shading })
    }
}
