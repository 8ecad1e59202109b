//! Colours. A matrix lies on paper of its own, so it looks the same on a light and a dark terminal.

use super::raster::{SHADES, Tone};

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
const PAPER: Ink = ink(255, 0xf3f2ee);
const KEPT: Ink = ink(251, 0xc8c8c8);

type Ramp = [Ink; SHADES as usize];
// Blue and orange stay apart under the common kinds of colour blindness.
const BLUES: Ramp = [
    ink(153, 0xb9cfe6),
    ink(111, 0x93b4d8),
    ink(68, 0x6c96c5),
    ink(26, 0x4775ad),
    ink(20, 0x2a548d),
    ink(18, 0x153463),
];
const ORANGES: Ramp = [
    ink(223, 0xf5d3b6),
    ink(216, 0xefb68b),
    ink(209, 0xe59660),
    ink(166, 0xd67238),
    ink(124, 0xba521e),
    ink(88, 0x923a0e),
];
const PURPLES: Ramp = [
    ink(225, 0xe6d7e8),
    ink(182, 0xd0b5d6),
    ink(176, 0xb891c2),
    ink(134, 0x9d6cac),
    ink(97, 0x7f4a92),
    ink(54, 0x5c2a70),
];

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

pub fn of_tone(tone: Tone) -> Ink {
    let from = |ramp: Ramp, shade: u8| ramp[usize::from(shade.clamp(1, SHADES)) - 1];
    match tone {
        Tone::Empty => PAPER,
        Tone::Kept => KEPT,
        Tone::Positive(shade) => from(BLUES, shade),
        Tone::Negative(shade) => from(ORANGES, shade),
        Tone::Mixed(shade) => from(PURPLES, shade),
    }
}

/// Beyond twelve groups the colours repeat.
pub fn of_group(group: usize) -> Ink {
    GROUPS[group % GROUPS.len()]
}

/// The group that most of `vertices` are in.
pub fn commonest_group(collection: &morandi::Collection, vertices: &[usize]) -> Option<usize> {
    let mut groups: Vec<usize> =
        vertices.iter().filter_map(|&vertex| collection.group(vertex)).collect();
    groups.sort_unstable();
    groups.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
}
