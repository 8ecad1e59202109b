//! Orders as text: morandi's own table, and the lists that other tools write.

use super::csv::csv_cell;
use super::matcher::{Entry, Matcher, Reading, whole_number};
use crate::collection::Permutation;
use crate::error::Result;
use crate::order::{Count, Ordering};
use crate::read::order_table_separator;

const READINGS: [Reading; 3] = [Reading::Ids, Reading::PositionsFrom(0), Reading::PositionsFrom(1)];

/// The cells of a line, and its number.
type Record = (Vec<String>, usize);

/// The order, and what to tell the user about how it was read.
pub(super) fn read(text: &str, matcher: &Matcher) -> Result<(Ordering, Option<String>)> {
    if let Some(separator) = order_table_separator(text) {
        return own_table(&records(text, separator)[1..], matcher);
    }
    let (order, note) = matcher.first_that_fits(&entries(text, matcher), &READINGS, "the order")?;
    Ok((order.into(), note))
}

fn records(text: &str, separator: u8) -> Vec<Record> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let record = |record: csv::StringRecord| {
        let line = record.position().map_or(0, |position| position.line() as usize);
        (record.iter().map(str::to_owned).collect::<Vec<_>>(), line)
    };
    let all = builder.from_reader(text.as_bytes()).into_records().flatten().map(record);
    all.filter(|(cells, _)| cells.iter().any(|cell| !cell.trim().is_empty())).collect()
}

/// One entry per line if that can be; otherwise all cells, less any header and row names.
fn entries(text: &str, matcher: &Matcher) -> Vec<Entry> {
    let n = matcher.ids.len();
    let entry = |text: &str, line: usize| {
        // R and spreadsheets put quotes round a line.
        let text = if matcher.by_id(text).is_some() { text } else { text.trim().trim_matches('"') };
        Entry { place: format!("line {line}"), text: text.to_owned() }
    };
    let is_id =
        |line: &str| matcher.by_id(line).or(matcher.by_id(line.trim_matches('"'))).is_some();
    let is_remark = |line: &str| line.is_empty() || (line.starts_with(['#', '%']) && !is_id(line));
    let kept: Vec<&str> =
        text.lines().map(str::trim).map(|line| if is_remark(line) { "" } else { line }).collect();
    let lines = || kept.iter().zip(1..).filter(|line| !line.0.is_empty());
    let is_whole = 2 * lines().filter(|line| is_id(line.0)).count() > lines().count();
    let separator = [b',', b';', b'\t', b' ']
        .into_iter()
        .find(|separator| kept.iter().any(|line| line.as_bytes().contains(separator)));
    let mut rows: Vec<Record> = match separator.filter(|_| !is_whole) {
        Some(separator) => lines()
            .flat_map(|(line, number)| {
                records(line, separator).into_iter().map(move |record| (record.0, number))
            })
            .collect(),
        None => lines().map(|(line, number)| (vec![line.to_string()], number)).collect(),
    };
    rows.iter_mut().for_each(|(cells, _)| cells.retain(|cell| !cell.trim().is_empty()));

    // R heads a column with `x` and pandas with `0`, and both number the rows.
    let is_heading = |cells: &[String]| {
        let name = cells.last().map_or("", |name| name.trim_matches('"'));
        name == "0" || (!is_id(name) && whole_number(name).is_none())
    };
    if rows.len() == n + 1 && is_heading(&rows[0].0) {
        rows.remove(0);
    }
    let counts_from = |first: usize| {
        rows.iter()
            .zip(first..)
            .all(|((cells, _), number)| cells.len() == 2 && whole_number(&cells[0]) == Some(number))
    };
    let row_names = usize::from(rows.len() == n && (counts_from(0) || counts_from(1)));
    rows.iter()
        .flat_map(|(cells, line)| cells[row_names..].iter().map(|cell| entry(cell, *line)))
        .collect()
}

/// `rows` have the columns of [`Ordering::to_csv`]. Their positions count, however they are sorted.
fn own_table(rows: &[Record], matcher: &Matcher) -> Result<(Ordering, Option<String>)> {
    const POSITION: usize = 0;
    const ID: usize = 1;
    const BLOCK: usize = 4;
    const COLUMN_POSITION: usize = 5;
    let cell = |row: &Record, column: usize| row.0.get(column).cloned().unwrap_or_default();
    let as_written: foldhash::HashMap<String, &String> =
        matcher.ids.iter().map(|id| (csv_cell(id), id)).collect();
    let sorted_by = |column: usize| -> Result<Vec<&Record>> {
        let position = |row| {
            let number = cell(row, column)
                .trim()
                .replace(',', ".")
                .parse::<f64>()
                .ok()
                .filter(|number| number.is_finite());
            let missing = || matcher.error(format!("line {}: the position is no number", row.1));
            Ok((number.ok_or_else(missing)?, row))
        };
        let mut keyed: Vec<(f64, &Record)> = rows.iter().map(position).collect::<Result<_>>()?;
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(keyed.into_iter().map(|(_, row)| row).collect())
    };
    let order = |rows: &[&Record]| -> Result<Permutation> {
        let entry = |row: &&Record| {
            let written = cell(row, ID);
            let id = as_written.get(&written).map_or(written, |&id| id.clone());
            Entry { place: format!("line {}", row.1), text: id }
        };
        matcher.permutation(&rows.iter().map(entry).collect::<Vec<_>>(), Reading::Ids, "the order")
    };

    let sorted = sorted_by(POSITION)?;
    let mut ordering = Ordering::from(order(&sorted)?);
    if rows.iter().all(|row| whole_number(&cell(row, COLUMN_POSITION)).is_some()) {
        ordering.columns = Some(order(&sorted_by(COLUMN_POSITION)?)?);
    }
    let blocks: Vec<_> = sorted.iter().map(|row| whole_number(&cell(row, BLOCK))).collect();
    if blocks.iter().all(Option::is_some) {
        let sizes: Vec<usize> = blocks.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
        ordering.stages.blocks = Some(Count::Exactly(sizes.len()));
        ordering.blocks = Some(sizes);
    }
    let is_resorted = !sorted.iter().map(|row| row.1).is_sorted();
    let note =
        format!("{}: the order is that of its `position` column, not of its lines", matcher.file);
    Ok((ordering, is_resorted.then_some(note)))
}
