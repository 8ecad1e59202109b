//! Styled characters as bytes for a terminal. Over SSH each byte counts, so only what differs from
//! the last character is sent.

use std::fmt::Write;

use ratatui::style::{Color, Modifier, Style};

const MODIFIERS: [(Modifier, u8); 4] =
    [(Modifier::BOLD, 1), (Modifier::DIM, 2), (Modifier::UNDERLINED, 4), (Modifier::REVERSED, 7)];

/// It starts in the terminal's own style.
#[derive(Default)]
pub struct Pen {
    foreground: Color,
    background: Color,
    modifier: Modifier,
}

impl Pen {
    pub fn write(&mut self, out: &mut String, symbol: &str, style: Style) {
        let (symbol, style) = self.cheaper_way_up(symbol, style);
        let mut codes = String::new();
        let modifier = style.add_modifier;
        if !modifier.contains(self.modifier) {
            codes += ";0";
            *self = Self::default();
        }
        for (flag, code) in MODIFIERS {
            if (modifier - self.modifier).contains(flag) {
                let _ = write!(codes, ";{code}");
            }
        }
        self.modifier = modifier;
        let shows_foreground = symbol != " " || !modifier.is_empty();
        if shows_foreground {
            switch(&mut self.foreground, style.fg, 38, &mut codes);
        }
        switch(&mut self.background, style.bg, 48, &mut codes);
        if let Some(codes) = codes.strip_prefix(';') {
            let _ = write!(out, "\x1b[{codes}m");
        }
        out.push_str(symbol);
    }

    /// A half block looks the same as the other half with its colours swapped, and the pen may
    /// already hold those.
    fn cheaper_way_up<'a>(&self, symbol: &'a str, style: Style) -> (&'a str, Style) {
        let top = style.fg.unwrap_or_default();
        let bottom = style.bg.unwrap_or_default();
        // The terminal's own two colours differ from each other.
        let can_swap = symbol == "▀"
            && style.add_modifier.is_empty()
            && ![top, bottom].contains(&Color::Reset);
        if can_swap && (self.foreground == bottom || self.background == top) {
            ("▄", style.fg(bottom).bg(top))
        } else {
            (symbol, style)
        }
    }

    /// Goes back to the terminal's own style.
    pub fn lift(self, out: &mut String) {
        if [self.foreground, self.background] != [Color::Reset; 2] || !self.modifier.is_empty() {
            out.push_str("\x1b[0m");
        }
    }
}

/// `layer` is the code that sets the foreground or the background.
fn switch(current: &mut Color, wanted: Option<Color>, layer: u8, codes: &mut String) {
    let wanted = wanted.unwrap_or_default();
    if std::mem::replace(current, wanted) == wanted {
        return;
    }
    let _ = match wanted {
        Color::Indexed(index) => write!(codes, ";{layer};5;{index}"),
        Color::Rgb(red, green, blue) => write!(codes, ";{layer};2;{red};{green};{blue}"),
        _ => write!(codes, ";{}", layer + 1),
    };
}
