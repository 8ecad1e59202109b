//! Where things are on the screen. Drawing, keys and the mouse all ask here.
//!
//! ```text
//! header: views, graph, progress
//! ┌───────────────────┬───────┐
//! │ body              │ panel │
//! └───────────────────┴───────┘
//! strip: Moran's I per graph
//! status
//! footer: keys
//! ```

use ratatui::layout::{Constraint::*, Layout, Rect};

use super::keys::View;
use crate::picture::glyphs::Look;
use crate::picture::raster::Scale;

const PANEL_WIDTH: u16 = 37;

pub struct Areas {
    pub header: Rect,
    pub body: Rect,
    /// Empty where the view has none, or there is no room.
    pub panel: Rect,
    pub strip: Rect,
    pub status: Rect,
    pub footer: Rect,
}

impl Areas {
    pub fn new(screen: Rect, view: View) -> Self {
        let strip_height = match screen.height {
            _ if view != View::Matrix => 0,
            0..16 => 0,
            16..36 => 2,
            36..48 => 3,
            _ => 4,
        };
        let has_panel = match view {
            View::Matrix => screen.width >= 60,
            View::Grid => screen.width >= 150,
            View::Compare => false,
        };
        let [header, middle, strip, status, footer] =
            Layout::vertical([Length(1), Fill(1), Length(strip_height), Length(1), Length(1)])
                .areas(screen);
        let [body, panel] =
            Layout::horizontal([Fill(1), Length(if has_panel { PANEL_WIDTH } else { 0 })])
                .areas(middle);
        Self { header, body, panel, strip, status, footer }
    }
}

/// The side of the largest square in so many characters.
pub fn square_pixels(width: u16, height: u16, look: Look) -> usize {
    usize::from(width).min(2 * usize::from(height)) * look.pixels_across()
}

/// The grid's small multiples.
pub struct Tiles {
    pub scale: Scale,
    pub across: usize,
    pub down: usize,
    /// With the gap, and with the caption.
    width: usize,
    height: usize,
    area: Rect,
}

impl Tiles {
    const CAPTION: usize = 16;
    /// Below this many characters across, nothing can be seen.
    const SMALLEST: usize = 14;

    /// Without a `scale`: the largest at which all `count` graphs fit, if they are still legible.
    pub fn new(
        area: Rect,
        vertices: usize,
        count: usize,
        scale: Option<Scale>,
        look: Look,
    ) -> Self {
        let largest = square_pixels(area.width, area.height.saturating_sub(1), look);
        let with_side = |pixels: usize| {
            let scale = Scale::fitting(vertices, pixels.min(largest));
            let side = scale.pixels(vertices).div_ceil(look.pixels_across());
            let (width, height) = (side.max(Self::CAPTION) + 2, side.div_ceil(2) + 1);
            let (across, down) =
                ((usize::from(area.width) + 2) / width, usize::from(area.height) / height);
            Self { scale, across: across.max(1), down: down.max(1), width, height, area }
        };
        if let Some(scale) = scale {
            return with_side(scale.pixels(vertices));
        }
        let smallest = Self::SMALLEST * look.pixels_across();
        let is_legible = |tiles: &Self| tiles.scale.pixels(vertices) >= smallest.min(vertices);
        let mut choices = (1..=largest).rev().map(with_side).take_while(is_legible).peekable();
        while let Some(tiles) = choices.next() {
            if tiles.across * tiles.down >= count || choices.peek().is_none() {
                return tiles;
            }
        }
        with_side(largest)
    }

    /// The graphs on the page that has `current`, each with its place.
    pub fn page(&self, current: usize, count: usize) -> impl Iterator<Item = (usize, Rect)> {
        let first = current - current % (self.across * self.down);
        (first..count).take(self.across * self.down).enumerate().map(|(slot, graph)| {
            let (x, y) = (slot % self.across * self.width, slot / self.across * self.height);
            let tile = Rect::new(
                self.area.x + x as u16,
                self.area.y + y as u16,
                self.width as u16 - 2,
                self.height as u16,
            );
            (graph, tile.intersection(self.area))
        })
    }
}

/// The comparison's table, and the two matrices below it.
pub fn compare_areas(body: Rect, orders: usize) -> [Rect; 3] {
    let most = (body.height * 2 / 5).max(body.height.saturating_sub(19));
    let [table, below] =
        Layout::vertical([Length(most.min(orders.min(999) as u16 + 1)), Fill(1)]).areas(body);
    let [left, right] = Layout::horizontal([Fill(1), Fill(1)]).spacing(2).areas(below);
    [table, left, right]
}

/// The first row that a list of `height` shows, so that `selected` is near its middle.
pub fn first_visible(selected: usize, count: usize, height: usize) -> usize {
    selected.saturating_sub(height / 2).min(count.saturating_sub(height))
}
