//! What the keys for piles and own orders do.

use morandi::{Count, PileBy};

use super::app::App;
use super::motif::Content;
use super::prompt::Question;
use crate::tui::keys::View;
use crate::wording::counted;

impl App {
    /// The first press turns piles on, and the next asks how many.
    pub(super) fn switch_piles(&mut self) {
        if self.orders.stages.piles.is_some() {
            return self.ask(Question::Piles);
        }
        if let Some(obstacle) = self.obstacle_to_piles() {
            return self.say(obstacle);
        }
        self.orders.stages.piles = Some(Count::Auto);
        self.show_covers();
        self.say("Piles are on: Enter opens one, P changes their number, T piles by time.");
    }

    fn obstacle_to_piles(&self) -> Option<&'static str> {
        let is_single = self.collection().graphs().len() == 1;
        is_single.then_some("Piles need several graphs.").or(self.obstacle_to_own_orders())
    }

    fn obstacle_to_own_orders(&self) -> Option<&'static str> {
        let is_split = self.orders.shown.ordering.has_split_axes();
        is_split.then_some("Piles and own orders need one order for both axes; x joins them.")
    }

    pub(super) fn switch_piling(&mut self) {
        if let Some(obstacle) = self.obstacle_to_piles() {
            return self.say(obstacle);
        }
        let stages = &mut self.orders.stages;
        let was_by_time = stages.piles.is_some() && stages.pile_by == PileBy::Time;
        stages.pile_by = if was_by_time { PileBy::Similarity } else { PileBy::Time };
        stages.piles = stages.piles.or(Some(Count::Auto));
        self.show_covers();
    }

    fn show_covers(&mut self) {
        self.view = View::Grid;
        self.grid.is_pile_open = false;
        self.grid.scale = None;
    }

    pub(super) fn change_moves(&mut self, by: isize) {
        if let Some(obstacle) = self.obstacle_to_own_orders() {
            return self.say(obstacle);
        }
        let stages = &mut self.orders.stages;
        stages.moves =
            Some(stages.moves.unwrap_or(0).saturating_add_signed(by)).filter(|&most| most > 0);
        let unit = if stages.piles.is_some() { "pile" } else { "graph" };
        let text = match stages.moves {
            Some(most) => format!(
                "Each {unit} gets its own order, within {} of the shared one.",
                counted(most, "move")
            ),
            None if stages.piles.is_some() => {
                "Each pile is ordered by the method, without a limit.".into()
            }
            None => "All graphs share one order.".into(),
        };
        self.wants_own = true;
        self.say(text);
    }

    pub(super) fn switch_own_orders(&mut self) {
        if self.orders.stages.has_own_orders() {
            self.wants_own ^= true;
        } else {
            self.say("There are no own orders yet: . gives each graph one, and P each pile.");
        }
    }

    /// The next of the contents that the view has.
    pub(super) fn next_content(&mut self) {
        if self.view == View::Grid && self.tile_graphs().holds_piles {
            if self.contrasted().is_none() {
                return self.say("There is no rest to set these graphs against.");
            }
            self.view = View::Matrix;
            self.content = Content::Contrast;
            return;
        }
        let mut contents = vec![Content::Graph, Content::Change];
        if self.view == View::Matrix {
            contents.push(Content::Union);
            if !self.orders.shown.ordering.piles().is_empty() {
                contents.push(Content::Cover);
            }
            if self.contrasted().is_some() {
                contents.push(Content::Contrast);
            } else if self.content == Content::Union && self.collection().graphs().len() > 1 {
                self.say("Mark some graphs in the grid, and c also shows them against the rest.");
            }
        }
        let now = contents.iter().position(|&content| content == self.content).unwrap_or(0);
        self.content = contents[(now + 1) % contents.len()];
    }

    /// Goes `by` tiles on, and round to the first after the last.
    pub(super) fn step_tiles(&mut self, by: isize) {
        let tiles = self.tile_graphs();
        let next = (tiles.current as isize + by).rem_euclid(tiles.graphs.len() as isize);
        self.graph = tiles.graphs[next as usize];
    }
}
