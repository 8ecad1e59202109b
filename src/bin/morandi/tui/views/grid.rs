//! Small multiples of the collection, each under its name and Moran's I.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::paint::{self, ACCENT, DIM, PLAIN, span};
use crate::picture::raster::Viewport;
use crate::picture::text::padded;
use crate::tui::state::{App, Content};

pub fn draw(app: &App, buffer: &mut Buffer) {
    let (shown, collection, tiles) = (&app.orders.shown, app.collection(), app.tiles());
    let viewport = Viewport::whole(collection.vertex_count(), tiles.scale);
    let content = if app.content == Content::Change { Content::Change } else { Content::Graph };
    for (graph, tile) in
        tiles.page(app.graph, collection.graphs().len()).filter(|tile| !tile.1.is_empty())
    {
        let is_marked = app.orders.method.graphs.contains(&graph);
        let name =
            format!("{}{}", if is_marked { "● " } else { "" }, collection.graph_names()[graph]);
        let score = format!(" {:.2}", shown.quality.morans_i.per_graph[graph]);
        let name = padded(&name, usize::from(tile.width).saturating_sub(score.len()));
        let styles = match graph == app.graph {
            true => [ACCENT.reversed(); 2],
            false => [if is_marked { ACCENT } else { PLAIN }, DIM],
        };
        paint::line(
            buffer,
            paint::line_of(tile, 0),
            vec![span(name, styles[0]), span(score, styles[1])],
        );
        if let Some(raster) = app.rasters.get(shown, graph, content, viewport) {
            paint::raster(
                buffer,
                Rect { y: tile.y + 1, height: tile.height - 1, ..tile },
                &raster,
                app.look,
            );
        }
    }
}
