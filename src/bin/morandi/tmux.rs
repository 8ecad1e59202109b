//! What tmux knows of the terminal round it. tmux answers a program's queries itself, and for itself.

use std::env;
use std::process::{Command, Stdio};

use crate::picture::graphics::Protocol;

/// How images get to the terminal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Direct,
    /// tmux keeps them and draws them itself, in at most so many colours.
    SixelInTmux {
        colours: usize,
    },
    KittyPastTmux,
}

/// xterm has no more as a VT340, and tmux doesn't pass that on.
pub const FEWEST_SIXEL_COLOURS: usize = 16;

pub struct Tmux {
    version: String,
    passes_through: bool,
    /// The terminal's `TERM` and what it calls itself, in lower case.
    terminal: String,
    features: Vec<String>,
}

/// `None` outside tmux, or if it can't be run.
fn expanded(format: &str) -> Option<String> {
    env::var_os("TMUX").filter(|socket| !socket.is_empty())?;
    let mut command = Command::new("tmux");
    command.args(["display-message", "-p"]);
    if let Some(pane) = env::var_os("TMUX_PANE") {
        command.arg("-t").arg(pane);
    }
    let output = command.arg(format).stdin(Stdio::null()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim_end().to_owned())
}

/// tmux drops what a pane out of sight wants passed through.
pub fn is_out_of_sight() -> bool {
    const IS_SEEN: &str =
        "#{&&:#{window_active_clients},#{||:#{pane_active},#{!=:#{window_zoomed_flag},1}}}";
    expanded(IS_SEEN).is_some_and(|answer| answer == "0")
}

impl Tmux {
    /// `None` also while no terminal is attached.
    pub fn ask() -> Option<Self> {
        Self::parse(&expanded(
            "#{version}|#{allow-passthrough}|#{client_termfeatures}|#{client_termname} #{client_termtype}",
        )?)
    }

    fn parse(answer: &str) -> Option<Self> {
        let parts: Vec<&str> = answer.splitn(4, '|').collect();
        let [version, passthrough, features, terminal] = parts[..] else { return None };
        (!terminal.trim().is_empty()).then(|| Self {
            version: version.trim_start_matches("next-").into(),
            // Before 3.3 there was no such option, and everything passed.
            passes_through: !matches!(passthrough, "off" | "0"),
            terminal: terminal.to_lowercase(),
            features: features.split(',').map(str::to_owned).collect(),
        })
    }

    fn has(&self, feature: &str) -> bool {
        self.features.iter().any(|own| own == feature)
    }

    /// `None` before 3.2, which doesn't say. Without it, tmux would take the nearest of 256 colours.
    pub fn has_24_bit_colour(&self) -> Option<bool> {
        self.features.iter().any(|feature| !feature.is_empty()).then(|| self.has("RGB"))
    }

    fn is_older_than(&self, version: (u32, u32)) -> bool {
        let number = |text: &str| text.trim_end_matches(|c: char| !c.is_ascii_digit()).parse().ok();
        let own = self
            .version
            .split_once('.')
            .and_then(|(major, minor)| number(major).zip(number(minor)));
        own.is_some_and(|own| own < version)
    }

    /// Or else what stands in the way. `named` is the protocol that the user has asked for.
    pub fn route(&self, named: Option<Protocol>) -> Result<Route, &'static str> {
        let has_kitty = ["kitty", "ghostty"].iter().any(|name| self.terminal.contains(name));
        match named {
            _ if named.map_or(has_kitty, |named| named == Protocol::Kitty) => {
                let remedy = "kitty's images need `tmux set -g allow-passthrough on`";
                self.passes_through.then_some(Route::KittyPastTmux).ok_or(remedy)
            }
            _ if self.is_older_than((3, 4)) => {
                Err("sixel needs tmux 3.4 or later, with or without passthrough")
            }
            _ if !self.has("sixel") => Err(
                "tmux knows of no sixel in this terminal; if it has it, attach anew after `tmux set -as terminal-features ,*:sixel`",
            ),
            _ => {
                let is_known = self
                    .terminal
                    .split_once(' ')
                    .is_some_and(|(_, name)| !name.starts_with("xterm"));
                Ok(Route::SixelInTmux {
                    colours: if is_known { 256 } else { FEWEST_SIXEL_COLOURS },
                })
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_setting_has_its_route_or_its_remedy() {
        let route = |answer: &str| Tmux::parse(answer).unwrap().route(None);
        let sixel = |colours| Ok(Route::SixelInTmux { colours });
        assert_eq!(route("3.6a|off|256,sixel|xterm XTerm(379)"), sixel(16));
        assert_eq!(route("3.10|on|RGB,sixel|foot foot(1.16)"), sixel(256));
        assert_eq!(route("3.3a|on|RGB|xterm-kitty"), Ok(Route::KittyPastTmux));
        assert!(
            route("3.4|off|RGB|xterm-256color ghostty 1.1")
                .unwrap_err()
                .contains("allow-passthrough on")
        );
        assert!(route("3.3a|on|256|xterm").unwrap_err().contains("3.4 or later"));
        assert!(route("3.5|on|256|xterm").unwrap_err().contains("terminal-features"));
        assert!(Tmux::parse("3.5|on|| ").is_none());
    }
}
