//! kitty's images under tmux. The pixels go past tmux, and the terminal shows them wherever it finds
//! *placeholders*: characters that name an image, a row and a column. To tmux those are text, so it moves
//! and erases them like any other, and nothing is left behind.

use std::sync::LazyLock;

use ratatui::style::Color;

use super::image::Indexed;
use super::kitty;

const PLACEHOLDER: char = '\u{10eeee}';
/// The protocol spells a number as a combining mark. These are the first marks of its list, as runs of code
/// points.
#[rustfmt::skip]
const RUNS_OF_MARKS: &[(u32, u32)] = &[
    (0x0305, 1), (0x030d, 2), (0x0310, 1), (0x0312, 1), (0x033d, 3), (0x0346, 1), (0x034a, 3),
    (0x0350, 3), (0x0357, 1), (0x035b, 1), (0x0363, 13), (0x0483, 5), (0x0592, 4), (0x0597, 3),
    (0x059c, 6), (0x05a8, 2), (0x05ab, 2), (0x05af, 1), (0x05c4, 1), (0x0610, 8), (0x0657, 5),
    (0x065d, 2), (0x06d6, 7), (0x06df, 4), (0x06e4, 1), (0x06e7, 2), (0x06eb, 2), (0x0730, 1),
    (0x0732, 2), (0x0735, 2), (0x073a, 1), (0x073d, 1), (0x073f, 3), (0x0743, 1), (0x0745, 1),
    (0x0747, 1), (0x0749, 2), (0x07eb, 7), (0x07f3, 1), (0x0816, 4), (0x081b, 9), (0x0825, 3),
    (0x0829, 5), (0x0951, 1), (0x0953, 2), (0x0f82, 2), (0x0f86, 2), (0x135d, 3), (0x17dd, 1),
    (0x193a, 1), (0x1a17, 1), (0x1a75, 8), (0x1b6b, 1), (0x1b6d, 7), (0x1cd0, 3), (0x1cda, 2),
    (0x1ce0, 1), (0x1dc0, 2), (0x1dc3, 7), (0x1dcb, 2), (0x1dd1, 22), (0x1dfe, 1),
];
/// No screen has more images.
const SLOTS: usize = 64;

static MARKS: LazyLock<Vec<char>> = LazyLock::new(|| {
    let points = RUNS_OF_MARKS.iter().flat_map(|&(first, count)| first..first + count);
    points.filter_map(char::from_u32).collect()
});

/// Frees the terminal's memory of all images.
pub static DELETE_ALL: LazyLock<String> = LazyLock::new(|| {
    (0..SLOTS).map(|slot| past_tmux(&format!("\x1b_Ga=d,d=I,q=2,i={}\x1b\\", id(slot)))).collect()
});

/// The most rows or columns of one image.
pub(super) fn count() -> usize {
    MARKS.len()
}

/// All panes share the terminal's images, so the highest byte of an id tells viewers apart.
static HIGHEST_BYTE: LazyLock<usize> =
    LazyLock::new(|| 1 + std::process::id() as usize % (count() - 1));

/// It is the placeholder's colour, and tmux leaves the first 16 of those to the terminal's taste.
fn lowest_byte(slot: usize) -> u8 {
    (16 + slot) as u8
}

fn id(slot: usize) -> usize {
    *HIGHEST_BYTE << 24 | usize::from(lowest_byte(slot))
}

fn past_tmux(command: &str) -> String {
    format!("\x1bPtmux;{}\x1b\\", command.replace('\x1b', "\x1b\x1b"))
}

pub(super) fn encode(image: &Indexed, cell: [usize; 2], slot: usize) -> String {
    let commands = kitty::commands(image, cell, &format!("i={},U=1,", id(slot)));
    commands.iter().map(|command| past_tmux(command)).collect()
}

/// The character that shows one cell of the image in `slot`, with its colour.
pub fn of(slot: usize, row: usize, column: usize) -> Option<(String, Color)> {
    let text = [&PLACEHOLDER, MARKS.get(row)?, MARKS.get(column)?, &MARKS[*HIGHEST_BYTE]];
    Some((text.into_iter().collect(), Color::Indexed(lowest_byte(slot))))
}
