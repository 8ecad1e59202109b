//! What every view and panel draws from, for one frame: the scene, under the order that is shown.

use std::rc::Rc;

use morandi::internal::band::Band;
use morandi::internal::panels::{Aggregated, Panels};
use morandi::internal::placing::Placing;
use morandi::internal::raster::{Raster, Subject};
use morandi::internal::scale::Viewport;
use morandi::{Collection, Outlier, Scene};

use super::aggregates::Aggregates;
use super::grid::{GridView, TileGraphs};
use super::listings::Listings;
use super::rasters::Rasters;
use super::shared::{Room, Shared};
use super::strip::StripValues;
use crate::tui::outcome::Outcome;
use crate::tui::session::Session;
use crate::tui::tiles::Tiles;

pub struct OnScreen<'a> {
    pub session: &'a Session,
    pub shown: &'a Outcome,
    pub collection: &'a Collection,
    pub scene: Scene,
    /// The current graph.
    pub graph: usize,
    pub room: Room,
    pub listings: &'a Listings,
    pub bands: &'a [Band],
    shared: &'a Shared,
    aggregated: Option<&'a Aggregated>,
    /// False while a worker is adding up the graphs for the scene.
    is_ready: bool,
    rasters: &'a Rasters,
}

impl<'a> OnScreen<'a> {
    pub(super) fn new(
        shared: &'a Shared,
        scene: Scene,
        room: Room,
        aggregates: &'a Aggregates,
        rasters: &'a Rasters,
    ) -> Self {
        let shown = shared.shown();
        let aggregate = scene.aggregate(shared.collection(), &shown.ordering).ok().flatten();
        let aggregated = aggregate.as_ref().and_then(|aggregate| aggregates.get(aggregate, shown));
        Self {
            session: &shared.session,
            shown,
            collection: shared.collection(),
            scene,
            graph: shared.graph,
            room,
            listings: &shared.listings,
            bands: &shared.bands,
            shared,
            aggregated,
            is_ready: aggregate.is_none() || aggregated.is_some(),
            rasters,
        }
    }

    /// The order in which the current graph is drawn.
    pub fn placing(&self) -> Placing<'a> {
        self.scene.placing(&self.shown.ordering, self.graph)
    }

    /// All graphs, as their table is sorted.
    pub fn sequence(&self) -> Vec<usize> {
        self.shared.sequence()
    }

    pub fn outlier(&self, graph: usize) -> Option<&'a Outlier> {
        self.listings.outliers().iter().find(|outlier| outlier.graph == graph)
    }

    /// Where it is Moran's I, that of the shared order.
    pub fn strip_values(&self) -> StripValues {
        self.shared.strip_values(&self.shown.quality.morans_i.per_graph)
    }

    pub fn tiles(&self, grid: &GridView) -> (Tiles, TileGraphs) {
        (grid.tiles(self.shared, self.room), grid.tile_graphs(self.shared))
    }

    /// What the current matrix is made of; `None` if that is one graph, or isn't known yet.
    pub fn aggregate_in_words(&self) -> Option<String> {
        self.panels(self.shown)?.aggregate_in_words(self.graph)
    }

    /// What is drawn for the current graph; `None` while it is being computed.
    pub fn subject(&self) -> Option<Subject<'_>> {
        Some(self.panels(self.shown)?.subject(self.graph))
    }

    /// Of the current graph under `outcome`. Only the comparison, which draws the graphs
    /// themselves, asks for another outcome than the one shown.
    pub fn raster(&self, outcome: &Outcome, viewport: Viewport) -> Option<Rc<Raster>> {
        self.rasters(outcome, &[self.graph], viewport).pop()
    }

    /// One for each of `graphs`, or none while the scene is being computed.
    pub fn rasters(
        &self,
        outcome: &Outcome,
        graphs: &[usize],
        viewport: Viewport,
    ) -> Vec<Rc<Raster>> {
        let Some(panels) = self.panels(outcome) else { return Vec::new() };
        self.rasters.get(outcome.serial, panels, graphs, viewport, self.room.look)
    }

    fn panels<'b>(&'b self, outcome: &'b Outcome) -> Option<Panels<'b>> {
        self.is_ready.then_some(Panels {
            scene: &self.scene,
            collection: &outcome.data.collection,
            ordering: &outcome.ordering,
            shading: outcome.data.shading,
            aggregated: self.aggregated,
        })
    }
}
