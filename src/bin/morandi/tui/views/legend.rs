//! What the shades and the bands' colours mean.

use morandi::internal::band::Band;
use morandi::internal::legend::{Key, Legend};
use morandi::internal::names::shortened;
use morandi::internal::scale::Scale;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{DIM, PLAIN, flow, span};
use crate::picture::glyphs::Glyph;
use crate::picture::look::Look;
use crate::tui::state::OnScreen;

/// Stands for a class of a band where there are no colours.
pub fn class_letter(class: usize) -> char {
    ('A'..='Z').chain('a'..='z').cycle().nth(class % 52).unwrap_or('?')
}

pub fn title_of(band: &Band) -> &str {
    band.attribute.as_deref().unwrap_or("Groups")
}

pub fn classes(band: &Band, look: Look, width: usize) -> Vec<Line<'static>> {
    let entry = |(class, name): (usize, String)| {
        let mark = if look.has_colour_blocks() {
            "■ ".into()
        } else {
            format!("{}:", class_letter(class))
        };
        vec![span(mark, PLAIN.fg(look.colours.of(band.inks[class]))), span(name, PLAIN)]
    };
    let names = shortened(band.names.iter().take(200).map(String::as_str), 24);
    flow(names.into_iter().enumerate().map(entry), "  ", width)
}

/// `None` while there is nothing to draw yet.
fn legend(on_screen: &OnScreen, scales: [Scale; 2]) -> Option<Legend> {
    Some(Legend::new(on_screen.subject()?.shading, scales, &on_screen.scene.content))
}

/// A ramp fills `width`, if that leaves it a few steps.
fn key(legend: &Legend, key: &Key, width: usize, look: Look) -> Vec<Span<'static>> {
    let ends = key.before.width() + key.after.width() + 2;
    let steps = if key.is_ramp() { width.saturating_sub(ends).max(6) } else { 2 };
    let glyphs = Glyph::of_key(legend, key, steps, look.in_text()).into_iter();
    let strip = glyphs.map(|glyph| Span::styled(glyph.symbol.to_string(), glyph.style()));
    let before = (!key.before.is_empty()).then(|| span(format!("{} ", key.before), PLAIN));
    let after = span(format!(" {}", key.after), PLAIN);
    before.into_iter().chain(strip).chain([after]).collect()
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
