//! What every view and panel draws from, for one frame: the scene, under the order that is shown.

use std::rc::Rc;

use morandi::internal::panels::{Aggregated, Panels};
use morandi::internal::placing::Placing;
use morandi::internal::raster::{Raster, Subject};
use morandi::internal::scale::Viewport;
use morandi::{Collection, Scene};

use super::aggregates::Aggregates;
use super::rasters::Rasters;
use super::shared::{Room, Shared};
use crate::tui::outcome::Outcome;
use crate::tui::session::Session;

pub struct OnScreen<'a> {
    pub session: &'a Session,
    pub shown: &'a Outcome,
    pub collection: &'a Collection,
    pub scene: Scene,
    /// The current graph.
    pub graph: usize,
    pub room: Room,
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
        let aggregate = scene.content.aggregate(&shown.ordering);
        let aggregated = aggregate.as_ref().and_then(|aggregate| aggregates.get(aggregate, shown));
        Self {
            session: &shared.session,
            shown,
            collection: shared.collection(),
            scene,
            graph: shared.graph,
            room,
            aggregated,
            is_ready: aggregate.is_none() || aggregated.is_some(),
            rasters,
        }
    }

    /// The order in which the current graph is drawn.
    pub fn placing(&self) -> Placing<'a> {
        self.scene.placing(&self.shown.ordering, self.graph)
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
        self.rasters.get(outcome.serial, panels, graphs, viewport)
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
