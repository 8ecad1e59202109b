//! What stands round the matrix: the groups' bands, marks of moved rows, names and scroll bars.

use std::ops::Range;

use morandi::Collection;
use morandi::internal::extent::Extent;
use morandi::internal::palette::{self, commonest_group};
use morandi::internal::text::clipped;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::axis::Axis;
use super::legend::group_letter;
use super::paint::{self, ACCENT, DIM, PLAIN, POINTED, span};
use crate::picture::glyphs::Glyph;
use crate::tui::frame::Frame;
use crate::tui::state::{Framing, Names, OnScreen};

/// `selected` are runs of positions.
pub fn draw(
    on_screen: &OnScreen,
    names: &[Names; 2],
    selected: &[Range<usize>],
    framing: &Framing,
    [rows, columns]: &[Axis; 2],
    frame: &mut Frame,
) {
    if framing.margins[1] > 1 {
        bands(on_screen.collection, framing, [rows, columns], frame);
    }
    let extent = on_screen.shown.extent();
    let moved = on_screen.placing().moved();
    let moved_style = PLAIN.fg(frame.look.colours.of(palette::OUTLINE));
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
        cursor_column(on_screen.collection, framing.matrix, columns, frame);
    }
    if framing.is_zoomed {
        scroll_bars(framing, extent, frame);
    }
}

fn bands(
    collection: &Collection,
    framing: &Framing,
    [rows, columns]: [&Axis; 2],
    frame: &mut Frame,
) {
    let look = frame.look;
    let matrix = framing.matrix;
    let group = |axis: &Axis, pixels: Range<usize>| commonest_group(collection, axis.under(pixels));
    let colour = |group: Option<usize>| {
        group.map_or(Color::Reset, |group| look.colours.of(palette::of_group(collection, group)))
    };
    let letter = |group: Option<usize>| Glyph {
        foreground: colour(group),
        ..Glyph::plain(group.map_or(' ', group_letter))
    };
    let has_blocks = look.has_colour() && !look.is_ascii();
    for line in 0..matrix.height {
        let pixels = rows.pixels_of(line);
        let middle = pixels.start.midpoint(pixels.end);
        let glyph = if has_blocks {
            let halves = [pixels.start..middle, middle..pixels.end];
            let [top, bottom] = halves.map(|half| colour(group(rows, half)));
            Glyph::halves(top, bottom)
        } else {
            letter(group(rows, pixels))
        };
        frame.put(matrix.x - framing.margins[1], matrix.y + line, glyph);
    }
    for column in (0..matrix.width).filter(|_| framing.margins[0] > 0) {
        let group = group(columns, columns.pixels_of(column));
        let glyph =
            if has_blocks { Glyph::halves(colour(group), Color::Reset) } else { letter(group) };
        frame.put(matrix.x + column, matrix.y - 1, glyph);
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
            let (x, y) = if axis == 0 {
                (matrix.x - 1, matrix.y + at)
            } else {
                (matrix.x + at, matrix.y - 1)
            };
            paint::line(frame, Rect::new(x, y, 1, 1), mark.clone());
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
fn cursor_column(collection: &Collection, matrix: Rect, columns: &Axis, frame: &mut Frame) {
    let Some(place) = columns.cursor else { return };
    let left = columns.character_of(place).min(matrix.width - 1);
    let right = matrix.width - 1 - left;
    let label = collection.label(columns.vertices[place]);
    let name = clipped(label, left.max(right).saturating_sub(1).into());
    let width = name.width() as u16 + 2;
    let (x, text) = if width <= right + 1 || right >= left {
        (left, format!("▼ {name}"))
    } else {
        ((left + 1).saturating_sub(width), format!("{name} ▼"))
    };
    let area = Rect::new(matrix.x + x, matrix.y - 1, width, 1);
    frame.cover(area);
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
