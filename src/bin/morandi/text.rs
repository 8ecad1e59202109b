//! Text that the subcommands and the viewer share: columns, ASCII, endings, and figures in words.

use std::path::Path;

use morandi::internal::text::{clipped, compact};
use morandi::wording::{few, shell_word};
use morandi::{Bound, Cell, Collection, Filter, Outlier, Quality, Selection};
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
        '─' | '╸' => '-',
        '│' | '├' | '┤' => '|',
        '┌' | '┐' | '└' | '┘' | '┬' => '+',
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

/// Nothing if it is undefined. Whole numbers keep all their digits, since they may be years or ids.
pub fn cell_in_short(cell: Cell) -> String {
    match cell {
        Cell::Number(number) if number.fract() != 0.0 => compact(number),
        _ => cell.to_string(),
    }
}

/// Each filter with its flag, as a shell takes it.
pub fn selection_as_flags(selection: &Selection) -> Vec<String> {
    let mut flags = Vec::new();
    for (setting, filters) in selection.settings() {
        let flag =
            |filter: &Filter| format!("{} {}", setting.flag(), shell_word(&filter.to_string()));
        flags.extend(filters.iter().map(flag));
    }
    flags
}

/// Such as `likeness 0.02, against a median of 0.91`.
pub fn outlier_in_words(outlier: &Outlier) -> String {
    let Outlier { column, value, median, .. } = outlier;
    format!("{column} {}, against a median of {}", compact(*value), compact(*median))
}

/// `None` if there is none.
pub fn outliers_in_words(outliers: &[Outlier], collection: &Collection) -> Option<String> {
    let name = |outlier: &Outlier| {
        format!("{} ({})", collection.graph_names()[outlier.graph], outlier.column)
    };
    let names: Vec<String> = outliers.iter().map(name).collect();
    (!names.is_empty()).then(|| format!("far from the other graphs: {}", few(&names)))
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
