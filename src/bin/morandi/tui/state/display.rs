//! What the matrices are drawn with: the user's wish, and what the terminal can do of it.

use crate::picture::graphics::{Graphics, Protocol};
use crate::picture::look::{Colours, Glyphs, Look};
use crate::tmux::Route;
use crate::tui::terminal::input::Answer;

/// In pixels, whatever the terminal allows.
const LONGEST_IMAGE_SIDE: usize = 4096;

/// What the flags and the environment say about the terminal.
#[derive(Clone, Copy)]
pub struct Setup {
    pub glyphs: Glyphs,
    pub colours: Colours,
    /// Of images; or else why they can't be used, whatever the terminal says.
    pub route: Result<Route, &'static str>,
}

/// How far the terminal has been asked about graphics.
#[derive(Clone, Copy, Default, PartialEq)]
enum Query {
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

impl Abilities {
    fn has(&self, protocol: Protocol) -> bool {
        match protocol {
            Protocol::Kitty => self.has_kitty,
            Protocol::Sixel => self.has_sixel,
        }
    }
}

pub struct Display {
    setup: Setup,
    wanted: Glyphs,
    query: Query,
    abilities: Abilities,
    /// The sizes in `abilities` are from before a resize.
    is_outdated: bool,
    /// A character's pixels according to the window's size.
    pub reported_cell: Option<[usize; 2]>,
}

impl Display {
    pub fn new(setup: Setup) -> Self {
        // tmux has answered for the terminal already.
        let has_kitty = setup.route == Ok(Route::KittyPastTmux);
        Self {
            setup,
            wanted: setup.glyphs,
            query: if has_kitty { Query::Answered } else { Query::NotAsked },
            abilities: Abilities { has_kitty, ..Abilities::default() },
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
        self.wanted.characters().is_none() && self.setup.route.is_ok()
    }

    fn protocol(&self) -> Option<Protocol> {
        match (self.query, self.wanted.protocol()) {
            _ if !self.wants_images() => None,
            (Query::NotAsked | Query::Waiting, _) => None,
            // The terminal is silent, so the user's word counts.
            (Query::TimedOut, named) => named,
            (Query::Answered, Some(named)) => {
                Some(named).filter(|&named| self.abilities.has(named))
            }
            (Query::Answered, None) => [Protocol::Kitty, Protocol::Sixel]
                .into_iter()
                .find(|&protocol| self.abilities.has(protocol)),
        }
    }

    fn graphics(&self, protocol: Protocol) -> Graphics {
        let mut graphics = Graphics::assumed(protocol, self.abilities.cell.or(self.reported_cell));
        if let Ok(Route::SixelInTmux { colours }) = self.setup.route {
            graphics.colours = colours;
        } else if self.setup.route == Ok(Route::KittyPastTmux) {
            graphics = graphics.with_placeholders();
        } else if protocol == Protocol::Sixel {
            let Abilities { sixel_colours, largest_sixel, .. } = self.abilities;
            graphics.colours = sixel_colours.unwrap_or(graphics.colours);
            graphics.largest = largest_sixel
                .map_or(graphics.largest, |size| size.map(|side| side.min(LONGEST_IMAGE_SIDE)));
        }
        graphics
    }

    /// Whether to ask the terminal now. A yes counts as having asked.
    pub fn should_ask(&mut self) -> bool {
        if self.wants_images() && self.query == Query::NotAsked {
            self.query = Query::Waiting;
            self.is_outdated = false;
            return true;
        }
        self.query == Query::Answered
            && self.protocol().is_some()
            && std::mem::take(&mut self.is_outdated)
    }

    /// tmux would take the query about kitty for the title of its pane.
    pub fn is_direct(&self) -> bool {
        self.setup.route == Ok(Route::Direct)
    }

    pub fn notice_resize(&mut self) {
        self.is_outdated = true;
    }

    /// Returns what to tell the user.
    pub fn give_up_waiting(&mut self) -> Option<String> {
        if self.query != Query::Waiting {
            return None;
        }
        self.query = Query::TimedOut;
        Some(self.description())
    }

    /// Returns what to tell the user.
    pub fn receive(&mut self, answer: Answer) -> Option<String> {
        match answer {
            Answer::HasKitty => self.abilities.has_kitty = true,
            Answer::Cell(cell) => self.abilities.cell = Some(cell),
            Answer::SixelColours(count) => self.abilities.sixel_colours = Some(count),
            Answer::LargestSixel(size) => self.abilities.largest_sixel = Some(size),
            Answer::Attributes { has_sixel } if self.query != Query::Answered => {
                self.abilities.has_sixel = has_sixel;
                self.query = Query::Answered;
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
        let is_known = matches!(self.query, Query::TimedOut | Query::Answered);
        self.wanted.characters().is_none()
            && self.protocol().is_none()
            && (is_known || self.setup.route.is_err())
    }

    pub fn description(&self) -> String {
        const FONT: &str = "Boxes or gaps? Your terminal lacks them.";
        match (self.wanted, self.protocol()) {
            (Glyphs::HalfBlocks, _) => "Half blocks: 2 pixels per character.".into(),
            (Glyphs::Sextants, _) => format!("Sextants: 6 pixels per character. {FONT}"),
            (Glyphs::Octants, _) => format!("Octants: 8 pixels per character. {FONT}"),
            (Glyphs::Braille, _) => "Braille: 8 dots per character.".into(),
            (Glyphs::Ascii, _) => "ASCII, for terminals without UTF-8.".into(),
            (_, Some(Protocol::Kitty)) => "Real pixels, by the kitty protocol.".into(),
            (_, Some(Protocol::Sixel)) => "Real pixels, as sixel images.".into(),
            (_, None) => match self.reason_for_no_images() {
                Some(reason) => format!("Half blocks instead of pixels: {reason}."),
                None => "Asking the terminal about pixels…".into(),
            },
        }
    }

    /// `None` while the terminal may still answer.
    fn reason_for_no_images(&self) -> Option<&'static str> {
        Some(match (self.setup.route.err(), self.query, self.wanted) {
            (Some(obstacle), ..) => obstacle,
            (_, Query::NotAsked | Query::Waiting, _) => return None,
            (_, Query::TimedOut, _) => {
                "the terminal gave no answer; --glyphs kitty or sixel insists"
            }
            _ if !self.is_direct() => {
                "under tmux they need 3.4 or later, built with --enable-sixel"
            }
            (.., Glyphs::Kitty) => "this terminal lacks the kitty protocol; try --glyphs pixels",
            (.., Glyphs::Sixel) => "this terminal lacks sixel; try --glyphs pixels",
            _ => "this terminal has neither the kitty protocol nor sixel",
        })
    }
}
