//! Names and numbers as they are shown.

use std::borrow::Cow;

use morandi::{Bound, Quality};
use unicode_truncate::UnicodeTruncateStr;
use unicode_width::UnicodeWidthStr;

/// `text` with � for each character that a terminal would obey, or that XML forbids.
pub fn safe(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if text.contains(is_unsafe) { text.replace(is_unsafe, "\u{fffd}").into() } else { text.into() }
}

/// [`safe`] text of at most `width` columns; if it is cut, it ends in an ellipsis.
pub fn clipped(text: &str, width: usize) -> String {
    let text = safe(text);
    if text.width() <= width {
        return text.into_owned();
    }
    match width.checked_sub(1) {
        Some(room) => format!("{}…", text.unicode_truncate(room).0),
        None => String::new(),
    }
}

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

/// Graphs in rising order as the flags take them, counted from 1: `4-6,13`.
pub fn graph_numbers(graphs: &[usize]) -> String {
    let words = graphs.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    });
    words.collect::<Vec<_>>().join(",")
}

/// About three significant digits, in at most seven characters for the usual sizes.
pub fn compact(value: f64) -> String {
    let trimmed = |value: f64| {
        let decimals = (2 - value.abs().log10().floor() as i32).max(0) as usize;
        let text = format!("{value:.decimals$}");
        if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
    };
    match value.abs() {
        0.0 => "0".into(),
        1e-4..1e5 => trimmed(value),
        1e5..1e6 => trimmed(value / 1e3) + "k",
        1e6..1e9 => trimmed(value / 1e6) + "M",
        1e9..1e12 => trimmed(value / 1e9) + "G",
        _ => format!("{value:.1e}"),
    }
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
    fn wide_characters_keep_their_columns_and_controls_go() {
        assert_eq!(padded("東京都", 4), "東… ");
        assert_eq!(clipped("a\x1b[2J\u{9b}\u{202e}", 20), "a�[2J��");
        assert_eq!(clipped("abc", 0), "");
    }

    #[test]
    fn numbers_are_short() {
        let values = [0.0, 0.012345, -0.5, 12.0, 100.0, 99_999.0, 123_456.0, 2e6, 3e-9];
        assert_eq!(
            values.map(compact),
            ["0", "0.0123", "-0.5", "12", "100", "99999", "123k", "2M", "3.0e-9"]
        );
    }
}
