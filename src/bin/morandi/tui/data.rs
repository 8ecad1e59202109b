//! What the viewer and its workers share: the collection, and orders with their scores.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use morandi::{
    Algorithm, Bound, Collection, Cut, Engine, Graph, Method, Ordering, Progress, Quality, Result,
    Stages,
};

use crate::picture::shading::Shading;

/// The collection under one threshold.
pub struct Data {
    pub uncut: Collection,
    pub cut: Option<Cut>,
    pub collection: Collection,
    pub engine: Engine,
    pub shading: Shading,
    /// A worker fills these in when they are first needed.
    pub union: OnceLock<(Graph, Shading)>,
    /// For joined and for split axes; `None` within if it doesn't fit in memory.
    pub bounds: [OnceLock<Option<Bound>>; 2],
    max_memory: Option<u64>,
}

impl Data {
    pub fn new(uncut: &Collection, cut: Option<Cut>, max_memory: Option<u64>) -> Result<Arc<Self>> {
        let collection = cut.map_or_else(|| Ok(uncut.clone()), |cut| uncut.cut(cut))?;
        Ok(Arc::new(Self {
            uncut: uncut.clone(),
            cut,
            engine: Engine::new(&collection).with_max_memory(max_memory),
            shading: Shading::new(collection.graphs()),
            collection,
            union: OnceLock::new(),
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
    pub data: Arc<Data>,
    pub graphs: Vec<usize>,
    pub difference: Graph,
    pub shading: Shading,
}

impl Contrast {
    pub fn new(data: &Arc<Data>, graphs: &[usize], progress: &Progress) -> Result<Self> {
        let difference = data.collection.contrast(graphs, progress)?;
        let shading = Shading::of_means(std::slice::from_ref(&difference)).centred();
        Ok(Self { data: Arc::clone(data), graphs: graphs.to_vec(), difference, shading })
    }
}

/// Where an order comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    /// In canonical form.
    Method(Method),
    Saved(Arc<Saved>),
}

/// An order from a file.
#[derive(Debug, PartialEq)]
pub struct Saved {
    pub name: String,
    pub ordering: Ordering,
    /// The threshold that it was opened under. Its stages hold for no other.
    pub cut: Option<Cut>,
}

impl Choice {
    pub fn is_input(&self) -> bool {
        *self == Self::Method(Method::new(Algorithm::Input))
    }

    pub fn name(&self) -> String {
        match self {
            Self::Method(method) => method.to_string(),
            Self::Saved(saved) => saved.name.clone(),
        }
    }
}

/// An order with everything that belongs to it, so that no screen or file can mix two.
pub struct Outcome {
    /// No two outcomes have the same.
    pub serial: u64,
    /// The serial number of the outcome that this one adds stages to, or else its own.
    pub base: u64,
    pub data: Arc<Data>,
    pub choice: Choice,
    pub ordering: Ordering,
    pub quality: Quality,
    /// Moran's I: the minimum, the three quartiles and the maximum.
    pub box_plot: [f64; 5],
    pub seconds: f64,
    /// The mean of each pile's graphs, and one scale for all of them.
    pub covers: Option<(Vec<Graph>, Shading)>,
}

impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Outcome {
    pub fn new(
        data: &Arc<Data>,
        choice: &Choice,
        ordering: Ordering,
        seconds: f64,
        progress: &Progress,
    ) -> Result<Self> {
        static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);
        let quality = ordering.score(&data.collection, progress)?;
        let mut sorted = quality.morans_i.per_graph.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        let quartile = |quarters: usize| {
            let at = (sorted.len() - 1) * quarters;
            sorted[at / 4].midpoint(sorted[at.div_ceil(4)])
        };
        let covers = ordering.piles().iter().map(|pile| data.collection.mean(pile, progress));
        let covers: Vec<Graph> = covers.collect::<Result<_>>()?;
        let shading = (!covers.is_empty()).then(|| Shading::of_means(&covers));
        let box_plot = std::array::from_fn(quartile);
        let serial = NEXT_SERIAL.fetch_add(1, Relaxed);
        Ok(Self {
            serial,
            base: serial,
            data: Arc::clone(data),
            choice: choice.clone(),
            ordering,
            quality,
            box_plot,
            seconds,
            covers: shading.map(|shading| (covers, shading)),
        })
    }

    /// The same order with other stages.
    pub fn with_stages(&self, stages: &Stages, progress: &Progress) -> Result<Self> {
        let ordering = self.data.engine.with_stages(&self.ordering, stages, progress)?;
        let outcome = Self::new(&self.data, &self.choice, ordering, self.seconds, progress)?;
        Ok(Self { base: self.base, ..outcome })
    }

    /// Whether both have the same order, forwards or backwards; the measures hardly tell those apart.
    pub fn has_order_of(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|outcome| {
            [outcome.ordering.rows().indices(), outcome.ordering.columns().indices()]
        });
        own == other || own.iter().zip(other).all(|(own, other)| own.iter().eq(other.iter().rev()))
    }

    /// The place of the bound that holds for this order.
    pub fn bound(&self) -> &OnceLock<Option<Bound>> {
        &self.data.bounds[usize::from(self.ordering.has_split_axes())]
    }
}
