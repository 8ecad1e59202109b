//! Where the grid's small multiples are.

use morandi::internal::extent::Extent;
use morandi::internal::scale::{Scale, Viewport};
use ratatui::layout::Rect;

use crate::picture::look::Look;

/// In characters.
const GAP: u16 = 2;
const NARROWEST_CAPTION: u16 = 12;
/// Below this many characters across, too little can be seen.
const LEGIBLE: u16 = 14;

#[derive(Clone, Copy)]
pub struct Tiles {
    /// Of the longer side; zooming steps through these.
    pub scale: Scale,
    pub view: Viewport,
    pub across: usize,
    down: usize,
    /// With the caption, and without the gap.
    height: u16,
    width: u16,
    area: Rect,
    count: usize,
}

impl Tiles {
    /// Without a `scale`: the largest at which all `count` graphs fit, if they are still legible;
    /// otherwise as many as are legible, grown to fill the page.
    pub fn new(area: Rect, extent: Extent, count: usize, scale: Option<Scale>, look: Look) -> Self {
        let with_scale = |scale: Scale| {
            let view = extent.in_square(scale);
            let [lines, columns] = look.characters_for(view.size());
            let (height, width) = (lines + 1, columns.max(NARROWEST_CAPTION));
            let across = usize::from((area.width + GAP) / (width + GAP)).max(1);
            let down = usize::from(area.height / height).max(1);
            Self { scale, view, across, down, height, width, area, count }
        };
        let within = |columns: u16| {
            let side = look.square([area.height.saturating_sub(1), columns.min(area.width)]);
            Scale::fitting(extent.longest(), side.max(1))
        };
        let largest = within(area.width);
        if let Some(scale) = scale {
            return with_scale(if scale < largest { scale } else { largest });
        }
        let wanted = with_scale(within(LEGIBLE)).per_page().min(count);
        let choices = (LEGIBLE..=area.width).rev().map(|columns| with_scale(within(columns)));
        let mut tiles = choices
            .into_iter()
            .find(|tiles| tiles.per_page() >= wanted)
            .unwrap_or(with_scale(largest));
        if count < tiles.per_page() {
            tiles.down = count.div_ceil(tiles.across);
            tiles.across = count.div_ceil(tiles.down);
        }
        tiles
    }

    fn per_page(self) -> usize {
        self.across * self.down
    }

    /// The page that has `current`, from 1, and the number of pages.
    pub fn page_number(self, current: usize) -> (usize, usize) {
        (current / self.per_page() + 1, self.count.div_ceil(self.per_page()))
    }

    /// The tiles on the page that has `current`, each with its place. Spare room is spread evenly.
    pub fn page(self, current: usize) -> impl Iterator<Item = (usize, Rect)> {
        let Self { across, down, height, width, area, .. } = self;
        let start = |slot: usize, slots: usize, room: u16, size: u16| {
            let pitch = usize::from(room) / slots;
            (slot * pitch
                + (usize::from(room) - (slots - 1) * pitch).saturating_sub(size.into()) / 2)
                as u16
        };
        let first = current - current % self.per_page();
        (first..self.count).take(self.per_page()).enumerate().map(move |(slot, graph)| {
            let x = area.x + start(slot % across, across, area.width + GAP, width + GAP);
            let y = area.y + start(slot / across, down, area.height, height);
            (graph, Rect::new(x, y, width, height).intersection(area))
        })
    }
}
