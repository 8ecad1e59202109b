//! What the shades and the groups' colours mean.

use morandi::internal::legend::{Key, Legend};
use morandi::internal::palette;
use morandi::internal::scale::Scale;
use morandi::internal::text::clipped;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{self, DIM, PLAIN, flow, span};
use crate::picture::look::Look;
use crate::tui::state::OnScreen;

/// Stands for a group where there are no colours.
pub fn group_letter(group: usize) -> char {
    ('A'..='Z').chain('a'..='z').cycle().nth(group % 52).unwrap_or('?')
}

pub fn groups(on_screen: &OnScreen, width: usize) -> Vec<Line<'static>> {
    let look = on_screen.room.look;
    let entry = |(group, name): (usize, &String)| {
        let has_blocks = look.has_colour() && !look.is_ascii();
        let mark = if has_blocks { "■ ".into() } else { format!("{}:", group_letter(group)) };
        let colour = look.colours.of(palette::of_group(on_screen.collection, group));
        vec![span(mark, PLAIN.fg(colour)), span(clipped(name, 24), PLAIN)]
    };
    flow(on_screen.collection.group_names().iter().take(200).enumerate().map(entry), "  ", width)
}

/// `None` while there is nothing to draw yet.
fn legend(on_screen: &OnScreen, scales: [Scale; 2]) -> Option<Legend> {
    Some(Legend::new(on_screen.subject()?.shading, scales, &on_screen.scene.content))
}

/// A ramp fills `width`, if that leaves it a few steps.
fn key(legend: &Legend, key: &Key, width: usize, look: Look) -> Vec<Span<'static>> {
    let ends = key.before.width() + key.after.width() + 2;
    let steps = if key.is_ramp() { width.saturating_sub(ends).max(6) } else { 2 };
    let look = look.in_text();
    let strip = paint::raster_lines(&legend.strip(key, steps, look.cell()), look);
    let before = (!key.before.is_empty()).then(|| span(format!("{} ", key.before), PLAIN));
    let after = span(format!(" {}", key.after), PLAIN);
    before.into_iter().chain(strip.into_iter().flatten()).chain([after]).collect()
}

/// The colours, and then the remarks.
pub fn shades(on_screen: &OnScreen, scales: [Scale; 2], width: usize) -> [Vec<Line<'static>>; 2] {
    let Some(legend) = legend(on_screen, scales) else { return Default::default() };
    let keys = legend.keys.iter().map(|own| key(&legend, own, width, on_screen.room.look));
    let remarks = legend.remarks.iter().map(|remark| vec![span(remark, DIM)]);
    [flow(keys, "  ", width), flow(remarks, "; ", width)]
}

/// For a view without a panel: the colours, and as many remarks as fit.
pub fn in_one_line(on_screen: &OnScreen, scales: [Scale; 2], width: usize) -> Line<'static> {
    let Some(legend) = legend(on_screen, scales) else { return Line::default() };
    let keys =
        legend.keys.iter().map(|own| key(&legend, own, (width / 2).min(32), on_screen.room.look));
    let remarks = legend.remarks.iter().map(|remark| vec![span(remark, DIM)]);
    flow(keys.chain(remarks), "  ", width).into_iter().next().unwrap_or_default()
}
