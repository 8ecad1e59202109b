//! Orders as text without a column `id`: the lists that other tools write.

use super::matcher::{Entry, Matcher, Reading, whole_number};
use super::table::{self, Record, SEPARATORS, records};
use crate::error::{Error, Result};
use crate::order::Ordering;

const READINGS: [Reading; 3] = [Reading::Ids, Reading::PositionsFrom(0), Reading::PositionsFrom(1)];

/// The order, and what to tell the user about how it was read.
pub(super) fn read(text: &str, matcher: &Matcher) -> Result<(Ordering, Option<String>)> {
    if let Some(table) = table::read(text, matcher) {
        return table;
    }
    let mut rows = rows(text, matcher);
    let has_row_names = remove_header(&mut rows, matcher);
    let first_column = usize::from(has_row_names);
    let is_table =
        rows.len() == matcher.ids.len() && rows.iter().all(|row| row.0.len() > first_column + 1);
    if is_table {
        // Vertices by position, or positions by vertex? One is the other's inverse.
        return Err(Error::input(
            matcher.file,
            "it has several columns, and it isn't clear which lists the vertices",
            "Head that column `id`, and any column of their places `position`; or give one column.",
        ));
    }
    let entry = |cell: &String, line: usize| {
        // R and spreadsheets put quotes round a line.
        let text = if matcher.by_id(cell).is_some() { cell } else { cell.trim().trim_matches('"') };
        Entry { place: format!("line {line}"), text: text.to_owned() }
    };
    let entries = rows
        .iter()
        .flat_map(|(cells, line)| cells[first_column..].iter().map(|cell| entry(cell, *line)));
    let (order, note) =
        matcher.first_that_fits(&entries.collect::<Vec<_>>(), &READINGS, "the order")?;
    Ok((order.into(), note))
}

fn is_id(text: &str, matcher: &Matcher) -> bool {
    matcher.by_id(text).or(matcher.by_id(text.trim_matches('"'))).is_some()
}

/// Without remarks and empty cells. Lines that are ids stay whole, whatever is in them.
fn rows(text: &str, matcher: &Matcher) -> Vec<Record> {
    let is_remark =
        |line: &str| line.is_empty() || (line.starts_with(['#', '%']) && !is_id(line, matcher));
    let lines: Vec<(&str, usize)> =
        text.lines().map(str::trim).zip(1..).filter(|line| !is_remark(line.0)).collect();
    let are_ids = 2 * lines.iter().filter(|line| is_id(line.0, matcher)).count() > lines.len();
    let occurs = |separator: &u8| lines.iter().any(|line| line.0.as_bytes().contains(separator));
    let separator = SEPARATORS.into_iter().find(occurs).filter(|_| !are_ids);
    let cells = |line: &str| -> Vec<String> {
        let Some(separator) = separator else { return vec![line.to_owned()] };
        let cells = records(line, separator).into_iter().flat_map(|record| record.0);
        cells.filter(|cell| !cell.trim().is_empty()).collect()
    };
    lines
        .iter()
        .map(|&(line, number)| (cells(line), number))
        .filter(|row| !row.0.is_empty())
        .collect()
}

/// R heads a column with `x` and pandas with `0`. Returns whether the rows are numbered, in a column
/// that has no heading.
fn remove_header(rows: &mut Vec<Record>, matcher: &Matcher) -> bool {
    let Some((header, body)) =
        rows.split_first().filter(|(_, body)| body.len() == matcher.ids.len())
    else {
        return false;
    };
    let name = header.0[header.0.len() - 1].trim_matches('"');
    if name != "0" && (is_id(name, matcher) || whole_number(name).is_some()) {
        return false;
    }
    let counts_from = |first: usize| {
        body.iter()
            .zip(first..)
            .all(|((cells, _), number)| cells.len() == 2 && whole_number(&cells[0]) == Some(number))
    };
    let holds_places = ["position", "rank"].contains(&name.to_lowercase().as_str());
    let has_row_names = header.0.len() == 1 && !holds_places && (counts_from(0) || counts_from(1));
    rows.remove(0);
    has_row_names
}
