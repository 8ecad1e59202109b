//! Pixels as characters.

use morandi::internal::legend::{Key, Legend};
use morandi::internal::raster::{Meaning, Raster};
use morandi::internal::tone::{SHADES, Tone};
use ratatui::style::{Color, Style};

use super::look::{Characters, Look};
use super::patterns;

/// A character with its colours; `Reset` is the terminal's own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glyph {
    pub symbol: char,
    pub foreground: Color,
    pub background: Color,
}

impl Glyph {
    pub fn plain(symbol: char) -> Self {
        Self { symbol, foreground: Color::Reset, background: Color::Reset }
    }

    /// Two colours, one above the other.
    pub fn halves(top: Color, bottom: Color) -> Self {
        match (top, bottom) {
            // A space leaves no seam, whatever the font.
            _ if top == bottom => Self { symbol: ' ', foreground: top, background: top },
            (Color::Reset, _) => Self { symbol: '▄', foreground: bottom, background: top },
            _ => Self { symbol: '▀', foreground: top, background: bottom },
        }
    }

    /// The character at `column` and `row` of `raster`, which must lie within it.
    pub fn of(raster: &Raster, column: usize, row: usize, look: Look) -> Self {
        let [high, wide] = look.characters.cell();
        let (left, top) = (wide * column, high * row);
        let mut tones = [Tone::Empty; 8];
        let tones = &mut tones[..high * wide];
        for (at, tone) in tones.iter_mut().enumerate() {
            *tone = raster.pixel(left + at % wide, top + at / wide).unwrap_or(Tone::Empty);
        }
        let colour = |tone| look.colours.of(raster.coloring.ink(tone));
        let glyph = match look.characters {
            Characters::HalfBlocks if look.has_colour() => {
                let bottom = raster.pixel(left, top + 1);
                Self::halves(colour(tones[0]), bottom.map_or(Color::Reset, colour))
            }
            Characters::Sextants | Characters::Octants if look.has_colour() => {
                let (bits, [behind, in_front]) = in_two_tones(tones);
                let symbol = patterns::with_pixels(look.characters, bits);
                Self { symbol, foreground: colour(in_front), background: colour(behind) }
            }
            _ => return Self::stroked(tones, (left, top), raster, look),
        };
        let strongest = Tone::strongest(tones);
        let is_changed =
            matches!(strongest, Tone::Positive(_) | Tone::Negative(_) | Tone::Mixed(_));
        if raster.meaning == Meaning::EnlargedChange && glyph.symbol == ' ' && is_changed {
            let foreground = look.colours.of(raster.coloring.ink(strongest).contrasting());
            return Self { symbol: patterns::change_sign(tones), foreground, ..glyph };
        }
        glyph
    }

    /// Where the strokes carry the shade, and colour at most the sign.
    fn stroked(tones: &[Tone], corner: (usize, usize), raster: &Raster, look: Look) -> Self {
        let Raster { meaning, coloring, .. } = *raster;
        let strongest = Tone::strongest(tones);
        let has_dots_in_colour = look.has_colour() && look.characters == Characters::Braille;
        // A whole missing row shows, and a lone missing pixel never passes for an empty one.
        let missing = tones.iter().filter(|&&tone| tone == Tone::Missing).count();
        let shows_missing = 4 * missing >= tones.len() || (missing > 0 && strongest.shade() == 0);
        let symbol = match strongest {
            Tone::Cursor => '@',
            Tone::Outline if !has_dots_in_colour => '*',
            _ if shows_missing => patterns::MISSING,
            _ if meaning != Meaning::Weights && !has_dots_in_colour => patterns::change_sign(tones),
            Tone::Negative(shade) if !look.has_colour() => patterns::negative(shade),
            _ => patterns::shaded(look.characters, tones, corner),
        };
        let mut grounds = [Tone::Crosshair, Tone::Block].into_iter();
        let paper = grounds.find(|ground| tones.contains(ground)).unwrap_or(Tone::Empty);
        // Thin strokes need a dark ink.
        let ink = if symbol == patterns::MISSING {
            Tone::Missing
        } else {
            strongest.with_shade(SHADES * 3 / 4)
        };
        let [foreground, background] = [ink, paper].map(|tone| look.colours.of(coloring.ink(tone)));
        Self { symbol, foreground, background }
    }

    /// One key of a legend, `steps` characters long, with a 0 where zero lies between its ends.
    pub fn of_key(legend: &Legend, key: &Key, steps: usize, look: Look) -> Vec<Self> {
        let strip = legend.strip(key, steps, look.cell());
        let mut glyphs: Vec<Self> = (0..steps).map(|at| Self::of(&strip, at, 0, look)).collect();
        if let Some(at) = key.zero(steps) {
            let ground = legend.coloring.ink(Tone::Empty);
            let [foreground, background] =
                [ground.contrasting(), ground].map(|ink| look.colours.of(ink));
            glyphs[at] = Self { symbol: '0', foreground, background };
        }
        glyphs
    }

    pub fn style(self) -> Style {
        Style::new().fg(self.foreground).bg(self.background)
    }
}

/// A character has two colours. Returns the pixels in front as bits, with the tones behind and in
/// front that come closest to `tones`. A part with any edge in it is never empty.
fn in_two_tones(tones: &[Tone]) -> (usize, [Tone; 2]) {
    // Marks lie far off the scale of shades, so they always get a colour to themselves.
    let level = |tone: Tone| match tone {
        Tone::Missing => -500.0,
        Tone::Crosshair => -0.5,
        Tone::Block => -0.05,
        Tone::Negative(shade) => -f32::from(shade),
        Tone::Outline => 1e3,
        Tone::Cursor => 1e4,
        _ => f32::from(tone.shade()),
    };
    let mut sorted = [Tone::Empty; 8];
    let sorted = &mut sorted[..tones.len()];
    sorted.copy_from_slice(tones);
    sorted.sort_by(|&a, &b| level(a).total_cmp(&level(b)));

    let sum = |part: &[Tone]| part.iter().map(|&tone| level(tone)).sum::<f32>();
    let blend = |part: &[Tone]| {
        let mean = sum(part) / part.len() as f32;
        let end = if mean < 0.0 { part[0] } else { part[part.len() - 1] };
        end.with_shade((mean.abs().ceil() as u8).clamp(1, SHADES))
    };
    // The split with the least squared error is that with the most of this.
    let explained = |&at: &usize| {
        [&sorted[..at], &sorted[at..]]
            .map(|part| sum(part).powi(2) / part.len() as f32)
            .iter()
            .sum::<f32>()
    };
    let splits = (1..sorted.len()).filter(|&at| level(sorted[at - 1]) < level(sorted[at]));
    let Some(split) = splits.max_by(|a, b| explained(a).total_cmp(&explained(b))) else {
        return (0, [sorted[0]; 2]);
    };
    let in_front = (0..tones.len()).filter(|&at| level(tones[at]) >= level(sorted[split]));
    (in_front.map(|at| 1 << at).sum(), [blend(&sorted[..split]), blend(&sorted[split..])])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::look::Colours;

    const ALL: [Characters; 5] = [
        Characters::HalfBlocks,
        Characters::Sextants,
        Characters::Octants,
        Characters::Braille,
        Characters::Ascii,
    ];

    #[test]
    fn the_faintest_pixel_shows_in_every_set_and_place() {
        for characters in ALL {
            for colours in [Colours::None, Colours::Indexed, Colours::Rgb] {
                let [high, wide] = characters.cell();
                let glyph = |lit: usize| {
                    let tone =
                        |x, y| if y * wide + x == lit { Tone::Positive(1) } else { Tone::Empty };
                    let raster = Raster::from_fn([high, wide], Meaning::Weights, tone);
                    Glyph::of(&raster, 0, 0, Look { characters, colours, graphics: None })
                };
                assert_eq!(glyph(99).symbol, ' ');
                for glyph in (0..high * wide).map(glyph) {
                    assert_ne!(glyph.symbol, ' ', "{characters:?}");
                    assert!(colours == Colours::None || glyph.foreground != glyph.background);
                }
            }
        }
    }

    #[test]
    fn a_missing_cell_looks_like_no_weight_in_any_set() {
        let weights = (1..=SHADES).flat_map(|shade| [Tone::Positive(shade), Tone::Negative(shade)]);
        let others: Vec<_> = weights.chain([Tone::Empty, Tone::Kept]).collect();
        for characters in ALL {
            for colours in [Colours::None, Colours::Indexed, Colours::Rgb] {
                let look = Look { characters, colours, graphics: None };
                // The top line of a character, or all of it.
                for lines in [1, characters.cell()[0]] {
                    let glyph = |tone: Tone| {
                        let tone_at = |_, y| if y < lines { tone } else { Tone::Empty };
                        let raster = Raster::from_fn(characters.cell(), Meaning::Weights, tone_at);
                        Glyph::of(&raster, 0, 0, look)
                    };
                    assert!(
                        others.iter().all(|&other| glyph(other) != glyph(Tone::Missing)),
                        "{look:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn two_tones_are_exact_and_more_keep_their_edges() {
        let edge = Tone::Positive(SHADES);
        let faint = Tone::Positive(2);
        for bits in 1..255 {
            let tones: Vec<_> =
                (0..8).map(|at| if bits >> at & 1 == 1 { edge } else { Tone::Empty }).collect();
            assert_eq!(in_two_tones(&tones), (bits, [Tone::Empty, edge]));
        }
        assert_eq!(in_two_tones(&[Tone::Empty, faint, edge]), (0b100, [Tone::Positive(1), edge]));
        assert_eq!(in_two_tones(&[Tone::Cursor, edge, edge]), (0b001, [edge, Tone::Cursor]));
        assert_eq!(patterns::with_pixels(Characters::Sextants, 0b01_01_01), '▌');
        assert_eq!(patterns::with_pixels(Characters::Octants, 0b1111), '▀');
    }
}
