//! What a terminal draws a matrix with: characters or images, and how many colours.

use clap::ValueEnum;
use morandi::internal::blocks::{CELL_FOR_COARSE_LINES, CELL_FOR_FINE_LINES};
use morandi::internal::palette::Ink;
use ratatui::style::Color;

use super::graphics::{Graphics, Protocol};

/// What the user asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Glyphs {
    /// Two square pixels per character
    #[default]
    #[value(alias = "half", alias = "blocks")]
    HalfBlocks,
    /// Six pixels per character; needs a font from 2020 or later
    Sextants,
    /// Eight pixels per character; needs a font from 2024 or later
    Octants,
    /// Eight dots per character
    Braille,
    /// Real pixels, by kitty or sixel, whichever the terminal has
    Pixels,
    /// Real pixels, by the kitty graphics protocol
    Kitty,
    /// Real pixels, as sixel images
    Sixel,
    /// For terminals without UTF-8
    Ascii,
}

impl Glyphs {
    /// `None` for real pixels.
    pub fn characters(self) -> Option<Characters> {
        match self {
            Self::HalfBlocks => Some(Characters::HalfBlocks),
            Self::Sextants => Some(Characters::Sextants),
            Self::Octants => Some(Characters::Octants),
            Self::Braille => Some(Characters::Braille),
            Self::Ascii => Some(Characters::Ascii),
            Self::Pixels | Self::Kitty | Self::Sixel => None,
        }
    }

    /// The protocol that is asked for by name.
    pub fn protocol(self) -> Option<Protocol> {
        match self {
            Self::Kitty => Some(Protocol::Kitty),
            Self::Sixel => Some(Protocol::Sixel),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Characters {
    #[default]
    HalfBlocks,
    Sextants,
    Octants,
    Braille,
    Ascii,
}

impl Characters {
    /// The pixels in one character: high, and wide.
    pub fn cell(self) -> [usize; 2] {
        match self {
            Self::HalfBlocks | Self::Ascii => [2, 1],
            Self::Sextants => [3, 2],
            Self::Octants | Self::Braille => [4, 2],
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Colours {
    /// The glyphs carry the shades.
    #[default]
    None,
    /// The 256 of xterm.
    Indexed,
    /// 24 bits.
    Rgb,
}

impl Colours {
    pub fn of(self, ink: Ink) -> Color {
        let [red, green, blue] = ink.rgb;
        match self {
            Self::None => Color::Reset,
            Self::Indexed => Color::Indexed(ink.index),
            Self::Rgb => Color::Rgb(red, green, blue),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Look {
    /// With graphics, these still draw legends and bands.
    pub characters: Characters,
    pub colours: Colours,
    pub graphics: Option<Graphics>,
}

impl Look {
    /// A terminal with images has colours, whatever its TERM says.
    pub fn with_graphics(self, graphics: Graphics) -> Self {
        let colours = if self.has_colour() { self.colours } else { Colours::Indexed };
        Self { colours, graphics: Some(graphics), ..self }
    }

    pub fn has_colour(self) -> bool {
        self.colours != Colours::None
    }

    pub fn is_ascii(self) -> bool {
        self.characters == Characters::Ascii
    }

    /// Whether a band can be blocks of colour. Otherwise letters stand for its classes.
    pub fn has_colour_blocks(self) -> bool {
        self.has_colour() && !self.is_ascii()
    }

    /// A matrix's pixels in one character: high, and wide.
    pub fn cell(self) -> [usize; 2] {
        self.graphics.map_or(self.characters.cell(), |graphics| graphics.cell)
    }

    /// The pixels that a cell needs before lines are drawn between cells.
    pub fn cell_for_lines(self) -> usize {
        if self.graphics.is_some() { CELL_FOR_FINE_LINES } else { CELL_FOR_COARSE_LINES }
    }

    /// The pixels that a matrix can have in so many lines and columns.
    pub fn room(self, characters: [u16; 2]) -> [usize; 2] {
        let room = [0, 1].map(|axis| usize::from(characters[axis]) * self.cell()[axis]);
        self.graphics.map_or(room, |graphics| graphics.usable(room))
    }

    /// The side of the largest square in so many lines and columns.
    pub fn square(self, characters: [u16; 2]) -> usize {
        let [height, width] = self.room(characters);
        height.min(width)
    }

    /// The lines and columns that so many pixels take.
    pub fn characters_for(self, pixels: [usize; 2]) -> [u16; 2] {
        [0, 1].map(|axis| pixels[axis].div_ceil(self.cell()[axis]).try_into().unwrap_or(u16::MAX))
    }

    /// For small things that stand in a line of text, such as a legend.
    pub fn in_text(self) -> Self {
        let characters = match self.characters {
            Characters::Sextants | Characters::Octants if self.has_colour() => {
                Characters::HalfBlocks
            }
            characters => characters,
        };
        Self { characters, graphics: None, ..self }
    }
}
