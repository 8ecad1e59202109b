//! The two lines at the bottom: a prompt, a message or what is under the cursor; and the keys.

use morandi::Permutation;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, WORSE, span, wrapped};
use crate::picture::text::{clipped, compact};
use crate::tui::keys::{self, View, When};
use crate::tui::layout::Areas;
use crate::tui::state::{App, Message, Mode, Prompt, subject};

pub fn draw(app: &App, areas: &Areas, buffer: &mut Buffer) {
    let width = usize::from(areas.status.width);
    let mut lines = match &app.message {
        Some(Message::Note(text)) if app.mode.is_browsing() => {
            wrapped(text, BOLD, width).into_iter().take(3).collect()
        }
        Some(Message::Problem(text)) => wrapped(text, WORSE.bold(), width),
        _ => Vec::new(),
    };
    lines.truncate(5);
    match &app.mode {
        Mode::Typing(typed) => lines.push(prompt(typed, width)),
        Mode::Confirming(typed) => lines.push(confirmation(typed, width)),
        _ => {}
    }
    if lines.is_empty() && app.mode.is_browsing() {
        lines.push(
            readout(app).map_or_else(|| span(summary(app), DIM), |text| span(text, PLAIN)).into(),
        );
    }
    // A long message grows upwards, over the view.
    for (line, y) in lines.into_iter().rev().zip((0..areas.status.bottom()).rev()) {
        let area = Rect { y, height: 1, ..areas.status };
        Clear.render(area, buffer);
        paint::line(buffer, area, line);
    }
    paint::line(buffer, areas.footer, footer(app, width));
}

fn confirmation(prompt: &Prompt, width: usize) -> Line<'static> {
    const QUESTION: &str = " exists. Overwrite it? (y/n)";
    let name = clipped(&prompt.text(), width.saturating_sub(QUESTION.len()));
    vec![span(name, PLAIN), span(QUESTION, ACCENT)].into()
}

fn prompt(prompt: &Prompt, width: usize) -> Line<'static> {
    let mut before = prompt.before.chars();
    while before.as_str().width() + prompt.title().len() >= width && before.next().is_some() {}
    let mut after = prompt.after.chars();
    let caret = after.next().unwrap_or(' ').to_string();
    vec![
        span(prompt.title(), ACCENT),
        span(before.as_str(), PLAIN),
        span(caret, CHOSEN),
        span(after.as_str(), PLAIN),
    ]
    .into()
}

pub fn sizes(app: &App) -> String {
    let collection = app.collection();
    let (vertices, graphs) = (collection.vertex_count(), collection.graphs().len());
    let direction = if collection.is_directed() { "directed" } else { "undirected" };
    format!("{vertices} vertices, {graphs} {direction} graph{}", if graphs == 1 { "" } else { "s" })
}

fn summary(app: &App) -> String {
    let shown = &app.orders.shown;
    let cut = shown.data.cut.map_or(String::new(), |cut| format!(", {cut}"));
    let marks = match app.orders.method.graphs.len() {
        0 => String::new(),
        count => format!(", by {count} marked"),
    };
    if app.view == View::Grid {
        let scores = &shown.quality.morans_i;
        return format!(
            "{}{marks}{cut}: I min {:.3}, mean {:.3}",
            shown.choice.name(),
            scores.min,
            scores.mean
        );
    }
    let input = app
        .collection()
        .source()
        .inputs()
        .first()
        .map_or("", |input| input.trim_end_matches('/').rsplit('/').next().unwrap_or(input));
    let notes = if app.notes.is_empty() { "" } else { "; i has notes" };
    format!("{}: {}{marks}{cut}{notes}", clipped(input, 30), sizes(app))
}

/// The cell under the cursor, or the cells that share its pixel.
fn readout(app: &App) -> Option<String> {
    let [u, v] = app.matrix.camera.cursor.filter(|_| app.view == View::Matrix)?;
    let (shown, collection) = (&app.orders.shown, app.collection());
    let subject = subject(&shown.data, app.graph, app.content)?;
    let shrink = app.matrix.camera.frame(app.scene(&shown.ordering)).viewport.scale.shrink;
    let room = usize::from(app.screen.width) / if shrink == 1 { 3 } else { 8 };
    let label = |vertex: usize| clipped(collection.label(vertex), room);
    if shrink == 1 {
        let name = |vertex| match collection.group(vertex) {
            Some(group) => {
                clipped(&format!("{} ({})", label(vertex), collection.group_names()[group]), room)
            }
            None => label(vertex),
        };
        let words = |weight: f64| match weight {
            0.0 => "no edge".into(),
            _ if subject.shading.is_weighted => {
                format!("weight {}", format!("{weight:.5e}").parse().unwrap_or(weight))
            }
            _ => "edge".into(),
        };
        let before = subject
            .earlier
            .map_or(String::new(), |earlier| format!("; before, {}", words(earlier.weight(u, v))));
        return Some(format!(
            "row {}, column {}: {}{before}",
            name(u),
            name(v),
            words(subject.graph.weight(u, v))
        ));
    }
    let sharing = |order: &Permutation, vertex: usize| {
        let first = order.ranks()[vertex] / shrink * shrink;
        first..(first + shrink).min(order.ranks().len())
    };
    let (by_row, by_column) = (shown.ordering.rows(), shown.ordering.columns());
    let (rows, columns) = (&by_row.indices()[sharing(by_row, u)], sharing(by_column, v));
    let cells = rows.iter().flat_map(|&row| subject.graph.row(row).cells());
    let edges = cells.filter(|&(column, _)| columns.contains(&by_column.ranks()[column])).count();
    let range = |vertices: &[usize]| {
        format!("{} to {}", label(vertices[0]), label(vertices[vertices.len() - 1]))
    };
    let (area, columns) = (rows.len() * columns.len(), &by_column.indices()[columns]);
    Some(format!(
        "rows {}, columns {}: {edges} of {area} cells, {}%",
        range(rows),
        range(columns),
        compact(100.0 * edges as f64 / area as f64)
    ))
}

/// As many of the keys that matter now as fit; help and quit always do.
fn footer(app: &App, width: usize) -> Line<'static> {
    let matters = |when| match when {
        When::Always => true,
        When::Weighted => app.thresholds.is_some(),
        When::Directed => app.collection().is_directed(),
        When::Searching => app.orders.is_searching(),
        When::Pointing => {
            app.view == View::Matrix
                && (app.matrix.camera.cursor.is_some() || app.matrix.camera.is_zoomed())
        }
    };
    let bindings = keys::of(app.mode.context(app.view));
    let mut hints: Vec<_> =
        bindings.filter_map(|binding| binding.footer).filter(|hint| matters(hint.2)).collect();
    hints.sort_by_key(|hint| hint.2 != When::Searching);
    while hints.len() > 2
        && hints.iter().map(|hint| hint.0.width() + hint.1.len() + 3).sum::<usize>() > width + 2
    {
        hints.remove(hints.len() - 3);
    }
    let hint = |(keys, word, _): (&str, &str, When)| -> [Span; 2] {
        [span(keys, ACCENT), span(format!(" {word}  "), PLAIN)]
    };
    hints.into_iter().flat_map(hint).collect()
}
