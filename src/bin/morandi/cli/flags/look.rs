//! How matrices look, by the flags and by what the environment says of the terminal.

use std::env;

use clap::{Args, ColorChoice};
use morandi::{Collection, WeightRange};

use crate::picture::graphics::{Graphics, Protocol};
use crate::picture::look::{Colours, Glyphs, Look};
use crate::tui::Setup;

#[derive(Args)]
#[command(next_help_heading = "Drawing")]
pub struct LookFlags {
    /// The weights at the two ends of the colour scale [default: those that occur]
    #[arg(long, value_name = "LOW,HIGH", allow_hyphen_values = true, hide_short_help = true)]
    pub range: Option<WeightRange>,
    /// What draws a matrix in the terminal [default: half-blocks]
    #[arg(long, value_enum)]
    glyphs: Option<Glyphs>,
    /// When to use colours; auto follows TERM, COLORTERM and NO_COLOR
    #[arg(long, value_name = "WHEN", default_value_t, hide_short_help = true)]
    color: ColorChoice,
}

/// Empty if it is not set.
fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn term_is_one_of(marks: &[&str]) -> bool {
    marks.iter().any(|mark| variable("TERM").contains(mark))
}

/// An unset locale, as after a plain SSH login, says nothing about the terminal.
fn locale_without_utf8() -> Option<String> {
    let mut settings =
        ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().map(|name| (name, variable(name)));
    let (name, locale) = settings.find(|(_, locale)| !locale.is_empty())?;
    (!locale.to_lowercase().replace('-', "").contains("utf8")).then(|| format!("{name}={locale}"))
}

fn is_multiplexed() -> bool {
    term_is_one_of(&["screen", "tmux"])
        || !variable("TMUX").is_empty()
        || !variable("STY").is_empty()
}

impl LookFlags {
    fn colours(&self, is_terminal: bool) -> Colours {
        let has_rgb = matches!(&*variable("COLORTERM"), "truecolor" | "24bit")
            && !matches!(&*variable("TERM"), "linux" | "dumb")
            // GNU screen inherits the variable, and before version 5 garbles such colours.
            && variable("STY").is_empty();
        let has_256 = term_is_one_of(&[
            "256",
            "direct",
            "truecolor",
            "kitty",
            "alacritty",
            "foot",
            "wezterm",
            "ghostty",
        ]);
        let is_wanted = match self.color {
            ColorChoice::Auto => {
                is_terminal && (has_rgb || has_256) && variable("NO_COLOR").is_empty()
            }
            choice => choice == ColorChoice::Always,
        };
        match (is_wanted, has_rgb) {
            (false, _) => Colours::None,
            (true, false) => Colours::Indexed,
            (true, true) => Colours::Rgb,
        }
    }

    /// Why images can't be used, whatever the terminal.
    fn obstacle(&self, is_terminal: bool) -> Option<&'static str> {
        let asks_for_images = self.glyphs.is_some_and(|glyphs| glyphs.characters().is_none());
        match self.color {
            _ if is_terminal && is_multiplexed() => {
                Some("tmux and screen don't pass images on; run morandi outside them")
            }
            ColorChoice::Never => Some("images need colour, and --color is never"),
            ColorChoice::Auto if !asks_for_images && !variable("NO_COLOR").is_empty() => {
                Some("images need colour, and NO_COLOR is set")
            }
            _ => None,
        }
    }

    /// For the viewer, with what to tell the user.
    pub fn setup(&self) -> (Setup, Option<String>) {
        let locale = locale_without_utf8().filter(|_| self.glyphs.is_none());
        let usual = if locale.is_some() { Glyphs::Ascii } else { Glyphs::HalfBlocks };
        let glyphs = self.glyphs.unwrap_or(usual);
        let note = locale.map(|locale| {
            format!(
                "{locale} is not UTF-8, so this is ASCII; try --glyphs half-blocks, or the key G"
            )
        });
        (Setup { glyphs, colours: self.colours(true), obstacle: self.obstacle(true) }, note)
    }

    /// For printing, with what to tell the user. The terminal is not asked, because reading its
    /// answer would take the keys that were typed ahead for the shell.
    pub fn look(&self, is_terminal: bool, cell: Option<[usize; 2]>) -> (Look, Option<String>) {
        let glyphs = self.glyphs.unwrap_or_default();
        let characters = glyphs.characters().unwrap_or_default();
        let look = Look { characters, colours: self.colours(is_terminal), graphics: None };
        if glyphs.characters().is_some() {
            return (look, None);
        }
        let by_name = [
            (Protocol::Kitty, ["kitty", "ghostty", "wezterm"]),
            (Protocol::Sixel, ["foot", "mlterm", "vt340"]),
        ];
        let known = by_name.iter().find(|(_, marks)| is_terminal && term_is_one_of(marks));
        let reason =
            match (self.obstacle(is_terminal), glyphs.protocol().or(known.map(|known| known.0))) {
                (Some(obstacle), _) => obstacle,
                (None, None) => {
                    "TERM doesn't say which images work; name them with --glyphs kitty or sixel"
                }
                (None, Some(protocol)) => {
                    return (look.with_graphics(Graphics::assumed(protocol, cell)), None);
                }
            };
        (look, Some(format!("half blocks instead of pixels: {reason}")))
    }

    pub fn range_note(&self, collection: &Collection) -> Option<String> {
        let has_no_use = self.range.is_some() && !collection.is_weighted();
        has_no_use.then(|| "--range has no effect on 0/1 graphs".into())
    }
}
