//! Small multiples of the graphs or of the piles' covers, each under its name and Moran's I.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::paint::{self, ACCENT, DIM, PLAIN, POINTED, span};
use crate::picture::palette;
use crate::picture::placing::pile_of;
use crate::picture::scale::Viewport;
use crate::picture::text::{graph_numbers, padded};
use crate::tui::frame::Frame;
use crate::tui::state::{App, Content, Motif};

pub fn draw(app: &App, frame: &mut Frame) {
    let shown = &app.orders.shown;
    let tiles = app.tiles();
    let graphs = app.tile_graphs();
    let viewport = Viewport::whole(app.collection().vertex_count(), tiles.scale);
    let page: Vec<_> = tiles.page(graphs.current).filter(|tile| !tile.1.is_empty()).collect();
    let motif = app.motif();
    let motifs: Vec<_> =
        page.iter().map(|&(at, _)| Motif { graph: graphs.graphs[at], ..motif }).collect();
    app.rasters.prepare(app.material(shown), &motifs, viewport);
    for ((at, tile), motif) in page.into_iter().zip(motifs) {
        let caption = caption(app, motif, at == graphs.current, tile.width.into());
        paint::line(frame, paint::line_of(tile, 0), caption);
        if let Some(raster) = app.raster(shown, motif, viewport) {
            frame.put_raster(Rect { y: tile.y + 1, height: tile.height - 1, ..tile }, raster);
        }
    }
}

/// A cover has the numbers of its graphs, and their mean Moran's I.
fn caption(app: &App, motif: Motif, is_current: bool, width: usize) -> Vec<Span<'static>> {
    let shown = &app.orders.shown;
    let pile = pile_of(&shown.ordering, motif.graph);
    let (graphs, name) = match pile.filter(|_| motif.content == Content::Cover) {
        Some(pile) => {
            let graphs = shown.ordering.piles()[pile].clone();
            let word = if width >= 28 { "pile " } else { "" };
            let name = format!("{word}{}: {}", pile + 1, graph_numbers(&graphs));
            (graphs, name)
        }
        None => (vec![motif.graph], app.collection().graph_names()[motif.graph].clone()),
    };
    let scores = &motif.placing(shown).quality(&shown.quality).morans_i.per_graph;
    let mean = graphs.iter().map(|&graph| scores[graph]).sum::<f64>() / graphs.len() as f64;
    let score = format!(" {mean:.2}");
    let is_marked = graphs.iter().any(|graph| app.orders.method.graphs.contains(graph));
    let mark = if is_marked { "● " } else { "" };

    let mut spans = Vec::new();
    if let Some(pile) = pile.filter(|_| app.look().has_colour()) {
        spans.push(span("■ ", PLAIN.fg(app.look().colours.of(palette::of_pile(pile)))));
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
