//! From an ordered graph to a grid of pixels, and from that grid to glyphs, terminal graphics, PNG
//! or SVG.

mod drawing;
pub mod figure;
pub mod glyphs;
pub mod graphics;
pub mod legend;
pub mod look;
pub mod names;
pub mod outline;
mod page;
pub mod palette;
mod patterns;
pub mod pen;
pub mod placing;
mod png;
pub mod raster;
pub mod scale;
pub mod shading;
pub mod sheet;
mod svg;
pub mod text;
pub mod text_sheet;
pub mod tone;
