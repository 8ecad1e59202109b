//! The rasters of recent frames, so that moving a cursor doesn't visit every edge again.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use super::motif::{Material, Motif};
use crate::picture::outline::with_outlines;
use crate::picture::raster::Raster;
use crate::picture::scale::Viewport;
use crate::threads;

const MOST_RASTERS: usize = 256;
const MOST_PIXELS: usize = 16 << 20;
/// In pixels; the matrix view has this much at 80×24.
const LARGE_SIDE: usize = 32;

/// An outcome's serial number, and what is drawn of it.
type Key = (u64, Motif, Viewport);

pub struct Rasters {
    recent: RefCell<VecDeque<(Key, Rc<Raster>)>>,
    threads: usize,
}

fn key(material: Material, motif: Motif, viewport: Viewport) -> Key {
    let graph = if motif.content.is_of_all_graphs() { 0 } else { motif.graph };
    (material.outcome.serial, Motif { graph, ..motif }, viewport)
}

fn draw(material: Material, motif: Motif, viewport: Viewport) -> Option<Raster> {
    let placing = motif.placing(material.outcome);
    let raster = Raster::new(motif.subject(material)?, placing.orders(), viewport);
    let side = viewport.scale.length(material.outcome.data.collection.vertex_count());
    // In a small picture of many blocks, the lines would be all there is to see.
    let has_room = side >= LARGE_SIDE || side >= 3 * placing.blocks().len();
    Some(if has_room { with_outlines(raster, placing, viewport) } else { raster })
}

impl Rasters {
    pub fn new(threads: usize) -> Self {
        Self { recent: RefCell::default(), threads }
    }

    pub fn get(&self, material: Material, motif: Motif, viewport: Viewport) -> Option<Rc<Raster>> {
        motif.subject(material)?;
        let key = key(material, motif, viewport);
        self.find(&key).or_else(|| Some(self.keep(key, draw(material, motif, viewport)?)))
    }

    /// Draws the missing ones of a page of rasters on several threads.
    pub fn prepare(&self, material: Material, motifs: &[Motif], viewport: Viewport) {
        let key_of = |motif: Motif| key(material, motif, viewport);
        let mut missing = motifs.to_vec();
        missing.truncate(MOST_RASTERS);
        missing.retain(|&motif| self.find(&key_of(motif)).is_none());
        let rasters =
            threads::map(&missing, self.threads, |&motif| draw(material, motif, viewport));
        for (motif, raster) in missing.into_iter().zip(rasters) {
            if let Some(raster) = raster {
                self.keep(key_of(motif), raster);
            }
        }
    }

    pub fn clear(&mut self) {
        self.recent.get_mut().clear();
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
