//! From tones to colours. A matrix lies on a ground of its own, so it looks the same on a light and a
//! dark terminal.

use super::palette::{Ink, RED_MARK, ink};
use super::ramps::{BLUES, GREENS, GREYS, MAGMA, ORANGES, PURPLES, REDS, Ramp, VIRIDIS};
use super::tone::{SHADES, Tone};
use crate::scene::Palette;
use crate::scene::colors::Hues;

const PAPER: Ink = ink(255, 0xf8f7f3);
const KEPT: Ink = ink(251, 0xc8c8c8);
/// Each of these is the usual colour, and then the one where that would look like a weight.
const MISSING: [Ink; 2] = [ink(245, 0x8a8a8a), ink(180, 0xd7af87)];
const CURSOR: [Ink; 2] = [ink(199, 0xf0189c), ink(40, 0x10c040)];
/// And these are for a light ground, and for a dark one.
const BLOCK: [Ink; 2] = [ink(230, 0xf7efcf), ink(236, 0x34343c)];
const CROSSHAIR: [Ink; 2] = [ink(228, 0xf9e68c), ink(239, 0x55555c)];

/// A palette, laid over the range of a scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coloring {
    palette: Palette,
    /// The darkness at either end of the scale; it is negative for negative weights.
    ends: [f64; 2],
}

enum Ramps {
    /// From the low end to the high one.
    Sequential(&'static Ramp),
    /// From zero up, and from zero down.
    Diverging([&'static Ramp; 2]),
}

impl Default for Coloring {
    fn default() -> Self {
        Self::new(None, [-1.0, 1.0])
    }
}

impl Coloring {
    pub(super) fn new(by_hand: Option<Palette>, ends: [f64; 2]) -> Self {
        let hues = if ends[0] < 0.0 { Hues::RedBlue } else { Hues::Blues };
        Self { palette: by_hand.unwrap_or(Palette { hues, is_reversed: false }), ends }
    }

    #[inline]
    pub fn ink(self, tone: Tone) -> Ink {
        let hues = self.palette.hues;
        let is_on_dark = || usize::from(self.ground().is_dark());
        match tone {
            Tone::Empty => self.ground(),
            Tone::Positive(shade) => self.of_weight(shade.into()),
            Tone::Negative(shade) => self.of_weight(-i16::from(shade)),
            Tone::Mixed(shade) => shade_of(&PURPLES, shade),
            Tone::Block => BLOCK[is_on_dark()],
            Tone::Crosshair => CROSSHAIR[is_on_dark()],
            Tone::Missing => MISSING[usize::from(hues == Hues::Greys)],
            Tone::Kept => KEPT,
            Tone::Outline if matches!(hues, Hues::Blues | Hues::Greens | Hues::Greys) => RED_MARK,
            Tone::Outline => self.ground().contrasting(),
            Tone::Cursor => {
                CURSOR[usize::from(matches!(hues, Hues::Reds | Hues::RedBlue | Hues::Magma))]
            }
        }
    }

    #[inline]
    fn ramps(self) -> Ramps {
        match self.palette.hues {
            Hues::Blues => Ramps::Sequential(&BLUES),
            Hues::Greens => Ramps::Sequential(&GREENS),
            Hues::Greys => Ramps::Sequential(&GREYS),
            Hues::Reds => Ramps::Sequential(&REDS),
            Hues::Viridis => Ramps::Sequential(&VIRIDIS),
            Hues::Magma => Ramps::Sequential(&MAGMA),
            Hues::RedBlue => Ramps::Diverging([&REDS, &BLUES]),
            Hues::OrangeBlue => Ramps::Diverging([&ORANGES, &BLUES]),
        }
    }

    fn is_signed(self) -> bool {
        self.ends[0] < 0.0 && self.ends[1] > 0.0
    }

    /// Where there is no edge: paper if zero is pale, and otherwise the colour of zero.
    #[inline]
    fn ground(self) -> Ink {
        let starts_pale = !matches!(self.palette.hues, Hues::Viridis | Hues::Magma);
        match self.ramps() {
            Ramps::Diverging(_) => PAPER,
            _ if starts_pale && !self.palette.is_reversed && !self.is_signed() => PAPER,
            Ramps::Sequential(_) => self.of_weight(0),
        }
    }

    /// `shade` is negative for a negative weight.
    #[inline]
    fn of_weight(self, shade: i16) -> Ink {
        let is_reversed = self.palette.is_reversed;
        let ramp = match self.ramps() {
            Ramps::Sequential(ramp) => ramp,
            Ramps::Diverging(sides) => {
                let side = sides[usize::from((shade < 0) != is_reversed)];
                return shade_of(side, shade.unsigned_abs() as u8);
            }
        };
        let [low, high] = self.ends;
        let place = if self.is_signed() {
            Tone::shade_of((f64::from(shade) / f64::from(SHADES) - low) / (high - low))
        } else {
            (if low < 0.0 { -shade } else { shade }).clamp(1, SHADES.into()) as u8
        };
        shade_of(ramp, if is_reversed { SHADES + 1 - place } else { place })
    }
}

#[inline]
pub(super) fn shade_of(ramp: &Ramp, shade: u8) -> Ink {
    ramp[usize::from(shade.clamp(1, SHADES)) - 1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signed_weights_are_red_above_zero_and_blue_below() {
        let signed = Coloring::new(None, [-0.4, 1.0]);
        let [red, _, blue] = signed.ink(Tone::Positive(24)).rgb;
        assert!(red > 2 * blue.min(127));
        let [red, _, blue] = signed.ink(Tone::Negative(24)).rgb;
        assert!(blue > 2 * red.min(127));
        let plain = Coloring::new(None, [0.0, 1.0]);
        assert_eq!(plain.ink(Tone::Positive(24)), signed.ink(Tone::Negative(24)));
    }

    #[test]
    fn a_palette_of_one_run_spans_the_whole_scale_either_way() {
        for ends in [[-0.5, 1.0], [0.0, 1.0]] {
            let lowest = if ends[0] < 0.0 { Tone::Negative(SHADES / 2) } else { Tone::Empty };
            let at_ends = |name: &str| {
                let coloring = Coloring::new(name.parse().ok(), ends);
                [lowest, Tone::Positive(SHADES)].map(|tone| coloring.ink(tone))
            };
            assert_eq!(at_ends("viridis"), [VIRIDIS[0], VIRIDIS[47]]);
            assert_eq!(at_ends("Viridis_r"), [VIRIDIS[47], VIRIDIS[0]]);
        }
    }

    #[test]
    fn in_every_palette_a_faint_edge_shows_and_no_mark_looks_like_a_weight() {
        for name in Palette::names().flat_map(|name| [name.to_owned(), format!("{name}-r")]) {
            let coloring = Coloring::new(Some(name.parse().unwrap()), [0.0, 1.0]);
            let index = |tone| coloring.ink(tone).index;
            assert_ne!(index(Tone::Positive(8)), index(Tone::Empty), "{name}");
            for mark in [Tone::Missing, Tone::Cursor] {
                assert!((1..=SHADES).all(|shade| index(Tone::Positive(shade)) != index(mark)));
            }
        }
    }
}
