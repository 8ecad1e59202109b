//! Names and numbers as they are shown.

use std::borrow::Cow;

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_characters_keep_their_columns_and_controls_go() {
        assert_eq!(clipped("東京都", 4), "東…");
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
