//! Everything that the viewer knows beside the session. Keys and replies change it; drawing only
//! reads it.
//!
//! ```text
//! key → Action → the view: matrix, grid, table…       ┐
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
mod command_list;
pub mod comparison;
mod completion;
mod dispatch;
mod display;
mod files;
mod grid;
mod listings;
mod matrix;
mod mode;
mod narrowing;
mod on_screen;
mod order_actions;
mod prompt;
mod rasters;
mod scenes;
mod shared;
mod strip;
mod table;

pub use app::{App, Start};
pub use blocks::{ListedBlock, group_shares};
pub use command_list::CommandList;
pub use comparison::Comparison;
pub use completion::Completion;
pub use display::Setup;
pub use grid::GridView;
pub use matrix::{AXIS_NOUNS, Canvas, Framing, MatrixView, Names, Selection};
pub use mode::{Mode, Page};
pub use on_screen::OnScreen;
pub use prompt::Prompt;
pub use shared::Request;
pub use strip::{MORANS_I, StripValues};
pub use table::TableView;
