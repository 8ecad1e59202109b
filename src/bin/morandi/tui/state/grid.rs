//! The grid view. Its tiles are all graphs, the means of the piles, or the graphs of one pile. The
//! graphs that share a value of an attribute are piled in the same way.

use std::collections::BTreeSet;

use morandi::internal::column::Class;
use morandi::internal::scale::Scale;
use morandi::{Content, Scene};
use ratatui::layout::Position;

use super::shared::{Response, Room, Shared, wrapped_step};
use crate::tui::keys::{Action, View};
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
    /// One per tile if those are means, and otherwise none.
    pub classes: Vec<Class>,
}

impl GridView {
    pub fn is_pile_open(&self) -> bool {
        self.is_pile_open
    }

    /// Whether each tile is the mean of a pile, or of the graphs with one value of an attribute.
    fn shows_means(&self, shared: &Shared) -> bool {
        let is_by_attribute = matches!(shared.scene.content, Content::MeanBy(_));
        !self.is_pile_open && (is_by_attribute || !shared.shown().ordering.piles().is_empty())
    }

    pub(super) fn scene(&self, shared: &Shared) -> Scene {
        shared.scene_of(match &shared.scene.content {
            by_attribute @ Content::MeanBy(_) if self.shows_means(shared) => by_attribute.clone(),
            _ if self.shows_means(shared) => Content::PileMeans,
            Content::Changes => Content::Changes,
            _ => Content::Graphs,
        })
    }

    pub(super) fn tile_graphs(&self, shared: &Shared) -> TileGraphs {
        let classes = shared.classes();
        let class =
            classes.iter().position(|class| class.members.contains(&shared.graph)).unwrap_or(0);
        if self.shows_means(shared) && !classes.is_empty() {
            let graphs = classes.iter().map(|class| class.members[0]).collect();
            return TileGraphs { graphs, current: class, classes };
        }
        let mut graphs = shared.sequence();
        if let Some(open) = classes.get(class) {
            let members: BTreeSet<&usize> = open.members.iter().collect();
            graphs.retain(|graph| members.contains(graph));
        }
        let current = graphs.iter().position(|&graph| graph == shared.graph).unwrap_or(0);
        TileGraphs { graphs, current, classes: Vec::new() }
    }

    pub(super) fn tiles(&self, shared: &Shared, room: Room) -> Tiles {
        let count = self.tile_graphs(shared).graphs.len();
        Tiles::new(room.area, shared.shown().extent(), count, self.scale, room.look)
    }

    pub(super) fn act(&mut self, action: Action, shared: &mut Shared, room: Room) -> Response {
        let TileGraphs { graphs, current, classes } = self.tile_graphs(shared);
        let shows_means = !classes.is_empty();
        match action {
            Action::Step(by) => shared.graph = graphs[wrapped_step(current, by, graphs.len())],
            Action::Row(by) => {
                let across = self.tiles(shared, room).across;
                if let Some(next) = current.checked_add_signed(by * across as isize) {
                    shared.graph = graphs[next.min(graphs.len() - 1)];
                }
            }
            Action::Zoom(by) => self.zoom(by > 0, shared, room),
            Action::Fit => self.reset(),
            Action::Back if self.is_pile_open || shared.collection().selection().is_empty() => {
                self.reset()
            }
            Action::Open if shows_means => *self = Self { scale: None, is_pile_open: true },
            Action::Open => {
                if matches!(shared.scene.content, Content::MeanBy(_)) {
                    shared.show_single_graphs();
                }
                return Response::Switch(View::Matrix);
            }
            Action::Mark if shows_means => shared.toggle_marks(classes[current].members.clone()),
            Action::Mark => shared.toggle_marks(vec![shared.graph]),
            Action::NextContent if self.scene(shared).content == Content::PileMeans => {
                match shared.contrast() {
                    Some(contrast) => {
                        shared.scene.content = contrast;
                        shared.contrast_follows_marks = true;
                        return Response::Switch(View::Matrix);
                    }
                    None => shared.say("There is no rest to set these graphs against."),
                }
            }
            Action::NextContent => shared.next_content(vec![Content::Graphs, Content::Changes]),
            _ => return Response::Declined,
        }
        Response::Done
    }

    pub(super) fn click(&self, at: Position, shared: &mut Shared, room: Room) {
        let TileGraphs { graphs, current, .. } = self.tile_graphs(shared);
        let mut page = self.tiles(shared, room).page(current);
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
        let scale = self.tiles(shared, room).scale;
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
