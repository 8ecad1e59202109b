//! Styles and strokes that the views share. Text keeps the terminal's own colour or takes a middle
//! tone, so it reads on any background.

use morandi::internal::raster::Raster;
use morandi::internal::text::{clipped, safe};
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use textwrap::WordSplitter;

use crate::picture::glyphs::Glyph;
use crate::picture::look::Look;
use crate::tui::frame::Frame;

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dim();
pub const CHOSEN: Style = Style::new().reversed();
pub const ACCENT: Style = Style::new().fg(Color::Indexed(32)).bold();
/// Under the cursor.
pub const POINTED: Style = ACCENT.reversed();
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

pub fn line(frame: &mut Frame, area: Rect, line: impl Into<Line<'static>>) {
    line.into().render(area, &mut frame.cells);
}

/// From the top of `area`, as many as fit.
pub fn lines(frame: &mut Frame, area: Rect, lines: impl IntoIterator<Item = Line<'static>>) {
    for (row, text) in area.rows().zip(lines) {
        line(frame, row, text);
    }
}

pub fn text(frame: &mut Frame, area: Rect, text: &str, style: Style) {
    line(frame, area, span(clipped(text, area.width.into()), style));
}

/// A small raster as lines of text. `look` has no graphics.
pub fn raster_lines(raster: &Raster, look: Look) -> Vec<Line<'static>> {
    let [rows, columns] = look.characters_for(raster.size()).map(usize::from);
    let styled = |glyph: Glyph| Span::styled(glyph.symbol.to_string(), glyph.style());
    let line =
        |row| (0..columns).map(|column| styled(Glyph::of(raster, column, row, look))).collect();
    (0..rows).map(line).collect()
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
    let options = textwrap::Options::new(width.max(1)).word_splitter(WordSplitter::NoHyphenation);
    let mut lines = Vec::new();
    for paragraph in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let safe = safe(paragraph);
        let pieces = textwrap::wrap(&safe, &options);
        lines.extend(
            pieces.into_iter().map(|piece| Line::from(Span::styled(piece.into_owned(), style))),
        );
    }
    lines
}
