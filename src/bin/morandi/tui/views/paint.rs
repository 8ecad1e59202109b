//! Styles and strokes that the views share. Text keeps the terminal's own colour or takes a middle
//! tone, so it reads on any background.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use crate::picture::glyphs::{Glyph, Look};
use crate::picture::raster::Raster;
use crate::picture::text::{clipped, safe};

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dim();
pub const CHOSEN: Style = Style::new().reversed();
pub const ACCENT: Style = Style::new().fg(Color::Indexed(32)).bold();
pub const BETTER: Style = Style::new().fg(Color::Indexed(35));
pub const WORSE: Style = Style::new().fg(Color::Indexed(166));

pub fn span(text: impl AsRef<str>, style: Style) -> Span<'static> {
    Span::styled(safe(text.as_ref()).into_owned(), style)
}

/// Line `y` of `area`; empty if it has no such line.
pub fn line_of(area: Rect, y: usize) -> Rect {
    if y < usize::from(area.height) {
        Rect { y: area.y + y as u16, height: 1, ..area }
    } else {
        Rect::ZERO
    }
}

pub fn line(buffer: &mut Buffer, area: Rect, line: impl Into<Line<'static>>) {
    line.into().render(area, buffer);
}

pub fn text(buffer: &mut Buffer, area: Rect, text: &str, style: Style) {
    line(buffer, area, span(clipped(text, area.width.into()), style));
}

pub fn glyph(buffer: &mut Buffer, x: u16, y: u16, glyph: Glyph) {
    let colour = |index: Option<u8>| index.map_or(Color::Reset, Color::Indexed);
    if let Some(cell) = buffer.cell_mut((x, y)) {
        cell.set_char(glyph.symbol)
            .set_fg(colour(glyph.foreground))
            .set_bg(colour(glyph.background));
    }
}

/// From the top left of `area`, and no farther than it.
pub fn raster(buffer: &mut Buffer, area: Rect, raster: &Raster, look: Look) {
    let (width, height) = look.size_of(raster);
    for (row, y) in (area.y..area.bottom()).take(height).enumerate() {
        for (column, x) in (area.x..area.right()).take(width).enumerate() {
            glyph(buffer, x, y, look.glyph(raster, column, row));
        }
    }
}

/// Fills lines of `width` with `items`, which are kept whole and parted by `gap`.
pub fn flow(
    items: impl IntoIterator<Item = Vec<Span<'static>>>,
    gap: &'static str,
    width: usize,
) -> Vec<Line<'static>> {
    let mut lines: Vec<Line> = Vec::new();
    for item in items {
        let needed = gap.len() + item.iter().map(Span::width).sum::<usize>();
        match lines.last_mut().filter(|line| line.width() + needed <= width) {
            Some(line) => line.spans.extend([Span::raw(gap)].into_iter().chain(item)),
            None => lines.push(item.into()),
        }
    }
    lines
}

/// `text` in lines of `width`, broken between words, and within one that is too long.
pub fn wrapped(text: &str, style: Style, width: usize) -> Vec<Line<'static>> {
    let pieces = |word: &str| {
        let characters: Vec<char> = word.chars().collect();
        let each = if word.width() <= width {
            usize::MAX
        } else if word.is_ascii() {
            width
        } else {
            width / 2
        };
        characters
            .chunks(each.max(1))
            .map(|piece| vec![span(String::from_iter(piece), style)])
            .collect::<Vec<_>>()
    };
    text.lines()
        .flat_map(|line| flow(line.split_whitespace().flat_map(pieces), " ", width))
        .collect()
}
