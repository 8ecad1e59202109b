//! The rows or the columns that are in view, and where on the screen each is.

use std::ops::Range;

use morandi::internal::scale::{Scale, Viewport};

use crate::tui::state::Canvas;

pub struct Axis<'a> {
    /// Those in view, in order.
    pub vertices: &'a [usize],
    pub scale: Scale,
    pub pixels_per_character: usize,
    /// A place in `vertices`.
    pub cursor: Option<usize>,
}

impl<'a> Axis<'a> {
    /// The rows and the columns. `cursor` has positions in the order.
    pub fn both(canvas: Canvas<'a>, view: Viewport, cursor: Option<[usize; 2]>) -> [Self; 2] {
        [0, 1].map(|axis| Self {
            vertices: &canvas.orders[axis].indices()[view.positions(axis)],
            scale: view.scales[axis],
            pixels_per_character: canvas.look.cell()[axis],
            cursor: cursor.map(|cursor| cursor[axis] - view.first[axis]),
        })
    }

    pub fn under(&self, pixels: Range<usize>) -> &'a [usize] {
        &self.vertices[self.scale.cells_under(pixels, self.vertices.len())]
    }

    pub fn pixels_of(&self, character: u16) -> Range<usize> {
        let first = usize::from(character) * self.pixels_per_character;
        first..first + self.pixels_per_character
    }

    /// The character that has the middle of the cell at `place`.
    pub fn character_of(&self, place: usize) -> u16 {
        (self.scale.middle_of(place) / self.pixels_per_character) as u16
    }

    pub fn cursor_pixels(&self) -> Range<usize> {
        self.cursor.map_or(0..0, |place| self.scale.pixels_of(place))
    }
}
