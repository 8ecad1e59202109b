//! The collection that the viewer and its workers share, with what is computed from it alone.

use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

use morandi::internal::names::shortened_by_parts;
use morandi::internal::shading::Shading;
use morandi::{Bound, Collection, Cut, Engine, Ordering, Result};
use unicode_width::UnicodeWidthStr;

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
    short_names: OnceLock<Vec<String>>,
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
            short_names: OnceLock::new(),
            max_memory,
        }))
    }

    /// Another collection or threshold, with the same memory to plan with.
    pub fn of_other(&self, uncut: &Collection, cut: Option<Cut>) -> Result<Arc<Self>> {
        Self::new(uncut, cut, self.max_memory)
    }

    /// The graphs' names, without what they all share if they are long. No selection changes one.
    pub fn short_name(&self, graph: usize) -> &str {
        &self.short_names_of_whole()[self.collection.graph_in_whole(graph)]
    }

    /// In columns.
    pub fn widest_short_name(&self) -> usize {
        self.short_names_of_whole().iter().map(|name| name.width()).max().unwrap_or(0)
    }

    pub fn short_names_of_whole(&self) -> &[String] {
        /// A date with its time fits.
        const WIDTH: usize = 16;
        self.short_names
            .get_or_init(|| shortened_by_parts(self.collection.graph_names_of_whole(), WIDTH))
    }
}
