//! What the shades and the groups' colours mean.

use ratatui::style::Color;
use ratatui::text::{Line, Span};

use super::paint::{DIM, PLAIN, flow, span};
use crate::picture::glyphs::Glyphs;
use crate::picture::palette;
use crate::picture::raster::{SHADES, Tone};
use crate::picture::text::{clipped, compact};
use crate::tui::keys::View;
use crate::tui::state::{App, Content, subject};

/// Stands for a group where there are no colours.
pub fn group_letter(group: usize) -> char {
    ('A'..='Z').chain('a'..='z').cycle().nth(group % 52).unwrap_or('?')
}

pub fn groups(app: &App, width: usize) -> Vec<Line<'static>> {
    let entry = |(group, name): (usize, &String)| {
        let mark = if app.look.colour && app.look.glyphs != Glyphs::Ascii {
            "■".into()
        } else {
            format!("{}:", group_letter(group))
        };
        vec![
            span(mark, PLAIN.fg(Color::Indexed(palette::of_group(group).index))),
            span(clipped(name, 24), PLAIN),
        ]
    };
    flow(app.collection().group_names().iter().take(200).enumerate().map(entry), " ", width)
}

pub fn shades(app: &App, width: usize) -> Vec<Line<'static>> {
    let shown = &app.orders.shown;
    let swatch = |tones: &[Tone], plain: &'static str, text: String| -> Vec<Span> {
        let colour =
            |&tone: &Tone| span(" ", PLAIN.bg(Color::Indexed(palette::of_tone(tone).index)));
        let has_shades = app.look.colour && app.look.glyphs == Glyphs::HalfBlocks;
        let ink = PLAIN.fg(Color::Indexed(palette::of_tone(tones[tones.len() * 2 / 3]).index));
        let marks =
            if has_shades { tones.iter().map(colour).collect() } else { vec![span(plain, ink)] };
        [marks, vec![span(format!(" {text}"), DIM)]].concat()
    };
    let ramp = |tone: fn(u8) -> Tone| (1..=SHADES).map(tone).collect::<Vec<_>>();
    let plain_ramp = match app.look.glyphs {
        Glyphs::HalfBlocks => ":░▒▓█",
        Glyphs::Braille => "⠁⢁⢕⣝⣿",
        Glyphs::Ascii => ":;xX%#",
    };
    let viewport = (app.view == View::Matrix)
        .then(|| app.matrix.camera.frame(app.scene(&shown.ordering)).viewport);
    let shrink =
        viewport.map_or_else(|| app.tiles().scale.shrink, |viewport| viewport.scale.shrink);
    let mut entries = Vec::new();
    match subject(&shown.data, app.graph, app.content).map(|subject| subject.shading) {
        Some(shading) if app.content == Content::Change => {
            let up = format!("up by {}", compact(shading.top));
            let [more, less] =
                if shading.is_weighted { [&up, "down"] } else { ["added", "removed"] };
            entries.push(swatch(&[Tone::Positive(5)], "+", more.into()));
            entries.push(swatch(&[Tone::Negative(5)], "-", less.into()));
            entries.push(swatch(&[Tone::Kept], "·", "kept".into()));
            entries.extend(
                (shrink > 1 || !app.look.colour)
                    .then(|| swatch(&[Tone::Mixed(5)], "±", "both".into())),
            );
        }
        Some(shading) if shading.is_weighted => {
            let scale = if shading.knee.is_some() { ", log" } else { "" };
            entries.push(swatch(
                &ramp(Tone::Positive),
                plain_ramp,
                format!("to {}{scale}", compact(shading.top)),
            ));
            entries.extend(shading.is_signed.then(|| {
                swatch(&ramp(Tone::Negative), "-=", format!("to {}", compact(-shading.top)))
            }));
        }
        _ => {
            let raster = viewport
                .filter(|_| shrink > 1)
                .and_then(|viewport| app.rasters.get(shown, app.graph, app.content, viewport));
            entries.extend(raster.map(|raster| {
                swatch(
                    &ramp(Tone::Positive),
                    plain_ramp,
                    format!("to {}%", compact(100.0 * raster.full_density)),
                )
            }));
        }
    }
    entries
        .extend((shrink > 1).then(|| vec![span(format!("{shrink}×{shrink} cells a pixel"), DIM)]));
    flow(entries, "  ", width)
}
