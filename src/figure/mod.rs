//! From a scene to grids of pixels, and from those to one drawing that becomes PNG or SVG.
//!
//! ```text
//! Scene → Panels → Raster of Tones → Sheet → Drawing → PNG, SVG
//!                        └→ the program's glyphs and terminal graphics
//! ```
//!
//! Only [`Figure`] and [`FigureFormat`] are promised. The modules are public for the program.

#[doc(hidden)]
pub mod band;
#[doc(hidden)]
pub mod blocks;
#[doc(hidden)]
pub mod coloring;
mod density;
mod drawing;
#[doc(hidden)]
pub mod extent;
mod file;
#[doc(hidden)]
pub mod legend;
#[doc(hidden)]
pub mod names;
mod page;
#[doc(hidden)]
pub mod palette;
#[doc(hidden)]
pub mod panels;
mod png;
mod ramps;
#[doc(hidden)]
pub mod raster;
#[doc(hidden)]
pub mod scale;
#[doc(hidden)]
pub mod shading;
#[doc(hidden)]
pub mod sheet;
mod svg;
#[cfg(test)]
mod tests;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod tone;

pub use file::{Figure, FigureFormat};
