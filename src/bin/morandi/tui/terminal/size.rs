//! How large the terminal is.

use std::io;

use ratatui::layout::Rect;

/// A larger claim is a mistake, and a buffer for it would take gigabytes.
const LARGEST_SIDE: u16 = 2000;

pub struct Size {
    pub area: Rect,
    /// A character's height and width in pixels, if the terminal reports them.
    pub cell: Option<[usize; 2]>,
}

impl Size {
    /// A serial line or a container may report 0×0; `LINES` and `COLUMNS` then stand in.
    pub fn of_standard_output() -> io::Result<Self> {
        let reported = rustix::termios::tcgetwinsize(io::stdout())?;
        let side = |reported: u16, variable: &str, usual: u16| {
            let named = std::env::var(variable).ok().and_then(|text| text.trim().parse().ok());
            let known = [Some(reported), named].into_iter().flatten().find(|&side| side > 0);
            known.unwrap_or(usual).min(LARGEST_SIDE)
        };
        let lines = side(reported.ws_row, "LINES", 24);
        let columns = side(reported.ws_col, "COLUMNS", 80);
        let cell = [reported.ws_ypixel / lines, reported.ws_xpixel / columns].map(usize::from);
        Ok(Self { area: Rect::new(0, 0, columns, lines), cell: plausible(cell) })
    }
}

/// `cell`, if a character can have that many pixels.
pub fn plausible(cell: [usize; 2]) -> Option<[usize; 2]> {
    cell.iter().all(|side| (2..=200).contains(side)).then_some(cell)
}
