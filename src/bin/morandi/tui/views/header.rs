//! The top line: the views, the current graph, and what is being computed.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, span};
use crate::picture::text::clipped;
use crate::tui::keys::View;
use crate::tui::state::{App, Content};

pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) {
    let tabs =
        [(View::Matrix, " 1 Matrix "), (View::Grid, " 2 Grid "), (View::Compare, " 3 Compare ")];
    let mut spans: Vec<Span> =
        tabs.map(|(view, name)| span(name, if view == app.view { CHOSEN } else { DIM })).into();
    let activity =
        app.activity.as_ref().map(|(stage, done)| format!(" {stage} {:.0}%", 100.0 * done));
    let right = Line::from(span(activity.unwrap_or_default(), ACCENT)).right_aligned();

    let (names, content) = (app.collection().graph_names(), app.content);
    let (number, name) = match content {
        Content::Union if app.view == View::Matrix => {
            ("  union".into(), format!("of {} graphs", names.len()))
        }
        _ => (format!("  graph {}/{}", app.graph + 1, names.len()), names[app.graph].clone()),
    };
    // A name that is a number mustn't pass for the graph's own.
    let name = match name.parse::<usize>() {
        Ok(own) if own == app.graph + 1 => String::new(),
        Ok(_) => format!("\"{name}\""),
        Err(_) => name,
    };
    let remark = match content {
        Content::Change if app.view == View::Compare => "",
        Content::Change if app.graph == 0 && app.view == View::Matrix => {
            " (change: none before it)"
        }
        Content::Change => " (change)",
        _ => "",
    };
    let remark = format!("{remark}{}", if app.is_playing { " (playing)" } else { "" });
    let used = spans.iter().map(Span::width).sum::<usize>()
        + number.len()
        + remark.len()
        + right.width()
        + 2;
    let name = if name.is_empty() {
        String::new()
    } else {
        format!("  {}", clipped(&name, usize::from(area.width).saturating_sub(used)))
    };
    spans.extend([span(number, PLAIN), span(name, BOLD), span(remark, ACCENT)]);
    paint::line(buffer, area, spans);
    paint::line(buffer, area, right);
}
