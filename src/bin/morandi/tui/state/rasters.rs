//! The rasters of recent frames, so that moving a cursor doesn't visit every edge again.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use crate::picture::outline::with_outlines;
use crate::picture::raster::{Raster, Subject};
use crate::picture::scale::Viewport;
use crate::picture::shading::WeightRange;
use crate::threads;
use crate::tui::data::{Data, Outcome};

const MOST_RASTERS: usize = 256;
const MOST_PIXELS: usize = 16 << 20;
/// In pixels; the matrix view has this much at 80×24.
const LARGE_SIDE: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Graph,
    /// From the previous graph. The first graph has none, and counts as unchanged.
    Change,
    Union,
}

/// What is drawn of a collection, under any order.
#[derive(Clone, Copy, PartialEq)]
pub struct Motif {
    pub graph: usize,
    pub content: Content,
    /// The ends of the colour scale, if they were set by hand. The union keeps its own.
    pub range: Option<WeightRange>,
}

impl Motif {
    /// `None` while the union is being computed.
    pub fn subject(self, data: &Data) -> Option<Subject<'_>> {
        let graphs = data.collection.graphs();
        let graph = &graphs[self.graph];
        let shading = data.shading.with_range(self.range);
        match self.content {
            Content::Graph => Some(Subject { graph, earlier: None, shading }),
            Content::Change => {
                let earlier = Some(&graphs[self.graph.saturating_sub(1)]);
                Some(Subject { graph, earlier, shading: shading.of_changes() })
            }
            Content::Union => {
                let (graph, shading) = data.union.get()?;
                Some(Subject { graph, earlier: None, shading: *shading })
            }
        }
    }
}

/// An outcome's serial number, and what is drawn of it.
type Key = (u64, Motif, Viewport);

pub struct Rasters {
    recent: RefCell<VecDeque<(Key, Rc<Raster>)>>,
    threads: usize,
}

fn key(outcome: &Outcome, motif: Motif, viewport: Viewport) -> Key {
    let graph = if motif.content == Content::Union { 0 } else { motif.graph };
    (outcome.serial, Motif { graph, ..motif }, viewport)
}

fn draw(outcome: &Outcome, motif: Motif, viewport: Viewport) -> Option<Raster> {
    let orders = [outcome.ordering.rows(), outcome.ordering.columns()];
    let raster = Raster::new(motif.subject(&outcome.data)?, orders, viewport);
    let side = viewport.scale.length(outcome.data.collection.vertex_count());
    // In a small picture of many blocks, the lines would be all there is to see.
    let has_room = side >= LARGE_SIDE || side >= 3 * outcome.ordering.blocks().len();
    Some(if has_room { with_outlines(raster, &outcome.ordering, viewport) } else { raster })
}

impl Rasters {
    pub fn new(threads: usize) -> Self {
        Self { recent: RefCell::default(), threads }
    }

    pub fn get(&self, outcome: &Outcome, motif: Motif, viewport: Viewport) -> Option<Rc<Raster>> {
        let key = key(outcome, motif, viewport);
        self.find(&key).or_else(|| Some(self.keep(key, draw(outcome, motif, viewport)?)))
    }

    /// Draws the missing ones of a page of rasters on several threads.
    pub fn prepare(&self, outcome: &Outcome, motifs: &[Motif], viewport: Viewport) {
        let key_of = |motif: Motif| key(outcome, motif, viewport);
        let mut missing = motifs.to_vec();
        missing.truncate(MOST_RASTERS);
        missing.retain(|&motif| self.find(&key_of(motif)).is_none());
        let rasters = threads::map(&missing, self.threads, |&motif| draw(outcome, motif, viewport));
        for (motif, raster) in missing.into_iter().zip(rasters) {
            if let Some(raster) = raster {
                self.keep(key_of(motif), raster);
            }
        }
    }

    fn find(&self, key: &Key) -> Option<Rc<Raster>> {
        self.recent.borrow().iter().find(|entry| entry.0 == *key).map(|entry| Rc::clone(&entry.1))
    }

    fn keep(&self, key: Key, raster: Raster) -> Rc<Raster> {
        let mut recent = self.recent.borrow_mut();
        let mut pixels = 0;
        recent.truncate(MOST_RASTERS - 1);
        recent.retain(|(_, raster)| {
            pixels += raster.rows * raster.columns;
            pixels <= MOST_PIXELS
        });
        let raster = Rc::new(raster);
        recent.push_front((key, Rc::clone(&raster)));
        raster
    }
}
