//! One screenful: character cells, and the images that are placed among them.

use std::rc::Rc;

use morandi::internal::raster::Raster;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::{Clear, Widget};

use crate::picture::glyphs::Glyph;
use crate::picture::look::Look;

#[derive(Default)]
pub struct Frame {
    pub look: Look,
    pub cells: Buffer,
    /// Only if `look` has graphics.
    pub images: Vec<(Rect, Rc<Raster>)>,
    /// Where text lies over the images.
    pub covered: Vec<Rect>,
}

impl Frame {
    pub fn new(area: Rect, look: Look) -> Self {
        Self { look, cells: Buffer::empty(area), ..Self::default() }
    }

    pub fn put(&mut self, x: u16, y: u16, glyph: Glyph) {
        if let Some(cell) = self.cells.cell_mut((x, y)) {
            cell.set_char(glyph.symbol).set_style(glyph.style());
        }
    }

    /// From the top left of `area`, and no farther than it.
    pub fn put_raster(&mut self, area: Rect, raster: Rc<Raster>) {
        let [height, width] = self.look.characters_for(raster.size());
        let whole = Rect::new(area.x, area.y, width, height);
        let visible = whole.intersection(area).intersection(self.cells.area);
        if self.look.graphics.is_some() {
            // An image that reaches the last line would scroll the screen.
            if visible == whole && !whole.is_empty() && whole.bottom() < self.cells.area.bottom() {
                self.images.push((whole, raster));
            }
            return;
        }
        for at in visible.positions() {
            let (column, row) = (usize::from(at.x - area.x), usize::from(at.y - area.y));
            self.put(at.x, at.y, Glyph::of(&raster, column, row, self.look));
        }
    }

    /// Empties `area` for text that lies over the view.
    pub fn cover(&mut self, area: Rect) {
        Clear.render(area, &mut self.cells);
        if self.images.iter().any(|image| image.0.intersects(area)) {
            self.covered.push(area);
        }
    }
}
