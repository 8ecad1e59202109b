//! The ways in which a cell says that it has no number, with the codes that the user has named.
//!
//! Every format hands on its cells as `f64`. A cell without a number is a NaN, and, as with R's `NA`,
//! the NaN's payload says which kind it is.

use super::number::{self, Comma};
use super::options::{NONE, ReadOptions};

/// A cell with nothing in it.
pub const EMPTY: f64 = f64::from_bits(0x7ff8_0000_0000_0e01);
/// A dash, with which printed tables fill both their zeros and their gaps.
pub const DASH: f64 = f64::from_bits(0x7ff8_0000_0000_0e02);
/// A code that is no number.
const TEXT_CODE: f64 = f64::from_bits(0x7ff8_0000_0000_0e03);

/// `==` is false for any NaN.
pub fn is_same(a: f64, b: f64) -> bool {
    a.to_bits() == b.to_bits()
}

/// Whether the cell was [`EMPTY`] or a [`DASH`].
pub fn is_blank(value: f64) -> bool {
    is_same(value, EMPTY) || is_same(value, DASH)
}

pub struct Codes {
    /// Whether a cell without a number is read as no edge, and so nothing is missing.
    pub are_off: bool,
    numbers: Vec<f64>,
    texts: Vec<String>,
}

impl Codes {
    pub fn new(options: &ReadOptions) -> Self {
        let mut codes = Self { are_off: false, numbers: Vec::new(), texts: Vec::new() };
        for code in &options.missing {
            let code = code.trim();
            if code == NONE {
                codes.are_off = true;
            } else if let Ok(number) = code.replace('−', "-").parse::<f64>() {
                // An array in single precision holds −999.9 as another number.
                let single = f64::from(number as f32);
                codes.numbers.push(number);
                codes.numbers.extend(single.is_normal().then_some(single));
            } else {
                codes.texts.push(code.to_owned());
            }
        }
        codes
    }

    pub fn has_numbers(&self) -> bool {
        !self.numbers.is_empty()
    }

    #[inline]
    pub fn has_text(&self, cell: &str) -> bool {
        self.texts.iter().any(|text| text == cell)
    }

    /// Whether a number from an array, or from [`Codes::parse`], is one of the codes.
    #[inline]
    pub fn contains(&self, value: f64) -> bool {
        if !value.is_nan() {
            return self.numbers.contains(&value);
        }
        is_same(value, TEXT_CODE)
            || (!is_blank(value) && self.numbers.iter().any(|code| code.is_nan()))
    }

    /// Whether such a number is neither a gap nor a code.
    pub fn is_known(&self, value: f64) -> bool {
        !value.is_nan() && !self.contains(value)
    }

    /// The value of a cell that should hold a weight; `None` if it is neither a number nor a gap.
    #[inline]
    pub fn parse(&self, cell: &str, comma: Comma) -> Option<f64> {
        if self.has_text(cell) {
            return Some(TEXT_CODE);
        }
        let value = number::parse(cell, comma)?;
        if !value.is_nan() {
            return Some(value);
        }
        Some(match cell {
            "" => EMPTY,
            "-" => DASH,
            _ => f64::NAN,
        })
    }

    /// Whether a cell could be a matrix's, for guesses about a table.
    pub fn is_numeric(&self, cell: &str) -> bool {
        number::is_numeric(cell) || self.has_text(cell)
    }
}
