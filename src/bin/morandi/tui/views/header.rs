//! The top line: the views, the current graph, what is being computed, and what is left out.

use morandi::internal::piles::pile_of;
use morandi::internal::text::clipped;
use morandi::wording::counted;
use morandi::{Content, Filter};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{self, ACCENT, BOLD, CHOSEN, DIM, PLAIN, WORSE, span};
use crate::latest_stage::StageReport;
use crate::tui::frame::Frame;
use crate::tui::keys::View;
use crate::tui::state::OnScreen;

const TABS: [(View, &str); 4] = [
    (View::Matrix, "Matrix"),
    (View::Grid, "Grid"),
    (View::Compare, "Compare"),
    (View::Table, "Tables"),
];
/// The graphs that are left out are named if that takes no more columns.
const LONGEST_NAMES: usize = 24;

pub struct Header<'a> {
    pub view: View,
    pub is_playing: bool,
    pub stage: Option<&'a StageReport>,
    /// In the grid: the page from 1, and the number of pages.
    pub page: Option<(usize, usize)>,
    pub row_filters: &'a [Filter],
}

impl Header<'_> {
    pub fn draw(&self, on_screen: &OnScreen, area: Rect, frame: &mut Frame) {
        let (which, name) = subject(on_screen);
        let remarks = self.remarks(on_screen);
        let left_out = span(self.left_out(on_screen), WORSE.bold());
        let wanted = 2 + which.width() + name.width() + remarks.len() + left_out.width();
        let mut spans = self.tabs(true);
        if spans.iter().map(Span::width).sum::<usize>() + wanted > area.width.into() {
            spans = self.tabs(false);
        }
        let right = Line::from(vec![self.corner(), left_out]).right_aligned();
        spans.push(span(format!("  {which}"), PLAIN));
        let used = spans.iter().map(Span::width).sum::<usize>() + remarks.len() + right.width();
        let room = usize::from(area.width).saturating_sub(used);
        let is_of_graph = name == on_screen.collection.graph_names()[on_screen.graph];
        let short = on_screen.shown.data.short_name(on_screen.graph);
        let name = if is_of_graph && name.width() > room { short } else { &name };
        spans.push(span(clipped(name, room), BOLD));
        spans.push(span(remarks, ACCENT));
        paint::line(frame, area, spans);
        paint::line(frame, area, right);
    }

    /// Short of room, only the open view is named.
    fn tabs(&self, names_all: bool) -> Vec<Span<'static>> {
        let tab = |(number, (view, name)): (usize, (View, &str))| match view == self.view {
            true => span(format!(" {number} {name} "), CHOSEN),
            false if names_all => span(format!(" {number} {name} "), DIM),
            false => span(format!(" {number} "), DIM),
        };
        (1..).zip(TABS).map(tab).collect()
    }

    /// Empty if nothing is.
    fn left_out(&self, on_screen: &OnScreen) -> String {
        let collection = on_screen.collection;
        let all_names = on_screen.shown.data.short_names_of_whole();
        let graphs = all_names.len() - collection.graphs().len();
        let vertices = collection.ids_of_whole().len() - collection.vertex_count();
        let mut parts = Vec::new();
        if graphs > 0 {
            let gone =
                (0..all_names.len()).filter(|&graph| collection.graph_from_whole(graph).is_none());
            let names: Vec<&str> =
                gone.take(LONGEST_NAMES).map(|graph| all_names[graph].as_str()).collect();
            let are_telling = names.iter().all(|name| name.parse::<f64>().is_err());
            let names = Some(names.join(", "))
                .filter(|names| are_telling && names.width() <= LONGEST_NAMES);
            parts.push(names.unwrap_or_else(|| counted(graphs, "graph")));
        }
        parts.extend((vertices > 0).then(|| counted(vertices, "vertex")));
        parts.extend((!self.row_filters.is_empty()).then(|| "some rows".into()));
        if parts.is_empty() { String::new() } else { format!(" without {}", parts.join(", ")) }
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
            _ if on_screen.shown.quality.own.is_none() || self.view == View::Table => String::new(),
            (false, _) => " (shared order)".into(),
            (true, Some(pile)) if on_screen.scene.content != Content::PileMeans => {
                format!(" (pile {}'s order)", pile + 1)
            }
            (true, _) => " (own order)".into(),
        };
        let is_far_out = on_screen.scene.content == Content::Graphs
            && on_screen.outlier(on_screen.graph).is_some();
        let far_out = if is_far_out { " (far out)" } else { "" };
        format!("{far_out}{change}{order}{}", if self.is_playing { " (playing)" } else { "" })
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
    if !matches!(on_screen.scene.content, Content::Graphs | Content::Changes) {
        return (String::new(), on_screen.aggregate_in_words().unwrap_or_default());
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
