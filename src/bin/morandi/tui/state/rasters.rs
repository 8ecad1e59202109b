//! The rasters of recent frames, so that moving a cursor doesn't visit every edge again.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use crate::picture::raster::{Raster, Subject, Viewport};
use crate::tui::data::{Data, Outcome};

/// Each is at most as large as the screen.
const KEPT: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Graph,
    /// From the previous graph. The first graph has none, and counts as unchanged.
    Change,
    Union,
}

/// `None` while the union is being computed.
pub fn subject(data: &Data, graph: usize, content: Content) -> Option<Subject<'_>> {
    let graphs = data.collection.graphs();
    let own = Subject { graph: &graphs[graph], earlier: None, shading: data.shading };
    match content {
        Content::Graph => Some(own),
        Content::Change => Some(Subject { earlier: Some(&graphs[graph.saturating_sub(1)]), ..own }),
        Content::Union => data.union.get().map(|(graph, shading)| Subject {
            graph,
            earlier: None,
            shading: *shading,
        }),
    }
}

type Key = (u64, usize, Content, Viewport);

#[derive(Default)]
pub struct Rasters(RefCell<VecDeque<(Key, Rc<Raster>)>>);

impl Rasters {
    pub fn get(
        &self,
        outcome: &Outcome,
        graph: usize,
        content: Content,
        viewport: Viewport,
    ) -> Option<Rc<Raster>> {
        let key =
            (outcome.serial, if content == Content::Union { 0 } else { graph }, content, viewport);
        let mut recent = self.0.borrow_mut();
        if let Some((_, raster)) = recent.iter().find(|entry| entry.0 == key) {
            return Some(Rc::clone(raster));
        }
        let raster = Rc::new(Raster::new(
            subject(&outcome.data, graph, content)?,
            &outcome.ordering,
            viewport,
        ));
        recent.truncate(KEPT - 1);
        recent.push_front((key, Rc::clone(&raster)));
        Some(raster)
    }
}
