//! What is drawn, in which order, and where: all that follows from several parts of the state.

use std::rc::Rc;
use std::sync::Arc;

use super::app::App;
use super::camera::{Camera, Scene};
use super::grid::TileGraphs;
use super::motif::{Content, Material, Motif};
use super::selection::Selection;
use crate::picture::look::Look;
use crate::picture::placing::{Placing, pile_of};
use crate::picture::raster::{Raster, Subject};
use crate::picture::scale::{Scale, Viewport};
use crate::tui::cut_collection::Contrast;
use crate::tui::keys::View;
use crate::tui::layout::{Areas, Exhibit, compare_areas};
use crate::tui::outcome::Outcome;
use crate::tui::tiles::Tiles;

impl App {
    pub fn look(&self) -> Look {
        self.display.look()
    }

    pub fn areas(&self) -> Areas {
        Areas::new(self.screen, self.view, self.collection().graphs().len())
    }

    /// What the view draws of the current graph.
    pub fn motif(&self) -> Motif {
        let has_piles = !self.orders.shown.ordering.piles().is_empty();
        let content = match (self.view, self.content) {
            (View::Grid, _) if self.tile_graphs().holds_piles => Content::Cover,
            (View::Grid, Content::Change) => Content::Change,
            (View::Compare | View::Grid, _) => Content::Graph,
            (View::Matrix, Content::Cover) if !has_piles => Content::Graph,
            (View::Matrix, Content::Contrast) if self.contrasted().is_none() => Content::Graph,
            (View::Matrix, content) => content,
        };
        let wants_own = self.wants_own && self.view != View::Compare && !content.is_of_all_graphs();
        Motif { graph: self.graph, content, range: self.range, wants_own }
    }

    /// The order in which the current graph is drawn.
    pub fn placing(&self) -> Placing<'_> {
        self.motif().placing(&self.orders.shown)
    }

    /// The graphs to set against the rest: the marked ones, or else the current pile.
    pub fn contrasted(&self) -> Option<Vec<usize>> {
        let ordering = &self.orders.shown.ordering;
        let mut graphs = self.orders.method.graphs.clone();
        if graphs.is_empty() {
            graphs = ordering.piles()[pile_of(ordering, self.graph)?].clone();
        }
        graphs.sort_unstable();
        graphs.dedup();
        (graphs.len() < self.collection().graphs().len()).then_some(graphs)
    }

    pub fn material<'a>(&'a self, outcome: &'a Outcome) -> Material<'a> {
        let is_current = |contrast: &&Contrast| {
            Arc::ptr_eq(&contrast.data, &outcome.data)
                && self.contrasted().as_ref() == Some(&contrast.graphs)
        };
        Material { outcome, contrast: self.contrast.as_deref().filter(is_current) }
    }

    /// `None` while it is being computed.
    pub fn subject(&self) -> Option<Subject<'_>> {
        self.motif().subject(self.material(&self.orders.shown))
    }

    pub fn raster(
        &self,
        outcome: &Outcome,
        motif: Motif,
        viewport: Viewport,
    ) -> Option<Rc<Raster>> {
        self.rasters.get(self.material(outcome), motif, viewport)
    }

    /// Of the view's matrices.
    pub fn scale(&self) -> Scale {
        match self.view {
            View::Matrix => self.matrix.camera.framing(self.scene()).viewport.scale,
            View::Grid => self.tiles().scale,
            View::Compare => {
                let [_, left, _] = compare_areas(self.areas().body, self.orders.compared().len());
                Exhibit::new(left, self.collection().vertex_count(), self.look()).scale
            }
        }
    }

    pub fn scene(&self) -> Scene<'_> {
        self.scene_of(self.placing())
    }

    fn scene_of<'a>(&self, placing: Placing<'a>) -> Scene<'a> {
        Scene {
            area: self.areas().body,
            orders: placing.orders(),
            look: self.look(),
            name_width: self.names.width,
            has_groups: !self.collection().group_names().is_empty(),
            has_marks: self.orders.shown.quality.own.is_some()
                || self.matrix.selection != Selection::None,
            has_split_axes: placing.has_split_axes(),
        }
    }

    pub fn aim(&mut self, change: impl FnOnce(&mut Camera, Scene)) {
        let scene = self.scene_of(self.motif().placing(&self.orders.shown));
        change(&mut self.matrix.camera, scene);
    }

    pub fn tile_graphs(&self) -> TileGraphs {
        self.grid.tile_graphs(&self.orders.shown, self.graph)
    }

    pub fn tiles(&self) -> Tiles {
        let vertices = self.collection().vertex_count();
        Tiles::new(
            self.areas().body,
            vertices,
            self.tile_graphs().graphs.len(),
            self.grid.scale,
            self.look(),
        )
    }
}
