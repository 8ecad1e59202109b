//! Small multiples of the graphs or of the piles' means, each under its name and Moran's I.

use morandi::internal::column::Class;
use morandi::internal::palette;
use morandi::internal::piles::{self, pile_of};
use morandi::internal::text::clipped;
use morandi::{Content, TableOf};
use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::paint::{self, ACCENT, DIM, PLAIN, POINTED, span};
use crate::text::{cell_in_short, padded};
use crate::tui::frame::Frame;
use crate::tui::state::{GridView, OnScreen};

/// The page that has the current graph, from 1, and the number of pages.
pub fn page_number(on_screen: &OnScreen, grid: &GridView) -> (usize, usize) {
    let (tiles, all) = on_screen.tiles(grid);
    tiles.page_number(all.current)
}

pub fn draw(on_screen: &OnScreen, grid: &GridView, frame: &mut Frame) {
    let shown = on_screen.shown;
    let (tiles, all) = on_screen.tiles(grid);
    let page: Vec<_> = tiles.page(all.current).filter(|(_, area)| !area.is_empty()).collect();
    let graphs: Vec<_> = page.iter().map(|&(tile, _)| all.graphs[tile]).collect();
    for &(tile, area) in &page {
        let caption = caption(
            on_screen,
            all.graphs[tile],
            all.classes.get(tile),
            tile == all.current,
            area.width.into(),
        );
        paint::line(frame, paint::line_of(area, 0), caption);
    }
    for ((_, area), raster) in page.into_iter().zip(on_screen.rasters(shown, &graphs, tiles.view)) {
        frame.put_raster(Rect { y: area.y + 1, height: area.height - 1, ..area }, raster);
    }
}

/// A mean has the name of its `class`, and their mean Moran's I.
fn caption(
    on_screen: &OnScreen,
    graph: usize,
    class: Option<&Class>,
    is_current: bool,
    width: usize,
) -> Vec<Span<'static>> {
    let shown = on_screen.shown;
    let pile = pile_of(&shown.ordering, graph);
    let is_by_attribute = matches!(on_screen.scene.content, Content::MeanBy(_));
    let pile = pile.filter(|_| !is_by_attribute);
    let graphs = class.map_or(vec![graph], |class| class.members.clone());
    let name = match (class, pile) {
        (Some(_), Some(pile)) => {
            let word = if width >= 28 { "pile " } else { "" };
            format!(
                "{word}{}: {}",
                pile + 1,
                piles::in_words(on_screen.collection, &shown.ordering, pile)
            )
        }
        (Some(class), None) => format!("{} ({})", class.name, graphs.len()),
        (None, _) => name_of_graph(on_screen, graph, width),
    };
    let placing = on_screen.scene.placing(&shown.ordering, graph);
    let scores = &placing.quality(&shown.quality).morans_i.per_graph;
    let mean = graphs.iter().map(|&graph| scores[graph]).sum::<f64>() / graphs.len() as f64;
    let sorted_value = sorted_value(on_screen, graph).filter(|_| class.is_none());
    let score = format!(
        " {}",
        sorted_value.map_or(format!("{mean:.2}"), |value| clipped(&value, width / 2))
    );
    let is_marked =
        graphs.iter().any(|graph| on_screen.session.wanted().method.graphs.contains(graph));
    let mark = if is_marked { "● " } else { "" };

    let mut spans = Vec::new();
    if let Some(pile) = pile.filter(|_| on_screen.room.look.has_colour()) {
        spans.push(span("■ ", PLAIN.fg(on_screen.room.look.colours.of(palette::of_pile(pile)))));
    }
    let name =
        padded(&format!("{mark}{name}"), width.saturating_sub(score.width() + 2 * spans.len()));
    if is_current {
        spans.push(span(name + &score, POINTED));
    } else {
        spans.extend([span(name, if is_marked { ACCENT } else { PLAIN }), span(score, DIM)]);
    }
    spans
}

/// In full if that leaves room for a figure, and with a sign if it stands far out.
fn name_of_graph(on_screen: &OnScreen, graph: usize, width: usize) -> String {
    const FIGURE_AND_SIGNS: usize = 7;
    let full = &on_screen.collection.graph_names()[graph];
    let has_room = full.width() + FIGURE_AND_SIGNS <= width;
    let name = if has_room { full } else { on_screen.shown.data.short_name(graph) };
    format!("{}{name}", if on_screen.outlier(graph).is_some() { "! " } else { "" })
}

/// What the graphs are sorted by takes the place of Moran's I, unless that is their name.
fn sorted_value(on_screen: &OnScreen, graph: usize) -> Option<String> {
    let listing = on_screen.listings.get(TableOf::Graphs)?;
    let name = Some(&listing.sorting.as_ref()?.column).filter(|&name| name != "name")?;
    Some(cell_in_short(listing.column(name)?.cell(graph)))
}
