//! What the shades and the groups' colours mean.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{self, DIM, PLAIN, flow, span};
use crate::picture::legend::{Key, Legend};
use crate::picture::look::Look;
use crate::picture::palette;
use crate::picture::text::clipped;
use crate::tui::state::{App, Content};

/// Stands for a group where there are no colours.
pub fn group_letter(group: usize) -> char {
    ('A'..='Z').chain('a'..='z').cycle().nth(group % 52).unwrap_or('?')
}

pub fn groups(app: &App, width: usize) -> Vec<Line<'static>> {
    let look = app.look();
    let entry = |(group, name): (usize, &String)| {
        let has_blocks = look.has_colour() && !look.is_ascii();
        let mark = if has_blocks { "■ ".into() } else { format!("{}:", group_letter(group)) };
        let colour = look.colours.of(palette::of_group(group));
        vec![span(mark, PLAIN.fg(colour)), span(clipped(name, 24), PLAIN)]
    };
    flow(app.collection().group_names().iter().take(200).enumerate().map(entry), "  ", width)
}

/// `None` while there is nothing to draw yet.
fn legend(app: &App) -> Option<Legend> {
    let content = app.motif().content;
    Some(Legend::new(
        app.subject()?.shading,
        app.scale(),
        content == Content::Change,
        content.quantity(),
    ))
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
pub fn shades(app: &App, width: usize) -> [Vec<Line<'static>>; 2] {
    let Some(legend) = legend(app) else { return Default::default() };
    let keys = legend.keys.iter().map(|own| key(&legend, own, width, app.look()));
    let remarks = legend.remarks.iter().map(|remark| vec![span(remark, DIM)]);
    [flow(keys, "  ", width), flow(remarks, "; ", width)]
}

/// For a view without a panel: the colours, and as many remarks as fit.
pub fn in_one_line(app: &App, width: usize) -> Line<'static> {
    let Some(legend) = legend(app) else { return Line::default() };
    let keys = legend.keys.iter().map(|own| key(&legend, own, (width / 2).min(32), app.look()));
    let remarks = legend.remarks.iter().map(|remark| vec![span(remark, DIM)]);
    flow(keys.chain(remarks), "  ", width).into_iter().next().unwrap_or_default()
}
