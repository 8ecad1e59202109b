//! Moran's I of every graph, as bars. Where graphs share a bar, it shows the worst of them.

use morandi::internal::palette;
use morandi::internal::placing::pile_of;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use super::paint::{self, ACCENT, DIM, PLAIN};
use super::section;
use crate::tui::frame::Frame;
use crate::tui::layout::STRIP_SCALE;
use crate::tui::state::OnScreen;

const LEVELS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const WIDEST_BAR: usize = 6;
const OWN: Color = Color::Indexed(114);
const BAR: Style = Style::new().fg(Color::Indexed(246));

pub fn draw(on_screen: &OnScreen, mut area: Rect, frame: &mut Frame) {
    if area.height < 2 || area.width <= STRIP_SCALE {
        return;
    }
    let has_title = area.height >= 4;
    if has_title {
        let hint = if on_screen.shown.quality.own.is_some() { "own on top" } else { "" };
        paint::line(
            frame,
            paint::line_of(area, 0),
            section::title("Moran's I by graph", hint, area.width.into()),
        );
        area = Rect { y: area.y + 1, height: area.height - 1, ..area };
    }
    // The last line is for the marker.
    let height = area.height - 1;
    let shown = on_screen.shown;
    let shared = &shown.quality.morans_i;
    let own = shown.quality.own.as_ref().map_or(shared, |own| &own.morans_i);
    let lowest = shared.min.min(own.min);
    let highest = shared.max.max(own.max);
    let scale = |y: u16| Rect { width: STRIP_SCALE, ..paint::line_of(area, y.into()) };
    let name = if has_title { ' ' } else { 'I' };
    paint::text(frame, scale(0), &format!("{name}{highest:6.3}"), DIM);
    paint::text(frame, scale((height - 1).max(1)), &format!(" {lowest:6.3}"), DIM);

    let count = shared.per_graph.len();
    let width = usize::from(area.width - STRIP_SCALE);
    let bars = count.min(width);
    let pitch = (width / count).clamp(1, WIDEST_BAR);
    let thickness = (pitch - 1).max(1) as u16;
    let marker_line = paint::line_of(area, height.into());
    let mut last_pile = None;
    let mut marker_x = area.x;
    for bar in 0..bars {
        let graphs = bar * count / bars..(bar + 1) * count / bars;
        let eighths = [shared, own].map(|scores| {
            let worst =
                scores.per_graph[graphs.clone()].iter().copied().fold(f64::INFINITY, f64::min);
            let share =
                if highest - lowest > 1e-9 { (worst - lowest) / (highest - lowest) } else { 0.5 };
            1 + (share * f64::from(8 * height - 1)).round() as usize
        });
        let x = area.x + STRIP_SCALE + (bar * pitch) as u16;
        let is_current = graphs.contains(&on_screen.graph);
        let pile =
            pile_of(&shown.ordering, if is_current { on_screen.graph } else { graphs.start });
        let starts_run = std::mem::replace(&mut last_pile, pile) != pile;
        let style = match pile {
            Some(pile) => PLAIN.fg(frame.look.colours.of(palette::of_pile(pile))),
            None if is_current => ACCENT,
            None => BAR,
        };
        draw_bar(Rect::new(x, area.y, thickness, height), eighths, style, frame);
        if let Some(pile) = pile.filter(|_| starts_run && !frame.look.has_colour()) {
            paint::text(
                frame,
                Rect { x, width: 1, ..marker_line },
                &((pile + 1) % 10).to_string(),
                DIM,
            );
        }
        if is_current {
            marker_x = x + (thickness - 1) / 2;
        }
    }
    let mut figures = format!("{:.3}", shared.per_graph[on_screen.graph]);
    if shown.quality.own.is_some() {
        figures += &format!(", own {:.3}", own.per_graph[on_screen.graph]);
    }
    marker(&figures, marker_x, marker_line, frame);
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

fn marker(score: &str, x: u16, line: Rect, frame: &mut Frame) {
    let width = score.len() as u16 + 3;
    let (x, text) = if x + width - 1 <= line.right() {
        (x, format!("▲ {score} "))
    } else {
        ((x + 1).saturating_sub(width).max(line.x), format!(" {score} ▲"))
    };
    paint::text(frame, Rect { x, width, ..line }, &text, ACCENT);
}
