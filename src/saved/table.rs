//! An order as a table with a column `id`: morandi's own, also after a spreadsheet or a data frame
//! has added, dropped or sorted rows and columns.

use super::matcher::{Entry, Matcher, whole_number};
use crate::error::{Error, Result};
use crate::order::{Count, Ordering};
use crate::spreadsheet::csv_cell;

pub(super) const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b' '];
/// A title or the like may stand above the header.
const MOST_LINES_ABOVE: usize = 10;

/// The cells of a line, and its number.
pub(super) type Record = (Vec<String>, usize);

/// Those that are not empty.
pub(super) fn records(text: &str, separator: u8) -> Vec<Record> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let record = |record: csv::StringRecord| {
        let line = record.position().map_or(0, |position| position.line() as usize);
        (record.iter().map(str::to_owned).collect::<Vec<_>>(), line)
    };
    let all = builder.from_reader(text.as_bytes()).into_records().flatten().map(record);
    all.filter(|(cells, _)| cells.iter().any(|cell| !cell.trim().is_empty())).collect()
}

/// The order and a note on it; `None` if `text` is no such table.
pub(super) fn read(text: &str, matcher: &Matcher) -> Option<Result<(Ordering, Option<String>)>> {
    SEPARATORS
        .into_iter()
        .find_map(|separator| OrderTable::find(text, separator, matcher))
        .map(|table| table.ordering())
}

struct OrderTable<'a> {
    /// In lower case.
    header: Vec<String>,
    rows: Vec<Record>,
    matcher: &'a Matcher<'a>,
}

impl<'a> OrderTable<'a> {
    fn find(text: &str, separator: u8, matcher: &'a Matcher) -> Option<Self> {
        let mut rows = records(text, separator);
        let names =
            |row: &Record| row.0.iter().map(|name| name.trim().to_lowercase()).collect::<Vec<_>>();
        let is_header = |row: &Record| {
            // A vertex may have `id` in its name.
            let is_vertex = |cell: &String| matcher.by_id(cell.trim()).is_some();
            let lists_vertices = row.0.iter().all(is_vertex)
                || is_vertex(&row.0.join(&char::from(separator).to_string()));
            row.0.len() > 1 && names(row).iter().any(|name| name == "id") && !lists_vertices
        };
        let at = rows
            .iter()
            .take(MOST_LINES_ABOVE)
            .position(|row| !row.0[0].starts_with('#') && is_header(row))?;
        let mut header = names(&rows[at]);
        rows.drain(..=at);
        // R gives its row names no heading.
        if rows.iter().all(|row| row.0.len() == header.len() + 1) {
            header.insert(0, String::new());
        }
        Some(Self { header, rows, matcher })
    }

    /// `None` if there is no such column.
    fn cell<'r>(&self, row: &'r Record, column: &str) -> Option<&'r str> {
        let at = self.header.iter().position(|name| name == column)?;
        Some(row.0.get(at).map_or("", String::as_str))
    }

    fn has(&self, column: &str) -> bool {
        self.header.iter().any(|name| name == column)
    }

    fn ordering(&self) -> Result<(Ordering, Option<String>)> {
        let by = ["position", "rank"].into_iter().find(|column| self.has(column));
        let rows =
            by.map_or_else(|| Ok(self.rows.iter().collect()), |column| self.sorted_by(column))?;
        let entries = self.entries(&rows);
        let mut ordering = Ordering::from(self.matcher.by_ids(&entries, "the order")?);
        if self.has("column_position") {
            let entries = self.entries(&self.sorted_by("column_position")?);
            ordering.columns = Some(self.matcher.by_ids(&entries, "the order")?);
        }
        let block = |row: &&Record| whole_number(self.cell(row, "block")?.trim());
        let kept =
            rows.iter().zip(&entries).filter(|(_, entry)| !self.matcher.is_left_out(&entry.text));
        if let Some(blocks) = kept.map(|(row, _)| block(row)).collect::<Option<Vec<_>>>() {
            let sizes: Vec<usize> = blocks.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
            ordering.stages.blocks = Some(Count::Exactly(sizes.len()));
            ordering.blocks = Some(sizes);
        }
        let file = self.matcher.file;
        let note = match by {
            Some(_) if rows.iter().map(|row| row.1).is_sorted() => None,
            Some(column) => Some(format!(
                "{file}: the order is that of its `{column}` column, not of its lines"
            )),
            None => Some(format!(
                "{file}: it has no column `position`, so the order is that of its lines"
            )),
        };
        Ok((ordering, note))
    }

    fn sorted_by(&self, column: &str) -> Result<Vec<&Record>> {
        let mut keyed = Vec::new();
        for row in &self.rows {
            let written = self.cell(row, column).unwrap_or_default().trim().replace(',', ".");
            let Some(number) = written.parse::<f64>().ok().filter(|number| number.is_finite())
            else {
                let problem = format!("line {}: the `{column}` is no number", row.1);
                return Err(Error::input(
                    self.matcher.file,
                    problem,
                    "Give each vertex its place there.",
                ));
            };
            keyed.push((number, row));
        }
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(keyed.into_iter().map(|(_, row)| row).collect())
    }

    fn entries(&self, rows: &[&Record]) -> Vec<Entry> {
        let ids = self.matcher.ids;
        let as_written: foldhash::HashMap<String, &str> =
            ids.iter().map(|id| (csv_cell(id), id.as_str())).collect();
        let entry = |row: &&Record| {
            let written = self.cell(row, "id").unwrap_or_default();
            let id = as_written
                .get(written)
                .or(as_written.get(written.trim()))
                .copied()
                .unwrap_or(written.trim());
            Entry { place: format!("line {}", row.1), text: id.to_owned() }
        };
        rows.iter().map(entry).collect()
    }
}
