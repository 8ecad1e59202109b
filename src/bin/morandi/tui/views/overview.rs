//! The whole matrix in small, with the part that is in view.

use morandi::internal::extent::Extent;
use morandi::internal::scale::Viewport;
use morandi::internal::tone::Tone;
use ratatui::text::Line;

use super::paint::{self, DIM, span};
use crate::tui::state::{MatrixView, OnScreen};

/// `None` unless the matrix view is zoomed in.
pub fn window(on_screen: &OnScreen, matrix: &MatrixView) -> Option<Viewport> {
    let canvas = matrix.canvas(on_screen.shown, on_screen.placing(), on_screen.room);
    let framing = matrix.camera().framing(canvas);
    framing.is_zoomed.then_some(framing.viewport)
}

pub fn in_words(window: Viewport, extent: Extent) -> Line<'static> {
    let [rows, columns] = [0, 1]
        .map(|axis| extent.places_in(window, axis))
        .map(|run| format!("{}-{}", run.start + 1, run.end));
    span(format!("rows {rows}, columns {columns}"), DIM).into()
}

/// In at most so many lines and columns.
pub fn picture(on_screen: &OnScreen, window: Viewport, room: [u16; 2]) -> Vec<Line<'static>> {
    let look = on_screen.room.look.in_text();
    let extent = on_screen.shown.extent();
    let whole = extent.fitted(look.room(room));
    let Some(raster) = on_screen.raster(on_screen.shown, whole) else {
        return Vec::new();
    };
    let [rows, columns] = [0, 1].map(|axis| {
        let scale = whole.scales[axis];
        let positions = extent.places_in(window, axis);
        scale.pixels_of(positions.start).start..=scale.pixels_of(positions.end - 1).end - 1
    });
    let marked = raster.marked(|x, y, tone| {
        let is_on_edge = [rows.start(), rows.end()].contains(&&y)
            || [columns.start(), columns.end()].contains(&&x);
        if is_on_edge && rows.contains(&y) && columns.contains(&x) { Tone::Cursor } else { tone }
    });
    paint::raster_lines(&marked, look)
}
