//! One matrix with its cursor, the groups' bands and the labels.

use std::ops::Range;

use morandi::Collection;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthChar;

use super::legend::group_letter;
use super::paint::{self, ACCENT, CHOSEN, DIM, PLAIN, span};
use crate::picture::glyphs::{Glyph, Glyphs, Look};
use crate::picture::palette::{self, commonest_group};
use crate::picture::raster::{Raster, Scale, Tone};
use crate::picture::text::{clipped, safe};
use crate::tui::state::{App, Frame};

const CURSOR: u8 = 199;
const CROSSHAIR: u8 = 229;

/// The visible rows, or the visible columns.
struct Axis<'a> {
    vertices: &'a [usize],
    scale: Scale,
    pixels_per_character: usize,
    /// The pixels that the cursor takes.
    cursor: Range<usize>,
}

impl Axis<'_> {
    fn under(&self, pixels: Range<usize>) -> &[usize] {
        let Scale { shrink, zoom } = self.scale;
        let cells = |steps: usize| (steps * shrink).min(self.vertices.len());
        &self.vertices[cells(pixels.start / zoom)..cells(pixels.end.div_ceil(zoom))]
    }

    fn pixels_of(&self, character: usize) -> Range<usize> {
        character * self.pixels_per_character..(character + 1) * self.pixels_per_character
    }

    fn has_cursor(&self, character: usize) -> bool {
        let pixels = self.pixels_of(character);
        pixels.start < self.cursor.end && self.cursor.start < pixels.end
    }

    /// The vertices whose middle is in this character, when each has pixels of its own.
    fn centred_in(&self, character: usize) -> impl Iterator<Item = usize> {
        let is_middle = |pixel: &usize| pixel % self.scale.zoom == (self.scale.zoom - 1) / 2;
        self.pixels_of(character)
            .filter(is_middle)
            .filter_map(|pixel| self.vertices.get(pixel / self.scale.zoom).copied())
    }
}

pub fn draw(app: &App, buffer: &mut Buffer) {
    let shown = &app.orders.shown;
    let scene = app.scene(&shown.ordering);
    let frame = app.matrix.camera.frame(scene);
    let view = frame.viewport;
    if frame.matrix.is_empty() {
        return;
    }
    let Some(raster) = app.rasters.get(shown, app.graph, app.content, view) else {
        return paint::text(buffer, frame.matrix, "adding up the graphs…", DIM);
    };
    let [rows, columns] =
        [(0, view.top, view.rows), (1, view.left, view.columns)].map(|(axis, first, count)| {
            let order = scene.orders()[axis];
            let step = app
                .matrix
                .camera
                .cursor
                .map(|cursor| (order.ranks()[cursor[axis]] - first) / view.scale.shrink);
            Axis {
                vertices: &order.indices()[first..first + count],
                scale: view.scale,
                pixels_per_character: (2 - axis) * app.look.pixels_across(),
                cursor: step
                    .map_or(0..0, |step| step * view.scale.zoom..(step + 1) * view.scale.zoom),
            }
        });
    cells(&raster, frame.matrix, [&rows, &columns], app.look, buffer);
    if scene.has_groups {
        bands(app.collection(), frame.matrix, [&rows, &columns], app.look, buffer);
    }
    row_labels(app, &frame, &rows, buffer);
    column_labels(app, &frame, &columns, buffer);
}

fn cells(
    raster: &Raster,
    area: Rect,
    [rows, columns]: [&Axis; 2],
    look: Look,
    buffer: &mut Buffer,
) {
    let has_coloured_pixels = look.colour && look.glyphs == Glyphs::HalfBlocks;
    let tint = |x, y, tone| match (columns.cursor.contains(&x), rows.cursor.contains(&y)) {
        (true, true) => Some(CURSOR),
        (true, false) | (false, true) if tone == Tone::Empty => Some(CROSSHAIR),
        _ => None,
    };
    for (row, y) in (area.y..area.bottom()).enumerate() {
        for (column, x) in (area.x..area.right()).enumerate() {
            let glyph = look.tinted_glyph(raster, column, row, tint);
            paint::glyph(buffer, x, y, glyph);
            if !has_coloured_pixels && rows.has_cursor(row) && columns.has_cursor(column) {
                buffer[(x, y)].set_char('@').set_style(CHOSEN);
            }
        }
    }
}

fn bands(
    collection: &Collection,
    matrix: Rect,
    [rows, columns]: [&Axis; 2],
    look: Look,
    buffer: &mut Buffer,
) {
    let group = |axis: &Axis, pixels| commonest_group(collection, axis.under(pixels));
    let colour = |axis, pixels| group(axis, pixels).map(|group| palette::of_group(group).index);
    let letter = |axis, pixels| Glyph::plain(group(axis, pixels).map_or(' ', group_letter));
    let has_blocks = look.colour && look.glyphs != Glyphs::Ascii;
    for (row, y) in (matrix.y..matrix.bottom()).enumerate() {
        let pixels = rows.pixels_of(row);
        let middle = pixels.start.midpoint(pixels.end);
        let glyph = match has_blocks {
            true => {
                Glyph::halves(colour(rows, pixels.start..middle), colour(rows, middle..pixels.end))
            }
            false => Glyph { foreground: colour(rows, pixels.clone()), ..letter(rows, pixels) },
        };
        paint::glyph(buffer, matrix.x - 2, y, glyph);
    }
    for (column, x) in (matrix.x..matrix.right()).enumerate() {
        let (pixels, foreground) =
            (columns.pixels_of(column), colour(columns, columns.pixels_of(column)));
        let glyph = if has_blocks {
            Glyph::halves(foreground, None)
        } else {
            Glyph { foreground, ..letter(columns, pixels) }
        };
        paint::glyph(buffer, x, matrix.y - 1, glyph);
    }
}

/// Where two rows share a line, it has both labels if they fit, and else the cursor's or the upper one.
fn row_labels(app: &App, frame: &Frame, rows: &Axis, buffer: &mut Buffer) {
    let Some(width) = frame.labels[1].checked_sub(1) else { return };
    let cursor = app.matrix.camera.cursor.map(|cursor| cursor[0]);
    for (row, y) in (frame.matrix.y..frame.matrix.bottom()).enumerate() {
        let mut vertices: Vec<usize> = rows.centred_in(row).collect();
        let label = |&vertex: &usize| {
            span(
                clipped(app.collection().label(vertex), width.into()),
                if cursor == Some(vertex) { ACCENT.reversed() } else { PLAIN },
            )
        };
        if vertices.iter().map(|vertex| label(vertex).width() + 1).sum::<usize>()
            > usize::from(width) + 1
        {
            vertices =
                vec![cursor.filter(|vertex| vertices.contains(vertex)).unwrap_or(vertices[0])];
        }
        let spans = vertices.iter().flat_map(|vertex| [span(" ", PLAIN), label(vertex)]).skip(1);
        let area = Rect::new(frame.matrix.x - frame.bands[1] - frame.labels[1], y, width, 1);
        paint::line(buffer, area, Line::from_iter(spans).right_aligned());
    }
}

/// Across the cell if it fits, and otherwise downwards.
fn column_labels(app: &App, frame: &Frame, columns: &Axis, buffer: &mut Buffer) {
    let (height, bottom) = (usize::from(frame.labels[0]), frame.matrix.y - frame.bands[0]);
    let cell_width = columns.scale.zoom / columns.pixels_per_character;
    for (column, x) in (frame.matrix.x..frame.matrix.right()).enumerate().filter(|_| height > 0) {
        let Some(vertex) = columns.centred_in(column).next() else { continue };
        let is_cursor = app.matrix.camera.cursor.is_some_and(|cursor| cursor[1] == vertex);
        // Labels that touch are told apart by their weight.
        let style = if is_cursor {
            ACCENT.reversed()
        } else if cell_width == 1 && column % 2 == 1 {
            DIM
        } else {
            PLAIN
        };
        let label = safe(app.collection().label(vertex));
        if height == 1 && cell_width > 1 {
            let area =
                Rect::new(x - (cell_width as u16 - 1) / 2, bottom - 1, cell_width as u16 - 1, 1);
            paint::line(
                buffer,
                area,
                Line::from(span(clipped(&label, cell_width - 1), style)).centered(),
            );
            continue;
        }
        let letters: Vec<char> =
            label.chars().filter(|c| c.width() != Some(0)).take(height).collect();
        for (&letter, y) in letters.iter().rev().zip((0..bottom).rev()) {
            let fits = letter.width() == Some(1) || cell_width > 1;
            paint::text(
                buffer,
                Rect::new(x, y, cell_width.min(2) as u16, 1),
                &if fits { letter } else { '?' }.to_string(),
                style,
            );
        }
    }
}
