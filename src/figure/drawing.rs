//! A picture as a list of shapes, which PNG and SVG each draw in their own way.

use super::palette::Ink;
use super::raster::Raster;

/// A character's width, as a share of the line's height.
pub const ADVANCE: f64 = 0.48;

#[derive(Default)]
pub struct Drawing {
    pub width: usize,
    pub height: usize,
    pub shapes: Vec<Shape>,
}

pub enum Shape {
    Box { x: usize, y: usize, width: usize, height: usize, ink: Ink },
    Matrix { x: usize, y: usize, raster: Raster },
    Text(Text),
}

/// One line, anchored at the middle of its height.
pub struct Text {
    pub x: usize,
    pub y: usize,
    pub height: usize,
    pub content: String,
    pub flow: Flow,
    pub ink: Ink,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    From,
    UpTo,
    Upwards,
}
