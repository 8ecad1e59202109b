//! The rasters of recent frames, so that moving a cursor doesn't visit every edge again.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use morandi::Scene;
use morandi::internal::blocks::VisibleBlocks;
use morandi::internal::panels::Panels;
use morandi::internal::raster::Raster;
use morandi::internal::scale::Viewport;

use crate::picture::look::Look;
use crate::threads;

const MOST_RASTERS: usize = 256;
const MOST_PIXELS: usize = 16 << 20;

#[derive(PartialEq)]
struct Key {
    /// Of the outcome.
    serial: u64,
    graph: usize,
    viewport: Viewport,
    scene: Scene,
    look: Look,
}

impl Key {
    fn new(serial: u64, scene: &Scene, graph: usize, viewport: Viewport, look: Look) -> Self {
        let graph = if scene.content.is_one_matrix() { 0 } else { graph };
        Self { serial, graph, viewport, scene: scene.clone(), look }
    }
}

pub struct Rasters {
    /// The newest first.
    recent: RefCell<VecDeque<(Key, Rc<Raster>)>>,
    threads: usize,
}

fn draw(panels: Panels, graph: usize, viewport: Viewport, look: Look) -> Raster {
    let placing = panels.placing(graph);
    let raster = Raster::new(panels.subject(graph), placing.orders(), viewport);
    VisibleBlocks::new(placing, panels.extent(), viewport).marked(
        raster,
        viewport,
        look.cell_for_lines(),
    )
}

impl Rasters {
    pub fn new(threads: usize) -> Self {
        Self { recent: RefCell::default(), threads }
    }

    /// A raster for each of `graphs`. `serial` is that of the outcome that `panels` are of. Those
    /// that aren't known are drawn on several threads.
    pub fn get(
        &self,
        serial: u64,
        panels: Panels,
        graphs: &[usize],
        viewport: Viewport,
        look: Look,
    ) -> Vec<Rc<Raster>> {
        let mut rasters = Vec::new();
        let mut missing = Vec::new();
        for (at, &graph) in graphs.iter().enumerate() {
            rasters.push(self.find(&Key::new(serial, panels.scene, graph, viewport, look)));
            if rasters[at].is_none() {
                missing.push(at);
            }
        }
        let drawn =
            threads::map(&missing, self.threads, |&at| draw(panels, graphs[at], viewport, look));
        for (at, raster) in missing.into_iter().zip(drawn) {
            let key = Key::new(serial, panels.scene, graphs[at], viewport, look);
            rasters[at] = Some(self.insert(key, raster));
        }
        rasters.into_iter().flatten().collect()
    }

    fn find(&self, key: &Key) -> Option<Rc<Raster>> {
        self.recent.borrow().iter().find(|entry| entry.0 == *key).map(|entry| Rc::clone(&entry.1))
    }

    fn insert(&self, key: Key, raster: Raster) -> Rc<Raster> {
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
