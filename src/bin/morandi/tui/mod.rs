//! The viewer. Keys, signals and workers feed one channel; an event changes the [`state`], and the
//! [`views`] draw it.

mod cut_collection;
mod events;
mod frame;
pub mod keeper;
mod keys;
mod layout;
mod main_loop;
mod outcome;
mod state;
mod task;
mod terminal;
#[cfg(test)]
mod tests;
mod tiles;
mod views;
mod worker;
mod writer;

pub use cut_collection::CutCollection;
pub use events::end_on_hangup;
pub use main_loop::run;
pub use outcome::Saved;
pub use state::{App, Setup, Start};
pub use terminal::{Size, has_terminal};
