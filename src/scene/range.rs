//! The ends of a colour scale, as a user sets them.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// The weights at the two ends of a colour scale. It parses from text such as `0.2,0.9`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WeightRange {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl FromStr for WeightRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let words = text.split([',', ' ']).filter(|word| !word.is_empty());
        let numbers: Option<Vec<f64>> = words.map(|word| word.parse().ok()).collect();
        match numbers.as_deref() {
            Some(&[low, high]) => Self::new(low, high),
            _ => Err(malformed()),
        }
    }
}

impl fmt::Display for WeightRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.low, self.high)
    }
}

fn malformed() -> Error {
    Error::Invalid("write two numbers, the lower first, such as 0.2,0.9".into())
}

impl WeightRange {
    /// The range from `low` to `high`.
    ///
    /// # Errors
    /// Unless both are finite and `low` is the lower.
    pub fn new(low: f64, high: f64) -> Result<Self> {
        if low < high && (high - low).is_finite() {
            Ok(Self { low, high })
        } else {
            Err(malformed())
        }
    }
}
