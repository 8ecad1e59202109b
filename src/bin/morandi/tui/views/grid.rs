//! Small multiples of the collection, each under its name and Moran's I.

use ratatui::layout::Rect;

use super::paint::{self, ACCENT, DIM, PLAIN, POINTED, span};
use crate::picture::scale::Viewport;
use crate::picture::text::padded;
use crate::tui::frame::Frame;
use crate::tui::state::{App, Motif};

pub fn draw(app: &App, frame: &mut Frame) {
    let (shown, collection, tiles) = (&app.orders.shown, app.collection(), app.tiles());
    let viewport = Viewport::whole(collection.vertex_count(), tiles.scale);
    let motifs: Vec<_> =
        tiles.page(app.graph).map(|(graph, _)| Motif { graph, ..app.motif() }).collect();
    app.rasters.prepare(shown, &motifs, viewport);
    for (graph, tile) in tiles.page(app.graph).filter(|tile| !tile.1.is_empty()) {
        let is_marked = app.orders.method.graphs.contains(&graph);
        let mark = if is_marked { "● " } else { "" };
        let score = format!(" {:.2}", shown.quality.morans_i.per_graph[graph]);
        let room = usize::from(tile.width).saturating_sub(score.len());
        let name = padded(&format!("{mark}{}", collection.graph_names()[graph]), room);
        let caption = if graph == app.graph {
            vec![span(name + &score, POINTED)]
        } else {
            vec![span(name, if is_marked { ACCENT } else { PLAIN }), span(score, DIM)]
        };
        paint::line(frame, paint::line_of(tile, 0), caption);
        if let Some(raster) = app.rasters.get(shown, Motif { graph, ..app.motif() }, viewport) {
            frame.put_raster(Rect { y: tile.y + 1, height: tile.height - 1, ..tile }, raster);
        }
    }
}
