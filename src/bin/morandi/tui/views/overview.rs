//! The whole matrix in small, with the part that is in view.

use ratatui::text::Line;

use super::paint::{self, DIM, span};
use crate::picture::scale::{Scale, Viewport};
use crate::picture::tone::Tone;
use crate::tui::keys::View;
use crate::tui::state::App;

/// `None` unless the matrix view is zoomed in.
pub fn window(app: &App) -> Option<Viewport> {
    let framing = (app.view == View::Matrix).then(|| app.matrix.camera.framing(app.scene()))?;
    framing.is_zoomed.then_some(framing.viewport)
}

pub fn in_words(window: Viewport) -> Line<'static> {
    let [rows, columns] = [0, 1].map(|axis| window.positions(axis));
    let rows = (rows.start + 1, rows.end);
    let columns = (columns.start + 1, columns.end);
    span(format!("rows {}-{}, columns {}-{}", rows.0, rows.1, columns.0, columns.1), DIM).into()
}

/// In at most so many lines and columns.
pub fn picture(app: &App, window: Viewport, room: [u16; 2]) -> Vec<Line<'static>> {
    let look = app.look().in_text();
    let n = app.collection().vertex_count();
    let scale = Scale::fitting(n, look.square(room).max(1));
    let Some(raster) = app.raster(&app.orders.shown, app.motif(), Viewport::whole(n, scale)) else {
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
