//! Everything that the viewer knows beside the session. Keys and replies change it; drawing only
//! reads it.
//!
//! ```text
//! key → Action → the view: matrix, grid or comparison ┐
//!              → order_actions, if the view declines  ├→ Shared → Session
//!              → the App itself, if that declines too ┘
//! ```
//!
//! A view has its own state, and sees only that and what is [`Shared`](shared::Shared). What else
//! it wants done, such as opening a prompt, it returns as a [`Response`](shared::Response).

mod aggregates;
mod answers;
mod app;
mod blocks;
pub mod comparison;
mod dispatch;
mod display;
mod files;
mod grid;
mod matrix;
mod mode;
mod on_screen;
mod order_actions;
mod prompt;
mod rasters;
mod shared;
mod thresholds;

pub use app::{App, Start};
pub use blocks::{ListedBlock, group_shares};
pub use comparison::Comparison;
pub use display::Setup;
pub use grid::GridView;
pub use matrix::{AXIS_NOUNS, Canvas, Framing, MatrixView, Names, Selection};
pub use mode::{Mode, Page};
pub use on_screen::OnScreen;
pub use prompt::Prompt;
pub use shared::Request;
