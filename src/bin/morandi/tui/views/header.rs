//! The top line: the views, the current graph, and what is being computed.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, span};
use crate::latest_stage::StageReport;
use crate::picture::placing::pile_of;
use crate::picture::text::{clipped, graph_numbers};
use crate::tui::frame::Frame;
use crate::tui::keys::View;
use crate::tui::state::{App, Content};
use crate::wording::counted;

const TABS: [(View, &str); 3] =
    [(View::Matrix, " 1 Matrix "), (View::Grid, " 2 Grid "), (View::Compare, " 3 Compare ")];

pub fn draw(app: &App, area: Rect, frame: &mut Frame) {
    let mut spans: Vec<Span> =
        TABS.map(|(view, name)| span(name, if view == app.view { CHOSEN } else { DIM })).into();
    let right = Line::from(corner(app)).right_aligned();
    let (which, name) = subject(app);
    let remarks = remarks(app);
    spans.push(span(format!("  {which}"), PLAIN));
    let used = spans.iter().map(Span::width).sum::<usize>() + remarks.len() + right.width();
    spans.push(span(clipped(&name, usize::from(area.width).saturating_sub(used)), BOLD));
    spans.push(span(remarks, ACCENT));
    paint::line(frame, area, spans);
    paint::line(frame, area, right);
}

/// Which graph it is, and its name.
fn subject(app: &App) -> (String, String) {
    let names = app.collection().graph_names();
    let ordering = &app.orders.shown.ordering;
    match (app.motif().content, pile_of(ordering, app.graph)) {
        (Content::Union, _) => return ("union of ".into(), format!("{} graphs", names.len())),
        (Content::Contrast, _) => {
            let graphs = graph_numbers(&app.contrasted().unwrap_or_default());
            return ("mean less the rest: ".into(), format!("graphs {graphs}"));
        }
        (Content::Cover, Some(pile)) => {
            let which = format!("pile {}/{}, mean of ", pile + 1, ordering.piles().len());
            return (which, counted(ordering.piles()[pile].len(), "graph"));
        }
        _ => {}
    }
    let name = names[app.graph].clone();
    let number = app.graph + 1;
    let which = format!("graph {number}/{}", names.len());
    match name.parse::<f64>() {
        Ok(own) if own == number as f64 => (which, String::new()),
        // A name that is a number mustn't pass for the graph's own.
        Ok(_) => (which + ", named ", name),
        Err(_) if names.len() == 1 => (String::new(), name),
        Err(_) => (which + "  ", name),
    }
}

fn remarks(app: &App) -> String {
    let change = match app.motif().content {
        Content::Change if app.graph == 0 && app.view == View::Matrix => {
            " (change: none before it)"
        }
        Content::Change => " (change)",
        _ => "",
    };
    let order = match (app.placing().is_own(), pile_of(&app.orders.shown.ordering, app.graph)) {
        _ if app.orders.shown.quality.own.is_none() => String::new(),
        (false, _) => " (shared order)".into(),
        (true, Some(pile)) if app.motif().content != Content::Cover => {
            format!(" (pile {}'s order)", pile + 1)
        }
        (true, _) => " (own order)".into(),
    };
    format!("{change}{order}{}", if app.is_playing { " (playing)" } else { "" })
}

fn corner(app: &App) -> Span<'static> {
    if let Some(StageReport { name: stage, share_done: done }) = &app.stage {
        return span(format!(" {stage} {:.0}%", 100.0 * done), ACCENT);
    }
    match (app.view == View::Grid).then(|| app.tiles().page_number(app.tile_graphs().current)) {
        Some((page, pages @ 2..)) => span(format!(" page {page} of {pages}"), DIM),
        _ => Span::default(),
    }
}
