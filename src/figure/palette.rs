//! Single colours: of text, of marks and of groups.

/// A colour as one of a terminal's 256, and as a picture has it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink {
    pub index: u8,
    pub rgb: [u8; 3],
}

pub(super) const fn ink(index: u8, rgb: u32) -> Ink {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Ink { index, rgb: [red, green, blue] }
}

pub const WHITE: Ink = ink(231, 0xffffff);
pub const TEXT: Ink = ink(235, 0x22252a);
pub const FAINT_TEXT: Ink = ink(244, 0x666b73);
/// Beside the rows that have moved, and round blocks where no weight is red.
pub const RED_MARK: Ink = ink(167, 0xd8505a);

impl Ink {
    /// With the nearest of the 256, but for the first 16, which differ from terminal to terminal.
    pub(super) fn nearest(rgb: [u8; 3]) -> Self {
        let distance = |&index: &u8| -> u32 {
            let channels = xterm(index).into_iter().zip(rgb);
            channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        Self { index: (16..=u8::MAX).min_by_key(distance).unwrap_or(0), rgb }
    }

    pub(super) fn is_dark(self) -> bool {
        let [red, green, blue] = self.rgb.map(u32::from);
        3 * red + 6 * green + blue < 1350
    }

    /// For text on it.
    pub fn contrasting(self) -> Self {
        if self.is_dark() { WHITE } else { TEXT }
    }
}

/// `index` is at least 16.
pub(super) fn xterm(index: u8) -> [u8; 3] {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    match index {
        232.. => [8 + 10 * (index - 232); 3],
        _ => [36, 6, 1].map(|unit| level((index - 16) / unit % 6)),
    }
}

// Those least like the weights' blue come first.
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

/// `group` counts in the whole input. Beyond twelve groups the colours repeat.
pub(super) fn of_group(group: usize) -> Ink {
    GROUPS[group % GROUPS.len()]
}

/// For a value in one of the further bands. They start from the other end, to differ from the groups.
pub(super) fn of_value(band: usize, value: usize) -> Ink {
    GROUPS[GROUPS.len() - 1 - (3 * band + value) % GROUPS.len()]
}

/// Unlike the first groups' colours, and never green, which the strip has for own orders.
pub fn of_pile(pile: usize) -> Ink {
    const AMONG_GROUPS: [usize; 9] = [8, 9, 3, 1, 2, 4, 5, 6, 11];
    GROUPS[AMONG_GROUPS[pile % AMONG_GROUPS.len()]]
}
