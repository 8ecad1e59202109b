//! Pixels as characters.

use clap::ValueEnum;

use super::palette;
use super::raster::{Raster, SHADES, Tone};

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Glyphs {
    /// Two square pixels per character
    #[default]
    #[value(alias = "half", alias = "blocks")]
    HalfBlocks,
    /// Eight dots per character
    Braille,
    /// For terminals without UTF-8
    Ascii,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub glyphs: Glyphs,
    /// Whether 256 colours may be used. If not, none are, and the glyphs carry the matrix.
    pub colour: bool,
}

/// A character with its colours among the terminal's 256; `None` is the terminal's own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glyph {
    pub symbol: char,
    pub foreground: Option<u8>,
    pub background: Option<u8>,
}

impl Glyph {
    pub fn plain(symbol: char) -> Self {
        Self { symbol, foreground: None, background: None }
    }

    /// Two colours, one above the other.
    pub fn halves(top: Option<u8>, bottom: Option<u8>) -> Self {
        match (top, bottom) {
            // A space leaves no seam, whatever the font.
            _ if top == bottom => Self { symbol: ' ', foreground: top, background: top },
            (None, _) => Self { symbol: '▄', foreground: bottom, background: None },
            _ => Self { symbol: '▀', foreground: top, background: bottom },
        }
    }
}

impl Look {
    /// The pixels across one character; it is twice as many high.
    pub fn pixels_across(self) -> usize {
        if self.glyphs == Glyphs::Braille { 2 } else { 1 }
    }

    /// The characters across and down that a raster takes.
    pub fn size_of(self, raster: &Raster) -> (usize, usize) {
        (
            raster.width().div_ceil(self.pixels_across()),
            raster.height().div_ceil(2 * self.pixels_across()),
        )
    }

    pub fn glyph(self, raster: &Raster, column: usize, row: usize) -> Glyph {
        self.tinted_glyph(raster, column, row, |_, _, _| None)
    }

    /// `tint` may give the pixel at x, y another colour than its tone's.
    pub fn tinted_glyph(
        self,
        raster: &Raster,
        column: usize,
        row: usize,
        tint: impl Fn(usize, usize, Tone) -> Option<u8>,
    ) -> Glyph {
        let across = self.pixels_across();
        let (x, y) = (across * column, 2 * across * row);
        let colour_at = |x, y| {
            raster.pixel(x, y).map(|tone| tint(x, y, tone).unwrap_or(palette::of_tone(tone).index))
        };
        let mut tones = [Tone::Empty; 8];
        let tones = &mut tones[..2 * across * across];
        (0..).zip(tones.iter_mut()).for_each(|(at, tone)| {
            *tone = raster.pixel(x + at % across, y + at / across).unwrap_or(Tone::Empty)
        });
        let strongest =
            tones.iter().copied().max_by_key(|&tone| (tone.shade(), tone)).unwrap_or(Tone::Empty);

        if self.colour && self.glyphs == Glyphs::HalfBlocks {
            let glyph = Glyph::halves(colour_at(x, y), colour_at(x, y + 1));
            let has_room_for_sign = raster.is_change
                && raster.zoom > 1
                && glyph.symbol == ' '
                && strongest > Tone::Kept;
            let sign = Glyph {
                symbol: change_sign(tones),
                foreground: Some(
                    if 2 * strongest.shade() > SHADES { palette::WHITE } else { palette::TEXT }
                        .index,
                ),
                ..glyph
            };
            return if has_room_for_sign { sign } else { glyph };
        }
        let symbol = match self.glyphs {
            _ if raster.is_change && !(self.colour && self.glyphs == Glyphs::Braille) => {
                change_sign(tones)
            }
            _ if matches!(strongest, Tone::Negative(_)) && !self.colour => {
                [' ', '-', '='][usize::from(strongest.shade().div_ceil(3))]
            }
            Glyphs::Braille => braille(tones),
            Glyphs::HalfBlocks => pair(
                tones[0].shade(),
                tones[1].shade(),
                ['\'', '▀', '.', '▄'],
                [':', '░', '▒', '▒', '▓', '█'],
            ),
            Glyphs::Ascii => pair(
                tones[0].shade(),
                tones[1].shade(),
                ['\'', '"', '.', 'o'],
                [':', ';', 'x', 'X', '%', '#'],
            ),
        };
        if !self.colour {
            return Glyph::plain(symbol);
        }
        // Thin strokes need a dark ink; their number or weight carries the shade.
        let ink = match strongest {
            Tone::Negative(_) => Tone::Negative(SHADES - 1),
            Tone::Mixed(_) => Tone::Mixed(SHADES),
            Tone::Kept => Tone::Kept,
            _ => Tone::Positive(SHADES),
        };
        let paper = tint(x, y, Tone::Empty).unwrap_or(palette::of_tone(Tone::Empty).index);
        Glyph { symbol, foreground: Some(palette::of_tone(ink).index), background: Some(paper) }
    }
}

fn change_sign(tones: &[Tone]) -> char {
    let added = tones.iter().any(|tone| matches!(tone, Tone::Positive(_) | Tone::Mixed(_)));
    let removed = tones.iter().any(|tone| matches!(tone, Tone::Negative(_) | Tone::Mixed(_)));
    match (added, removed) {
        (true, true) => '±',
        (true, false) => '+',
        (false, true) => '-',
        (false, false) if tones.contains(&Tone::Kept) => '·',
        (false, false) => ' ',
    }
}

/// `halves` are a faint and a strong top, then the same for the bottom.
fn pair(top: u8, bottom: u8, halves: [char; 4], both: [char; SHADES as usize]) -> char {
    let is_strong = |shade: u8| usize::from(2 * shade > SHADES);
    match (top, bottom) {
        (0, 0) => ' ',
        _ if bottom == 0 || top > bottom + 3 => halves[is_strong(top)],
        _ if top == 0 || bottom > top + 3 => halves[2 + is_strong(bottom)],
        _ => both[usize::from((top + bottom) / 2) - 1],
    }
}

/// Shades are dithered, but a character with any edge in it keeps a dot.
fn braille(tones: &[Tone]) -> char {
    const BITS: [u32; 8] = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
    const LEAST_SHADE: [u8; 8] = [2, 4, 5, 3, 3, 6, 4, 2];
    let dots: u32 =
        (0..8).filter(|&at| tones[at].shade() >= LEAST_SHADE[at]).map(|at| BITS[at]).sum();
    let any = (0..8).find(|&at| tones[at] != Tone::Empty).map(|at| BITS[at]);
    any.and_then(|any| char::from_u32(0x2800 + if dots == 0 { any } else { dots })).unwrap_or(' ')
}
