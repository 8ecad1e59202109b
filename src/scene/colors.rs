//! The colours that a user can choose.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::named::named;

named! {
    /// How a weight becomes a shade.
    pub enum ColorScale {
        /// Equal differences are equal steps.
        #[default]
        Linear = "linear",
        /// Equal ratios are equal steps, but for the smallest weights.
        Log = "log",
    }
}

named! {
    /// The names of the palettes.
    pub enum Hues {
        #[default]
        Blues = "blues",
        Greens = "greens",
        Greys = "greys",
        Reds = "reds",
        Viridis = "viridis",
        Magma = "magma",
        RedBlue = "red-blue",
        OrangeBlue = "orange-blue",
    }
}

/// The colours of the weights. It parses from a name such as `viridis`; `-r` at the end reverses it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Palette {
    pub(crate) hues: Hues,
    pub(crate) is_reversed: bool,
}

impl Palette {
    /// Without their reversed forms.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Hues::all().iter().map(|hues| hues.name())
    }
}

impl FromStr for Palette {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // matplotlib's users write `Greys_r`.
        let name = text.to_lowercase().replace('_', "-").replace("grays", "greys");
        let plain = name.strip_suffix("-r");
        let hues = plain.unwrap_or(&name).parse().map_err(|_| {
            let names = Self::names().collect::<Vec<_>>().join(", ");
            Error::Invalid(format!("{text:?} is not one of {names}; -r at the end reverses one"))
        })?;
        Ok(Self { hues, is_reversed: plain.is_some() })
    }
}

impl fmt::Display for Palette {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.hues, if self.is_reversed { "-r" } else { "" })
    }
}

/// The colour of one group, or of one value in a band. It parses from text such as `Default=#1b9e77`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupColor {
    pub(crate) name: String,
    pub(crate) rgb: [u8; 3],
}

impl FromStr for GroupColor {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parse = || {
            let (name, color) = text.rsplit_once('=')?;
            let digits = color.trim().trim_start_matches('#');
            let is_hex = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
            let [_, rgb @ ..] =
                u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)?.to_be_bytes();
            Some(Self { name: name.trim().into(), rgb })
        };
        parse().ok_or_else(|| {
            Error::Invalid("write a name, = and six hex digits, such as Default=#1b9e77".into())
        })
    }
}

impl fmt::Display for GroupColor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.rgb;
        write!(f, "{}=#{red:02x}{green:02x}{blue:02x}", self.name)
    }
}
