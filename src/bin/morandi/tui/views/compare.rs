//! The table of all orders, and two of them side by side on the current graph.

use morandi::internal::text::{clipped, compact};
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::compare_table;
use super::paint::{self, ACCENT, BOLD, DIM, PLAIN, span, wrapped};
use crate::tui::frame::Frame;
use crate::tui::layout::{CaptionedMatrix, compare_areas};
use crate::tui::outcome::Outcome;
use crate::tui::state::comparison::best_other;
use crate::tui::state::{Comparison, OnScreen};

pub fn draw(on_screen: &OnScreen, comparison: &Comparison, frame: &mut Frame) {
    let (rows, highlighted) = comparison.rows(on_screen.session);
    let [table, left, right] = compare_areas(on_screen.room.area, rows.len());
    compare_table::draw(on_screen, comparison, &rows, highlighted, table, frame);
    let (role, first) = match comparison.pinned() {
        Some(pinned) => ("pinned", pinned),
        None => ("in use", on_screen.shown),
    };
    matrix(on_screen, role, first, left, frame);
    // One order twice would show nothing.
    if rows[highlighted].choice == first.choice
        && first.data.cut == on_screen.session.wanted().cut
        && let Some(best_other) = best_other(&rows, first)
    {
        return matrix(on_screen, "best other", best_other, right, frame);
    }
    match rows[highlighted].known {
        Some(Ok(outcome)) if outcome.has_order_of(first) => {
            matrix(on_screen, "same order", outcome, right, frame)
        }
        Some(Ok(outcome)) => matrix(on_screen, "highlighted", outcome, right, frame),
        Some(Err(reason)) => paint::lines(frame, right, wrapped(reason, PLAIN, right.width.into())),
        None => paint::text(frame, paint::line_of(right, 0), "not computed yet", DIM),
    }
}

fn matrix(on_screen: &OnScreen, role: &str, outcome: &Outcome, area: Rect, frame: &mut Frame) {
    let place = CaptionedMatrix::new(area, outcome.extent(), frame.look);
    let cut = outcome.data.cut.filter(|_| outcome.data.cut != on_screen.session.wanted().cut);
    let name = outcome.choice.name() + &cut.map_or(String::new(), |cut| format!(", {cut}"));
    let morans_i = outcome.quality.morans_i.per_graph[on_screen.graph];
    let arrangement = compact(outcome.quality.linear_arrangement.per_graph[on_screen.graph]);
    let width = usize::from(place.caption.width);
    let caption: Vec<Line> = if place.caption.x > place.matrix.x {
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
    paint::lines(frame, place.caption, caption);
    if let Some(raster) = on_screen.raster(outcome, place.view) {
        frame.put_raster(place.matrix, raster);
    }
}
