//! Drawing: one module per view or panel. See [`layout`](super::layout) for where they go.

mod axis;
mod bands;
mod block_page;
mod compare;
mod compare_table;
mod footer;
mod grid;
mod header;
mod help;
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
mod table;
mod vertex_page;

use morandi::internal::scale::Scale;
use ratatui::style::Color;

use super::frame::Frame;
use super::keys::View;
use super::message::Message;
use super::state::{App, Mode, OnScreen, Page};
use crate::latest_stage::StageReport;
use crate::text::to_ascii;
use overlay::Overlay;

/// The one place that sees the whole [`App`]. Each view and panel gets only what it draws from.
/// `stage` is that of the worker that computes orders, unless it is idle.
pub fn draw(app: &App, stage: Option<&StageReport>) -> Frame {
    let on_screen = &app.on_screen();
    let look = on_screen.room.look;
    let areas = app.areas();
    let view = app.view();
    let scales = app.viewport().scales;
    let mut frame = Frame::new(areas.screen, look);

    let page = (view == View::Grid).then(|| grid::page_number(on_screen, app.grid()));
    let header = header::Header {
        view,
        is_playing: app.is_playing(),
        stage,
        page,
        row_filters: app.row_filters(),
    };
    header.draw(on_screen, areas.header, &mut frame);
    match view {
        View::Matrix => matrix::draw(on_screen, app.matrix(), &mut frame),
        View::Grid => grid::draw(on_screen, app.grid(), &mut frame),
        View::Compare => compare::draw(on_screen, app.comparison(), &mut frame),
        View::Table => table::draw(
            on_screen,
            app.table(),
            &app.matrix().selected_vertices(app.session()),
            &mut frame,
        ),
    }
    let panel = panel::Panel {
        scales,
        is_working: stage.is_some(),
        pointed_block: app.matrix().pointed_block(on_screen.placing(), on_screen.shown.extent()),
        axis: app.matrix().axis(),
        window: overview::window(on_screen, app.matrix()).filter(|_| view == View::Matrix),
    };
    panel.draw(on_screen, areas.panel, &mut frame);
    strip::draw(on_screen, areas.strip, &mut frame);
    if let Some(overlay) = overlay_of(app, on_screen) {
        overlay.draw(&mut frame);
    }
    let message = app.message().filter(|_| app.mode().is_browsing());
    let note = status::note_lines(message, areas.screen.width.into(), footer::SHORTEST.into());
    let mut keys_area = areas.footer;
    if note.len() > 1 {
        keys_area.width = keys_area.width.min(footer::SHORTEST - 2);
        keys_area.x = areas.footer.right() - keys_area.width;
    }
    if !note.is_empty() {
        paint::lines(&mut frame, areas.status.union(areas.footer), note);
    } else if !status::draw_dialogue(app.message(), app.mode(), areas.status, &mut frame) {
        draw_readout(app, on_screen, scales, &mut frame);
    }
    let footer = footer::Footer {
        view,
        mode: app.mode(),
        matrix: app.matrix(),
        grid: app.grid(),
        table: app.table(),
    };
    footer.draw(on_screen, keys_area, &mut frame);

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

/// What is under the cursor, or else what is on the screen, with the legend if no panel has it.
fn draw_readout(app: &App, on_screen: &OnScreen, scales: [Scale; 2], frame: &mut Frame) {
    let areas = app.areas();
    let has_panel = !areas.panel.is_empty();
    if app.view() == View::Matrix
        && let Some(text) =
            readout::under_cursor(on_screen, app.matrix(), areas.screen.width.into())
    {
        return paint::text(frame, areas.status, &text, paint::PLAIN);
    }
    if app.view() == View::Table {
        return paint::text(
            frame,
            areas.status,
            &table::summary(on_screen, app.table()),
            paint::DIM,
        );
    }
    let letter = match app.view() {
        View::Compare => app.comparison().letter_in_words(on_screen.session),
        _ => None,
    };
    let summary = letter.unwrap_or_else(|| {
        readout::summary(on_screen, app.view(), has_panel, !app.notes().is_empty())
    });
    let legend_scales = (!has_panel).then_some(scales);
    status::draw_summary(on_screen, &summary, legend_scales, areas.status, frame);
}

/// How far the open page can scroll.
pub fn scroll_limit(app: &App) -> usize {
    if !matches!(app.mode(), Mode::Reading { .. }) {
        return 0;
    }
    overlay_of(app, &app.on_screen()).map_or(0, |overlay| overlay.scroll_limit())
}

fn overlay_of(app: &App, on_screen: &OnScreen) -> Option<Overlay> {
    let profile = match *app.mode() {
        Mode::Reading { page: Page::Vertex(vertex), .. } => app.profile(vertex),
        _ => None,
    };
    let sources = pages::Sources {
        view: app.view(),
        notes: app.notes(),
        message: match app.message() {
            Some(Message::Note(text) | Message::Glyphs(text)) => Some(text.clone()),
            _ => None,
        },
        profile,
        row_filters: app.row_filters(),
    };
    Overlay::new(on_screen, app.mode(), &sources, app.areas().screen)
}
