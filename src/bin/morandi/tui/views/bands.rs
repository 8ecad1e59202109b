//! The coloured bands along the matrix's axes, with their names.

use std::cmp::Reverse;
use std::ops::Range;

use morandi::internal::band::Band;
use morandi::internal::names::shortened;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::text::Line;
use unicode_truncate::UnicodeTruncateStr;
use unicode_width::UnicodeWidthStr;

use super::axis::Axis;
use super::legend::class_letter;
use super::paint::{self, CHOSEN, PLAIN, span};
use crate::picture::glyphs::Glyph;
use crate::picture::look::Look;
use crate::tui::frame::Frame;
use crate::tui::state::{Framing, OnScreen};

/// A name that must be shortened needs so many columns.
const SHORTEST_NAME: usize = 4;

/// The first is the nearest to the matrix.
pub fn draw(
    on_screen: &OnScreen,
    framing: &Framing,
    [rows, columns]: &[Axis; 2],
    frame: &mut Frame,
) {
    let Framing { matrix, margins: [lines, left], .. } = *framing;
    let bands = on_screen.bands;
    let nearest_line = 1 + usize::from(lines).saturating_sub(bands.len()) as u16;
    for (band, away) in bands.iter().zip(nearest_line..=lines) {
        above(band, columns, Rect { y: matrix.y - away, height: 1, ..matrix }, frame);
    }
    for (band, away) in bands.iter().zip(2..=left) {
        beside(band, rows, Rect { x: matrix.x - away, width: 1, ..matrix }, frame);
    }
    let Some(first) = bands.first().filter(|_| left > 1) else { return };
    // The names go to the left, unless the rows have theirs there.
    let room = on_screen.room.area;
    let area = if framing.names_rows && framing.names[1] > 0 {
        let x = matrix.right() + 1 + u16::from(framing.is_zoomed);
        Rect { x, width: room.right().saturating_sub(x), ..matrix }
    } else {
        Rect { x: room.x, width: (matrix.x - room.x).saturating_sub(left + 1), ..matrix }
    };
    names_beside(first, rows, area, area.x < matrix.x, frame);
}

fn colour(band: &Band, class: Option<usize>, look: Look) -> Color {
    class.map_or(Color::Reset, |class| look.colours.of(band.inks[class]))
}

fn letter(band: &Band, class: Option<usize>, look: Look) -> Glyph {
    Glyph { foreground: colour(band, class, look), ..Glyph::plain(class.map_or(' ', class_letter)) }
}

fn beside(band: &Band, rows: &Axis, area: Rect, frame: &mut Frame) {
    let look = frame.look;
    for line in 0..area.height {
        let pixels = rows.pixels_of(line);
        let middle = pixels.start.midpoint(pixels.end);
        let glyph = if look.has_colour_blocks() {
            let halves = [pixels.start..middle, middle..pixels.end];
            let [top, bottom] =
                halves.map(|half| colour(band, band.commonest(rows.under(half)), look));
            Glyph::halves(top, bottom)
        } else {
            letter(band, band.commonest(rows.under(pixels)), look)
        };
        frame.put(area.x, area.y + line, glyph);
    }
}

/// A stretch that is long enough has its name in it.
fn above(band: &Band, columns: &Axis, area: Rect, frame: &mut Frame) {
    let look = frame.look;
    for (run, class) in runs(band, columns, area.width) {
        let glyph = if look.has_colour_blocks() {
            Glyph::halves(colour(band, Some(class), look), Color::Reset)
        } else {
            letter(band, Some(class), look)
        };
        run.clone().for_each(|column| frame.put(area.x + column, area.y, glyph));
        // Single letters in a row would pass for noise.
        if run.len() <= 2 {
            continue;
        }
        let Some(name) = name_within(band, class, run.len()) else { continue };
        let ink = band.inks[class];
        let style = match look.has_colour() {
            true => PLAIN.fg(look.colours.of(ink.contrasting())).bg(look.colours.of(ink)),
            false => CHOSEN,
        };
        let width = name.width() as u16;
        let x = area.x + run.start + (run.len() as u16 - width) / 2;
        paint::line(frame, Rect { x, width, ..area }, span(name, style));
    }
}

/// Each class is named at its longest stretch, and at any other of several lines.
fn names_beside(band: &Band, rows: &Axis, area: Rect, is_on_the_left: bool, frame: &mut Frame) {
    let mut runs = runs(band, rows, area.height);
    runs.sort_by_key(|(run, _)| Reverse(run.len()));
    let cursor_line = rows.cursor.filter(|_| is_on_the_left).map(|place| rows.character_of(place));
    let mut is_named = vec![false; band.names.len()];
    for (run, class) in runs {
        let line = run.start + (run.len() as u16 - 1) / 2;
        let is_first = !std::mem::replace(&mut is_named[class], true);
        if (is_first || run.len() > 2)
            && cursor_line != Some(line)
            && let Some(name) = name_within(band, class, area.width.into())
        {
            let name = Line::from(span(name, PLAIN.fg(colour(band, Some(class), frame.look))));
            let name = if is_on_the_left { name.right_aligned() } else { name };
            paint::line(frame, paint::line_of(area, line.into()), name);
        }
    }
}

/// In characters, of which there are `length`.
fn runs(band: &Band, axis: &Axis, length: u16) -> Vec<(Range<u16>, usize)> {
    let clamped = |at: usize| at.min(length.into()) as u16;
    let runs = band.runs(axis.vertices, axis.scale, axis.pixels_per_character).into_iter();
    let runs = runs.map(|(run, class)| (clamped(run.start)..clamped(run.end), class));
    runs.filter(|(run, _)| !run.is_empty()).collect()
}

fn name_within(band: &Band, class: usize, width: usize) -> Option<String> {
    /// Keeping more names distinct, in each frame, would be slow.
    const MOST_SHORTENED: usize = 100;
    let name = &band.names[class];
    if name.width() <= width {
        return Some(name.clone());
    }
    if width < SHORTEST_NAME || band.names.len() > MOST_SHORTENED {
        return None;
    }
    let (start, _) = name.unicode_truncate(width);
    if band.names.iter().filter(|other| other.starts_with(start)).count() == 1 {
        return Some(start.into());
    }
    Some(shortened(band.names.iter().map(String::as_str), width).swap_remove(class))
}
