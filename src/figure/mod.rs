//! From a scene to grids of pixels, and from those to one drawing that becomes PNG or SVG.
//!
//! ```text
//! Scene → Panels → Raster of Tones → Sheet → Drawing → PNG, SVG
//!                        └→ the program's glyphs and terminal graphics
//! ```
//!
//! Only [`Figure`] and [`FigureFormat`] are promised. The modules are public for the program.

mod drawing;
pub mod extent;
mod file;
pub mod legend;
pub mod names;
pub mod outline;
mod page;
pub mod palette;
pub mod panels;
mod png;
pub mod raster;
pub mod scale;
pub mod shading;
pub mod sheet;
mod svg;
#[cfg(test)]
mod tests;
pub mod text;
pub mod tone;

pub use file::{Figure, FigureFormat};
