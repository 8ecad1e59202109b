//! Small multiples of the graphs or of the piles' means, each under its name and Moran's I.

use morandi::Content;
use morandi::internal::palette;
use morandi::internal::placing::pile_of;
use morandi::internal::text::graph_numbers;
use ratatui::layout::Rect;
use ratatui::text::Span;

use super::paint::{self, ACCENT, DIM, PLAIN, POINTED, span};
use crate::text::padded;
use crate::tui::frame::Frame;
use crate::tui::state::{GridView, OnScreen};

/// The page that has the current graph, from 1, and the number of pages.
pub fn page_number(on_screen: &OnScreen, grid: &GridView) -> (usize, usize) {
    let &OnScreen { shown, graph, room, .. } = on_screen;
    grid.tiles(shown, graph, room).page_number(grid.tile_graphs(shown, graph).current)
}

pub fn draw(on_screen: &OnScreen, grid: &GridView, frame: &mut Frame) {
    let &OnScreen { shown, graph, room, .. } = on_screen;
    let tiles = grid.tiles(shown, graph, room);
    let all = grid.tile_graphs(shown, graph);
    let page: Vec<_> = tiles.page(all.current).filter(|(_, area)| !area.is_empty()).collect();
    let graphs: Vec<_> = page.iter().map(|&(tile, _)| all.graphs[tile]).collect();
    for &(tile, area) in &page {
        let caption = caption(on_screen, all.graphs[tile], tile == all.current, area.width.into());
        paint::line(frame, paint::line_of(area, 0), caption);
    }
    for ((_, area), raster) in page.into_iter().zip(on_screen.rasters(shown, &graphs, tiles.view)) {
        frame.put_raster(Rect { y: area.y + 1, height: area.height - 1, ..area }, raster);
    }
}

/// A pile has the numbers of its graphs, and their mean Moran's I.
fn caption(
    on_screen: &OnScreen,
    graph: usize,
    is_current: bool,
    width: usize,
) -> Vec<Span<'static>> {
    let shown = on_screen.shown;
    let pile = pile_of(&shown.ordering, graph);
    let (graphs, name) = match pile.filter(|_| on_screen.scene.content == Content::PileMeans) {
        Some(pile) => {
            let graphs = shown.ordering.piles()[pile].clone();
            let word = if width >= 28 { "pile " } else { "" };
            let name = format!("{word}{}: {}", pile + 1, graph_numbers(&graphs));
            (graphs, name)
        }
        None => (vec![graph], on_screen.collection.graph_names()[graph].clone()),
    };
    let placing = on_screen.scene.placing(&shown.ordering, graph);
    let scores = &placing.quality(&shown.quality).morans_i.per_graph;
    let mean = graphs.iter().map(|&graph| scores[graph]).sum::<f64>() / graphs.len() as f64;
    let score = format!(" {mean:.2}");
    let is_marked =
        graphs.iter().any(|graph| on_screen.session.wanted().method.graphs.contains(graph));
    let mark = if is_marked { "● " } else { "" };

    let mut spans = Vec::new();
    if let Some(pile) = pile.filter(|_| on_screen.room.look.has_colour()) {
        spans.push(span("■ ", PLAIN.fg(on_screen.room.look.colours.of(palette::of_pile(pile)))));
    }
    let name =
        padded(&format!("{mark}{name}"), width.saturating_sub(score.len() + 2 * spans.len()));
    if is_current {
        spans.push(span(name + &score, POINTED));
    } else {
        spans.extend([span(name, if is_marked { ACCENT } else { PLAIN }), span(score, DIM)]);
    }
    spans
}
