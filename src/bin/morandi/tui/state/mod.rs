//! Everything that the viewer knows. Keys and replies change it; drawing only reads it.

mod actions;
mod answers;
mod app;
mod attempts;
mod block_keys;
mod blocks;
mod camera;
pub mod comparison;
mod dispatch;
mod display;
mod drawn;
mod edit_keys;
mod editor;
mod edits;
mod grid;
mod ledger;
mod mode;
mod motif;
mod names;
mod orders;
mod pile_keys;
mod prompt;
mod rasters;
mod selection;
mod thresholds;
mod unsaved;

pub use app::{App, Message, Request, Start};
pub use blocks::{ListedBlock, group_shares};
pub use camera::{Framing, Scene};
pub use display::Setup;
pub use mode::{Mode, Page};
pub use motif::{Content, Motif};
pub use prompt::Prompt;
pub use selection::Selection;
