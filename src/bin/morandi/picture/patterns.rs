//! Shades without colour: the character's own ink stands for them.

use morandi::internal::tone::{SHADES, Tone};
use ratatui::symbols::pixel::{OCTANTS, SEXTANTS};

use super::look::Characters;

pub const MISSING: char = '?';

/// The character with these pixels set; bit 0 is the top left, and the rest follow row by row.
pub fn with_pixels(characters: Characters, bits: usize) -> char {
    match characters {
        Characters::Sextants => SEXTANTS[bits],
        Characters::Octants => OCTANTS[bits],
        Characters::Braille if bits > 0 => {
            const DOTS: [u32; 8] = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
            let dots: u32 = (0..8).filter(|at| bits >> at & 1 == 1).map(|at| DOTS[at]).sum();
            char::from_u32(0x2800 + dots).unwrap_or(' ')
        }
        _ => [' ', '▀', '▄', '█'][bits],
    }
}

/// `tones` are the character's pixels, and `corner` is the x and y of the first.
pub fn shaded(characters: Characters, tones: &[Tone], corner: (usize, usize)) -> char {
    let pair = |halves, both| pair(tones[0].shade(), tones[1].shade(), halves, both);
    match characters {
        Characters::HalfBlocks => {
            pair(['\'', '▀', '.', '▄'], ['·', ':', '░', '▒', '▒', '▓', '▓', '█'])
        }
        Characters::Ascii => pair(['\'', '"', '.', 'o'], [',', ':', ';', 'i', 'x', 'X', '%', '#']),
        _ => with_pixels(characters, dithered(tones, corner)),
    }
}

/// `halves` are a faint and a strong top, then the same for the bottom. `both` run from faint to
/// strong.
fn pair(top: u8, bottom: u8, halves: [char; 4], both: [char; 8]) -> char {
    let is_strong = |shade: u8| usize::from(2 * shade > SHADES);
    match (top, bottom) {
        (0, 0) => ' ',
        _ if bottom == 0 || top > bottom + SHADES / 2 => halves[is_strong(top)],
        _ if top == 0 || bottom > top + SHADES / 2 => halves[2 + is_strong(bottom)],
        _ => both[usize::from(top + bottom - 1) * both.len() / usize::from(2 * SHADES)],
    }
}

/// A character with any edge in it keeps a pixel.
fn dithered(tones: &[Tone], (left, top): (usize, usize)) -> usize {
    /// In sixteenths. It is symmetric, so that a symmetric matrix stays so.
    const THRESHOLDS: [[u8; 4]; 4] =
        [[1, 9, 4, 11], [9, 6, 14, 7], [4, 14, 2, 10], [11, 7, 10, 13]];
    let is_set = |&at: &usize| {
        let threshold = THRESHOLDS[(top + at / 2) % 4][(left + at % 2) % 4];
        tones[at].shade() > threshold * (SHADES / 16)
    };
    let bits: usize = (0..tones.len()).filter(is_set).map(|at| 1 << at).sum();
    let strongest = Tone::strongest(tones);
    match tones.iter().position(|&tone| tone == strongest) {
        Some(at) if bits == 0 && strongest.shade() > 0 => 1 << at,
        _ => bits,
    }
}

pub fn negative(shade: u8) -> char {
    if 2 * shade > SHADES { '=' } else { '-' }
}

pub fn change_sign(tones: &[Tone]) -> char {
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
