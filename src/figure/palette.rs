//! Colours. A matrix lies on paper of its own, so it looks the same on a light and a dark terminal.
//!
//! The ramps fall evenly in Oklab's lightness, so their order is clear to every eye and in grey
//! print. Blue and orange stay apart under the common kinds of colour blindness.

use std::sync::LazyLock;

use super::tone::{SHADES, Tone};
use crate::collection::Collection;

/// A colour as one of a terminal's 256, and as a picture has it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink {
    pub index: u8,
    pub rgb: [u8; 3],
}

const fn ink(index: u8, rgb: u32) -> Ink {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Ink { index, rgb: [red, green, blue] }
}

pub const WHITE: Ink = ink(231, 0xffffff);
pub const TEXT: Ink = ink(235, 0x22252a);
pub const FAINT_TEXT: Ink = ink(244, 0x666b73);
const PAPER: Ink = ink(255, 0xf8f7f3);
const KEPT: Ink = ink(251, 0xc8c8c8);
/// No ramp has a grey this dark, and none at all in 24 bits.
const MISSING: Ink = ink(245, 0x8a8a8a);
const CROSSHAIR: Ink = ink(229, 0xfaefb4);
const CURSOR: Ink = ink(199, 0xf0189c);
pub const OUTLINE: Ink = ink(167, 0xd8505a);
const FAINT_OUTLINE: Ink = ink(217, 0xf6b3b0);

/// Oklab's lightness of the first and of the last shade.
const LIGHTNESS: [f64; 2] = [0.94, 0.27];

/// The 256 colours have no even ramp. These come nearest: each is repeated for as long as it is the
/// closest in lightness.
const INDEXED_BLUES: [u8; 24] = [
    254, 254, 253, 153, 153, 153, 110, 110, 74, 74, 74, 67, 67, 31, 31, 25, 25, 25, 24, 24, 18, 18,
    17, 17,
];
const INDEXED_ORANGES: [u8; 24] = [
    254, 224, 223, 223, 223, 216, 216, 216, 209, 209, 173, 173, 166, 166, 130, 130, 130, 124, 124,
    124, 88, 88, 52, 52,
];
const INDEXED_PURPLES: [u8; 12] = [254, 225, 182, 182, 176, 140, 134, 97, 96, 54, 54, 53];

type Ramp = LazyLock<[Ink; SHADES as usize]>;
static BLUES: Ramp = LazyLock::new(|| ramp([215.0, 265.0], 0.115, &INDEXED_BLUES));
static ORANGES: Ramp = LazyLock::new(|| ramp([75.0, 25.0], 0.14, &INDEXED_ORANGES));
static PURPLES: Ramp = LazyLock::new(|| ramp([325.0, 315.0], 0.11, &INDEXED_PURPLES));

/// `hues` are the first and the last, in degrees.
fn ramp(hues: [f64; 2], most_chroma: f64, indices: &[u8]) -> [Ink; SHADES as usize] {
    std::array::from_fn(|at| {
        let share = at as f64 / f64::from(SHADES - 1);
        let between = |[first, last]: [f64; 2]| first + share * (last - first);
        // Nearly grey at the pale end, and fullest past the middle, where sRGB has the room.
        let chroma = most_chroma * between([0.12, 2.45]).sin();
        Ink {
            index: indices[at * indices.len() / usize::from(SHADES)],
            rgb: from_oklch(between(LIGHTNESS), chroma, between(hues).to_radians()),
        }
    })
}

/// The matrices are those of Björn Ottosson's definition of Oklab.
fn from_oklch(lightness: f64, chroma: f64, hue: f64) -> [u8; 3] {
    const TO_CONES: [[f64; 2]; 3] =
        [[0.396_337_8, 0.215_803_8], [-0.105_561_3, -0.063_854_2], [-0.089_484_2, -1.291_485_5]];
    const TO_LINEAR: [[f64; 3]; 3] = [
        [4.076_741_7, -3.307_711_6, 0.230_969_9],
        [-1.268_438, 2.609_757_4, -0.341_319_4],
        [-0.004_196_1, -0.703_418_6, 1.707_614_7],
    ];
    let cones =
        TO_CONES.map(|[a, b]| (lightness + chroma * (a * hue.cos() + b * hue.sin())).powi(3));
    TO_LINEAR.map(|row| {
        let linear: f64 = row.iter().zip(cones).map(|(factor, cone)| factor * cone).sum();
        let encoded = if linear < 0.003_130_8 {
            12.92 * linear
        } else {
            1.055 * linear.powf(1.0 / 2.4) - 0.055
        };
        (255.0 * encoded).round() as u8
    })
}

// Those least like the weights' blue and orange come first.
const GROUPS: [Ink; 12] = [
    ink(35, 0x1fa862),
    ink(161, 0xd42a63),
    ink(178, 0xd9ae13),
    ink(135, 0xa463ea),
    ink(44, 0x17c3cc),
    ink(94, 0x8a5d1c),
    ink(211, 0xf58cb4),
    ink(106, 0x8aac1a),
    ink(208, 0xf28522),
    ink(33, 0x2f86e0),
    ink(245, 0x8a8a8a),
    ink(61, 0x5a5cab),
];

#[inline]
pub fn of_tone(tone: Tone) -> Ink {
    let from = |ramp: &Ramp, shade: u8| ramp[usize::from(shade.clamp(1, SHADES)) - 1];
    match tone {
        Tone::Empty => PAPER,
        Tone::Crosshair => CROSSHAIR,
        Tone::Missing => MISSING,
        Tone::Kept => KEPT,
        Tone::Positive(shade) => from(&BLUES, shade),
        Tone::Negative(shade) => from(&ORANGES, shade),
        Tone::Mixed(shade) => from(&PURPLES, shade),
        Tone::Outline => OUTLINE,
        Tone::FaintOutline => FAINT_OUTLINE,
        Tone::Cursor => CURSOR,
    }
}

/// Beyond twelve groups the colours repeat.
pub fn of_group(collection: &Collection, group: usize) -> Ink {
    GROUPS[collection.group_in_whole(group) % GROUPS.len()]
}

/// Unlike the first groups' colours, and never green, which the strip has for own orders.
pub fn of_pile(pile: usize) -> Ink {
    const AMONG_GROUPS: [usize; 9] = [8, 9, 3, 1, 2, 4, 5, 6, 11];
    GROUPS[AMONG_GROUPS[pile % AMONG_GROUPS.len()]]
}

/// The group that most of `vertices` are in.
pub fn commonest_group(collection: &Collection, vertices: &[usize]) -> Option<usize> {
    let mut groups: Vec<usize> =
        vertices.iter().filter_map(|&vertex| collection.group(vertex)).collect();
    groups.sort_unstable();
    groups.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
}

#[cfg(test)]
mod tests {
    use super::*;

    /// CIE's L*, which is independent of how the ramps are made.
    fn lightness(rgb: [u8; 3]) -> f64 {
        let linear = rgb.map(|value| ((f64::from(value) / 255.0 + 0.055) / 1.055).powf(2.4));
        116.0 * (0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]).cbrt() - 16.0
    }

    fn xterm(index: u8) -> [u8; 3] {
        let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
        match index {
            232.. => [8 + 10 * (index - 232); 3],
            _ => [36, 6, 1].map(|unit| level((index - 16) / unit % 6)),
        }
    }

    #[test]
    fn ramps_darken_evenly_and_never_look_like_paper() {
        for ramp in [&BLUES, &ORANGES, &PURPLES] {
            assert!(lightness(PAPER.rgb) - lightness(ramp[0].rgb) > 3.0);
            assert_ne!(ramp[0].index, PAPER.index);
            assert!(ramp.iter().all(|ink| ink.index != MISSING.index && ink.rgb != MISSING.rgb));
            for pair in ramp.windows(2) {
                let step = lightness(pair[0].rgb) - lightness(pair[1].rgb);
                assert!((1.2..2.2).contains(&step), "{pair:?}: {step}");
                assert!(
                    lightness(xterm(pair[0].index)) >= lightness(xterm(pair[1].index)),
                    "{pair:?}"
                );
            }
            assert!(ramp.chunk_by(|a, b| a.index == b.index).count() >= 10);
        }
    }
}
