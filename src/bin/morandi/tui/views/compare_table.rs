//! The comparison's table: one order per row, with its figures and a box plot.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, span};
use crate::text::padded;
use crate::tui::frame::Frame;
use crate::tui::layout::first_visible;
use crate::tui::outcome::Choice;
use crate::tui::state::comparison::{COLUMNS, ComparedOrder, TIME, same_order_letters};
use crate::tui::state::{Comparison, OnScreen};

const FIGURE_WIDTH: usize = 7;
const WIDEST_PLOT: usize = 70;
/// For the pin and the order in use, and for the letter of rows with the same order.
const MARKS_WIDTH: usize = 4;

struct TableLayout<'a> {
    comparison: &'a Comparison,
    in_use: Choice,
    rows: &'a [ComparedOrder<'a>],
    name_width: usize,
    /// The columns that are shown.
    columns: Vec<usize>,
    /// 0 where there are no box plots.
    plot_width: usize,
    plot_range: (f64, f64),
}

pub fn draw(
    on_screen: &OnScreen,
    comparison: &Comparison,
    rows: &[ComparedOrder],
    highlighted: usize,
    area: Rect,
    frame: &mut Frame,
) {
    let height = usize::from(area.height).saturating_sub(1);
    let first = first_visible(highlighted, rows.len(), height);
    let visible = &rows[first..rows.len().min(first + height)];
    let table = TableLayout::new(on_screen, comparison, rows, visible, area.width.into());
    let part = if visible.len() < rows.len() {
        format!("{}-{} of {}", first + 1, first + visible.len(), rows.len())
    } else {
        "order".into()
    };
    paint::line(frame, paint::line_of(area, 0), table.heading(&part));
    let letters = same_order_letters(rows);
    for (at, row) in (first..).zip(visible) {
        let line = table.line(row, letters[at], at == highlighted);
        paint::line(frame, paint::line_of(area, at - first + 1), line);
    }
}

impl<'a> TableLayout<'a> {
    fn new(
        on_screen: &OnScreen,
        comparison: &'a Comparison,
        rows: &'a [ComparedOrder],
        visible: &[ComparedOrder],
        width: usize,
    ) -> Self {
        // The input order is so much worse that it would squeeze the others into a corner.
        let outcomes = visible
            .iter()
            .filter_map(ComparedOrder::outcome)
            .filter(|outcome| !outcome.choice.is_input());
        let plot_range =
            outcomes.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), outcome| {
                (least.min(outcome.box_plot[0]), most.max(outcome.box_plot[4]))
            });
        // One graph's minimum, median and mean are all the same.
        let is_single = on_screen.collection.graphs().len() == 1;
        let columns: Vec<_> = (if is_single { 2 } else { 0 }..COLUMNS.len()).collect();
        let name_width = if width < 100 { 30 } else { 35 };
        let spare =
            width.saturating_sub(MARKS_WIDTH + name_width + FIGURE_WIDTH * columns.len() + 1);
        let has_plots = !is_single && spare >= 10 && plot_range.0 <= plot_range.1;
        let plot_width = if has_plots { spare.min(WIDEST_PLOT) } else { 0 };
        let in_use = on_screen.session.wanted().choice();
        Self { comparison, in_use, rows, name_width, columns, plot_width, plot_range }
    }

    fn heading(&self, part: &str) -> Vec<Span<'static>> {
        let room = MARKS_WIDTH + self.name_width - 2;
        let title = format!("  {part}{:>1$}", "Moran's I:", room.saturating_sub(part.len()));
        let mut spans = vec![span(title, DIM)];
        for &column in &self.columns {
            let (arrow, style) = match self.comparison.sorting() {
                Some((sorted, is_reversed)) if sorted == column => {
                    (if is_reversed { "▲" } else { "▼" }, ACCENT)
                }
                _ => ("", DIM),
            };
            spans.push(span(
                format!("{:>FIGURE_WIDTH$}", format!("{arrow}{}", COLUMNS[column])),
                style,
            ));
        }
        if self.plot_width > 0 {
            let [least, most] =
                [self.plot_range.0, self.plot_range.1].map(|end| format!("{end:.2}"));
            let rule = "─".repeat(self.plot_width.saturating_sub(least.len() + most.len()));
            spans.push(span(format!(" {least}{rule}{most}"), DIM));
        }
        spans
    }

    fn line(
        &self,
        row: &ComparedOrder,
        letter: Option<char>,
        is_highlighted: bool,
    ) -> Vec<Span<'static>> {
        let pinned = self.comparison.pinned();
        let pin = if pinned.is_some_and(|pinned| pinned.choice == row.choice) { 'p' } else { ' ' };
        let in_use = if row.choice == self.in_use { '●' } else { ' ' };
        let base = if is_highlighted { CHOSEN } else { PLAIN };
        let mut name = row.choice.name();
        if self.name_width < 35 {
            name = name.replace(" collection", " coll.");
        }
        let mut spans = vec![
            span(format!("{pin}{in_use}"), ACCENT),
            span(padded(&name, self.name_width), base),
            span(letter.map_or("  ".into(), |letter| format!("={letter}")), base.patch(BOLD)),
        ];
        if let Some(figures) = row.figures {
            spans.extend(
                self.columns.iter().flat_map(|&column| self.figure(figures[column], column, base)),
            );
        }
        spans.push(match row.known {
            Some(Ok(outcome)) => {
                let plot = box_plot(outcome.box_plot, self.plot_range, self.plot_width);
                span(format!(" {plot}"), if is_highlighted { ACCENT } else { PLAIN })
            }
            Some(Err(_)) => span(" doesn't fit in memory", DIM),
            None => span(" …", DIM),
        });
        spans
    }

    /// The best of its column is underlined.
    fn figure(&self, figure: f64, column: usize, base: Style) -> [Span<'static>; 2] {
        let is_best = column != TIME
            && self.rows.iter().all(|other| other.merit(column) <= Some(figure + 1e-12));
        let text = match figure {
            ..0.9995 if column == TIME => format!("{:.0}ms", 1e3 * figure),
            _ if column == TIME => format!("{figure:.1}s"),
            _ => format!("{figure:.3}"),
        };
        let padding = " ".repeat(FIGURE_WIDTH.saturating_sub(text.len()));
        [
            span(padding, base),
            span(text, if is_best { base.patch(BOLD).underlined() } else { base }),
        ]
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
