//! What stands round the matrix: bands, marks of blocks and of moved rows, names and scroll bars.

use std::ops::Range;

use morandi::internal::blocks::VisibleBlocks;
use morandi::internal::extent::Extent;
use morandi::internal::palette;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::axis::Axis;
use super::bands;
use super::paint::{self, ACCENT, DIM, PLAIN, POINTED, span};
use crate::tui::frame::Frame;
use crate::tui::state::{Framing, Names, OnScreen};

/// `selected` are runs of positions.
pub fn draw(
    on_screen: &OnScreen,
    names: &[Names; 2],
    selected: &[Range<usize>],
    framing: &Framing,
    axes: &[Axis; 2],
    frame: &mut Frame,
) {
    let [rows, columns] = axes;
    let extent = on_screen.shown.extent();
    bands::draw(on_screen, framing, axes, frame);
    let blocks = VisibleBlocks::new(on_screen.placing(), extent, framing.viewport);
    if framing.margins[1] > 0 {
        brackets(&blocks.pixels[0], framing.matrix, 0, frame);
    }
    if usize::from(framing.margins[0]) > on_screen.bands.len() {
        brackets(&blocks.pixels[1], framing.matrix, 1, frame);
    }
    let moved = on_screen.placing().moved();
    let moved_style = PLAIN.fg(frame.look.colours.of(palette::RED_MARK));
    if framing.margins[1] > 0 {
        marks(&moved, span("▶", moved_style), framing, 0, rows, frame);
        marks(selected, span("┃", ACCENT), framing, 0, rows, frame);
    }
    if framing.margins[0] > 0 && extent.is_two_mode() {
        marks(&moved, span("▼", moved_style), framing, 1, columns, frame);
        marks(selected, span("━", ACCENT), framing, 1, columns, frame);
    }
    row_names(&names[0], framing, rows, frame);
    column_names(&names[1], framing, columns, frame);
    if framing.margins[0] > 0 {
        cursor_column(&names[1], framing.matrix, columns, frame);
    }
    if framing.is_zoomed {
        scroll_bars(framing, extent, frame);
    }
}

/// The character beside the row, or above the column, that is `at` characters along `axis`.
fn place_of_mark(matrix: Rect, axis: usize, at: u16) -> Rect {
    let (x, y) =
        if axis == 0 { (matrix.x - 1, matrix.y + at) } else { (matrix.x + at, matrix.y - 1) };
    Rect::new(x, y, 1, 1)
}

/// One for each block that has the most of some character. `blocks` are in pixels.
fn brackets(blocks: &[Range<usize>], matrix: Rect, axis: usize, frame: &mut Frame) {
    let [alone, first, middle, last] = [["[", "┌", "│", "└"], ["┬", "┌", "─", "┐"]][axis];
    let cell = frame.look.cell()[axis];
    let length = usize::from([matrix.height, matrix.width][axis]);
    for block in blocks {
        let [start, end] =
            [block.start, block.end].map(|pixel| ((pixel + cell / 2) / cell).min(length) as u16);
        for at in start..end {
            let symbol = match (at == start, at + 1 == end) {
                (true, true) => alone,
                (true, false) => first,
                (false, false) => middle,
                (false, true) => last,
            };
            paint::text(frame, place_of_mark(matrix, axis, at), symbol, PLAIN);
        }
    }
}

/// Beside the rows, or above the columns, at the positions in `runs`.
fn marks(
    runs: &[Range<usize>],
    mark: Span<'static>,
    framing: &Framing,
    axis: usize,
    cells: &Axis,
    frame: &mut Frame,
) {
    let matrix = framing.matrix;
    let in_view = framing.viewport.positions(axis);
    let last = [matrix.height, matrix.width][axis] - 1;
    for run in runs.iter().filter(|run| run.start < in_view.end && run.end > in_view.start) {
        let [start, end] = [run.start, run.end - 1].map(|position| {
            cells.character_of(position.clamp(in_view.start, in_view.end - 1) - in_view.start)
        });
        for at in start..=end.min(last) {
            paint::line(frame, place_of_mark(matrix, axis, at), mark.clone());
        }
    }
}

/// One name to a line. Where rows share a line it is the first one's, or the cursor's, and a
/// heading says how many are named.
fn row_names(names: &Names, framing: &Framing, rows: &Axis, frame: &mut Frame) {
    let Some(width) = framing.names[1].checked_sub(1) else { return };
    let matrix = framing.matrix;
    let mut named = vec![None; matrix.height.into()];
    let places = if framing.names_rows { 0..rows.vertices.len() } else { 0..0 };
    for place in places.rev().chain(rows.cursor) {
        if let Some(line) = named.get_mut(usize::from(rows.character_of(place))) {
            *line = Some(place);
        }
    }
    let count = named.iter().flatten().count();
    if count == 0 {
        return;
    }
    let names = names.within(width);
    let is_partial = count < rows.vertices.len();
    let right = matrix.x - framing.margins[1] - 1;
    for (place, y) in named.into_iter().zip(matrix.y..) {
        let Some(place) = place else { continue };
        let style = match rows.cursor {
            Some(cursor) if cursor == place => POINTED,
            _ if is_partial => DIM,
            _ => PLAIN,
        };
        let name = Line::from(span(&names[rows.vertices[place]], style)).right_aligned();
        paint::line(frame, Rect::new(right - width, y, width, 1), name);
    }
    if is_partial && framing.names_rows && framing.margins[0] > 0 {
        let total = rows.vertices.len();
        let headings = [format!("{count} of {total} names"), format!("{count}/{total}")];
        if let Some(heading) = headings.into_iter().find(|heading| heading.len() < matrix.x.into())
        {
            let heading = Line::from(span(heading, DIM.underlined())).right_aligned();
            paint::line(
                frame,
                Rect::new(0, matrix.y - 1, right.max(heading.width() as u16), 1),
                heading,
            );
        }
    }
}

/// Across the cell if they fit, and otherwise downwards.
fn column_names(names: &Names, framing: &Framing, columns: &Axis, frame: &mut Frame) {
    let height = framing.names[0];
    let matrix = framing.matrix;
    if height == 0 {
        return;
    }
    let bottom = matrix.y - framing.margins[0];
    let names = names.within(framing.letters_across.unwrap_or(height));
    for (place, &vertex) in columns.vertices.iter().enumerate() {
        let style = if columns.cursor == Some(place) { POINTED } else { PLAIN };
        let x = matrix.x + columns.character_of(place);
        let name = &names[vertex];
        if let Some(letters) = framing.letters_across {
            let start = x.saturating_sub(name.width().saturating_sub(1) as u16 / 2);
            paint::text(frame, Rect::new(start, bottom - 1, letters, 1), name, style);
            continue;
        }
        let letters = name.chars().rev().filter(|letter| letter.width() != Some(0));
        for (letter, y) in letters.zip((bottom - height..bottom).rev()) {
            paint::text(frame, Rect::new(x, y, 2, 1), &letter.to_string(), style);
        }
    }
}

/// A pointer over the cursor's column, with its name on the side that has more room.
fn cursor_column(names: &Names, matrix: Rect, columns: &Axis, frame: &mut Frame) {
    let Some(place) = columns.cursor else { return };
    let left = columns.character_of(place).min(matrix.width - 1);
    let right = matrix.width - 1 - left;
    let name = names.of(columns.vertices[place], (matrix.width / 2).saturating_sub(1).into());
    let width = name.width() as u16 + 2;
    let (x, text) = if width <= right + 1 || right >= left {
        (left, format!("▼ {name}"))
    } else {
        ((left + 1).saturating_sub(width), format!("{name} ▼"))
    };
    let area = Rect::new(matrix.x + x, matrix.y - 1, width, 1);
    // A gap on either side keeps it from running into the name of a group.
    let with_gaps = Rect { x: area.x.saturating_sub(1), width: width + 2, ..area };
    frame.cover(with_gaps.intersection(Rect { y: area.y, ..matrix }).union(area));
    paint::text(frame, area, &text, POINTED);
}

/// Where the window lies among all rows and columns.
fn scroll_bars(framing: &Framing, extent: Extent, frame: &mut Frame) {
    let matrix = framing.matrix;
    for (axis, length, [track, thumb]) in
        [(0, matrix.height, ["│", "┃"]), (1, matrix.width, ["─", "━"])]
    {
        let size = extent.count[axis];
        let positions = extent.places_in(framing.viewport, axis);
        if positions.len() == size {
            continue;
        }
        let start = positions.start * usize::from(length) / size;
        let end = (positions.end * usize::from(length)).div_ceil(size);
        for at in 0..length {
            let (x, y) = if axis == 0 {
                (matrix.right(), matrix.y + at)
            } else {
                (matrix.x + at, matrix.bottom())
            };
            let is_thumb = (start..end).contains(&at.into());
            let (symbol, style) = if is_thumb { (thumb, ACCENT) } else { (track, DIM) };
            paint::text(frame, Rect::new(x, y, 1, 1), symbol, style);
        }
    }
}
