//! The top line: the views, the current graph, and what is being computed.

use morandi::Content;
use morandi::internal::placing::pile_of;
use morandi::internal::text::{clipped, graph_numbers};
use morandi::wording::counted;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, span};
use crate::latest_stage::StageReport;
use crate::tui::frame::Frame;
use crate::tui::keys::View;
use crate::tui::state::OnScreen;

const TABS: [(View, &str); 3] =
    [(View::Matrix, " 1 Matrix "), (View::Grid, " 2 Grid "), (View::Compare, " 3 Compare ")];

pub struct Header<'a> {
    pub view: View,
    pub is_playing: bool,
    pub stage: Option<&'a StageReport>,
    /// In the grid: the page from 1, and the number of pages.
    pub page: Option<(usize, usize)>,
}

impl Header<'_> {
    pub fn draw(&self, on_screen: &OnScreen, area: Rect, frame: &mut Frame) {
        let mut spans: Vec<Span> = TABS
            .map(|(view, name)| span(name, if view == self.view { CHOSEN } else { DIM }))
            .into();
        let right = Line::from(self.corner()).right_aligned();
        let (which, name) = subject(on_screen);
        let remarks = self.remarks(on_screen);
        spans.push(span(format!("  {which}"), PLAIN));
        let used = spans.iter().map(Span::width).sum::<usize>() + remarks.len() + right.width();
        spans.push(span(clipped(&name, usize::from(area.width).saturating_sub(used)), BOLD));
        spans.push(span(remarks, ACCENT));
        paint::line(frame, area, spans);
        paint::line(frame, area, right);
    }

    fn remarks(&self, on_screen: &OnScreen) -> String {
        let change = match on_screen.scene.content {
            Content::Changes if on_screen.graph == 0 && self.view == View::Matrix => {
                " (change: none before it)"
            }
            Content::Changes => " (change)",
            _ => "",
        };
        let order = match (
            on_screen.placing().is_own(),
            pile_of(&on_screen.shown.ordering, on_screen.graph),
        ) {
            _ if on_screen.shown.quality.own.is_none() => String::new(),
            (false, _) => " (shared order)".into(),
            (true, Some(pile)) if on_screen.scene.content != Content::PileMeans => {
                format!(" (pile {}'s order)", pile + 1)
            }
            (true, _) => " (own order)".into(),
        };
        format!("{change}{order}{}", if self.is_playing { " (playing)" } else { "" })
    }

    fn corner(&self) -> Span<'static> {
        if let Some(StageReport { name: stage, share_done: done }) = self.stage {
            return span(format!(" {stage} {:.0}%", 100.0 * done), ACCENT);
        }
        match self.page {
            Some((page, pages @ 2..)) => span(format!(" page {page} of {pages}"), DIM),
            _ => Span::default(),
        }
    }
}

/// Which graph it is, and its name.
fn subject(on_screen: &OnScreen) -> (String, String) {
    let names = on_screen.collection.graph_names();
    let ordering = &on_screen.shown.ordering;
    match (&on_screen.scene.content, pile_of(ordering, on_screen.graph)) {
        (Content::Union, _) => return ("union of ".into(), format!("{} graphs", names.len())),
        (Content::Contrast(chosen, _), _) => {
            let graphs = graph_numbers(chosen);
            return ("mean less the rest: ".into(), format!("graphs {graphs}"));
        }
        (Content::PileMeans, Some(pile)) => {
            let which = format!("pile {}/{}, mean of ", pile + 1, ordering.piles().len());
            return (which, counted(ordering.piles()[pile].len(), "graph"));
        }
        _ => {}
    }
    let name = names[on_screen.graph].clone();
    let number = on_screen.graph + 1;
    let which = format!("graph {number}/{}", names.len());
    match name.parse::<f64>() {
        Ok(own) if own == number as f64 => (which, String::new()),
        // A name that is a number mustn't pass for the graph's own.
        Ok(_) => (which + ", named ", name),
        Err(_) if names.len() == 1 => (String::new(), name),
        Err(_) => (which + "  ", name),
    }
}
