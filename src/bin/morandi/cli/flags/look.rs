//! How matrices look as text.

use std::env;

use clap::{Args, ColorChoice};

use crate::picture::glyphs::{Glyphs, Look};

#[derive(Args)]
#[command(next_help_heading = "Drawing as text")]
pub struct LookFlags {
    /// The characters that draw a matrix
    #[arg(long, value_enum, default_value_t)]
    glyphs: Glyphs,
    /// When to use 256 colours; auto follows TERM, COLORTERM and NO_COLOR
    #[arg(long, value_name = "WHEN", default_value_t)]
    color: ColorChoice,
}

impl LookFlags {
    pub fn look(&self, is_terminal: bool) -> Look {
        let variable = |name| env::var(name).unwrap_or_default();
        let known =
            ["256", "direct", "truecolor", "kitty", "alacritty", "foot", "wezterm", "ghostty"];
        let is_capable = known.iter().any(|mark| variable("TERM").contains(mark))
            || (matches!(&*variable("COLORTERM"), "truecolor" | "24bit")
                && !matches!(&*variable("TERM"), "linux" | "dumb"));
        let colour = match self.color {
            ColorChoice::Auto => is_terminal && is_capable && variable("NO_COLOR").is_empty(),
            choice => choice == ColorChoice::Always,
        };
        // Left alone, crossterm answers NO_COLOR with a reset that also drops bold and reverse.
        crossterm::style::force_color_output(true);
        Look { glyphs: self.glyphs, colour }
    }
}
