//! The rasters of recent frames, so that moving a cursor doesn't visit every edge again.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use crate::picture::raster::{Raster, Subject};
use crate::picture::scale::Viewport;
use crate::picture::shading::WeightRange;
use crate::tui::data::{Data, Outcome};

const MOST_RASTERS: usize = 256;
const MOST_PIXELS: usize = 16 << 20;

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

#[derive(Default)]
pub struct Rasters(RefCell<VecDeque<(Key, Rc<Raster>)>>);

impl Rasters {
    pub fn get(&self, outcome: &Outcome, motif: Motif, viewport: Viewport) -> Option<Rc<Raster>> {
        let graph = if motif.content == Content::Union { 0 } else { motif.graph };
        let key = (outcome.serial, Motif { graph, ..motif }, viewport);
        let mut recent = self.0.borrow_mut();
        if let Some((_, raster)) = recent.iter().find(|entry| entry.0 == key) {
            return Some(Rc::clone(raster));
        }
        let orders = [outcome.ordering.rows(), outcome.ordering.columns()];
        let raster = Rc::new(Raster::new(motif.subject(&outcome.data)?, orders, viewport));
        let mut pixels = 0;
        recent.truncate(MOST_RASTERS - 1);
        recent.retain(|(_, raster)| {
            pixels += raster.rows * raster.columns;
            pixels <= MOST_PIXELS
        });
        recent.push_front((key, Rc::clone(&raster)));
        Some(raster)
    }
}
