//! The terminal: bytes in, bytes out, and giving it back as it was.

pub mod input;
mod painter;
mod screen;
mod size;

pub use screen::{Screen, has_terminal, restore};
pub use size::Size;
