//! Drawing: one module per view or panel. See [`layout`](super::layout) for where they go.

mod compare;
mod grid;
mod header;
mod legend;
mod matrix;
mod overlay;
mod paint;
mod panel;
mod status;
mod strip;

use ratatui::buffer::Buffer;
use ratatui::style::Color;

pub use overlay::limit as scroll_limit;

use super::keys::View;
use super::state::App;
use crate::picture::glyphs::Glyphs;
use crate::picture::text::to_ascii;

pub fn draw(app: &App, buffer: &mut Buffer) {
    *buffer = Buffer::empty(app.screen);
    let areas = app.areas();
    header::draw(app, areas.header, buffer);
    match app.view {
        View::Matrix => matrix::draw(app, buffer),
        View::Grid => grid::draw(app, buffer),
        View::Compare => compare::draw(app, areas.body, buffer),
    }
    panel::draw(app, areas.panel, buffer);
    strip::draw(app, areas.strip, buffer);
    overlay::draw(app, buffer);
    status::draw(app, &areas, buffer);

    // The views needn't each know what the terminal lacks.
    for cell in &mut buffer.content {
        if !app.look.colour {
            (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
        }
        if app.look.glyphs == Glyphs::Ascii && !cell.symbol().is_ascii() {
            let nearest = cell.symbol().chars().next().map_or('?', to_ascii);
            cell.set_char(nearest);
        }
    }
}
