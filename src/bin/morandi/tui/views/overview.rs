//! The whole matrix in small, with the part that is in view.

use morandi::figure::scale::{Scale, Viewport};
use morandi::figure::tone::Tone;
use ratatui::text::Line;

use super::paint::{self, DIM, span};
use crate::tui::state::MatrixView;
use crate::tui::state::OnScreen;

/// `None` unless the matrix view is zoomed in.
pub fn window(on_screen: &OnScreen, matrix: &MatrixView) -> Option<Viewport> {
    let canvas = matrix.canvas(on_screen.shown, on_screen.placing(), on_screen.room);
    let framing = matrix.camera().framing(canvas);
    framing.is_zoomed.then_some(framing.viewport)
}

pub fn in_words(window: Viewport) -> Line<'static> {
    let [rows, columns] = [0, 1].map(|axis| window.positions(axis));
    let rows = (rows.start + 1, rows.end);
    let columns = (columns.start + 1, columns.end);
    span(format!("rows {}-{}, columns {}-{}", rows.0, rows.1, columns.0, columns.1), DIM).into()
}

/// In at most so many lines and columns.
pub fn picture(on_screen: &OnScreen, window: Viewport, room: [u16; 2]) -> Vec<Line<'static>> {
    let look = on_screen.room.look.in_text();
    let n = on_screen.collection.vertex_count();
    let scale = Scale::fitting(n, look.square(room).max(1));
    let Some(raster) = on_screen.raster(on_screen.shown, Viewport::whole(n, scale)) else {
        return Vec::new();
    };
    let [rows, columns] = [0, 1].map(|axis| {
        let positions = window.positions(axis);
        scale.pixels_of(positions.start).start..=scale.pixels_of(positions.end - 1).end - 1
    });
    let marked = raster.marked(|x, y, tone| {
        let is_on_edge = [rows.start(), rows.end()].contains(&&y)
            || [columns.start(), columns.end()].contains(&&x);
        if is_on_edge && rows.contains(&y) && columns.contains(&x) { Tone::Cursor } else { tone }
    });
    paint::raster_lines(&marked, look)
}
