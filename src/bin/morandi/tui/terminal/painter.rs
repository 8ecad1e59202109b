//! The bytes that turn one frame into the next.

use std::fmt::Write;
use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use unicode_width::UnicodeWidthStr;

use crate::picture::graphics::{Graphics, Image, Protocol, kitty, placeholders};
use crate::picture::pen::Pen;
use crate::tui::frame::Frame;

const CLEAR: &str = "\x1b[2J";
/// A terminal that knows these shows all that lies between them at once.
const BEGIN_UPDATE: &str = "\x1b[?2026h";
const END_UPDATE: &str = "\x1b[?2026l";
/// The block that Unicode 16 added them in.
const OCTANTS: RangeInclusive<char> = '\u{1cc00}'..='\u{1cebf}';
/// xterm keeps only 16 images, so beyond this many each row of them becomes one.
const MOST_SEPARATE_IMAGES: usize = 8;

/// What the terminal shows. It starts without knowing.
#[derive(Default)]
pub struct Painter {
    cells: Buffer,
    images: Vec<(Position, Image)>,
    footprint: Option<Footprint>,
    /// tmux drops what is to go past it while it redraws, as after a resize.
    doubts_images: bool,
}

/// Which pixels the images take. While it stays the same, new images hide the old ones entirely.
#[derive(PartialEq)]
struct Footprint {
    graphics: Graphics,
    places: Vec<(Rect, [usize; 2])>,
    covered: Vec<Rect>,
}

impl Painter {
    /// The next frame is painted whole.
    pub fn forget(&mut self) {
        self.cells = Buffer::default();
    }

    pub fn doubts_images(&self) -> bool {
        self.doubts_images
    }

    /// The next frame sends its images again.
    pub fn forget_images(&mut self) {
        self.images.clear();
        self.doubts_images = false;
    }

    /// Empty if nothing has changed.
    pub fn paint(&mut self, mut frame: Frame) -> String {
        let graphics = frame.look.graphics.filter(|_| !frame.images.is_empty());
        let footprint = graphics.map(|graphics| Footprint {
            graphics,
            places: frame.images.iter().map(|(area, raster)| (*area, raster.size())).collect(),
            covered: frame.covered.clone(),
        });
        let involves_images = footprint.is_some() || self.footprint.is_some();
        let has_placeholders = graphics.is_some_and(|graphics| graphics.has_placeholders);
        let mut out = String::new();
        if frame.cells.area != self.cells.area || footprint != self.footprint {
            let old = self.footprint.as_ref().map(|old| old.graphics);
            if old.is_some_and(|old| old.protocol == Protocol::Kitty && !old.has_placeholders) {
                out += kitty::DELETE_ALL;
            }
            out += CLEAR;
            let cells = Buffer::empty(frame.cells.area);
            *self = Self { cells, images: Vec::new(), footprint, doubts_images: has_placeholders };
        }
        let images = graphics.map(|graphics| compose(&frame, graphics)).unwrap_or_default();
        if has_placeholders {
            put_placeholders(&images, &mut frame);
        }
        paint_cells(&self.cells, &frame.cells, &mut out);
        let mut pixels = String::new();
        if let Some(graphics) = graphics {
            self.paint_images(images, graphics, &mut pixels);
        }
        // After much text for a slow terminal, tmux would drop the images that are to go past it.
        out.insert_str(if has_placeholders { 0 } else { out.len() }, &pixels);
        self.cells = frame.cells;
        if involves_images && !out.is_empty() {
            [BEGIN_UPDATE, &out, END_UPDATE].concat()
        } else {
            out
        }
    }

    /// All or none: one that stayed would be the first that xterm drops.
    fn paint_images(
        &mut self,
        images: Vec<(Position, Image)>,
        graphics: Graphics,
        out: &mut String,
    ) {
        if images != self.images {
            for (slot, (corner, image)) in images.iter().enumerate() {
                move_to(*corner, out);
                *out += &graphics.encode(image, Some(slot));
            }
            self.images = images;
        }
    }
}

fn move_to(at: Position, out: &mut String) {
    let _ = write!(out, "\x1b[{};{}H", at.y + 1, at.x + 1);
}

fn paint_cells(shown: &Buffer, wanted: &Buffer, out: &mut String) {
    let mut pen = Pen::default();
    let mut cursor: Option<Position> = None;
    let mut follows_octant = false;
    for (x, y, cell) in shown.diff(wanted) {
        // A terminal that is too old for octants may drop them, which mustn't shift what follows.
        let is_octant = cell.symbol().starts_with(|c| OCTANTS.contains(&c));
        let is_in_doubt = std::mem::replace(&mut follows_octant, is_octant) && !is_octant;
        match cursor.filter(|cursor| cursor.y == y && cursor.x <= x).map(|cursor| x - cursor.x) {
            Some(_) if is_in_doubt => _ = write!(out, "\x1b[{}G", x + 1),
            Some(0) => {}
            Some(ahead) => _ = write!(out, "\x1b[{ahead}C"),
            None => move_to(Position::new(x, y), out),
        }
        pen.write(out, cell.symbol(), cell.style());
        // Terminals disagree about wide characters, so the place after one is given in full.
        cursor = (cell.symbol().width() == 1).then(|| Position::new(x + 1, y));
    }
    pen.lift(out);
}

/// `images` are composed of the frame's own.
fn put_placeholders(images: &[(Position, Image)], frame: &mut Frame) {
    for (area, _) in &frame.images {
        let has_it = |(corner, _): &(Position, Image)| corner.y == area.y && corner.x <= area.x;
        let Some(slot) = images.iter().rposition(has_it) else { continue };
        let corner = images[slot].0;
        for at in area.positions().filter(|&at| !frame.covered.iter().any(|hole| hole.contains(at)))
        {
            let [row, column] = [at.y - corner.y, at.x - corner.x].map(usize::from);
            if let Some((text, colour)) = placeholders::of(slot, row, column) {
                frame.cells[at].set_symbol(&text).set_fg(colour);
            }
        }
    }
}

fn compose(frame: &Frame, graphics: Graphics) -> Vec<(Position, Image)> {
    let [high, wide] = graphics.cell;
    let mut images = Vec::new();
    let mut rest = &frame.images[..];
    while let Some(&(first, _)) = rest.first() {
        let joins = |area: &Rect| {
            frame.images.len() > MOST_SEPARATE_IMAGES
                && area.y == first.y
                && usize::from(area.right() - first.x) * wide <= graphics.largest[1]
        };
        let row;
        (row, rest) = rest.split_at(1 + rest[1..].iter().take_while(|next| joins(&next.0)).count());
        let x = |column: u16| usize::from(column.saturating_sub(first.x)) * wide;
        let y = |line: u16| usize::from(line.saturating_sub(first.y)) * high;
        let rasters: Vec<_> = row.iter().map(|(area, raster)| (x(area.x), &**raster)).collect();
        let mut image = Image::new(&rasters, graphics.cell);
        for hole in &frame.covered {
            image.clear(y(hole.top())..y(hole.bottom()), x(hole.left())..x(hole.right()));
        }
        images.push((first.as_position(), image));
    }
    images
}

#[cfg(test)]
mod tests {
    use std::num::NonZero;
    use std::rc::Rc;

    use ratatui::style::{Color, Modifier, Style};

    use super::*;
    use crate::picture::look::Look;
    use morandi::internal::raster::{Meaning, Raster};
    use morandi::internal::tone::Tone;

    #[test]
    fn an_emulator_ends_up_with_each_frame() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut emulator =
            vt100::Parser::new(NonZero::new(5).unwrap(), NonZero::new(12).unwrap(), 0);
        let mut painter = Painter::default();
        let colours = [
            (Color::Reset, vt100::Color::Default),
            (Color::Indexed(17), vt100::Color::Idx(17)),
            (Color::Rgb(1, 2, 3), vt100::Color::Rgb(1, 2, 3)),
        ];
        let emulated = |colour| colours.iter().find(|pair| pair.0 == colour).unwrap().1;
        let mut cells = Buffer::empty(Rect::new(0, 0, 12, 5));
        for _ in 0..300 {
            for _ in 0..random.usize(..30) {
                let modifier =
                    [Modifier::empty(), Modifier::BOLD, Modifier::REVERSED][random.usize(..3)];
                let style = Style::reset()
                    .fg(colours[random.usize(..3)].0)
                    .bg(colours[random.usize(..3)].0);
                let cell = &mut cells[(random.u16(..12), random.u16(..5))];
                cell.set_char([' ', 'a', '▀'][random.usize(..3)])
                    .set_style(style.add_modifier(modifier));
            }
            let frame = || Frame { cells: cells.clone(), ..Frame::default() };
            emulator.process(painter.paint(frame()).as_bytes());
            assert_eq!(painter.paint(frame()), "");
            for at in cells.area.positions() {
                let wanted = &cells[at];
                let shown = emulator.screen().cell(at.y, at.x).unwrap();
                if shown.contents() == "▄" {
                    assert_eq!(wanted.symbol(), "▀");
                    assert_eq!(emulated(wanted.fg), shown.bgcolor());
                    assert_eq!(emulated(wanted.bg), shown.fgcolor());
                    continue;
                }
                assert_eq!(wanted.symbol().trim(), shown.contents().trim());
                assert_eq!(emulated(wanted.bg), shown.bgcolor());
                assert_eq!(wanted.modifier == Modifier::REVERSED, shown.inverse());
                assert_eq!(wanted.modifier == Modifier::BOLD, shown.bold());
                let is_blank = wanted.symbol() == " " && !shown.inverse();
                assert!(is_blank || emulated(wanted.fg) == shown.fgcolor());
            }
        }
    }

    #[test]
    fn under_tmux_kitty_gets_wrapped_images_and_placeholders_round_any_text() {
        let graphics = Some(Graphics::assumed(Protocol::Kitty, None).with_placeholders());
        let frame = |tone: Tone| {
            let mut frame =
                Frame::new(Rect::new(0, 0, 80, 24), Look { graphics, ..Look::default() });
            let raster = Raster::from_fn([60, 40], Meaning::Weights, |_, _| tone);
            frame.put_raster(Rect::new(2, 2, 4, 3), Rc::new(raster));
            frame.cover(Rect::new(3, 3, 2, 1));
            frame
        };
        let mut painter = Painter::default();
        let first = painter.paint(frame(Tone::Empty));
        assert_eq!(first.matches('\u{10eeee}').count(), 10);
        // The second row's last column, after the text.
        assert!(
            first.contains("\u{10eeee}\u{30d}\u{310}")
                && !first.contains("\u{10eeee}\u{30d}\u{30d}")
        );
        assert!(first.find("U=1") < first.find(CLEAR) && painter.doubts_images());
        painter.forget_images();
        assert!(painter.paint(frame(Tone::Empty)).contains("U=1") && !painter.doubts_images());
        let step = painter.paint(frame(Tone::Kept));
        assert!(step.contains("U=1") && !step.contains('\u{10eeee}'));
        assert_eq!(step.matches("\x1b_G").count(), step.matches("\x1bPtmux;\x1b\x1b_G").count());
    }

    #[test]
    fn images_are_sent_once_and_leave_nothing_behind() {
        for (protocol, start) in [(Protocol::Kitty, "\x1b_Ga=T"), (Protocol::Sixel, "\x1bP")] {
            let look =
                Look { graphics: Some(Graphics::assumed(protocol, None)), ..Look::default() };
            let frame = |count: u16, tone: Tone| {
                let mut frame = Frame::new(Rect::new(0, 0, 80, 24), look);
                for at in 0..count {
                    let raster = Raster::from_fn([36, 36], Meaning::Weights, |_, _| tone);
                    frame.put_raster(Rect::new(at % 10 * 5, at / 10 * 3, 4, 2), Rc::new(raster));
                }
                frame
            };
            let mut painter = Painter::default();
            assert_eq!(painter.paint(frame(2, Tone::Empty)).matches(start).count(), 2);
            assert_eq!(painter.paint(frame(2, Tone::Empty)), "");
            let step = painter.paint(frame(2, Tone::Kept));
            assert!(step.contains(start) && !step.contains(CLEAR));
            let mut under_text = frame(2, Tone::Kept);
            under_text.cover(Rect::new(1, 1, 30, 4));
            assert!(painter.paint(under_text).contains(CLEAR));
            assert_eq!(painter.paint(frame(30, Tone::Kept)).matches(start).count(), 3);
            let none = painter.paint(frame(0, Tone::Kept));
            assert!(none.contains(CLEAR) && !none.contains(start));
            assert_eq!(none.contains(kitty::DELETE_ALL), protocol == Protocol::Kitty);
        }
    }
}
