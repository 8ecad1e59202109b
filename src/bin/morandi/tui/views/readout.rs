//! The status line's words: what is under the cursor, or else what is on the screen.

use morandi::internal::piles::pile_of;
use morandi::internal::placing::overlaps;
use morandi::internal::raster::Subject;
use morandi::internal::text::{clipped, compact};
use morandi::wording::{counted, few};
use morandi::{Collection, Content, Graph};
use unicode_width::UnicodeWidthStr;

use super::axis::Axis;
use crate::tui::keys::View;
use crate::tui::state::{AXIS_NOUNS, MatrixView, Names, OnScreen, Selection};

pub fn sizes(collection: &Collection) -> String {
    let vertices = collection.vertex_count();
    let graphs = collection.graphs().len();
    if let Some(rows) = collection.row_count() {
        let columns = counted(vertices - rows, "column");
        return format!("{} × {columns}, {}", counted(rows, "row"), counted(graphs, "table"));
    }
    let direction = if collection.is_directed() { "directed" } else { "undirected" };
    format!("{vertices} vertices, {graphs} {direction} graph{}", if graphs == 1 { "" } else { "s" })
}

pub fn summary(on_screen: &OnScreen, view: View, has_panel: bool, has_notes: bool) -> String {
    let shown = on_screen.shown;
    let cut = shown.data.cut.map_or(String::new(), |cut| format!(", {cut}"));
    let marks = match on_screen.session.wanted().method.graphs.len() {
        0 => String::new(),
        count => format!(", by {count} marked"),
    };
    if on_screen.scene.content == Content::PileMeans
        && let Some(pile) = pile_of(&shown.ordering, on_screen.graph)
    {
        let names = on_screen.collection.graph_names();
        let members = shown.ordering.piles()[pile].iter().map(|&graph| names[graph].as_str());
        return format!("pile {}: {}", pile + 1, members.collect::<Vec<_>>().join(", "));
    }
    if view == View::Grid || (view == View::Matrix && !has_panel) {
        let mean = shown.quality.morans_i.mean;
        let own = shown.quality.own.as_ref().map(|own| format!(", own {:.3}", own.morans_i.mean));
        let own = own.unwrap_or_default();
        return format!("mean I {mean:.3}{own}: {}{marks}{cut}", shown.choice.name());
    }
    let path = on_screen.collection.source().inputs().first().map_or("", String::as_str);
    let input = path.trim_end_matches('/').rsplit('/').next().unwrap_or(path);
    let outliers = on_screen.listings.outliers();
    let names: Vec<&str> = outliers.iter().map(|own| shown.data.short_name(own.graph)).collect();
    let far_out =
        if names.is_empty() { String::new() } else { format!("; far out: {}", few(&names)) };
    let notes = if has_notes { "; i has notes" } else { "" };
    format!("{}: {}{marks}{cut}{far_out}{notes}", clipped(input, 36), sizes(on_screen.collection))
}

/// The cell under the cursor, or the cells that share its pixel if the cursor can't tell them apart.
/// `width` is the screen's.
pub fn under_cursor(on_screen: &OnScreen, matrix: &MatrixView, width: usize) -> Option<String> {
    let camera = matrix.camera();
    let cursor = camera.cursor()?;
    let subject = on_screen.subject()?;
    let readout = Readout { on_screen, names: matrix.names(), width };
    let selected = matrix.selected_on_screen(on_screen.placing());
    if let (Some(first), Some(last)) = (selected.first(), selected.last()) {
        let next = if matches!(matrix.selection(), Selection::Growing(_)) {
            "v ends it here"
        } else {
            "Esc drops it"
        };
        let at = on_screen.collection.label(cursor[matrix.axis()]);
        let start = on_screen.shown.extent().first[matrix.axis()];
        return Some(format!(
            "{} selected in {}-{}; {next}; cursor on {at}",
            counted(selected.len(), AXIS_NOUNS[matrix.axis()]),
            first - start + 1,
            last - start + 1
        ));
    }
    let canvas = matrix.canvas(on_screen.shown, on_screen.placing(), on_screen.room);
    let viewport = camera.framing(canvas).viewport;
    if viewport.scales.iter().all(|scale| scale.count_within(1) <= 1) {
        return Some(readout.origin(&[cursor[matrix.axis()]]) + &readout.cell(subject, cursor));
    }
    let axes = Axis::both(canvas, viewport, camera.positions(canvas));
    let [rows, columns] = axes.map(|axis| axis.under(axis.cursor_pixels()));
    let along_axis = [&[cursor[matrix.axis()]], [rows, columns][matrix.axis()]].concat();
    Some(readout.origin(&along_axis) + &readout.pixel(subject, [rows, columns]))
}

struct Readout<'a> {
    on_screen: &'a OnScreen<'a>,
    names: &'a [Names; 2],
    /// Of the screen.
    width: usize,
}

impl Readout<'_> {
    fn name(&self, vertex: usize, width: usize) -> String {
        self.names[self.on_screen.shown.extent().axis_of(vertex)].of(vertex, width)
    }

    /// Where the first of `vertices` that has moved came from; empty if none has.
    fn origin(&self, vertices: &[usize]) -> String {
        let on_screen = self.on_screen;
        let placing = on_screen.placing();
        let moved = placing.moved();
        let now = placing.orders()[0].ranks();
        let shared = on_screen.shown.ordering.rows().ranks();
        let has_moved = |&&vertex: &&usize| overlaps(&moved, now[vertex]..now[vertex] + 1);
        vertices.iter().find(has_moved).map_or(String::new(), |&vertex| {
            let name = self.name(vertex, self.width / 5);
            let extent = on_screen.shown.extent();
            let axis = extent.axis_of(vertex);
            let [from, to] = [shared, now].map(|ranks| ranks[vertex] - extent.first[axis] + 1);
            format!("{name} moved from {} {from} to {to}; ", AXIS_NOUNS[axis])
        })
    }

    fn cell(&self, subject: Subject, [u, v]: [usize; 2]) -> String {
        let on_screen = self.on_screen;
        let collection = on_screen.collection;
        let name = |vertex: usize| {
            let group = collection
                .group(vertex)
                .map(|group| format!(" ({})", collection.group_names()[group]));
            let room = self.width / 3;
            let name = self.name(vertex, room);
            let group = group.filter(|group| name.width() + group.width() <= room);
            name + &group.unwrap_or_default()
        };
        let content = &on_screen.scene.content;
        let quantity = if *content == Content::Changes { "weight" } else { content.quantity() };
        let words = |graph: &Graph| match graph.weight(u, v) {
            _ if graph.is_missing(u, v) => "missing".into(),
            0.0 if !matches!(content, Content::Contrast(..)) => "no edge".into(),
            _ if subject.shading.range.is_none() => "edge".into(),
            weight => format!("{quantity} {}", format!("{weight:.5e}").parse().unwrap_or(weight)),
        };
        let before = subject.earlier.map(|earlier| format!("; before, {}", words(earlier)));
        let now = words(subject.graph);
        format!("row {}, column {}: {now}{}", name(u), name(v), before.unwrap_or_default())
    }

    fn pixel(&self, subject: Subject, [rows, columns]: [&[usize]; 2]) -> String {
        let on_screen = self.on_screen;
        let ranks = on_screen.placing().orders()[1].ranks();
        let positions = ranks[columns[0]]..ranks[columns[0]] + columns.len();
        let cells = rows.iter().flat_map(|&row| subject.graph.row(row).cells());
        let weights = cells.filter(|cell| positions.contains(&ranks[cell.0])).map(|cell| cell.1);
        let (edges, sum) = weights.fold((0, 0.0), |(edges, sum), weight| (edges + 1, sum + weight));
        let area = subject.graph.known_count_among(rows, columns);
        let figure = match subject.shading.range {
            _ if area == 0 => String::new(),
            Some(_) if edges > 0 => format!("mean weight {}", compact(sum / f64::from(edges))),
            _ => format!("{}%", compact(100.0 * f64::from(edges) / area as f64)),
        };
        let label = |vertex: usize| self.name(vertex, self.width / 8);
        let range = |vertices: &[usize]| {
            format!("{} to {}", label(vertices[0]), label(vertices[vertices.len() - 1]))
        };
        let content = match rows.len() * columns.len() - area {
            _ if area == 0 => "missing".into(),
            0 => format!("{edges} of {area} cells, {figure}"),
            missing => format!("{edges} of {area} cells, {figure}; {missing} missing"),
        };
        format!("rows {}, columns {}: {content}", range(rows), range(columns))
    }
}
