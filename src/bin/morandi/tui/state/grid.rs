//! The grid view. Its tiles are all graphs, the means of the piles, or the graphs of one pile.

use morandi::internal::placing::pile_of;
use morandi::internal::scale::Scale;
use morandi::{Content, Scene, Setting};
use ratatui::layout::Position;

use super::shared::{Response, Room, Shared, wrapped_step};
use crate::tui::keys::{Action, View};
use crate::tui::outcome::Outcome;
use crate::tui::session::Change;
use crate::tui::tiles::Tiles;

/// Zooming out stops at tiles this many characters across.
const NARROWEST_TILE: usize = 4;

#[derive(Default)]
pub struct GridView {
    /// `None` fits all tiles.
    scale: Option<Scale>,
    /// Whether the current graph's pile is spread out.
    is_pile_open: bool,
}

/// What the grid's tiles stand for.
pub struct TileGraphs {
    /// One per tile; for a pile, its first.
    pub graphs: Vec<usize>,
    /// The tile of the current graph.
    pub current: usize,
}

impl GridView {
    pub fn is_pile_open(&self) -> bool {
        self.is_pile_open
    }

    /// Whether each tile is a pile.
    fn shows_piles(&self, shown: &Outcome) -> bool {
        !self.is_pile_open && !shown.ordering.piles().is_empty()
    }

    pub(super) fn scene(&self, shared: &Shared) -> Scene {
        shared.scene_of(match shared.scene.content {
            _ if self.shows_piles(shared.shown()) => Content::PileMeans,
            Content::Changes => Content::Changes,
            _ => Content::Graphs,
        })
    }

    /// `graph` is the current one.
    pub fn tile_graphs(&self, shown: &Outcome, graph: usize) -> TileGraphs {
        let piles = shown.ordering.piles();
        match pile_of(&shown.ordering, graph) {
            None => {
                let graphs = (0..shown.data.collection.graphs().len()).collect();
                TileGraphs { graphs, current: graph }
            }
            Some(pile) if self.is_pile_open => {
                let current = piles[pile].iter().take_while(|&&other| other != graph).count();
                TileGraphs { graphs: piles[pile].clone(), current }
            }
            Some(pile) => {
                TileGraphs { graphs: piles.iter().map(|pile| pile[0]).collect(), current: pile }
            }
        }
    }

    pub fn tiles(&self, shown: &Outcome, graph: usize, room: Room) -> Tiles {
        let count = self.tile_graphs(shown, graph).graphs.len();
        Tiles::new(room.area, shown.extent(), count, self.scale, room.look)
    }

    pub(super) fn act(&mut self, action: Action, shared: &mut Shared, room: Room) -> Response {
        let TileGraphs { graphs, current } = self.tile_graphs(shared.shown(), shared.graph);
        let shows_piles = self.shows_piles(shared.shown());
        match action {
            Action::Step(by) => shared.graph = graphs[wrapped_step(current, by, graphs.len())],
            Action::Row(by) => {
                let across = self.tiles(shared.shown(), shared.graph, room).across;
                if let Some(next) = current.checked_add_signed(by * across as isize) {
                    shared.graph = graphs[next.min(graphs.len() - 1)];
                }
            }
            Action::Zoom(by) => self.zoom(by > 0, shared, room),
            Action::Fit => self.reset(),
            Action::Open if shows_piles => *self = Self { scale: None, is_pile_open: true },
            Action::Open => return Response::Switch(View::Matrix),
            Action::Mark if shows_piles => {
                toggle_marks(shared.shown().ordering.piles()[current].clone(), shared);
            }
            Action::Mark => toggle_marks(vec![shared.graph], shared),
            Action::Unmark => {
                let mut method = shared.session.wanted().method.clone();
                method.graphs.clear();
                shared.change(Change::Method(method));
            }
            Action::NextContent if shows_piles => match shared.contrast() {
                Some(contrast) => {
                    shared.scene.content = contrast;
                    return Response::Switch(View::Matrix);
                }
                None => shared.say("There is no rest to set these graphs against."),
            },
            Action::NextContent => shared.next_content(vec![Content::Graphs, Content::Changes]),
            _ => return Response::Declined,
        }
        Response::Done
    }

    pub(super) fn click(&self, at: Position, shared: &mut Shared, room: Room) {
        let TileGraphs { graphs, current } = self.tile_graphs(shared.shown(), shared.graph);
        let mut page = self.tiles(shared.shown(), shared.graph, room).page(current);
        if let Some((tile, _)) = page.find(|(_, area)| area.contains(at)) {
            shared.graph = graphs[tile];
        }
    }

    /// Closes an open pile, and fits all tiles.
    pub(super) fn reset(&mut self) {
        *self = Self::default();
    }

    pub(super) fn zoom_out(&mut self) {
        self.scale = None;
    }

    fn zoom(&mut self, is_closer: bool, shared: &Shared, room: Room) {
        let scale = self.tiles(shared.shown(), shared.graph, room).scale;
        let next = if is_closer {
            scale.closer()
        } else {
            let vertices = shared.shown().extent().longest();
            let fewest_pixels = NARROWEST_TILE * room.look.cell()[1];
            scale.farther().filter(|next| next.length(vertices) >= fewest_pixels)
        };
        self.scale = Some(next.unwrap_or(scale));
    }
}

/// Marks all of `graphs`, or unmarks them if they all were marked.
fn toggle_marks(graphs: Vec<usize>, shared: &mut Shared) {
    let mut method = shared.session.wanted().method.clone();
    let were_marked = graphs.iter().all(|graph| method.graphs.contains(graph));
    method.graphs.retain(|graph| !graphs.contains(graph));
    if !were_marked {
        method.graphs.extend(graphs);
    }
    shared.change_setting(method, Setting::Graphs, "the marks");
}
