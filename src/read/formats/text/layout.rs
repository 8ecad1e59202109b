//! Finds how a text file is laid out: its comments and its separator.

use super::hashtags;
use super::lines::{Dialect, Lines, Separator};
use crate::error::Result;
use crate::read::common::number;
use crate::read::formats::file::File;
use crate::read::formats::shapes::batch::Batch;
use crate::read::formats::shapes::table::{SAMPLE, Table, most_common};

pub fn table<'a>(file: &'a File) -> Result<Table<'a>> {
    let text = file.text()?;
    let tagged_width = hashtags::words_per_row(text);
    let mut start = 0;
    let mut comments = Vec::new();
    let mut stated = None;
    for line in text.split_inclusive('\n') {
        let content = line.trim();
        let mark = content.trim_matches('"').strip_prefix("sep=").map(str::as_bytes);
        if let Some(&[separator]) = mark {
            stated = Some(Separator::Byte(separator));
        } else if is_leading_comment(content, tagged_width) {
            comments.push(content.trim_start_matches(['#', '%']).trim());
        } else if !content.is_empty() || line.starts_with('\t') {
            break;
        }
        start += line.len();
    }
    let separator = stated.unwrap_or_else(|| find_separator(&text[start..], tagged_width));
    let dialect = Dialect { separator, tagged_width };
    Table::new(Batch::of_text(text, dialect, 0, &file.origin), start, comments)
}

fn is_leading_comment(line: &str, tagged_width: Option<usize>) -> bool {
    let tags = line.split([',', ';', '\t']).filter(|cell| hashtags::starts_with_tag(cell)).count();
    let is_row = hashtags::starts_with_tag(line)
        && (tags > 1 || tagged_width == Some(hashtags::words(line).count()));
    let is_error = hashtags::words(line).next().is_some_and(number::is_spreadsheet_error);
    line.starts_with(['#', '%']) && !is_row && !is_error
}

/// The first separator that splits most rows alike. A comma comes late: it also occurs in numbers.
fn find_separator(text: &str, tagged_width: Option<usize>) -> Separator {
    let sample = |separator| {
        let mut lines = Lines::new(text, 0..text.len(), Dialect { separator, tagged_width });
        let next_row = || {
            let mut cells = Vec::new();
            lines.next_into(&mut cells, false).ok()?.map(|_| cells)
        };
        std::iter::from_fn(next_row).take(SAMPLE).collect::<Vec<_>>()
    };
    let is_several_numbers =
        |cell: &str| cell.contains(' ') && cell.split_whitespace().all(number::is_numeric);
    let fit = |separator: Separator| {
        let rows = sample(separator);
        // `1 2 0,5` is not two cells, and KONECT mixes spaces and tabs.
        let is_mixed = rows.iter().all(|row| row.iter().any(|cell| is_several_numbers(cell)));
        let split = rows.iter().filter(|row| row.len() > 1).count();
        // In an adjacency list, most rows may be one vertex alone.
        let has_spaces = rows.iter().flatten().any(|cell| cell.contains([' ', '\t']));
        let is_common = 2 * split >= rows.len() || (split > 1 && !has_spaces);
        (!is_mixed && is_common && split > 0).then_some((split, separator))
    };
    let candidates = b"\t;|,".iter().rev().filter_map(|&byte| fit(Separator::Byte(byte)));
    let Some((_, separator)) = candidates.max_by_key(|fit| fit.0) else { return Separator::Spaces };
    // Tabs that only line up columns come in runs of differing length.
    let is_even = |separator| {
        let rows = sample(separator);
        most_common(rows.iter().map(Vec::len)).1 == rows.len()
    };
    if separator == Separator::Byte(b'\t') && !is_even(separator) && is_even(Separator::Spaces) {
        return Separator::Spaces;
    }
    separator
}
