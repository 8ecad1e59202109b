//! Tells rows whose first id starts with `#` from comments.

use crate::read::common::number::is_spreadsheet_error;

/// The lines from which that is judged.
const SAMPLE: usize = 400;

pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',', ';', '\r', '\n']).filter(|word| !word.is_empty())
}

/// Whether the text starts like `#rust`, and not like `# a remark` or `#N/A`.
pub fn starts_with_tag(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
        && !words(text).next().is_some_and(is_spreadsheet_error)
}

/// If some ids in the text start with `#`, the number of words that a row has.
pub fn words_per_row(text: &str) -> Option<usize> {
    let lines = text.lines().take(SAMPLE).map(str::trim);
    if !lines.clone().any(starts_with_tag) {
        return None;
    }
    let is_remark = |line: &str| line.starts_with(['#', '%']) && !starts_with_tag(line);
    let rows = lines.filter(|line| !line.is_empty() && !is_remark(line));
    let rows: Vec<Vec<&str>> = rows.map(|line| words(line).collect()).collect();
    let width = rows.get(rows.len() / 2)?.len();
    let rows: Vec<&Vec<&str>> = rows.iter().filter(|row| row.len() == width && width > 1).collect();
    let (tagged, plain): (Vec<&Vec<&str>>, Vec<_>) =
        rows.iter().partition(|row| starts_with_tag(row[0]));
    if rows.iter().any(|row| starts_with_tag(row[1])) || (plain.is_empty() && tagged.len() > 1) {
        return Some(width);
    }
    // Where only sources have the mark, they lead to known vertices. So does an edge that was
    // commented out, but its source is known without the mark.
    let known: foldhash::HashSet<&str> = plain.iter().flat_map(|row| row.iter().copied()).collect();
    let is_edge = |row: &&&Vec<&str>| {
        let name = &row[0][1..];
        name.starts_with(char::is_alphabetic) && !known.contains(name) && known.contains(row[1])
    };
    let edges = tagged.iter().filter(is_edge).count();
    (edges > 1 && 2 * edges >= tagged.len()).then_some(width)
}
