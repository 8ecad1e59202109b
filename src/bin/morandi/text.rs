//! Text that the subcommands and the viewer share: columns, ASCII, endings, and the bound in words.

use std::path::Path;

use morandi::internal::text::clipped;
use morandi::{Bound, Quality};
use unicode_width::UnicodeWidthStr;

/// Like [`clipped`], and then exactly `width` columns.
pub fn padded(text: &str, width: usize) -> String {
    let text = clipped(text, width);
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// The nearest ASCII character, for terminals without UTF-8.
pub fn to_ascii(c: char) -> char {
    match c {
        ' '..='~' | '\n' | '\x1b' => c,
        '─' => '-',
        '│' | '├' | '┤' => '|',
        '┌' | '┐' | '└' | '┘' => '+',
        '━' => '=',
        '…' => '~',
        '·' => '.',
        '×' => 'x',
        '←' => '<',
        '→' | '▶' => '>',
        '░' => ':',
        '↑' | '▲' => '^',
        '↓' | '▼' => 'v',
        '●' | '±' => '*',
        '▁' | '▂' => '_',
        '▃' | '▄' | '▅' => 'o',
        '┃' | '▆' | '▇' | '█' | '▀' | '■' => '#',
        _ => '?',
    }
}

/// Whether the file's name ends in a dot and `ending`, in any case.
pub fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

/// The decimals that tell the mean Moran's I from its bound.
pub fn digits_against(bound: Bound, quality: &Quality) -> usize {
    let gap = bound.mean_morans_i - quality.morans_i.mean;
    match gap {
        _ if bound.proves_optimal(quality) => 3,
        ..2e-4 => 5,
        ..2e-3 => 4,
        _ => 3,
    }
}

/// For a bound, which must stay true.
pub fn rounded_up(value: f64, digits: usize) -> String {
    let unit = 10f64.powi(digits as i32);
    format!("{:.digits$}", (value * unit).ceil() / unit)
}

pub fn bound_in_words(bound: Bound, quality: &Quality) -> String {
    let narrower = bound.among_whole_groups().filter(|_| !bound.proves_optimal(quality));
    let (bound, among) = narrower.map_or((bound, ""), |bound| (bound, " with whole groups"));
    let mean = quality.morans_i.mean;
    let digits = digits_against(bound, quality);
    if bound.proves_optimal(quality) {
        return format!("mean {mean:.digits$}, optimal{among}");
    }
    let limit = rounded_up(bound.mean_morans_i, digits);
    format!("mean {mean:.digits$}, no order{among} beats {limit}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_characters_keep_their_columns() {
        assert_eq!(padded("東京都", 4), "東… ");
    }
}
