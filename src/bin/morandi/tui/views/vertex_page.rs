//! The page that answers "who is this vertex, and whose company does it keep?"

use std::ops::Range;

use morandi::Permutation;
use morandi::internal::raster::{Raster, Subject};
use morandi::internal::scale::{Scale, Viewport};
use morandi::internal::text::{clipped, compact};
use ratatui::text::{Line, Span};

use super::legend::class_letter;
use super::paint::{self, ACCENT, BOLD, DIM, PLAIN, flow, span};
use crate::text::padded;
use crate::tui::profile::Profile;
use crate::tui::state::{AXIS_NOUNS, OnScreen};

const WIDEST_NAME: usize = 24;
const WIDEST_PART: usize = 14;

/// There is a line for each graph, so only those in `visible` are drawn, and the rest are left empty.
pub fn lines(
    on_screen: &OnScreen,
    profile: &Profile,
    visible: Range<usize>,
    width: usize,
) -> Vec<Line<'static>> {
    let collection = &profile.outcome.data.collection;
    let fact = |(name, value): &(String, String)| {
        vec![span(format!("{name} "), DIM), span(clipped(value, width / 2), PLAIN)]
    };
    let partner = |&(vertex, weight): &(usize, f64)| {
        let name = clipped(collection.label(vertex), WIDEST_NAME);
        vec![span(name, PLAIN), span(format!(" ({})", compact(weight)), DIM)]
    };
    let mut lines = flow(profile.facts.iter().map(fact), "  ", width);
    let hint = if profile.partners.is_empty() { "  none" } else { "  by mean weight" };
    lines.push(vec![span("Strongest partners", BOLD), span(hint, DIM)].into());
    lines.extend(flow(profile.partners.iter().map(partner), "  ", width));
    let picture = Picture::new(on_screen, profile, width);
    lines.extend(picture.heading());
    let count = picture.sequence.len();
    let [first, end] =
        [visible.start, visible.end].map(|line| line.saturating_sub(lines.len()).min(count));
    let total = lines.len() + count;
    lines.resize(lines.len() + first, Line::default());
    lines.extend(picture.rows(first..end));
    lines.resize(total, Line::default());
    lines
}

/// Each graph's name, the vertex's row there in the order of the screen, and what it is most tied to.
struct Picture<'a> {
    on_screen: &'a OnScreen<'a>,
    profile: &'a Profile,
    sequence: Vec<usize>,
    /// The axis that the vertex is on.
    axis: usize,
    /// The order of the other axis, and the positions that this has in it.
    order: &'a [usize],
    positions: Range<usize>,
    scale: Scale,
    name_width: usize,
}

impl<'a> Picture<'a> {
    fn new(on_screen: &'a OnScreen, profile: &'a Profile, width: usize) -> Self {
        let extent = profile.outcome.extent();
        let axis = extent.axis_of(profile.vertex);
        let positions = extent.positions(1 - axis);
        let name_width = on_screen.shown.data.widest_short_name();
        let room = width.saturating_sub(name_width + WIDEST_PART + 2).max(1)
            * on_screen.room.look.in_text().cell()[1];
        let scale = if positions.len() <= room {
            Scale::whole_within(positions.len(), room)
        } else {
            Scale::fitting(positions.len(), room)
        };
        let order = profile.outcome.ordering.columns().indices();
        Self {
            on_screen,
            profile,
            sequence: on_screen.sequence(),
            axis,
            order,
            positions,
            scale,
            name_width,
        }
    }

    /// The title, and the first band if there is one.
    fn heading(&self) -> Vec<Line<'static>> {
        let look = self.on_screen.room.look.in_text();
        let title = format!("Its {} in each graph", AXIS_NOUNS[self.axis]);
        let hint = format!("  and the {} that it is most tied to", self.profile.part_noun);
        let mut lines = vec![vec![span(title, BOLD), span(hint, DIM)].into()];
        let Some(groups) = self.on_screen.bands.first() else { return lines };
        let vertices = &self.order[self.positions.clone()];
        let pixels = look.cell()[1];
        let mut band = vec![span(" ".repeat(self.name_width + 1), PLAIN)];
        for first in (0..self.scale.length(vertices.len())).step_by(pixels) {
            let under = &vertices[self.scale.cells_under(first..first + pixels, vertices.len())];
            band.push(match groups.commonest(under) {
                Some(group) if look.has_colour_blocks() => {
                    span("▄", PLAIN.fg(look.colours.of(groups.inks[group])))
                }
                group => span(group.map_or(' ', class_letter).to_string(), PLAIN),
            });
        }
        lines.push(band.into());
        lines
    }

    /// For these places in the sequence of graphs.
    fn rows(&self, places: Range<usize>) -> Vec<Line<'static>> {
        let look = self.on_screen.room.look.in_text();
        let data = &self.profile.outcome.data;
        let count = self.sequence.len();
        let vertices = self.order.iter().map(|vertex| count + vertex);
        let order = Permutation::new(self.sequence.iter().copied().chain(vertices).collect());
        let Some(order) = order.ok().filter(|_| !places.is_empty()) else { return Vec::new() };
        let view = Viewport {
            first: [places.start, count + self.positions.start],
            count: [places.len(), self.positions.len()],
            scales: [Scale { cells: 1, pixels: look.cell()[0] }, self.scale],
        };
        let subject = Subject {
            graph: &self.profile.lines.table,
            earlier: None,
            shading: data.shading.styled(&self.on_screen.scene),
        };
        let strips = paint::raster_lines(&Raster::new(subject, [&order; 2], view), look);
        let line = |(&graph, strip): (&usize, Line<'static>)| {
            let style = if graph == self.on_screen.graph { ACCENT } else { PLAIN };
            let closest = self.profile.closest[graph].as_deref().unwrap_or_default();
            let mut spans: Vec<Span> =
                vec![span(padded(data.short_name(graph), self.name_width + 1), style)];
            spans.extend(strip);
            spans.push(span(format!(" {}", clipped(closest, WIDEST_PART)), style));
            spans.into()
        };
        self.sequence[places].iter().zip(strips).map(line).collect()
    }
}
