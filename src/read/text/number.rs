//! Numbers as R, NumPy, MATLAB, Fortran and spreadsheets write them.

use crate::error::Error;
use crate::read::file::File;
use crate::read::notes::quoted;

/// What a table shows about the comma within its numbers.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::read) enum Comma {
    /// Nothing: `1,234` could be either of two numbers.
    Unknown,
    /// Semicolons separate the cells, which is the custom where the comma is the decimal mark.
    LikelyDecimal,
    /// Some number can't be read otherwise, so it is `1.234` that is in doubt.
    Decimal,
}

pub(in crate::read) const REMEDY: &str = "Write a plain number such as 1234.5, without thousands separators or units, or NA for no edge.";

/// For a weight that [`parse`] refuses, on the line with this offset.
pub(in crate::read) fn error(file: &File, offset: usize, cell: &str) -> Error {
    file.error_at(offset, format!("the weight {} is no number", quoted(cell)), REMEDY)
}

/// The number in a cell: NaN if the cell says that it is missing, `None` if it is no number.
#[inline]
pub(in crate::read) fn parse(cell: &str, comma: Comma) -> Option<f64> {
    match fast_float2::parse(cell) {
        Ok(_) if comma == Comma::Decimal && could_be_thousands(cell, '.') => None,
        Ok(value) => Some(value),
        Err(_) => parse_unusual(cell, comma),
    }
}

#[cold]
fn parse_unusual(cell: &str, comma: Comma) -> Option<f64> {
    let is = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    if is(&["", "NA", "N/A", "#N/A", "<NA>", "null", "none", "-"]) {
        return Some(f64::NAN);
    }
    if is(&["true", "false"]) {
        return Some(f64::from(is(&["true"])));
    }
    if comma == Comma::Unknown && could_be_thousands(cell, ',') {
        return None;
    }
    let usual = |c| match c {
        '−' => '-',
        ',' => '.',
        'D' => 'e',
        other => other,
    };
    fast_float2::parse(cell.chars().map(usual).collect::<String>()).ok()
}

fn could_be_thousands(cell: &str, mark: char) -> bool {
    cell.trim_start_matches(['-', '+', '−']).split_once(mark).is_some_and(|(before, after)| {
        let are_digits = before.bytes().chain(after.bytes()).all(|byte| byte.is_ascii_digit());
        are_digits
            && (1..=3).contains(&before.len())
            && !before.starts_with('0')
            && after.len() == 3
    })
}

pub(in crate::read) fn has_decimal_comma(cell: &str) -> bool {
    cell.contains(',') && parse(cell, Comma::Unknown).is_some()
}

/// The value of a cell that is a finite number under some convention, for guesses about a table.
pub(in crate::read) fn finite(cell: &str) -> Option<f64> {
    parse(cell, Comma::LikelyDecimal).filter(|value| value.is_finite())
}

/// Whether a cell could be a matrix's: a number, Inf or a missing value.
pub(in crate::read) fn is_numeric(cell: &str) -> bool {
    parse(cell, Comma::LikelyDecimal).is_some()
}
