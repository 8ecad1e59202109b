//! The width of a time window.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

pub const DAY: f64 = 86_400.0;

/// The width of a time window. Parse it from text: a number with `s`, `m`, `h`, `d`, `w`, `mo` or
/// `y`, or a bare number in the time column's own unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window(pub(crate) Width);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Bare(f64),
    Seconds(f64),
    Months(u32),
}

const UNITS: [(&str, f64); 5] =
    [("w", 7.0 * DAY), ("d", DAY), ("h", 3600.0), ("m", 60.0), ("s", 1.0)];

impl FromStr for Window {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = text.trim().trim_end_matches(char::is_alphabetic);
        let unit = &text.trim()[number.len()..];
        let count = number.trim().parse::<f64>().ok().filter(|count| (1e-9..1e18).contains(count));
        let months = |months: f64| {
            (months.fract() == 0.0 && months <= 12_000.0).then_some(Width::Months(months as u32))
        };
        let width = count.and_then(|count| match unit {
            "" => Some(Width::Bare(count)),
            "mo" => months(count),
            "y" => months(12.0 * count),
            "min" => Some(Width::Seconds(60.0 * count)),
            _ => UNITS
                .iter()
                .find(|known| known.0 == unit)
                .map(|known| Width::Seconds(count * known.1)),
        });
        width.map(Self).ok_or_else(|| {
            Error::Invalid(format!(
                "{text:?} is no window; write a positive number, bare or with s, m, h, d, w, mo or y (whole months)"
            ))
        })
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Width::Bare(width) => write!(f, "{width}"),
            Width::Months(months) if months % 12 == 0 => write!(f, "{}y", months / 12),
            Width::Months(months) => write!(f, "{months}mo"),
            Width::Seconds(seconds) => {
                let (unit, length) =
                    UNITS.into_iter().find(|unit| seconds % unit.1 == 0.0).unwrap_or(("s", 1.0));
                write!(f, "{}{unit}", seconds / length)
            }
        }
    }
}
