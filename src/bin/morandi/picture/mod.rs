//! From an ordered graph to a grid of pixels, and from that grid to glyphs, PNG or SVG.

mod drawing;
pub mod glyphs;
mod page;
pub mod palette;
mod png;
pub mod raster;
pub mod shading;
mod sheet;
mod svg;
pub mod text;

pub use sheet::{FileKind, Sheet};
