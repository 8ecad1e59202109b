//! Moran's I of every graph, as bars. Where graphs share a bar, it shows the worst of them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::paint::{self, ACCENT, DIM, PLAIN};
use crate::tui::state::App;

const LEVELS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const SCALE_WIDTH: u16 = 9;
const WIDEST_BAR: usize = 6;

pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) {
    let (Some(height @ 1..), Some(width @ 1..)) =
        (area.height.checked_sub(1), area.width.checked_sub(SCALE_WIDTH + 1))
    else {
        return;
    };
    let scores = &app.orders.shown.quality.morans_i;
    let (count, width) = (scores.per_graph.len(), usize::from(width));
    let line = |y: u16| Rect { width: SCALE_WIDTH, ..paint::line_of(area, y.into()) };
    paint::text(buffer, line(0), &format!("I {:6.3}", scores.max), DIM);
    paint::text(buffer, line((height - 1).max(1)), &format!("  {:6.3}", scores.min), DIM);

    let (bars, pitch) = (count.min(width), (width / count).clamp(1, WIDEST_BAR));
    for bar in 0..bars {
        let graphs = bar * count / bars..(bar + 1) * count / bars;
        let worst = scores.per_graph[graphs.clone()].iter().copied().fold(f64::INFINITY, f64::min);
        let share = if scores.max - scores.min > 1e-9 {
            (worst - scores.min) / (scores.max - scores.min)
        } else {
            0.5
        };
        let eighths = 1 + (share * f64::from(8 * height - 1)).round() as usize;
        let (x, is_current) =
            (area.x + SCALE_WIDTH + (bar * pitch) as u16, graphs.contains(&app.graph));
        let thickness = (pitch - 1).max(1);
        for up in 0..height {
            let level = LEVELS[eighths.saturating_sub(8 * usize::from(up)).min(8)].to_string();
            let style =
                if is_current { ACCENT } else { PLAIN.fg(ratatui::style::Color::Indexed(246)) };
            paint::text(
                buffer,
                Rect::new(x, area.y + height - 1 - up, thickness as u16, 1),
                &level.repeat(thickness),
                style,
            );
        }
        if is_current {
            let (x, score) =
                (x + (thickness as u16 - 1) / 2, format!("{:.3}", scores.per_graph[app.graph]));
            let fits_after = x + 2 + score.len() as u16 <= area.right();
            let (x, text) = if fits_after {
                (x, format!("▲ {score}"))
            } else {
                (x.saturating_sub(score.len() as u16 + 1), format!("{score} ▲"))
            };
            paint::text(buffer, Rect::new(x, area.y + height, area.right() - x, 1), &text, ACCENT);
        }
    }
}
