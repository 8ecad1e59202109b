//! One matrix with its cursor.

use std::ops::Range;
use std::rc::Rc;

use morandi::internal::placing::overlaps;
use morandi::internal::raster::Raster;
use morandi::internal::scale::Viewport;
use morandi::internal::tone::Tone;

use super::axis::Axis;
use super::margins;
use super::paint::{self, CHOSEN, DIM};
use crate::picture::look::Look;
use crate::tui::frame::Frame;
use crate::tui::state::{MatrixView, OnScreen};

/// Among real pixels, a smaller cursor would be lost.
const SMALLEST_RING: usize = 11;

pub fn draw(on_screen: &OnScreen, matrix: &MatrixView, frame: &mut Frame) {
    let canvas = matrix.canvas(on_screen.shown, on_screen.placing(), on_screen.room);
    let camera = matrix.camera();
    let framing = camera.framing(canvas);
    let area = framing.matrix;
    if area.is_empty() {
        return;
    }
    let Some(mut raster) = on_screen.raster(on_screen.shown, framing.viewport) else {
        return paint::text(frame, area, "adding up the graphs…", DIM);
    };
    let axes = Axis::both(canvas, framing.viewport, camera.positions(canvas));
    let selected = runs_of(&matrix.selected_on_screen(on_screen.placing()));
    if !selected.is_empty() {
        raster = Rc::new(with_selection(&raster, &selected, matrix.axis(), framing.viewport));
    }
    if camera.cursor().is_some() {
        let pixels = axes.each_ref().map(Axis::cursor_pixels);
        // Among full cells, a tinted one here and there would look like data.
        let has_crosshair = on_screen.shown.data.shading.is_sparse && selected.is_empty();
        raster = Rc::new(with_cursor(&raster, pixels, has_crosshair, frame.look));
    }
    frame.put_raster(area, raster);
    if !frame.look.has_colour() {
        for at in area.positions() {
            if let Some(cell) = frame.cells.cell_mut(at).filter(|cell| cell.symbol() == "@") {
                cell.set_style(CHOSEN);
            }
        }
    }
    margins::draw(on_screen, matrix.names(), &selected, &framing, &axes, frame);
}

/// `positions` are rising.
fn runs_of(positions: &[usize]) -> Vec<Range<usize>> {
    positions.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[0] + run.len()).collect()
}

/// Tints the empty pixels of the rows, or the columns, at the `selected` positions.
fn with_selection(
    raster: &Raster,
    selected: &[Range<usize>],
    axis: usize,
    view: Viewport,
) -> Raster {
    let mut is_selected = Vec::new();
    for pixel in 0..raster.size()[axis] {
        let places = view.scales[axis].cells_under(pixel..pixel + 1, view.count[axis]);
        let first = view.first[axis];
        is_selected.push(overlaps(selected, first + places.start..first + places.end));
    }
    raster.marked(
        |x, y, tone| {
            if tone.is_blank() && is_selected[[y, x][axis]] { Tone::Crosshair } else { tone }
        },
    )
}

/// Real pixels leave room for a ring, which keeps the cell itself in sight.
fn with_cursor(
    raster: &Raster,
    [rows, columns]: [Range<usize>; 2],
    has_crosshair: bool,
    look: Look,
) -> Raster {
    let margin = SMALLEST_RING.saturating_sub(rows.len().min(columns.len())) / 2 + 1;
    let is_near = |x: usize, y: usize, margin: usize| {
        let widened = |range: &Range<usize>| range.start.saturating_sub(margin)..range.end + margin;
        widened(&columns).contains(&x) && widened(&rows).contains(&y)
    };
    raster.marked(|x, y, tone| {
        let is_cursor = match look.graphics {
            Some(_) => is_near(x, y, margin + 1) && !is_near(x, y, margin - 1),
            None => is_near(x, y, 0),
        };
        match tone {
            _ if is_cursor => Tone::Cursor,
            _ if tone.is_blank()
                && has_crosshair
                && (columns.contains(&x) || rows.contains(&y)) =>
            {
                Tone::Crosshair
            }
            _ => tone,
        }
    })
}
