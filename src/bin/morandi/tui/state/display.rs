//! What the matrices are drawn with: the user's wish, and what the terminal can do of it.

use crate::picture::graphics::{Graphics, Protocol};
use crate::picture::look::{Colours, Glyphs, Look};
use crate::tui::terminal::input::Answer;

/// What the flags and the environment say about the terminal.
#[derive(Clone, Copy, Default)]
pub struct Setup {
    pub glyphs: Glyphs,
    pub colours: Colours,
    /// Why images can't be used, whatever the terminal says.
    pub obstacle: Option<&'static str>,
}

/// How far the terminal has been asked about graphics.
#[derive(Clone, Copy, Default, PartialEq)]
enum Inquiry {
    #[default]
    NotAsked,
    Waiting,
    /// An answer may still come.
    TimedOut,
    Answered,
}

#[derive(Default)]
struct Abilities {
    has_kitty: bool,
    has_sixel: bool,
    cell: Option<[usize; 2]>,
    sixel_colours: Option<usize>,
    largest_sixel: Option<[usize; 2]>,
}

pub struct Display {
    setup: Setup,
    wanted: Glyphs,
    inquiry: Inquiry,
    abilities: Abilities,
    /// The sizes in `abilities` are from before a resize.
    is_outdated: bool,
    /// A character's pixels according to the window's size.
    pub reported_cell: Option<[usize; 2]>,
}

impl Display {
    pub fn new(setup: Setup) -> Self {
        Self {
            setup,
            wanted: setup.glyphs,
            inquiry: Inquiry::NotAsked,
            abilities: Abilities::default(),
            is_outdated: false,
            reported_cell: None,
        }
    }

    pub fn look(&self) -> Look {
        let characters = self.wanted.characters().unwrap_or_default();
        let look = Look { characters, colours: self.setup.colours, graphics: None };
        self.protocol().map_or(look, |protocol| look.with_graphics(self.graphics(protocol)))
    }

    fn wants_images(&self) -> bool {
        self.wanted.characters().is_none() && self.setup.obstacle.is_none()
    }

    fn protocol(&self) -> Option<Protocol> {
        let has = |protocol: &Protocol| match protocol {
            Protocol::Kitty => self.abilities.has_kitty,
            Protocol::Sixel => self.abilities.has_sixel,
        };
        match (self.inquiry, self.wanted.protocol()) {
            _ if !self.wants_images() => None,
            (Inquiry::NotAsked | Inquiry::Waiting, _) => None,
            // The terminal is silent, so the user's word counts.
            (Inquiry::TimedOut, named) => named,
            (Inquiry::Answered, Some(named)) => Some(named).filter(has),
            (Inquiry::Answered, None) => [Protocol::Kitty, Protocol::Sixel].into_iter().find(has),
        }
    }

    fn graphics(&self, protocol: Protocol) -> Graphics {
        let mut graphics = Graphics::assumed(protocol, self.abilities.cell.or(self.reported_cell));
        if protocol == Protocol::Sixel {
            let Abilities { sixel_colours, largest_sixel, .. } = self.abilities;
            graphics.colours = sixel_colours.unwrap_or(graphics.colours);
            graphics.largest =
                largest_sixel.map_or(graphics.largest, |size| size.map(|side| side.min(4096)));
        }
        graphics
    }

    /// Whether to ask the terminal now. A yes counts as having asked.
    pub fn should_ask(&mut self) -> bool {
        if self.wants_images() && self.inquiry == Inquiry::NotAsked {
            self.inquiry = Inquiry::Waiting;
            self.is_outdated = false;
            return true;
        }
        self.inquiry == Inquiry::Answered
            && self.protocol().is_some()
            && std::mem::take(&mut self.is_outdated)
    }

    pub fn is_waiting(&self) -> bool {
        self.inquiry == Inquiry::Waiting
    }

    pub fn notice_resize(&mut self) {
        self.is_outdated = true;
    }

    /// Returns what to tell the user.
    pub fn give_up_waiting(&mut self) -> Option<String> {
        self.is_waiting().then(|| {
            self.inquiry = Inquiry::TimedOut;
            self.description()
        })
    }

    /// Returns what to tell the user.
    pub fn receive(&mut self, answer: Answer) -> Option<String> {
        match answer {
            Answer::HasKitty => self.abilities.has_kitty = true,
            Answer::Cell(cell) => self.abilities.cell = Some(cell),
            Answer::SixelColours(count) => self.abilities.sixel_colours = Some(count),
            Answer::LargestSixel(size) => self.abilities.largest_sixel = Some(size),
            Answer::Attributes { has_sixel } if self.inquiry != Inquiry::Answered => {
                self.abilities.has_sixel = has_sixel;
                self.inquiry = Inquiry::Answered;
                return Some(self.description());
            }
            Answer::Attributes { .. } => {}
        }
        None
    }

    pub fn cycle(&mut self) {
        self.wanted = match self.wanted {
            Glyphs::HalfBlocks => Glyphs::Sextants,
            Glyphs::Sextants => Glyphs::Octants,
            Glyphs::Octants if self.setup.glyphs.protocol().is_some() => self.setup.glyphs,
            Glyphs::Octants => Glyphs::Pixels,
            Glyphs::Pixels | Glyphs::Kitty | Glyphs::Sixel => Glyphs::Braille,
            Glyphs::Braille => Glyphs::Ascii,
            Glyphs::Ascii => Glyphs::HalfBlocks,
        };
    }

    /// Whether the user asked for images and gets none.
    pub fn falls_back(&self) -> bool {
        let is_settled = matches!(self.inquiry, Inquiry::TimedOut | Inquiry::Answered);
        self.wanted.characters().is_none()
            && self.protocol().is_none()
            && (is_settled || self.setup.obstacle.is_some())
    }

    pub fn description(&self) -> String {
        const FONT: &str = "Boxes or gaps? Your terminal lacks them.";
        let instead = |reason: &str| format!("Half blocks instead of pixels: {reason}.");
        match (self.wanted, self.protocol()) {
            (Glyphs::HalfBlocks, _) => "Half blocks: 2 pixels per character.".into(),
            (Glyphs::Sextants, _) => format!("Sextants: 6 pixels per character. {FONT}"),
            (Glyphs::Octants, _) => format!("Octants: 8 pixels per character. {FONT}"),
            (Glyphs::Braille, _) => "Braille: 8 dots per character.".into(),
            (Glyphs::Ascii, _) => "ASCII, for terminals without UTF-8.".into(),
            (_, Some(Protocol::Kitty)) => "Real pixels, by the kitty protocol.".into(),
            (_, Some(Protocol::Sixel)) => "Real pixels, as sixel images.".into(),
            (wanted, None) => match (self.setup.obstacle, self.inquiry, wanted) {
                (Some(obstacle), ..) => instead(obstacle),
                (_, Inquiry::NotAsked | Inquiry::Waiting, _) => {
                    "Asking the terminal about pixels…".into()
                }
                (_, Inquiry::TimedOut, _) => {
                    instead("the terminal gave no answer; --glyphs kitty or sixel insists")
                }
                (.., Glyphs::Kitty) => {
                    instead("this terminal lacks the kitty protocol; try --glyphs pixels")
                }
                (.., Glyphs::Sixel) => instead("this terminal lacks sixel; try --glyphs pixels"),
                _ => instead("this terminal has neither the kitty protocol nor sixel"),
            },
        }
    }
}
