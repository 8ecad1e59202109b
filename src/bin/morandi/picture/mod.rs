//! The library's rasters in a terminal: as glyphs, or as terminal graphics.

pub mod glyphs;
pub mod graphics;
pub mod look;
mod patterns;
pub mod pen;
pub mod text_sheet;
