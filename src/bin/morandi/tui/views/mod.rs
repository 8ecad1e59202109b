//! Drawing: one module per view or panel. See [`layout`](super::layout) for where they go.

mod axis;
mod block_page;
mod compare;
mod compare_table;
mod grid;
mod header;
mod legend;
mod margins;
mod matrix;
mod measures;
mod overlay;
mod overview;
mod pages;
mod paint;
mod panel;
mod readout;
mod section;
mod status;
mod strip;

use ratatui::style::Color;

pub use overlay::scroll_limit;

use super::frame::Frame;
use super::keys::View;
use super::state::App;
use crate::picture::text::to_ascii;

pub fn draw(app: &App) -> Frame {
    let look = app.look();
    let mut frame = Frame::new(app.screen, look);
    let areas = app.areas();
    header::draw(app, areas.header, &mut frame);
    match app.view {
        View::Matrix => matrix::draw(app, &mut frame),
        View::Grid => grid::draw(app, &mut frame),
        View::Compare => compare::draw(app, areas.body, &mut frame),
    }
    panel::draw(app, areas.panel, &mut frame);
    strip::draw(app, areas.strip, &mut frame);
    overlay::draw(app, &mut frame);
    status::draw(app, &areas, &mut frame);

    // The views needn't each know what the terminal lacks.
    for cell in &mut frame.cells.content {
        if !look.has_colour() {
            cell.set_fg(Color::Reset).set_bg(Color::Reset);
        }
        if look.is_ascii() && !cell.symbol().is_ascii() {
            let nearest = cell.symbol().chars().next().map_or('?', to_ascii);
            cell.set_char(nearest);
        }
    }
    frame
}
