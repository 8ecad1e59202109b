//! What the grid shows: all graphs, the piles' covers, or the graphs of one pile.

use crate::picture::placing::pile_of;
use crate::picture::scale::Scale;
use crate::tui::outcome::Outcome;

#[derive(Default)]
pub struct GridState {
    /// `None` fits all tiles.
    pub scale: Option<Scale>,
    /// Whether the current graph's pile is spread out.
    pub is_pile_open: bool,
}

/// What the grid's tiles stand for.
pub struct TileGraphs {
    /// One per tile; for a cover, the first of its pile.
    pub graphs: Vec<usize>,
    /// The tile of the current graph.
    pub current: usize,
    pub holds_piles: bool,
}

impl GridState {
    pub fn tile_graphs(&self, outcome: &Outcome, graph: usize) -> TileGraphs {
        let piles = outcome.ordering.piles();
        match pile_of(&outcome.ordering, graph) {
            None => {
                let graphs = (0..outcome.data.collection.graphs().len()).collect();
                TileGraphs { graphs, current: graph, holds_piles: false }
            }
            Some(pile) if self.is_pile_open => {
                let current = piles[pile].iter().take_while(|&&other| other != graph).count();
                TileGraphs { graphs: piles[pile].clone(), current, holds_piles: false }
            }
            Some(pile) => {
                let graphs = piles.iter().map(|pile| pile[0]).collect();
                TileGraphs { graphs, current: pile, holds_piles: true }
            }
        }
    }
}
