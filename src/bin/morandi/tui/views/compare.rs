//! The table of all orders, and two of them side by side on the current graph.

use morandi::Algorithm;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, span};
use crate::picture::raster::{Scale, Viewport};
use crate::picture::text::{clipped, padded};
use crate::tui::data::Outcome;
use crate::tui::layout::{compare_areas, first_visible, square_pixels};
use crate::tui::state::comparison::{COLUMNS, Row, TIME};
use crate::tui::state::{App, Content};

const FIGURE_WIDTH: usize = 7;
const WIDEST_PLOT: usize = 70;

pub fn draw(app: &App, body: Rect, buffer: &mut Buffer) {
    let (rows, highlighted) = app.comparison.rows(&app.orders);
    let [area, left, right] = compare_areas(body, rows.len());
    table(app, &rows, highlighted, area, buffer);
    match &app.comparison.pinned {
        Some(pinned) => matrix(app, "pinned", pinned, left, buffer),
        None => matrix(app, "in use", &app.orders.shown, left, buffer),
    }
    match rows[highlighted].known {
        Some(Ok(outcome)) => matrix(app, "highlighted", outcome, right, buffer),
        Some(Err(reason)) => {
            for (y, line) in
                paint::wrapped(reason, PLAIN, right.width.into()).into_iter().enumerate()
            {
                paint::line(buffer, paint::line_of(right, y + 1), line);
            }
        }
        None => paint::text(buffer, paint::line_of(right, 1), "not computed yet", DIM),
    }
}

fn table(app: &App, rows: &[Row], highlighted: usize, area: Rect, buffer: &mut Buffer) {
    let height = usize::from(area.height).saturating_sub(1);
    let first = first_visible(highlighted, rows.len(), height);
    // The input order is so much worse that it would squeeze the others into a corner.
    let visible = || rows.iter().skip(first).take(height).filter_map(Row::outcome);
    let plots = || {
        visible()
            .filter(|outcome| outcome.choice.name() != Algorithm::Input.name())
            .map(|outcome| outcome.box_plot)
    };
    let (name_width, approach) = if area.width < 100 { (30, "coll.") } else { (35, "collection") };
    let range = (
        plots().map(|plot| plot[0]).fold(f64::INFINITY, f64::min),
        plots().map(|plot| plot[4]).fold(f64::NEG_INFINITY, f64::max),
    );
    let plot_width = usize::from(area.width)
        .saturating_sub(2 + name_width + FIGURE_WIDTH * COLUMNS.len())
        .min(WIDEST_PLOT);
    let width = |column| if column == 3 { FIGURE_WIDTH - 1 } else { FIGURE_WIDTH };

    let part = if rows.len() > height {
        format!(" {}-{} of {}", first + 1, first + height, rows.len())
    } else {
        String::new()
    };
    let mut heading =
        vec![span(format!("  {:<1$}Moran's I:", format!("order{part}"), name_width - 10), DIM)];
    for (column, name) in COLUMNS.iter().enumerate() {
        let is_sorted = app.comparison.sorted_by == Some(column);
        let arrow = if !is_sorted {
            ""
        } else if app.comparison.is_reversed {
            "▲"
        } else {
            "▼"
        };
        heading.push(span(
            format!("{:>1$}", format!("{arrow}{name}"), width(column)),
            if is_sorted { ACCENT } else { DIM },
        ));
    }
    if plot_width >= 12 && range.0 <= range.1 {
        heading.push(span(
            format!(
                " {:─<2$}{:.2}┤",
                format!("├{:.2}", range.0),
                range.1,
                plot_width - format!("{:.2}┤", range.1).chars().count()
            ),
            DIM,
        ));
    }
    paint::line(buffer, paint::line_of(area, 0), heading);

    for (at, row) in rows.iter().enumerate().skip(first).take(height) {
        let is_pinned =
            app.comparison.pinned.as_ref().is_some_and(|pinned| pinned.choice == row.choice);
        let marks = format!(
            "{}{}",
            if is_pinned { 'p' } else { ' ' },
            if row.choice == app.orders.chosen() { '●' } else { ' ' }
        );
        let base = if at == highlighted { CHOSEN } else { PLAIN };
        let mut spans: Vec<Span> = vec![
            span(marks, ACCENT),
            span(
                padded(
                    &row.choice.name().replace(" collection", &format!(" {approach}")),
                    name_width,
                ),
                base,
            ),
        ];
        for (column, figure) in row.figures.into_iter().flatten().enumerate() {
            let is_best = column != TIME
                && rows.iter().all(|other| other.merit(column) <= Some(figure + 1e-12));
            let text = match figure {
                ..0.9995 if column == TIME => format!("{:.0}ms", 1e3 * figure),
                _ if column == TIME => format!("{figure:.1}s"),
                _ => format!("{figure:.3}"),
            };
            let padding = " ".repeat(width(column).saturating_sub(text.len()));
            spans.extend([
                span(padding, base),
                span(text, if is_best { base.patch(BOLD).underlined() } else { base }),
            ]);
        }
        spans.push(match row.known {
            Some(Ok(outcome)) => span(
                format!(" {}", box_plot(outcome.box_plot, range, plot_width)),
                if at == highlighted { ACCENT } else { PLAIN },
            ),
            Some(Err(_)) => span(" doesn't fit in memory", DIM),
            None => span(" …", DIM),
        });
        paint::line(buffer, paint::line_of(area, at - first + 1), spans);
    }
}

fn box_plot(quartiles: [f64; 5], (least, most): (f64, f64), width: usize) -> String {
    let place = |value: f64| {
        ((value - least) / (most - least).max(1e-9) * (width as f64 - 1.0)).round() as usize
    };
    let [min, low, median, high, max] = quartiles.map(place);
    let symbol = |at| match at {
        0 if quartiles[0] < least => '←',
        _ if at == median => '┃',
        _ if (low..=high).contains(&at) => '━',
        _ if at == min => '├',
        _ if at == max => '┤',
        _ if (min..max).contains(&at) => '─',
        _ => ' ',
    };
    (0..width).map(symbol).collect()
}

fn matrix(app: &App, role: &str, outcome: &Outcome, area: Rect, buffer: &mut Buffer) {
    let Some(height) = area.height.checked_sub(2) else { return };
    let score =
        format!("{role}: I {:.3} on this graph", outcome.quality.morans_i.per_graph[app.graph]);
    let cut = outcome
        .data
        .cut
        .filter(|_| outcome.data.cut != app.orders.cut)
        .map_or(String::new(), |cut| format!(", {cut}"));
    paint::text(buffer, paint::line_of(area, 0), &(score + &cut), ACCENT);
    paint::text(
        buffer,
        paint::line_of(area, 1),
        &clipped(&outcome.choice.name(), area.width.into()),
        PLAIN,
    );
    let n = outcome.data.collection.vertex_count();
    let viewport =
        Viewport::whole(n, Scale::fitting(n, square_pixels(area.width, height, app.look)));
    if let Some(raster) = app.rasters.get(outcome, app.graph, Content::Graph, viewport) {
        paint::raster(buffer, Rect { y: area.y + 2, height, ..area }, &raster, app.look);
    }
}
