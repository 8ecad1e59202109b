//! A table of graphs, vertices, groups or blocks, with a small bar beside each number.
//!
//! ```text
//!  graphs  vertices  groups  blocks                  3 more columns →
//!    name      group     ▲likeness
//! ●! sub-20    patient    -0.002
//!    sub-9     control     0.902 ━━━━╸
//! ```

use morandi::TableOf;
use morandi::internal::text::clipped;
use morandi::wording::counted;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, POINTED, WORSE, span, wrapped};
use crate::text::{cell_in_short, outlier_in_words, padded};
use crate::tui::cut_collection::CutCollection;
use crate::tui::frame::Frame;
use crate::tui::layout::{first_visible, table_rows_area};
use crate::tui::listing::{ListedColumn, Listing};
use crate::tui::state::{OnScreen, TableView};

const WIDEST_TEXT: usize = 24;
const BAR_WIDTH: usize = 5;
const BAR: Style = Style::new().fg(Color::Indexed(246));
/// For the mark, and for the sign of a graph that stands far out.
const MARKS_WIDTH: usize = 2;

/// `selected` are the vertices of the matrix's selected rows, rising.
pub fn draw(on_screen: &OnScreen, view: &TableView, selected: &[usize], frame: &mut Frame) {
    let area = on_screen.room.area;
    let tab = |&of: &TableOf| span(format!(" {of} "), if of == view.of() { POINTED } else { DIM });
    let mut tabs: Vec<Span> = TableOf::all().iter().map(tab).collect();
    tabs.push(span("  Tab switches", DIM));
    paint::line(frame, paint::line_of(area, 0), tabs);
    let rows_area = table_rows_area(area);
    let listing = on_screen.listings.get(view.of());
    let Some(listing) = listing.filter(|listing| listing.table.is_ok()) else {
        let reason = reason_for_no_table(on_screen, view.of(), listing.map(|listing| &**listing));
        return paint::lines(frame, rows_area, wrapped(&reason, PLAIN, area.width.into()));
    };
    let layout = Layout::new(on_screen, listing, view.column(listing), area.width.into());
    paint::line(
        frame,
        paint::line_of(area, 0),
        Line::from(span(layout.hidden_in_words(), ACCENT)).right_aligned(),
    );
    paint::line(frame, paint::line_of(area, 1), layout.heading());
    let highlighted = view.place(listing, on_screen.graph);
    let first = first_visible(highlighted, listing.rows.len(), rows_area.height.into());
    for (line, place) in rows_area.rows().zip(first..listing.rows.len()) {
        let row = listing.rows[place];
        let mut spans = marks(on_screen, listing, row, selected);
        spans.extend(layout.cells(row, place == highlighted));
        paint::line(frame, line, spans);
    }
}

fn reason_for_no_table(on_screen: &OnScreen, of: TableOf, listing: Option<&Listing>) -> String {
    match (of, listing.map(|listing| &listing.table)) {
        (TableOf::Blocks, _) if on_screen.session.wanted().stages.blocks.is_none() => {
            "There are no blocks yet; B finds them.".into()
        }
        (TableOf::Blocks, _) if on_screen.shown.ordering.blocks().is_empty() => {
            "finding the blocks…".into()
        }
        (_, Some(Err(reason))) => reason.clone(),
        _ => "making the table…".into(),
    }
}

fn marks(
    on_screen: &OnScreen,
    listing: &Listing,
    row: usize,
    selected: &[usize],
) -> Vec<Span<'static>> {
    let is_selected = |vertex: &usize| selected.binary_search(vertex).is_ok();
    let is_marked = match listing.of {
        TableOf::Graphs => on_screen.session.wanted().method.graphs.contains(&row),
        _ if selected.is_empty() => false,
        _ => {
            let sides = if on_screen.shown.extent().is_two_mode() { 1 } else { 2 };
            listing.vertices_of(row)[..sides].iter().flatten().all(is_selected)
        }
    };
    let is_far_out = listing.of == TableOf::Graphs && on_screen.outlier(row).is_some();
    vec![
        span(if is_marked { "●" } else { " " }, ACCENT),
        span(if is_far_out { "!" } else { " " }, WORSE.bold()),
    ]
}

/// The line below the table: where the highlight is, and its row's name in full.
pub fn summary(on_screen: &OnScreen, view: &TableView) -> String {
    let listing = on_screen.listings.get(view.of()).filter(|listing| !listing.rows.is_empty());
    let Some(listing) = listing else { return String::new() };
    let place = view.place(listing, on_screen.graph);
    let row = listing.rows[place];
    let start = format!(
        "row {} of {}: {}",
        place + 1,
        listing.rows.len(),
        listing.columns[0].values.cell(row)
    );
    if let Some(outlier) = on_screen.outlier(row).filter(|_| view.of() == TableOf::Graphs) {
        return format!("{start}; {}", outlier_in_words(outlier));
    }
    let column = &listing.columns[view.column(listing)].values;
    match meaning(&column.name) {
        Some(meaning) => format!("{}: {meaning}", column.name),
        None => start,
    }
}

fn meaning(column: &str) -> Option<&'static str> {
    Some(match column {
        "density" => "the share of the known cells that are edges",
        "mean_weight" => "over the known cells, with 0 for no edge",
        "missing" => "the share of the cells that are unknown",
        "likeness" => "the correlation with the mean of the other graphs",
        "shift" => "1 less the correlation with the graph before; high where things change",
        "degree" => "its edges, as a mean over the graphs",
        "strength" => "the sum of its absolute weights, as a mean over the graphs",
        "rank" => "1 for the greatest strength",
        "drift" => "how far its row strays from its mean row; high if it changes company",
        _ => return None,
    })
}

/// The first column always shows. The others scroll.
struct Layout<'a> {
    listing: &'a Listing,
    /// Its short names stand in for the first column, unless the rows are vertices.
    data: &'a CutCollection,
    highlighted: usize,
    /// By column, without the gap before it.
    widths: Vec<usize>,
    scrolled: std::ops::Range<usize>,
}

impl<'a> Layout<'a> {
    fn new(
        on_screen: &OnScreen<'a>,
        listing: &'a Listing,
        highlighted: usize,
        room: usize,
    ) -> Self {
        let data = &on_screen.shown.data;
        let mut widths = Vec::new();
        for (at, column) in listing.columns.iter().enumerate() {
            let cells = if at == 0 && listing.of != TableOf::Vertices {
                data.widest_short_name()
            } else {
                column.width + column.range.map_or(0, |_| 1 + BAR_WIDTH)
            };
            // With room for the arrow of the sorting.
            widths.push(cells.max(column.values.name.width() + 1).min(WIDEST_TEXT));
        }
        let room = room.saturating_sub(MARKS_WIDTH + widths[0]);
        let fit = |columns: &[usize]| columns.iter().map(|width| width + 1).sum::<usize>() <= room;
        let first = (1..highlighted)
            .find(|&first| fit(&widths[first..=highlighted]))
            .unwrap_or(highlighted.max(1));
        let count = (first..widths.len())
            .take_while(|&last| last == first || fit(&widths[first..=last]))
            .count();
        Self { listing, data, highlighted, widths, scrolled: first..first + count }
    }

    fn shown(&self) -> impl Iterator<Item = (usize, &ListedColumn)> {
        [0].into_iter().chain(self.scrolled.clone()).map(|at| (at, &self.listing.columns[at]))
    }

    fn hidden_in_words(&self) -> String {
        match (self.scrolled.start - 1, self.widths.len().saturating_sub(self.scrolled.end)) {
            (0, 0) => String::new(),
            (0, after) => format!("{} →", counted(after, "more column")),
            (before, 0) => format!("← {}", counted(before, "more column")),
            (before, after) => format!("← {before}, {} →", counted(after, "more column")),
        }
    }

    fn heading(&self) -> Vec<Span<'static>> {
        let mut spans = vec![span(" ".repeat(MARKS_WIDTH), PLAIN)];
        for (at, column) in self.shown() {
            let name = &column.values.name;
            let arrow =
                match self.listing.sorting.as_ref().filter(|sorting| sorting.column == *name) {
                    Some(sorting) if sorting.is_falling => "▼",
                    Some(_) => "▲",
                    None => "",
                };
            let style = if at == self.highlighted { POINTED } else { BOLD };
            spans.extend([
                span(padded(&format!("{name}{arrow}"), self.widths[at]), style),
                span(" ", PLAIN),
            ]);
        }
        spans
    }

    fn cells(&self, row: usize, is_highlighted: bool) -> Vec<Span<'static>> {
        let mut spans = Vec::new();
        for (at, column) in self.shown() {
            let cell = column.values.cell(row);
            let text = match self.listing.graph_of(row).filter(|_| at == 0) {
                Some(graph) => self.data.short_name(graph).into(),
                None if column.values.as_numbers().is_some() => {
                    format!("{:>1$}", cell_in_short(cell), column.width)
                }
                None => cell_in_short(cell),
            };
            let text = clipped(&text, self.widths[at]);
            let bar = column
                .range
                .zip(cell.number())
                .map_or(String::new(), |(range, value)| bar(value, range));
            let rest = self.widths[at] - text.width();
            let style = if is_highlighted { CHOSEN } else { PLAIN };
            spans.push(span(text, style));
            spans.push(span(
                padded(&clipped_bar(bar, rest), rest) + " ",
                if is_highlighted { CHOSEN } else { BAR },
            ));
        }
        spans
    }
}

/// From the least of its column to the greatest, with a space before it.
fn bar(value: f64, (least, most): (f64, f64)) -> String {
    let share = (value - least) / (most - least);
    let halves = 1 + (share * (2 * BAR_WIDTH - 1) as f64).round() as usize;
    format!(" {}{}", "━".repeat(halves / 2), "╸".repeat(halves % 2))
}

/// A number that is longer than those that were measured takes the bar's room.
fn clipped_bar(bar: String, width: usize) -> String {
    bar.chars().take(width).collect()
}
