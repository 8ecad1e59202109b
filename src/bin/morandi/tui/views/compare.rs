//! The table of all orders, and two of them side by side on the current graph.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::compare_table;
use super::paint::{self, ACCENT, BOLD, DIM, PLAIN, span, wrapped};
use crate::picture::scale::Viewport;
use crate::picture::text::{clipped, compact};
use crate::tui::frame::Frame;
use crate::tui::layout::{Exhibit, compare_areas};
use crate::tui::outcome::Outcome;
use crate::tui::state::App;
use crate::tui::state::comparison::rival;

pub fn draw(app: &App, body: Rect, frame: &mut Frame) {
    let (rows, highlighted) = app.comparison.rows(&app.orders);
    let [table, left, right] = compare_areas(body, rows.len());
    compare_table::draw(app, &rows, highlighted, table, frame);
    let (role, first) = match &app.comparison.pinned {
        Some(pinned) => ("pinned", pinned),
        None => ("in use", &app.orders.shown),
    };
    matrix(app, role, first, left, frame);
    // One order twice would show nothing.
    if rows[highlighted].choice == first.choice
        && first.data.cut == app.orders.cut
        && let Some(rival) = rival(&rows, first)
    {
        return matrix(app, "best other", rival, right, frame);
    }
    match rows[highlighted].known {
        Some(Ok(outcome)) if outcome.has_order_of(first) => {
            matrix(app, "same order", outcome, right, frame)
        }
        Some(Ok(outcome)) => matrix(app, "highlighted", outcome, right, frame),
        Some(Err(reason)) => paint::lines(frame, right, wrapped(reason, PLAIN, right.width.into())),
        None => paint::text(frame, paint::line_of(right, 0), "not computed yet", DIM),
    }
}

fn matrix(app: &App, role: &str, outcome: &Outcome, area: Rect, frame: &mut Frame) {
    let n = outcome.data.collection.vertex_count();
    let exhibit = Exhibit::new(area, n, frame.look);
    let cut = outcome.data.cut.filter(|_| outcome.data.cut != app.orders.cut);
    let name = outcome.choice.name() + &cut.map_or(String::new(), |cut| format!(", {cut}"));
    let morans_i = outcome.quality.morans_i.per_graph[app.graph];
    let arrangement = compact(outcome.quality.linear_arrangement.per_graph[app.graph]);
    let width = usize::from(exhibit.caption.width);
    let caption: Vec<Line> = if exhibit.caption.x > exhibit.matrix.x {
        let figures = [
            Line::default(),
            span("on this graph", DIM).into(),
            span(format!("I {morans_i:.3}"), PLAIN).into(),
            span(format!("LA {arrangement}"), PLAIN).into(),
        ];
        [span(role, ACCENT).into()]
            .into_iter()
            .chain(wrapped(&name, BOLD, width))
            .chain(figures)
            .collect()
    } else {
        let figures = format!(": I {morans_i:.3}, LA {arrangement} on this graph");
        vec![
            vec![span(role, ACCENT), span(figures, PLAIN)].into(),
            span(clipped(&name, width), BOLD).into(),
        ]
    };
    paint::lines(frame, exhibit.caption, caption);
    if let Some(raster) = app.raster(outcome, app.motif(), Viewport::whole(n, exhibit.scale)) {
        frame.put_raster(exhibit.matrix, raster);
    }
}
