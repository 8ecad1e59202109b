//! The status line's words: what is under the cursor, or else what is on the screen.

use super::axis::Axis;
use crate::picture::placing::{overlaps, pile_of};
use crate::picture::raster::Subject;
use crate::picture::text::{clipped, compact};
use crate::tui::keys::View;
use crate::tui::state::{App, Content, Selection};
use crate::wording::counted;

pub fn sizes(app: &App) -> String {
    let collection = app.collection();
    let vertices = collection.vertex_count();
    let graphs = collection.graphs().len();
    let direction = if collection.is_directed() { "directed" } else { "undirected" };
    format!("{vertices} vertices, {graphs} {direction} graph{}", if graphs == 1 { "" } else { "s" })
}

pub fn summary(app: &App) -> String {
    let shown = &app.orders.shown;
    let cut = shown.data.cut.map_or(String::new(), |cut| format!(", {cut}"));
    let marks = match app.orders.method.graphs.len() {
        0 => String::new(),
        count => format!(", by {count} marked"),
    };
    if app.motif().content == Content::Cover
        && let Some(pile) = pile_of(&shown.ordering, app.graph)
    {
        let names = app.collection().graph_names();
        let members = shown.ordering.piles()[pile].iter().map(|&graph| names[graph].as_str());
        return format!("pile {}: {}", pile + 1, members.collect::<Vec<_>>().join(", "));
    }
    if app.view == View::Grid || (app.view == View::Matrix && app.areas().panel.is_empty()) {
        let mean = shown.quality.morans_i.mean;
        let own = shown.quality.own.as_ref().map(|own| format!(", own {:.3}", own.morans_i.mean));
        let own = own.unwrap_or_default();
        return format!("mean I {mean:.3}{own}: {}{marks}{cut}", shown.choice.name());
    }
    let path = app.collection().source().inputs().first().map_or("", String::as_str);
    let input = path.trim_end_matches('/').rsplit('/').next().unwrap_or(path);
    let notes = if app.notes.is_empty() { "" } else { "; i has notes" };
    format!("{}: {}{marks}{cut}{notes}", clipped(input, 36), sizes(app))
}

/// The cell under the cursor, or the cells that share its pixel if the cursor can't tell them apart.
pub fn under_cursor(app: &App) -> Option<String> {
    let camera = &app.matrix.camera;
    let cursor = camera.cursor.filter(|_| app.view == View::Matrix)?;
    let subject = app.subject()?;
    let selected = app.selected_on_screen();
    if let (Some(first), Some(last)) = (selected.first(), selected.last()) {
        let next = if matches!(app.matrix.selection, Selection::Growing(_)) {
            "v ends it here"
        } else {
            "Esc drops it"
        };
        let at = app.collection().label(cursor[0]);
        return Some(format!(
            "{} selected in {}-{}; {next}; cursor on {at}",
            counted(selected.len(), "row"),
            first + 1,
            last + 1
        ));
    }
    let scene = app.scene();
    let viewport = camera.framing(scene).viewport;
    if viewport.scale.count_within(1) <= 1 {
        return Some(origin(app, &[cursor[0]]) + &cell(app, subject, cursor));
    }
    let axes = Axis::both(scene, viewport, camera.positions(scene));
    let [rows, columns] = axes.map(|axis| axis.under(axis.cursor_pixels()));
    Some(origin(app, &[&cursor[..1], rows].concat()) + &pixel(app, subject, [rows, columns]))
}

/// Where the first of `vertices` that has moved came from; empty if none has.
fn origin(app: &App, vertices: &[usize]) -> String {
    let placing = app.placing();
    let moved = placing.moved();
    let now = placing.orders()[0].ranks();
    let shared = app.orders.shown.ordering.rows().ranks();
    let has_moved = |&&vertex: &&usize| overlaps(&moved, now[vertex]..now[vertex] + 1);
    vertices.iter().find(has_moved).map_or(String::new(), |&vertex| {
        let name = clipped(app.collection().label(vertex), usize::from(app.screen.width) / 5);
        format!("{name} moved from row {} to {}; ", shared[vertex] + 1, now[vertex] + 1)
    })
}

fn cell(app: &App, subject: Subject, [u, v]: [usize; 2]) -> String {
    let collection = app.collection();
    let name = |vertex: usize| {
        let group =
            collection.group(vertex).map(|group| format!(" ({})", collection.group_names()[group]));
        let name = format!("{}{}", collection.label(vertex), group.unwrap_or_default());
        clipped(&name, usize::from(app.screen.width) / 3)
    };
    let content = app.motif().content;
    let quantity = if content == Content::Change { "weight" } else { content.quantity() };
    let words = |weight: f64| match weight {
        0.0 if content != Content::Contrast => "no edge".into(),
        _ if subject.shading.range.is_none() => "edge".into(),
        _ => format!("{quantity} {}", format!("{weight:.5e}").parse().unwrap_or(weight)),
    };
    let before =
        subject.earlier.map(|earlier| format!("; before, {}", words(earlier.weight(u, v))));
    let now = words(subject.graph.weight(u, v));
    format!("row {}, column {}: {now}{}", name(u), name(v), before.unwrap_or_default())
}

fn pixel(app: &App, subject: Subject, [rows, columns]: [&[usize]; 2]) -> String {
    let ranks = app.scene().orders[1].ranks();
    let positions = ranks[columns[0]]..ranks[columns[0]] + columns.len();
    let cells = rows.iter().flat_map(|&row| subject.graph.row(row).cells());
    let weights = cells.filter(|cell| positions.contains(&ranks[cell.0])).map(|cell| cell.1);
    let (edges, sum) = weights.fold((0, 0.0), |(edges, sum), weight| (edges + 1, sum + weight));
    let area = rows.len() * columns.len();
    let figure = match subject.shading.range {
        Some(_) if edges > 0 => format!("mean weight {}", compact(sum / f64::from(edges))),
        _ => format!("{}%", compact(100.0 * f64::from(edges) / area as f64)),
    };
    let label =
        |vertex: usize| clipped(app.collection().label(vertex), usize::from(app.screen.width) / 8);
    let range = |vertices: &[usize]| {
        format!("{} to {}", label(vertices[0]), label(vertices[vertices.len() - 1]))
    };
    format!("rows {}, columns {}: {edges} of {area} cells, {figure}", range(rows), range(columns))
}
