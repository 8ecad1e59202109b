//! What to compute on top of the order.

use clap::Args;
use morandi::{Count, PileBy, Stages};

use super::values::one_of;

#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct StageFlags {
    /// Cut the order into K blocks of similar vertices, or auto
    #[arg(long, value_name = "K")]
    blocks: Option<Count>,
    /// Sort the graphs into K piles, or auto; each pile gets an order of its own
    #[arg(long, value_name = "K", conflicts_with = "split_axes")]
    piles: Option<Count>,
    /// Pile graphs that are alike, or runs of graphs in time [default: similarity]
    #[arg(long, value_name = "RULE", requires = "piles", value_parser = one_of(PileBy::all(), PileBy::name), hide_short_help = true)]
    pile_by: Option<PileBy>,
    /// Give each graph, or each pile, its best own order within N moves of the shared one
    #[arg(long, value_name = "N", conflicts_with = "split_axes", hide_short_help = true)]
    moves: Option<usize>,
}

impl StageFlags {
    /// What the flags alone ask for.
    pub fn asked(&self) -> Stages {
        self.over(Stages::default())
    }

    pub fn orders_piles_by_method(&self) -> bool {
        self.piles.is_some() && self.moves.is_none()
    }

    /// The stages of a saved order stay, unless a flag asks for something else.
    pub fn over(&self, mut stages: Stages) -> Stages {
        stages.blocks = self.blocks.or(stages.blocks);
        if self.piles.is_some() {
            stages.piles = self.piles;
            stages.pile_by = self.pile_by.unwrap_or_default();
        }
        stages.moves = self.moves.or(stages.moves);
        stages
    }
}
