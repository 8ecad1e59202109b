//! Moran's I of every graph, as bars. Where graphs share a bar, it shows the worst of them.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use super::paint::{self, ACCENT, DIM};
use super::section;
use crate::tui::frame::Frame;
use crate::tui::layout::STRIP_SCALE;
use crate::tui::state::App;

const LEVELS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const WIDEST_BAR: usize = 6;
const BAR: Style = Style::new().fg(Color::Indexed(246));

pub fn draw(app: &App, mut area: Rect, frame: &mut Frame) {
    if area.height < 2 || area.width <= STRIP_SCALE {
        return;
    }
    let has_title = area.height >= 4;
    if has_title {
        paint::line(
            frame,
            paint::line_of(area, 0),
            section::title("Moran's I by graph", "", area.width.into()),
        );
        area = Rect { y: area.y + 1, height: area.height - 1, ..area };
    }
    // The last line is for the marker.
    let height = area.height - 1;
    let scores = &app.orders.shown.quality.morans_i;
    let scale = |y: u16| Rect { width: STRIP_SCALE, ..paint::line_of(area, y.into()) };
    let name = if has_title { ' ' } else { 'I' };
    paint::text(frame, scale(0), &format!("{name}{:6.3}", scores.max), DIM);
    paint::text(frame, scale((height - 1).max(1)), &format!(" {:6.3}", scores.min), DIM);

    let (count, width) = (scores.per_graph.len(), usize::from(area.width - STRIP_SCALE));
    let bars = count.min(width);
    let pitch = (width / count).clamp(1, WIDEST_BAR);
    let thickness = (pitch - 1).max(1);
    for bar in 0..bars {
        let graphs = bar * count / bars..(bar + 1) * count / bars;
        let worst = scores.per_graph[graphs.clone()].iter().copied().fold(f64::INFINITY, f64::min);
        let spread = scores.max - scores.min;
        let share = if spread > 1e-9 { (worst - scores.min) / spread } else { 0.5 };
        let eighths = 1 + (share * f64::from(8 * height - 1)).round() as usize;
        let x = area.x + STRIP_SCALE + (bar * pitch) as u16;
        let is_current = graphs.contains(&app.graph);
        for up in 0..height {
            let level = LEVELS[eighths.saturating_sub(8 * usize::from(up)).min(8)].to_string();
            let place = Rect::new(x, area.y + height - 1 - up, thickness as u16, 1);
            paint::text(
                frame,
                place,
                &level.repeat(thickness),
                if is_current { ACCENT } else { BAR },
            );
        }
        if is_current {
            let line = paint::line_of(area, height.into());
            marker(scores.per_graph[app.graph], x + (thickness as u16 - 1) / 2, line, frame);
        }
    }
}

fn marker(score: f64, x: u16, line: Rect, frame: &mut Frame) {
    let score = format!("{score:.3}");
    let width = score.len() as u16 + 2;
    let (x, text) = if x + width <= line.right() {
        (x, format!("▲ {score}"))
    } else {
        ((x + 1).saturating_sub(width), format!("{score} ▲"))
    };
    paint::text(frame, Rect { x, width, ..line }, &text, ACCENT);
}
