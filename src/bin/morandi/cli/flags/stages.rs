//! What to compute on top of the order.

use clap::Args;
use morandi::{Count, Stages};

#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct StageFlags {
    /// Cut the order into K blocks of similar vertices, or auto
    #[arg(long, value_name = "K")]
    blocks: Option<Count>,
}

impl StageFlags {
    /// The stages of a saved order stay, unless a flag asks for something else.
    pub fn over(&self, mut stages: Stages) -> Stages {
        stages.blocks = self.blocks.or(stages.blocks);
        stages
    }
}
