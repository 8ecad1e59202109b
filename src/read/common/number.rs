//! Numbers as R, NumPy, MATLAB, Fortran and spreadsheets write them.

use crate::message::{Message, message};
use crate::settings::Parameter;

/// What a table shows about the comma within its numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Comma {
    /// Nothing: `1,234` could be either of two numbers.
    Unknown,
    /// Semicolons separate the cells, which is the custom where the comma is the decimal mark.
    LikelyDecimal,
    /// Some number can't be read otherwise, so it is `1.234` that is in doubt.
    Decimal,
}

/// For a cell that is no number.
pub fn remedy() -> Message {
    message!(
        "Write a plain number such as 1234.5, without thousands separators or units. For a missing value, write NA, or name its code with {}.",
        Parameter::Missing
    )
}

/// The number in a cell: NaN if the cell says that it is missing, `None` if it is no number.
#[inline]
pub fn parse(cell: &str, comma: Comma) -> Option<f64> {
    match fast_float2::parse(cell) {
        Ok(_) if comma == Comma::Decimal && could_be_thousands(cell, '.') => None,
        Ok(value) => Some(value),
        Err(_) => parse_unusual(cell, comma),
    }
}

#[cold]
fn parse_unusual(cell: &str, comma: Comma) -> Option<f64> {
    let is = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    if is(&["", "NA", "N/A", "#N/A", "<NA>", "null", "none", "-"]) || is_spreadsheet_error(cell) {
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

/// `#DIV/0!`, `#NAME?`, `#N/A` and their translations, and LibreOffice's `Err:502`.
pub fn is_spreadsheet_error(cell: &str) -> bool {
    let Some(word) = cell.strip_prefix('#') else {
        return cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    };
    let is_shouted = word.chars().all(|c| c.is_uppercase() || "/0!?¡¿".contains(c));
    (is_shouted && word.len() > 3 && word.ends_with(['!', '?']))
        || matches!(word, "N/A" | "NV" | "N/D" | "N/B")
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

pub fn has_decimal_comma(cell: &str) -> bool {
    cell.contains(',') && parse(cell, Comma::Unknown).is_some()
}

/// The value of a cell that is a finite number under some convention, for guesses about a table.
pub fn finite(cell: &str) -> Option<f64> {
    parse(cell, Comma::LikelyDecimal).filter(|value| value.is_finite())
}

/// Whether a cell could be a matrix's: a number, Inf or a missing value.
pub fn is_numeric(cell: &str) -> bool {
    parse(cell, Comma::LikelyDecimal).is_some()
}

/// Whether the cells are 0, 1, 2 and so on, or 1, 2, 3.
pub fn counts_up(cells: &[impl AsRef<str>]) -> bool {
    let numbers = || cells.iter().map(|cell| cell.as_ref().parse::<usize>().ok());
    [0, 1].into_iter().any(|first| numbers().eq((first..first + cells.len()).map(Some)))
}
