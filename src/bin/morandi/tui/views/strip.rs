//! Moran's I of every graph, or another column of their table, as bars in their sequence. Where graphs
//! share a bar, it shows the worst of them.

use morandi::Cell;
use morandi::internal::palette;
use morandi::internal::piles::pile_of;
use morandi::internal::text::clipped;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use unicode_width::UnicodeWidthStr;

use super::paint::{self, ACCENT, DIM, PLAIN, WORSE};
use super::section;
use crate::text::cell_in_short;
use crate::tui::frame::Frame;
use crate::tui::layout::STRIP_SCALE;
use crate::tui::state::{MORANS_I, OnScreen, StripValues};

const LEVELS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const WIDEST_TEXT: usize = 20;
const WIDEST_BAR: usize = 6;
const OWN: Color = Color::Indexed(114);
const BAR: Style = Style::new().fg(Color::Indexed(246));

pub fn draw(on_screen: &OnScreen, mut area: Rect, frame: &mut Frame) {
    if area.height < 2 || area.width <= STRIP_SCALE {
        return;
    }
    let strip = Strip::new(on_screen);
    let has_title = area.height >= 4;
    if has_title {
        let hint = if strip.own.is_some() { "own on top" } else { "S changes it" };
        let name = if strip.is_morans_i() { "Moran's I" } else { &strip.values.column.name };
        let title = section::title(&format!("{name} by graph"), hint, area.width.into());
        paint::line(frame, paint::line_of(area, 0), title);
        area = Rect { y: area.y + 1, height: area.height - 1, ..area };
    }
    // The last line is for the marker.
    let height = area.height - 1;
    strip.draw_scale(Rect { width: STRIP_SCALE, ..area }, has_title, frame);
    let bars = Rect { x: area.x + STRIP_SCALE, width: area.width - STRIP_SCALE, height, ..area };
    let (marker_x, right) = strip.draw_bars(bars, frame);
    let line = paint::line_of(area, height.into());
    let marker = marker(&strip.current_in_words(has_title), marker_x, line, frame);
    strip.draw_ends(Rect { x: bars.x, width: right - bars.x, ..line }, marker, frame);
}

struct Strip<'a> {
    on_screen: &'a OnScreen<'a>,
    values: StripValues,
    /// Moran's I under the own orders, if that is the column and there are any.
    own: Option<&'a [f64]>,
    sequence: Vec<usize>,
    lowest: f64,
    highest: f64,
}

impl<'a> Strip<'a> {
    fn new(on_screen: &'a OnScreen) -> Self {
        let values = on_screen.strip_values();
        let own = on_screen.shown.quality.own.as_ref().filter(|_| values.column.name == MORANS_I);
        let own = own.map(|own| &own.morans_i.per_graph[..]);
        let all = values.heights.iter().chain(own.unwrap_or_default()).copied();
        let lowest = all.clone().fold(f64::INFINITY, f64::min);
        let highest = all.fold(f64::NEG_INFINITY, f64::max);
        Self { on_screen, values, own, sequence: on_screen.sequence(), lowest, highest }
    }

    fn is_morans_i(&self) -> bool {
        self.values.column.name == MORANS_I
    }

    fn has_texts(&self) -> bool {
        self.values.column.as_numbers().is_none()
    }

    fn number(&self, value: f64) -> String {
        if self.is_morans_i() { format!("{value:.3}") } else { cell_in_short(Cell::Number(value)) }
    }

    fn draw_scale(&self, area: Rect, has_title: bool, frame: &mut Frame) {
        if self.has_texts() || self.lowest > self.highest {
            return;
        }
        let name = if self.is_morans_i() && !has_title { "I" } else { "" };
        let width = usize::from(STRIP_SCALE) - 1;
        let top = format!("{name}{:>1$}", self.number(self.highest), width - name.len());
        paint::text(frame, paint::line_of(area, 0), &top, DIM);
        let bottom = paint::line_of(area, usize::from(area.height - 2).max(1));
        paint::text(frame, bottom, &format!("{:>width$}", self.number(self.lowest)), DIM);
    }

    /// Returns the column of the current graph's bar, and the one after the last bar.
    fn draw_bars(&self, area: Rect, frame: &mut Frame) -> (u16, u16) {
        let &OnScreen { shown, graph: current, .. } = self.on_screen;
        let count = self.sequence.len();
        let bars = count.min(area.width.into());
        let pitch = (usize::from(area.width) / count).clamp(1, WIDEST_BAR);
        let thickness = (pitch - 1).max(1) as u16;
        let mut last_pile = None;
        let mut marker_x = area.x;
        for bar in 0..bars {
            let graphs = &self.sequence[bar * count / bars..(bar + 1) * count / bars];
            let badness = |graph: &&usize| self.values.badness(**graph);
            let worst =
                *graphs.iter().max_by(|a, b| badness(a).total_cmp(&badness(b))).unwrap_or(&current);
            let height = self.values.heights[worst];
            let own = self
                .own
                .map(|own| graphs.iter().map(|&graph| own[graph]).fold(f64::INFINITY, f64::min));
            let eighths =
                [height, own.unwrap_or(height)].map(|value| self.eighths(value, area.height));
            let x = area.x + (bar * pitch) as u16;
            let is_current = graphs.contains(&current);
            let pile = pile_of(&shown.ordering, if is_current { current } else { graphs[0] });
            let starts_run = std::mem::replace(&mut last_pile, pile) != pile;
            let class = if self.has_texts() { Some(height as usize) } else { pile };
            let style = match class {
                Some(class) => PLAIN.fg(frame.look.colours.of(palette::of_pile(class))),
                None if is_current => ACCENT,
                None if self.on_screen.outlier(worst).is_some() => WORSE,
                None => BAR,
            };
            draw_bar(Rect { x, width: thickness, ..area }, eighths, style, frame);
            if let Some(pile) = pile.filter(|_| starts_run && !frame.look.has_colour()) {
                paint::text(
                    frame,
                    Rect::new(x, area.bottom(), 1, 1),
                    &((pile + 1) % 10).to_string(),
                    DIM,
                );
            }
            if is_current {
                marker_x = x + (thickness - 1) / 2;
            }
        }
        (marker_x, area.x + ((bars - 1) * pitch) as u16 + thickness)
    }

    /// In a bar of so many `lines`; none for what has no value.
    fn eighths(&self, value: f64, lines: u16) -> usize {
        if value.is_nan() {
            return 0;
        }
        let range = self.highest - self.lowest;
        let is_flat = range <= 1e-9 * self.highest.abs();
        let share = if is_flat { 0.5 } else { (value - self.lowest) / range };
        1 + (share * f64::from(8 * lines - 1)).round() as usize
    }

    fn current_in_words(&self, has_title: bool) -> String {
        let graph = self.on_screen.graph;
        let value = match self.values.column.cell(graph) {
            Cell::Number(value) => self.number(value),
            Cell::Text(text) => clipped(text, WIDEST_TEXT),
            _ => "none".into(),
        };
        match self.own {
            Some(own) => format!("{value}, own {}", self.number(own[graph])),
            None if self.is_morans_i() || has_title => value,
            None => format!("{} {value}", self.values.column.name),
        }
    }

    /// The names of the first and the last graph, where the `marker` and the piles' numbers leave room.
    fn draw_ends(&self, line: Rect, marker: Rect, frame: &mut Frame) {
        if !self.on_screen.shown.ordering.piles().is_empty() && !frame.look.has_colour() {
            return;
        }
        let data = &self.on_screen.shown.data;
        for (at, place) in [0, self.sequence.len() - 1].into_iter().enumerate() {
            let name = clipped(
                data.short_name(self.sequence[place]),
                usize::from(line.width.saturating_sub(1)) / 2,
            );
            let width = name.width() as u16;
            let area =
                Rect { x: if at == 0 { line.x } else { line.right() - width }, width, ..line };
            if area.right() < marker.x || area.x >= marker.right() {
                paint::text(frame, area, &name, DIM);
            }
        }
    }
}

/// The bar of the shared order, and above it what the own order adds. Both are in eighths of a line.
fn draw_bar(area: Rect, eighths: [usize; 2], style: Style, frame: &mut Frame) {
    for up in 0..area.height {
        let [shared, own] =
            eighths.map(|eighths| eighths.saturating_sub(8 * usize::from(up)).min(8));
        let (symbol, style) = match shared {
            0 if own > 0 && !frame.look.has_colour() => ('░', PLAIN),
            0 => (LEVELS[own], PLAIN.fg(OWN)),
            // A character has two colours, so its top is all the own order's or none of it.
            _ if 2 * own > shared + 8 => (LEVELS[shared], style.bg(OWN)),
            _ => (LEVELS[shared], style),
        };
        let place = Rect { y: area.bottom() - 1 - up, height: 1, ..area };
        paint::text(frame, place, &symbol.to_string().repeat(area.width.into()), style);
    }
}

/// Returns the room that it takes.
fn marker(score: &str, x: u16, line: Rect, frame: &mut Frame) -> Rect {
    let width = score.width() as u16 + 3;
    let (x, text) = if x + width - 1 <= line.right() {
        (x, format!("▲ {score} "))
    } else {
        ((x + 1).saturating_sub(width).max(line.x), format!(" {score} ▲"))
    };
    let area = Rect { x, width, ..line };
    paint::text(frame, area, &text, ACCENT);
    area
}
